"""The book, read back from its PDF."""

import re
import shutil
import subprocess
import tomllib
from functools import cache
from pathlib import Path

import numpy as np
import pytest
from PIL import Image
from pypdf import PdfReader

import tablegen as tg
from tests.helpers import CONFIGS, ROOT, SMALL, one_table, write

BOLT = {"grade": "A325-N", "diameter": "3/4"}
EVERY_KIND = tomllib.loads((ROOT / "tablegen/web/examples/tables.toml").read_text(encoding="utf-8"))


def book(config, folder="output"):
    return PdfReader(tg.write(config, folder, "pdf")[0])


@cache  # pypdf takes seconds to read a book
def texts(reader):
    return [" ".join(page.extract_text().split()) for page in reader.pages]


@pytest.fixture(scope="module")
def firm(tmp_path_factory):
    return book(CONFIGS / "firm.toml", tmp_path_factory.mktemp("firm"))


def test_the_cover_names_the_firm_and_has_a_place_to_sign(firm):
    for words in "Your Firm Structural Engineers", "Revision A", "Checked by", "Signature", "Seal":
        assert words in texts(firm)[0]


def test_the_contents_and_the_bookmarks_lead_to_each_table(firm):
    pages = texts(firm)
    lines = re.split(r"(?=Table \d)", pages[1].partition("Worked examples")[0])[1:]
    listed = {" ".join(line.split()[:2]): re.findall(r"\d+", line)[-1] for line in lines}
    bookmarks = {
        mark.title.partition(".")[0]: str(firm.get_destination_page_number(mark) + 1)
        for mark in firm.outline
        if not isinstance(mark, list) and mark.title.startswith("Table")
    }
    numbers = "1a 1b 2a 2b 3a 3b 4 5 6a 6b".split()  # C, and then each bolt
    assert list(bookmarks) == [f"Table {number}" for number in numbers]
    assert listed == bookmarks
    for caption, page in bookmarks.items():
        assert f"{caption}. " in pages[int(page) - 1]


def test_no_two_lines_of_the_contents_read_alike():
    marks = book(one_table(lines=[1, 2], design="LRFD", bolts=[BOLT])).outline
    titles = [mark.title for mark in marks if not isinstance(mark, list)]
    entries = [title.partition(". ")[2] for title in titles if title.startswith("Table")]
    assert len(set(entries)) == len(entries) == 4


def test_it_speaks_as_an_engineer_and_states_each_assumption_once(firm):
    whole = " ".join(texts(firm))
    assert not re.search(r"[a-z]_[a-z]|\(give |`|\[\[| \* |0\.3125 in\., Fu|the config", whole)
    for words in (
        "The plates are rigid",
        "design practice takes the full number",
        "for static loads",
    ):
        assert whole.count(words) == 1, words
    assert "Hanger: 5/16 in. thick" in whole


def test_small_tables_share_a_page_and_sketches_are_vectors(firm):
    assert any("Table 4." in page and "Table 5." in page for page in texts(firm)[2:])
    assert not any(page.images for page in firm.pages)


def test_a_row_reads_as_the_manual_prints_it():
    """Table 7-10 at 15 degrees has C = 7.55 for n = 4 and ex = 4, and 6.67 for ex = 5."""
    (page,) = (page for page in texts(book(one_table(ex=[4, 5], angle=15))) if "ex, in." in page)
    assert "4 7.55 5 6.67" in page


def test_the_same_input_gives_the_same_bytes_and_the_default_is_no_pdf():
    Image.new("RGB", (900, 300), "navy").save("logo.jpg")
    config = write("c.toml", f'logo = "logo.jpg"\npaper = "A4"\n{SMALL}')
    first, second = (tg.write(config, folder, "pdf")[0] for folder in "ab")
    assert first.read_bytes() == second.read_bytes()
    cover = PdfReader(first).pages[0]
    assert (round(cover.mediabox.width), round(cover.mediabox.height)) == (595, 842)
    assert len(cover.images) == 1
    assert not any(path.suffix == ".pdf" for path in tg.write(config, "c"))


def test_users_text_stays_text():
    odd = '#panic("x") $a_b$ *b* <l> @r `c` \\ // ] Träger Ωμέγα Балка'
    ply = {"name": "A" + odd, "thickness": 0.5, "fu": 65}
    table = one_table(name=odd, notes=odd, design="LRFD", bolts=[BOLT | {"ply": ply}])
    cover, *pages = texts(book(table | dict.fromkeys(("firm", "title", "project"), odd)))
    assert cover.count(odd) == 3
    assert " ".join(pages).count(odd) >= 6  # in the contents, two headings, two notes and the ply


@pytest.mark.thorough
def test_a_character_that_no_font_has_is_named():
    with pytest.warns(tg.DesignWarning, match="no font on this computer has U.0378"):
        assert "B□1 2" in texts(book(one_table() | {"title": "B\u03781\x002"}))[0]


def test_a_book_that_is_too_large_is_refused_before_anything_is_solved(cli, monkeypatch):
    monkeypatch.setattr("tablegen.tables.building.sweep", None)
    table = "[[table]]\nrows = [2, 3]\n"
    for config in (
        table + "ex = { from = 1, to = 99999 }\npitch = 3",
        table + "ex = 1\npitch = { from = 1, to = 2000 }",
        "".join(f'{table}name = "T{i}"\nex = 1\npitch = 3\nangle = 0\n' for i in range(1000)),
    ):
        done = cli("build", write("c.toml", config), "--format", "pdf")
        assert (done.status, "pages, over the limit of 400" in done.err) == (2, True)


@pytest.mark.skipif(not shutil.which("pdftoppm"), reason="poppler is not installed")
@pytest.mark.filterwarnings("ignore::tablegen.DesignWarning")
@pytest.mark.parametrize("paper", ["Letter", pytest.param("A4", marks=pytest.mark.thorough)])
def test_no_page_is_nearly_empty_and_every_page_of_numbers_has_its_heading(paper):
    long = {
        "rows": {"from": 2, "to": 20},
        "pitch": 3,
        "ex": {"from": 1, "to": 70},
        "notes": "N " * 300,
    }
    config = EVERY_KIND | {"paper": paper, "design": ["ASD", "LRFD"]}
    pages = texts(book(config | {"table": [*config["table"], long]}))
    last = next(i for i, page in enumerate(pages[2:], 2) if "Worked examples" in page)
    assert all(re.search(r"Table \d", page) for page in pages[2:last])
    subprocess.run(["pdftoppm", "-r", "20", "-gray", "output/config.pdf", "page"], check=True)
    for path in sorted(Path().glob("page-*"))[1:]:
        inked = (np.asarray(Image.open(path)) < 230).any(axis=1)
        body = inked[: int(0.92 * len(inked))]  # less the foot of the page
        assert np.flatnonzero(body).max() > 0.25 * len(inked), path
