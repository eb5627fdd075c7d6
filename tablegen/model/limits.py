"""The sizes beyond which input is refused. docs/files.md lists them."""

from tablegen.model.errors import InputError

BOLTS = 10_000  # in one group
TABLES = 1000  # in one config
LOADS = 2000  # in one connection file
SCHEDULE_LOADS = 1_000_000  # in a whole file, once the combinations are applied
SCHEDULE_COLUMNS = 1000  # of one sheet
BUILD_CELLS = 100_000_000
WORKBOOK_CELLS = 2_000_000
PDF_PAGES = 400  # of a book or a report. Typst takes about 4 MB for each
WORKBOOK_PAGES = 20_000
SWEPT_VALUES = 1_000_000  # of one swept key
CONFIG_BYTES = 1_000_000
SHEET_BYTES = 1_000_000_000  # a workbook once unpacked
SHEET_CELLS = 50_000_000  # blank ones included, in a sheet that is read by rows
SHEET_ROWS = BUILD_CELLS + 1000  # of a text file
STRENGTH_RATIO = 1e6  # strongest bolt over weakest
# Within these, squares and products of the inputs stay far inside float64.
LARGEST = 1e30
SMALLEST = 1e-30
LARGEST_ANGLE = 1e15  # degrees; whole turns come off a smaller angle exactly


def refuse_a_long_pdf(pages: float, fix: str) -> None:
    """Refuses a PDF by an estimate of its pages, before the work of making it."""
    if pages > PDF_PAGES:
        raise InputError(
            f"its PDF would have about {pages:,.0f} pages, over the limit of {PDF_PAGES}. {fix}"
        )
