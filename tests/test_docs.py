"""The snippets and commands in the README and the docs run as they stand."""

import doctest
import re
import shutil

import pytest

from tests.helpers import CONFIGS, ROOT, write


def blocks(page, language):
    return re.findall(
        rf"```{language}\n(.*?)```", (ROOT / page).read_text(encoding="utf-8"), re.DOTALL
    )


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_python(page):
    failed, tried = doctest.testfile(str(ROOT / page), module_relative=False, encoding="utf-8")
    assert tried > failed == 0


@pytest.mark.parametrize(
    ("page", "command"), [("docs/guide.md", "build"), ("docs/connections.md", "solve")]
)
def test_files(cli, page, command):
    (text,) = blocks(page, "toml")
    assert cli(command, write("doc.toml", text)).status == 0


@pytest.mark.parametrize("page", ["README.md", "docs/connections.md", "docs/guide.md"])
def test_commands(cli, page):
    shutil.copytree(CONFIGS, "configs")
    in_tables = re.findall(r"\| `(tablegen .*?)` \|\n", (ROOT / page).read_text(encoding="utf-8"))
    lines = "".join(blocks(page, "sh") + blocks(page, "bat")).splitlines() + in_tables
    assert not any("#" in line for line in lines)  # Command Prompt and zsh pass a comment on
    for _, command, *words in (line.split() for line in lines if line.startswith("tablegen ")):
        if command != "bench":  # the example schedule has a mark that nothing carries
            assert cli(command, *words).status == ("configs/schedule.csv" in words), command
