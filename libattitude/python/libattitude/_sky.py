"""Directions on the sky, and what turns an attitude into three angles."""

from __future__ import annotations

import os
from typing import Any, Literal, NamedTuple

import numpy as np

from . import _core
from ._arrays import Degrees, Floats, Numbers, file_name, optional, single
from ._rotation import Rotation
from ._rows import Argument, angle, run, vector

Coordinates = Literal["icrs", "galactic", "ecliptic"]
RollSense = Literal["east", "west"]
Path = str | os.PathLike[str]
#: A Direction, a pair (ra, dec), text such as "05:34:31.9 +22:00:52", an astropy SkyCoord, or a
#: result that has .ra and .dec.
Place = Any


def skycoord(longitude: Floats, latitude: Floats, coordinates: str) -> Any:
    frame = "barycentricmeanecliptic" if coordinates == "ecliptic" else coordinates
    return optional("astropy.coordinates").SkyCoord(longitude, latitude, unit="deg", frame=frame)


class Direction(NamedTuple):
    """ICRS RA and Dec in degrees: one direction, or arrays of them."""

    ra: Degrees
    dec: Degrees

    @classmethod
    def from_vector(cls, vectors: Numbers) -> Direction:
        """From (..., 3). RA comes out in [0, 360)."""
        found = run("direction.from_vector", (2,), vector(vectors, "the vectors"))
        return cls(*np.moveaxis(found, -1, 0))

    def as_vector(self) -> Floats:
        """(..., 3), of unit length."""
        return run("direction.as_vector", (3,), *icrs_angles(self))

    def as_skycoord(self) -> Any:
        """An astropy SkyCoord."""
        (ra, _), (dec, _) = icrs_angles(self)
        return skycoord(ra, dec, "icrs")


def icrs_angles(place: Place) -> tuple[Argument, Argument]:
    """RA and Dec in ICRS, whatever frame the place names."""
    if isinstance(place, str):
        place = _core.parse_direction(place)
    elif isinstance(place, tuple) and len(place) == 2 and all(isinstance(a, str) for a in place):
        place = _core.parse_direction(",".join(place))
    if hasattr(place, "transform_to"):
        place = optional("astropy.coordinates").SkyCoord(place).icrs.spherical
        return angle(place.lon, "RA"), angle(place.lat, "Dec")
    if isinstance(place, Pointing):
        place = place[:2]
    if hasattr(place, "coordinates"):
        direction = Direction(place.ra, place.dec)
        if place.coordinates != "icrs":
            icrs_from_own = coordinates_from_icrs(place.coordinates).inverse()
            direction = Direction.from_vector(icrs_from_own.apply(direction.as_vector()))
        place = direction
    # An array of two rows could be two places, or RAs and Decs.
    if not isinstance(place, tuple) and np.shape(place) != (2,) or len(place) != 2:
        raise TypeError("a place on the sky is a tuple (ra, dec), a Direction or a SkyCoord")
    return angle(place[0], "RA"), angle(place[1], "Dec")


def are_many_places(place: Place) -> bool:
    return any(np.ndim(values) > 0 for values, _ in icrs_angles(place))


def one_place(place: Place) -> tuple[float, float]:
    """RA and Dec in ICRS, of a place that is no array."""
    (ra, _), (dec, _) = icrs_angles(place)
    return single(ra, "the target's RA"), single(dec, "the target's Dec")


def separation(a: Place, b: Place) -> Floats:
    """In [0, 180] degrees. A tiny angle keeps all its digits."""
    return run("separation", (), *icrs_angles(a), *icrs_angles(b))


def position_angle(start: Place, end: Place) -> Floats:
    """The way from `start` to `end`, from ICRS north through east, in [0, 360) degrees."""
    return run("position_angle", (), *icrs_angles(start), *icrs_angles(end))


def coordinates_from_icrs(coordinates: Coordinates) -> Rotation:
    """To astropy's Galactic, or its BarycentricMeanEcliptic at J2000."""
    return Rotation._of(_core.coordinates_from_icrs(coordinates))


class Pointing(NamedTuple):
    """Degrees. RA and roll are in [0, 360), and the roll's meaning is the Instrument's."""

    ra: Floats
    dec: Floats
    roll: Floats


class Instrument:
    """A frame fixed to the body, whose +Z is the boresight and +Y the roll axis.

    With PA the position angle of the roll axis, roll = PA + offset for the sense "east", and
    -PA + offset for "west". The offset is in degrees.
    """

    def __init__(
        self, body_from_instrument: Rotation, roll_sense: RollSense, roll_offset: Degrees = 0.0
    ) -> None:
        rotation = Rotation._checked(body_from_instrument, "body_from_instrument")[0]
        offset = single(roll_offset, "roll_offset", "deg")
        self._row = np.array(_core.instrument(rotation, roll_sense, offset))

    @classmethod
    def _of(cls, row: list[float]) -> Instrument:
        made = cls.__new__(cls)
        made._row = np.array(row)
        return made

    @classmethod
    def from_axes(
        cls, boresight: str, roll_axis: str, roll_sense: RollSense, roll_offset: Degrees = 0.0
    ) -> Instrument:
        """From two of the body's axes, "+X" to "-Z"."""
        offset = single(roll_offset, "roll_offset", "deg")
        return cls._of(_core.instrument_from_axes(boresight, roll_axis, roll_sense, offset))

    @classmethod
    def from_azimuth_zenith(
        cls,
        azimuth: Degrees,
        zenith: Degrees,
        roll_sense: RollSense = "east",
        roll_offset: Degrees = 0.0,
    ) -> Instrument:
        """From the boresight's angle from the body's +X towards +Y, and its angle from +Z.

        The instrument's +X, where phi is 0, points to larger zenith angles, and its roll axis +Y
        to larger azimuths.
        """
        angles = f"{single(azimuth, 'azimuth', 'deg')},{single(zenith, 'zenith', 'deg')}"
        return cls(cls.find(angles).body_from_instrument, roll_sense, roll_offset)

    @classmethod
    def find(cls, name: Path) -> Instrument:
        """From a profile's name or file, a HEASoft teldef file, or a GBM detector, as "gbm-n0"."""
        return cls._of(_core.find_instrument(file_name(name), {}))

    @property
    def body_from_instrument(self) -> Rotation:
        """The alignment."""
        return Rotation._of(self._row[:4])

    @property
    def roll_sense(self) -> RollSense:
        """The way that roll grows, from north."""
        return "west" if self._row[4] else "east"

    @property
    def roll_offset(self) -> float:
        """Degrees."""
        return float(self._row[5])

    def pointing(self, sky_from_body: Rotation) -> Pointing:
        """The angles of an attitude. They rebuild it exactly, at the poles too."""
        attitude = Rotation._checked(sky_from_body, "sky_from_body")
        found = run("instrument.pointing", (3,), (self._row, (6,)), attitude)
        return Pointing(*np.moveaxis(found, -1, 0))

    def sky_from_body(self, ra: Degrees, dec: Degrees, roll: Degrees) -> Rotation:
        """The attitude that has these angles."""
        angles = angle(ra, "RA"), angle(dec, "Dec"), angle(roll, "roll")
        return Rotation._run("instrument.sky_from_body", (self._row, (6,)), *angles)

    def save(self, path: Path, *, overwrite: bool = False) -> None:
        """As a profile file, for `find`, `instrument=` and the program's --instrument."""
        _core.save_instrument(self._row, file_name(path), overwrite)

    def __str__(self) -> str:
        return _core.describe_instrument(self._row)

    def __repr__(self) -> str:
        return f"<Instrument: {self}>"
