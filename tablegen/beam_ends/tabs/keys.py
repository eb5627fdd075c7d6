"""The keys that describe a shear tab, in configs and in connection files."""

from tablegen.aisc import tabs
from tablegen.beam_ends.keys import EndKeys
from tablegen.beam_ends.tabs.detail import Tab
from tablegen.inputs import fields as f
from tablegen.inputs.patterns import LABELS
from tablegen.inputs.whole_connections import Grid
from tablegen.model.errors import FieldError
from tablegen.model.units import Units

A = "Weld to bolts, a", "To the first line; not from a flange's tip."


class TabKeys(EndKeys):
    """The keys of a tab that are never swept."""

    LABEL = "Shear tab"
    NOT_TAKEN = (*EndKeys.NOT_TAKEN, "bolts.pretensioned", "support.far", "cope.top_angle")

    lev: f.Size = f.needed("Vertical edge, lev", "The plate's, not the beam's.")
    leh: f.Size = f.needed("Horizontal edge, leh", "The plate's, not the beam's.")
    weld: f.Size | None = f.optional("Weld size", "On each face; 5/8 of the plate if empty.")


class OneTab(TabKeys):
    thickness: f.Size = f.needed("Plate thickness", "It sets the size of the weld.")
    a: f.Size = f.needed(*A)

    def detail(self, grid: Grid | None, units: Units) -> Tab:
        if grid is None:
            raise FieldError("a tab needs `bolts`. Add them.", "bolts")
        shared = self.shared(units)
        if self.setback is None and self.a > tabs.CONVENTIONAL_A * units.inch * (1 + 1e-9):
            raise FieldError(
                "a tab with a over 3-1/2 in. needs `setback`, from the weld to the beam's end. "
                "Add it.",
                "setback",
            )
        shared["given_weld"] = self.weld
        return Tab(**self.given(("thickness", "a", "lev", "leh")), **grid._asdict(), **shared)


class SweptTabs(TabKeys):
    rows: f.SweptCounts = f.needed(*LABELS["rows"])
    pitch: f.Size = f.needed(*LABELS["pitch"])
    lines: f.Count | None = f.optional(*LABELS["lines"])
    gage: f.Size | None = f.optional(*LABELS["gage"])
    a: f.SweptSizes = f.needed(*A)
    thickness: f.SweptSizes = f.needed("Plate thickness", "Each gets a block on the page.")
