"""An error stands at its own box, in the form's words; and stale work is dropped."""

import ast
import copy
import html
import re
import threading

import pytest

from tablegen.inputs.keys import in_labels
from tablegen.tables import sweep
from tablegen.web.app import make_app
from tablegen.web.builds import Builds
from tablegen.web.forms import CONNECTIONS, FILES
from tablegen.web.turns import SupersededError, Turns
from tests.helpers import ROOT

A_FILES_WORDS = re.compile(r"[`\[]|[a-z]_[a-z]|--[a-z]|\(give ")


@pytest.fixture
def ask():
    """Asks a server in this process. With no body, it gives the forms."""
    client = make_app(80, "t", Builds(), threading.Event()).test_client()

    def send(path="forms", body=None):
        method = "POST" if body else "GET"
        return client.open(f"/api/{path}", method=method, json=body, headers={"X-Token": "t"})

    return send


def with_text(file, path, text):
    changed = copy.deepcopy(file)
    section = changed["draft"]
    for step in path[:-1]:
        section = section[step]
    section[path[-1]] = text
    return changed


def path_of(dotted):
    return [int(step) if step.isdigit() else step for step in dotted.split(".")]


@pytest.mark.parametrize(
    ("kind", "key", "text", "marked"),
    [
        ("bolts", "bolts.pitch", "3 kips", None),
        ("bolts", "bolts.pitch", "0.5", None),
        ("bolts", "bolts.gage", "0.5", None),
        ("bolts", "bolts.gage", "", None),
        ("bolts", "bolts.lines", "", None),
        ("bolts", "bolts.grade", "A999", None),
        ("bolts", "bolts.grade", "", None),
        ("bolts", "bolts.diameter", "0.8", None),
        ("bolts", "bolts.ply.0.fu", "450", None),
        ("bolts", "load.0.ex", "", None),
        ("bolts", "design", "", None),
        ("tab", "bolts.rows", "8", None),
        ("bracket", "bracket.stem", "6", None),
        ("tab", "tab.beam", "W16x27", None),
        ("tab", "tab.a", "4", "tab.setback"),
        ("tab", "tab.a", "1", None),
        ("tab", "tab.lev", "", None),
        ("tab", "tab.support.fu", "450", None),
        ("tab", "bolts.planes", "2", None),
        ("tab", "bolts.pitch", "0.5", None),
        ("weld", "weld.electrode", "", None),
        ("tables", "table.0.pitch", "0.5", None),
        ("tables", "table.0.ex", "2 to 100000", None),
        ("tables", "tab.0.beam", "W16x27", None),
        ("tables", "tab.0.bolts.0.planes", "2", None),
        ("tables", "design", "", None),
    ],
)
def test_an_error_has_the_key_of_its_box(ask, kind, key, text, marked):
    forms = ask().json
    form = forms["tables"] if kind == "tables" else forms["connection"][kind]
    asked = with_text(form["example"], path_of(key), text)
    (fault, *_) = ask("preview" if kind == "tables" else "solve", asked).json["faults"]
    assert fault["keys"] == path_of(marked or key)


def boxes_of(keys, draft, path=()):
    for key in (key for key in keys if key["offered"]):
        inner, place = draft.get(key["name"]), (*path, key["name"])
        if "keys" not in key:
            yield place, key
        elif isinstance(inner, list):
            yield from boxes_of(key["keys"], inner[0], (*place, 0))
        elif inner:
            yield from boxes_of(key["keys"], inner, place)


@pytest.mark.parametrize("kind", CONNECTIONS)
@pytest.mark.thorough
def test_whatever_one_box_holds_a_box_is_marked_and_no_key_is_shown(ask, kind):
    form = ask().json["connection"][kind]
    boxes = dict(boxes_of(form["top"] + form["sections"], form["example"]["draft"]))
    for path, key in boxes.items():
        is_chosen = key["notation"] in ("choice", "flag")
        for text in ["", *key["choices"][-2:]] if is_chosen else ["", "x", "0.01", "500"]:
            reply = ask("solve", with_text(form["example"], path, text) | {"kind": kind}).json
            if faults := reply.get("faults"):
                assert tuple(faults[0]["keys"]) in boxes, (path, text, faults)
                words = faults[0]["text"]
            else:
                words = reply["verdict"] + html.unescape(re.sub("<.*?>", " ", reply["results"]))
            assert not A_FILES_WORDS.search(words), (path, text, words)


def test_every_key_that_a_message_names_has_a_label():
    named = set()
    for path in (ROOT / "tablegen").rglob("*.py"):
        tree = ast.parse(path.read_text(encoding="utf-8"))
        docstrings = {id(node.value) for node in ast.walk(tree) if isinstance(node, ast.Expr)}
        for node in ast.walk(tree):
            if isinstance(node, ast.Constant) and id(node) not in docstrings:
                named |= set(re.findall(r"`([a-z]\w*)(?:`| = )", str(node.value)))
    labelled = {
        key for key in named for file in FILES.values() if "`" not in in_labels(f"`{key}`", file)
    }
    assert (len(named) > 50, named - labelled) == (True, set())


def test_new_words_solve_nothing_again(ask, monkeypatch):
    asked, solved = ask().json["tables"]["example"] | {"table": 3}, []
    solve = sweep._solve
    monkeypatch.setattr(sweep, "_solve", lambda piece: solved.append(piece) or solve(piece))
    ask("preview", asked)
    count = len(solved)
    for path in ["title"], ["notes"], ["tab", 0, "name"]:
        assert "New words" in ask("preview", with_text(asked, path, "New words")).text
    assert len(solved) == count > 0
    ask("preview", with_text(asked, ["tab", 0, "lev"], "1.5"))
    assert len(solved) == 2 * count


def test_a_request_that_was_overtaken_is_not_begun(ask):
    asked = ask().json["connection"]["bolts"]["example"]
    turns = [("a", 2), ("a", 1), ("b", 1)]
    replies = [ask("solve", asked | {"tab": tab, "turn": turn}) for tab, turn in turns]
    assert [reply.status_code for reply in replies] == [200, 409, 200]


@pytest.mark.parametrize(("wanted_next", "is_stopped"), [("this sheet", False), ("another", True)])
def test_work_stops_midway_only_if_something_else_is_wanted(wanted_next, is_stopped):
    turns, stopped = Turns(), False

    def ask_again():
        with turns.turn(2, wanted_next):
            pass

    with turns.turn(1, "this sheet"), turns.progress("Solving", 2) as advance:
        (newer := threading.Thread(target=ask_again)).start()
        while turns._newest[0] < 2:
            newer.join(0.001)
        try:
            advance(1)
        except SupersededError:
            stopped = True
    newer.join()
    assert stopped == is_stopped


def test_tabs_count_as_slow_cells(ask):
    asked = ask().json["tables"]["example"]
    asked["draft"]["tab"][0] |= {"rows": "2 to 12", "thickness": "1/4 to 1 by 1/256"}
    (fault,) = ask("build", asked).json["faults"]
    assert (fault["keys"], "too long" in fault["text"]) == (["tab", 0, "thickness"], True)
