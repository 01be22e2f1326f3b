"""Directions as vectors of the shape (..., 3). They may have any length but zero."""

from ._arrays import Degrees, Floats, Numbers, doubles
from ._errors import UsageError
from ._rotation import Rotation
from ._rows import angle, number, run, vector


def angle_between(a: Numbers, b: Numbers) -> Floats:
    """In [0, 180] degrees. A tiny angle keeps all its digits."""
    return run("angle_between", (), vector(a, "a"), vector(b, "b"))


def shortest_rotation(start: Numbers, end: Numbers) -> Rotation:
    """The smallest rotation that turns `start` into `end`."""
    return Rotation._run("shortest_rotation", vector(start, "start"), vector(end, "end"))


def great_circle_point(start: Numbers, end: Numbers, t: Numbers) -> Floats:
    """The unit vector a fraction `t` of the way along the path of shortest_rotation."""
    ends = vector(start, "start"), vector(end, "end")
    return run("great_circle_point", (3,), *ends, number(t, "t"))


def basis_from_direction(direction: Numbers) -> Rotation:
    """A right-handed frame whose z axis is `direction`."""
    return Rotation._run("basis_from_direction", vector(direction, "the direction"))


def basis_from_directions(z: Numbers, y_hint: Numbers) -> Rotation:
    """The frame whose z axis is `z`, and whose y axis is as near to `y_hint` as it can be."""
    return Rotation._run("basis_from_directions", vector(z, "z"), vector(y_hint, "y_hint"))


def polar_direction(theta: Degrees, phi: Degrees) -> Floats:
    """In an instrument: `theta` degrees from the boresight, +Z, and `phi` from +X towards +Y."""
    return run("polar_direction", (3,), angle(theta, "theta"), angle(phi, "phi"))


def focal_plane_direction(x: Numbers, y: Numbers, focal_length: Numbers) -> Floats:
    """Where light that lands at (x, y) came from: (-x, -y, focal_length), of unit length.

    A negative length is for an upright image. All three carry a unit, or none does.
    """
    given = {"x": x, "y": y, "focal_length": focal_length}
    units = [getattr(values, "unit", None) for values in given.values()]
    if len({unit is None for unit in units}) > 1:
        raise UsageError("x, y and focal_length must all carry a unit, or all be bare numbers")
    unit = None if units[0] is None else str(units[0])
    lengths = [(doubles(values, name, unit=unit), ()) for name, values in given.items()]
    return run("focal_plane_direction", (3,), *lengths)
