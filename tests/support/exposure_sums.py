"""Exposure by brute force, with NumPy, SciPy and astropy-healpix alone."""

import numpy as np
from astropy.io import fits
from astropy_healpix import HEALPix
from scipy.interpolate import CubicSpline
from scipy.spatial.transform import Rotation, Slerp

FERMI_WEEK = "fermi-lat/lat_spacecraft_weekly_w323_p202_v001.fits"


def unit(ra, dec):
    ra, dec = np.radians(ra), np.radians(dec)
    return np.stack([np.cos(dec) * np.cos(ra), np.cos(dec) * np.sin(ra), np.sin(dec)], axis=-1)


def pixel_centres(nside, order="ring"):
    longitude, latitude = HEALPix(nside, order).healpix_to_lonlat(np.arange(12 * nside**2))
    return unit(longitude.deg, latitude.deg)


def degrees_between(a, b):
    return np.degrees(np.arctan2(np.linalg.norm(np.cross(a, b), axis=-1), np.sum(a * b, axis=-1)))


def summed_map(pixels, boresights, seconds, fov, zeniths=None, cut=None):
    """Each boresight counts wholly for the pixels within `fov` of it."""
    total = np.zeros(len(pixels))
    rows = max(1, 200_000 // len(pixels))  # The products then fit the cache.
    across = np.ascontiguousarray(pixels.T)
    for first in range(0, len(seconds), rows):
        some = slice(first, first + rows)
        inside = boresights[some] @ across >= np.cos(np.radians(fov))
        if cut is not None:
            inside &= zeniths[some] @ across >= np.cos(np.radians(cut))
        total += seconds[some] @ inside
    return total


def fermi_rows(path):
    rows = fits.getdata(path, "SC_DATA")
    names = "START", "STOP", "LIVETIME", "SC_POSITION"
    quaternions = np.column_stack([rows[f"QSJ_{k}"] for k in (1, 2, 3, 4)]).astype(float)
    return *(rows[name].astype(float) for name in names), Rotation.from_quat(quaternions)


def fermi_grid(path, parts):
    """Times, boresights, zeniths and livetimes, at the middles of `parts` parts of each row.

    The last row before a gap keeps the attitude and the position of its START.
    """
    start, stop, livetime, position, rotations = fermi_rows(path)
    times = start[:, None] + (stop - start)[:, None] * (np.arange(parts) + 0.5) / parts
    is_last = np.diff(start, append=np.inf) > 90
    asked = np.where(is_last[:, None], start[:, None], times).ravel()
    zeniths = CubicSpline(start, position)(asked)
    zeniths /= np.linalg.norm(zeniths, axis=1, keepdims=True)
    boresights = Slerp(start, rotations)(asked).apply([0, 0, 1])
    return times.ravel(), boresights, zeniths, np.repeat(livetime / parts, parts)
