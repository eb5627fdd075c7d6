"""The exports that are known by their headings. Their layouts are in programs.toml."""

import re
import tomllib
from collections.abc import Sequence
from functools import cache
from pathlib import Path

from tablegen.files.headings import heading
from tablegen.files.sheet import Cell, Sheet
from tablegen.files.toml import Document
from tablegen.inputs import fields as f
from tablegen.inputs.layouts.keys import ScheduleSection

PROGRAMS = Path(__file__).with_name("programs.toml")
NEVER = "(?!)"  # a regular expression that nothing matches


class Program(ScheduleSection):
    """One export. programs.toml explains each key."""

    needs: f.Texts
    split: f.Texts = ()
    titles: f.Texts = ()
    story_line: f.Text = NEVER
    design_line: f.Text = NEVER
    combination_line: f.Text = NEVER
    between_ends: f.Text = NEVER
    other_sheets: f.Text = NEVER
    usual_remark: f.Text = NEVER

    def fits(self, row: Sequence[Cell]) -> bool:
        names = {heading(cell).name for cell in row}
        return all(
            names & {heading(option).name for option in need.split("|")} for need in self.needs
        )

    def prints(self, sheet: Sheet, r: int) -> bool:
        """Whether row `r` is one of the lines that the program itself prints around its table."""
        lines = "\n".join(map(sheet.line, range(r, min(r + 2, len(sheet)))))
        known = *self.titles, self.story_line, self.combination_line
        return any(re.match(f"(?:{line})$", lines, re.MULTILINE) for line in known)

    def exports(self, sheet: Sheet) -> bool:
        """Whether a sheet is another of the program's own tables."""
        names = str(sheet.name), *map(sheet.line, range(min(len(sheet), 1)))
        return any(re.fullmatch(self.other_sheets, name) for name in names)


@cache
def programs(of: str = "loads") -> list[Program]:
    """Gives the known tables of "loads", or of "members"."""
    entries = tomllib.loads(PROGRAMS.read_text(encoding="utf-8"))[of]
    return [Document(PROGRAMS.name, entry).validate(Program) for entry in entries]
