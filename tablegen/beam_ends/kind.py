"""What a kind of connection supplies, for the adapters in connection/, tables/ and schedule/."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from tablegen.beam_ends.joint import Joint
from tablegen.beam_ends.keys import EndKeys
from tablegen.beam_ends.wording import Wording
from tablegen.files.picture import Picture
from tablegen.model.load import Load


@dataclass(frozen=True, eq=False, kw_only=True)
class BeamEnd:
    key: str  # its section of a file, and the column of a CSV that holds its other keys
    noun: str  # by which its cells are counted
    keys: type[EndKeys]  # of a connection file
    swept_keys: type[EndKeys]  # of a config, but for its beams and bolts
    joint: type[Joint]
    wording: Callable[[Any], Wording[Any]]  # of a joint
    draw: Callable[[Any, Load], Picture]  # a joint, to scale
    sketch: Callable[[Any], Picture]  # a joint, for the head of a page that holds many
    typical_detail: Callable[[Any], Picture]  # that sketch with its weld symbols
    columns: tuple[str, ...]  # of its CSV
    dimensions: tuple[str, ...]  # those of them that are keys
    implied: tuple[str, ...] = ()  # those that follow from the keys: attributes of a joint
    letters: Mapping[str, str]  # by limit state, for a page
    method: tuple[str, str]  # its topic and its paragraph among a book's assumptions
