"""Publishers' files and users' files, read into pandas."""

from fxflows.sources.cboe import read_vix
from fxflows.sources.fred import read_fred, read_fred_md
from fxflows.sources.jkp import read_jkp
from fxflows.sources.table import read_table
from fxflows.sources.tic import read_tic

__all__ = ["read_fred", "read_fred_md", "read_jkp", "read_table", "read_tic", "read_vix"]
