"""Rotations, and their other forms."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from . import _core
from ._arrays import Bools, Degrees, Floats, Numbers, brief, doubles, optional
from ._errors import UsageError
from ._quaternion import Quaternion
from ._rows import Argument, Values, angle, coordinate, number, run, square, vector


class AxisAngle(NamedTuple):
    """A unit axis, and an angle in [0, 180] degrees."""

    axis: Floats
    angle: Floats


class LatLonAngle(NamedTuple):
    """Degrees: `angle` about the axis (cos lat sin lon, sin lat, cos lat cos lon)."""

    latitude: Floats
    longitude: Floats
    angle: Floats


def _convention(name: str) -> Argument:
    if not isinstance(name, str):
        raise TypeError("the convention must be a name, such as 'intrinsic-zyz'")
    return number(_core.euler_convention(name), "the convention")


class Rotation(Values):
    """A right-handed, active rotation of column vectors, or an array of them.

    `a * b` applies `b` first, so name them by their frames:
    `sky_from_detector = sky_from_body * body_from_detector`. Angles are in degrees, or astropy
    quantities. `Rotation()` is the identity.
    """

    _item = (4,)

    def __init__(self) -> None:
        self._data = Quaternion()._data

    @classmethod
    def from_quaternion(cls, quaternion: Quaternion) -> Rotation:
        """It is normalised, and keeps its sign. Bare numbers are refused: they state no order."""
        if not isinstance(quaternion, Quaternion):
            raise TypeError("state the order: give Quaternion.from_xyzw(...) or from_wxyz(...)")
        return cls._of(quaternion.normalized()._data)

    @classmethod
    def from_matrix(cls, matrix: Numbers, tolerance: float = 1e-6) -> Rotation:
        """From (..., 3, 3), orthonormal to within `tolerance` and no reflection."""
        return cls._run("rotation.from_matrix", square(matrix), number(tolerance, "tolerance"))

    @classmethod
    def from_rotation_vector(cls, radians: Numbers) -> Rotation:
        """From (..., 3): the axis times the angle, in radians unless it is a quantity."""
        values = doubles(radians, "the rotation vector", (3,), "rad")
        return cls._run("rotation.from_rotation_vector", (values, (3,)))

    @classmethod
    def from_axis_angle(cls, axis: Numbers, degrees: Degrees) -> Rotation:
        """The axis, (..., 3), may have any length but zero."""
        arguments = vector(axis, "the axis"), angle(degrees, "the angle")
        return cls._run("rotation.from_axis_angle", *arguments)

    @classmethod
    def from_lat_lon_angle(
        cls, latitude: Degrees, longitude: Degrees, degrees: Degrees
    ) -> Rotation:
        """See LatLonAngle. The pole is +Y: these are not RA and Dec."""
        place = angle(latitude, "latitude"), angle(longitude, "longitude")
        return cls._run("rotation.from_lat_lon_angle", *place, angle(degrees, "the angle"))

    @classmethod
    def from_euler(cls, convention: str, degrees: Degrees) -> Rotation:
        """From (..., 3) angles, in the order of the convention's axes.

        A convention is "intrinsic-zyz", "extrinsic-313" or the like, "aerospace" or "graphics".
        """
        angles = doubles(degrees, "the angles", (3,), "deg")
        parts = [number(angles[..., k], "the angles") for k in range(3)]
        return cls._run("rotation.from_euler", _convention(convention), *parts)

    @classmethod
    def from_axes(cls, x: Numbers, y: Numbers, z: Numbers, tolerance: float = 1e-6) -> Rotation:
        """From where the three unit axes go: the columns of the matrix."""
        axes = vector(x, "x"), vector(y, "y"), vector(z, "z")
        return cls._run("rotation.from_axes", *axes, number(tolerance, "tolerance"))

    @classmethod
    def from_scipy(cls, rotation: Any) -> Rotation:
        """From a scipy.spatial.transform.Rotation."""
        return cls.from_quaternion(Quaternion.from_xyzw(rotation.as_quat()))

    @classmethod
    def _adopted(cls, value: Any) -> Any:
        return cls.from_scipy(value) if hasattr(value, "as_quat") else value

    @classmethod
    def about(cls, axis: str, degrees: Degrees) -> Rotation:
        """About "x", "y" or "z". Multiples of 90 degrees are exact."""
        return cls._run("rotation.about", coordinate(axis), angle(degrees, "the angle"))

    @classmethod
    def about_x(cls, degrees: Degrees) -> Rotation:
        """Turns +Y towards +Z."""
        return cls.about("x", degrees)

    @classmethod
    def about_y(cls, degrees: Degrees) -> Rotation:
        """Turns +Z towards +X."""
        return cls.about("y", degrees)

    @classmethod
    def about_z(cls, degrees: Degrees) -> Rotation:
        """Turns +X towards +Y."""
        return cls.about("z", degrees)

    def as_quaternion(self) -> Quaternion:
        """Of unit norm, with either sign."""
        return Quaternion._of(self._data)

    def as_matrix(self) -> Floats:
        """(..., 3, 3), for column vectors."""
        return run("rotation.as_matrix", (3, 3), self._argument)

    def as_rotation_vector(self) -> Floats:
        """(..., 3): the axis times the angle in radians, of length at most pi."""
        return run("rotation.as_rotation_vector", (3,), self._argument)

    def as_axis_angle(self) -> AxisAngle:
        """The identity has the axis +Z."""
        found = run("rotation.as_axis_angle", (4,), self._argument)
        return AxisAngle(found[..., :3], found[..., 3][()])

    def as_lat_lon_angle(self) -> LatLonAngle:
        """Longitude is in [0, 360) and the angle in [0, 180] degrees."""
        found = run("rotation.as_lat_lon_angle", (3,), self._argument)
        return LatLonAngle(*np.moveaxis(found, -1, 0))

    def as_euler(self, convention: str) -> Floats:
        """(..., 3) degrees, which rebuild the rotation exactly, at gimbal lock too."""
        return run("rotation.as_euler", (4,), self._argument, _convention(convention))[..., :3]

    def gimbal_lock(self, convention: str) -> Bools:
        """Where only the sum or difference of the first and third Euler angles is determined."""
        return run("rotation.as_euler", (4,), self._argument, _convention(convention))[..., 3] == 1

    def as_scipy(self) -> Any:
        """A scipy.spatial.transform.Rotation. SciPy has none for a row without an answer."""
        if not self.valid.all():
            raise UsageError(
                f"{np.count_nonzero(~self.valid)} of the rotations have no answer, and SciPy "
                "cannot hold those; convert rotations[rotations.valid]"
            )
        return optional("scipy.spatial.transform").Rotation.from_quat(self._data.copy())

    def frame_axis(self, axis: str) -> Floats:
        """Where "x", "y" or "z" goes: a column of the matrix."""
        return run("rotation.frame_axis", (3,), self._argument, coordinate(axis))

    def angle(self) -> Floats:
        """In [0, 180] degrees."""
        return run("rotation.angle", (), self._argument)

    def inverse(self) -> Rotation:
        """The rotation that undoes this one."""
        return self._run("rotation.inverse", self._argument)

    def apply(self, vectors: Numbers) -> Floats:
        """To (..., 3)."""
        return run("rotation.apply", (3,), self._argument, vector(vectors, "the vectors"))

    def __pow__(self, exponent: Numbers) -> Rotation:
        return self._run("rotation.pow", self._argument, number(exponent, "the exponent"))

    def __mul__(self, first: Rotation) -> Rotation:
        if hasattr(first, "rotations"):  # A Track makes this product itself.
            return NotImplemented
        return self._run("rotation.product", self._argument, self._checked(first, "the factor"))

    def __repr__(self) -> str:
        return f"<Rotation xyzw={brief(self._data)}>"


class SwingTwist(NamedTuple):
    """A rotation as `swing * twist`. The twist's angle is in [-180, 180] degrees."""

    swing: Rotation
    twist: Rotation
    twist_angle: Floats


