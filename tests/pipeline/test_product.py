"""What a product holds, and how it comes to be on disk."""

import os
import resource
import shutil
import subprocess
from pathlib import Path

import numpy as np
import pytest
from astropy.io import fits
from astropy.table import Table
from program import SAMPLE, Product, refusal, run, verify, write_times
from samples import FERMI_CLOCK, arcsec_between, attitude, plain, table, write
from scipy.spatial.transform import Slerp

GAPPED = np.r_[0.3:900:3.0, 1500.7:2400:3.0]


def test_the_format():
    product = Product(SAMPLE)
    assert [(c.name, c.format, c.unit) for c in product.rows.columns] == [
        ("TIME", "1D", "s"),
        ("QPARAM", "4D", None),
        ("RA", "1D", "deg"),
        ("DEC", "1D", "deg"),
        ("ROLL", "1D", "deg"),
        ("MATRIX", "9D", None),
        ("FLAGS", "1J", None),
        ("INTERP_ERR", "1E", "arcsec"),
    ]
    header = product.header
    assert (header["ATTFMT"], header["MJDREFI"], header["TIMESYS"]) == (1, 50814, "TT")
    assert (header["TSTART"], header["TSTOP"]) == (7e8, 7e8 + 1200)
    assert (header["NREAD"], header["NZERO"], header["NSIGNFLP"]) == (1102, 1, 1)
    assert header["ROLLCONV"] == "boresight +X, roll = -PA(+Z)"
    assert product.gtis == [(7e8, 7e8 + 900), (7e8 + 1000, 7e8 + 1200)]
    assert len(Table.read(product.path, hdu="ATTITUDE")) == 1101
    digest = subprocess.check_output(["xxhsum", "-H2", SAMPLE], text=True).split()[0]
    assert product.provenance["input 1", "xxh3_128"] == digest
    verify(product.path)


def test_flag_bits_never_change():
    assert list(Product(SAMPLE).header["FLAG*"].values())[:12] == [
        *"in_gap out_of_range bad_time extrapolated bridged near_pole".split(),
        *"stuck angles_disagree conflict ambiguous_turn no_sky not_usable".split(),
    ]


def test_step_rows_are_whole_multiples_inside_the_gtis():
    product = Product(plain(times=GAPPED), "--step", "0.1")
    expected = np.r_[3:8974, 15007:23978] / 10
    assert list(product.rows["TIME"]) == list(expected)
    exact = Slerp(GAPPED, attitude(GAPPED))(expected)
    assert np.all(arcsec_between(product.rows["QPARAM"], exact) < 2e-9)


@pytest.mark.parametrize("rows", [[], ["--step", "7"], ["--times", "times.txt"]])
def test_signs_are_continuous_and_each_gti_starts_with_positive_w(rows):
    flips = np.random.default_rng(1).choice([-1, 1], (len(GAPPED), 1))
    write_times(np.r_[500:890:5.0, 2000:2390:5.0])
    product = Product(plain(times=GAPPED, quaternions=attitude(GAPPED).as_quat() * flips), *rows)
    assert (product.rows["QPARAM"][:, 3] < 0).any()
    for start, stop in product.gtis:
        q = product.rows["QPARAM"][(product.rows["TIME"] >= start) & (product.rows["TIME"] <= stop)]
        assert q[0, 3] >= 0
        assert np.all(np.sum(q[1:] * q[:-1], axis=1) > 0)


def test_listed_times_keep_their_order_and_get_nan_without_an_answer():
    Path("times.txt").write_bytes(
        b"\xef\xbb\xbf# times\r\n30.3\r\n1000\r\n\r\n1997-12-31T23:59:00.116\r\n-5 # early\r\nnan"
    )
    product = Product(plain(times=GAPPED), "--times", "times.txt")
    np.testing.assert_allclose(product.rows["TIME"], [30.3, 1000, 3.3, -5, np.nan], atol=1e-9)
    assert list(product.rows["FLAGS"]) == [0, 1, 0, 2, 4]
    for name in ["QPARAM", "RA", "DEC", "ROLL", "MATRIX", "INTERP_ERR"]:
        assert np.isnan(product.rows[name][[1, 3, 4]]).all()
        assert np.isfinite(product.rows[name][[0, 2]]).all()
    verify(product.path)
    Path("times.txt").write_text("1\n2\n3;4\n")
    assert "times.txt, line 3" in refusal("in.fits", "--times", "times.txt")


