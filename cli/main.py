"""The entry point. Commands import their dependencies lazily, so that `--help` is fast."""

import atexit
import gc
import io
import os
import sys
import traceback
from collections.abc import Callable
from contextlib import suppress
from typing import Annotated, Any
lazy from importlib.metadata import version

import typer

from gearfit.cli import options
from gearfit.cli.field_flags import render_message, render_violation, set_command_flags
lazy from gearfit.catalog.errors import InputError, WorkError
lazy from gearfit.catalog.messages import Message
lazy from gearfit.cli import axis_commands, bom_command, catalog_commands, machine_commands, rfq_command, serve
lazy from gearfit.cli.axis_flags import AxisCommand
lazy from gearfit.cli.questions import print_questions_error
lazy from gearfit.cli.terminal import escape_control_characters
lazy from gearfit.files.questions import QuestionsError

_EXIT_INTERRUPTED, _EXIT_PIPE_CLOSED = 130, 141  # as a shell reports SIGINT and SIGPIPE
_GC_THRESHOLD = 400_000  # above the number of long-lived objects that imports and the catalog create

# Functions, so that a run imports and registers only the command that it names.
_REGISTRARS: dict[str, Callable[[typer.Typer], object]] = {
    "select": lambda app: app.command("select", cls=AxisCommand)(axis_commands.select_gearboxes),
    "check": lambda app: app.command("check", cls=AxisCommand)(axis_commands.check_gearbox),
    "replace": lambda app: app.command("replace", cls=AxisCommand)(axis_commands.find_replacements),
    "machine": lambda app: app.command()(machine_commands.machine),
    "batch": lambda app: app.command()(machine_commands.batch),
    "bom": lambda app: app.command()(bom_command.bom),
    "rfq": lambda app: app.command("rfq")(rfq_command.write_rfq),
    "template": lambda app: app.command()(machine_commands.template),
    "serve": lambda app: app.command()(serve.serve),
    "catalog": lambda app: app.add_typer(catalog_commands.app, name="catalog"),
}


def build_app(command_name: str = "") -> typer.Typer:
    """Return the application with only `command_name` if that is a command, else with all commands."""
    app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False, rich_markup_mode=None)
    app.callback()(prepare_command)
    for name in [command_name] if command_name in _REGISTRARS else _REGISTRARS:
        _REGISTRARS[name](app)
    return app


def _print_version(is_requested: bool) -> None:
    if is_requested:
        print(f"gearfit {version('gearfit')}")
        raise typer.Exit


def prepare_command(
    context: typer.Context,
    _: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    """Which servo gearbox and motor adapter do I order?

    Exit codes: 0 answered, 1 nothing fits, 2 bad input, 3 gearfit or its server could not answer.
    """
    group: Any = context.command
    command = group.commands[context.invoked_subcommand]
    commands = [command, *getattr(command, "commands", {}).values()]
    set_command_flags(flag for each in commands for parameter in each.params for flag in parameter.opts)
    # Typer would keep the last file, and so drop the other's blocked articles without a word.
    if sum(argument.partition("=")[0] == "--prices" for argument in sys.argv) > 1:
        message = Message("repeated_price_list", t"is given twice; put the rows of both lists into one file")
        raise InputError("--prices", message)


def main() -> None:
    """Configure the process, run the command in `sys.argv` and exit with its code."""
    gc.set_threshold(_GC_THRESHOLD)
    atexit.register(gc.freeze)  # skips the final collection over all objects
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # a legacy console encoding may lack Ø or ≤
    sys.exit(run_command())


def run_command() -> int:
    """Run the command in `sys.argv` and return its exit code.

    Code 1 means that nothing fits, so errors are mapped to other codes here: Python and Typer would exit with 1.
    """
    try:
        _run_app()
    except SystemExit as system_exit:
        cause, code = system_exit.__context__, system_exit.code or 0
        if isinstance(code, int) and (code != options.EXIT_NOTHING_FITS or isinstance(cause, typer.Exit)):
            return code
        return _report_error(cause or system_exit)
    except BaseException as error:  # a panic in a Rust library is not an Exception
        return _report_error(error)
    return 0


def _run_app() -> None:
    try:
        build_app(sys.argv[1] if len(sys.argv) > 1 else "")(prog_name="gearfit")
    finally:
        if sys.stdout:
            sys.stdout.flush()  # flush here, so that a full disk or a closed pipe is reported


def _report_error(error: BaseException) -> int:
    """Print `error` to standard error and return its exit code."""

    if isinstance(error, KeyboardInterrupt):
        return _EXIT_INTERRUPTED
    if isinstance(error, OSError):  # flushing the unwritten output would fail again at exit
        with suppress(OSError, AttributeError):
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    if isinstance(error, BrokenPipeError):
        return _EXIT_PIPE_CLOSED
    if isinstance(error, QuestionsError):
        print_questions_error(error)
        return options.EXIT_BAD_INPUT
    if isinstance(error, InputError):
        lines = [render_violation(violation) for violation in error.violations]
    elif isinstance(error, WorkError):
        lines = [f"{error.headline}: {render_message(error.args[0])}"]
    elif isinstance(error, OSError):
        lines = [f"{WorkError.headline}: the system reports {str(error)!r}"]
    else:
        lines = [f"internal error {error!r:.300}; report it with what GEARFIT_TRACEBACK=1 prints"]
    with suppress(OSError):  # standard error may be closed too
        if os.environ.get("GEARFIT_TRACEBACK"):
            traceback.print_exception(error)
        print(*(f"gearfit: {escape_control_characters(line)}" for line in lines), sep="\n", file=sys.stderr)
    return options.EXIT_BAD_INPUT if isinstance(error, InputError) else options.EXIT_FAILURE
