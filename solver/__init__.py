"""The exact simplex method, one step at a time.

The names in `__all__` are the public interface. The modules beneath are not.
"""

from pivotwise.solver.analysis.bases import Bases
from pivotwise.solver.analysis.compare import RuleRun
from pivotwise.solver.analysis.conflict import Conflict
from pivotwise.solver.analysis.duality import Duality
from pivotwise.solver.analysis.forms import Revised, Tableau, TightConstraints
from pivotwise.solver.analysis.sensitivity import Sensitivity
from pivotwise.solver.engine.certificates import Infeasible, Optimal, Unbounded
from pivotwise.solver.errors import MoveError, PivotwiseError, ProblemError
from pivotwise.solver.formats import read_problem
from pivotwise.solver.formats.files import load_problem, write_problem
from pivotwise.solver.generator import generate
from pivotwise.solver.problem import Constraint, Problem
from pivotwise.solver.results import (
    Dictionary,
    Expression,
    OtherOptima,
    RatioRow,
    RatioTest,
    RoundOff,
    Step,
)
from pivotwise.solver.session import Session

__all__ = [
    "Bases",
    "Conflict",
    "Constraint",
    "Dictionary",
    "Duality",
    "Expression",
    "Infeasible",
    "MoveError",
    "Optimal",
    "OtherOptima",
    "PivotwiseError",
    "Problem",
    "ProblemError",
    "RatioRow",
    "RatioTest",
    "Revised",
    "RoundOff",
    "RuleRun",
    "Sensitivity",
    "Session",
    "Step",
    "Tableau",
    "TightConstraints",
    "Unbounded",
    "generate",
    "load_problem",
    "read_problem",
    "write_problem",
]
