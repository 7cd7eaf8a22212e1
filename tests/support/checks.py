"""Access to the checks of one order code."""


def run_check(configurator, axis, code, **request):
    """Return the candidate that `Check` reports, and its checks by rule id."""
    candidate = configurator.check({"axis": axis, "order_code": code, **request}).candidate
    return candidate, {check.rule: check for check in candidate.checks}


def list_note_codes(check):
    return [message.code for message in check.note.components] if check.note else []


def list_missing_paths(candidate):
    return [missing.field_path for missing in candidate.missing_inputs]
