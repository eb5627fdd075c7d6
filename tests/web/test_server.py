"""What the server refuses, and how it starts and stops."""

import os
import re
import signal
import socket
import sys
from pathlib import Path

import pytest

from tests.helpers import CONFIGS, write

MARKUP = '<img src=x onerror="alert(1)"></text></svg>'


def fault(reply):
    (found, *_) = reply.json["faults"]
    return reply.status, found["keys"], found["text"]


def test_it_is_on_this_computer_alone_and_under_a_policy(server):
    page = server.send(f"/?token={server.token}", X_Token=None)
    assert (server.host, page.status) == ("127.0.0.1", 200)
    assert "default-src 'none'" in page.headers["Content-Security-Policy"]
    assert "unsafe" not in page.headers["Content-Security-Policy"]
    assert server.send("/static/main.js").headers["Content-Type"].startswith("text/javascript")


@pytest.mark.skipif(sys.platform != "linux", reason="it reads Linux's list of sockets")
def test_it_listens_on_no_other_address(server):
    rows = [line.split() for line in Path("/proc/net/tcp").read_text().splitlines()]
    listening = [
        row[1] for row in rows if row[1].endswith(f":{server.port:04X}") and row[3] == "0A"
    ]
    assert listening == [f"0100007F:{server.port:04X}"]


@pytest.mark.parametrize(
    "headers",
    [
        {"X_Token": None},
        {"X_Token": "wrong é"},
        {"Host": "example.test"},
        {"Host": "127.0.0.1:1"},
        {"Origin": "http://example.test"},
        {"Origin": "null"},
    ],
)
def test_a_stranger_is_refused(server, headers):
    requests = [("/", None), ("/api/forms", None), ("/api/solve", server.example("bolts"))]
    assert [server.send(*one, **headers).status for one in requests] == [403] * 3
    assert [server.send(*one).status for one in requests] == [200] * 3


def test_a_request_can_name_no_file(server):
    there = str(write("bolts.csv", "x,y\n0,0\n0,3").resolve())
    tables, bolts, loads = (server.example(kind) for kind in ("tables", "bolts", "bolts"))
    tables["draft"]["logo"] = there
    bolts["draft"]["bolts"], loads["draft"]["load"] = {"file": there}, [{"file": there}]
    for path, asked in ("preview", tables), ("build", tables), ("solve", bolts), ("report", loads):
        for uploads in {}, {there: there}:
            status, _, text = fault(server.send(f"/api/{path}", asked | {"uploads": uploads}))
            assert (status, "has not been given" in text) == (422, True)


def test_a_bad_upload_is_named_as_the_user_knows_it(server):
    asked = server.example("tables")
    asked["draft"]["logo"] = "logo.png"
    asked["uploads"] = {"logo.png": server.send("/api/upload?name=logo.png", b"no").json["receipt"]}
    _, keys, text = fault(server.send("/api/preview", asked))
    assert (keys, text[:25]) == (["logo"], "logo.png: the logo is not")


@pytest.mark.parametrize("name", ["con", "NUL.toml", "com1.x", "aux "])
def test_no_download_has_a_name_that_windows_keeps_for_a_device(server, name):
    reply = server.send("/api/save", server.example("bolts") | {"name": name})
    assert re.search('filename="?tablegen-', reply.headers["Content-Disposition"])


def test_an_upload_keeps_its_name_in_any_script(server):
    asked = server.example("bolts")
    asked["draft"]["bolts"] = {"file": "болты.csv"}
    asked["uploads"] = {"болты.csv": server.send("/api/upload", b"x,y\n0,0\n0,3").json["receipt"]}
    assert "Read 2 bolts from болты.csv" in server.send("/api/solve", asked).json["results"]


@pytest.mark.parametrize(("name", "content"), [("a.csv", b"x,y"), ("a", b"PK\3\4")])
def test_a_spreadsheet_is_not_taken_for_a_config(server, name, content):
    assert "this is a spreadsheet" in fault(server.send(f"/api/open?name={name}", content))[2]


def test_the_limits(server):
    for path, size in ("solve", 1_100_000), ("open", 1_100_000), ("upload", 21_000_000):
        status, _, text = fault(server.send(f"/api/{path}", b" " * size))
        assert (status, "limit" in text) == (413, True)
    asked = server.example("tables")
    asked["draft"]["table"][0]["ex"] = "1 to 100000"
    for path in "preview", "build":
        status, _, text = fault(server.send(f"/api/{path}", asked))
        assert (status, "limit of 500,000" in text) == (422, True)


@pytest.mark.parametrize(
    "draft",
    [None, {"bolts": 3}, {"other": "1"}, {"load": "x"}, {"units": "ft"}, {"bolts": {"rows": [[]]}}],
)
def test_a_request_that_the_page_would_not_make_is_no_fault_of_ours(server, draft):
    for path in "solve", "convert", "save":
        asked = {"view": "connection", "name": "", "draft": draft}
        assert server.send(f"/api/{path}", asked).status in (400, 422)


def test_users_text_stays_text(server):
    asked = server.example("bolts")
    draft = asked["draft"]
    draft["title"] = draft["bolts"]["ply"][0]["name"] = draft["load"][0]["case"] = MARKUP
    found = server.send("/api/solve", asked).json
    for text in (
        found["drawing"],
        found["results"],
        server.send("/api/report", asked).content.decode(),
    ):
        assert ("<img" in text, "&lt;img" in text) == (False, True)


@pytest.mark.skipif(os.name == "nt", reason="Windows cannot send Ctrl-C to one child")
@pytest.mark.parametrize(("name", "status"), [("SIGINT", 0), ("SIGHUP", 129)])
def test_it_stops_during_a_build_and_leaves_nothing(start, server, tmp_path, name, status):
    with start(env=os.environ | {"TMPDIR": str(tmp_path)}) as own:
        assert own.token != server.token
        asked = own.open(CONFIGS / "firm.toml", CONFIGS / "gusset.csv")
        assert own.send("/api/preview", asked).status == 200
        assert list(tmp_path.iterdir()) == []  # so even a server that is killed leaves no upload
        asked = own.open(CONFIGS / "wide-sweep.toml")
        assert own.send("/api/build", asked).status == 200
        own.process.send_signal(getattr(signal, name))
        assert (own.process.wait(100), "Traceback" in own.process.stderr.read()) in (
            (0, False),
            (status, False),
        )
    assert list(tmp_path.iterdir()) == []


def test_a_busy_port(cli):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        done = cli("serve", "--port", taken.getsockname()[1], "--no-browser")
    assert (done.status, "is in use" in done.err, done.out) == (2, True, "")
