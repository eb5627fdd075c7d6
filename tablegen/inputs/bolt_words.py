"""A bolt group and its bolt, as rows of a report's inputs."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from tablegen.aisc.bolts import Bolt
from tablegen.files.wording import as_drawn, many
from tablegen.model.group import BoltGroup
from tablegen.model.units import Units


def pattern_in_words(group: BoltGroup, units: Units) -> str:
    lines, rows = (np.unique(column.round(7)) for column in group.offsets.T)
    if len(lines) * len(rows) != len(group):
        return f"{len(group)} bolts, as drawn"
    words = [f"{many(len(lines), 'line')} of {len(rows)}"]
    for name, places in ("gage", lines), ("pitch", rows):
        if len(spaces := np.unique(np.diff(places).round(6))) == 1:
            words.append(f"{name} {as_drawn(float(spaces[0]), units.length)}")
    return ", ".join(words)


def bolt_rows(bolt: Bolt) -> Iterator[tuple[str, str]]:
    bare = replace(bolt, ply=None, tearout="least", deformation_matters=True)
    holes = ", standard holes" if bolt.hole == "standard" and bolt.diameter else ""
    yield "Bolt", bare.label + holes


def ply_rows(bolt: Bolt) -> Iterator[tuple[str, str]]:
    units = bolt.system
    for ply, name in zip(bolt.plies, bolt.ply_names, strict=True):
        words = [f"{as_drawn(ply.thickness, units.length)} thick", f"Fu {ply.fu:g} {units.stress}"]
        words += [f"{edge} {as_drawn(size, units.length)}" for edge, size in ply.distances.items()]
        yield name[0].upper() + name[1:], ", ".join(words)
    if bolt.ply:
        yield (
            "Tearout rule",
            bolt.tearout + ("" if bolt.deformation_matters else "; holes may deform"),
        )
