"""Any delimited text file or workbook as numbered rows of text cells."""

import codecs
import csv
import datetime
import io
import re
import zipfile
from collections import Counter
from pathlib import Path
from typing import Any, NamedTuple

from charset_normalizer import from_bytes

from fxflows.errors import InputError, unknown

DELIMITERS = ("\t", ";", "|", ",")
BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
PADDING = " \t\r\n\u00a0\u202f\u200b\ufeff\x1a"


class Row(NamedTuple):
    line: int
    cells: list[str]


class StoredNumber(str):
    """A number that a workbook held as one, so that no decimal mark needs guessing."""


class Grid(NamedTuple):
    rows: list[Row]  # none is blank, and all are equally long
    delimiter: str  # empty for a workbook


def read_grid(path: str | Path, sheet: str | None = None) -> Grid:
    path = Path(path).expanduser()
    try:
        content = path.read_bytes()
    except OSError as error:
        raise InputError(f"Cannot open {path}: {error.strerror}.") from None
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(f"{path} is an old or password-protected Excel file. Save it as .xlsx or CSV.")
    if content.startswith(b"PK\x03\x04"):
        rows, delimiter = _workbook_rows(content, path, sheet), ""
    else:
        rows, delimiter = _text_rows(decode(content, path), path)
    rows = [row for row in rows if any(row.cells)]
    if not rows:
        raise InputError(f"{path} is empty.")
    width = max(len(row.cells) for row in rows)
    for row in rows:
        row.cells.extend([""] * (width - len(row.cells)))
    return Grid(rows, delimiter)


def decode(content: bytes, path: Path) -> str:
    encoding = next((name for mark, name in BYTE_ORDER_MARKS if content.startswith(mark)), "utf-8-sig")
    try:
        text = content.decode(encoding)
        if "\0" not in text:
            return text
    except UnicodeDecodeError:
        pass
    guesses = from_bytes(content)
    # Tables of numbers give the detector little to go on, and Western Windows is by far the likeliest.
    western = [guess for guess in guesses if "cp1252" in guess.could_be_from_charset]
    best = western[0] if western and b"\0" not in content else guesses.best()
    if best is None or "\0" in str(best):
        raise InputError(f"{path} is neither a text file nor an .xlsx workbook.")
    return str(best)


def _text_rows(text: str, path: Path) -> tuple[list[Row], str]:
    if re.match(r"\s*<(!doctype|html|\?xml|head|body)", text, flags=re.IGNORECASE):
        raise InputError(f"{path} is a web page, not a data file.")
    lines = io.StringIO(text, newline=None).readlines()
    if lines and (declared := re.fullmatch(r'"?sep=(.)"?\n', lines[0])):
        delimiter, lines[0] = declared[1], "\n"
    else:
        delimiter = _delimiter(lines)
    if delimiter == " ":
        lines = [line.strip() + "\n" for line in lines]
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    try:
        return [Row(reader.line_num, [cell.strip(PADDING) for cell in cells]) for cells in reader], delimiter
    except csv.Error as error:
        raise InputError(f"{path}, line {reader.line_num}: {error}.") from None


def _delimiter(lines: list[str]) -> str:
    """The first candidate found outside quotes on most lines; commas come last, as they occur in numbers."""
    sample = [re.sub(r'"[^"]*"', "", line) for line in lines[:200] if line.strip()]
    counts = Counter(mark for line in sample for mark in DELIMITERS if mark in line)
    if not counts:
        return " "
    return next(mark for mark in DELIMITERS if counts[mark] >= 0.7 * max(counts.values()))


def _workbook_rows(content: bytes, path: Path, sheet: str | None) -> list[Row]:
    from openpyxl import load_workbook

    try:
        values = load_workbook(io.BytesIO(content), data_only=True)
        formulas = load_workbook(io.BytesIO(content))
    except (zipfile.BadZipFile, KeyError, ValueError, OSError) as error:
        raise InputError(f"{path} is not a readable .xlsx workbook: {error}") from None
    if sheet is None:
        tables = [s.title for s in values.worksheets if s.sheet_state == "visible" and s.max_column > 1]
        if len(tables) > 1:
            raise InputError(
                f"{path} has several sheets with data ({', '.join(tables)}). "
                "Keep one, or name it with read_table(..., sheet=...)."
            )
        sheet = (tables or values.sheetnames)[0]
    elif sheet not in values.sheetnames:
        raise unknown("sheet", sheet, values.sheetnames)
    rows = []
    for line, cells in enumerate(values[sheet].iter_rows(), start=1):
        for cell in cells:
            uncalculated = cell.value is None and cell.data_type == "n"
            if uncalculated and formulas[sheet][cell.coordinate].data_type == "f":
                raise InputError(
                    f"{path}: cell {cell.coordinate} is a formula without a stored result. "
                    "Open the workbook in a spreadsheet and save it."
                )
        rows.append(Row(line, [_cell_text(cell) for cell in cells]))
    return rows


def _cell_text(cell: Any) -> str:
    value = cell.value
    if isinstance(value, datetime.date):
        return value.isoformat()
    if isinstance(value, int | float) and not isinstance(value, bool):
        # A cell shown as 1.5% stores 0.015; read what the user sees, as a CSV export would give it.
        percent = "%" in re.sub(r'"[^"]*"|\\.', "", cell.number_format)
        return StoredNumber(f"{value * 100:.15g}" if percent else repr(value))
    return "" if value is None else str(value).strip(PADDING)
