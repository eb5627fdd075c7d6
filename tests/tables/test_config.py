from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import tablegen as tg
from tablegen.connection.bolt_group import BoltsSection
from tablegen.connection.file import read_connection
from tablegen.inputs.loads.section import LoadSection
from tablegen.tables.config import ConfigFile, read_config
from tablegen.tables.kinds.bolts.table import BoltTable, BoltTableSection
from tablegen.tables.kinds.brackets.table import BracketTableSection
from tests.helpers import CONFIGS, CONNECTIONS, SMALL, one_table, write


def test_a_range_that_misses_its_end_warns():
    with pytest.warns(
        tg.DesignWarning, match="`ex`: the range .* stops at 9 and misses its end, 10"
    ):
        tg.build(one_table(ex={"from": 1, "to": 10, "step": 2}))


def test_one_line_is_the_default():
    assert tg.build(one_table(lines=None, gage=None)).lines.tolist() == [1]
    assert len(tg.BoltGroup.grid(rows=3, pitch=3)) == 3


def test_ranges_are_inclusive_and_do_not_drift():
    def values(ex):
        return read_config(one_table(ex=ex)).tables[0].down.tolist()

    assert values({"from": 0.1, "to": 0.7, "step": 0.1}) == [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7]
    assert values({"from": 0, "to": 1, "step": "1/3"}) == [0, 1 / 3, 2 / 3, 1]
    assert values([9, {"from": 1, "to": 3.5}, "2"]) == [1, 2, 3, 9]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("newline", ["\r\n", "\r"])
def test_as_notepad_saves_it(encoding, newline):
    text = f'firm =\u00a0"Müller – “Co”"\nunits = "in."\n{SMALL}'.replace("ex = [4", 'ex = ["3½"')
    config = read_config(write("c.toml", text.replace("\n", newline), encoding))
    assert (config.look.firm, config.tables[0].down[0]) == ("Müller – “Co”", 3.5)


def test_a_path_is_relative_to_the_config_with_either_slash():
    write("job/data/new.csv", "x,y\n0,0\n0,3\n")
    assert len(tg.build(write("job/c.toml", "[[table]]\nfile = 'data\\new.csv'\nex = 1"))) == 1


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("gage", "gauge", "line 3, table 1, gauge: unknown key 'gauge'. Did you mean 'gage'?"),
        ("gage = 3", "", "`gage` is missing"),
        ("lines = 3", "", "`gage` needs `lines`"),
        ("gage = 3", 'gage = "3 kN"', "'3 kN' is a force. Give a length"),
        ("gage = 3", "gage = 3\nbolts = [{ strength = 9,\n planes = 1 }]", "stand on one line"),
        ("gage = 3", "gage = 3\nbolts = [{ plates = 2 }]", "'plates'. Use one of"),
        (SMALL, "[bolts]\nrows = 2\n[[load]]\nm = 1", "`tablegen solve`"),
        ("gage = 3", "gage = 0", "`gage` must be greater than zero"),
        ("gage = 3", "gage = -3", "negative"),
        ("gage = 3", "gage = nan", "not a finite number"),
        ("gage = 3", "gage = []", "list is empty"),
        ("gage = 3", "gage = true", "expected a number, not true"),
        ("gage = 3", "gage = 5 1/2", "goes in quotes"),
        ("gage = 3", "gage = 5,5", "decimal point"),
        ("gage = 3", "gage = “3”", "curly quotes"),
        ("gage = 3", "gage = 3\ngage = 4", "stands twice"),
        ("gage = 3", "gage = 3\ngages = [3]", "not both"),
        ("gage = 3", "gage = 3\ncount = 3", 'set `pattern = "circle"'),
        ("gage = 3", 'gage = 3\nunits = "mm"', "top of the file"),
        ("gage = 3", 'file = "C:\\Users\\me.csv"', "backslash"),
        ("gage = 3", "gage = { from = 1, to = 2, step = 0 }", "step must be greater than zero"),
        ("gage = 3", "gage = { from = 1, to = 2, step = 1e-300 }", "limit of 1,000,000"),
        ("gage = 3", "gage = { from = 1, to = 1.0001, step = 1e-7 }", "six figures"),
        ("gage = 3", "gage = { from = 2, to = 1 }", "backward"),
        ("gage = 3", "gage = { form = 2, to = 3 }", "Did you mean 'from'"),
        ("gage = 3", "gage = " + "[" * 5000 + "]" * 5000, "nested too deeply"),
        ("gage = 3", "a" + ".a" * 100_000 + " = 1", "nested too deeply"),
        ("gage = 3", "#" * 1_000_000, "limit of 1 MB"),
        ("lines = 3", "lines = 2.5", "whole numbers"),
        ("lines = 3", "lines = 2501", "limit of 10,000"),
        ("gage = 3", "gage = { from = 1, to = 200000 }", "--format csv"),
        ("pitch = 3", "pitch = { from = 1, to = 100000 }", "20,000 pages"),
        (
            "[4, 5, 12]\nangle = [0, 15, 30]",
            "{ from = 1, to = 1e4 }\nangle = { from = 0, to = 1e4 }",
            "limit of 100,000,000",
        ),
        ("gage = 3", 'gage = 3\nbolts = [{ grade = "A325-N", diameter = "3/4" }]', "need `design"),
        ("gage = 3", "gage = 3\nbolts = [{ strength = 9 }, { grad = 1 }]", "bolts 2, grad"),
        (SMALL, "", "no [[table]]"),
        (SMALL, "[[table]]\nlines = 1\nrows = 1\nex = 1", "single bolt"),
        (SMALL, '[[table]]\nfile = "data\\new.csv"\nex = 1', "backslash"),
        (SMALL, SMALL * 1001, "over 1,000 tables"),
    ],
    ids=lambda text: text[:30],
)
def test_a_bad_config_names_file_place_and_cause(cli, tmp_path, old, new, words):
    refused = cli("build", write("bad.toml", SMALL.replace(old, new)))
    assert (refused.status, refused.out) == (2, "")
    assert refused.err.startswith("error: bad.toml")
    assert words in refused.err
    assert not (tmp_path / "output").exists()


