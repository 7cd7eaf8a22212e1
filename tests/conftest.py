import gc

import pytest

from gearfit.solver import Configurator
from tests.support.catalogs import load_first_series
from tests.support.processes import Server

gc.set_threshold(50_000)  # as in the command: requests create many short-lived objects, and almost no cycles


@pytest.fixture(scope="session")
def configurator():
    return Configurator(load_first_series())


@pytest.fixture(scope="session")
def whole_catalog_configurator():
    return Configurator()


@pytest.fixture(scope="session")
def server():
    with Server("--http-port", 0, "--batch-processes", 2) as running:
        yield running


@pytest.fixture(scope="session")
def client(server):
    with server.connect() as connected:
        yield connected
