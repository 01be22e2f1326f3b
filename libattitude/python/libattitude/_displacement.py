"""Rigid transforms, and curves through them and their kin."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, TypeVar

from . import _core
from ._arrays import Floats, Numbers, brief
from ._errors import UsageError
from ._rotation import Rotation
from ._rows import Values, number, run, vector
from ._transform import ORIGIN, Transform


class Displacement(Values):
    """A rotation and then a translation, or an array of them. It stays rigid in any product.

    As `world_from_body`, it holds the body's position and attitude. `a * b` applies `b` first.
    """

    _item = (7,)

    def __init__(self, translation: Numbers = ORIGIN, rotation: Rotation = Rotation()) -> None:
        parts = vector(translation, "the translation"), Rotation._checked(rotation, "the rotation")
        self._data = run("displacement.new", self._item, *parts)

    @classmethod
    def from_transform(cls, transform: Transform, tolerance: float = 1e-6) -> Displacement:
        """The transform must be rigid."""
        given = Transform._checked(transform, "the transform")
        return cls._run("displacement.from_transform", given, number(tolerance, "tolerance"))

    @classmethod
    def look_at(cls, eye: Numbers, target: Numbers, up: Numbers) -> Displacement:
        """camera_from_world for a camera that looks along its -Z with +Y up, as in OpenGL."""
        places = vector(eye, "eye"), vector(target, "target"), vector(up, "up")
        return cls._run("displacement.look_at", *places)

    @property
    def translation(self) -> Floats:
        """(..., 3)"""
        return self._data[..., :3].copy()

    @property
    def rotation(self) -> Rotation:
        """What is applied before the translation."""
        return Rotation._of(self._data[..., 3:])

    def as_transform(self) -> Transform:
        """Which has the calls for directions and normals."""
        return Transform._run("displacement.as_transform", self._argument)

    def as_matrix(self) -> Floats:
        """(..., 4, 4), for columns (x, y, z, 1)."""
        return self.as_transform().as_matrix()

    def apply(self, points: Numbers) -> Floats:
        """To (..., 3)."""
        return run("displacement.apply", (3,), self._argument, vector(points, "the points"))

    def inverse(self) -> Displacement:
        """The displacement that undoes this one."""
        return self._run("displacement.inverse", self._argument)

    def first_translated(self, by: Numbers) -> Displacement:
        """With a move before it, along the body's own axes."""
        return self._run("displacement.first_translated", self._argument, vector(by, "by"))

    def first_rotated(self, by: Rotation) -> Displacement:
        """With a turn before it, about the body's own axes."""
        return self._run("displacement.first_rotated", self._argument, Rotation._checked(by, "by"))

    def then_translated(self, by: Numbers) -> Displacement:
        """With a move after it, along the world's axes."""
        return self._run("displacement.then_translated", self._argument, vector(by, "by"))

    def then_rotated(self, by: Rotation) -> Displacement:
        """With a turn after it, about the world's axes."""
        return self._run("displacement.then_rotated", self._argument, Rotation._checked(by, "by"))

    def __mul__(self, first: Displacement) -> Displacement:
        return self._run("displacement.product", self._argument, self._checked(first, "the factor"))

    def __repr__(self) -> str:
        return f"Displacement({brief(self.translation)}, {self.rotation!r})"


def relative_displacement(start: Displacement, end: Displacement) -> Displacement:
    """The step, in the frame of `start`, for which `start * step` is `end`."""
    ends = Displacement._checked(start, "start"), Displacement._checked(end, "end")
    return Displacement._run("relative_displacement", *ends)


def chain(steps: Iterable[Displacement]) -> Displacement:
    """steps[0] * steps[1] * ..., each being in the frame that those before it lead to."""
    return Displacement._of(_core.chain(Displacement._sequence(steps, "the steps")))


Moved = TypeVar("Moved", Transform, Displacement)
Key = TypeVar("Key", Rotation, Transform)


def interpolate(start: Moved, end: Moved, t: Numbers) -> Moved:
    """A fraction `t` of the way: slerp for the rotation, and a straight line for the rest."""
    if not isinstance(start, (Transform, Displacement)):
        raise TypeError("give two Transforms or two Displacements; for Rotations there is slerp")
    name = "transform" if isinstance(start, Transform) else "displacement"
    ends = start._argument, start._checked(end, "end")
    return start._run(f"{name}.interpolate", *ends, number(t, "t"))


def cubic_through(keys: Iterable[Key], t: Numbers) -> Key:
    """The cubic that meets four Rotations or Transforms at t = 0, 1/3, 2/3 and 1."""
    four: list[Any] = [Rotation._adopted(key) for key in keys]
    if len(four) != 4 or not issubclass(type(four[0]), (Rotation, Transform)):
        raise UsageError("a cubic needs four Rotations, or four Transforms")
    name = "rotation" if isinstance(four[0], Rotation) else "transform"
    arguments = [four[0]._checked(key, "each key") for key in four]
    return four[0]._run(f"{name}.cubic_through", *arguments, number(t, "t"))
