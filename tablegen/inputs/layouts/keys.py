"""The keys and flags by which a user says how a schedule is read."""

import re
from collections.abc import Mapping
from typing import Annotated, Any, Self

from pydantic import StrictBool

from tablegen.files.quantities import describe, number
from tablegen.files.toml import Document
from tablegen.inputs import fields as f
from tablegen.inputs.layouts.roles import LOADS, role_named
from tablegen.model.errors import InputError
from tablegen.model.units import Units


def _columns(value: Any, _: str) -> dict[str, tuple[str, ...]]:
    if not isinstance(value, Mapping):
        raise InputError(f'expected {{ shear = "a heading" }}, not {describe(value)}.')
    by_role = dict[str, tuple[str, ...]]()
    for name, titles in value.items():
        role = role_named(name)
        by_role[role] = (*by_role.get(role, ()), *map(f.text, f.as_list(titles)))
    return by_role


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


def _share(value: Any, _: str) -> float:
    match = re.fullmatch(r"(\d{1,3}(\.\d+)?) ?%( ?udl)?", str(value).strip().lower())
    if not (match and 1 < float(match[1]) <= 200):
        raise InputError(
            f'expected a percentage over 1 and up to 200, such as "50%", not {describe(value)}.'
        )
    return float(match[1]) / 100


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
    layout: f.File | None = f.optional("Layout", "Of that file, as select --save-layout wrote it.")
    members: f.File | None = f.optional("Members", "A second file, with the size of each mark.")

    def with_paths(self, document: Document) -> Self:
        """Gives the files that it names as paths: in a document, they are relative to that."""
        named = self.given(("layout", "members"))
        return self.model_copy(
            update={key: str(document.file(name)) for key, name in named.items()}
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

    cope: StrictBool | None = f.optional("Coped", "Whether the marks that do not say are coped.")
    checked_elsewhere: f.Elsewhere = f.optional(*f.ELSEWHERE_KEY, ())
    typical: f.Text | None = f.optional("Typical", "The typical schedule that is tried first.")
    least_shear: f.Strength | None = f.optional("Least shear", "That any end is rated for.")
    udl: Annotated[float, f.reads(_share, "text")] | None = f.optional(
        "Share of the uniform load", 'That any end is rated for, such as "50%".'
    )

    @property
    def cases(self) -> set[str]:
        """The cases that its combinations name."""
        return {case for factors in (self.combinations or {}).values() for case in factors}

    def with_flags(self, flags: ReadingKeys) -> "ScheduleSection":
        """Adds the command's flags. A column that a flag names loses any other role."""
        named = {title for titles in (flags.columns or {}).values() for title in titles}
        named |= set(flags.ignore or ())
        columns = {
            role: tuple(title for title in titles if title not in named)
            for role, titles in (self.columns or {}).items()
        }
        for role, titles in (flags.columns or {}).items():
            columns[role] = (*columns.get(role, ()), *titles) if role in LOADS else titles
        ignore = (
            *(entry for entry in self.ignore or () if entry not in named),
            *(flags.ignore or ()),
        )
        merged = {"columns": columns, "ignore": ignore}
        replaced = flags.given(("sheet", "ex", "combinations", "layout", "members"))
        return self.model_copy(update=replaced | merged)


def read_flags(units: Units, place: str, **flags: Any) -> ReadingKeys:
    """Reads what a command or a function was given, as a config's keys are read."""
    given = {name: value for name, value in flags.items() if value not in (None, (), [], {})}
    return Document(place, given).validate(ReadingKeys, units.name)
