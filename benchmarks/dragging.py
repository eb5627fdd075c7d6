"""How often the page follows a dragged load, in a real browser. It needs chromium.

python benchmarks/dragging.py
"""

import shutil
import subprocess
import sys

from playwright.sync_api import Page, sync_playwright

SECONDS = 4
# The hand goes to and fro. Each new drawing is counted, with each frame that the browser paints.
FOLLOW = """async (seconds) => {
  const handle = document.querySelector("#move"), { x, y } = handle.getBoundingClientRect();
  let drawings = 0, frames = 0;
  const drawing = document.querySelector("#drawing");
  new MutationObserver(() => drawings++).observe(drawing, { childList: true });
  for (const start = performance.now(); performance.now() - start < 1000 * seconds; frames++) {
    await new Promise(requestAnimationFrame);
    const place = { clientX: x + 40 * Math.sin(frames / 9), clientY: y };
    handle.dispatchEvent(new PointerEvent("pointermove", place));
  }
  return [drawings / seconds, frames / seconds];
}"""


def follow(page: Page, name: str) -> None:
    page.wait_for_selector("body[data-answer=shown]", timeout=90_000)
    page.hover("#move")
    page.mouse.down()
    drawings, frames = page.evaluate(FOLLOW, SECONDS)
    page.mouse.up()
    print(f"{name}: {drawings:.0f} answers a second, on {drawings / frames:.0%} of the frames")


def measure(address: str) -> None:
    with sync_playwright() as driver:
        browser = driver.chromium.launch(executable_path=shutil.which("chromium"))
        page = browser.new_page(viewport={"width": 1366, "height": 768})
        page.goto(address)
        page.get_by_role("button", name="Connection", exact=True).click()
        page.get_by_role("button", name="Weld", exact=True).click()
        follow(page, "A C-shaped weld")
        page.select_option("#key-weld-shape", "circle")
        page.fill("#key-weld-diameter", "8")
        follow(page, "A round weld")
        page.get_by_role("button", name="Bolts", exact=True).click()
        for key, text in ("bolts-lines", "4"), ("bolts-rows", "12"), ("load-0-p", "500"):
            page.fill(f"#key-{key}", text)
        follow(page, "48 bolts with a ply")
        page.locator("#key-bolts > details > summary").click()
        page.select_option("#key-bolts-tearout", "along-force")
        follow(page, "The same, with tearout along the force")


if __name__ == "__main__":
    command = [sys.executable, "-m", "tablegen", "serve", "--no-browser", "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            assert server.stdout is not None
            measure(server.stdout.readline().strip())
        finally:
            server.terminate()
