"""Why this variable enters."""

from pivotwise.solver.engine.ratio import RatioTest
from pivotwise.solver.engine.rules import Bland
from pivotwise.solver.engine.task import eligible
from pivotwise.solver.typeset.model import Text
from pivotwise.solver.views.frame import Frame


def why_entering(f: Frame, test: RatioTest) -> Text:
    q, gain = test.entering, f.state.price(test.entering) * test.direction
    unit = f.say(
        "Each unit of {q}" if test.direction > 0 else "Each unit that {q} falls", q=f.var(q)
    )
    if not gain:
        return f.say("{unit} leaves {z} as it is: its reduced cost is $0$.", unit=unit, z=f.z)
    return f.say(
        "{unit} {changes} {z} by {gain}{reason}.",
        unit=unit,
        changes="raises" if gain.sign > 0 else "lowers",
        z=f.z,
        gain=abs(gain),
        reason=_reason(f, q),
    )


def _reason(f: Frame, q: int) -> Text:
    state, rule = f.state, f.choice.rule
    if q not in state.candidates:
        return (", so it is no candidate",)
    if len(state.candidates) == 1:
        return (", and there is no other candidate",)
    if rule is None:
        return f.say(", so {q} may enter", q=f.var(q))
    if isinstance(rule, Bland):
        if len(eligible(state)) < len(state.candidates):
            return f.say(
                ", and it is the first candidate that improves the $M$ term (Bland’s rule)"
            )
        return (", and it is the first candidate in index order (Bland’s rule)",)
    rivals = [j for j in eligible(state) if j != q and abs(state.price(j)) == abs(state.price(q))]
    if rivals:
        template = ": it ties with {rivals} for the most, and comes first in index order"
        return f.say(template, rivals=f.vars(rivals))
    return (", the most of any candidate (Dantzig’s rule)",)
