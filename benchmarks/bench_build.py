"""The whole book from an empty cache of results, in both profiles, and then unchanged."""

import subprocess
import sys
import tempfile

from harness import report, timed


def build(profile: str, folder: str) -> float:
    command = [sys.executable, "-m", "fxflows", "build", "--profile", profile, "--build-dir", folder, "--jobs", "2"]
    return timed(lambda: subprocess.run(command, check=True))[0]


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        quick, standard, unchanged = (build(profile, folder) for profile in ("quick", "standard", "standard"))
    report(
        "Building the book",
        {"Standard": f"{standard:.0f} s", "Quick": f"{quick:.0f} s", "Unchanged": f"{unchanged:.0f} s"},
        {"standard in 8 minutes": standard <= 480, "quick in 3": quick <= 180, "unchanged in 20 s": unchanged <= 20},
    )


if __name__ == "__main__":
    main()
