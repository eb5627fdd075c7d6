"""How a message spells what would settle a doubt about a schedule."""

from typing import NamedTuple


class Advice(NamedTuple):
    """The ways to give a column a role, to ignore one, to choose a sheet and to give an ex."""

    column_form: str
    ignore_form: str
    sheet: str
    ex: str

    def column(self, role: str, heading: str) -> str:
        key = role.replace(" ", "_")
        return self.column_form.format(role=role, key=key, heading=heading)

    def ignore(self, name: str) -> str:
        return self.ignore_form.format(name=name)


# `select` takes flags. `solve` has none of them, and takes keys in the [[load]] that names a file.
FLAGS = Advice(
    '--column "{role}={heading}"', '--ignore "{name}"', "--sheet", "--ex, or ex in [schedule]"
)
KEYS = Advice(
    '`columns = {{ {key} = "{heading}" }}`',
    '`ignore = ["{name}"]`',
    "`sheet`",
    "`ex` beside `file`",
)
