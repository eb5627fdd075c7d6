import datetime

import openpyxl
import pandas as pd
import pytest

import tablegen as tg
from tablegen.files import text as files_text
from tablegen.solvers.bolts import reference
from tests.helpers import CONFIGS, PEAK, as_json, libreoffice, needs_libreoffice, write, write_book


def counts(result):
    assert result.status in (0, 1), result.err
    return [as_json(result)[key] for key in ("exact", "close", "differs", "skipped")]


@pytest.mark.parametrize(
    ("text", "flags"),
    [
        ('Cu,"Angle (deg)",e_x,S,n,Gauge,LINES\n7.55,15,4,3,4,3,3\n6.67,15,5,3,4,3,3', ""),
        (
            "columns,rows,eccentricity,degree,Ce,Cu\n3,4,4,15,5.8,7.55\n3,4,5,15,5.1,6.67",
            "--gage 3 --pitch 3",
        ),
        (
            "My values\n\nn;ex;θ;C\n4;4;15°;7,55\n\nn;θ;ex;C\n4;15;5;6,67\n",
            "--table 7-10 --pitch 3",
        ),
        ("n\tex (mm)\tC\n4\t101.6\t7.55\n4\t127\t6.67", "--table 7-10 --pitch 76.2 --angle 15"),
        ("lines,g (in),n,s (in),ex (mm),angle,C\n3,3,4,3,101.6,15,7.55\n3,3,4,3,127,15,6.67", ""),
        ("ex,3,4\n4,–,7.55\n5,-,6.67", "--table 7-10 --pitch 3 --angle 15"),
        ("Table 7-10\nAngle = 15°\ns = 3 in.\n,n=3,n=4\n4,,7.55\n5,,6.67", "--lines 3 --gage 3"),
    ],
)
def test_values_as_people_keep_them(cli, text, flags):
    assert counts(cli("check", write("v.csv", text), "--json", *flags.split())) == [2, 0, 0, 0]


@pytest.mark.parametrize(
    ("text", "flags", "exact"),
    [
        ("table,n,s,ex,angle,C\n7-6,4,3,5,0,2.01\nTable 7-7,4,3,5,0,4.21", "", 2),
        ("table,n,s,ex,angle,C\n7-6,4,3,5,0,2.01\n7-10,4,3,5,0,6.64", "--table 7-7", 2),
        ("Table 7-6\nex,2,3\n4,0.69,1.40", "--table 7-7 --pitch 3 --angle 0", 2),
        ("n,2,4,6\n2,1.18,0.69,0.48\n5,4.39,3.40,2.58", "--pitch 3 --angle 0", 6),
        ("n \\ ex,2.5,4\n2,1.01,0.69", "--pitch 3 --angle 0", 2),
        ("cols,rows,e,degree,Ce,Cu\n1,4,6,0,1.54,1.73", "--pitch 3 --method elastic", 1),
        ("rows,e,degree,Ce\n4,6,0,1.54", "--pitch 3", 1),
        ("b,l,2,3\n3,4,0.69,1.40\n3,8,0.36,0.73\n6,4,1.18,2.22", "--lines 1 --angle 0", 6),
        ("ex,0,30,60\n4,2.36,2.40,2.77\n8,1.34,1.44,2.01", "--lines 1 --rows 4 --pitch 3", 6),
        (",Angle\nex,30,60\n4,2.40,2.77", "--rows 4 --pitch 3", 2),
        ("All lengths in mm\nn,s,ex,angle,C\n3,76.2,101.6,0,1.40", "", 1),
        ("n,s,ex,angle,C,C'\n,in,cm,rad,,mm\n3,3,10.16,0,1.40,149.581", "", 2),
        ("Lengths in mm\ns = 76.2\nex,2,3\n101.6,0.69,1.40", "--angle 0", 2),
    ],
)
def test_a_heading_is_believed_over_a_guess_or_a_flag(cli, text, flags, exact):
    assert counts(cli("check", write("v.csv", text), "--json", *flags.split())) == [exact, 0, 0, 0]


@pytest.mark.thorough
def test_the_comparison_holds_no_bare_table_number(cli):
    cli("check", "-o", "out.csv")
    assert pd.read_csv("out.csv").table.str.startswith("Table ").all()
    assert (
        "into a date" in cli("check", write("v.csv", "table,n,s,ex,angle,C\n6-Jul,3,3,4,0,1")).err
    )


