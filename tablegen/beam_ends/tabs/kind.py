"""Registers the shear tab as a kind of beam connection."""

from tablegen.beam_ends.kind import BeamEnd
from tablegen.beam_ends.tabs.drawing import draw_tab, tab_sketch, typical_tab
from tablegen.beam_ends.tabs.keys import OneTab, SweptTabs
from tablegen.beam_ends.tabs.rate import RatedTab
from tablegen.beam_ends.tabs.wording import METHOD, TabWording
from tablegen.beam_ends.web import LETTERS as OF_THE_BEAM

COLUMNS = (
    "table beam lines rows a thickness bolt design configuration weld strength limit_state units "
    "gage pitch tab beam_sizes note"
)
LETTERS = {
    "bolt shear": "v", "bolt slip": "s", "bolt bearing": "b", "bolt tearout": "t",
    "shear yielding": "y", "shear rupture": "r", "block shear": "k",
    "flexure": "m", "flexural rupture": "f", "yielding interaction": "i",
    **OF_THE_BEAM, "support shear rupture": "p", "punching": "h",
}  # fmt: skip

TAB = BeamEnd(
    key="tab",
    noun="tab",
    keys=OneTab,
    swept_keys=SweptTabs,
    joint=RatedTab,
    wording=TabWording,
    draw=draw_tab,
    sketch=tab_sketch,
    typical_detail=typical_tab,
    columns=tuple(COLUMNS.split()),
    dimensions=("lines", "gage", "rows", "pitch", "a", "thickness"),
    implied=("configuration", "weld"),
    letters=LETTERS,
    method=("Shear tabs", METHOD),
)
