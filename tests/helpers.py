import json
import math
import os
import shutil
import subprocess
import sys
from pathlib import Path

import ironcalc
import openpyxl
import pytest

from tablegen.connection.file import read_connection
from tablegen.connection.kinds import report_of

ROOT = Path(__file__).parent.parent
CONFIGS, DATA = ROOT / "configs", ROOT / "tests" / "data"
CONNECTIONS = CONFIGS / "connections"
PEAK = (1 - 2.718281828459045**-3.4) ** 0.55
ELL = [(0, 0), (0, 3), (0, 6), (3, 0), (6, 0)]
SMALL = (
    "[[table]]\nlines = 3\ngage = 3\nrows = [3, 4]\npitch = 3\nex = [4, 5, 12]\nangle = [0, 15, "
    "30]\n"
)

SOFFICE = shutil.which("soffice") or shutil.which("libreoffice")
needs_libreoffice = pytest.mark.skipif(not SOFFICE, reason="LibreOffice is not installed")
posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals and limits")


def write(name, text, encoding="utf-8"):
    path = Path(name)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(text.encode(encoding))
    return path


def write_book(name, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(name)
    return Path(name)


def one_table(units="in", **keys):
    """A config of one table: 3 by 4 at 3 in., unless `keys` say otherwise. None drops a key."""
    table = {"lines": 3, "gage": 3, "rows": 4, "pitch": 3, "ex": 12, "angle": 30} | keys
    return {
        "units": units,
        "table": [{key: value for key, value in table.items() if value is not None}],
    }


def toml(value):
    if isinstance(value, dict):
        return "{ " + ", ".join(f'"{key}" = {toml(item)}' for key, item in value.items()) + " }"
    return f"[{', '.join(map(toml, value))}]" if isinstance(value, list) else json.dumps(value)


def connection_file(name="s.toml", **keys):
    """By LRFD, unless `keys` say otherwise. None drops a key."""
    given = ({"design": "LRFD"} | keys).items()
    return write(name, "".join(f"{key} = {toml(item)}\n" for key, item in given if item))


def as_json(result):
    return json.loads(result.raw)


def python(*arguments, env=None, **options):
    command = [sys.executable, *map(str, arguments)]
    return subprocess.run(
        command, capture_output=True, env=os.environ | (env or {}), timeout=200, **options
    )


def libreoffice(kind, *paths):
    """Open files and save them as `kind`, in the folder "saved"."""
    shared = Path.cwd().parent / "profile"  # by one worker's tests: a new one takes seconds
    profile = f"-env:UserInstallation={shared.as_uri()}"
    command = [
        SOFFICE,
        profile,
        "--headless",
        "--convert-to",
        kind,
        "--outdir",
        "saved",
        *map(str, paths),
    ]
    subprocess.run(command, check=True, capture_output=True, timeout=200)
    return [Path("saved", f"{Path(path).stem}.{kind}") for path in paths]


def texts(sheet):
    return [cell.value for row in sheet.iter_rows() for cell in row if isinstance(cell.value, str)]


def named(book, name):
    ((sheet, cell),) = book.defined_names[name].destinations
    return book[sheet][cell]


def _by_libreoffice(paths):
    for path in libreoffice("xlsx", *paths):
        book = openpyxl.load_workbook(path, data_only=True)
        yield lambda name, book=book: named(book, name).value


def _by_ironcalc(paths):
    for path in paths:
        model, book = ironcalc.load_from_xlsx(path, "en", "UTC", "en"), openpyxl.load_workbook(path)
        model.evaluate()

        def value(name, model=model, book=book):
            cell = named(book, name)
            sheet = book.sheetnames.index(cell.parent.title)
            return model.get_cell_value(sheet, cell.row, cell.column)

        yield value


engines = pytest.mark.parametrize(
    "engine",
    [pytest.param(_by_libreoffice, marks=[needs_libreoffice, pytest.mark.thorough]), _by_ironcalc],
)


def looked_up(engine, path, cases, prefix="", edit=None):
    """The results for each case's inputs. A table is chosen by its place in the list."""
    book = openpyxl.load_workbook(path)
    ((lists, _),) = book.defined_names[f"{prefix}lk_table_list"].destinations
    if edit:
        edit(book)
    for i, inputs in enumerate(cases):
        for name, value in inputs.items():
            is_choice = name == "table" and isinstance(value, int)
            named(book, f"{prefix}in_{name}").value = (
                book[lists].cell(value, 1).value if is_choice else value
            )
        for sheet in book:
            sheet._images.clear()  # openpyxl can write each only once
        book.save(f"{i}.xlsx")
    names = [name for name in book.defined_names if name.startswith(f"{prefix}out_")]
    for value in engine([f"{i}.xlsx" for i in range(len(cases))]):
        found = {name.removeprefix(f"{prefix}out_"): value(name) or None for name in names}
        assert not any(str(result).startswith("#") for result in found.values()), found
        yield found


def multiplies_out(file):
    """Checks every line of a connection's calculation as a plan checker would, and gives its
    JSON.
    """
    found = report_of(read_connection(file)).as_json(steps=False)
    functions = {"min": min, "max": max, "abs": abs, "sqrt": math.sqrt, "pi": math.pi}
    known = {}
    for line in found["calculation"]:
        assert line["clause"] and line["meaning"], line
        if line["numbers"]:
            assert eval(line["numbers"], functions) == pytest.approx(line["value"], rel=2e-4), line
            # Each symbol stands for what it was last said to be.
            assert eval(line["formula"], functions | known) == pytest.approx(consistent(line)), line
        known[line["symbol"]] = consistent(line)
    assert found["calculation"][-1]["value"] == found["dcr"]
    assert max(one["ratio"] for one in found["checks"]) == pytest.approx(found["dcr"])
    return found


def consistent(line):
    return line["value"] / 1000 if line["unit"] == "MPa" else line["value"]


def tab_file(
    design="LRFD",
    units="in",
    shear=30,
    axial=0,
    lines=1,
    rows=4,
    diameter="3/4 in",
    bolt=None,
    **tab,
):
    """Design Example II.A-17A's tab, unless the keys say otherwise."""
    bolts = {"lines": lines, "gage": "3 in", "rows": rows, "pitch": "3 in", "diameter": diameter}
    usual = {
        "thickness": "1/4 in",
        "steel": "A572-50",
        "a": "3 in",
        "lev": "1.25 in",
        "leh": "1.5 in",
    }
    return {
        "design": design,
        "units": units,
        "bolts": bolts | {"grade": "A325-N"} | (bolt or {}),
        "tab": usual | {"beam": "W16x50", "cope": "none"} | tab,
        "load": {"shear": shear, "axial": axial},
    }


def clip_file(design="LRFD", units="in", shear=30, axial=0, rows=4, bolt=None, **clip):
    """Two bolted angles on an uncoped W18x50, unless the keys say otherwise. None drops a key."""
    bolts = {"rows": rows, "pitch": "3 in", "grade": "A325-N", "diameter": "3/4 in"} | (bolt or {})
    usual = {
        "count": 2, "thickness": "3/8 in", "steel": "A572-50", "lev": "1.25 in", "beam": "W18x50",
        "web_leg": {"width": "3.5 in", "a": "2.25 in"}, "cope": "none",
        "support_leg": {"width": "4 in", "across": "5.5 in"},
    }  # fmt: skip
    keys = {key: value for key, value in (usual | clip).items() if value is not None}
    file = {
        "design": design,
        "units": units,
        "clip": keys,
        "load": {"shear": shear, "axial": axial},
    }
    return file | ({"bolts": bolts} if rows else {})
