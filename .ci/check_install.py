"""Install from a wheel or a git address into a new environment outside the checkout, and use the commands there."""

import json
import os
import shutil
import subprocess
import sys
import tempfile
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PAGES = ["overview/primer", "hau_rey/rebalancing", "wang_zhang/rate_shock"]


def check(route: str, folder: Path) -> None:
    environment = {name: value for name, value in os.environ.items() if not name.startswith(("FXFLOWS", "PYTHON"))}

    def call(*words: object, where: Path = folder) -> None:
        subprocess.run(list(map(str, words)), cwd=where, env=environment, check=True)

    uv, scripts = shutil.which("uv"), folder / "env" / ("Scripts" if os.name == "nt" else "bin")
    venv.create(folder / "env", with_pip=not uv)
    source = f"git+{ROOT.as_uri()}"
    if route == "wheel":
        call(sys.executable, "-m", "pip", "wheel", "-q", "--no-deps", ROOT)
        source = str(next(folder.glob("*.whl")))
    installer = [uv, "pip", "install", "--python", scripts / "python"] if uv else [scripts / "pip", "install"]
    call(*installer, "-q", "-c", ROOT / "requirements.txt", source)

    fxflows, book = scripts / "fxflows", folder / "my book"
    call(fxflows, "run", "hedging/prices", "--profile", "quick", "--out", "out")
    assert json.loads((folder / "out/results.json").read_text("utf-8"))["figures"]
    call(fxflows, "init", book)
    if route == "git":  # the wheel's check builds every page, so here the copy is cut down as a lecturer might
        pages = "".join(f"  {page}: {{notebook: {page}}}\n" for page in PAGES)
        (book / "book/runs.yml").write_text(f"profiles: {{quick: {{}}}}\npages:\n{pages}", "utf-8")
        chapters = "".join(f"- file: {page}\n" for page in PAGES[1:])
        (book / "_toc.yml").write_text(f"format: jb-book\nroot: {PAGES[0]}\nchapters:\n{chapters}", "utf-8")
    call(fxflows, "build", "--profile", "quick", where=book)
    assert all((book / "_build/html" / f"{page}.html").is_file() for page in PAGES)
    print(f"Installing by {route}: run, init and build work.")


if __name__ == "__main__":
    for name in sys.argv[1:] or ["wheel"]:
        if name not in ("wheel", "git"):
            sys.exit("Name the routes to check: wheel, git or both.")
        with tempfile.TemporaryDirectory() as scratch:
            check(name, Path(scratch))
