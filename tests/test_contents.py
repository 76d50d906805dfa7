"""What the book promises about itself."""

import re
import shlex

import pytest

from conftest import ROOT
from fxflows.publishing import sweep
from fxflows.publishing.book import Book
from fxflows.publishing.exercises import sections

BOOK = Book(ROOT)
# The last number of each series of exhibits, in the order of the map's sections.
EXHIBITS = [
    {"Figure ": 5},
    {"Figure ": 10, "Table ": 5},
    {"Figure D.": 25},
    {"Figure B.": 9},
    {"Figure ": 8, "Figure A": 10, "Figure D": 27, "Table ": 4, "Table D": 13},
]
LAYERS = ["sources", "estimators", "dsge", "models", "saving", "datasets", "plots", "publishing"]


def test_the_map_has_every_figure_and_table():
    for section, series in zip((ROOT / "book/map.md").read_text().split("### ")[1:], EXHIBITS, strict=True):
        left = " ".join(re.findall(r"(?m)^\| ([^|]+)", section))
        spans = re.findall(r"(Figure|Table)s?( [A-D.]*)(\d+)(?: to [A-D.]*(\d+))?", left)
        found = {f"{kind}{mark}{n}" for kind, mark, a, b in spans for n in range(int(a), int(b or a) + 1)}
        assert found == {f"{name}{n}" for name, last in series.items() for n in range(1, last + 1)}


@pytest.mark.parametrize("name", BOOK.chapters)
def test_every_chapter_has_exercises_whose_solutions_run(name):
    solved = {label for label, cell in sections(BOOK.chapters[name].notebook().cells) if cell.cell_type == "code"}
    assert len(solved - {""}) >= 2


def test_the_labs_commands_are_valid():
    commands = re.findall(r"(?m)^fxflows (?:run|sweep) (\S+) (.*)", (ROOT / "book/syllabus.md").read_text())
    assert len(commands) == 10
    for chapter, rest in commands:
        words = shlex.split(rest)
        given = {words[i + 1]: words[i + 2] for i, word in enumerate(words) if word == "-p"}
        grid = sweep.parse_grid([words[i + 1] for i, word in enumerate(words) if word == "--grid"])
        assert sweep.plan(BOOK, chapter, grid, given, "quick")


def test_imports_run_one_way():
    for place, layer in enumerate(LAYERS):
        for path in (ROOT / "lib/fxflows" / layer).rglob("*.py"):
            used = set(re.findall(r"(?:from|import) fxflows(?:\.| import )(\w+)", path.read_text()))
            assert not used & set(LAYERS[place + 1 :]), path
