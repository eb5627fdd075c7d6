"""Holes and edge distances: Tables J3.3 to J3.5, in the units of the bolt's own size."""

# A slot is transverse or parallel to the load. A plain "long-slot" may lie either way.
# Each kind is listed with those that a larger hole would be.
LARGER: dict[str, tuple[str, ...]] = {
    "standard": ("oversized", "short-slot-parallel", "long-slot"),
    "oversized": ("short-slot-parallel", "long-slot"),
    "short-slot-transverse": ("long-slot-transverse",),
    "short-slot-parallel": ("long-slot",),
    "long-slot": (),
    "long-slot-transverse": (),
    "long-slot-parallel": (),
}
KINDS = tuple(LARGER)
ON_DRAWINGS = {
    "STD": "standard", "OVS": "oversized", "SSLT": "short-slot-transverse",
    "SSLP": "short-slot-parallel", "LSLT": "long-slot-transverse", "LSLP": "long-slot-parallel",
}  # fmt: skip
FOR_BEARING = ("standard", "short-slot-transverse", "long-slot-transverse")  # J3.3
# What a transverse slot is to a load that it is not normal to.
TURNED = {"short-slot-transverse": "short-slot-parallel", "long-slot-transverse": "long-slot"}

SLOT_AXES = {"horizontal": (1, 0), "vertical": (0, 1)}
UNDER_A_VERTICAL_LOAD = {"transverse": "horizontal", "parallel": "vertical"}
# Table J3.3: what a standard hole, an oversized one and a short slot's length add to the diameter.
_CLEARANCES = {
    "1/2": (1 / 16, 1 / 8, 3 / 16), "5/8": (1 / 16, 3 / 16, 1 / 4), "3/4": (1 / 16, 3 / 16, 1 / 4),
    "7/8": (1 / 16, 3 / 16, 1 / 4), "1": (1 / 8, 1 / 4, 5 / 16),
    **dict.fromkeys(("1-1/8", "1-1/4", "1-3/8", "1-1/2"), (1 / 8, 5 / 16, 3 / 8)),
    "M12": (2, 4, 6), "M16": (2, 4, 6), "M20": (2, 4, 6), "M22": (2, 6, 8), "M24": (3, 6, 8),
    "M27": (3, 8, 10), "M30": (3, 8, 10), "M36": (3, 8, 10),
}  # fmt: skip
LONG_SLOT = 2.5  # diameters; the M27's is rounded down

# Table J3.4. A larger bolt needs 1.25 d.
_EDGES = {
    "1/2": 0.75, "5/8": 0.875, "3/4": 1, "7/8": 1.125, "1": 1.25, "1-1/8": 1.5, "1-1/4": 1.625,
    "M12": 18, "M16": 22, "M20": 26, "M22": 28, "M24": 30, "M27": 34, "M30": 38, "M36": 46,
}  # fmt: skip


def nominal(size: str, d: float, kind: str) -> float:
    """Gives the largest dimension of a hole, by Table J3.3."""
    if kind.startswith("long"):
        return 67 if size == "M27" else LONG_SLOT * d
    return d + _CLEARANCES[size][{"standard": 0, "oversized": 1}.get(kind, 2)]


def least_edge(size: str, d: float, kind: str) -> float:
    """Table J3.4, plus the increment of Table J3.5 for a slot that points at the edge."""
    oversized: float
    short: float
    if size.startswith("M"):
        oversized, short = 2 if d <= 22 else 3, 3 if d <= 24 else 5
    else:
        oversized = 1 / 16 if d < 1 else 1 / 8
        short = 1 / 8 if d <= 1 else 3 / 16
    increments = {"standard": 0, "oversized": oversized, "short": short, "long": 0.75 * d}
    return _EDGES.get(size, 1.25 * d) + increments[kind.split("-")[0]]
