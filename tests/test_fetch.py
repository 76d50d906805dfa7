import hashlib
import io
import json
import threading
import time
import zipfile
from dataclasses import replace
from datetime import UTC, datetime
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from types import SimpleNamespace

import pytest
from typer.testing import CliRunner

import fxflows as ff
from fxflows.cli import app
from fxflows.sources.catalogue import files_of
from fxflows.sources.download import fetch
from publisher_files import fred_text, jkp_text, tic_text, write

YEN = "fred/DEXJPUS.csv"
BODIES = {
    YEN: fred_text("DEXJPUS", {"2001-01-02": "111.55", "2001-01-03": "112.55"}).encode(),
    "tic/s1_globl.txt": tic_text([("Japan", 42609, "2001-01", {})]).encode(),
    "jkp/market_returns.csv": jkp_text([("USA", "2001-01-31", 0, 0)]).encode(),
}


@pytest.fixture
def server(monkeypatch):
    """Serves BODIES, after first showing each fault queued for a file."""
    faults, requests = {}, []
    monkeypatch.setattr("pooch.core.time", SimpleNamespace(sleep=lambda seconds: None))

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            name = self.path[1:]
            requests.append(name)
            fault = faults[name].pop(0) if faults.get(name) else None
            if fault == "silence":
                return time.sleep(0.6)
            if fault == "error" or name not in BODIES:
                return self.send_error(503)
            body = {"html": b"<html><body>Try later</body></html>", "other": BODIES[YEN].replace(b"JP", b"CA")}
            body = body.get(fault, BODIES[name])
            self.send_response(200)
            if fault != "cut, no length":
                self.send_header("Content-Length", str(len(body)))
            self.end_headers()
            self.wfile.write(body[:-3] if fault in ("cut", "cut, no length") else body)

        def log_message(self, *args):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as http:
        threading.Thread(target=http.serve_forever, args=(0.01,), daemon=True).start()
        url = f"http://127.0.0.1:{http.server_port}"
        yen = next(replace(file, urls=(f"{url}/{YEN}",)) for file in files_of(["fred"]) if file.name == YEN)
        yield SimpleNamespace(url=url, faults=faults, requests=requests, yen=yen)
        http.shutdown()


def test_a_download_is_recorded_and_not_repeated(server, tmp_path):
    assert [outcome.status for _ in range(2) for outcome in fetch([server.yen], tmp_path)] == ["downloaded", "present"]
    assert server.requests == [YEN]
    assert (tmp_path / YEN).read_bytes() == BODIES[YEN]
    entry = {"sha256": hashlib.sha256(BODIES[YEN]).hexdigest(), "date": f"{datetime.now(UTC):%F}"}
    manifest = json.loads((tmp_path / "manifest.json").read_text())
    assert manifest == {"format": 1, "files": {YEN: entry | {"url": server.yen.urls[0]}}}


@pytest.mark.parametrize(
    ("fault", "cause"),
    [
        ("cut", "cut off"),
        ("cut, no length", "cut off"),
        ("html", "web page"),
        ("other", "no column 'DEXJPUS'"),
        ("error", "answered 503"),
        ("silence", "silent for 0.3 s"),
    ],
)
def test_a_bad_download_keeps_the_old_file_and_a_retry_mends_it(server, tmp_path, fault, cause):
    old = write(tmp_path, YEN, fred_text("DEXJPUS", {"2000-01-03": 1}))
    before = old.read_bytes()
    server.faults[YEN] = [fault] * 3
    (outcome,) = fetch([server.yen], tmp_path, force=True, timeout=0.3, retries=1)
    assert outcome.status == "failed" and cause in outcome.message and f"save it as {old}" in outcome.message
    assert old.read_bytes() == before and list(old.parent.iterdir()) == [old]

    (outcome,) = fetch([server.yen], tmp_path, force=True, timeout=0.3, retries=1)
    assert outcome.status == "downloaded" and old.read_bytes() == BODIES[YEN]


def test_the_second_address_is_tried_and_an_unsound_file_replaced(server, tmp_path):
    write(tmp_path, YEN, "<html>")
    (outcome,) = fetch([replace(server.yen, urls=(f"{server.url}/gone", *server.yen.urls))], tmp_path, retries=0)
    assert outcome.status == "downloaded" and (tmp_path / YEN).read_bytes() == BODIES[YEN]


def test_one_source_failing_does_not_stop_the_next(server, tmp_path):
    server.faults["tic/s1_globl.txt"] = ["html"] * 3
    result = CliRunner().invoke(app, ["fetch", "tic", "jkp", "--mirror", server.url, "--data-dir", str(tmp_path)])
    assert "1 of 2 files" in str(result.exception)
    assert str(tmp_path / "tic/s1_globl.txt") in result.output
    assert not (tmp_path / "tic/s1_globl.txt").exists() and (tmp_path / "jkp/market_returns.csv").exists()


def test_a_misspelt_source():
    with pytest.raises(ff.InputError, match="Did you mean 'fred'"):
        files_of(["fread"])


@pytest.mark.parametrize(("fault", "outcome"), [(None, ""), ("cut, no length", "cut off"), ("html", "web page")])
def test_a_member_is_taken_out_of_an_archive(server, tmp_path, monkeypatch, fault, outcome):
    file, body = files_of(["hkm"])[0], b"yyyymmdd,intermediary_capital_ratio\n20080102,0.05"
    with zipfile.ZipFile(packed := io.BytesIO(), "w") as archive:
        archive.writestr("readme.txt", "Not this one.")
        archive.writestr(f"factors/{file.member}", body)
    monkeypatch.setitem(BODIES, "hkm.zip", packed.getvalue())
    server.faults["hkm.zip"] = [fault]
    (result,) = fetch([replace(file, urls=(f"{server.url}/hkm.zip",))], tmp_path, retries=0)
    if fault:
        assert outcome in result.message and f"its member {file.member}" in result.message
        assert not (tmp_path / file.name).exists()
    else:
        assert (tmp_path / file.name).read_bytes() == body
