"""The commands and their arguments."""

import atexit
import gc
import glob
import io
import os
import signal
import sys
import traceback
import warnings
from importlib import import_module
from pathlib import Path
from typing import Annotated, Any, NoReturn

import typer

from tablegen.cli import console
from tablegen.model.errors import ConvergenceError, InputError, as_our_fault
from tablegen.model.version import __version__
from tablegen.solvers.notice import before_compiling

app = typer.Typer(
    help=(
        "Design tables and calculations for bolt groups, weld groups, shear tabs and framing "
        "angles."
    ),
    epilog=(
        "Exit status: 0 fine; 1 values differ, or a verdict is open or not OK; 2 bad input; 3 no "
        "converged solution; 4 a fault in tablegen."
    ),
    add_completion=False,
    no_args_is_help=True,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)


def _value(help: str, metavar: str = "NUMBER") -> Any:
    """Flags are text, so that the one number parser reads them: 5.5, "5 1/2", "140 mm"."""
    return typer.Option(help=help, metavar=metavar)


def _output(help: str) -> Any:
    return typer.Option(help=help, metavar="FILE")


Json = Annotated[bool, typer.Option("--json", help="Print JSON instead.")]
Lines = Annotated[str | None, _value("Number of vertical lines of bolts. Default: 1.")]
Gage = Annotated[str | None, _value("Distance between neighboring lines.")]
Rows = Annotated[str | None, _value("Bolts in each line (the Manual's n).")]
Pitch = Annotated[str | None, _value("Distance between rows (the Manual's s).")]
Ex = Annotated[str | None, _value("Horizontal distance from the centroid to the load.")]
Angle = Annotated[str | None, _value("Degrees from straight down.")]
Units = Annotated[str | None, _value("in (the default) or mm.", "NAME")]
Tolerance = Annotated[str, _value("In percent, with or without the sign.", "PERCENT")]


def _given(**flags: object) -> dict[str, Any]:
    return {name: value for name, value in flags.items() if value is not None}


def _run(command: str, *arguments: object) -> NoReturn:
    """Runs a command, whose own module is imported only now."""
    before_compiling[:] = [console.announce_compiling]
    try:
        status = import_module(f"tablegen.cli.{command}").run(*arguments)
    except (InputError, ConvergenceError) as error:
        console.tell(f"error: {error}")
        status = 2 if isinstance(error, InputError) else 3
    except MemoryError:
        console.tell("error: out of memory. Split the input.")
        status = 2
    except Exception as error:
        if os.environ.get("TABLEGEN_TRACEBACK"):
            console.tell(traceback.format_exc())
        console.tell(f"error: {as_our_fault(error)}")
        status = 4
    raise typer.Exit(status or 0)


def _show_version(wanted: bool) -> None:
    if wanted:
        console.say(f"tablegen {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_show_version, is_eager=True, help="Print the version."),
    ] = False,
) -> None:
    pass


@app.command()
def serve(
    port: Annotated[
        int | None, typer.Option(min=0, max=65535, metavar="N", help="Default: 8765, if free.")
    ] = None,
    no_browser: Annotated[
        bool, typer.Option("--no-browser", help="Only print the address.")
    ] = False,
) -> None:
    """Make a table or check a connection in your browser. It works offline."""
    _run("serve", port, no_browser)


@app.command()
def build(
    config: Annotated[
        Path | None, typer.Argument(help="A TOML config. Default: the Manual's eight bolt tables.")
    ] = None,
    output: Annotated[
        Path, typer.Option("--output", "-o", metavar="DIR", help="The folder to write to.")
    ] = Path("output"),
    formats: Annotated[
        str, typer.Option("--format", metavar="LIST", help="Any of xlsx, csv and pdf.")
    ] = "xlsx,csv",
    threads: Annotated[
        int | None, typer.Option(min=1, metavar="N", help="Default: all processors.")
    ] = None,
    plots: Annotated[
        bool, typer.Option("--plots", help="Also draw C against ex for each table.")
    ] = False,
    welds: Annotated[
        bool, typer.Option("--welds", help="Add the Manual's ten weld tables.")
    ] = False,
    since: Annotated[
        Path | None, _output("An earlier build: list the revisions, and mark the changed cells.")
    ] = None,
) -> None:
    """Make the tables of a config, as a workbook and CSV, or as a book in PDF."""
    _run("build", config, output, formats, threads, plots, welds, since)


