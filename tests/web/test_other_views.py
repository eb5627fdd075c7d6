"""The Check and Schedule views, in a browser."""

from pathlib import Path

import openpyxl
import pypdf
import pytest

import tablegen as tg
from tests.helpers import CONFIGS, write

expect = pytest.importorskip("playwright.sync_api").expect
# Table 7-10 at 15 degrees has 7.55 and 6.67 for n = 4. The second is mistyped here.
PAGE = 'Table 7-10\t3" spacing, 15 deg\nex\t4\n4\t7.55\n5\t7.67\n'
SHEET = "Mark,Size,Vu (k),Drag (k)\n<b>1,W12x14,20,1\nB2,W18x35,900,1\nB3,W16x26,55,0\n"


def test_a_cell_a_pasted_page_and_a_revision(page):
    page.click("button[data-view=check]")
    page.fill("#cell-form [name=angle]", "15")
    expect(page.locator("#cell-verdict")).to_contain_text("C = 7.55")
    page.select_option("#cell-form [name=table]", "8-8")
    expect(page.locator("#cell-words")).to_contain_text("A C, open toward the load")
    page.fill("#pasted", PAGE)
    expect(page.locator("#findings td.differs")).to_have_text("7.67 ✗")
    expect(page.locator("#findings td.exact")).to_have_text("7.55")

    table = {"name": "T", "rows": 4, "ex": 4}
    builds = [tg.write({"table": table | {"pitch": s}}, str(s), "xlsx")[0] for s in (6, 3)]
    page.set_input_files("#check-files", builds)
    expect(page.locator("#file-verdict")).to_contain_text("1 value fell and 0 rose")
    expect(page.locator("#findings")).to_contain_text("press Swap old and new")
    page.click("#swap")
    expect(page.locator("#file-verdict")).to_contain_text("0 values fell and 1 rose")


def test_a_schedule_from_its_roles_to_its_package(page):
    page.set_input_files("#opened", CONFIGS / "office.toml")
    expect(page.locator("#notice")).to_contain_text("Opened office.toml")
    page.click("button[data-view=schedule]")
    page.set_input_files("#schedule-file", write("s.csv", SHEET))
    verdict, marks = page.locator("#marks-verdict"), page.locator("#marks tbody td:first-child")
    expect(verdict).to_contain_text("(LRFD), with 1 question: nothing carries")
    expect(page.locator("th.unread p")).to_have_text("Drag (k)")
    page.click("#save-layout")
    expect(page.locator("#notice")).to_contain_text("not saved, as 'Drag (k)' may be a load")
    page.get_by_label("Role of Drag (k)").select_option("ignore")
    expect(verdict).to_contain_text("(LRFD): nothing carries 1 mark")
    page.click("#save-layout")
    expect(page.locator("#notice")).to_contain_text("is saved")

    page.set_input_files("#schedule-file", write("next.csv", SHEET))
    expect(verdict).to_contain_text("with 1 question")
    expect(page.locator("#save-layout")).to_contain_text("Replace")
    page.click("#use-layout")
    expect(verdict).to_contain_text("(LRFD): nothing")
    for _ in range(2):
        page.click("#marks th >> text=Ratio")
    expect(marks).to_have_text(["B2", "B3", "<b>1"])
    for kind, read in ("xlsx", openpyxl.load_workbook), ("pdf", pypdf.PdfReader):
        with page.expect_download(timeout=90_000) as download:
            page.click(f"[data-result={kind}]")
        download.value.save_as(path := Path(download.value.suggested_filename))
        assert (path.name, bool(read(path))) == (f"next-connections.{kind}", True)
    page.fill("#filter", "w16")
    expect(marks).to_have_text(["B3"])
    ratio = page.locator("#marks tbody td").all_inner_texts()[-2]
    page.click("#marks >> text=B3")
    expect(page.locator("#verdict")).to_contain_text(f"Demand / capacity = {ratio}")


