"""The forms that a FITS table and its clock can take, and the ways it can be broken."""

import gzip
import shutil
from pathlib import Path

import numpy as np
import pytest
import samples
from astropy.io import fits
from program import SAMPLE, Product, at, refusal, run, run_json
from samples import FERMI_CLOCK, arcsec_between, attitude, plain, table, write

TIMES = np.arange(100.0)
Q = attitude(TIMES).as_quat()
SCALARS = ["--profile", "chandra", "--quaternion", "qx,QY,qz,qw"]


def assert_read(product, arcsec=1e-9, rows=slice(None)):
    assert list(product.rows["TIME"]) == list(TIMES[rows])
    assert np.all(arcsec_between(product.rows["QPARAM"], attitude(TIMES[rows])) < arcsec)


def set_cards(path, **cards):
    """Change a header without astropy rescaling the data."""
    data = bytearray(Path(path).read_bytes())
    header = fits.Header.fromstring(bytes(data[2880:5760]))
    header.update(cards)
    data[2880:5760] = header.tostring().encode()
    Path(path).write_bytes(data)


def test_names_in_any_case():
    write("in.fits", table({"Time": TIMES, "Q_ATT": Q}, "aspsol", TELESCOP="Chandra"))
    assert_read(Product("in.fits"))


def test_float32():
    assert_read(Product(plain(quaternions=Q.astype("f4"))), arcsec=0.03)


@pytest.mark.parametrize("kind, arcsec", [("i2", 13), ("i4", 2e-4), ("i8", 1e-9)])
def test_scaled_integers_with_nulls(kind, arcsec):
    top = np.iinfo(kind).max // 8 * 7
    stored = np.round(Q * top).astype(kind)
    stored[7, 2] = np.iinfo(kind).min
    plain(times=(TIMES * 4 - 100).astype("i4"), quaternions=stored)
    set_cards("in.fits", TSCAL1=0.25, TZERO1=25, TSCAL2=1 / top, TNULL2=np.iinfo(kind).min)
    product = Product("in.fits")
    assert_read(product, arcsec, TIMES != 7)
    assert product.summary["cleaning"]["dropped_non_finite"] == 1


def test_ascii_table_with_a_blank_field():
    columns = [fits.Column("TIME", "F12.3", array=TIMES)]
    columns += [fits.Column(f"Q{c}", "D25.17", array=Q[:, k]) for k, c in enumerate("XYZW")]
    write("in.fits", fits.TableHDU.from_columns(columns))
    assert_read(Product("in.fits", *SCALARS))
    data = Path("in.fits").read_bytes()
    Path("in.fits").write_bytes(data.replace(b"  42.000", b" " * 8))
    assert_read(Product("in.fits", *SCALARS), rows=TIMES != 42)
    Path("in.fits").write_bytes(data.replace(b"42.000", b"4x.000"))
    assert "row 43, column TIME" in refusal("in.fits", *SCALARS)


def test_gzip_is_known_by_content_and_may_have_several_members():
    data = Path(plain()).read_bytes()
    packed = gzip.compress(data[:4000]) + gzip.compress(data[4000:])
    Path("packed.dat").write_bytes(packed)
    assert_read(Product("packed.dat"))
    Path("cut.fits.gz").write_bytes(packed[:-30])
    assert "cut short" in refusal("cut.fits.gz")
    assert "No such file" in refusal("cut.fits")


@pytest.mark.parametrize("name", ["a b.fits", " a.fits", "é'\".fits", "x[1]", "!x+1", "-", "-x"])
def test_a_name_is_only_a_name(name):
    shutil.copy(plain(), name)
    run("process", f"--output={name}out", "--", name)
    with open(f"{name}out", "rb") as file:
        assert len(fits.getdata(file, "ATTITUDE")) == 100


def test_a_table_is_chosen_by_name_or_number():
    other = table({"time": TIMES + 500, "q_att": Q}, "OTHER", TELESCOP="CHANDRA")
    write("in.fits", other, table({"time": TIMES, "q_att": Q}, "ASPSOL", TELESCOP="CHANDRA"))
    assert_read(Product("in.fits"))
    for args in (["in.fits[other]"], ["in.fits[1]"], ["in.fits", "--hdu", "OTHER"]):
        assert Product(*args).rows["TIME"][0] == 500
    assert "[2] ASPSOL" in refusal("in.fits[NOPE]")


def test_two_tables_that_both_fit_need_a_choice():
    both = [table({"time": TIMES, "q_att": Q}, "ASPSOL", TELESCOP="CHANDRA") for _ in range(2)]
    assert "--hdu" in refusal(write("in.fits", *both))


@pytest.mark.parametrize(
    "keywords",
    [
        FERMI_CLOCK,
        {"TIMESYS": "TT", "MJDREFI": 51910.0, "MJDREFF": "7.428703703703703D-4"},
        {"TIMESYS": "TT", "MJDREF": 51910.00074287037},
        {"TIMESYS": "TT", "JDREFI": 2451910, "JDREFF": 0.5007428703703704},
        {"TIMESYS": "TAI", "DATEREF": "2001-01-01T00:00:32"},
        {"TIMESYS": "UTC", "MJDREF": 51910},
    ],
)
def test_a_leap_second_is_one_second_on_every_spelling_of_a_clock(keywords):
    plain(times=TIMES + 504921600, quaternions=Q, **keywords)
    dates = ["2016-12-31T23:59:59", "2016-12-31T23:59:60", "2017-01-01T00:00:00"]
    answers = at("in.fits", *dates)
    assert [a["time"] for a in answers] == [504921603, 504921604, 504921605]
    assert [a["utc"] for a in answers] == [f"{date}.000000" for date in dates]
    assert np.all(arcsec_between([a["quaternion"] for a in answers], attitude([3, 4, 5])) < 1e-9)