def test_skips_are_grouped_by_cause(cli):
    rows = "".join(f"1,3,{ex},0,1\n" for ex in range(1, 9))
    shown = cli("check", write("v.csv", f"n,s,ex,angle,C\n3,3,4,0,1.4\n{rows}")).out
    assert (shown.count("single bolt"), "and 3 more: a single bolt" in shown) == (1, True)


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_a_long_file_gets_the_answers_of_a_short_one(cli, monkeypatch, newline):
    good = ["3,3,4,0,1.40,a", '4,3,"5",0,2.01,"b, c"'] * 9
    odd = [
        "",
        "3,3,4,0,,",
        '3,3,4,0,1.9,"two',
        'lines"',
        "3,3",
        " 3, 3 ,4 in,0,1.40,x",
        "3,3,four,0,1,",
    ]
    text = newline.join(["n,s,ex,angle,C,source", *good, *odd, *good, *odd[4:], *good])
    whole = cli("check", write("v.csv", text), "--json")
    monkeypatch.setattr(files_text, "FIRST_BLOCK", 50)
    for size in 37, 64, 101:
        monkeypatch.setattr(files_text, "BLOCK", size)
        assert cli("check", "v.csv", "--json").raw == whole.raw
    assert counts(whole)[0] == 56


def test_a_page_as_printed_with_both_blocks_and_c_prime(cli):
    page = [
        ["Coefficients C for Eccentrically Loaded Bolt Groups"],
        ["s, in.", "ex, in.", "Number of Bolts in One Vertical Row, n"],
        [None, None, 3, 12],
        [None, 4, 1.40, 10.9],
        [3, 12, 0.49, 7.06],
        [None, "C′, in.", 5.89, 99.5],
        [None, 4, 2.23, 11.5],
        [6, 12, 0.97, 9.96],
    ]
    path = write_book("page.xlsx", **{"Angle 0": page, "Notes": [["typed in May"]]})
    checked = cli("check", path, "--table", "7-6", "--json")
    assert (as_json(checked)["cells"], *counts(checked)[2:]) == (10, 0, 1)
    assert "Table 7-6 (16th ed.): 1 line" in cli("check", path, "--table", "7-6").out
    assert "the page says angle = 0" in cli("check", path, "--table", "7-6", "--angle", 15).err


def test_cells_that_differ_come_first_and_skipped_rows_are_named(cli):
    rows = [
        "4,4,15,7.55",
        "4,5,15,6.2",
        "4,12,30,4.6",
        "4,6,15,",
        "4,six,15,5",
        "0,4,15,1",
        "Source: my notes",
    ]
    path = write("v.csv", "\n".join(["n,ex,angle,C", *rows]))
    flags = "--table", "7-10", "--pitch", 3
    shown = cli("check", path, *flags, "-o", "out.xlsx")
    assert shown.status == 1
    assert "line 4, column D 4.6 3.8238 3.8238 +20.30% UNCONSERVATIVE" in shown.out
    assert shown.out.index("line 4,") < shown.out.index(
        "line 3, column D 6.2 6.6705 6.6705 -7.05% conservative"
    )
    assert all(
        f"Skipped v.csv, {lines}:" in shown.out for lines in ("line 5; line 8", "line 6", "line 7")
    )
    fills = [
        row[0].fill.fgColor.rgb for row in openpyxl.load_workbook("out.xlsx").active.iter_rows()
    ][-3:]
    assert fills[0] == fills[1] != fills[2]
    assert counts(cli("check", path, *flags, "--tolerance", "10%", "--json", "-o", "out.csv")) == [
        1,
        1,
        1,
        4,
    ]
    assert pd.read_csv("out.csv").verdict.tolist() == ["differs", "close", "exact"]