def _pair(start: Rotation, end: Rotation) -> tuple[Argument, Argument]:
    return Rotation._checked(start, "the first"), Rotation._checked(end, "the second")


def angular_distance(a: Rotation, b: Rotation) -> Floats:
    """The angle of the rotation that takes `a` to `b`, in [0, 180] degrees."""
    return run("angular_distance", (), *_pair(a, b))


def rotation_between(start: Rotation, end: Rotation) -> Rotation:
    """What carries the axes of one frame onto those of another: `end * start.inverse()`."""
    return Rotation._run("rotation_between", *_pair(start, end))


def slerp(start: Rotation, end: Rotation, t: Numbers) -> Rotation:
    """A fraction `t` of the way along the shorter arc. Exact at 0 and 1."""
    return Rotation._run("slerp", *_pair(start, end), number(t, "t"))


def swing_twist(rotation: Rotation, axis: Numbers) -> SwingTwist:
    """First the part about `axis`, then the part about one at right angles to it."""
    arguments = Rotation._checked(rotation, "the rotation"), vector(axis, "the axis")
    found = run("swing_twist", (9,), *arguments)
    swing, twist = Rotation._of(found[..., :4]), Rotation._of(found[..., 4:8])
    return SwingTwist(swing, twist, found[..., 8][()])


def cardinal_spline(
    keys: Rotation | list[Rotation], position: Numbers, tension: float = 0.0
) -> Rotation:
    """The spline that meets `keys[k]` at `position` k. Tension 0 is Catmull-Rom."""
    positions = doubles(position, "the position")
    found = _core.cardinal_spline(Rotation._sequence(keys, "the keys"), positions, tension)
    return Rotation._of(found.reshape(*positions.shape, 4))
