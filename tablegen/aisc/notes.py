"""What the reader of any result must be told about the methods."""

from typing import Any

from tablegen.aisc.bolt_clauses import LONGEST_AVERAGED_ARM
from tablegen.aisc.bolts import Bolt
from tablegen.model.pattern import LEAST

METHOD_NAMES = {"ic": "Instantaneous center", "elastic": "Elastic", "plastic": "Plastic"}
NOT_AISC = "Not issued or endorsed by AISC. The engineer of record answers for the design."
PLASTIC_LIMIT = (
    "The plastic method needs full ductility (no fatigue, impact or brittle cold), "
    "and is not the Manual's method."
)
CONCENTRIC = (
    "A concentric load gets the method's limit, 0.9815 times the number of bolts; "
    "design practice takes the full number there."
)
ORIENTATION_NOTES = {
    LEAST: "each value is the least of the load on either side, leaning either way",
    "right-inward": "the values hold only for a load on the right, leaning toward the group",
    "right-outward": "the values hold only for a load on the right, leaning away from the group",
    "left-inward": "the values hold only for a load on the left, leaning toward the group",
    "left-outward": "the values hold only for a load on the left, leaning away from the group",
}
LOAD_NOTE = "The load acts {} from the centroid, measured horizontally, at the angle from vertical."
NEVER_CHECKED_OF_BOLTS = "the greatest spacing and edge distance (J3.6); fatigue"


def not_checked(names: Any) -> str:
    return f"Not checked: {'; '.join(names).removesuffix('.')}."


def gives_way(bolt: Bolt) -> str:
    """Gives the note that the average rule for tearout stops applying at a large eccentricity."""
    return (
        f"Beyond an arm of {LONGEST_AVERAGED_ARM[bolt.units]} {bolt.system.length} the end bolts "
        "push sideways, so there the average rule gives way to a check along each bolt's own force."
    )
