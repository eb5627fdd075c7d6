"""Reads the cells of a table of connections back from a file, through the keys of their kind."""

from contextlib import suppress
from functools import lru_cache, partial
from typing import Any

import numpy as np

from tablegen.aisc.beams import Beam
from tablegen.aisc.bolts import Bolt
from tablegen.aisc.design import DESIGNS
from tablegen.aisc.labels import read_label
from tablegen.beam_ends.keys import BeamSection
from tablegen.beam_ends.whole import WholeJoint, WholeKind
from tablegen.files.toml import Document
from tablegen.inputs.whole_connections import Grid, as_rated, grid_of
from tablegen.model.errors import InputError, choose
from tablegen.model.numbers import Array, positive, six_figures, whole
from tablegen.model.units import UNITS
from tablegen.tables.kind import LENGTH, TEXT, Meaning, Quantity, Reading
from tablegen.tables.kinds.beam_ends.table import SHORT, rate_cell
from tablegen.tables.kinds.groups.reading import bolt_keys
from tablegen.tables.table import Record

COUNTS = ("count", "lines", "rows")


def keys_in(text: str, units: str = "") -> Record:
    """Reads a field such as "lev=1.25 support.girder=W24x68"."""
    pairs = (pair.split("=") for pair in text.split())
    return {name: value if value[0].isalpha() else float(value) for name, value in pairs}


def nested_keys(keys: Record) -> Record:
    """Gives keys such as "cope.depth" as a file has them."""
    if "support.faces" in keys:
        keys["support.both_faces"] = keys.pop("support.faces") == 2
    if "cope.standard" in keys:
        keys["cope.standard"] = True
    nested: Record = {}
    for name, value in keys.items():
        *sections, last = name.split(".")
        inner = nested
        for section in sections:
            inner = inner.setdefault(section, {})
        inner[last] = value
    return nested


@lru_cache(maxsize=4096)
def _detail(
    kind: WholeKind, units: str, label: str | None, keys: str, *sizes: Any
) -> tuple[Any, Bolt | None]:
    fields = {name: size for name, size in zip(kind.dimensions, sizes, strict=True) if size}
    rows, pitch, lines, gage = (fields.pop(name, None) for name in Grid._fields)
    grid = bolt = None
    if label:
        grid = grid_of(
            whole(rows, "rows"), positive(pitch, "pitch"), lines and whole(lines, "lines"), gage
        )
        bolt = as_rated(read_label(label, units))
    fields |= {"cope": "none"} if kind.place == "beam" else {}
    section = Document(kind.key, fields | nested_keys(keys_in(keys))).validate(kind.keys, units)
    return section.detail(grid, UNITS[units]), bolt


@lru_cache(maxsize=4096)
def _beam(name: str, sizes: str, units: str) -> Beam:
    return (
        Document("beam", {"name": name} | keys_in(sizes))
        .validate(BeamSection, units)
        .beam(UNITS[units])
    )


def joint_of(kind: WholeKind, fields: Record, e: float | None = None) -> Any:
    """Gives the joint of a cell. A bracket plate with no `e` has its load close to the column."""
    try:
        units, sizes = fields["units"], map(fields.get, kind.dimensions)
        detail, bolt = _detail(kind, units, fields.get("bolt"), fields[kind.key], *sizes)
        place: Beam | float = positive(detail.thickness if e is None else e, "e")
        if kind.place == "beam":
            place = _beam(fields["beam"], fields.get("beam_sizes", ""), units)
    except InputError:
        raise
    except (LookupError, TypeError, ValueError, AttributeError):
        raise InputError(f"the {kind.noun} is not described as tablegen describes one.") from None
    return kind.joint(detail, bolt, place, choose(fields.get("design"), DESIGNS, "design method"))


def reading_of(kind: WholeKind) -> Reading:
    is_on_beams = kind.place == "beam"

    def recompute(meaning: Meaning, down: Array, angle: Array) -> tuple[Any, Any]:
        cells = []
        for e in [None] if is_on_beams else down.tolist():
            joint: WholeJoint = joint_of(kind, meaning.fields, e)
            joint.refuse_impossible()
            cells.append(rate_cell(joint))
        states = np.array([cell.limit_state for cell in cells], object)
        return np.nan_to_num([cell.strength for cell in cells]), states

    def is_filled(fields: Record) -> bool:
        """Whether a build gives this cell a value. One that cannot be read is taken to have one."""
        with suppress(InputError):
            return bool(rate_cell(joint_of(kind, fields)).strength > 0)
        return True

    def is_withheld(fields: Record) -> bool:
        """Whether a page leaves this cell out, since the connection is too short for its beam."""
        with suppress(InputError):
            return bool(joint_of(kind, fields).shallow_of)
        return False

    def implied(name: str, fields: Record) -> str:
        value = getattr(joint_of(kind, fields), name)
        return value if isinstance(value, str) else six_figures(value)

    dimensions = {name: None if name in COUNTS else LENGTH for name in kind.dimensions}
    texts = dict.fromkeys(("bolt", "design", kind.key, "beam_sizes", "units"), TEXT)
    fields = {"beam": TEXT} | dimensions | texts
    return Reading(
        mark=kind.key,
        fields={name: of for name, of in fields.items() if name in kind.columns},
        axes={} if is_on_beams else {"e": LENGTH},
        named_rows="beam" if is_on_beams else "",
        quantities={
            "strength": Quantity(per_group=is_on_beams, is_a_strength=True, has_state=True)
        },
        identify=Meaning,
        recompute=recompute,
        has=lambda fields, quantity: is_filled(fields),
        is_filled=is_filled,
        is_withheld=is_withheld,
        of_a_row=("beam_sizes",),
        unpacked={"bolt": bolt_keys, kind.key: keys_in},
        blanks=(SHORT, *([kind.joint.FLAW.word] if kind.joint.FLAW else ())),
        implied={name: partial(implied, name) for name in kind.implied},
        states={letter: state for state, letter in kind.letters.items()},
    )
