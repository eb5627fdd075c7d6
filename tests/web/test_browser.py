"""The page in a real browser."""

import html
import re

import pytest
from PIL import Image
from pypdf import PdfReader

from tablegen.connection.file import read_connection
from tests.helpers import CONFIGS, as_json, connection_file
from tests.web.browsing import box, downloaded, drag, expect, press, settle, verdict


def test_making_a_firms_tables(page, cli):
    page.get_by_label("Firm").fill("<b>Beam & Co</b>")
    page.fill("#key-table-0-gage", "5 1/2")
    expect(page.locator("#paper")).to_contain_text("gage 5.5 in.")
    expect(page.locator("#paper")).to_contain_text("<b>Beam & Co</b>")
    Image.new("RGB", (90, 30), "navy").save("logo.png")
    page.set_input_files("#key-logo ~ p input", "logo.png")
    expect(page.locator("#paper img")).to_have_count(2)
    assert downloaded(page, "CSV").name == "tables.csv"
    for kind, words in (
        ("Shear tab", "Available shear"),
        ("Weld", "A C,"),
        ("Bracket, out of plane", "Not checked: prying"),
    ):
        press(page, f"+ {kind}")
        expect(page.locator("#paper")).to_contain_text(words)
    page.reload()
    expect(page.locator("#paper")).to_contain_text("Not checked: prying")
    workbook = downloaded(page, "Workbook")
    assert "<b>Beam & Co</b>" in PdfReader(downloaded(page, "PDF")).pages[0].extract_text()
    assert cli("build", downloaded(page, "Config")).status == 0
    assert cli("diff", workbook, "output/tables.xlsx").status == 0
    press(page, "Remove", "Undo")
    expect(page.locator(".choices button")).to_have_count(4)


@pytest.mark.parametrize("kind", ["Bolts", "Weld", "Bracket, out of plane", "Shear tab"])
@pytest.mark.thorough
def test_each_connection_follows_a_drag_and_saves_what_it_shows(page, cli, kind):
    press(page, "Connection", kind)
    before = verdict(page)
    drag(page, "#turn" if kind == "Shear tab" else "#move", -25, 0)
    expect(page.locator("#verdict")).to_contain_text(
        re.compile(f"^(?!{re.escape(before)}|Working)")
    )
    page.reload()
    after = verdict(page)
    assert (
        before
        != after
        == as_json(cli("solve", downloaded(page, "Connection file"), "--json"))["verdict"]
    )
    assert after in html.unescape(downloaded(page, "Report").read_text("utf-8"))
    assert page.evaluate("document.documentElement.scrollWidth") == 1366


def test_the_keyboard_turns_the_load_and_every_box_has_a_label(page):
    press(page, "Connection")
    expect(page.locator("#results")).to_contain_text("Table 7-7")
    page.locator("#turn").press("ArrowRight")
    expect(page.locator("#key-load-0-angle")).to_have_value("20")
    expect(page.locator("#turn")).to_be_focused()
    boxes = page.locator("#form :is(input:not([hidden]), select, textarea)")
    assert set(boxes.evaluate_all("all => all.map(box => box.labels.length)")) == {1}


def test_an_error_stands_beside_its_box_and_no_ok_stays(page):
    press(page, "Connection")
    assert verdict(page).startswith("OK")
    page.fill("#key-bolts-pitch", "51/2")
    assert "OK" not in page.locator("#output").inner_text()
    expect(page.locator("#key-bolts-pitch-error")).to_contain_text("proper fraction")
    assert "OK" not in page.locator("#output").inner_text()
    page.fill("#key-bolts-pitch", "76.2 mm")
    assert verdict(page).startswith("OK")
    expect(page.locator("#key-bolts-pitch-error")).to_be_empty()


def test_a_late_reply_never_replaces_a_newer_one(page):
    press(page, "Connection")
    settle(page)
    held = []
    page.route("**/api/solve", lambda route: held.append(route), times=1)
    with page.expect_request("**/api/solve"):
        page.fill("#key-load-0-p", "10")
    page.wait_for_timeout(100)
    assert "OK" not in page.locator("#output").inner_text()
    page.fill("#key-load-0-p", "500")
    assert verdict(page).startswith("OVERLOADED")
    held[0].continue_()
    page.wait_for_timeout(200)
    assert verdict(page).startswith("OVERLOADED")


def test_changing_the_units_converts_the_values(page):
    press(page, "Connection")
    page.select_option("#key-units", "mm")
    expect(page.locator("#key-bolts-pitch")).to_have_value("76.2")
    expect(page.locator("label[for=key-load-0-p]")).to_contain_text("kN")
    expect(page.locator("#notice")).to_contain_text("metric strengths are rounded")
    page.select_option("#key-units", "in")
    expect(page.locator("#key-load-0-p")).to_have_value("50")


def test_opening_files(page):
    page.set_input_files("#opened", CONFIGS / "firm.toml")
    expect(page.locator("#verdict")).to_contain_text("Corner gusset")
    page.set_input_files("#opened", [CONFIGS / "gusset.csv", CONFIGS / "firm.toml"])
    settle(page)
    expect(page.locator("#paper")).to_contain_text("hanger plate")
    page.set_input_files("#opened", CONFIGS / "from-etabs.toml")
    expect(page.locator("#form")).to_contain_text("reading a schedule are kept")
    page.set_input_files("#opened", path := CONFIGS / "connections" / "two-loads.toml")
    expect(page.locator("#verdict")).to_contain_text(f"{read_connection(path).dcr:.3f}")