@app.command()
def check(
    files: Annotated[
        list[Path] | None,
        typer.Argument(help="CSV, TSV or xlsx. Default: the values in the package."),
    ] = None,
    table: Annotated[
        str | None,
        _value("The geometry of a table of the 16th edition, such as 7-10 or 8-8.", "NUMBER"),
    ] = None,
    lines: Lines = None,
    gage: Gage = None,
    rows: Rows = None,
    pitch: Pitch = None,
    ex: Ex = None,
    angle: Angle = None,
    units: Units = None,
    method: Annotated[str | None, _value("ic (the default), elastic or plastic.", "NAME")] = None,
    tolerance: Tolerance = "0.5%",
    output: Annotated[
        Path | None,
        typer.Option(
            "--output", "-o", metavar="FILE", help="Write the comparison as .csv or .xlsx."
        ),
    ] = None,
    as_json: Json = False,
) -> None:
    """Compare published values with fresh solutions. Flags supply what a file lacks."""
    flags = _given(
        lines=lines,
        gage=gage,
        rows=rows,
        pitch=pitch,
        ex=ex,
        angle=angle,
        units=units,
        method=method,
    )
    _run("check", files or [], flags, table, tolerance, output, as_json)


@app.command()
def diff(
    old: Annotated[Path, typer.Argument(help="A workbook or CSV from build or select.")],
    new: Annotated[Path, typer.Argument(help="Another, in either format.")],
    tolerance: Tolerance = "0.001%",  # twice what a CSV's six figures can round away
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="FILE", help="Write the changes as .xlsx or .csv."),
    ] = None,
    as_json: Json = False,
) -> None:
    """Say what changed between two builds, or between two results of select."""
    _run("diff", old, new, tolerance, output, as_json)


@app.command()
def solve(
    file: Annotated[
        Path | None,
        typer.Argument(help="A connection file. Without one, give a table cell by flags."),
    ] = None,
    table: Annotated[
        str | None, _value("One of the Manual's: 7-6 to 7-13, or 8-4 to 8-11a.", "NUMBER")
    ] = None,
    lines: Lines = None,
    gage: Gage = None,
    rows: Rows = None,
    pitch: Pitch = None,
    ex: Ex = None,
    k: Annotated[str | None, _value("In a weld's table, kl over l.")] = None,
    a: Annotated[str | None, _value("In a weld's table, ex over l.")] = None,
    angle: Angle = None,
    load: Annotated[str | None, _value('The size of the load: 60, or "270 kN".')] = None,
    strength: Annotated[str | None, _value("One bolt's available strength.")] = None,
    grade: Annotated[str | None, _value("Or its grade, such as A325-N.", "NAME")] = None,
    diameter: Annotated[str | None, _value("Its diameter, such as 3/4 or M20.")] = None,
    slip: Annotated[
        str | None, _value("A or B: slip-critical, with this surface.", "CLASS")
    ] = None,
    planes: Annotated[str | None, _value("Shear planes of each bolt. Default: 1.")] = None,
    hole: Annotated[
        str | None, _value("standard (the default), oversized, or a slot.", "NAME")
    ] = None,
    slots: Annotated[str | None, _value("horizontal or vertical.", "DIRECTION")] = None,
    hole_size: Annotated[str | None, _value("The hole's largest dimension.")] = None,
    fillers: Annotated[str | None, _value("How many fillers there are.")] = None,
    end_loaded: Annotated[
        bool | None, typer.Option(help="Whether a long joint is end-loaded.")
    ] = None,
    design: Annotated[str | None, _value("LRFD or ASD.", "NAME")] = None,
    units: Units = None,
    method: Annotated[
        str | None, _value("The method that governs: ic, elastic or plastic.", "NAME")
    ] = None,
    steps: Annotated[
        bool,
        typer.Option(
            "--steps", help="Show every worked line, the bolt forces and the other methods."
        ),
    ] = False,
    plot: Annotated[Path | None, _output("Draw the connection: .png, .svg or .pdf.")] = None,
    report: Annotated[
        Path | None, _output("Write the calculation as a .pdf or an .html page.")
    ] = None,
    interaction: Annotated[
        Path | None, _output("Interaction curves: .csv, .png, .svg or .pdf.")
    ] = None,
    as_json: Json = False,
) -> None:
    """Check one connection, with the working shown."""
    flags = _given(
        lines=lines, gage=gage, rows=rows, pitch=pitch, ex=ex, angle=angle, load=load,
        strength=strength, grade=grade, diameter=diameter, design=design, units=units,
        slip=slip, planes=planes, hole=hole, hole_size=hole_size, fillers=fillers,
        end_loaded=end_loaded, slots=slots, table=table, k=k, a=a,
    )  # fmt: skip
    outputs = _given(plot=plot, report=report, interaction=interaction)
    _run("solve", file, flags, method, steps, outputs, as_json)


