"""The step log as a LaTeX article."""

import re

from anyascii import anyascii

from pivotwise.app.assets import TEMPLATES
from pivotwise.solver.typeset.latex import Latex
from pivotwise.solver.typeset.tex_escape import escape
from pivotwise.solver.views.log import step_log
from pivotwise.solver.walk import Walk


def document(walk: Walk) -> str:
    names = [variable.name for variable in walk.form.variables]
    latex = Latex(by_code=len(set(map(escape, names))) < len(names))
    title = latex.text((walk.problem.title or "The simplex method, step by step",))
    preamble = (TEMPLATES / "export" / "preamble.tex").read_text(encoding="ascii")
    body = latex.blocks(step_log(walk))
    return (
        f"{preamble}\n\\begin{{document}}\n\n\\heading{{{title}}}\n\n{body}\n\n\\end{{document}}\n"
    )


def filename(walk: Walk, extension: str) -> str:
    words = re.findall(r"[a-z0-9]+", anyascii(walk.problem.title or "").lower())
    return f"{'-'.join(words)[:60] or 'simplex'}.{extension}"
