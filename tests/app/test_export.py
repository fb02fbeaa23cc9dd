"""Exports, through a real pdflatex."""

import pytest

from pivotwise.app.export import to_latex
from pivotwise.solver import Session
from pivotwise.solver.examples import EXAMPLES
from pivotwise.solver.reports.catalogue import REPORTS
from pivotwise.solver.views.notation import PRESETS, VIEWS
from support.problems import dense, general, solved
from support.wander import wander


@pytest.mark.parametrize("name", ["diet", "cycling", "unbounded", "infeasible", "bounded"])
def test_the_log_is_complete(pdflatex, name):
    session = solved(EXAMPLES[name].text)
    text = pdflatex(to_latex(session))
    parts = ["The problem", "Standard form", f"Step {len(session.log)}:", "Result", "Proof"]
    assert sorted(parts, key=text.index) == parts


@pytest.mark.parametrize(
    "problem",
    [dense(1, 8, 12, 9999), dense(2, 3, 3, 10**90), dense(3, 40, 30), dense(4, 70, 70)],
    ids=["long fractions", "huge numbers", "many rows", "windowed"],
)
def test_nothing_runs_off_the_page(pdflatex, problem):
    session = Session(problem)
    session.step()
    if len(session.basis) < 10:
        session.run()
    assert "Step 1" in pdflatex(to_latex(session))


def test_any_name_is_escaped(pdflatex):
    names = ["a_b%c", r"\input{x}", "$&#^~", "Größe", "数量", "λ1", "[*]", "w" * 200, "😀", "x'"]
    rows = [{"name": x, "terms": {x: 1}, "relation": "<=", "rhs": 2} for x in names]
    objective = dict.fromkeys(names, 1)
    problem = {"title": r"R&D \end{document}", "sense": "max", "objective": objective}
    text = pdflatex(to_latex(solved(problem | {"constraints": rows})))
    assert r"R&D \end{document}" in text
    assert "Proof" in text


@pytest.mark.parametrize("seed", range(4))
def test_a_log_with_forced_pivots(pdflatex, seed):
    session = Session(general(seed, 4))
    list(wander(session, seed))
    assert f"Step {len(session.log)}:" in pdflatex(to_latex(session))


@pytest.mark.parametrize("view", VIEWS)
@pytest.mark.parametrize(
    ("name", "options"),
    [
        ("diet", {"start": "big-m", "rule": "steepest-edge"}),
        ("infeasible", {"start": "dual"}),
        ("unbounded", {"rule": "lexicographic"}),
        ("bounded", {"rule": "greatest-improvement"}),
    ],
)
def test_each_view_with_its_working_and_every_report(pdflatex, view, name, options):
    session = solved(EXAMPLES[name].text, **options)
    text = pdflatex(to_latex(session, view, working=True, reports=list(REPORTS)))
    assert all(part in text for part in ("Step 1", "Proof", "All bases", "Round-off"))


@pytest.mark.parametrize("view", VIEWS)
def test_each_view_fits_the_page_for_twelve_variables(pdflatex, view):
    session = solved(dense(1, 6, 12, 999))
    assert "Proof" in pdflatex(
        to_latex(session, view, working=True, reports=["dual", "sensitivity"])
    )


@pytest.mark.parametrize("preset", PRESETS)
def test_each_preset(pdflatex, preset):
    session = solved(EXAMPLES["phase-one"].text)
    assert "Proof" in pdflatex(to_latex(session, preset=preset, numbers="2"))
