"""Reading a bolt pattern and its bolt back from a file's fields."""

from collections.abc import Mapping

from tablegen.aisc.bolts import Bolt
from tablegen.aisc.design import DESIGNS
from tablegen.aisc.labels import read_label
from tablegen.inputs.bolts import BoltSection
from tablegen.model.errors import InputError, choose
from tablegen.model.numbers import whole
from tablegen.model.pattern import KINDS as PATTERNS
from tablegen.model.pattern import Pattern
from tablegen.model.units import UNITS
from tablegen.tables.kind import LENGTH, TEXT, Format1, MissingError
from tablegen.tables.kinds.groups.words import SYMBOLS
from tablegen.tables.table import Record

GROUP_FIELDS = {
    "pattern": TEXT, "lines": None, "gage": LENGTH, "rows": None, "pitch": LENGTH,
    "stagger": LENGTH, "count": None, "diameter": LENGTH, "start_angle": "deg",
    "gages": TEXT, "pitches": TEXT, "xy": TEXT, "units": TEXT,
}  # fmt: skip


def identified(fields: Record) -> Record:
    """A group's fields with their defaults. Those that it needs and lacks are refused."""
    fields = {**fields, "pattern": choose(fields.get("pattern", "grid"), PATTERNS, "pattern")}
    for name in {"lines", "rows", "count"}.intersection(fields):
        fields[name] = whole(fields[name], name)
    needed = {"circle": ["count", "diameter"], "custom": ["xy"]}.get(
        fields["pattern"], ["lines", "rows"]
    )
    if "lines" in needed and not fields.get("gage"):
        fields.setdefault("lines", 1)
    for count, space, unequal in ("lines", "gage", "gages"), ("rows", "pitch", "pitches"):
        if fields.get(count) == 1:
            fields.setdefault(space, 0.0)
        elif count in needed and unequal not in fields:
            needed.append(space)
    for name in needed:
        if name not in fields:
            what = f"number of {name}" if name in ("lines", "rows") else name
            raise MissingError(f"no {what} is given.", name)
    if fields.get("lines") == 1:
        fields["gage"] = 0.0
    return fields


def bolt_of(fields: Record) -> tuple[Bolt, str]:
    """The bolt that these fields name, and the design method."""
    if "bolt" not in fields:
        raise InputError("no bolt is named.")
    bolt = read_label(fields["bolt"], fields["units"])
    if bolt.grade or bolt.ply:
        return bolt, choose(fields.get("design", ""), DESIGNS, "design method")
    return bolt, ""


def bolt_keys(label: str, units: str) -> Record:
    """Gives the keys of a config that make the bolt of this label: "bolts.grade" and so on."""
    bolt = read_label(label, units)
    keys = {name: getattr(bolt, name) for name in BoltSection.model_fields if name != "ply"}
    for number, ply in enumerate(bolt.plies, 1):
        ply_keys = {
            name: getattr(ply, name) for name in ("thickness", "fu", "edge", "side", "outer")
        }
        ply_keys |= {f"edges.{side}": size for side, size in (ply.edges or {}).items()}
        keys |= {f"ply.{number}.{name}": value for name, value in ply_keys.items()}
    return {f"bolts.{name}": value for name, value in keys.items()}


def sizes_in(text: str, units: str = "") -> Record:
    """Reads a field such as "lev=1.25 leh=1.5"."""
    return {name: float(size) for name, size in (pair.split("=") for pair in text.split())}


def is_a_group(fields: Record) -> bool:
    return "xy" in fields or Pattern.from_columns(fields).is_group


def states_of(letters: Mapping[str, str]) -> dict[str, str]:
    """Gives the limit state that each letter stands for. Format 1 marked tearout with o."""
    return {letter: state for state, letter in letters.items()} | {"o": "tearout"}


def words_of_format_1(about: Record) -> Format1:
    """Gives the words that format 1 printed around any block of bolt patterns."""
    length, heading = UNITS[about["units"]].length, []
    labels = (
        f"{SYMBOLS[key]} = {about[key]:g} {length}" for key in ("pitch", "diameter") if key in about
    )
    if "angle" in about:
        heading.append(f", angle {about['angle']:g}°")
    if "design" in about:
        heading.append(f", {about['design']}")
    if "bolt" in about:
        heading.append(f"Bolts: {about['bolt']}\n")
    if about.get("lines") == 1:
        heading.append("\n1 line")
    elif "gage" in about:
        heading.append(f"\n{about['lines']} lines, gage {about['gage']:g} {length}")
    return Format1(next(labels, ""), set(), heading)
