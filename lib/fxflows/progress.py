"""Progress bars that appear only once the work has proved long."""

import os

from tqdm import tqdm


def progress_bar(total: int, description: str, show: bool = True) -> tqdm:
    silent = not show or os.environ.get("FXFLOWS_PROGRESS") == "0"
    return tqdm(total=total, desc=description, delay=2, leave=False, disable=silent)
