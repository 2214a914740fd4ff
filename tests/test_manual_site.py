"""The manual as MkDocs builds it: it fetches nothing from other hosts, and it reads as it does on GitHub."""

import re
from collections import Counter
from html.parser import HTMLParser
from itertools import pairwise

import pytest
from markdown_it import MarkdownIt

from tests.support import ROOT, long, run_python

pytestmark = long

# MkDocs fills api.md in, so it differs from its source.
PAGES = [page for page in sorted((ROOT / "docs").glob("*.md")) if page.name != "api.md"]
HEADINGS = ("h1", "h2", "h3", "h4")
STRUCTURE = (*HEADINGS, "ul", "ol", "li", "pre", "tr", "td", "em", "strong", "img")


class Tags(HTMLParser):
    """The start tags of some HTML, each with its attributes."""

    def __init__(self, html):
        super().__init__()
        self.found = []
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.found.append((tag, dict(attributes)))


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    pytest.importorskip("mkdocs")
    folder = tmp_path_factory.mktemp("manual")
    built = run_python("-m", "mkdocs", "build", "--strict", "--site-dir", folder, cwd=ROOT)
    assert built.returncode == 0, built.stderr
    return folder


def check_fetches_nothing_from_other_hosts(site):
    for path in site.glob("*.html"):
        for tag, attributes in Tags(path.read_text(encoding="utf-8")).found:
            address = attributes.get("src") or attributes.get("href") or ""
            assert tag == "a" or "//" not in address, path.name
    for path in site.rglob("*.css"):
        assert not re.search(r"""(url\(|@import )["']?(https?:)?//""", path.read_text(encoding="utf-8")), path.name


def check_reads_as_on_github(site, page):
    github = MarkdownIt().enable("table")
    source = page.read_text(encoding="utf-8")
    html = (site / f"{page.stem}.html").read_text(encoding="utf-8")
    built = Tags(html.partition("<article")[2].partition("</article>")[0]).found

    def structure(tags):
        return Counter(tag for tag, _ in tags if tag in STRUCTURE)

    assert structure(built) == structure(Tags(github.render(source)).found), page.name
    tokens = github.parse(source)
    titles = [title.content for opening, title in pairwise(tokens) if opening.type == "heading_open"]
    anchors = [re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in titles]
    assert [attributes["id"] for tag, attributes in built if tag in HEADINGS] == anchors, page.name


def test_the_built_manual(site):
    """One test, so that workers that run side by side do not each build the site."""
    check_fetches_nothing_from_other_hosts(site)
    for page in PAGES:
        check_reads_as_on_github(site, page)
