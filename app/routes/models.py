"""The bodies of the REST API. Every number in an answer is an exact string."""

from collections.abc import Iterable
from typing import Any, Literal

from pydantic import BaseModel, ConfigDict, Field, SkipValidation, StrictBool, StrictInt

from pivotwise.app.pages.place import Viewpoint
from pivotwise.solver.engine.rules import RULES
from pivotwise.solver.formats.json_form import ConstraintJson, Number, ProblemJson
from pivotwise.solver.generator import FEATURES, Wish
from pivotwise.solver.options import BOUNDS, STARTS, Options
from pivotwise.solver.reports.catalogue import REPORTS
from pivotwise.solver.results import StepKind
from pivotwise.solver.views.notation import PRESETS, SWITCHES, VIEWS, Style
from pivotwise.solver.walk import Status


def one_of(names: Iterable[str]) -> str:
    return "One of " + ", ".join(f"`{name}`" for name in names) + "."


class Body(BaseModel):
    model_config = ConfigDict(extra="forbid")


class Adjustable(Body):
    rule: str | None = Field(None, description=one_of(RULES))
    seed: int | None = Field(None, description="Of the random rule.")
    block: int | None = Field(None, description="How many columns partial pricing takes together.")
    refactor_every: int | None = Field(None, description="Pivots between refactorisations.")


class StartOptions(Adjustable):
    start: str | None = Field(None, description=one_of(STARTS))
    bounds: str | None = Field(None, description=one_of(BOUNDS))
    basis: list[str] | None = Field(None, description="The basic variables to start from.")
    at_upper: list[str] | None = Field(
        None, description="With `basis`: the nonbasic variables that start at their upper bound."
    )
    vertex: list[Number] | None = Field(None, description="In place of `basis`: the first point.")

    def options(self) -> Options:
        given = self.model_dump(
            mode="json", include=set(StartOptions.model_fields), exclude_none=True
        )
        return Options.of(given)


class NewSession(StartOptions):
    problem: SkipValidation[str | ProblemJson] = Field(
        description="Text in ordinary notation, or an object."
    )


class Import(StartOptions):
    filename: str = ""


class Change(Body):
    revision: StrictInt | None = Field(
        None, description="If this is not the current revision, the answer is 409."
    )


class ByRule(Change):
    rule: str | None = Field(None, description="In place of the session's rule, this once.")
    free_first: StrictBool = Field(False, description="Free variables enter before any other.")


class Run(ByRule):
    on_cycle: Literal["stop", "bland"] = Field(
        "stop", description="`bland` leaves a cycle by Bland's rule, until the objective moves."
    )


class ByHand(Change):
    entering: str | None = Field(None, description="Optional only in a dual simplex step.")
    leaving: str | None = Field(None, description="The ratio test's choice, if left out.")
    force: StrictBool = Field(False, description="Also if it is infeasible or worse.")


class Jump(Change):
    step: StrictInt = Field(description="The id of a step in the tree, or 0 for the start.")


class Settings(Change, Adjustable):
    pass


class ToBasis(Change):
    basis: list[str]
    at_upper: list[str] = []


class ToOptimum(Change):
    index: StrictInt = Field(0, description="Among the points that `optima` lists.")


class WhatIf(Change):
    costs: dict[str, Number] = {}
    rhs: dict[int, Number] = Field({}, description="By constraint, counted from 0.")
    add: str | None = Field(None, description="Constraints in ordinary notation.")


def _switch(name: str) -> Any:
    return Field(None, description=one_of(SWITCHES[name].choices))


class Styled(Body):
    view: str | None = Field(None, description=one_of(VIEWS))
    working: bool = Field(False, description="With the arithmetic behind the view.")
    preset: str = Field("default", description=one_of(PRESETS))
    objective_row: str | None = _switch("objective_row")
    sign: str | None = _switch("sign")
    rhs: str | None = _switch("rhs")
    costs: str | None = _switch("costs")
    objective: str | None = _switch("objective")
    slacks: str | None = _switch("slacks")
    artificials: str | None = _switch("artificials")
    numbers: str | None = _switch("numbers")

    def style(self) -> Style:
        switches = self.model_dump(include=set(SWITCHES), exclude_none=True)
        return Style.of(self.view, self.working, self.preset, **switches)