@app.command()
def select(
    config: Annotated[Path, typer.Argument(help="A config whose tables are the standards.")],
    schedule: Annotated[Path, typer.Argument(help="CSV or xlsx: a row for each mark and load.")],
    sheet: Annotated[str | None, _value("The one sheet of a workbook to read.", "NAME")] = None,
    ex: Annotated[str | None, _value("The eccentricity of rows that have none.", "LENGTH")] = None,
    design: Annotated[
        str | None, _value("LRFD or ASD: that of the loads, where the tables give both.", "NAME")
    ] = None,
    column: Annotated[
        list[str] | None,
        _value('What a column is, such as "shear=Vu". May repeat.', "ROLE=HEADING"),
    ] = None,
    ignore: Annotated[
        list[str] | None, _value("A column or a sheet that is no load. May repeat.", "HEADING")
    ] = None,
    members: Annotated[
        str | None, _value("A second file, with the size of each mark.", "FILE")
    ] = None,
    layout: Annotated[str | None, _value("Read the schedule by this saved layout.", "FILE")] = None,
    save_layout: Annotated[
        Path | None, _output("Write how the schedule is read as .toml, to check and to keep.")
    ] = None,
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="FILE", help="Write the result as .csv or .xlsx."),
    ] = None,
    report: Annotated[
        Path | None, _output("Write the summary and each type's calculation as .pdf or .html.")
    ] = None,
    as_json: Json = False,
) -> None:
    """Choose the lightest standard connection for each mark of a schedule."""
    flags = _given(sheet=sheet, ex=ex, design=design, columns=column, ignore=ignore)
    flags |= _given(members=members, layout=layout)
    outputs = _given(output=output, report=report, **{"save-layout": save_layout})
    _run("select", config, schedule, flags, outputs, as_json)


@app.command()
def bench(as_json: Json = False) -> None:
    """Measure the solver's speed and accuracy on this computer."""
    _run("bench", as_json)


@app.command()
def init(
    file: Annotated[Path, typer.Argument(help="It must not exist yet.")] = Path("tables.toml"),
) -> None:
    """Write a commented config to start from."""
    _run("init", file)


def main() -> None:
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=console.BY_NAME)  # Windows-1252 lacks most characters
    # The command owns its process, so it may set what no function of the library does.
    warnings.filterwarnings("ignore", module="openpyxl")
    for name in "SIGTERM", "SIGHUP", "SIGBREAK":  # so that cleanup runs if the terminal is closed
        if hasattr(signal, name) and signal.getsignal(getattr(signal, name)) != signal.SIG_IGN:
            signal.signal(getattr(signal, name), lambda number, _: sys.exit(128 + number))
    # A run imports large libraries and makes little garbage. Looking for it at the usual pace, and
    # again at exit, would take a fifth of a build's time.
    gc.set_threshold(700_000)
    # A solving thread must not wait long for the writing one. Windows waits in whole milliseconds.
    sys.setswitchinterval(0.001)
    atexit.register(gc.freeze)
    app(_expanded(sys.argv[1:]) if os.name == "nt" else sys.argv[1:], prog_name="tablegen")


def _expanded(arguments: list[str]) -> list[str]:
    """Expands ~ and wildcards, which Windows shells leave to the program."""
    names = []
    for given in arguments:
        name = given if os.path.lexists(given) else os.path.expandvars(os.path.expanduser(given))  # noqa: PTH111
        is_pattern = not os.path.lexists(name) and ("*" in name or "?" in name)
        names += (sorted(glob.glob(name.replace("[", "[[]"))) if is_pattern else []) or [name]  # noqa: PTH207
    return names
