"""The step log as a LaTeX article."""

from collections.abc import Sequence

from pivotwise.app.assets import TEMPLATES
from pivotwise.solver.reports.catalogue import appendix
from pivotwise.solver.typeset.latex import Latex
from pivotwise.solver.typeset.tex_escape import escape
from pivotwise.solver.views.log import step_log
from pivotwise.solver.views.notation import Style
from pivotwise.solver.walk import Walk


def writer(walk: Walk) -> Latex:
    names = [variable.name for variable in walk.form.variables]
    return Latex(by_code=len(set(map(escape, names))) < len(names))


def document(walk: Walk, style: Style, reports: Sequence[str]) -> str:
    latex = writer(walk)
    title = latex.text((walk.problem.title or "The simplex method, step by step",))
    preamble = (TEMPLATES / "export" / "preamble.tex").read_text(encoding="ascii")
    body = latex.blocks([*step_log(walk, style), *appendix(walk, style, reports)])
    return (
        f"{preamble}\n\\begin{{document}}\n\n\\heading{{{title}}}\n\n{body}\n\n\\end{{document}}\n"
    )
