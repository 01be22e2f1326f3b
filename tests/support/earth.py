"""The Earth's frames and the orbital ones, by astropy and NumPy."""

import astropy.units as u
import numpy as np
from astropy.coordinates import GCRS, ITRS, TEME, CartesianRepresentation
from astropy.utils import iers
from scipy.spatial.transform import Rotation

RADIUS = 6378.137
IERS_FILE = iers.IERS_B_FILE


def unit(vectors):
    vectors = np.asarray(vectors, float)
    return vectors / np.linalg.norm(vectors, axis=-1, keepdims=True)


def degrees_between(a, b):
    a, b = unit(a), unit(b)
    return np.degrees(np.arctan2(np.linalg.norm(np.cross(a, b), axis=-1), np.sum(a * b, axis=-1)))


def elevation(positions, directions):
    disc = np.degrees(np.arcsin(RADIUS / np.linalg.norm(positions, axis=-1)))
    return degrees_between(directions, -np.asarray(positions, float)) - disc


def transformed(vectors, moments, source, target):
    given = source(CartesianRepresentation(np.transpose(vectors) * u.km), obstime=moments)
    with iers.earth_orientation_table.set(iers.IERS_B.open()):
        return given.transform_to(target(obstime=moments))


def km(coordinates):
    return coordinates.cartesian.xyz.to_value(u.km).T


def icrs_from_teme(vectors, moments):
    return km(transformed(vectors, moments, TEME, GCRS))


def geodetic(positions, moments):
    """Latitude and longitude in degrees, and the height in km."""
    lon, lat, height = transformed(positions, moments, GCRS, ITRS).earth_location.geodetic
    return lat.deg, lon.deg % 360, height.to_value(u.km)


def icrs_from_frame(name, positions, velocities, moments=None):
    r, v, normal = unit(positions), unit(velocities), unit(np.cross(positions, velocities))
    if name == "ITRF":
        axes = [km(transformed(0 * r + axis, moments, ITRS, GCRS)) for axis in np.eye(3)]
    else:
        axes = {
            "VVLH": [np.cross(normal, r), -normal, -r],
            "RSW": [r, np.cross(normal, r), normal],
            "TNW": [v, np.cross(normal, v), normal],
        }[name]
    return Rotation.from_matrix(np.stack(axes, axis=-1))


def kepler(seconds, axis=7200.0, eccentricity=0.05):
    """Positions and velocities on an inclined ellipse."""
    rate = np.sqrt(398600.4418 / axis**3)
    mean = rate * np.asarray(seconds) + 0.3
    anomaly = mean
    for _ in range(30):
        anomaly = anomaly - (anomaly - eccentricity * np.sin(anomaly) - mean) / (
            1 - eccentricity * np.cos(anomaly)
        )
    cos, sin, flat = np.cos(anomaly), np.sin(anomaly), np.sqrt(1 - eccentricity**2)
    speed = axis * rate / (1 - eccentricity * cos)
    tilt = Rotation.from_euler("ZXZ", [40, 51, 70], degrees=True)
    return (
        tilt.apply(axis * np.column_stack([cos - eccentricity, flat * sin, 0 * cos])),
        tilt.apply(speed[:, None] * np.column_stack([-sin, flat * cos, 0 * cos])),
    )
