"""The kinds of whole connection. To add one, write its folder and list it here."""

from tablegen.beam_ends.bracket_plates.kind import BRACKET_PLATE
from tablegen.beam_ends.clips.kind import CLIP
from tablegen.beam_ends.tabs.kind import TAB

BEAM_ENDS = (TAB, CLIP)
WHOLE_KINDS = (*BEAM_ENDS, BRACKET_PLATE)
