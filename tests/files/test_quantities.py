import math
from contextlib import suppress
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tablegen import InputError
from tablegen.files.quantities import AmbiguousError, decimal_mark, number


@pytest.mark.parametrize(
    "text",
    [
        5.5,
        "5.5",
        " 5 1/2 ",
        "5-1/2",
        "5 - 1/2",
        "5½",
        "5 ½",
        "5-½",
        "5¹⁄₂",
        '5 1/2"',
        "5½″",
        "5.5 in.",
        "139.7 mm",
        "13.97cm",
        "0'-5 1/2\"",
        "+55e-1",
        "５.５",
    ],
)
def test_lengths_as_engineers_type_them(text):
    assert number(text, "in") == 5.5


def test_signs_and_units():
    assert [number(text, "in") for text in ("−1 1/2", "-1-1/2", "–1.5", "-½", "1'-3", "2 ft")] == [
        -1.5,
        -1.5,
        -1.5,
        -0.5,
        15,
        24,
    ]
    assert number("3/4 in", "mm") == 19.05
    assert number("15°", "deg") == 15


@pytest.mark.parametrize(
    ("texts", "unit", "value"),
    [
        (["60 kips", "60k", "60 kip", "60000 lb", "266.893 kN", "266893 N"], "kips", 60),
        (["20 kip-ft", "20 ft-kips", "20 k·ft", "240 kip-in.", "20000 ft lbs"], "kip-in", 240),
        (["45 kN-m", "45 kNm", "45 kN.m", "45e6 N*mm", "33.1903 kip-ft"], "kN-mm", 45_000),
        (["65 ksi", "65000 psi", "448.159 MPa", "448.159 N/mm²"], "ksi", 65),
        (["1 kip/in", "175.127 kN/m", "12 klf"], "kips/in", 1),
        (["90°", "1.570796 rad"], "deg", 90),
    ],
)
def test_quantities(texts, unit, value):
    assert [number(text, unit) for text in texts] == pytest.approx([value] * len(texts), rel=2e-6)


@pytest.mark.parametrize("text", ["60 tons", "60 kN-m", "60 mm", "60 kn kn", "60 %"])
def test_what_is_no_force(text):
    with pytest.raises(InputError, match="Give a force"):
        number(text, "kips")


@pytest.mark.parametrize(
    "text",
    [
        "",
        "nan",
        "inf",
        math.nan,
        "1e999",
        "1/0",
        "51/2",
        "5 5",
        "3-4",
        "1.2.3",
        "3,5",
        "15°",
        "5 kg",
        "1_0",
        True,
        None,
        [1],
        10**400,
    ],
)
def test_what_is_no_length(text):
    with pytest.raises(InputError):
        number(text, "in")


@pytest.mark.parametrize(
    "text",
    ["4-Mar", "Mar-04", "3/4/2026", "2026-03-04", "04.03.2026", "04. Mrz", "2026-03-04 00:00:00"],
)
def test_a_date_is_named(text):
    with pytest.raises(AmbiguousError, match="is a date"):
        number(text, "in", None)


def test_a_separator_is_read_only_where_the_file_shows_what_it_is():
    assert number("1,234", None, decimal_mark({"1,234", "0,5"})) == 1.234
    assert number("1,234", None, decimal_mark({"1,234", "0.5"})) == 1234
    assert number("1.234,5", None, "comma") == number("1,234.5", None, "point") == 1234.5
    for text, others in ("1,234", set()), ("1.234", {"0,5"}), ("1,234", {"0,5", "0.5"}):
        with pytest.raises(AmbiguousError):
            number(text, None, decimal_mark({text, *others}))


@given(
    st.integers(0, 999),
    st.integers(1, 63),
    st.sampled_from(" -"),
    st.sampled_from(["", "-", "−"]),
    st.sampled_from(["", '"', " in"]),
)
def test_any_mixed_fraction(whole, sixty_fourths, joint, sign, unit):
    value = number(f"{sign}{whole}{joint}{Fraction(sixty_fourths, 64)}{unit}", "in")
    assert value == (whole + sixty_fourths / 64) * (-1 if sign else 1)


@given(st.floats(-1e20, 1e20))
def test_any_float(value):
    assert number(repr(value)) == value


@settings(max_examples=600)
@given(
    st.text() | st.text("0123456789 .,-/'\"e½−min", max_size=10),
    st.sampled_from([None, "point", "comma", "both", "strict"]),
)
def test_any_text_is_a_finite_number_or_our_error(text, mark):
    with suppress(InputError):
        assert math.isfinite(number(text, "mm", mark))
