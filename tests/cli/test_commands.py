import os
import subprocess
import sys
from functools import partial
from pathlib import Path

import pytest

import tablegen as tg
from tablegen.cli.main import _expanded
from tablegen.solvers import benchmark
from tests.helpers import SMALL, as_json, python, write

HEAVY = {"numba", "pandas", "openpyxl", "matplotlib", "scipy"}


def imported(*arguments):
    done = python("-X", "importtime", "-m", "tablegen", *arguments)
    return done.returncode, {
        line.split("|")[-1].strip() for line in done.stderr.decode().splitlines()
    } & HEAVY


def test_help_and_a_config_error_import_nothing_heavy():
    assert imported("--help") == (0, set())
    assert imported("build", write("c.toml", SMALL + "rose = 1")) == (2, set())


def test_the_starter_builds_also_with_its_comments_removed(cli):
    assert cli("init").status == cli("build", "tables.toml").status == 0
    text = Path("tables.toml").read_text().replace("\n# design", "\ndesign")
    text = text.replace("\n# bolts", "\nbolts")
    assert "strength" in tg.build(write("more.toml", text))


@pytest.mark.thorough
def test_a_new_or_damaged_cache_compiles_and_says_so(tmp_path):
    def solve():
        command = "-m tablegen check v.csv".split()
        done = python(*command, env={"NUMBA_CACHE_DIR": str(tmp_path / "cache")})
        assert b"1 exact" in done.stdout, done.stderr
        return b"Compiling" in done.stderr

    write("v.csv", "rows,pitch,ex,angle,C,method\n3,3,4,0,1.34,elastic\n")
    assert [solve(), solve()] == [True, False]
    for i, path in enumerate(sorted(tmp_path.glob("cache/**/*.nb[ci]"))):
        data = path.read_bytes()
        path.write_bytes(data[:20] if i % 3 == 0 else data[:900] + bytes(500) + data[1400:])
    assert [solve(), solve()] == [True, False]


def test_without_the_compiler():
    done = python("-m", "tablegen", "check", env={"NUMBA_DISABLE_JIT": "1"})
    assert (done.returncode, b"NUMBA_DISABLE_JIT is set" in done.stderr) == (2, True)


@pytest.mark.parametrize("error", [ZeroDivisionError, EOFError])
def test_a_fault_of_ours_exits_4(cli, monkeypatch, error):
    def fail(*_):
        raise error("oops")

    monkeypatch.setattr("tablegen.cli.init.run", fail)
    failed = cli("init")
    assert (failed.status, "Traceback" in failed.err) == (4, False)
    monkeypatch.setenv("TABLEGEN_TRACEBACK", "1")
    assert "Traceback" in cli("init").err


def test_the_callers_multiprocessing_is_left_alone():
    script = "import multiprocessing as m, tablegen as tg; tg.build(); m.set_start_method('spawn')"
    assert python("-c", script).returncode == 0


def test_on_windows_a_name_that_exists_is_no_pattern():
    for name in "job1.toml", "job[1].toml", "a.csv", "b.csv":
        write(name, "")
    given = ["job[1].toml", "job[12].toml", "*.csv", "*.none"]
    assert _expanded(given) == ["job[1].toml", "job[12].toml", "a.csv", "b.csv", "*.none"]


def test_an_older_workbook_is_named(cli):
    assert "earlier build" not in cli("build", write("c.toml", SMALL)).err
    assert "c.xlsx is from an earlier build" in cli("build", "c.toml", "--format", "csv").err


def test_a_windows_console_and_a_path_with_spaces_and_accents():
    config = write("Büro 日本/my tablé.toml", SMALL)
    done = python(
        "-m", "tablegen", "build", config, "-o", config.parent, env={"PYTHONIOENCODING": "cp1252"}
    )
    assert done.returncode == 0
    assert "Büro <U+65E5><U+672C>" in done.stdout.decode("cp1252")
    assert config.with_suffix(".xlsx").exists()


def test_a_closed_pipe_keeps_the_exit_status():
    reader, writer = os.pipe()
    os.close(reader)
    done = subprocess.run(
        [sys.executable, "-m", "tablegen", "solve", "--rows", "3", "--pitch", "3", "--ex", "4"],
        stdout=writer,
        stderr=subprocess.PIPE,
    )
    os.close(writer)
    assert (done.returncode, b"Error" in done.stderr) == (0, False)


@pytest.mark.thorough
def test_bench_gives_accuracy_with_speed(cli, monkeypatch):
    monkeypatch.setattr(benchmark, "LONG_EX", benchmark.EX)
    monkeypatch.setattr(benchmark, "CHECKED_PER_GROUP", 3)
    monkeypatch.setattr(benchmark, "CHECKED_PER_SHAPE", 1)
    monkeypatch.setattr(benchmark, "run", partial(benchmark.run, seconds=0))
    found = as_json(cli("bench", "--json"))
    assert (found["cases"], found["slow_path_cases"]) == (90_288, 0)
    assert 0 < found["worst_error"] < 1e-8
    assert (found["welds"]["cases"], 0 < found["welds"]["worst_error"] < 1e-5) == (22_080, True)
    assert 2 <= found["mean_steps"] <= found["worst_steps"]
    assert "against the scipy solver" in cli("bench").out


def test_every_exported_name_exists():
    assert [getattr(tg, name).__name__ for name in tg.__all__] == tg.__all__
