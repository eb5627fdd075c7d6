"""How a schedule is laid out: as a user says, in flags or in [schedule], and as programs export."""

import tomllib
from collections.abc import Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import Annotated, Any

from pydantic import StrictBool

from tablegen.files.headings import heading
from tablegen.files.quantities import describe, number
from tablegen.files.sheet import Cell
from tablegen.files.toml import Document
from tablegen.inputs import fields as f
from tablegen.inputs.schedules.roles import LOADS, role_named
from tablegen.model.errors import InputError
from tablegen.model.units import Units

PROGRAMS = Path(__file__).with_name("programs.toml")


def _columns(value: Any, _: str) -> dict[str, tuple[str, ...]]:
    if not isinstance(value, Mapping):
        raise InputError(f'expected {{ shear = "a heading" }}, not {describe(value)}.')
    found = dict[str, tuple[str, ...]]()
    for name, titles in value.items():
        role = role_named(name)
        found[role] = (*found.get(role, ()), *map(f.text, f.as_list(titles)))
    return found


def _combinations(value: Any, _: str) -> dict[str, dict[str, float]]:
    if not isinstance(value, Mapping) or not all(
        isinstance(factors, Mapping) and factors for factors in value.values()
    ):
        raise InputError(
            'expected { "1.2D+1.6L" = { Dead = 1.2, Live = 1.6 } }, with the name in quotes.'
        )
    return {
        f.text(name): {f.text(case): number(factor) for case, factor in factors.items()}
        for name, factors in value.items()
    }


class ReadingKeys(f.Section):
    """The keys by which a user settles how a schedule is read."""

    sheet: f.Text | None = f.optional("Sheet", "Of that file, if it has several.")
    ex: f.Length | None = f.optional(
        "Eccentricity, ex", "From the centroid to the load, horizontally."
    )
    columns: Annotated[dict[str, tuple[str, ...]], f.reads(_columns, "table")] | None = f.optional(
        "Columns", 'Of that file, such as { shear = "R1" }.'
    )
    ignore: f.Texts | None = f.optional("Ignore", "Headings in that file, one to a line.")
    combinations: Annotated[dict[str, dict[str, float]], f.reads(_combinations, "table")] | None = (
        f.optional("Combinations", "Of that file's cases: { U = { Dead = 1.2, Live = 1.6 } }.")
    )


class ScheduleSection(ReadingKeys):
    """A layout: [schedule] in a config, or an entry of programs.toml."""

    program: f.Text | None = f.optional("Program", "That the schedule is from.")
    design: f.DesignName | None = f.optional(
        "Design method", "Of the loads, where the tables give both."
    )
    blanks_repeat: StrictBool = f.optional(
        "Blanks repeat", "A blank mark is that of the row above.", False
    )

    def with_flags(self, flags: ReadingKeys) -> "ScheduleSection":
        """Adds what a command says. A heading that it names is taken from any other use."""
        named = {title for titles in (flags.columns or {}).values() for title in titles}
        named |= set(flags.ignore or ())
        columns = {
            role: tuple(title for title in titles if title not in named)
            for role, titles in (self.columns or {}).items()
        }
        for role, titles in (flags.columns or {}).items():
            columns[role] = (*columns.get(role, ()), *titles) if role in LOADS else titles
        ignore = (*(one for one in self.ignore or () if one not in named), *(flags.ignore or ()))
        merged = {"columns": columns, "ignore": ignore}
        return self.model_copy(update=flags.given(("sheet", "ex", "combinations")) | merged)


class Program(ScheduleSection):
    """A program's export, which is known by the headings that it `needs`."""

    needs: f.Texts
    parts: f.Texts = ()  # headings of the cases that a total is made of
    story_line: f.Text | None = None  # these three are regular expressions for a title line
    design_line: f.Text | None = None
    combination_line: f.Text | None = None

    def fits(self, row: Sequence[Cell]) -> bool:
        names = {heading(cell).name for cell in row}
        return all(names & {heading(one).name for one in need.split("|")} for need in self.needs)


@cache
def programs() -> list[Program]:
    entries = tomllib.loads(PROGRAMS.read_text(encoding="utf-8"))["layout"]
    return [Document(PROGRAMS.name, entry).validate(Program) for entry in entries]


def read_flags(units: Units, place: str, **flags: Any) -> ReadingKeys:
    """Reads what a command or a function was given, as a config's keys are read."""
    given = {name: value for name, value in flags.items() if value not in (None, (), [], {})}
    return Document(place, given).validate(ReadingKeys, units.name)
