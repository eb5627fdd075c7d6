"""A server that the tests start, as a user would."""

import json
import shutil
import signal
import subprocess
import sys
from contextlib import contextmanager
from http.client import HTTPConnection
from types import SimpleNamespace
from urllib.parse import quote, urlsplit

import pytest


class Server:
    def __init__(self, process):
        self.process, self.address = process, process.stdout.readline().strip()
        parts = urlsplit(self.address)
        self.host, self.port = parts.hostname, parts.port
        self.token = parts.query.removeprefix("token=")

    def send(self, path, body=None, **headers):
        """Asks with the token, unless `headers` says otherwise. None drops a header."""
        headers = {
            name.replace("_", "-"): one for name, one in ({"X_Token": self.token} | headers).items()
        }
        connection = HTTPConnection(self.host, self.port, timeout=200)
        content = json.dumps(body) if isinstance(body, dict) else body
        given = {name: one for name, one in headers.items() if one is not None}
        connection.request("GET" if body is None else "POST", path, content, given)
        reply = connection.getresponse()
        content = reply.read()
        connection.close()
        is_json = reply.headers["Content-Type"] == "application/json"
        found = json.loads(content) if is_json else None
        return SimpleNamespace(
            status=reply.status, headers=reply.headers, content=content, json=found
        )

    def open(self, path, *beside):
        """Opens a file as the page does, and gives the request for it."""
        found = self.send(f"/api/open?name={quote(path.name)}", path.read_bytes()).json
        for other in beside:
            receipt = self.send(f"/api/upload?name={other.name}", other.read_bytes()).json[
                "receipt"
            ]
            found["form"]["uploads"][other.name] = receipt
        return found["form"] | {"kind": found["kind"]}

    def example(self, kind):
        forms = self.send("/api/forms").json
        if kind == "tables":
            return forms["tables"]["example"]
        return forms["connection"][kind]["example"] | {"kind": kind}


@contextmanager
def _started(*flags, **options):
    command = [sys.executable, "-m", "tablegen", "serve", "--no-browser", *map(str, flags)]
    if sys.platform != "win32":  # a test runner may have been told to ignore Ctrl-C
        options["preexec_fn"] = lambda: [
            signal.signal(number, signal.SIG_DFL) for number in (signal.SIGINT, signal.SIGHUP)
        ]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen(command, **pipes, **options) as process:
        try:
            yield Server(process)
        finally:
            process.terminate()


@pytest.fixture
def start():
    return _started


@pytest.fixture(scope="session")
def server(tmp_path_factory):
    with _started("--port", 0, cwd=tmp_path_factory.mktemp("served")) as started:
        yield started


@pytest.fixture(scope="session")
def browser():
    playwright = pytest.importorskip("playwright.sync_api")
    if not (chromium := shutil.which("chromium")):
        pytest.skip("chromium is not installed")
    playwright.expect.set_options(timeout=90_000)  # the first answer may wait for the compiler
    with playwright.sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=chromium)


@pytest.fixture
def new_tab(browser, server):
    """Opens tabs on a laptop's screen. None may raise an error, or ask anything of another host."""
    context, troubles = browser.new_context(viewport={"width": 1366, "height": 768}), []

    def opened():
        page = context.new_page()
        page.on("pageerror", troubles.append)
        page.on("dialog", troubles.append)
        page.on("console", lambda one: "Security Policy" in one.text and troubles.append(one.text))
        page.on("request", lambda one: "//127.0.0.1:" not in one.url and troubles.append(one.url))
        page.goto(server.address)
        page.wait_for_selector("body[data-answer=shown]", timeout=90_000)
        return page

    yield opened
    context.close()
    assert troubles == []


@pytest.fixture
def page(new_tab):
    return new_tab()
