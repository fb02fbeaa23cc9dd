"""Problems, options and moves as JSON text. Moves name their variables."""

import json
from dataclasses import asdict, replace

from pivotwise.solver.engine.form import StandardForm
from pivotwise.solver.engine.moves import DualRay, Flip, Move, PhaseChange, Pivot, Ray
from pivotwise.solver.engine.phase import Goal
from pivotwise.solver.formats.json_form import from_json, to_json
from pivotwise.solver.history import Record
from pivotwise.solver.numbers import Amount, Q
from pivotwise.solver.options import Options
from pivotwise.solver.problem import Problem


def dump_problem(problem: Problem, text: str | None) -> str:
    """The problem as it was read, so that a later reader cannot change its meaning."""
    return json.dumps({"problem": to_json(problem), "notices": problem.notices, "text": text})


def load_problem(stored: str) -> tuple[Problem, str | None]:
    data = json.loads(stored)
    return replace(from_json(data["problem"]), notices=tuple(data["notices"])), data["text"]


def dump_options(options: Options) -> str:
    return json.dumps(asdict(options))


def load_options(stored: str) -> Options:
    return Options.of(json.loads(stored))


def dump_record(form: StandardForm, record: Record) -> str:
    """The figures are kept too, so that a long run reopens without arithmetic."""
    data = {
        "move": _move_as_list(form, record.move),
        "rule": record.rule,
        "ratio": None if record.ratio is None else str(record.ratio),
        "objective": [str(record.objective.m), str(record.objective.plain)],
        "forced": record.forced,
    }
    return json.dumps(data, separators=(",", ":"))


def load_record(form: StandardForm, stored: str) -> Record:
    data = json.loads(stored)
    ratio = None if data["ratio"] is None else Q(data["ratio"])
    objective = Amount(*map(Q, data["objective"]))
    return Record(_move(form, data["move"]), data["rule"], ratio, objective, data["forced"])


def _move_as_list(form: StandardForm, move: Move) -> list[str]:
    match move:
        case Pivot(entering, leaving, to_upper):
            return ["pivot", form.name(entering), form.name(leaving), *["upper"] * to_upper]
        case Flip(entering):
            return ["flip", form.name(entering)]
        case PhaseChange(goal):
            return ["phase", goal.value]
        case Ray(entering):
            return ["ray", form.name(entering)]
        case DualRay(leaving):
            return ["dual-ray", form.name(leaving)]


def _move(form: StandardForm, stored: list[str]) -> Move:
    match stored:
        case ["pivot", entering, leaving, *upper]:
            return Pivot(form.index[entering], form.index[leaving], bool(upper))
        case ["flip", entering]:
            return Flip(form.index[entering])
        case ["phase", goal]:
            return PhaseChange(Goal(goal))
        case ["ray", entering]:
            return Ray(form.index[entering])
        case ["dual-ray", leaving]:
            return DualRay(form.index[leaving])
    raise ValueError(f"unknown stored move: {stored}")
