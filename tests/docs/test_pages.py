"""The manual's links lead somewhere, and its commands and examples run."""

import re
import shlex
import shutil

import pytest

from plsgui.analysis.regression.tables import CATALOGUE
from plsgui.cli.main import main
from plsgui.shipped import manual_folder, resource
from plsgui.ui.manual import read_pages, slug

PAGES = [manual_folder().parent / "README.md", *sorted(manual_folder().glob("*.md"))]
each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


def blocks(page):
    return re.findall(r"^```(sh|python)\n(.*?)^```", page.read_text("utf-8"), re.M | re.S)


@each_page
def test_each_link_leads_somewhere(page):
    for name, heading in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        target = page.parent / (name or page.name)
        assert target.is_file()
        if heading:
            assert heading in map(slug, re.findall(r"^#+ (.*)", target.read_text("utf-8"), re.M))


def test_the_readme_lists_each_page():
    assert set(re.findall(r"\| \[.*\]\(docs/(.*)\)", PAGES[0].read_text("utf-8"))) == {
        *read_pages()
    }


@pytest.mark.parametrize("page", list(filter(blocks, PAGES)), ids=lambda page: page.name)
def test_the_examples_run(page, tmp_path, monkeypatch, qapp):
    monkeypatch.chdir(shutil.copytree(resource("examples"), tmp_path / "examples"))
    names = {}
    for language, code in blocks(page):
        if language == "python":
            exec(code, names)
            continue
        for line in code.replace("\\\n", " ").splitlines():
            program, *words = shlex.split(line, comments=True)
            assert (program, main(words)) == ("plsgui", 0), line


def test_the_tables_that_scripts_are_promised_are_those_that_exist():
    promised = read_pages()["scripting.md"].partition("## Tables of a regression")[2]
    assert set(re.findall(r"`(\w+)`", promised)) == set(CATALOGUE.entries)
