"""A workbook's archive, cut down to the parts that hold values.

openpyxl warns of every feature that it does not keep, such as a newer data validation. Those stand
after a sheet's cells, so it is handed the cells alone, and no warning filter is needed.
"""

import io
import re
import zipfile
from typing import NamedTuple

from tablegen.files.sheet import Extras
from tablegen.files.xlsx_extras import extras_of
from tablegen.model import limits
from tablegen.model.errors import InputError

_END_OF_CELLS = re.compile(rb"</(\w+:|)sheetData\s*>|<(\w+:|)sheetData\s*/>")
_MERGED = re.compile(rb"""mergeCell\s+ref=["']([A-Z]+\d+:[A-Z]+\d+)["']""")
_DEFINED_NAMES = re.compile(rb"<(\w+:|)definedNames>.*</\1definedNames>", re.DOTALL)
_NAMED_STYLES = re.compile(rb"<(\w+:|)(cellStyles|cellStyleXfs)\b(?:[^>]*/>|.*?</\1\2>)", re.DOTALL)
_END_OF_STYLES = re.compile(rb"</(\w+:|)styleSheet>")
_ONE_STYLE = (
    rb'<\1cellStyleXfs count="1"><\1xf fontId="0" fillId="0" borderId="0"/></\1cellStyleXfs>'
    rb'<\1cellStyles count="1"><\1cellStyle name="Normal" xfId="0"/></\1cellStyles></\1styleSheet>'
)
_TO_BE_CALCULATED = re.compile(rb"""fullCalcOnLoad=["'](1|true)""")
_NOT_CALCULATED_ON_SAVING = re.compile(rb"""calc(OnSave|Completed)=["'](0|false)""")
_BY_HAND = re.compile(rb"""calcMode=["']manual""")
# openpyxl reads a cell's runs of text as one. So one of these is put before a run that matters.
STRUCK_RUN, RAISED_RUN = "\uf8f0", "\uf8f1"
_A_RUN = re.compile(rb"<(\w+:|)rPr>((?:[^<]|<(?!/?\1rPr>))*)</\1rPr>\s*<\1t\b[^>]*>(?=\s*[^\s<])")
_STRIKE = re.compile(rb"""strike(\s+val=["'](1|true)["'])?\s*/?>""")
# Excel's Strict Open XML names the same parts otherwise.
_USUAL_NAMES = {
    b"purl.oclc.org/ooxml/spreadsheetml/main": (
        b"schemas.openxmlformats.org/spreadsheetml/2006/main"
    ),
    b"purl.oclc.org/ooxml/officeDocument/relationships": (
        b"schemas.openxmlformats.org/officeDocument/2006/relationships"
    ),
}


class Trimmed(NamedTuple):
    archive: io.BytesIO
    merged: dict[str, list[str]]  # ranges such as "A1:B2", by the path of their sheet's part
    extras: dict[str, Extras]  # by the same paths
    is_uncalculated: bool = False  # it asks Excel to calculate its formulas on opening
    may_be_stale: bool = False  # it was saved with calculation turned off


def _marked(run: re.Match[bytes]) -> bytes:
    mark = STRUCK_RUN if _STRIKE.search(run[2]) else RAISED_RUN * (b"superscript" in run[2])
    return run[0] + mark.encode()


def trimmed(data: bytes) -> Trimmed:
    result = Trimmed(io.BytesIO(), {}, {})
    with zipfile.ZipFile(io.BytesIO(data)) as whole, zipfile.ZipFile(result.archive, "w") as kept:
        if "content.xml" in whole.namelist():
            raise InputError("this is an OpenDocument (.ods) file. Save it as .xlsx or CSV.")
        if sum(part.file_size for part in whole.infolist()) > limits.SHEET_BYTES:
            raise InputError(
                f"unpacked, the workbook is over the limit of {limits.SHEET_BYTES / 1e6:g} MB. "
                "Save the sheet you need as CSV."
            )
        for name in dict.fromkeys(whole.namelist()):
            part = whole.read(name)
            for strict, usual in _USUAL_NAMES.items():
                part = part.replace(strict, usual)
            if b"strike" in part or b"superscript" in part:
                part = _A_RUN.sub(_marked, part)
            if name.endswith("workbook.xml"):
                result = result._replace(
                    is_uncalculated=bool(_TO_BE_CALCULATED.search(part)),
                    may_be_stale=bool(
                        _BY_HAND.search(part) and _NOT_CALCULATED_ON_SAVING.search(part)
                    ),
                )
                part = _DEFINED_NAMES.sub(b"", part)
            elif name.endswith("styles.xml"):
                part = _END_OF_STYLES.sub(_ONE_STYLE, _NAMED_STYLES.sub(b"", part))
            elif end := _END_OF_CELLS.search(part, max(part.rfind(b"sheetData") - 40, 0)):
                result.merged[name] = [cells.decode() for cells in _MERGED.findall(part, end.end())]
                result.extras[name] = extras_of(whole, name, part)
                part = part[: end.end()] + b"</%sworksheet>" % (end[1] or end[2] or b"")
            kept.writestr(name, part)
    return result
