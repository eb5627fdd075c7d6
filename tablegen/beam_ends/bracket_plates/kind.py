"""Registers the bracket plate as a kind of whole connection."""

from tablegen.beam_ends.bracket_plates.drawing import draw_plate, plate_sketch
from tablegen.beam_ends.bracket_plates.joint import PlateJoint
from tablegen.beam_ends.bracket_plates.keys import OnePlate, SweptPlates
from tablegen.beam_ends.bracket_plates.wording import METHOD, PlateWording
from tablegen.beam_ends.whole import WholeKind

COLUMNS = (
    "table rows e thickness design strength limit_state depth lines gage pitch bolt units "
    "bracket_plate note"
)
LETTERS = {
    "bolt shear": "v", "bolt slip": "s", "bolt bearing": "b", "bolt tearout": "t",
    "weld rupture": "w", "base metal": "p", "shear yielding": "y", "shear rupture": "r",
    "flexural yielding": "m", "flexural rupture": "f", "buckling": "q",
}  # fmt: skip

BRACKET_PLATE = WholeKind(
    key="bracket_plate",
    noun="bracket plate",
    place="e",
    keys=OnePlate,
    swept_keys=SweptPlates,
    joint=PlateJoint,
    wording=PlateWording,
    draw=draw_plate,
    sketch=plate_sketch,
    columns=tuple(COLUMNS.split()),
    dimensions=("rows", "depth", "thickness", "lines", "gage", "pitch"),
    letters=LETTERS,
    method=("Bracket plates", METHOD),
)
