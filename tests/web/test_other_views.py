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
SHEET = "Mark,Size,Vu (k),Camber\n<b>1,W12x14,20,1\nB2,W18x35,900,1\nB3,W16x26,55,0\n"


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
    expect(page.locator("#findings")).to_contain_text("1 value fell and 0 rose")
    page.click("#swap")
    expect(page.locator("#findings")).to_contain_text("0 values fell and 1 rose")


def test_a_schedule_from_its_roles_to_its_package(page):
    page.set_input_files("#opened", CONFIGS / "office.toml")
    expect(page.locator("#notice")).to_contain_text("Opened office.toml")
    page.click("button[data-view=schedule]")
    page.set_input_files("#schedule-file", write("s.csv", SHEET))
    verdict, marks = page.locator("#marks-verdict"), page.locator("#marks tbody td:first-child")
    expect(verdict).to_contain_text("OVERLOADED, with 1 warning")
    expect(page.locator("th.unread p")).to_have_text("Camber")
    page.get_by_label("Role of Camber").select_option("ignore")
    expect(verdict).to_contain_text("OVERLOADED: nothing carries 1 mark")
    page.click("#save-layout")
    expect(page.locator("#notice")).to_contain_text("saved")

    page.set_input_files("#schedule-file", write("next.csv", SHEET))
    expect(verdict).to_contain_text("with 1 warning")
    page.click("#use-layout")
    expect(verdict).to_contain_text("OVERLOADED: nothing")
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


def question(server, config, text, **more):
    receipt = server.send("/api/upload", text.encode()).json["receipt"]
    return {"tables": server.open(config), "file": {"name": "s.csv", "receipt": receipt}} | more


def test_a_bolt_groups_mark_opens_with_the_same_ratio(server):
    asked = {"question": question(server, CONFIGS / "standards.toml", "Mark,V,ex\nA,45,3")}
    ratio = server.send("/api/schedule/result", asked).json["marks"]["rows"][0][-1]
    opened = server.send("/api/schedule/mark", asked | {"mark": "A"}).json
    solved = server.send("/api/solve", opened["form"] | {"kind": opened["kind"]}).json
    assert f"OK: Demand / capacity = {ratio}" in solved["verdict"]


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
