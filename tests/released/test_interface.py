"""Each release's C++ declarations, JSON keys and archive keys are all still there.

The folders beside this file are never edited. The build also compiles and links each calls.cpp.
"""

import json
import re
import shutil
from pathlib import Path

import pytest
from cpp_interface import Headers
from program import ROOT, run, run_json
from stored_interface import archive_hashes, archive_listing, json_listing, ledger_rows, missing

HERE = Path(__file__).parent
INTERFACES = sorted(HERE.glob("*-interface"))
each_release = pytest.mark.parametrize("release", INTERFACES, ids=lambda path: path.name)


@pytest.fixture(scope="module")
def declarations():
    return Headers(ROOT / "libattitude" / "include").listing(through_includes=True)


@pytest.fixture(
    params=sorted(HERE.glob("*-interface/archives/*")), ids=lambda path: str(path.relative_to(HERE))
)
def stored_archive(request, in_own_folder):
    shutil.copytree(request.param, ".", symlinks=True, dirs_exist_ok=True)


def test_every_release_has_its_interface_recorded():
    releases = sorted(f"{path.parent}-interface" for path in HERE.glob("*/names.txt"))
    assert releases and releases == sorted(map(str, INTERFACES))
    for release in INTERFACES:
        assert (release / "calls.cpp").is_file() and any((release / "archives").iterdir())
        names = Path(str(release).removesuffix("-interface"), "names.txt").read_text()
        called = {
            call["arguments"][0]
            for call in json.loads((release / "json" / "calls.json").read_text())
        }
        assert called == set(re.findall(r"^flag (\w+) ", names, re.M))


@each_release
def test_no_cpp_declaration_is_gone_or_changed(release, declarations):
    gone = missing(release / "cpp.txt", declarations)
    assert not gone, "\n".join(gone)


@each_release
def test_no_json_key_is_gone_or_changed(release):
    shutil.copytree(release / "json", ".", dirs_exist_ok=True)
    gone = missing(release / "json.txt", json_listing(json.loads(Path("calls.json").read_text())))
    assert not gone, "\n".join(gone)


@pytest.mark.parametrize("ledger", ["kept", "lost"])
def test_a_stored_archive_stays_current(stored_archive, ledger):
    def products():
        return {path: path.read_bytes() for path in Path("archive").glob("products/*/*")}

    before, hashes = products(), archive_hashes("archive")
    current = {name: "current" for (name,) in ledger_rows("archive", "SELECT id FROM products")}
    assert current
    if ledger == "lost":
        Path("archive/ledger.sqlite").unlink()
    assert {p["id"]: p["state"] for p in run_json("status", "nightly.toml")["products"]} == current
    summary = run_json("run", "nightly.toml")
    assert summary["counts"]["current"] == len(current)
    assert summary["products"] == summary["stale"] == summary["bad_files"] == []
    assert products() == before
    assert archive_hashes("archive") == hashes
    run("verify", "archive", "--kept-inputs")


def test_an_archive_made_anew_has_the_same_keys(stored_archive):
    shutil.rmtree("archive")
    run("run", "nightly.toml")
    gone = missing("keys.txt", archive_listing("archive"))
    assert not gone, "\n".join(gone)