@pytest.mark.parametrize(
    ("gage", "method", "scale", "words"),
    [
        (6, "ic", 1, "those of Table 7-11 (16th ed.): 3 lines at 6 in."),
        (3, "ic", 1 / PEAK, "divided by 0.9815"),
        (3, "elastic", 1, "the elastic method"),
        (3, "ic", 3, "No usual cause"),
    ],
)
def test_what_would_explain_a_file_that_mostly_differs(cli, gage, method, scale, words):
    def c(n, ex):
        return scale * reference.coefficient(tg.BoltGroup.grid(3, n, gage, 3), ex, 15, method)

    rows = [f"{n},{ex},{c(n, ex):.2f}" for n in (2, 3, 4) for ex in (4, 6, 8, 12)]
    shown = cli(
        "check",
        write("v.csv", "\n".join(["n,ex,C", *rows])),
        "--table",
        "7-10",
        "--pitch",
        3,
        "--angle",
        15,
    ).out
    assert words in shown
    assert "; or " not in shown


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "no cell can be compared"),
        ("lines,rows,pitch,ex,angle,C\n", "no cell can be compared"),
        ("lines,rows,pitch,ex,angle,C\n1,1,3,4,0,1\n", "single bolt"),
        ("lines,rows,pitch,ex,angle,C\n2,3,3,4,0,1\n", "pass --gage"),
        ("lines,rows,pitch,ex,C\n1,3,3,4,1.4\n", "pass --angle"),
        ("ex,2,3\n4,0.69,1.40\n", "pass --pitch"),
        ("lines,rows,n,pitch,ex,angle,C\n1,3,3,3,4,0,1.4\n", "both mean rows"),
        (
            "lines,rows,pitch,ex,angle,C\n1,3,3,4,0,1.4\n1,3,3,4-Mar,0,1\n",
            "line 3, column D: '4-Mar' is a date",
        ),
        ("lines,rows,pitch,ex,angle,C\n1,3,3,4,0,1,40\n", "decimal commas"),
    ],
)
def test_a_file_that_cannot_be_checked_never_passes(cli, text, words):
    refused = cli("check", write("v.csv", text))
    assert refused.status == 2
    assert words in refused.err


def test_a_date_in_a_column_we_do_not_need_is_no_harm(cli):
    rows = [
        ["table", "lines", "rows", "pitch", "ex", "angle", "C"],
        [datetime.date(2026, 7, 6), 1, 3, 3, 4, 0, 1.4],
    ]
    assert counts(cli("check", write_book("v.xlsx", A=rows), "--json")) == [1, 0, 0, 0]


@needs_libreoffice
@pytest.mark.thorough
def test_our_builds_after_libreoffice_has_saved_them(cli):
    cli("build", CONFIGS / "firm.toml")
    (workbook,) = libreoffice("xlsx", "output/firm.xlsx")
    table, _ = libreoffice("csv", "output/firm.csv", "output/firm.tabs.csv")
    for path in workbook, table:
        exact, *others = counts(checked := cli("check", path, "--json"))
        assert (exact > 1661 + 1500, others, checked.status) == (True, [0, 0, 0], 0)  # C, strengths
        assert cli("diff", "output/firm.csv", path).status == 0


# Table 7-7 at s = 3 in. and 0 degrees, as the Manual prints it.
BODY_OF_7_7 = "\nex,2,3\n2,2.54,4.48\n3,2.03,3.67\n"


@pytest.mark.parametrize(
    "caption",
    [
        'Table 7-7,3" spacing,0 deg',
        '2 lines,3" gage,3" spacing,0 deg',
        "Table 7-7 spacing 3 angle 0",
        "2 lines,3 gage 3 spacing 0 deg",
        "Table 7-8 (AISC 13),s = 3,Angle = 0",
        "Thirteenth edition Table 7-8,s = 3,Angle = 0",
    ],
)
def test_a_caption_across_cells_or_without_signs(cli, caption):
    found = as_json(cli("check", write("p.csv", caption + BODY_OF_7_7), "--json"))
    assert (found["cells"], found["differs"]) == (4, 0)


def test_no_part_of_a_caption_is_dropped_for_a_flag(cli):
    done = cli("check", write("p.csv", 'Table 7-7,6" spacing,0 deg' + BODY_OF_7_7), "--pitch", 3)
    assert (done.status, "the page says pitch = 6" in done.err) == (2, True)


def test_a_caption_whose_numbers_ascend_is_not_a_header(cli):
    page = "Table 7-10,s = 3,Angle = 15\nex,4\n4,7.55\n5,6.67\n"  # as in the BoltGroup worksheet
    assert "2 exact" in cli("check", write("p.csv", page)).out


@pytest.mark.parametrize(
    ("caption", "said"),
    [("Table 7-14", "has no Table 7-14"), ("Table 7-7,gage = 5.5", "gage = 5.5 is used")],
)
def test_it_says_when_a_table_number_did_not_give_the_geometry(cli, caption, said):
    out = cli("check", write("p.csv", f"{caption},s = 3,Angle = 0{BODY_OF_7_7}")).out
    assert said in out
    assert "Geometry from" not in out


def test_a_list_may_name_the_13th_edition(cli):
    rows = "table,edition,n,s,ex,angle,C\n7-8,13th,2,3,2,0,2.54\n7-8,9th,2,3,2,0,2.54\n"
    found = as_json(cli("check", write("l.csv", rows), "--json"))
    assert (found["exact"], found["skipped"]) == (1, 1)
