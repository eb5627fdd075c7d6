"""Writes the index of clauses: `python docs/clauses.py > docs/clauses.md`."""

import importlib
import pkgutil
import re
from collections import defaultdict

import tablegen.aisc
from tablegen.aisc.clause import Label

HEAD = """# Index of clauses

Each rule that a calculation prints, by its place in AISC 360-22 or in the Steel Construction
Manual, 16th edition. [Validation](validation.md) says how far each was confirmed.
`python docs/clauses.py` writes this page from the code.

| Clause | Rules |
|---|---|
"""


def in_order(number: str) -> list[object]:
    """Puts the Specification before the Manual, and J3.9 before J3.10."""
    parts = re.split(r"(\d+)", number.removeprefix("Table "))
    return [number.startswith("Manual"), *(int(one) if one.isdigit() else one for one in parts)]


def index() -> str:
    rules = defaultdict(dict)
    for module in pkgutil.iter_modules(tablegen.aisc.__path__, "tablegen.aisc."):
        for rule in vars(importlib.import_module(module.name)).values():
            if isinstance(label := getattr(rule, "label", None), Label):
                number, title, equation = label
                rules[number][f"{title} (Eq. {equation})" if equation else title] = None
    rows = (
        f"| {number} | {'; '.join(rules[number])} |\n" for number in sorted(rules, key=in_order)
    )
    return HEAD + "".join(rows)


if __name__ == "__main__":
    print(index(), end="")
