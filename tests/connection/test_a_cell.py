"""A spot check: `solve` on one cell of a table."""

import csv

import pytest

from tablegen.aisc import published
from tests.helpers import as_json, write


def sample(path):
    return [row for row in csv.DictReader(path.read_text("utf-8").splitlines()) if row["C"]]


@pytest.mark.parametrize(
    "row", sample(published.SAMPLE)[::70] + sample(published.WELD_SAMPLE)[::110]
)
def test_a_cell_starts_with_c_and_gives_the_published_value(cli, row):
    keys = ("k", "a", "angle") if "k" in row else ("rows", "pitch", "ex", "angle")
    flags = ["--table", row["table"], *(word for key in keys for word in (f"--{key}", row[key]))]
    lines = cli("solve", *flags).raw.splitlines()
    assert float(lines[0].split()[2]) == pytest.approx(float(row["C"]), rel=0.007)
    assert (len(lines) <= 12, any(line.startswith("Published: ") for line in lines)) == (True, True)
    found = as_json(cli("solve", *flags, "--json"))
    assert (found["cell"]["published"], found["cases"][0]["ic"]["c"]) == (
        float(row["C"]),
        found["cell"]["c"],
    )


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ("--table 7-5 --rows 2 --pitch 3 --ex 2", "Use 7-6 to 7-13"),
        ("--table 7-7 --gage 4 --rows 2 --pitch 3 --ex 2", "Drop --lines and --gage"),
        ("--table 8-8 --k 0.5", "needs --a"),
        ("--table 8-8 --k 0.5 --a 1 --ex 3", "--ex is not for a weld's table"),
        ("--rows 2 --pitch 3 --ex 2 --k 1", "--k is for a weld's table"),
    ],
)
def test_a_cell_is_refused(cli, flags, words):
    ran = cli("solve", *flags.split())
    assert (ran.status, words in " ".join(ran.err.split())) == (2, True)


@pytest.mark.parametrize(
    "caption",
    [
        '3 lines; 3" gage; 3" spacing; 15 deg',
        "Table 7-11 (13th edition); s = 3; 15°",
        'Table 7-10; g = 3 spacing = 3"; 15 deg',
    ],
)
def test_check_reads_captions_as_people_write_them(cli, caption):
    """Three lines at 3 in. have 7.55 and 6.67, in the 16th edition's Table 7-10."""
    found = as_json(
        cli("check", write("p.tsv", f"{caption}\t\nex\t4\n4\t7.55\n5\t6.67\n"), "--json")
    )
    assert (found["cells"], found["differs"]) == (2, 0)
