"""Real flight files. Each expected figure was measured with astropy and SciPy."""

import numpy as np
import pytest
from astropy.io import fits
from program import Product, at, mission_file, verify, write_times
from samples import FORMULAS, arcsec_between, degrees_apart, direction, write
from scipy.spatial.transform import Rotation, RotationSpline

SWIFT = "swift/attitude.fits"
FERMI = ["fermi-lat/lat_spacecraft_weekly_w323_p202_v001.fits", "fermi-lat/ft2.fits.gz"]
ASTROSAT = [
    "astrosat/AS1A05_013T01_9000005822_42656czt_level2.mkf",
    "astrosat/AS1A12_044T22_9000005750_42118czt_level2.mkf",
]


def processed(name, *options):
    product = Product(mission_file(name), *options)
    verify(product.path)
    return product, fits.getdata(mission_file(name), 1)


def separation(ra, dec, other_ra, other_dec):
    """Arcsec, for directions that are close."""
    along = degrees_apart(other_ra, ra) * np.cos(np.radians(dec))
    return np.hypot(along, np.asarray(other_dec, float) - dec) * 3600


def from_angles(product):
    rows = product.rows
    return FORMULAS[product.summary["profile"]](rows["RA"], rows["DEC"], rows["ROLL"]).as_quat()


def test_swift_disagrees_with_itself_in_27_spans():
    product, own = processed(SWIFT)
    apart = arcsec_between(from_angles(product), FORMULAS["swift"](*own["POINTING"].T))
    assert (np.sum(apart < 1e-6), np.sum(apart > 1), round(apart.max())) == (6111, 1692, 552)
    assert np.array_equal(product.flagged("angles_disagree"), apart > 1)
    assert "27 spans" in product.warnings and "22.2 s" in product.warnings
    assert len(product.gtis) == 13
    assert (product.header["TSTART"], product.header["TSTOP"]) == (own["TIME"][0], own["TIME"][-1])
    trusted, _ = processed(SWIFT, "--trust", "angles")
    assert np.all(degrees_apart(trusted.rows["ROLL"], own["POINTING"][:, 2]) < 1e-10)


@pytest.mark.parametrize("name, arcsec", zip(FERMI, [0.0555, 0.0545]))
def test_fermi(name, arcsec):
    product, own = processed(name)
    rows = product.rows
    assert np.all(separation(rows["RA"], rows["DEC"], own["RA_SCZ"], own["DEC_SCZ"]) < arcsec)
    x_axis = direction(rows["MATRIX"][:, ::3])
    assert np.all(separation(*x_axis, own["RA_SCX"], own["DEC_SCX"]) < arcsec)
    before_gaps = own["START"][:-1][np.diff(own["START"]) > 60]
    assert [stop for _, stop in product.gtis[:-1]] == list(before_gaps)
    glitches = product.flagged("spike") | product.flagged("jump")
    assert glitches.mean() < 0.005 and not rows["FLAGS"][~glitches].any()


@pytest.mark.parametrize("name", ASTROSAT)
def test_astrosat(name):
    product, own = processed(name)
    rows = product.rows
    assert np.all(separation(rows["RA"], rows["DEC"], own["Roll_RA"], own["Roll_DEC"]) < 0.0601)
    assert np.all(degrees_apart(own["ROLL_ROT"], rows["ROLL"]) * 3600 < 0.06)
    assert at(product.path, 426931475)[0]["utc"] == "2023-07-13T08:04:35.000000"


def test_chandra():
    product, own = processed("chandra/sim_asol.fits")
    for name in ["ra", "dec", "roll"]:
        assert np.all(np.abs(product.rows[name] - own[name]) * 3600 < 2.5e-10)


def thinned(name, keep, method):
    """The product at the samples that were removed, and its true error there."""
    with fits.open(mission_file(name)) as hdus:
        rows = hdus[1].data
        write("thin.fits", fits.BinTableHDU(rows[::keep].copy(), hdus[1].header))
        removed = rows[np.arange(len(rows)) % keep != 0]
    if name == SWIFT:
        times, truth = removed["TIME"], removed["QPARAM"].astype(float)
    else:
        times, truth = removed["START"], np.column_stack([removed[f"QSJ_{k}"] for k in range(1, 5)])
    product = Product("thin.fits", "--times", write_times(times), "--method", method)
    answered = np.isfinite(product.rows["RA"])
    assert answered.mean() > 0.95
    truth = Rotation.from_quat(truth[answered])
    return product, product.rows[answered], truth


@pytest.mark.parametrize("keep", [2, 3, 5])
def test_the_spline_is_as_accurate_as_scipys(keep):
    product, rows, truth = thinned(SWIFT, keep, "spline")
    kept = fits.getdata("thin.fits", 1)
    scipy = np.full((len(rows), 4), np.nan)
    for start, stop in product.gtis:
        knots = kept[(kept["TIME"] >= start) & (kept["TIME"] <= stop)]
        inside = (rows["TIME"] >= start) & (rows["TIME"] <= stop)
        if inside.any():
            spline = RotationSpline(
                knots["TIME"], Rotation.from_quat(knots["QPARAM"].astype(float))
            )
            scipy[inside] = spline(rows["TIME"][inside]).as_quat()
    ours = np.percentile(arcsec_between(rows["QPARAM"], truth), [50, 90])
    theirs = np.percentile(arcsec_between(scipy, truth), [50, 90])
    print(f"keep {keep}: ours {ours.round(2)}, SciPy {theirs.round(2)}")
    assert np.all(ours <= 1.1 * theirs)


@pytest.mark.parametrize("method", ["slerp", "nearest", "spline"])
@pytest.mark.parametrize("keep", [2, 3, 5])
@pytest.mark.parametrize("name", [SWIFT, *FERMI])
def test_the_error_estimate_covers_the_true_error(name, keep, method):
    _, rows, truth = thinned(name, keep, method)
    error = arcsec_between(rows["QPARAM"], truth)
    covered = 2 * rows["INTERP_ERR"] >= error
    worst_tenth = covered[error >= np.percentile(error, 90)]
    ratio = np.median(rows["INTERP_ERR"]) / np.median(error)
    print(f"{method} {name} {keep}: {covered.mean():.3f} {worst_tenth.mean():.3f} {ratio:.2f}")
    assert covered.mean() >= 0.85 and worst_tenth.mean() >= 0.90
    # The spline follows Fermi's smooth rocking so well that its estimate errs high there.
    assert 0.5 <= ratio <= (2.3 if method == "spline" and name != SWIFT else 2)
