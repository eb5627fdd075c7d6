"""A bolt group and its bolt, in the words of a report or a table."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from tablegen.aisc.bolts import Bolt
from tablegen.model.group import BoltGroup
from tablegen.model.units import Units
from tablegen.model.wording import as_drawn, many, sentence


def pattern_in_words(group: BoltGroup, units: Units) -> str:
    lines, rows = (np.unique(column.round(7)) for column in group.offsets.T)
    if len(lines) * len(rows) != len(group):
        return f"{len(group)} bolts, as drawn"
    words = [f"{many(len(lines), 'line')} of {len(rows)}"]
    for name, places in ("gage", lines), ("pitch", rows):
        if len(spaces := np.unique(np.diff(places).round(6))) == 1:
            words.append(f"{name} {as_drawn(float(spaces[0]), units.length)}")
    return ", ".join(words)


def bolt_alone(bolt: Bolt) -> str:
    """Names a bolt with its holes and its joint, and without its plies."""
    return replace(bolt, ply=None, tearout="least", deformation_matters=True).label


def bolt_rows(bolt: Bolt) -> Iterator[tuple[str, str]]:
    holes = ", standard holes" if bolt.hole == "standard" and bolt.diameter else ""
    yield "Bolt", bolt_alone(bolt) + holes


def plies_in_words(bolt: Bolt) -> Iterator[tuple[str, str]]:
    """Gives each ply's name, with its thickness, its steel, its side and its edges."""
    units = bolt.system
    for ply, name in zip(bolt.plies, bolt.ply_names, strict=True):
        words = [f"{as_drawn(ply.thickness, units.length)} thick", f"Fu {ply.fu:g} {units.stress}"]
        words += [f"{ply.side} side"] if ply.side else []
        words += ["an outer ply"] if ply.outer else []
        words += [f"{edge} {as_drawn(size, units.length)}" for edge, size in ply.distances.items()]
        yield name[0].upper() + name[1:], ", ".join(words)


def ply_rows(bolt: Bolt) -> Iterator[tuple[str, str]]:
    yield from plies_in_words(bolt)
    if bolt.ply:
        deforming = "" if bolt.deformation_matters else "; holes may deform"
        yield "Tearout rule", bolt.tearout + deforming


def bolt_lines(bolt: Bolt) -> Iterator[str]:
    """Describes a bolt and its plies for the head of a table, a sentence to a line."""
    for name, words in ("Bolts", next(bolt_rows(bolt))[1]), *plies_in_words(bolt):
        yield sentence(f"{name}: {words}")
    if not bolt.deformation_matters:
        yield "The holes may deform at service loads."


def the_slots(bolt: Bolt, vertical_load: bool) -> Iterator[str]:
    if bolt.slots:
        yield f"The slots are {bolt.slots}."
    elif bolt.slots_under_gravity and vertical_load:
        yield f"The slots are taken as {bolt.slots_under_gravity}, since the load is vertical."
    elif "slot" in bolt.hole:
        yield "The slots' direction is not given, so each is taken as a circle of its length."
