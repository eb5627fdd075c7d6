"""What a user does on the page."""

from pathlib import Path

import pytest

expect = pytest.importorskip("playwright.sync_api").expect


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


def drag(page, handle, dx, dy, steps=5):
    box = page.locator(handle).bounding_box()
    x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + dx, y + dy, steps=steps)
    page.mouse.up()


def box(page, key):
    """Finds a box, and unfolds it as a user would."""
    found = page.locator(f"#key-{key}")
    found.evaluate(
        "box => { for (; (box = box.parentElement.closest('details')); ) box.open = true; }"
    )
    return found