@pytest.mark.parametrize(
    "load",
    [
        {"p": 10, "ex": 4},
        {"p": 10, "ex_from_line": 2.5, "angle": 0},
        {"py": -10, "at": [4, 0]},
        {"p": 10, "beta": -90, "at": [4, 0]},
        {"shear": 10, "ex": 4},
    ],
)
@pytest.mark.thorough
def test_any_form_of_load_moves_and_turns(page, load):
    bolts = {"lines": 2, "gage": 3, "rows": 4, "pitch": 3, "strength": 10}
    page.set_input_files("#opened", connection_file(bolts=bolts, load=load))
    expect(page.locator("#verdict")).to_contain_text("OK")
    for handle, presses in ("#move", 8), ("#turn", 6):
        for _ in range(presses):
            page.locator(handle).press("ArrowRight")
        settle(page)
    case = read_connection(downloaded(page, "Connection file")).governing
    ex, angle = case.cell
    assert (case.load.force, angle) == pytest.approx((10, 30), rel=1e-4)
    assert ex > 4 and ex == pytest.approx(round(ex), abs=1e-3)  # eight equal steps, in eighths


def test_every_case_is_listed_and_can_be_drawn_and_dragged(page):
    weld = {"shape": "c-toward", "length": 10, "kl": 5, "size": 0.25, "electrode": "E70"}
    loads = [{"case": f"U{i}", "p": 6 * i, "ex": 8.75} for i in range(1, 13)]
    page.set_input_files("#opened", connection_file(weld=weld, load=loads))
    expect(page.locator("[data-case]")).to_have_count(12)
    # Table 8-8 has C = 1.87 here, so the weld carries 0.75 x 1.87 x 4 x 10 = 56 kips.
    expect(page.locator("#results")).to_contain_text("C = 1.87")
    expect(page.locator(".cases .fails")).to_have_count(3)
    press(page, "U2")
    expect(page.locator("#drawing")).to_contain_text("12 kips")
    assert "Case U12 governs" in verdict(page)
    drag(page, "#move", -40, 0)
    expect(page.locator("#key-load-1-ex")).not_to_have_value("8.75")
    expect(page.locator("#key-load-11-ex")).to_have_value("8.75")


def test_a_pattern_shows_its_own_boxes_and_keeps_the_others_for_later(page):
    page.select_option("#key-table-0-pattern", "circle")
    expect(page.locator("#key-table-0-gage")).to_have_count(0)
    page.fill("#key-table-0-count", "6 8")
    page.fill("#key-table-0-diameter", "1")
    expect(page.locator("#key-table-0-diameter-error")).to_contain_text("overlap")
    box(page, "table-0-xy").fill("x\ty\n0\t0\n0\t3\n4\t0")
    expect(page.locator("#paper")).to_contain_text("3 bolts at given coordinates")
    expect(page.locator("#key-table-0-xy")).to_be_focused()
    page.select_option("#key-units", "mm")
    expect(page.locator("#key-table-0-xy")).to_have_value(re.compile("76.2"))
    page.select_option("#key-table-0-pattern", "grid")
    expect(page.locator("#key-table-0-gage")).to_have_value("101.6")
    settle(page)


def test_a_tabs_form_offers_only_what_a_tab_takes(page):
    page.set_input_files("#opened", CONFIGS / "connections" / "tab.toml")
    expect(page.locator("#verdict")).to_contain_text("The tab is")
    for key in "load-0-mx", "load-0-ex", "bolts-pattern", "bolts-count", "bolts-planes", "method":
        expect(page.locator(f"#key-{key}")).to_have_count(0)
    expect(page.locator("#turn")).to_be_hidden()  # it is coped, and so takes no axial force


def test_a_fault_is_unfolded_and_stays_in_sight(page):
    press(page, "+ Shear tab")
    page.fill("#key-tab-0-a", "4")
    expect(page.locator("#key-tab-0-setback-error")).to_be_visible()
    page.fill("#key-tab-0-name", "")
    press(page, "Two lines of bolts")
    expect(page.locator("#choices [aria-invalid]")).to_have_text("Shear tab 1")
    page.evaluate("document.querySelector('#output').scrollTop = 1e4")
    expect(page.locator("#verdict")).to_be_in_viewport()
    press(page, "Workbook")
    expect(page.locator("#notice")).to_contain_text(
        "downloaded: In the table “Shear tab 1”, Setback"
    )
    press(page, "Show the box")
    expect(page.locator("#key-tab-0-setback")).to_be_focused()
    page.keyboard.type("1")
    downloaded(page, "Config")
    expect(page.locator("#notice")).to_be_hidden()


def test_a_question_is_amber_and_marks_the_box_that_answers_it(page):
    page.click("button[data-view=connection]")
    page.click(".choices >> text=Shear tab")
    expect(page.locator("#verdict.good")).to_contain_text("OK for the tab")
    page.fill("#key-load-0-shear", "10")
    page.fill("#key-bolts-rows", "2")
    expect(page.locator("#verdict.warned")).to_contain_text("OPEN for the tab")
    expect(page.locator("#results .warning")).to_contain_text("may not hold the beam upright")
    expect(page.locator("#key-bolts-rows")).to_have_css("border-top-color", "rgb(199, 119, 0)")
    page.evaluate("document.querySelectorAll('#form details').forEach((one) => one.open = true)")
    page.fill("#key-checked_elsewhere", "stability")
    expect(page.locator("#verdict.good")).to_contain_text("OK for the tab")
    expect(page.locator("#results .stated")).to_contain_text("checked elsewhere: stability")
    expect(page.locator("[data-asked]")).to_have_count(0)
    page.fill("#key-bolts-pitch", "1.75")
    expect(page.locator("#verdict.bad")).to_contain_text("NOT OK for the tab")
    expect(page.locator("#key-bolts-pitch")).to_have_attribute("aria-invalid", "true")
