"""The snippets and commands in the README and the docs run as they stand."""

import doctest
import re
import shlex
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


@pytest.mark.parametrize("page", ["README.md", "docs/connections.md"])
def test_commands(cli, page):
    shutil.copytree(CONFIGS, "configs")
    lines = [shlex.split(line, comments=True) for line in "".join(blocks(page, "sh")).splitlines()]
    commands = [words[1:] for words in lines if words[0] == "tablegen" and words[1] != "bench"]
    assert {cli(*command).status for command in commands} == {0}
