import os
import subprocess
import sys
from functools import partial
from pathlib import Path

import tablegen as tg
from tablegen.solvers import benchmark
from tablegen.solvers.bolts import batch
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


def test_the_first_run_says_that_it_is_compiling(cli, monkeypatch):
    assert cli("check").status == 0
    assert "Compiling" not in cli("check").err
    monkeypatch.setattr(batch, "is_compiled", lambda: False)
    assert "Compiling" in cli("check").err


def test_a_windows_console_and_a_path_with_spaces_and_accents():
    config = write("Büro 日本/my tablé.toml", SMALL)
    done = python(
        "-m", "tablegen", "build", config, "-o", config.parent, env={"PYTHONIOENCODING": "cp1252"}
    )
    assert done.returncode == 0
    assert "Büro ??" in done.stdout.decode("cp1252")
    assert config.with_suffix(".xlsx").exists()


def test_a_closed_pipe_keeps_the_exit_status():
    reader, writer = os.pipe()
    os.close(reader)
    done = subprocess.run(
        [sys.executable, "-m", "tablegen", "check"], stdout=writer, stderr=subprocess.PIPE
    )
    os.close(writer)
    assert (done.returncode, b"Error" in done.stderr) == (0, False)


def test_bench_gives_accuracy_with_speed(cli, monkeypatch):
    monkeypatch.setattr(benchmark, "LONG_EX", benchmark.EX)
    monkeypatch.setattr(benchmark, "CHECKED_PER_GROUP", 3)
    monkeypatch.setattr(benchmark, "run", partial(benchmark.run, seconds=0))
    found = as_json(cli("bench", "--json"))
    assert (found["cases"], found["slow_path_cases"]) == (90_288, 0)
    assert 0 < found["worst_error"] < 1e-8
    assert 2 <= found["mean_steps"] <= found["worst_steps"]
    assert "against the scipy solver" in cli("bench").out


def test_every_exported_name_exists():
    assert [getattr(tg, name).__name__ for name in tg.__all__] == tg.__all__
