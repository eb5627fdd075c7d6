"""Whatever goes wrong, the earlier outputs stay whole."""

import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

from tablegen.files import staging
from tablegen.tables.workbook import book
from tests.helpers import CONFIGS, SMALL, posix_only, python, write


def folder():
    return {path.name: path.read_bytes() for path in Path("output").iterdir()}


@pytest.fixture
def earlier(cli):
    """A build, and a config that has changed since."""
    assert cli("build", write("c.toml", SMALL)).status == 0
    write("c.toml", SMALL.replace("[4, 5, 12]", "{ from = 1, to = 90 }"))
    return folder()


def test_ctrl_c(cli, earlier, monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr(book, "write_workbook", interrupt)
    assert cli("build", "c.toml").status == 130
    assert folder() == earlier


@pytest.mark.parametrize("locked", ["c.xlsx", "c.comparison.csv"])
def test_a_file_that_windows_will_not_replace(cli, earlier, monkeypatch, locked):
    replace = Path.replace

    def refuse(source, target):
        if target.name == locked:
            raise PermissionError(13, "Access is denied")
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", refuse)
    monkeypatch.setattr(staging, "PATIENCE", 0.1)
    refused = cli("build", "c.toml", "--plots")
    assert refused.status == 2
    assert f"{locked}: it is open in Excel" in refused.err
    assert folder() == earlier


def test_a_virus_scanner_is_waited_for(cli, earlier, monkeypatch):
    replace, refusals = Path.replace, iter([True] * 4)

    def refuse_at_first(source, target):
        if next(refusals, False):
            raise PermissionError(13, "Access is denied")
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", refuse_at_first)
    os.utime(write("output/.c.xlsx.1-2.earlier", ""), (1e9, 1e9))
    assert cli("build", "c.toml").status == 0
    assert folder().keys() == earlier.keys()
    assert folder()["c.csv"] != earlier["c.csv"]


def test_excels_marker_file(cli, earlier):
    write("output/~$c.xlsx", "")
    assert "open in Excel" in cli("build", "c.toml").err
    assert folder() == earlier | {"~$c.xlsx": b""}


@posix_only
@pytest.mark.parametrize("room", [20_000, 40_000])  # full during the CSV, or during the workbook
def test_a_full_disk(earlier, room):
    import resource

    done = python(
        "-m",
        "tablegen",
        "build",
        "c.toml",
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (room, room)),
    )
    assert done.returncode == 2
    assert b"Free some space" in done.stderr
    assert b"Traceback" not in done.stderr
    assert folder() == earlier


@posix_only
@pytest.mark.parametrize("name", ["SIGKILL", "SIGTERM"])
def test_a_kill(earlier, name):
    write(
        "c.toml",
        (CONFIGS / "wide-sweep.toml")
        .read_text()
        .replace("pitch = 3", "pitch = { from = 3, to = 90 }"),
    )
    with subprocess.Popen(
        [sys.executable, "-m", "tablegen", "build", "c.toml", "--format", "csv"]
    ) as child:
        while child.poll() is None and not any(
            path.stat().st_size for path in Path("output").glob("*.partial")
        ):
            time.sleep(0.02)
        child.send_signal(getattr(signal, name))
    assert child.returncode != 0
    assert earlier.items() <= folder().items()
    assert name == "SIGKILL" or folder() == earlier


def test_no_command_overwrites_its_input(cli):
    bolts, values = "x,y\n0,0\n0,3\n", "lines,rows,pitch,ex,angle,C\n1,3,3,4,0,1.40\n"
    write("c.csv", bolts), write("v.csv", values)
    write("c.toml", '[[table]]\nfile = "c.csv"\nex = 1')
    write("s.toml", '[bolts]\nfile = "c.csv"\n[[load]]\nm = 1')
    for command in (
        ("build", "c.toml", "-o", "."),
        ("check", "v.csv", "-o", "./v.csv"),
        ("solve", "s.toml", "--interaction", "c.csv"),
    ):
        refused = cli(*command)
        assert refused.status == 2
        assert "would be overwritten" in refused.err
    assert cli("init", "v.csv").status == 2
    assert (Path("c.csv").read_text(), Path("v.csv").read_text()) == (bolts, values)


def test_brackets_of_an_earlier_build_do_not_linger(cli):
    cli("build", write("c.toml", (CONFIGS / "brackets.toml").read_text()), "--format", "csv")
    cli("build", write("c.toml", SMALL), "--format", "csv")
    assert Path("output/c.brackets.csv").read_text().count("\n") == 1
