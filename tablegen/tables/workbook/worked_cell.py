"""One cell of a sheet of strengths, worked in full on that sheet's last page."""

from dataclasses import replace

from tablegen.aisc.calculation import Calculation
from tablegen.files.canvas import Canvas, Styled
from tablegen.files.styles import BODY, NOTE, SUBTITLE, TITLE, shortened, text_height
from tablegen.tables.jobs import Pages
from tablegen.tables.results import Solved

ARITHMETIC_SHARE = 0.6  # of the columns; the meaning and the clause stand beyond
LINE = replace(BODY, size=8, rules="b")
WHY = (
    "The load is taken as the value in that cell, so the ratio must come to 1. Clauses are those "
    "of AISC 360-22 and of the Manual. Beside an input stands its source."
)


def write_worked_cell(canvas: Canvas, solved: Solved, job: Pages) -> None:
    table = solved.table
    paper = Calculation(table.units, table.keys, "the config")
    if (cell := job.work_a_cell(table, solved, paper)) is None:
        return
    paper.conclude(1.0)
    canvas.page_break()
    canvas.paragraph(shortened(table.name, 120), TITLE)
    canvas.paragraph(f"One cell, worked in full: {cell}", SUBTITLE)
    canvas.paragraph(WHY, NOTE)
    count = len(canvas.widths)
    left = round(ARITHMETIC_SHARE * count)
    widths = sum(canvas.widths[:left]), sum(canvas.widths[left:])
    for title, entries in paper.sections():
        canvas.paragraph(title, replace(SUBTITLE, size=9), height=18)
        for entry in entries:
            if isinstance(entry, str):
                canvas.paragraph(entry, NOTE)
                continue
            texts = entry.as_text, f"{entry.meaning} ({entry.clause})"
            cells: list[Styled] = [(None, LINE)] * count
            cells[0] = (texts[0], LINE)
            cells[left] = (texts[1], replace(LINE, color=NOTE.color))
            canvas.add(cells, max(map(text_height, texts, (LINE, LINE), widths)))
            canvas.merge(1, left)
            canvas.merge(left + 1, count)
