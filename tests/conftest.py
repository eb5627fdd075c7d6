import os
import sys
from types import SimpleNamespace

import pytest
from hypothesis import HealthCheck, settings

# NumPy's own threads would only spin, beside the other workers. This must be set before its import.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    max_examples=35,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def cli(capsys, monkeypatch):
    """Runs a command in this process. Its output is on one line, whatever the wrapping."""

    from tablegen.cli.main import main

    def run(*arguments):
        monkeypatch.setattr(sys, "argv", ["tablegen", *map(str, arguments)])
        with pytest.raises(SystemExit) as stop:
            main()
        out, err = capsys.readouterr()
        return SimpleNamespace(status=stop.value.code, out=" ".join(out.split()), err=err, raw=out)

    return run
