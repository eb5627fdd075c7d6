"""What a kind of connection at a beam's end supplies, for `select` and typical schedules too."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from tablegen.beam_ends.joint import Joint
from tablegen.beam_ends.whole import WholeKind
from tablegen.beam_ends.wording import Wording
from tablegen.files.picture import Picture


@dataclass(frozen=True, eq=False, kw_only=True)
class BeamEnd(WholeKind):
    joint: type[Joint]
    wording: type[Wording[Any]]
    typical_detail: Callable[[Any], Picture]  # its sketch, with its weld symbols
