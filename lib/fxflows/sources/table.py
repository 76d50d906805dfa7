"""Users' own time series, from CSV or Excel."""

from collections.abc import Sequence
from pathlib import Path

import pandas as pd

from fxflows.errors import InputError, check_choice
from fxflows.sources.dates import is_date, parse_dates, time_of_day
from fxflows.sources.grid import Grid, Row, read_grid
from fxflows.sources.numerals import decimal_mark, is_number, parse_number


def read_table(
    path: str | Path,
    *,
    columns: Sequence[str] | None = None,
    sheet: str | None = None,
    dayfirst: bool | None = None,
    decimal: str | None = None,
    times: bool = False,
) -> pd.DataFrame:
    """Read a table with a header, one column of dates and columns of numbers.

    Returns float columns on a sorted DatetimeIndex. `columns` picks some by name, in any letter case, and
    leaves the rest unread. `sheet`, `dayfirst` and `decimal` are needed only where the file is ambiguous.
    With `times`, the time of day is kept as it is written, whatever its zone.
    """
    return table_from_grid(read_grid(path, sheet), str(path), columns, dayfirst, decimal, times)


def column_names(path: str | Path) -> list[str]:
    """The names in a table's header, in lower case."""
    return [name.lower() for name in _layout(read_grid(path), str(path))[0].cells]


def table_from_grid(
    grid: Grid,
    source: str,
    columns: Sequence[str] | None,
    dayfirst: bool | None,
    decimal: str | None,
    times: bool = False,
) -> pd.DataFrame:
    header, body, date_column = _layout(grid, source)
    positions = _value_columns(header, body, date_column, columns, source)
    lines = [row.line for row in body]
    dates = parse_dates([row.cells[date_column] for row in body], lines, source, dayfirst)
    if times:
        dates = [date + time_of_day(row.cells[date_column]) for date, row in zip(dates, body, strict=True)]
    index = pd.DatetimeIndex(dates, name="date")
    if index.has_duplicates:
        again = int(index.duplicated().argmax())
        raise InputError(f"{source}, line {lines[again]}: the date {dates[again]:%Y-%m-%d} appears twice.")

    if decimal is None:
        cells = ((row.line, row.cells[i]) for row in body for i in positions.values())
        decimal = decimal_mark(cells, grid.delimiter, source)
    check_choice("decimal mark", decimal, ".,")
    values = {name: [parse_number(row.cells[i], decimal) for row in body] for name, i in positions.items()}
    for name, column in values.items():
        if None in column:
            row = body[column.index(None)]
            raise InputError(
                f"{source}, line {row.line}: {row.cells[positions[name]]!r} in column {name!r} "
                f"is not a number with {decimal!r} as its decimal mark."
            )
    return pd.DataFrame(values, index=index, dtype=float).sort_index()


def _layout(grid: Grid, source: str) -> tuple[Row, list[Row], int]:
    """The header, the data rows and the position of the dates; titles and footnotes are passed over."""
    rows = [row for row in grid.rows if not row.cells[0].startswith("#")]
    sample = rows[:60]
    dated = [sum(map(is_date, column)) for column in zip(*(row.cells for row in sample), strict=True)]
    if 2 * max(dated, default=0) < max(1, sum(any(map(is_number, row.cells)) for row in sample)):
        raise InputError(f"{source} has no column of dates. Write them as 2003-09-30 or 2003-09.")
    date_column = dated.index(max(dated))

    def has_values(row: Row) -> bool:
        return any(is_number(cell) for i, cell in enumerate(row.cells) if i != date_column)

    first = next((i for i, row in enumerate(rows) if is_date(row.cells[date_column])), 0)
    if first == 0:
        raise InputError(f"{source} needs a header row above its first date, naming the columns.")
    # The fullest row above the data; the first of equals, so that a row of units is not taken for it.
    top = max(range(first), key=lambda i: sum(bool(c) for j, c in enumerate(rows[i].cells) if j != date_column))
    header = rows[top]
    start = next((i for i in range(top + 1, first) if has_values(rows[i])), first)
    end = len(rows)
    while not (has_values(rows[end - 1]) or is_date(rows[end - 1].cells[date_column])):
        end -= 1
    return header, [row for row in rows[start:end] if row.cells != header.cells], date_column


def _value_columns(
    header: Row, body: list[Row], date_column: int, wanted: Sequence[str] | None, source: str
) -> dict[str, int]:
    named: list[tuple[str, int]] = []
    for i, name in enumerate(header.cells):
        if name and i != date_column:
            named.append((" ".join(name.split()), i))
        elif i > date_column and (stray := next((row for row in body if row.cells[i]), None)):
            raise InputError(
                f"{source}, line {stray.line}: {stray.cells[i]!r} stands in column {i + 1}, which has no name."
            )
    if wanted is not None:
        spelling = {name.lower(): name for name in wanted}
        absent = [name for name in wanted if name.lower() not in {found.lower() for found, _ in named}]
        if absent:
            raise InputError(
                f"{source} has no column {absent[0]!r}. It needs {', '.join(wanted)}, "
                f"and has {', '.join(name for name, _ in named)}."
            )
        named = [(spelling[name.lower()], i) for name, i in named if name.lower() in spelling]
    positions = dict(named)
    if len(positions) < len(named):
        twice = next(name for name, i in named if positions[name] != i)
        raise InputError(f"{source} has two columns named {twice!r}.")
    if not positions:
        raise InputError(f"{source} has no columns beside its dates.")
    return positions if wanted is None else {name: positions[name] for name in wanted}
