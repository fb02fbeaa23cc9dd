"""Bytes as text, and text as lines."""

import codecs
import re
import zlib

from pivotwise.solver.errors import ProblemError

MAX_BYTES = 2_000_000
FULL_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)


def check_length(size: int) -> None:
    if size > MAX_BYTES:
        raise ProblemError(
            "too-large", f"A problem may have at most {MAX_BYTES:,} bytes, once unpacked."
        )


def unpacked(data: bytes) -> bytes:
    check_length(len(data))
    if not data.startswith(b"\x1f\x8b"):
        return data
    whole = b""
    while data.startswith(b"\x1f\x8b"):  # Members may follow one another.
        reader = zlib.decompressobj(wbits=31)
        try:
            whole += reader.decompress(data, MAX_BYTES + 1)
        except zlib.error:
            break
        check_length(len(whole))
        if not reader.eof:
            break
        if not (data := reader.unused_data).strip(b"\0"):
            return whole
    raise ProblemError("bad-file", "The gzip file is damaged or cut short.")


def decode(data: bytes) -> tuple[str, list[str]]:
    """With a notice, if the encoding is a guess."""
    marked = next((encoding for mark, encoding in _MARKS if data.startswith(mark)), None)
    if (
        not marked and data[:400].count(0) > len(data[:400]) // 8
    ):  # Without its mark, UTF-16 shows by its zeros.
        marked = "utf-16-le" if data[1:400:2].count(0) > data[:400:2].count(0) else "utf-16-be"
    for encoding in [marked] if marked else ["utf-8", "cp1252", "mac-roman"]:
        try:
            text = data.decode(encoding).rstrip("\0\x1a")
        except UnicodeDecodeError:
            continue
        if len(re.findall(r"[\0-\x08\x0e-\x19]", text[:4000])) > min(2, len(text) // 40):
            break
        name = {"cp1252": "Windows-1252", "mac-roman": "Mac Roman"}.get(encoding)
        guess = (
            f"The file is not UTF-8, and is read as {name}. If names look wrong, save it as UTF-8."
        )
        return text, [guess] * bool(name)
    raise ProblemError("bad-file", "The file is not text, gzip or an .xlsx workbook.")


def split_lines(text: str) -> list[str]:
    check_length(len(text))
    return re.split(
        r"\r\r?\n|[\r\n\u2028\u2029]",
        text.replace("\ufeff", " ", 1) if text[:1] == "\ufeff" else text,
    )
