"""A problem from text or a file in any format, recognised by its name and its content."""

import re
from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from pivotwise.solver.errors import ProblemError
from pivotwise.solver.formats.decoding import decode, unpacked
from pivotwise.solver.formats.industry.lp import looks_like_lp, read_lp
from pivotwise.solver.formats.industry.mps import looks_like_mps, read_mps
from pivotwise.solver.formats.industry.writers import to_lp, to_mps
from pivotwise.solver.formats.json_text import read_json, to_json_text
from pivotwise.solver.formats.sheets.table import looks_like_table, read_table, to_csv
from pivotwise.solver.formats.text_writer import to_text
from pivotwise.solver.formats.typed.reader import read_text
from pivotwise.solver.options import check_option
from pivotwise.solver.problem import Problem

Reader = Callable[[str], Problem]


class Format(NamedTuple):
    label: str
    media_type: str
    write: Callable[[Problem], str]


FORMATS = {
    "txt": Format("Text", "text/plain", to_text),
    "lp": Format("LP", "text/plain", to_lp),
    "mps": Format("MPS", "text/plain", to_mps),
    "csv": Format("CSV", "text/csv", lambda problem: "\ufeff" + to_csv(problem)),  # For Excel.
    "json": Format("JSON", "application/json", to_json_text),
}
# Above a text, this makes it a CPLEX LP file, in which a line such as x >= -3 is no bound.
LP_HEADING = "\\ CPLEX LP\n"


def read_any(text: str, filename: str | None = None) -> Problem:
    """Without a filename the text was typed or pasted, and ordinary notation has the first say."""
    return _first_to_read(text, _readers(text, filename))[0]


def read_file(data: bytes, filename: str = "") -> tuple[Problem, str]:
    """With a text that `read_any` reads as the same problem."""
    text, notices = file_text(data)
    problem, reader = _first_to_read(text, _readers(text, filename))
    return replace(problem, notices=(*notices, *problem.notices)), _marked(text, reader)


def load_problem(data: bytes, filename: str = "") -> Problem:
    """From the bytes of a file in any format. Its name is only a hint."""
    return read_file(data, filename)[0]


def write_problem(problem: Problem, kind: str) -> str:
    """As "txt", "lp", "mps", "csv" or "json"."""
    check_option("the format", kind, FORMATS)
    return FORMATS[kind].write(problem)


def file_text(data: bytes) -> tuple[str, list[str]]:
    """With notices about how it was decoded."""
    data = unpacked(data)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise ProblemError(
            "bad-file", "This is an old or a protected Office file. Save it as .xlsx or CSV."
        )
    if not data.startswith(b"PK\x03\x04"):
        return decode(data)
    from pivotwise.solver.formats.sheets.workbook import (
        workbook_text,  # openpyxl is slow to import.
    )

    return workbook_text(data)


def _marked(text: str, reader: Reader) -> str:
    return LP_HEADING + text if reader is read_lp and not _has_lp_comment(text) else text


def _has_lp_comment(text: str) -> bool:
    return bool(re.match(r"[\s\ufeff]*\\(?:[ *\\]|[A-Z]\w*[ =])", text))


def _readers(text: str, filename: str | None) -> list[Reader]:
    extension = (filename or "").lower().removesuffix(".gz").rpartition(".")[2]
    if re.match(r'[\s\ufeff]*\{\s*["}]', text) or (
        extension == "json" and re.match(r"[\s\ufeff]*[{[]", text)
    ):
        return [read_json]
    if looks_like_mps(text):
        return [read_mps]
    if looks_like_table(text):
        return [read_table, read_text]
    if _has_lp_comment(text) or (filename is not None and looks_like_lp(text)):
        return [read_lp, read_text]
    named = {"mps": read_mps, **dict.fromkeys(["csv", "tsv", "xlsx"], read_table)}.get(extension)
    if named:
        return [named, read_text]
    if (
        extension == "lp"
        and re.search(r"(?im)^\s{0,80}end\s{0,80}$", text)
        and not re.search(r"(?im)^\s{0,80}end\b(?s:.{0,80}?)\w", text)
    ):
        return [read_lp, read_text]
    return [read_text, read_lp] if extension == "lp" or looks_like_lp(text) else [read_text]


def _first_to_read(text: str, readers: list[Reader]) -> tuple[Problem, Reader]:
    """If all fail, the error is from the reader that got furthest."""
    errors = []
    for reader in readers:
        try:
            return reader(text), reader
        except ProblemError as error:
            errors.append(
                ProblemError(error.code, error.message, error.line or 1, error.column or 1)
            )
            if error.code in ("too-large", "not-linear"):
                raise errors[-1] from None
    raise (
        max(errors, key=lambda error: error.line or 0)
        if readers[0] is not read_table
        else errors[0]
    )
