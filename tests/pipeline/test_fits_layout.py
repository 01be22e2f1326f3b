"""FITS files that are laid out in the less usual ways that the standard allows."""

from pathlib import Path

import numpy as np
import pytest
import samples
from astropy.io import fits
from program import Product, refusal, run, run_json
from samples import FERMI_CLOCK, table, write

TIMES = 6e8 + np.arange(20.0)


def padded(data):
    return data + bytes(-len(data) % 2880)


def with_heap_gap(gap, counted=True):
    """An event table, whose row k holds the list [k] in its heap, and the HDU's bytes."""
    rows = np.zeros(20, [("time", ">f8"), ("length", ">i4"), ("offset", ">i4")])
    rows["time"], rows["length"], rows["offset"] = TIMES, 1, 4 * np.arange(20)
    cards = {"XTENSION": "BINTABLE", "BITPIX": 8, "NAXIS": 2, "NAXIS1": 16, "NAXIS2": 20}
    cards |= {"PCOUNT": 80 + gap * counted, "GCOUNT": 1, "TFIELDS": 2, "THEAP": 320 + gap}
    cards |= {
        "TTYPE1": "TIME",
        "TFORM1": "D",
        "TTYPE2": "V",
        "TFORM2": "PJ(1)",
        "EXTNAME": "EVENTS",
    }
    data = rows.tobytes() + bytes(gap) + np.arange(20, dtype=">i4").tobytes()
    return fits.Header(cards | FERMI_CLOCK).tostring().encode() + padded(data)


def put_first(hdu, path):
    whole = Path(path).read_bytes()
    Path(path).write_bytes(whole[:2880] + hdu + whole[2880:])
    return path


@pytest.mark.parametrize("gap", [0, 8, 2000, 4680, 20000])
def test_events_keep_the_tables_after_a_gap_before_the_heap(gap):
    gti = write("events.fits", table({"START": TIMES[:1], "STOP": TIMES[5:6]}, "GTI"))
    put_first(with_heap_gap(gap), gti)
    samples.plain(times=TIMES, **FERMI_CLOCK)
    run("events", "events.fits", "--attitude=in.fits", "-o", "out.fits")
    with fits.open("out.fits") as hdus:
        assert [hdu.name for hdu in hdus] == ["PRIMARY", "EVENTS", "GTI"]
        assert [list(cell) for cell in hdus[1].data["V"]] == [[k] for k in range(20)]
        assert hdus["GTI"].data["STOP"] == TIMES[5]
    run("gti", "in.fits", "--gti=events.fits", "-o", "gti.fits")
    assert fits.getheader("gti.fits", 1)["ONTIME"] == 5


@pytest.mark.parametrize("counted", [True, False])
def test_an_attitude_after_such_a_table(counted):
    """CFITSIO leaves the gap out of PCOUNT, and its files are read too."""
    path = put_first(with_heap_gap(4680, counted), samples.plain(times=TIMES, **FERMI_CLOCK))
    assert np.array_equal(Product(path).rows["TIME"], TIMES)
    run("events", path, "--attitude", path, "-o", "out.fits")
    assert np.array_equal(Product("out.fits").rows["TIME"], TIMES)


@pytest.mark.parametrize("inherit", [None, True, False])
def test_inherit(inherit):
    hdu = table({"time": TIMES, "q_att": samples.attitude(TIMES).as_quat()}, INHERIT=inherit)
    stated = {"TELESCOP": "CHANDRA", "TIMEZERO": 100.0, "RADESYS": "ITRF", **FERMI_CLOCK}
    fits.HDUList([fits.PrimaryHDU(header=fits.Header(stated)), hdu]).writeto("in.fits")
    found = run_json("inspect", "in.fits")
    assert found["profile"] == "chandra"
    own = (6e8, "ICRS", "1998") if inherit is False else (6e8 + 100, "ITRF", "2001")
    assert (found["start"], found["frame"], found["clock"].split()[2][:4]) == own


def compressed(name, forms):
    """The header of a tile-compressed table, as fpack writes it. Its tiles are never read."""
    columns = {key: fits.Column(key, "1QB()", array=[np.arange(9, dtype="u1")]) for key in forms}
    cards = {f"ZFORM{k + 1}": form for k, form in enumerate(forms.values())}
    return table(columns, name, ZTABLE=True, ZNAXIS2=20, TELESCOP="CHANDRA", **cards)


@pytest.mark.parametrize("others", [[], [{"START": [0.0], "STOP": [1.0]}]])
def test_a_compressed_table_names_the_way(others):
    more = [table(columns, "GTI") for columns in others]
    write("a.fz", compressed("ASPSOL", {"time": "1D", "q_att": "4D"}), *more)
    assert "a.fz[ASPSOL]: this table is tile-compressed" in refusal("a.fz")
    write("e.fz", compressed("EVENTS", {"TIME": "D"}), *more)
    options = ["--attitude", samples.plain(), "-o", "out.fits"]
    assert "funpack" in run("events", "e.fz", *options, code=1).stderr
    assert "funpack" in refusal("in.fits", "--times=e.fz")


def test_a_compressed_table_that_is_not_read_does_no_harm():
    with fits.open(samples.plain()) as hdus:
        write("both.fits", compressed("EVENTS", {"TIME": "D"}), hdus[1])
    assert len(Product("both.fits").rows) == 100
