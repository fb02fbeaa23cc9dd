import json
from fractions import Fraction as F

import pytest

from pivotwise.solver import ProblemError, read_problem
from pivotwise.solver.formats.files import read_file
from pivotwise.solver.formats.json_form import to_json
from support.problems import general

TEXT = "max 3 Größe + y\r\nGröße + y <= 4\r\n"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-32", "cp1252"])
def test_usual_encodings(encoding):
    assert read_file(TEXT.encode(encoding))[0] == read_problem(TEXT)


@pytest.mark.parametrize("seed", range(10))
def test_the_json_form_reads_back(seed):
    problem = read_problem(general(seed))
    assert read_file(json.dumps(to_json(problem)).encode())[0] == problem


def test_json_numbers_are_read_as_written():
    data = b'{"sense": "max", "objective": {"x": 0.10000000000000000001}, "constraints": []}'
    assert read_file(data)[0].objective == {"x": F(10**19 + 1, 10**20)}


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (b'{"sense": "max",\n "objective": }', "Line 2, column 15"),
        (b'{"sense": "max", "objective": {"x": 1, "x": 2}}', "“x” twice"),
        (b'{"sense": "max", "objective": {"x": "a"}}', r"problem\.objective\.x"),
        (b"\x89PNG\0\0\x81", "not text"),
        (b" " * 2_000_001, "at most"),
    ],
    ids=["syntax", "repeated key", "not a number", "binary", "too large"],
)
def test_a_bad_file_gets_its_cause(data, words):
    with pytest.raises(ProblemError, match=words):
        read_file(data)
