"""Reading the cells of a table of tabs back from a file, and computing them again."""

from contextlib import suppress
from typing import Any

import numpy as np

from tablegen.aisc.beams import Beam, Steel, rolled_beam, steel_named
from tablegen.aisc.design import DESIGNS
from tablegen.aisc.labels import read_label
from tablegen.aisc.tabs import Cope, Tab, TabSupport
from tablegen.beam_ends.tabs.joint import TabJoint, for_a_tab, refuse_impossible
from tablegen.beam_ends.tabs.plate import is_ductile
from tablegen.model.errors import InputError, choose
from tablegen.model.numbers import Array, positive, six_figures, whole
from tablegen.model.units import UNITS
from tablegen.tables.jobs import LENGTH, TEXT, Meaning, Quantity, Reading
from tablegen.tables.kinds.beam_ends.pages import LETTERS, SHORT, THICK
from tablegen.tables.kinds.beam_ends.table import rate_cell
from tablegen.tables.kinds.groups.reading import bolt_keys, sizes_in
from tablegen.tables.table import Record

FIELDS = {
    "beam": TEXT, "lines": None, "gage": LENGTH, "rows": None, "pitch": LENGTH, "a": LENGTH,
    "thickness": LENGTH, "bolt": TEXT, "design": TEXT, "tab": TEXT, "beam_sizes": TEXT,
    "units": TEXT,
}  # fmt: skip


def _sizes(text: str) -> dict[str, float]:
    return {name: positive(size, name) for name, size in sizes_in(text).items()}


def _joint(fields: Record) -> TabJoint:
    try:
        units = UNITS[fields["units"]]
        own = _sizes(fields["tab"])
        of_the_beam = _sizes(fields.get("beam_sizes", ""))
        steel = (
            Steel(of_the_beam.pop("fy"), of_the_beam.pop("fu"))
            if "fy" in of_the_beam
            else steel_named("A992", units)
        )
        beam = (
            Beam(fields["beam"], steel=steel, is_rolled=False, **of_the_beam)
            if of_the_beam
            else rolled_beam(fields["beam"], units, steel)
        )
        cope = held = None
        if "cope.depth" in own:
            cope = Cope(*(own[f"cope.{key}"] for key in Cope._fields))
        if "support.fu" in own:
            held = TabSupport(
                own["support.thickness"], own["support.fu"], own["support.faces"] == 2
            )
        sizes: dict[str, Any] = {
            key: positive(fields[key], key) for key in ("pitch", "a", "thickness")
        }
        sizes |= {key: whole(fields[key], key) for key in ("lines", "rows")} | {
            "gage": fields["gage"]
        }
        sizes |= {key: own[key] for key in ("lev", "leh", "setback")}
        tab = Tab(steel=Steel(own["fy"], own["fu"]), cope=cope, support=held, **sizes)
        bolt = for_a_tab(read_label(fields["bolt"], units.name))
    except InputError:
        raise
    except (KeyError, TypeError, ValueError):
        raise InputError("the tab is not described as tablegen describes one.") from None
    refuse_impossible(tab, bolt)
    return TabJoint(tab, bolt, beam, choose(fields.get("design"), DESIGNS, "design method"))


def recompute(meaning: Meaning, down: Array, angle: Array) -> tuple[Any, Any]:
    cell = rate_cell(_joint(meaning.fields))
    return np.nan_to_num(cell.strength), cell.limit_state


def is_filled(fields: Record) -> bool:
    """Whether a build gives this cell a value. One that cannot be read is taken to have had one."""
    with suppress(InputError):
        joint = _joint(fields)
        return not joint.misfit and is_ductile(joint)
    return True


def is_withheld(fields: Record) -> bool:
    """Whether a page leaves this cell's strength out, since the plate is too short for its beam."""
    with suppress(InputError):
        return _joint(fields).is_shallow
    return False


READING = Reading(
    mark="tab",
    fields=FIELDS,
    axes={},
    named_rows="beam",
    quantities={"strength": Quantity(per_group=True, is_a_strength=True, has_state=True)},
    identify=Meaning,
    recompute=recompute,
    has=lambda fields, quantity: is_filled(fields),
    is_filled=is_filled,
    is_withheld=is_withheld,
    of_a_row=("beam_sizes",),
    unpacked={"bolt": bolt_keys, "tab": sizes_in},
    blanks=(SHORT, THICK),
    implied={
        "configuration": lambda fields: _joint(fields).configuration,
        "weld": lambda fields: six_figures(_joint(fields).weld),
    },
    states={letter: state for state, letter in LETTERS.items()},
)
