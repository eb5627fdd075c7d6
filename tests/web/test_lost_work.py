"""No work is lost: not to an old tab, to Start again, to Undo, or to two files with one name."""

import pytest

from tests.helpers import write
from tests.web.browsing import box, expect, press, settle


@pytest.mark.thorough
def test_an_old_tab_does_not_write_over_a_new_one(new_tab):
    old = new_tab()
    old.fill("#key-title", "Monday")
    new = new_tab()
    expect(new.locator("#key-title")).to_have_value("Monday")
    new.fill("#key-title", "Tuesday")
    new.close()
    press(old, "Connection")
    old.reload()
    press(old, "Tables")
    expect(old.locator("#key-title")).to_have_value("Monday")
    expect(new_tab().locator("#key-title")).to_have_value("Tuesday")
    old.fill("#key-title", "Monday again")
    latest = new_tab()
    press(latest, "Earlier work…", "Tuesday: 1 table")
    expect(latest.locator("#key-title")).to_have_value("Tuesday")


@pytest.mark.thorough
def test_start_again_twice_and_a_reload_can_be_undone(page, new_tab):
    page.fill("#key-title", "A day's work")
    page.dblclick("#reset")
    expect(page.locator("#key-title")).to_have_value("Standard connections")
    other = new_tab()
    press(other, "Earlier work…", "A day's work: 1 table")
    expect(other.locator("#key-title")).to_have_value("A day's work")
    page.reload()
    press(page, "Undo")
    expect(page.locator("#key-title")).to_have_value("A day's work")


@pytest.mark.thorough
def test_undo_takes_back_one_step_and_redo_restores_it(page):
    tables = page.locator("#choices button")
    press(page, "+ Weld", "Remove", "+ Bracket, out of plane", "+ Shear tab", "Undo")
    expect(tables).to_have_text(["Two lines of bolts", "Tee brackets"])
    press(page, "Undo", "Undo")
    expect(tables).to_have_text(["Two lines of bolts", "C-shaped welds"])
    press(page, "Redo", "Redo", "Redo")
    expect(tables).to_have_text(["Two lines of bolts", "Tee brackets", "Shear tabs"])


@pytest.mark.thorough
def test_two_files_with_one_name_each_keep_their_bolts(page):
    press(page, "+ Bolts")
    for place, rows in (0, 3), (1, 5):
        page.locator("#choices button").nth(place).click()
        box(page, f"table-{place}-file")
        path = write(f"{rows}/bolts.csv", "x,y\n" + "".join(f"0,{3 * i}\n" for i in range(rows)))
        page.set_input_files(f"#key-table-{place}-file ~ p input", path)
        expect(page.locator("#paper")).to_contain_text(f"{rows} bolts at given")
    expect(page.locator("#key-table-1-file")).to_have_value("bolts (2).csv")
    page.locator("#choices button").first.click()
    expect(page.locator("#paper")).to_contain_text("3 bolts at given")


def test_a_config_finds_a_file_that_it_names_in_a_folder(page):
    config = write("c.toml", '[[table]]\nfile = "img/bolts.csv"\nex = 3')
    page.set_input_files("#opened", [config, write("bolts.csv", "x,y\n0,0\n0,3")])
    expect(page.locator("#paper")).to_contain_text("2 bolts at given")
    page.set_input_files("#key-table-0-file ~ p input", write("big.csv", " " * 41_000_000))
    expect(page.locator("#notice")).to_contain_text("the limit is 20 MB")


def test_work_that_the_last_release_kept_is_taken_over(page):
    page.evaluate("""() => {
      const draft = { title: "Kept", table: [{ rows: "3", pitch: "3", ex: "4" }] };
      const tables = { name: "old", draft, comments: [], uploads: {} };
      sessionStorage.clear();
      localStorage.setItem("tablegen", JSON.stringify({ view: "tables", tables, connections: {} }));
    }""")
    page.reload()
    settle(page)
    expect(page.locator("#paper")).to_contain_text("Kept")
