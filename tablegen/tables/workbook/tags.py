"""The tags by which a workbook that we built is read again.

Beside each block's header, in a hidden column, is a tag that says what the block holds:
"tablegen 1 " and a JSON object. It moves with the block when rows, columns or sheets are changed.
"""

import json
from typing import Any

TAG = "tablegen 1 "
ONE_BOLT = "One bolt"  # labels the row of a strength block that holds one bolt's strength


def tag(quantity: str, across: str, rows: int, about: dict[str, Any]) -> str:
    return TAG + json.dumps({"quantity": quantity, "across": across, "rows": rows, "about": about})