class Viewing(Styled):
    entering: str | None = Field(None, description="The rule's choice, if neither is given.")
    leaving: str | None = None


class Picturing(Viewing, Viewpoint):
    pass


class Wishing(Body):
    variables: int = Wish.variables
    constraints: int = Wish.constraints
    pivots: int = Field(
        Wish.pivots, description="By Dantzig's rule; from 4 up, to within a quarter."
    )
    feature: str = Field(Wish.feature, description=one_of(FEATURES))
    seed: int = Wish.seed

    def wish(self) -> Wish:
        return Wish(**self.model_dump(include=set(Wishing.model_fields)))


class Variants(Wishing, Styled):
    count: int = 1


class Generated(BaseModel):
    problem: ProblemJson
    text: str


class Work(Styled):
    work: str = Field(description="A pivot a line, each perhaps followed by its tableau's rows.")
    rule: str | None = Field(None, description="If any other valid choice is to count as wrong.")


class Note(Change):
    text: str


class Link(BaseModel):
    url: str


class Exporting(Styled):
    form: str | None = Field(
        None, description="Of a .tex file: `article`, `fragment`, `slides` or `worksheet`."
    )
    first: int = Field(1, description="The first step.")
    last: int | None = None
    explanations: bool = True
    report: list[str] = Field(
        [], description="Sections to add at the end. Each: " + one_of(REPORTS)
    )


class Rendered(BaseModel):
    text: str
    html: str
    latex: str = Field(description="It needs only amsmath.")


class Dual(BaseModel):
    problem: ProblemJson
    rows: list[ConstraintJson] = Field(description="What each dual variable belongs to.")
    multipliers: dict[str, str]
    objective: str
    violated: list[str] = Field(description="The dual constraints that the multipliers break.")
    wrong_sign: list[str]


class Expression(BaseModel):
    constant: str
    terms: dict[str, str]


class Dictionary(BaseModel):
    objective: Expression
    rows: dict[str, Expression]


class Optimal(BaseModel):
    duals: list[str] = Field(description="The objective's rate of change in each right-hand side.")


class Infeasible(BaseModel):
    farkas: list[str] = Field(description="y, with (yᵀA)x > yᵀb for every x within its bounds.")


class Unbounded(BaseModel):
    point: dict[str, str]
    ray: dict[str, str]


class Penalty(BaseModel):
    objective: str
    reduced_costs: dict[str, str]


class State(BaseModel):
    id: str
    revision: int
    step: int = Field(description="The id of the step that led here; 0 at the start.")
    rule: str
    status: Status
    phase: Literal[1, 2]
    feasible: bool = Field(
        description="The point meets every constraint, and no variable breaks a bound."
    )
    basis: list[str]
    nonbasic: list[str]
    objective: str = Field(description="In Phase I, the value of that phase's own objective.")
    solution: dict[str, str]
    reduced_costs: dict[str, str]
    dictionary: Dictionary | None = Field(description="Null above 2,500 cells.")
    certificate: Optimal | Infeasible | Unbounded | None
    notices: list[str]
    note: str | None = Field(description="What was written on this step.")
    penalty: Penalty | None = Field(description="With Big-M, the coefficients of M.")


class RatioRow(BaseModel):
    variable: str
    ratio: str | None
    reason: str


class RatioTest(BaseModel):
    entering: str
    direction: Literal[1, -1] = Field(description="1 if the entering variable rises.")
    rows: list[RatioRow]
    step: str | None
    leaving: list[str]


class Step(BaseModel):
    id: int
    parent: int
    kind: StepKind
    entering: str | None
    leaving: str | None
    ratio: str | None
    objective: str
    rule: str | None = Field(description="Null for a move by hand.")
    degenerate: bool
    forced: bool


class Steps(BaseModel):
    steps: list[Step]


class Geometry(BaseModel):
    kind: Literal["region", "shadow", "path"] = Field(
        description="For `path`, the problem is too large for more."
    )
    axes: list[str]
    vertices: list[list[str]]
    empty: bool | None
    bounded: bool | None
    current: list[str]
    path: list[list[str]] = Field(description="The point at the start and after each step.")


class Fault(BaseModel):
    code: str
    message: str
    line: int | None = None
    column: int | None = None


class Error(BaseModel):
    error: Fault
