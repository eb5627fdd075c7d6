"""Reads the lines of a typical schedule back from a file."""

from contextlib import suppress
from itertools import zip_longest
from typing import Any

import numpy as np

from tablegen.beam_ends.kinds import BEAM_ENDS
from tablegen.beam_ends.wording import Wording
from tablegen.model.errors import InputError, choose
from tablegen.model.numbers import Array, six_figures
from tablegen.tables.kind import LENGTH, TEXT, Meaning, Quantity, Reading
from tablegen.tables.kinds.beam_ends.reading import COUNTS, joint_of, keys_in
from tablegen.tables.kinds.groups.reading import bolt_keys
from tablegen.tables.kinds.typical.lines import Line, names_of
from tablegen.tables.kinds.typical.table import OF_A_LINE
from tablegen.tables.table import Record

KINDS = {kind.key: kind for kind in BEAM_ENDS}
DIMENSIONS = list(dict.fromkeys(name for kind in BEAM_ENDS for name in kind.dimensions))


def _line(fields: Record) -> Line:
    kind = KINDS[choose(fields.get("kind"), KINDS, "kind of connection")]
    names, sizes = (fields.get(key, "").split("|") for key in ("beams", "beam_sizes"))
    shared = fields | {kind.key: fields.get("detail")}
    named_sizes = zip_longest(names, sizes, fillvalue="")
    return Line(
        tuple(
            joint_of(kind, shared | {"beam": name, "beam_sizes": beam_sizes})
            for name, beam_sizes in named_sizes
        )
    )


def _words(fields: Record) -> Wording[Any]:
    joint = _line(fields).joints[0]
    return KINDS[fields["kind"].strip().lower()].wording(joint)


def _recompute(meaning: Meaning, down: Array, angle: Array) -> tuple[Any, Any]:
    line = _line(meaning.fields)
    line.joints[0].refuse_impossible()
    cell = line.least.cell
    return np.nan_to_num(cell.strength), cell.limit_state


def _is_filled(fields: Record) -> bool:
    with suppress(InputError):
        return bool(_line(fields).served)
    return True


READING = Reading(
    mark="beams",
    fields={
        **dict.fromkeys(("mark", "beams", "kind"), TEXT),
        **{name: None if name in COUNTS else LENGTH for name in DIMENSIONS},
        **dict.fromkeys(("bolt", "design", "detail", "beam_sizes", "units"), TEXT),
    },
    axes={},
    named_rows="mark",
    quantities={"strength": Quantity(per_group=True, is_a_strength=True, has_state=True)},
    identify=Meaning,
    recompute=_recompute,
    has=lambda fields, quantity: _is_filled(fields),
    is_filled=_is_filled,
    of_a_row=("beams", "beam_sizes", *OF_A_LINE),
    changes_by_row=True,
    unpacked={"bolt": bolt_keys, "detail": keys_in},
    implied={
        "governing_beam": lambda fields: _line(fields).governing_beam,
        "piece": lambda fields: _words(fields).piece(),
        "weld": lambda fields: (
            six_figures(weld) if (weld := _words(fields).chosen()["weld"]) else ""
        ),
        "excepted": lambda fields: names_of(_line(fields).excepted),
    },
)
