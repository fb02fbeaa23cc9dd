import pytest

from pivotwise.solver import ProblemError, Session
from pivotwise.solver.practice.paper import Marking
from pivotwise.solver.session import walk_of
from pivotwise.solver.views.notation import Style

PROBLEM = "max 5x1 + 4x2; 2x1 + x2 <= 16; x1 + x2 <= 10"
WORK = """x1 enters, x3 leaves
basis x1 x2 x3 x4 RHS
x1 | 1  1/2   0.5 0 | 8
x4 | 0  1/2  -1/2 1 | 2
z  | 0 -3/2   5/2 0 | 40
Leaving: x4, entering: x2
Optimal."""


def marked(work, problem=PROBLEM, **notation):
    return Marking(walk_of(Session(problem)), work, Style.of(**notation)).finding


def test_right_work_in_another_books_layout():
    found = marked(WORK)
    assert (found.pivots, found.finished, found.line) == (2, True, None)


@pytest.mark.parametrize(
    ("old", "new", "line", "kind"),
    [
        ("x3 leaves", "x4 leaves", 1, "not-smallest"),
        ("1  1/2   0.5 0 | 8", "2 1 1 0 | 16", 3, "not-divided"),
        ("-1/2 1", "1/2 1", 4, "sign-slip"),
        ("| 40", "| 41", 5, "arithmetic"),
        ("entering: x2", "entering: x3", 6, "sign-convention"),
        ("Leaving: x4, entering: x2\n", "", 6, "stopped-early"),
    ],
)
def test_the_first_wrong_place(old, new, line, kind):
    found = marked(WORK.replace(old, new))
    assert (found.line, found.kind) == (line, kind)


def test_phases_change_unasked_and_names_follow_the_notation():
    assert marked("x ↔ R1\ns1/s2\noptimal", "max x; x >= 1; x <= 3", preset="taha-winston").finished


@pytest.mark.parametrize(
    ("work", "words"),
    [("x1 y7", "The variables are"), ("x1 x3\n1 2 3", "has 3 rows"), ("x3 x1", "basic already")],
)
def test_what_cannot_be_read_gets_its_line(work, words):
    with pytest.raises(ProblemError, match=words) as refusal:
        marked(work)
    assert refusal.value.line == work.count("\n") + 1
