"""The page in a real browser."""

import re
import shutil
from pathlib import Path

import pytest
from PIL import Image

from tablegen.connection.file import read_connection
from tests.helpers import CONFIGS, as_json

playwright = pytest.importorskip("playwright.sync_api")
expect = playwright.expect
CHROMIUM = shutil.which("chromium")
pytestmark = pytest.mark.skipif(not CHROMIUM, reason="chromium is not installed")


@pytest.fixture(scope="module")
def browser():
    expect.set_options(timeout=90_000)  # the first answer may wait for the compiler
    with playwright.sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=CHROMIUM)


@pytest.fixture
def page(browser, server):
    """The page on a laptop's screen. It must raise no error, and ask nothing of another host."""
    page, troubles = browser.new_page(viewport={"width": 1366, "height": 768}), []
    page.on("pageerror", troubles.append)
    page.on("dialog", troubles.append)
    page.on("console", lambda one: "Security Policy" in one.text and troubles.append(one.text))
    page.on("request", lambda one: "//127.0.0.1:" not in one.url and troubles.append(one.url))
    page.goto(server.address)
    settle(page)
    yield page
    page.close()
    assert troubles == []


def settle(page, answer="shown"):
    expect(page.locator("body")).to_have_attribute("data-answer", answer)


def press(page, *names):
    for name in names:
        page.get_by_role("button", name=name, exact=True).first.click()


def downloaded(page, name):
    with page.expect_download(timeout=90_000) as waiting:
        press(page, name)
    waiting.value.save_as(path := Path(waiting.value.suggested_filename))
    return path


def verdict(page):
    settle(page)
    return page.locator("#verdict").inner_text()


def test_making_a_firms_tables(page, cli):
    page.get_by_label("Firm").fill("<b>Beam & Co</b>")
    page.fill("#key-table-0-gage", "5 1/2")
    expect(page.locator("#paper")).to_contain_text("gage 5.5 in.")
    expect(page.locator("#paper")).to_contain_text("<b>Beam & Co</b>")
    Image.new("RGB", (90, 30), "navy").save("logo.png")
    page.set_input_files("#key-logo ~ p input", "logo.png")
    expect(page.locator("#paper img")).to_have_count(2)
    assert downloaded(page, "CSV").name == "tables.csv"
    for kind, words in ("Shear tab", "Available shear"), ("Weld", "A C,"), ("Bracket", "faying"):
        press(page, f"+ {kind}")
        expect(page.locator("#paper")).to_contain_text(words)
    page.reload()
    expect(page.locator("#paper")).to_contain_text("faying")
    workbook = downloaded(page, "Workbook")
    assert cli("build", downloaded(page, "Config")).status == 0
    assert cli("diff", workbook, "output/tables.xlsx").status == 0
    press(page, "Remove", "Undo")
    expect(page.locator(".choices button")).to_have_count(4)


@pytest.mark.parametrize("kind", ["Bolts", "Weld", "Bracket", "Shear tab"])
def test_each_connection_follows_a_drag_and_saves_what_it_shows(page, cli, kind):
    press(page, "Connection", kind)
    before = verdict(page)
    box = page.locator("#turn" if kind == "Shear tab" else "#move").bounding_box()
    x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x - 25, y, steps=5)
    page.mouse.up()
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
    assert after in downloaded(page, "Report").read_text("utf-8")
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
    with page.expect_response("**/api/solve"):
        held[0].continue_()
    page.wait_for_timeout(200)
    assert verdict(page).startswith("OVERLOADED")


def test_changing_the_units_converts_the_values(page):
    press(page, "Connection")
    page.select_option("#key-units", "mm")
    expect(page.locator("#key-bolts-pitch")).to_have_value("76.2")
    expect(page.locator("label[for=key-load-0-p]")).to_contain_text("kN")
    page.select_option("#key-units", "in")
    expect(page.locator("#key-load-0-p")).to_have_value("50")


def test_opening_files(page):
    page.set_input_files("#opened", CONFIGS / "firm.toml")
    expect(page.locator("#verdict")).to_contain_text("Corner gusset")
    page.set_input_files("#opened", [CONFIGS / "gusset.csv", CONFIGS / "firm.toml"])
    settle(page)
    expect(page.locator("#paper")).to_contain_text("hanger plate")
    page.set_input_files("#opened", CONFIGS / "from-etabs.toml")
    expect(page.locator("#form")).to_contain_text("not shown: [schedule]")
    page.set_input_files("#opened", path := CONFIGS / "connections" / "two-loads.toml")
    expect(page.locator("#verdict")).to_contain_text(f"{read_connection(path).dcr:.3f}")
