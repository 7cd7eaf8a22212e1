"""Sizing in process: `Configurator().select({"axis": ...})`. Requests and responses are in `gearfit.solver.spec`."""

# Importing CP-SAT takes half a second, and clients that only use `spec` do not need it.
lazy from gearfit.solver.configurator import Configurator

__all__ = ["Configurator"]
