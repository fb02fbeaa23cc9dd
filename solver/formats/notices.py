"""An assumption made in reading, with the change to the text that says otherwise."""

from collections.abc import Sequence
from typing import NamedTuple


class Edit(NamedTuple):
    """Replace these characters of a line. Line 0 stands for a new line at the end."""

    line: int
    start: int
    end: int
    new: str


class Notice(str):
    """A sentence. To callers it is only that; the home page offers `label` as a button."""

    label: str = ""
    edits: Sequence[Edit] = ()

    def unless(self, label: str, edits: Sequence[Edit]) -> "Notice":
        self.label, self.edits = label, edits
        return self

    def applied(self, lines: Sequence[str]) -> str:
        changed = list(lines)
        for line, start, end, new in sorted(set(self.edits), reverse=True):
            if line:
                changed[line - 1] = changed[line - 1][:start] + new + changed[line - 1][end:]
        added = [edit.new for edit in self.edits if not edit.line]
        return "\n".join(["\n".join(changed).rstrip(), *added]) + "\n"


def listing(names: Sequence[str], most: int = 12) -> str:
    if len(names) > most:
        return f"{', '.join(names[:most])} and {len(names) - most} more"
    return " and ".join(filter(None, [", ".join(names[:-1]), *names[-1:]]))


def relaxed(names: Sequence[str]) -> str:
    return f"Integrality is relaxed: {listing(names)} may be fractional."