def test_times_can_come_from_an_event_table():
    write("events.fits", table({"TIME": [5.0, 2.5]}, "EVENTS", TIMEZERO=10.0, **FERMI_CLOCK))
    assert list(Product(plain(**FERMI_CLOCK), "--times", "events.fits").rows["TIME"]) == [15, 12.5]


@pytest.mark.parametrize("method", ["slerp", "spline", "nearest"])
def test_the_data_are_the_same_bytes_for_any_threads(method):
    def tables(threads):
        Product(SAMPLE, "--step", "0.02", "--method", method, "--threads", threads)
        with fits.open("product.fits") as hdus:
            first, end = (hdus[name].fileinfo()["hdrLoc"] for name in ["ATTITUDE", "PROVENANCE"])
        return Path("product.fits").read_bytes()[first:end]

    assert tables(1) == tables(2) == tables(7)


def test_pieces_in_any_order_give_the_data_of_the_whole():
    whole = Product(plain(times=GAPPED), "--step", "1", "--method", "spline")
    a, b = plain("a.fits", GAPPED[200:]), plain("b.fits", GAPPED[:230])
    for pieces in [(a, b), (b, a)]:
        product = Product(*pieces, "--step", "1", "--method", "spline")
        assert product.rows.tobytes() == whole.rows.tobytes()
        assert product.summary["cleaning"]["dropped_duplicate"] == 30


def test_files_that_differ_where_they_overlap_are_reported():
    times = np.arange(90.0, 200)
    product = Product(plain("a.fits"), plain("b.fits", times, attitude(times + 0.01).as_quat()))
    assert "conflict" in product.warnings and "90.000 to 99.000 s" in product.warnings
    assert product.flagged("conflict").sum() == 10


@pytest.mark.parametrize(
    "options",
    [[], ["--step=2", "--extrapolate=10"], ["--max-gap=1000"], ["--step=1", "--max-gap=700"]],
)
def test_a_product_is_an_input_that_carries_everything_forward(options):
    first = Product(plain(times=GAPPED), *options, path="first.fits")
    second = Product(first.path)
    assert second.rows.tobytes() == first.rows.tobytes()
    assert len(second.gtis) == len(first.gtis)
    assert second.summary["profile"] == "chandra"
    assert second.header["CONVCHK"] is False


def test_a_products_gap_survives_a_step_longer_than_it():
    first = Product(plain(times=np.r_[0:100.0, 105:200.0]), "--step", "10", path="first.fits")
    assert Product(first.path).gtis == [(0, 90), (110, 190)]


def test_a_newer_product_is_refused():
    fits.setval(Product(SAMPLE).path, "ATTFMT", value=99, ext=1)
    assert "upgrade" in refusal("product.fits")


def test_an_existing_output_needs_overwrite_and_an_input_is_never_one():
    before = Path(plain()).read_bytes()
    Path("out.fits").write_text("mine")
    assert "--overwrite" in run("process", "in.fits", "-o", "out.fits", code=1).stderr
    run("process", "missing.fits", "-o", "out.fits", "--overwrite", code=1)
    assert Path("out.fits").read_text() == "mine"
    os.symlink("in.fits", "link.fits")
    for name in ["in.fits", "link.fits"]:
        assert (
            "also an input" in run("process", "in.fits", "-o", name, "--overwrite", code=2).stderr
        )
    assert Path("in.fits").read_bytes() == before


def test_a_failed_write_leaves_nothing():
    def limit_size():
        resource.setrlimit(resource.RLIMIT_FSIZE, (50_000, 50_000))

    result = run("process", SAMPLE, "-o", "out.fits", code=1, preexec_fn=limit_size)
    assert "out.fits: cannot write" in result.stderr
    assert os.listdir() == []
    if shutil.disk_usage(".").free < 140e9:  # The most rows take 144 GB.
        assert "MB are free" in refusal(plain(), "--step", "1e-7")
    assert "no folder" in run("process", SAMPLE, "-o", "no/out.fits", code=1).stderr