words = st.sampled_from(
    [
        "3",
        "3/4",
        "M20",
        "A325-N",
        "circle",
        "hollow",
        "staggered",
        "custom",
        "mm",
        "LRFD",
        "A",
        "centroid",
    ]
)
scalars = (
    st.integers(-2, 9) | st.floats() | st.booleans() | st.text(max_size=4) | words | st.dates()
)
keys = st.sampled_from(
    ["from", "to", "step", "grade", "diameter", "strength", "ply", "thickness", "fu"]
)
anything = st.recursive(
    scalars,
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(keys, inner, max_size=3),
    max_leaves=6,
)


def changes(*models):
    return st.dictionaries(
        st.sampled_from(sorted({key for model in models for key in model.model_fields})),
        anything,
        max_size=2,
    )


@settings(max_examples=400)
@given(changes(BoltTableSection), st.just({}) | changes(ConfigFile))
def test_any_config_is_counted_rightly_or_gets_our_error(table, top):
    with suppress(tg.InputError):
        for one in read_config(one_table(**table) | top).tables:
            if isinstance(one, BoltTable):
                members = (list(layout.members()) for layout in one.family.layouts())
                assert len(one.family) == sum(map(len, members))


@pytest.mark.filterwarnings("ignore::tablegen.DesignWarning")
@settings(max_examples=200)
@given(changes(BracketTableSection))
def test_any_bracket_table_is_finite_or_gets_our_error(change):
    keys = {
        "lines": 2,
        "gage": 5,
        "rows": 3,
        "pitch": 3,
        "e": 6,
        "edge": 2,
        "width": 9,
        "thickness": 1,
    }
    bracket = keys | {"bolts": {"grade": "A325", "diameter": "1/2"}, "design": "ASD"} | change
    with suppress(tg.InputError):
        assert tg.build_brackets({"bracket": [bracket]}).load.between(1e-99, 1e99).all()


@settings(max_examples=400)
@given(changes(BoltsSection), changes(LoadSection))
def test_any_connection_is_read_or_gets_our_error(bolts, load):
    with suppress(tg.InputError):
        assert read_connection(
            {"bolts": {"lines": 1, "rows": 3, "pitch": 3} | bolts, "load": {"m": 1} | load}
        ).loads.cases


@settings(max_examples=300)
@given(st.data(), st.binary(max_size=4))
def test_any_damage_to_a_file_is_read_or_gets_our_error(data, noise):
    reader, path = data.draw(
        st.sampled_from(
            [
                (read_config, CONFIGS / "metric.toml"),
                (read_connection, CONNECTIONS / "bracket.toml"),
            ]
        )
    )
    text = path.read_bytes()
    at = data.draw(st.integers(0, len(text)))
    (damaged := write("damaged.toml", "")).write_bytes(text[:at] + noise + text[at + 2 :])
    try:
        assert reader(damaged).units.name in ("in", "mm")
    except tg.InputError as error:
        assert str(error).startswith("damaged.toml")
