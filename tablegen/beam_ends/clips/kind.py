"""Registers framing angles as a kind of beam connection."""

from tablegen.beam_ends.clips import bolts, rate, welds
from tablegen.beam_ends.clips.drawing import clip_sketch, draw_clip, typical_clip
from tablegen.beam_ends.clips.keys import OneClip, SweptClips
from tablegen.beam_ends.clips.wording import METHOD, ClipWording
from tablegen.beam_ends.kind import BeamEnd
from tablegen.beam_ends.web import LETTERS as OF_THE_BEAM

COLUMNS = (
    "table beam count rows thickness bolt design strength limit_state units pitch length clip "
    "beam_sizes note"
)
LETTERS = {
    bolts.IN_THE_WEB: "v", bolts.IN_THE_SUPPORT: "s", welds.TO_THE_WEB: "a",
    welds.TO_THE_SUPPORT: "b", rate.SHEAR_YIELDS: "y", rate.SHEAR_RUPTURES: "r",
    rate.WEB_LEG_BLOCK: "k", rate.SUPPORT_LEG_BLOCK: "j", rate.LEG_YIELDS: "m",
    rate.LEG_RUPTURES: "f",
}  # fmt: skip

CLIP = BeamEnd(
    key="clip",
    noun="angle connection",
    keys=OneClip,
    swept_keys=SweptClips,
    joint=rate.RatedClip,
    wording=ClipWording,
    draw=draw_clip,
    sketch=clip_sketch,
    typical_detail=typical_clip,
    columns=tuple(COLUMNS.split()),
    dimensions=("count", "rows", "pitch", "length", "thickness"),
    letters={limit.name: letter for limit, letter in LETTERS.items()} | OF_THE_BEAM,
    method=("Framing angles", METHOD),
)
