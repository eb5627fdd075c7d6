"""What is too large is refused before it is made, and what is slow shows progress."""

import sys
import time

import pytest

from tablegen.cli import progress
from tablegen.tables.config import read_config
from tablegen.tables.sweep import _pieces
from tests.helpers import CONFIGS, python, write

STANDARDS = CONFIGS / "standards.toml"


def with_combinations(count):
    each = (f"U{i} = {{ D = 1.2, L = {1 + i / count} }}" for i in range(count))
    return write("c.toml", f"{STANDARDS.read_text()}\n[schedule.combinations]\n" + "\n".join(each))


@pytest.mark.parametrize(
    ("heading", "rows"),
    [
        ("mark,case,shear (kips),ex (in)", "B{0},D,10,3\nB{0},L,10,3\n"),
        ("mark,D (kips),L (kips),ex (in)", "B{0},10,10,3\n"),
    ],
)
def test_combinations_that_make_too_many_loads(cli, heading, rows):
    schedule = write("s.csv", f"{heading}\n" + "".join(map(rows.format, range(4000))))
    done = cli("select", with_combinations(300), schedule)
    assert (done.status, "1,200,000 loads" in done.err) == (2, True)


def test_a_schedule_wider_than_a_workbook(cli):
    heading = "mark,shear (kips),ex (in)," + ",".join(f"c{i}" for i in range(16_100))
    done = cli("select", STANDARDS, write("s.csv", f"{heading}\nB1,20,3"), "-o", "x.xlsx")
    assert (done.status, "16,103 columns" in done.err) == (2, True)


def test_a_step_speaks_before_any_part_of_it_is_done(monkeypatch, capsys):
    monkeypatch.setattr(progress, "FIRST_LINE_AFTER", 0)
    monkeypatch.setattr(progress, "BETWEEN_LINES", 0.01)

    def wait_for(words):
        for _ in range(3000):
            if words in capsys.readouterr().err:
                return True
            time.sleep(0.01)

    with progress.progress("Solving", 4) as advance:
        assert wait_for("Solving: ")
        advance(1)
        assert wait_for("Solving: 25%")


def test_a_weld_of_many_segments_is_solved_in_several_pieces():
    segments = [[[i, i * i / 50], [i + 1, (i + 1) ** 2 / 50]] for i in range(200)]
    config = read_config({"weld": {"segments": segments, "ex": {"from": 1, "to": 600}}})
    assert len(list(_pieces(config.tables))) > 4


def test_marks_stay_apart_in_an_output_that_lacks_their_letters():
    schedule = write("s.csv", "mark,shear (kips),ex (in)\nΔ1,20,3\nΣ1,30,3\nσ2,30,3")
    arguments = "-m", "tablegen", "select", STANDARDS, schedule
    out = python(*arguments, env={"PYTHONIOENCODING": "cp1252"}).stdout.decode("cp1252")
    assert all(mark in out for mark in ("<Delta>1", "<Sigma>1", "<sigma>2"))


def test_threads_take_turns_at_no_less_than_the_millisecond_that_windows_counts(cli):
    cli("--version")
    assert sys.getswitchinterval() >= 0.001
