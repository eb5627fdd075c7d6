"""The table of checks and the worked lines, for the terminal and the JSON."""

from typing import Any

from tablegen.aisc.calculation import Stated
from tablegen.connection.connection import Worked
from tablegen.files.listing import Listing, num
from tablegen.model.solution import AT_CAPACITY


def check_records(worked: Worked | None) -> list[dict[str, Any]]:
    """Describes each limit state under the load that governs."""
    if worked is None:
        return []
    records, governing = [], int(worked.rating.governing[0])
    for place, (limit, ratio, demand, strength) in enumerate(worked.rating.checks):
        is_stated = isinstance(demand, Stated) and isinstance(strength, Stated)
        records.append(
            limit._asdict()
            | {
                "ratio": float(ratio),
                "demand": demand.line.value if is_stated else None,
                "strength": strength.line.value if is_stated else None,
                "unit": demand.line.unit if is_stated else None,
                "governs": place == governing,
            }
        )
    return records


def check_table(worked: Worked, title: str, is_ok: bool) -> Listing:
    """Lists the limit states. None is called OK unless the connection is."""
    rows = []
    for check in check_records(worked):
        sizes = [
            "-" if check[key] is None else f"{_figures(check[key])} {check['unit']}"
            for key in ("demand", "strength")
        ]
        word = "FAILS" if check["ratio"] > AT_CAPACITY else "OK" if is_ok else "Passes"
        name = check["name"][0].upper() + check["name"][1:]
        result = f"{word}, governs" if check["governs"] else word
        rows.append((name, check["part"], check["clause"], *sizes, num(check["ratio"]), result))
    return Listing(
        title, rows, ("Limit state", "Part", "Clause", "Demand", "Strength", "Ratio", "")
    )


def _figures(value: float) -> str:
    return num(value, 2 if value < 100 else 1)


def line_records(worked: Worked | None) -> list[dict[str, Any]]:
    """Describes each line of the calculation, with the reasons for the branches that led to it."""
    records = []
    for title, entries in worked.sections if worked else []:
        reasons = list[str]()
        for entry in entries:
            if isinstance(entry, str):
                reasons.append(entry)
                continue
            keys = "symbol", "formula", "numbers", "value", "unit", "clause", "equation", "meaning"
            record = {key: getattr(entry, key) for key in keys}
            records.append(record | {"section": title, "reason": " ".join(reasons) or None})
            reasons.clear()
    return records
