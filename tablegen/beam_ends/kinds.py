"""The kinds of connection at a beam's end. To add one, write its folder and list it here."""

from tablegen.beam_ends.clips.kind import CLIP
from tablegen.beam_ends.tabs.kind import TAB

BEAM_ENDS = (TAB, CLIP)
