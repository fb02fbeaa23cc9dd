"""The exact simplex method, one step at a time.

The names in `__all__` are the public interface. The modules beneath are not.
"""

from pivotwise.solver.engine.certificates import Infeasible, Optimal, Unbounded
from pivotwise.solver.errors import MoveError, PivotwiseError, ProblemError
from pivotwise.solver.formats import read_problem
from pivotwise.solver.problem import Constraint, Problem
from pivotwise.solver.results import Dictionary, Expression, RatioRow, RatioTest, Step
from pivotwise.solver.session import Session

__all__ = [
    "Constraint",
    "Dictionary",
    "Expression",
    "Infeasible",
    "MoveError",
    "Optimal",
    "PivotwiseError",
    "Problem",
    "ProblemError",
    "RatioRow",
    "RatioTest",
    "Session",
    "Step",
    "Unbounded",
    "read_problem",
]
