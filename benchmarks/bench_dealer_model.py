"""From new parameters to 24-month responses, against Dynare on the exported model; and a column of Table 3."""

import shutil
import sys
from pathlib import Path

import numpy as np

import fxflows as ff
from harness import peak_megabytes, report, timed

sys.path.append(str(Path(__file__).resolve().parent.parent / "tests" / "dynare"))
from dynare_cases import run_dynare  # noqa: E402

SOLVES = 300
# Dynare is timed inside Octave, after its start-up and preprocessor, on the steady state, the rule and the responses.
COMMANDS = f"""
steady;
stoch_simul(order=1, irf=0, nomoments, noprint, nograph);
verbatim;
best = inf;
for repeat = 1:5
  started = tic;
  for n = 1:{SOLVES}
    M_.params(strcmp(M_.param_names, 'gamma')) = 0.08 + n / 1e5;
    [dr, info, M_, oo_] = resol(0, M_, options_, oo_);
    path = dr.ghu(:, 1) * 0.0011;
    for h = 2:24, path(:, h) = dr.ghx * path(M_.nstatic + (1:M_.nspred), h - 1); end
  end
  best = min(best, toc(started));
end
out = [best, 100 * path(dr.inv_order_var(strcmp(M_.endo_names, 'e')), :)];
save('-ascii', '-double', 'out.txt', 'out');
end;
"""


def responses() -> list:
    return [ff.DealerModel(gamma=0.08 + n / 1e5).solve().irf("policy_rate", 24) for n in range(1, SOLVES + 1)]


def column() -> None:
    sizes = {"bank_delta": 1, "bank_theta": 0.018, "noise": 0.14, "productivity": 0.02, "policy_rate": 0.0004}
    ff.DealerModel().solve().moments(sizes, 10_000, progress=False)


def main() -> None:
    if not shutil.which("octave"):
        sys.exit("This benchmark needs Dynare on Octave: apt-get install --no-install-recommends dynare")
    memory = peak_megabytes(column)
    ours, found = timed(responses, repeats=5)
    theirs, *path = run_dynare(ff.DealerModel().to_dynare() + COMMANDS)
    gap = np.abs(found[-1]["real_exchange_rate"] - path).max()
    report(
        "Dealer model",
        {
            "fxflows: parameters to responses": f"{1000 * ours / SOLVES:.2f} ms",
            "Dynare: the same": f"{1000 * theirs / SOLVES:.2f} ms",
            "Ratio": f"{theirs / ours:.1f}",
            "Largest gap in the exchange rate's response": f"{gap:.0e}",
            "A column of Table 3, 10,000 simulations": f"{timed(column)[0]:.1f} s, {memory:.0f} MB",
        },
        {"twice as fast": theirs / ours >= 2, "the same responses": gap < 1e-6, "under 1 GB": memory < 1000},
    )


if __name__ == "__main__":
    main()
