"""What each release wrote still opens, and what was written against it still runs.

The folders beside this file are never edited. A change that fails here needs a migration.
"""

import shutil
import sqlite3
from pathlib import Path

import interface
import numpy as np
import pytest
import samples
from astropy.io import fits
from program import BIN, Product, run, run_json

RELEASES = sorted(path.parent for path in Path(__file__).parent.glob("*/names.txt"))
has_python = pytest.mark.skipif(not (BIN.parent / "python").is_dir(), reason="no Python package")


@pytest.fixture(autouse=True, params=RELEASES, ids=lambda path: path.name)
def version(request, in_own_folder):
    shutil.copytree(request.param, ".", symlinks=True, dirs_exist_ok=True)
    return request.param.name


def test_the_product_opens_whole():
    run("verify", "product.fits")
    with fits.open("product.fits") as stored:
        again = Product("product.fits", path="again.fits")
        assert again.gtis == [tuple(row) for row in stored["GTI"].data]
        for name in stored["ATTITUDE"].columns.names:
            assert np.abs(again.rows[name] - stored["ATTITUDE"].data[name]).max() < 1e-12, name
        for section, key, value in stored["PROVENANCE"].data:
            assert section != "profile" or again.provenance[section, key] == value
    truth = samples.attitude((again.rows["TIME"] - 699925800) / 60)
    assert samples.arcsec_between(again.rows["QPARAM"], truth).max() < 0.1


def test_every_stored_file_opens(version):
    """Each product keeps its columns and records, and each other FITS file gives its good times."""
    for path in sorted(Path().glob("*.fits")):
        with fits.open(path) as stored:
            if "ATTITUDE" in stored:
                again = Product(path, path="again.product")
                for name in set(stored["ATTITUDE"].columns.names) & set(again.rows.names):
                    difference = again.rows[name] - stored["ATTITUDE"].data[name]
                    assert np.abs(difference).max() < 1e-6, (path, name)
                for section, key, value in stored["PROVENANCE"].data:
                    if section.startswith(("sensor", "correction")):
                        assert again.provenance[section, key] == value
            elif "GTI" in stored:
                found = run_json("gti", "telemetry.fits", "-o", "x", "--overwrite", "--gti", path)
                assert found["exposure"] == pytest.approx(stored["GTI"].header["ONTIME"])
    for path in set(Path().glob("product.*")) - {Path("product.fits")}:
        run("compare", path, "product.fits", "--tolerance=0.001")


def test_the_archive_goes_on_with_its_ledger():
    def states():
        status = run_json("status", "nightly.toml")
        return [(p["state"], p["version"]) for p in status["products"]], sorted(
            delivery["state"] for delivery in status["deliveries"]
        )

    with sqlite3.connect("archive/ledger.sqlite") as ledger:
        newest = ledger.execute("SELECT max(version) FROM products GROUP BY id ORDER BY id")
        expected = [("current", version) for (version,) in newest]
    assert len(expected) == 2
    assert states() == (expected, ["present", "present", "withdrawn"])
    result = run("run", "nightly.toml")
    assert "0 new" in result.stdout and "made" not in result.stdout and result.stderr == ""
    run("verify", "archive", "--kept-inputs")
    remade = run_json("reprocess", "nightly.toml", "--all")["products"]
    assert [p["moved"]["attitude"]["worst_arcsec"] < 1e-9 for p in remade] == [True, True]
    Path("archive/ledger.sqlite").unlink()
    assert states()[0] == [("current", version + 1) for _, version in expected]


@pytest.mark.parametrize(
    "caller", ["caller.sh", "caller.cpp", pytest.param("caller.py", marks=has_python)]
)
def test_callers_print_the_same(caller, version):
    assert interface.output_of(caller, version) == Path(f"{caller}.txt").read_text()


@has_python
def test_no_name_is_gone():
    released = set(Path("names.txt").read_text().splitlines())
    assert len(released) > 1000
    assert released - interface.program_names() - interface.python_names() == set()
