"""Sizes past which we refuse at once. Each is far above real use, and far below a machine that stops answering."""

from fxflows.errors import InputError

FILE_BYTES = 200_000_000  # of a workbook, once unpacked
FILE_CELLS = 20_000_000
STORED_BYTES = 16e9  # of one fit's draws


def check_memory(needed: float, remedy: str) -> None:
    if needed > STORED_BYTES:
        sizes = f"{needed / 1e9:,.0f} GB, and the limit is {STORED_BYTES / 1e9:.0f}"
        raise InputError(f"These draws would take {sizes}. Use fewer {remedy}.")
