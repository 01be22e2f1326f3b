"""HEASoft's teldef and alignment files as instruments."""

import numpy as np
import pytest
import samples
from astropy.coordinates import SkyCoord
from astropy.io import fits
from program import Product, mission_file, refusal
from samples import degrees_apart
from scipy.spatial.transform import Rotation

TIMES = np.arange(100.0)
RIGHT, WRONG = Rotation.from_rotvec([0.3, -1.1, 0.2]), Rotation.from_rotvec([0.1, 0, 0])


def with_teldef(matrices, *options, **keywords):
    for root, rotation in matrices.items():
        for (i, j), value in np.ndenumerate(rotation.as_matrix()):
            keywords[f"{root}{i + 1}{j + 1}"] = float(value)
    fits.PrimaryHDU(header=fits.Header(keywords)).writeto("teldef.fits", overwrite=True)
    return samples.mission("heasoft", times=TIMES), "--instrument=teldef.fits", *options


def assert_heasofts_angles(product, sign, offset=0):
    a, b, c = (samples.attitude(TIMES, "heasoft") * RIGHT.inv()).as_euler("ZYZ", degrees=True).T
    for name, expected in ("RA", a), ("DEC", 90 - b), ("ROLL", sign * (c - 90 + offset)):
        assert np.all(degrees_apart(product.rows[name], expected) < 1e-10)


SYSTEMS = {"NCOORDS": 3, "COORD0": "RAW", "COORD1": "DET", "COORD2": "SKY"}


@pytest.mark.parametrize(
    "matrices, keywords",
    [
        ({"FOC_M": RIGHT}, {}),
        ({"FOC_M": RIGHT, "ALIGNM": WRONG}, {}),
        ({"DET_M": RIGHT}, {}),
        ({"RAW_M": WRONG, "DET_M": RIGHT, "ALIGNM": WRONG}, SYSTEMS),
        ({"RAW_M": WRONG, "ALIGNM": RIGHT}, SYSTEMS),
    ],
)
def test_the_matrix_is_that_of_the_system_before_the_sky(matrices, keywords):
    assert_heasofts_angles(Product(*with_teldef(matrices, ROLLSIGN=-1, **keywords)), -1)


def test_several_matrices_and_no_list_of_systems():
    assert "ALIGNM11" in refusal(*with_teldef({"RAW_M": WRONG, "DET_M": RIGHT}), code=2)


def test_without_rollsign():
    missions = Product(*with_teldef({"ALIGNM": RIGHT}))
    assert_heasofts_angles(missions, -1)
    assert "HEASoft takes ROLLSIGN = +1" in missions.warnings
    for options, keywords in (["--roll-sense=west", "--pointing-columns=none"], {}), (
        [],
        {"ROLLOFF": 12.0},
    ):
        product = Product(*with_teldef({"ALIGNM": RIGHT}, *options, **keywords))
        assert_heasofts_angles(product, +1, keywords.get("ROLLOFF", 0))
        assert "ROLLSIGN" not in product.warnings


def test_ascas_flown_teldef_brings_the_pointing_to_the_target():
    path = mission_file("asca/ATTITUDE.fits")
    header = fits.getheader(path, "ATTITUDE")
    target = SkyCoord(header["RA"], header["DEC"], unit="deg")

    def arcmin_from_target(*options):
        first = Product(path, *options).rows[0]
        return SkyCoord(first["RA"], first["DEC"], unit="deg").separation(target).arcmin

    assert arcmin_from_target() == pytest.approx(16.6, abs=0.1)
    assert arcmin_from_target("--instrument", mission_file("asca/s0_teldef_ascalin.fits")) < 2.3


def test_swifts_flown_alignment_gives_the_angles_of_its_orbit_file():
    own = fits.getdata(mission_file("swift/sw00974827000sao.fits"), 1)
    columns = {"time": own["TIME"].astype(float), "q_att": own["QUATERNION"].astype(float)}
    source = samples.write("in.fits", samples.table(columns, TELESCOP="CHANDRA"))
    rows = Product(source, "--instrument", mission_file("swift/swalign20041115v012.fits")).rows
    found, stated = (
        samples.FORMULAS["swift"](*(each[name].astype(float) for name in ("RA", "DEC", "ROLL")))
        for each in (rows, own)
    )
    assert len(rows) == 2162 and np.all(samples.arcsec_between(found.as_quat(), stated) < 0.08)
