"""What the reader of any result must be told about the methods."""

from typing import Any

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


def not_checked(names: Any) -> str:
    return f"Not checked: {'; '.join(names)}."
