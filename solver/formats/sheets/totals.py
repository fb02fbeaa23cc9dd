"""Whether the last column before the relations holds a variable or totals, by its numbers."""

from fractions import Fraction

from flint import fmpq_mat

from pivotwise.solver.errors import quoted
from pivotwise.solver.formats.sheets.cells import Numbers, Row, at
from pivotwise.solver.formats.sheets.layout import Layout, is_title, left_out
from pivotwise.solver.numbers import rational

_MOST_CELLS = 2000  # A larger table is not kept by hand, and goes by its headings.


def settle_totals(layout: Layout, numbers: Numbers, solution: Row | None) -> None:
    """Mend the layout's variables where a heading misleads, as "Consumed" or "new, used" do."""
    if layout.relation is None or len(layout.rows) * layout.width > _MOST_CELLS:
        return
    last, columns = layout.relation - 1, list(layout.variables.values())
    others = [k for k in columns if k != last]
    rows = [r for r in layout.rows if at(r, layout.relation).relation]
    if not (layout.header and others and rows):
        return
    if not _are_numbers([*rows, solution or rows[0]], [*others, last]):
        return
    title = at(layout.header, last)

    def values(row: Row, columns: list[int]) -> list[Fraction]:
        return [numbers.read(at(row, k)) for k in columns]

    if solution and last in columns and not at(solution, last).text:
        point = values(solution, others)
        totals = [sum(map(Fraction.__mul__, point, values(row, others))) for row in rows]
        if any(totals) and totals == [numbers.read(at(row, last)) for row in rows]:
            del layout.variables[title.text]
            layout.notices.append(left_out(title.text))
    elif not solution and last not in columns and is_title(title.word):
        rest = [row for row in layout.rows if row not in rows and at(row, last).is_number]
        if len(rest) != 1 or not _are_numbers(rest, others):
            return
        # Totals are a combination of the other columns, whatever the solution was.
        ranks = [
            fmpq_mat([list(map(rational, values(row, ks))) for row in rows + rest]).rank()
            for ks in (others, [*others, last])
        ]
        is_rounded = any(numbers.read(at(row, last)).denominator > 1 for row in rows)
        if ranks[0] < ranks[1] and numbers.read(at(rest[0], last)) and not is_rounded:
            layout.variables[title.name] = last
            layout.notices[:] = [n for n in layout.notices if n != left_out(title.text)]
            layout.notices.append(f"The column {quoted(title.text)} is read as a variable's.")


def _are_numbers(rows: list[Row], columns: list[int]) -> bool:
    return all(not (cell := at(row, k)).text or cell.is_number for row in rows for k in columns)
