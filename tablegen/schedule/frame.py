"""`tg.select`: a selection as a DataFrame."""

from collections.abc import Mapping, Sequence
from os import PathLike, fspath
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from tablegen.files.toml import Source
from tablegen.inputs.layouts.keys import read_flags
from tablegen.model.errors import warn
from tablegen.schedule.selection import Selection, proposal_for
from tablegen.tables.config import read_config

if TYPE_CHECKING:
    import pandas as pd


def select(
    config: Source,
    schedule: str | PathLike[str],
    *,
    sheet: str | None = None,
    ex: float | str | None = None,
    columns: Mapping[str, str | Sequence[str]] | None = None,
    ignore: str | Sequence[str] | None = None,
    combinations: Mapping[str, Mapping[str, float]] | None = None,
    design: str | None = None,
    layout: str | PathLike[str] | None = None,
    members: str | PathLike[str] | None = None,
) -> "pd.DataFrame":
    """Gives a row for each mark of a schedule, with the lightest connection that a config offers.

    Where nothing carries the loads, the connection is missing, and `reason` says why. The keywords
    are those of a config's [schedule], and add to them.
    """
    import pandas as pd

    read = read_config(config)
    given = {"ex": ex, "columns": columns, "ignore": ignore, "combinations": combinations}
    files = {"layout": layout and fspath(layout), "members": members and fspath(members)}
    flags = read_flags(read.units, "select", sheet=sheet, **given, **files)
    selection = Selection(read, proposal_for(read, Path(schedule), flags), design)
    warn([*selection.verdict.warnings, *selection.schedule.notes])
    marks = [mark | {"warnings": " ".join(mark["warnings"])} for mark in selection.marks()]
    frame: dict[str, Any] = {key: [mark[key] for mark in marks] for key in marks[0]}
    for key in "bolts", "lines", "rows":  # astype would change the warning filters for a moment
        counts = np.array(frame[key], float)
        frame[key] = pd.arrays.IntegerArray(np.nan_to_num(counts).astype(int), np.isnan(counts))
    numbers = {
        key: np.array(frame[key], float) for key in ("utilization", "thickness", "weld", "span")
    }
    chosen = pd.DataFrame(frame | numbers)
    chosen.attrs["notes"] = selection.notes
    return chosen
