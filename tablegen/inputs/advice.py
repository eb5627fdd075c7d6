"""The wording of a fix to a schedule: as a flag for `select`, or as a key for a [[load]]."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from tablegen.files.toml_writer import as_value


def combinations(cases: Iterable[str]) -> str:
    """Gives an example in the sheet's own names, which can be pasted."""
    names = list(filter(None, cases)) or ["Dead", "Live"]
    factors = {n: 1.2 if re.search(r"(?i)\b(dead|s?dl?|self)\b", n) else 1.6 for n in names[:6]}
    return f"`combinations`, such as {as_value({'U': factors})}"


class Advice(NamedTuple):
    """The ways to give a column a role, to ignore one, to give an ex, and to confirm a layout."""

    column_form: str
    ignore_form: str
    ex: str
    section: str  # where the keys for reading a schedule go
    confirm: str  # {names} stands for all that was not read
    design: str = ""  # how to say that a program's numbered cases are combinations

    def column(self, role: str, heading: str) -> str:
        key = role.replace(" ", "_")
        return self.column_form.format(role=role, key=key, heading=heading.replace('"', '\\"'))

    def unit(self, role: str, heading: str, unit: str) -> str:
        return f"Put its unit in its heading, or give {self.column(role, f'{heading} ({unit})')}"

    def ignore(self, name: str) -> str:
        return self.ignore_form.format(name=name.replace('"', '\\"'))


# `select` takes flags. `solve` has none of them, and takes keys in the [[load]] that names a file.
FLAGS = Advice(
    '--column "{role}={heading}"',
    '--ignore "{name}"',
    "--ex, or ex in [schedule]",
    "under [schedule] in the config",
    "If none of it matters, give --save-layout layout.toml, check that file, and from then on give "
    "--layout layout.toml.",
    "If they are combinations, say which kind: --design LRFD or --design ASD; or `design` under "
    "[schedule].",
)
KEYS = Advice(
    '`columns = {{ {key} = "{heading}" }}`',
    '`ignore = ["{name}"]`',
    "`ex` beside `file`",
    "beside `file`",
    "If none of it matters, give `ignore = {names}` beside `file`; or give there the `layout` "
    "that select saves.",
)
