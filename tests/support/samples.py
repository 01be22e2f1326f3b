"""Attitude files in each mission's layout, made with SciPy from the mission's own formulas."""

import numpy as np
from astropy.io import fits
from scipy.spatial.transform import Rotation

ARCSEC = 648000 / np.pi
CHANDRA_CLOCK = {"TIMESYS": "TT", "MJDREF": 50814.0}
FERMI_CLOCK = {"TIMESYS": "TT", "MJDREFI": 51910, "MJDREFF": 7.428703703703703e-4}


def euler(sequence, *angles):
    return Rotation.from_euler(sequence, np.column_stack(angles), degrees=True)


# From RA, Dec and roll to sky from body.
FORMULAS = {
    "chandra": lambda ra, dec, roll: euler("ZYX", ra, -dec, roll),
    "swift": lambda ra, dec, roll: euler("ZYX", ra, -dec, -roll),
    "heasoft": lambda ra, dec, roll: euler("ZYZ", ra, 90 - dec, 90 - roll),
    "fermi-lat": lambda ra, dec, roll: euler("ZYZ", ra, 90 - dec, 90 - roll),
    "astrosat": lambda ra, dec, roll: euler("ZXY", ra - 90, dec, roll),
}


def motion(times):
    """RA, Dec and roll, all changing."""
    t = np.asarray(times, dtype=float)
    return (350 + 0.5 * t) % 360, 60 * np.sin(0.01 * t + 0.3), (20 + 0.2 * t) % 360


def attitude(times, mission="chandra"):
    return FORMULAS[mission](*motion(times))


def direction(vectors):
    x, y, z = np.transpose(vectors)
    return np.degrees(np.arctan2(y, x)) % 360, np.degrees(np.arctan2(z, np.hypot(x, y)))


def arcsec_between(quaternions, rotations):
    assert np.isfinite(quaternions).all()
    return (Rotation.from_quat(np.array(quaternions, float)).inv() * rotations).magnitude() * ARCSEC


def degrees_apart(a, b):
    return np.abs((np.asarray(a, float) - b + 180) % 360 - 180)


def column(name, values):
    if isinstance(values, fits.Column):
        return values
    values = np.asarray(values)
    code = {"f8": "D", "f4": "E", "i8": "K", "i4": "J", "i2": "I", "b1": "L"}[values.dtype.str[1:]]
    return fits.Column(name, f"{values.shape[1] if values.ndim > 1 else ''}{code}", array=values)


def table(columns, name=None, **keywords):
    hdu = fits.BinTableHDU.from_columns([column(*item) for item in columns.items()], name=name)
    hdu.header.update({key: value for key, value in keywords.items() if value is not None})
    return hdu


def write(path, *tables):
    fits.HDUList([fits.PrimaryHDU(), *tables]).writeto(path, overwrite=True)
    return path


def plain(path="in.fits", times=np.arange(100.0), quaternions=None, more=None, **keywords):
    """A Chandra file with no angles of its own."""
    if quaternions is None:
        quaternions = attitude(times).as_quat()
    columns = {"time": times, "q_att": quaternions, **(more or {})}
    return write(path, table(columns, "ASPSOL", **{"TELESCOP": "CHANDRA", **keywords}))


def mission(name, path="in.fits", times=np.arange(200.0), stored=lambda q: q, **keywords):
    """A file as the mission writes it, with angles. `stored` changes the quaternions."""
    ra, dec, roll = motion(times)
    rotations = attitude(times, name)
    q = stored(rotations.as_quat())
    if name == "chandra":
        columns = {"time": times, "ra": ra, "dec": dec, "roll": roll, "q_att": q}
        hdu, telescope = "ASPSOL", "CHANDRA"
    elif name == "astrosat":
        columns = {"TIME": times, "Q_SAT": q, "Roll_RA": ra, "Roll_DEC": dec, "ROLL_ROT": roll}
        hdu, telescope = "MKF", "ASTROSAT"
    elif name == "fermi-lat":
        columns = {"START": times, **{f"QSJ_{k + 1}": q[:, k] for k in range(4)}}
        columns["RA_SCZ"], columns["DEC_SCZ"] = direction(rotations.apply([0, 0, 1]))
        columns["RA_SCX"], columns["DEC_SCX"] = direction(rotations.apply([1, 0, 0]))
        hdu, telescope = "SC_DATA", "GLAST"
    else:
        columns = {"TIME": times, "QPARAM": q, "POINTING": np.column_stack([ra, dec, roll])}
        hdu, telescope = "ATTITUDE", {"swift": "SWIFT", "heasoft": "SUZAKU"}[name]
    return write(path, table(columns, hdu, **{"TELESCOP": telescope, **keywords}))
