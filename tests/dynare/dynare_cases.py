"""The experiments on which we compare with Dynare, and a way to run it."""

import subprocess
import tempfile
from pathlib import Path

import numpy as np

import fxflows as ff

VARIABLES = ["e", "GDP", "Q", "N", "Ds", "i", "i_foreign", "C_foreign", "q", "Pi", "fx_premium"]
PERIODS = 12
MODELS = {
    "baseline": ff.DealerModel(),
    "everything": ff.DealerModel(
        pricing="pcp-full",
        dealers="endogenous",
        households=True,
        sticky_wages=True,
        final_goods=False,
        habit=0.5,
        impatience=0.001,
    ),
    "exogenous": ff.DealerModel.preset("lcp", dealers="exogenous"),
}
# Deflation that takes both rates to zero only after some months, and then QE.
SLUMP = {"productivity_global": [0.05, 0, 0.01], "policy_rate": [0.0005], "qe": [0, 0, 0, 0.05, 0.1]}


def surprises(model):
    """(period, shock): every shock at once, at sizes that need no random numbers."""
    sizes = [model.deviation(shock.name) for shock in model.blueprint.shocks]
    return np.sin(np.outer(np.arange(1, PERIODS + 1), np.arange(1, len(sizes) + 1))) * sizes


def run_dynare(text):
    """Run a .mod file whose commands save a matrix as out.txt, and return the matrix."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "economy.mod").write_text(text)
        command = ["octave", "--no-gui", "--eval", "addpath /usr/lib/dynare/matlab; dynare economy nolog"]
        done = subprocess.run(command, cwd=folder, capture_output=True, text=True)
        if not Path(folder, "out.txt").exists():
            raise RuntimeError(done.stdout[-2000:] + done.stderr[-2000:])
        return np.loadtxt(Path(folder, "out.txt"))