def test_the_clock_may_be_in_the_primary_header():
    plain(times=TIMES + 6e8, quaternions=Q)
    with fits.open("in.fits", mode="update") as hdus:
        hdus[0].header.update(FERMI_CLOCK)
    assert at("in.fits", 6e8)[0]["utc"] == "2020-01-06T10:39:55.000000"


def test_timezero_and_the_time_unit_are_folded_in():
    product = Product(plain(times=TIMES / 1024, quaternions=Q, TIMEUNIT="d", TIMEZERO=2.0))
    assert list(product.rows["TIME"]) == list((TIMES / 1024 + 2) * 86400)
    assert (product.header["TIMEZERO"], product.header["TIMEUNIT"]) == (0, "s")
    assert "--time-unit" in refusal(plain(TIMEUNIT="tick"))
    assert Product("in.fits", "--time-unit", "min").rows["TIME"][1] == 60


def test_times_that_are_not_the_spacecrafts_are_refused():
    assert "500 s" in refusal(plain(TIMESYS="TDB"))
    assert "--time-scale" in refusal(plain(TIMESYS="LOCAL"))


def test_float32_times_that_cannot_resolve_the_samples():
    assert "cannot resolve" in refusal(plain(times=(TIMES + 7e8).astype("f4"), quaternions=Q))
    assert_read(Product(plain(times=TIMES.astype("f4"))))


def test_swifts_drift_is_announced_and_applied_on_request_but_never_twice():
    times = TIMES + 610374900
    plain(times=times, quaternions=Q, CLOCKAPP=False, UTCFINIT=-24.888, **FERMI_CLOCK)
    assert "19.9 s earlier" in run("at", "in.fits", "--time", 610374920).stderr
    apply = ["--clock-drift", "apply"]
    assert run("at", "in.fits", "--time", 610374920, *apply).stderr == ""
    product = Product("in.fits", *apply)
    assert list(product.rows["TIME"]) == list(times)
    for path, options in [("in.fits", apply), (product.path, []), (product.path, apply)]:
        assert at(path, 610374920.888, options=options)[0]["utc"] == "2020-05-05T12:34:56.000000"


def test_a_printed_date_of_the_last_sample_has_an_answer():
    plain(times=TIMES + 6e8 + 0.12345679, quaternions=Q)
    summary = run_json("inspect", "in.fits")
    assert [a["flags"] for a in at("in.fits", summary["start_utc"], summary["stop_utc"])] == [
        [],
        [],
    ]


@pytest.mark.parametrize(
    "keep, words",
    [(0, "empty"), (5, "in.fits"), (100, "cut short"), (3500, "cut short"), (20000, "1102 rows")],
)
def test_a_cut_file_is_refused(keep, words):
    Path("in.fits").write_bytes(SAMPLE.read_bytes()[:keep])
    assert words in refusal("in.fits")


def test_tables_with_nothing_to_use():
    assert "no rows" in refusal(plain(times=TIMES[:0], quaternions=Q[:0]))
    assert "100 dropped as zero" in refusal(plain(quaternions=Q * 0))
    assert "must hold 4 numbers" in refusal(plain(quaternions=Q[:, :3]))
    assert "folder" in refusal(".")


def test_a_wrong_checksum_is_reported():
    with fits.open(plain()) as hdus:
        hdus.writeto("summed.fits", checksum=True)
    assert "checksum" not in Product("summed.fits").warnings
    data = bytearray(Path("summed.fits").read_bytes())
    data[5760 + 39] ^= 1
    Path("summed.fits").write_bytes(data)
    assert "checksum" in Product("summed.fits").warnings


def test_what_a_profile_rejects_leaves_gaps():
    q = Q.copy()
    q[10], q[20], q[30:34] = -999, [1, 0, 0, 0], q[30]
    status = np.column_stack([TIMES < 0, TIMES == 60])
    more = {"QUAL": np.where(TIMES == 50, 0, 1), "STATUS": status, "BITS": 3 + (TIMES == 70)}
    product = Product(
        plain(quaternions=q, more=more),
        "--fill-values=-999,1:0:0:0",
        "--max-stuck-run=3",
        "--valid=qual>0,STATUS[2]==F,BITS&4==0",
    )
    assert product.gtis == [(0, 9), (11, 19), (21, 29), (34, 49), (51, 59), (61, 69), (71, 99)]
    cleaning = product.summary["cleaning"]
    assert [cleaning[f"dropped_{why}"] for why in ("fill_value", "stuck", "invalid")] == [2, 4, 3]
    assert [product.header[key] for key in ("NFILL", "NSTUCKDR", "NINVALID")] == [2, 4, 3]
    assert "NOPE" in refusal("in.fits", "--valid", "NOPE>0")


def test_a_stated_rate_flags_long_steps():
    product = Product(samples.plain(), "--fastest-turn", "200", "--step", "0.5")
    assert product.flagged("ambiguous_turn").sum() == 99
    assert "half a turn" in product.warnings
