"""The snippets and commands in the README and the docs run as they stand."""

import doctest
import re
import shutil

import pytest

from tests.helpers import CONFIGS, ROOT, as_json, write


def blocks(page, language):
    return re.findall(
        rf"```{language}\n(.*?)```", (ROOT / page).read_text(encoding="utf-8"), re.DOTALL
    )


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_python(page):
    failed, tried = doctest.testfile(str(ROOT / page), module_relative=False, encoding="utf-8")
    assert tried > failed == 0


@pytest.mark.parametrize(
    ("page", "command"),
    [
        ("docs/guide.md", "build"),
        ("docs/connections.md", "solve"),
        ("docs/config.md", "build"),
        ("docs/tabs.md", "solve"),
        ("docs/angles.md", "solve"),
    ],
)
def test_files(cli, page, command):
    (text,) = blocks(page, "toml")
    assert cli(command, write("doc.toml", text)).status == 0


@pytest.mark.parametrize(
    "page",
    [
        "README.md",
        "docs/connections.md",
        "docs/spot-checks.md",
        "docs/files.md",
        "docs/tabs.md",
        pytest.param("docs/book.md", marks=pytest.mark.thorough),
        pytest.param("docs/schedules.md", marks=pytest.mark.thorough),
        "docs/angles.md",
        "docs/bracket-plates.md",
    ],
)
def test_commands(cli, page):
    shutil.copytree(CONFIGS, "configs")
    in_tables = re.findall(r"\| `(tablegen .*?)` \|\n", (ROOT / page).read_text(encoding="utf-8"))
    lines = "".join(blocks(page, "sh") + blocks(page, "bat")).splitlines() + in_tables
    assert not any("#" in line for line in lines)  # Command Prompt and zsh pass a comment on
    for _, command, *words in (line.split() for line in lines if line.startswith("tablegen ")):
        if command not in ("bench", "serve"):
            assert cli(command, *words).status == 0, command


def test_a_spot_check_prints_what_its_page_shows(cli):
    command = blocks("docs/spot-checks.md", "sh")[0].split()[1:]
    assert [cli(*command).raw] == blocks("docs/spot-checks.md", "text")
    (page,) = blocks("docs/spot-checks.md", "csv")
    assert "4 exact" in cli("check", write("page.csv", page)).out


def test_the_simplest_schedule_is_read_with_no_warning(cli):
    (sheet,) = blocks("docs/schedules.md", "csv")
    done = cli("select", CONFIGS / "office.toml", write("s.csv", sheet))
    assert (done.status, done.err, "(LRFD): 2 marks chosen" in done.out) == (0, "", True)


@pytest.mark.parametrize(
    "page", [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))], ids=lambda page: page.name
)
def test_links(page):
    for link in re.findall(r'(?:\]\(|src=")([^)"]+)', page.read_text(encoding="utf-8")):
        name, _, anchor = link.partition("#")
        target = page.parent / name if name else page
        assert target.exists(), link
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text(encoding="utf-8"), re.MULTILINE)
            assert anchor in [
                re.sub(r"[^\w -]", "", one.lower()).replace(" ", "-") for one in headings
            ], link


def keys_in(value):
    if isinstance(value, list):
        return set().union(*map(keys_in, value))
    return set(value).union(*map(keys_in, value.values())) if isinstance(value, dict) else set()


def test_the_json_has_no_key_that_the_docs_do_not_show(cli):
    pages = " ".join(path.read_text("utf-8") for path in (ROOT / "docs").glob("*.md"))
    shown = set(re.findall(r"\w+", " ".join(re.findall(r"`[^`\n]+`", pages))))
    cli("build", CONFIGS / "firm.toml", "--format", "csv")
    runs = [("solve", path) for path in (CONFIGS / "connections").glob("*.toml")]
    runs += [("solve", "--rows", 3, "--pitch", 3, "--ex", 3), ("check",)]
    runs += [("select", CONFIGS / "tabs.toml", CONFIGS / "ram-export.csv")]
    runs += [("diff", "output/firm.csv", "output/firm.csv")]
    keys = set().union(*(keys_in(as_json(cli(*words, "--json"))) for words in runs))
    limit_states = {"bearing", "bolt shear", "tension with shear"}  # which name some values
    assert keys - shown <= limit_states
