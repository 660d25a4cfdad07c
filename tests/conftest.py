import os
from dataclasses import dataclass
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from xlec.cli.main import main

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=HealthCheck
)
settings.load_profile("seeded")


def pytest_configure(config):
    """Settings for pytest's workers, and for the processes that tests start."""
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # or each one compiles all of xlec again
    if config.getoption("numprocesses", None):  # the workers already fill every core
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")


@pytest.fixture(scope="session")
def shared_data():
    """Publishers' files, which are read in place because their terms keep them out of xlec."""
    folder = Path(__file__).resolve().parents[2] / "shared" / "data"
    if not folder.is_dir():
        pytest.skip("the publishers' data files are not in ../shared/data")
    return folder


@dataclass
class Outcome:
    status: int
    out: str
    err: str


@pytest.fixture
def run_xlec(capsys, monkeypatch):
    """Run the xlec command in this process. A fault is raised, and cannot pass for a refusal."""
    monkeypatch.setenv("XLEC_TRACEBACK", "1")

    def run(*arguments):
        capsys.readouterr()
        with pytest.raises(SystemExit) as stop:
            main([str(argument) for argument in arguments])
        return Outcome(stop.value.code or 0, *capsys.readouterr())

    return run
