"""Whatever is done on the page, and however late the replies, it answers for its boxes."""

import random

import pytest

from tablegen.connection.file import read_connection
from tablegen.model.errors import InputError
from tests.helpers import CONFIGS
from tests.web.browsing import box, downloaded, drag, expect, press, settle, verdict

# Holds back each request, and again its reply, for a seeded time: so replies overtake each other.
DELAYS = """(() => {
  let seed = %d;
  const wait = () => {
    seed = (seed * 48271) %% 2147483647;
    return new Promise((resume) => setTimeout(resume, seed %% 3 ? seed %% 25 : seed %% 350));
  };
  const send = window.fetch;
  window.waiting = 0;
  window.fetch = async (address, options) => {
    window.waiting++;
    try {
      await wait();
      const reply = await send(address, { ...options, signal: undefined });
      await wait();
      return reply;
    } finally {
      window.waiting--;
    }
  };
})()"""
READ_THE_SCREEN = """() => ({
  boxes: [...document.querySelectorAll("#boxes :is(input[id], select, textarea)")]
    .filter((box) => box.value).map((box) => [box.id, box.value]),
  answer: document.body.dataset.answer,
  verdict: document.querySelector("#verdict").textContent,
})"""
TEXTS = {
    "Bolts": {"load-0-p": ["5", "50", "150", "abc"], "load-0-ex": ["0", "9"], "bolts-rows": "246"},
    "Bracket, out of plane": {
        "bracket-p": ["6", "600", ""],
        "bracket-e": ["2", "12 1/2"],
        "bolts-rows": "35",
    },
    "Shear tab": {"load-0-shear": ["15", "150", "x"], "load-0-axial": "05", "bolts-rows": "349"},
}


def as_a_file(boxes):
    """Makes a connection file of the text in the boxes, without the page's own code."""
    file = {}
    for name, text in boxes:
        *path, key = name.split("-")[1:]
        section = file
        for step in (step for step in path if step != "0"):  # each list here has one member
            section = section.setdefault(step, {})
        section[key] = {"yes": True, "no": False}.get(text, text)
    if "tab" in file:
        file["tab"]["cope"] = "none"
    return file


def check_the_screen(page):
    """Whenever there is a verdict, it is that of `solve` for the boxes as they read."""
    screen = page.evaluate(READ_THE_SCREEN)
    if screen["answer"] in ("shown", "refused"):
        try:
            connection = read_connection(as_a_file(screen["boxes"]))
        except InputError:
            assert screen["verdict"].startswith("No result"), screen
        else:
            assert f"= {connection.dcr:.3f}" in screen["verdict"], screen
            assert screen["verdict"].startswith(connection.verdict.opening), screen
    return screen["answer"]


def when_quiet(page):
    expect(page.locator("body[data-answer=shown], body[data-answer=refused]")).to_have_count(1)
    while page.evaluate("window.waiting"):
        page.wait_for_timeout(30)
    return check_the_screen(page)


def act(page, kind, chance):
    action = chance.choice(["type"] * 3 + ["drag"] * 4 + ["Undo", "Redo", "reload"])
    handles = [one for one in ("#move", "#turn") if page.locator(one).is_visible()]
    if action == "drag" and handles:
        drag(page, chance.choice(handles), chance.randint(-90, 90), chance.randint(-40, 90), 3)
    elif action == "reload":
        page.reload()
        page.wait_for_selector("#boxes input")
    elif action in ("Undo", "Redo"):
        page.locator(f"#{action.lower()}").click(force=True)
    else:
        key = chance.choice(list(TEXTS[kind]))
        page.fill(f"#key-{key}", chance.choice(TEXTS[kind][key]))


@pytest.mark.parametrize(("seed", "kind"), list(enumerate(TEXTS, 1)))
@pytest.mark.thorough
def test_random_work_under_late_replies(page, seed, kind):
    page.add_init_script(DELAYS % seed)
    press(page, "Connection", kind)
    if kind == "Bolts":  # these slots refuse any load that is dragged off the vertical
        page.fill("#key-load-0-angle", "0")
        box(page, "bolts-hole").select_option("short-slot-transverse")
        box(page, "bolts-slots").select_option("horizontal")
    page.reload()
    chance, outcomes = random.Random(seed), set()
    for _ in range(14):
        outcomes.add(when_quiet(page))
        for _ in range(chance.randint(1, 3)):
            act(page, kind, chance)
            check_the_screen(page)
    assert outcomes | {when_quiet(page)} == {"shown", "refused"}


def test_after_a_refused_drag_the_boxes_still_count(page):
    press(page, "Connection")
    page.fill("#key-load-0-angle", "0")
    box(page, "bolts-hole").select_option("short-slot-transverse")
    box(page, "bolts-slots").select_option("horizontal")
    assert verdict(page).startswith("OK")
    drag(page, "#turn", 40, 0)
    settle(page, "refused")
    press(page, "Report")
    expect(page.locator("#notice")).to_contain_text("Nothing was downloaded")
    page.fill("#key-load-0-angle", "0")
    page.fill("#key-load-0-p", "150")
    assert verdict(page).startswith("OVERLOADED")
    assert read_connection(downloaded(page, "Connection file")).overloaded


def test_a_download_of_a_form_that_has_since_changed_is_dropped(page):
    page.set_input_files("#opened", CONFIGS / "connections" / "tab.toml")
    expect(page.locator("#verdict")).to_contain_text("The tab is")
    held = []
    page.route("**/api/report", lambda route: held.append(route))
    press(page, "Report")
    page.fill("#key-load-0-shear", "150")
    assert verdict(page).startswith("OVERLOADED")
    held[0].continue_()
    expect(page.locator("#notice")).to_contain_text("Nothing was downloaded")


def test_another_load_is_another_case_and_cannot_cancel_the_first(page):
    page.click("button[data-view=connection]")
    press(page, "Shear tab")
    page.click("#key-load-0-shear")
    page.keyboard.press("Control+a")
    page.keyboard.type("90")
    expect(page.locator("#verdict")).to_contain_text("OVERLOADED")
    press(page, "+ Another load")
    expect(page.locator("#key-load-0-case")).to_have_value("1")
    expect(page.locator("#key-load-1-case")).to_be_visible()
    expect(page.locator("#key-load-1-case")).to_have_value("2")
    page.click("#key-load-1-shear")
    page.keyboard.type("-70")
    expect(page.locator("#results .cases")).to_contain_text("-70")
    expect(page.locator("#verdict")).to_contain_text("OVERLOADED")