def test_a_sheet_whose_headings_are_unknown_is_settled_on_the_page(page):
    page.click("button[data-view=schedule]")
    page.set_input_files("#schedule-file", write("s.csv", "Pc,Rxn A\nB1,20\n"))
    verdict = page.locator("#marks-verdict")
    expect(verdict).to_contain_text("no loads found")
    assert "--" not in verdict.inner_text()
    page.get_by_label("Role of Pc").select_option("mark")
    expect(verdict).to_contain_text("No result")
    page.get_by_label("Role of Rxn A").select_option("shear")
    expect(verdict).to_contain_text("“Eccentricity, ex”, under Settings")
    page.click("#settings summary")
    page.fill("#settings [name=ex]", "3")
    page.keyboard.press("Enter")
    expect(page.locator("#marks")).to_contain_text("20.0")
    page.get_by_label("Unit of Rxn A").fill("kN")
    expect(page.locator("#marks")).to_be_hidden()
    page.keyboard.press("Enter")
    expect(page.locator("#marks")).to_contain_text("4.5")  # 20 kN in kips


def upload(server, path):
    receipt = server.send("/api/upload", path.read_bytes()).json["receipt"]
    return {"name": path.name, "receipt": receipt}


def test_revision_letters_overrule_the_files_dates(server):
    table = {"name": "T", "rows": 4, "ex": 4}
    new, old = (
        upload(server, tg.write({"revision": name, "table": table | {"pitch": s}}, name, "xlsx")[0])
        for name, s in (("B", 3), ("A", 6))
    )
    verdict = server.send("/api/check", {"files": [new, old]}).json["verdict"]
    assert "(Revision A) to" in verdict
    assert "1 value fell and 0 rose" in verdict


def test_sizes_come_from_a_second_file(server):
    sizes = upload(server, write("m.csv", "Mark,Size\nA,W16x26\n"))
    asked = question(server, CONFIGS / "office.toml", "Mark,Vu (k)\nA,30", members=sizes)
    (row,) = server.send("/api/schedule/result", {"question": asked}).json["marks"]["rows"]
    assert row[:2] == ["A", "W16x26"]


def question(server, config, text, **more):
    receipt = server.send("/api/upload", text.encode()).json["receipt"]
    return {"tables": server.open(config), "file": {"name": "s.csv", "receipt": receipt}} | more


IN_MILLIMETERS = """units = "mm"
design = "LRFD"
table = [{ rows = 4, pitch = 75, ex = 75, bolts = [{ grade = "A325-N", diameter = "3/4 in" }] }]
"""


@pytest.mark.parametrize("is_metric", [False, True])
def test_a_bolt_groups_mark_opens_with_the_same_ratio(server, is_metric):
    config = write("c.toml", IN_MILLIMETERS) if is_metric else CONFIGS / "standards.toml"
    asked = {"question": question(server, config, "Mark,V (kips),ex (in.)\nA,45,3")}
    ratio = server.send("/api/schedule/result", asked).json["marks"]["rows"][0][-1]
    opened = server.send("/api/schedule/mark", asked | {"mark": "A"}).json
    solved = server.send("/api/solve", opened["form"] | {"kind": opened["kind"]}).json
    assert f"(LRFD): Demand / capacity = {ratio}" in solved["verdict"]


def test_they_are_behind_the_guards_and_read_no_file_that_was_not_uploaded(server):
    for path in "/api/cell", "/api/check", "/api/schedule/result":
        assert server.send(path, {}, X_Token=None).status == 403
    layout = write("layout.toml", '[columns]\n"Mark" = "mark"\n').resolve()
    text = f"{(CONFIGS / 'office.toml').read_text()}layout = '{layout}'\n"
    found = server.send(
        "/api/schedule/result", {"question": question(server, write("c.toml", text), SHEET)}
    )
    assert found.json["verdict"].startswith("OVERLOADED")
    assert "tablegen-" not in found.content.decode()
    lost = {"files": [{"name": str(layout), "receipt": "0"}]}
    assert server.send("/api/check", lost).status == 422


