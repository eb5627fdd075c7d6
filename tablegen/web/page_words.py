"""Rewrites the commands' advice for the Check and Schedule views, with a box for each flag."""

import re
from collections.abc import Iterator
from contextlib import contextmanager

from tablegen.model.errors import InputError

_BOXES = {
    r'--column "([^=]+)=HEADING"': r"a column the role “\1”",
    r'--column "([^=]+)=(.*?)"(?=[ ;,.])': r"'\2' the role “\1”",
    r'(?:give )?--ignore "(.*?)"(?=[ ;,.]|$)': r"set '\1' to “ignore”",
    r"or say which is which, as with": "or give",
    r"--ex, or ex in \[schedule\]|--ex\b(?=\.)": "“Eccentricity, ex”, under Settings",
    r"under \[schedule\] in the config": "in “Load combinations”, under Settings",
    r"Settings: `combinations`": "Settings",
    r"with combinations;": "with “Load combinations”, under Settings;",
    r'([Uu])se (?:“Design method” = ASD|design = "ASD")': r"\1se ASD, in Tables",
    r"^[^,]+\.toml, (?:line \d+, )?schedule, \w+: ": "Under Settings: ",
    r"in the schedule's settings": "under Settings",
    r"`combinations`|“Combinations”": "“Load combinations”, under Settings",
    r"--members with a file of marks and sizes": "choose a “File of sizes”, under Settings",
    r"--design LRFD or --design ASD; or .*?(\.|$)": "choose it in “The loads are”.",
    r"give --design\b": "choose one in “The loads are”",
    r"pass --lines, or --table|pass --(?:gage|shape|table)\b(?:, or --table)?": "choose its table",
    r"pass --(pitch|angle)\b": r"fill in “Its \1”",
    r"and --(pitch|angle) says (.*?)\. Drop the flag": r"and “Its \1” says \2. Empty that box",
    r"give a connection file, or a table cell with --rows.*": "Fill in n.",
    r"(?:give a connection file, or a table cell with|a weld's cell needs) --(\w+).*": (
        r"Fill in \1."
    ),
    r"`(pitch|rows)`": r"\1",
    r"^command line, (?:load 1, |bolts[,:] |weld[,:] )?|^--(?=\w+:)": "",
    r"it holds no cells\. Build it again.*": "it holds no cells. Drop the builds' workbooks.",
}


def in_page_words(message: str) -> str:
    for flag, box in _BOXES.items():
        message = re.sub(flag, box, message)
    return message


@contextmanager
def page_words() -> Iterator[None]:
    """Rewrites the message of any input error inside this block."""
    try:
        yield
    except InputError as error:
        raise InputError(in_page_words(str(error))) from None
