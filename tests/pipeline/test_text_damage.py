"""Text that is awkward, cut or packed, and files in formats that are not read."""

import bz2
import gzip
import io
import lzma
import tarfile
import zipfile
from pathlib import Path

import numpy as np
import pytest
from astropy.io import fits
from program import Product, refusal
from samples import arcsec_between, attitude

TIMES = np.arange(40.0)
STATED = """--quaternion q1,q2,q3,q4 --order xyzw --direction body-to-sky --boresight +X
    --roll-axis +Z --roll-sense west --frame ICRS""".split()


def lines(number=repr, before="", after=""):
    rows = [",".join(number(float(v)) for v in q) for q in attitude(TIMES).as_quat()]
    names = "note," * bool(before) + "time [s],q1,q2,q3,q4" + ",note" * bool(after)
    return [names, *(f"{before}{t},{row}{after}" for t, row in zip(TIMES, rows))]


def read(content):
    Path("in.csv").write_bytes(content if isinstance(content, bytes) else content.encode())
    return Product("in.csv", *STATED)


def assert_whole(content, arcsec=1e-8):
    product = read(content)
    assert list(product.rows["TIME"]) == list(TIMES)
    assert np.all(arcsec_between(product.rows["QPARAM"], attitude(TIMES)) < arcsec)
    assert "line end" not in product.warnings
    return product


@pytest.mark.parametrize(
    "where",
    [
        {"before": '"two\nlines",'},
        {"after": ',"a ""b""\r\n\r\n# c, 1\n2, d"'},
        {"before": '"",'},
        {"after": ',"'},
        {"after": ',"never closed'},
    ],
)
def test_quoted_cells_may_hold_line_breaks_but_swallow_no_row(where):
    assert_whole("\n".join(lines(**where)) + "\n")


@pytest.mark.parametrize("closing", ["END", "EN", "\nEND Attitude\n", "$$EOE\n*****\n"])
def test_a_closing_line(closing):
    rows = lines()
    assert_whole("\n".join([*rows, closing]))
    Path("in.csv").write_text("\n".join([*rows[:9], closing.strip(), *rows[9:]]))
    assert "line 10" in refusal("in.csv", *STATED)


def fortran(value):
    mantissa, exponent = f"{value:.16e}".split("e")
    return f"{mantissa}{int(exponent):+04}"


def test_an_exponent_without_its_letter():
    assert_whole("\n".join(lines(fortran)) + "\n")
    cells = np.array([line.split(",") for line in lines(fortran)[1:]]).T
    columns = [fits.Column(f"q{k}", "A24", array=cells[k]) for k in range(1, 5)]
    fits.TableHDU.from_columns([fits.Column("TIME", "F8.1", array=TIMES), *columns]).writeto(
        "a.fits"
    )
    Path("a.fits").write_bytes(Path("a.fits").read_bytes().replace(b"'A24     '", b"'D24.16  '"))
    assert np.all(arcsec_between(Product("a.fits", *STATED).rows["QPARAM"], attitude(TIMES)) < 1e-8)


@pytest.mark.parametrize(
    "number, lost", [(repr, 12), ("{:.6f}".format, 1), ("{:.6f}".format, 4), ("{:.9e}".format, 4)]
)
def test_a_cut_number_is_warned_of_but_a_missing_line_end_is_not(number, lost):
    whole = "\n".join(lines(number))
    assert_whole(whole, arcsec=1)
    assert "line 41: the file stops without a line end" in read(whole[:-lost]).warnings
    assert "line end" not in read(whole[:-lost] + "\n").warnings


def test_a_cut_in_a_column_that_is_not_used_is_no_matter():
    assert_whole("\n".join(lines(after=",0.123456"))[:-4])


def test_gzip_members_with_padding_or_damage_between_them():
    rows = lines()
    first, second = (
        gzip.compress("\n".join([*part, ""]).encode()) for part in (rows[:9], rows[9:])
    )
    for padding in [1, 512, 300_000]:
        assert "gzip" not in assert_whole(first + bytes(padding) + second + bytes(padding)).warnings
    assert "after its gzip data" in read(first + rows[9].encode()).warnings
    Path("in.csv").write_bytes(first + b"junk" + second)
    assert "damaged" in refusal("in.csv", *STATED)


def test_utf16_without_its_mark():
    for encoding in ["utf-16-le", "utf-16-be"]:
        assert_whole("\n".join(lines()).encode(encoding))


def zipped(name):
    with zipfile.ZipFile(stream := io.BytesIO(), "w") as archive:
        archive.writestr(name, "x")
    return stream.getvalue()


def tarred():
    with tarfile.open(fileobj=(stream := io.BytesIO()), mode="w:gz") as archive:
        archive.addfile(tarfile.TarInfo("in.csv"))
    return stream.getvalue()


FOREIGN = {
    "bzip2": (bz2.compress(b"time"), "unpack"),
    "xz": (lzma.compress(b"time"), "unpack"),
    "zip": (zipped("in.csv"), "unpack"),
    "tar": (tarred(), "unpack"),
    "zstd": (b"\x28\xb5\x2f\xfd", "unpack"),
    "Unix compress": (b"\x1f\x9d\x90", "unpack"),
    "xlsx": (zipped("xl/workbook.xml"), "CSV"),
    "HDF5": (b"\x89HDF\r\n\x1a\n", "Track"),
    "netCDF": (b"CDF\x01", "Track"),
    "NASA's CDF": (b"\xcd\xf3\x00\x01\x00\x00\xff\xff", "Track"),
    "Parquet": (b"PAR1\x15\x04", "Track"),
}


@pytest.mark.parametrize("name", FOREIGN)
def test_another_format_is_named_with_the_way_to_use_it(name):
    start, way = FOREIGN[name]
    Path("in.dat").write_bytes(start + bytes(64))
    message = refusal("in.dat")
    assert name in message and way in message


def test_text_may_start_with_a_signature():
    assert_whole("\n".join(lines(before="x,")).replace("note", "PAR1"))


def test_a_first_row_of_nulls_is_not_taken_for_the_header():
    rows = lines()
    product = read("\n".join([rows[0], "-1,NA,n/a,NULL,-", *rows[1:], ""]))
    assert product.summary["cleaning"]["dropped_non_finite"] == 1


@pytest.mark.parametrize(
    "start, step, warns",
    [
        (43907.4, 1e-4, True),
        (58925.4, 1e-3, True),
        (2458925.9, 1e-4, True),
        (43907.4, 0.1, False),
        (7e8, 1e-3, False),
    ],
)
def test_days_that_a_profile_takes_for_seconds_are_reported(start, step, warns):
    rows = "".join(f"{start + k * step},0,0,0,1\n" for k in range(9))
    Path("in.csv").write_text("time,q1,q2,q3,q4\n" + rows)
    options = "in.csv", "--profile=chandra", "--quaternion=q1,q2,q3,q4", "--frame=ICRS"
    assert ("look like days" in Product(*options).warnings) == warns
    assert "look like days" not in Product(*options, "--time-format=seconds").warnings


def test_an_exponent_may_lack_its_letter():
    rows = "".join(f"{k}.5-001,0,0,0,1\n" for k in range(1, 5))
    Path("in.csv").write_text("time,q1,q2,q3,q4\n" + rows)
    product = Product("in.csv", *STATED, "--time-format=seconds")
    assert product.rows["TIME"].tolist() == [0.15, 0.25, 0.35, 0.45]