def test_a_typical_schedule_follows_the_table_that_it_is_of(server):
    form = server.open(CONFIGS / "office.toml") | {"table": 2}

    def numbers():
        rows = server.send("/api/preview", form).json["rows"]
        return [
            row["cells"][-1]["text"]
            for row in rows
            if row["cells"][:1] and row["cells"][0]["text"] == "T4"
        ]

    before = numbers()
    form["draft"]["tab"][0]["bolts"][0]["grade"] = "A307"
    assert float(numbers()[0]) < 0.6 * float(before[0])


def test_a_columns_unit_is_typed_with_real_keys_and_is_for_that_column_alone(page):
    page.set_input_files("#opened", CONFIGS / "tabs.toml")
    expect(page.locator("#notice")).to_contain_text("Opened tabs.toml")
    page.click("button[data-view=schedule]")
    # No tab carries 150 kips on a W16x26, and several carry 150 kN.
    sheet = write("ends.csv", "Mark,Size,Left shear,Right shear,Axial\nB1,W16x26,150,20,5\n")
    page.set_input_files("#schedule-file", sheet)
    expect(page.locator("#marks-verdict")).to_contain_text("OVERLOADED")
    unit = page.get_by_label("Unit of Axial")
    unit.click()
    page.keyboard.press("Control+a")
    page.keyboard.type("kN")
    page.keyboard.press("Enter")
    expect(page.locator("#types")).to_contain_text("'Axial' as axial in kN")
    expect(page.get_by_label("Unit of Left shear")).to_have_value("kips")
    expect(page.locator("#marks-verdict")).to_contain_text("OVERLOADED")

    page.click("#settings summary")
    page.click("#settings [name=ex]")
    page.keyboard.press("Tab")
    page.keyboard.type("12")
    page.keyboard.press("Tab")
    expect(page.locator("#types")).to_contain_text("rated for at least 12 kips")
    expect(page.locator("#settings [name=udl]")).to_be_focused()


def test_a_schedules_questions_are_answered_under_settings(page):
    page.set_input_files("#opened", CONFIGS / "tabs.toml")
    expect(page.locator("#notice")).to_contain_text("Opened tabs.toml")
    page.click("button[data-view=schedule]")
    sheet = write("s.csv", "Mark,Size,Vu,Axial\nB1,W18x35,30,10\nB2,W18x35,30,0")
    page.set_input_files("#schedule-file", sheet)
    expect(page.locator("#marks-verdict.warned")).to_contain_text("with 2 questions")
    expect(page.locator("#marks tr.open td:first-child")).to_have_text(["B1"])
    asked = page.locator("#marks-warnings").inner_text()
    assert "“Checked elsewhere” = support under Settings" in asked and "`" not in asked
    page.click("#settings summary")
    page.select_option("#settings [name=cope]", "no")
    expect(page.locator("#marks-verdict.warned")).to_contain_text("with 1 question")
    page.locator("#settings [name=checked_elsewhere]").press_sequentially("support\n")
    expect(page.locator("#marks-verdict.good")).to_contain_text("OK for the tab")


def test_an_open_mark_stays_open_in_the_connection_view(server):
    sheet = "Mark,Size,Case,V,Notes\nB1,W18x35,D+L,55,add 40 kips for a hoist"
    asked = {"question": question(server, CONFIGS / "office.toml", sheet), "mark": "B1"}
    opened = server.send("/api/schedule/mark", asked).json
    solved = server.send("/api/solve", opened["form"] | {"kind": opened["kind"]}).json
    assert solved["verdict"].startswith("OPEN") and "with 2 questions" in solved["verdict"]
    assert "hoist" in solved["results"] and "service load" in solved["results"]


def test_a_units_box_keeps_the_keyboard(page):
    page.click("button[data-view=schedule]")
    page.set_input_files("#schedule-file", write("s.csv", "Mark,V,ex\nB1,30,3"))
    page.get_by_label("Unit of V").select_text()
    page.keyboard.type("kN\n")
    expect(page.locator("#types")).to_contain_text("'V' as shear in kN")
    expect(page.get_by_label("Unit of V")).to_be_focused()
