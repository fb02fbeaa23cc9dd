"""A problem from the bytes of a file, recognised by its content."""

import codecs
import json
from decimal import Decimal
from typing import Any

from pivotwise.solver.errors import ProblemError, quoted
from pivotwise.solver.formats import read_problem
from pivotwise.solver.problem import Problem

MAX_BYTES = 2_000_000

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_file(data: bytes) -> tuple[Problem, str | None]:
    """The problem, and its text if that is in ordinary notation."""
    if len(data) > MAX_BYTES:
        raise ProblemError("too-large", f"A file may have at most {MAX_BYTES:,} bytes.")
    text = decode(data)
    if text.lstrip().startswith("{"):
        return read_problem(exact_json(text)), None
    return read_problem(text), text


def decode(data: bytes) -> str:
    marked = [encoding for mark, encoding in _MARKS if data.startswith(mark)]
    for encoding in marked[:1] or ("utf-8-sig", "cp1252"):
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            continue
        if "\0" not in text:
            return text
    raise ProblemError("bad-file", "The file is not text in UTF-8, UTF-16 or Windows-1252.")


def exact_json(text: str) -> Any:
    """JSON, with each number as it is written."""
    try:
        return json.loads(text, parse_float=Decimal, object_pairs_hook=_without_repeats)
    except json.JSONDecodeError as error:
        message = f"This is not valid JSON: {error.msg[0].lower()}{error.msg[1:]}."
        raise ProblemError("bad-json", message, error.lineno, error.colno) from None
    except ProblemError:
        raise
    except (ValueError, ArithmeticError):
        raise ProblemError("number-too-long", "A number in the JSON is too long.") from None
    except RecursionError:
        raise ProblemError("too-deep", "The JSON is nested too deeply.") from None


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for key, value in pairs:
        if key in found:
            raise ProblemError("bad-json", f"A JSON object has the key {quoted(key)} twice.")
        found[key] = value
    return found
