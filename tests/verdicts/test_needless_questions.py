"""A correct, ordinary connection is a plain OK, and so is each of our own examples."""

import tomllib

import pytest

from tablegen.connection.file import read_connection
from tablegen.tables.config import read_config
from tests.helpers import CONFIGS, CONNECTIONS, DATA, ROOT, as_json, connection_file, write

ORDINARY = tomllib.loads((DATA / "ordinary-connections.toml").read_text("utf-8"))
EXAMPLES = [
    *sorted(CONNECTIONS.glob("*.toml")),
    *sorted(
        set((ROOT / "tablegen" / "web" / "examples").glob("*.toml"))
        - {ROOT / "tablegen/web/examples/tables.toml"}
    ),
]


def test_there_are_forty_of_every_kind():
    kinds = {read_connection(file).KEY for file in ORDINARY.values()}
    assert len(ORDINARY) == 40
    assert kinds == {"bolts", "weld", "area", "bracket", "tab", "clip", "bracket_plate"}


@pytest.mark.parametrize("name", ORDINARY)
def test_an_ordinary_connection(cli, name):
    done = cli("solve", connection_file(**{"design": None} | ORDINARY[name]))
    assert (done.status, done.err) == (0, "")
    assert done.raw.splitlines()[-1].startswith("OK for the ")


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: f"{path.parent.name}/{path.stem}")
def test_our_connections(path):
    verdict = read_connection(path).verdict
    assert (verdict.status, verdict.warnings) == ("ok", [])


@pytest.mark.parametrize(
    ("config", "schedule"),
    [("tabs", "ram-export"), ("from-etabs", "etabs-export"), ("standards", "schedule")],
)
def test_our_schedules(cli, config, schedule):
    done = cli("select", CONFIGS / f"{config}.toml", CONFIGS / f"{schedule}.csv", "--json")
    assert (done.status, done.err, as_json(done)["status"]) == (0, "", "ok")


@pytest.mark.parametrize("config", sorted(CONFIGS.glob("*.toml")), ids=lambda path: path.stem)
def test_our_configs_have_no_blank_or_marked_cell(config):
    assert read_config(config).cautions == []


def test_a_question_that_cannot_change_the_verdict_is_not_asked(cli):
    """Two rows carry 22 kips, so these 10 would pass even as service loads."""
    sheet = write("s.csv", "Mark,Size,Case,V\nB1,W12x19,D+L,10")
    assert cli("select", CONFIGS / "tabs.toml", sheet).status == 0
