"""Affine transforms."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

import numpy as np

from ._arrays import Bools, Floats, Numbers, brief, doubles
from ._errors import UsageError
from ._rotation import Rotation
from ._rows import Values, coordinate, number, run, square, vector

MatrixOrder = Literal["row_major", "column_major"]
ORIGIN = (0.0, 0.0, 0.0)


def _in_order(matrix: Floats, order: MatrixOrder) -> Floats:
    if order not in ("row_major", "column_major"):
        raise UsageError(f"{order!r} is not an order; give 'row_major' or 'column_major'")
    return matrix if order == "row_major" else matrix.swapaxes(-1, -2)


class Transform(Values):
    """An affine map, p to linear @ p + translation, or an array of them.

    `a * b` applies `b` first. `Transform()` is the identity.
    """

    _item = (4, 4)

    def __init__(self) -> None:
        self._data = np.eye(4)

    @classmethod
    def from_linear(cls, linear: Numbers, translation: Numbers = ORIGIN) -> Transform:
        """From (..., 3, 3) and (..., 3)."""
        return cls._run("transform.from_linear", square(linear), vector(translation, "translation"))

    @classmethod
    def from_matrix(cls, matrix: Numbers) -> Transform:
        """From (..., 4, 4) for column vectors, whose last row must be (0, 0, 0, w)."""
        return cls._run("transform.from_matrix", square(matrix, 4))

    @classmethod
    def from_array(cls, elements: Numbers, order: MatrixOrder) -> Transform:
        """From (..., 16). OpenGL's order is "column_major"."""
        flat = doubles(elements, "the elements", (16,))
        return cls.from_matrix(_in_order(flat.reshape(*flat.shape[:-1], 4, 4), order))

    @classmethod
    def from_translation(cls, translation: Numbers) -> Transform:
        """From (..., 3)."""
        return cls._run("transform.from_translation", vector(translation, "the translation"))

    @classmethod
    def from_rotation(cls, rotation: Rotation, centre: Numbers = ORIGIN) -> Transform:
        """About an axis through `centre`."""
        turn = Rotation._checked(rotation, "the rotation")
        return cls._run("transform.from_rotation", turn, vector(centre, "the centre"))

    @classmethod
    def from_scale(cls, factors: Numbers, axes: Rotation = Rotation()) -> Transform:
        """By a factor along each axis of the frame `axes`."""
        frame = Rotation._checked(axes, "axes")
        return cls._run("transform.from_scale", vector(factors, "the factors"), frame)

    @classmethod
    def from_reflection(cls, normal: Numbers, point: Numbers = ORIGIN) -> Transform:
        """In the plane through `point` that is at right angles to `normal`."""
        plane = vector(normal, "the normal"), vector(point, "the point")
        return cls._run("transform.from_reflection", *plane)

    @classmethod
    def from_shear(cls, changed: str, by: str, factor: Numbers) -> Transform:
        """The coordinate `changed`, "x", "y" or "z", gains `factor` times the coordinate `by`."""
        axes = coordinate(changed), coordinate(by)
        return cls._run("transform.from_shear", *axes, number(factor, "the factor"))

    @classmethod
    def from_double_shear(cls, by: str, first: Numbers, second: Numbers) -> Transform:
        """The two other coordinates, in the order x, y, z, gain these multiples of `by`."""
        factors = number(first, "first"), number(second, "second")
        return cls._run("transform.from_double_shear", coordinate(by), *factors)

    @property
    def linear(self) -> Floats:
        """(..., 3, 3)"""
        return self._data[..., :3, :3].copy()

    @property
    def translation(self) -> Floats:
        """(..., 3)"""
        return self._data[..., :3, 3].copy()

    def as_matrix(self) -> Floats:
        """(..., 4, 4), for columns (x, y, z, 1)."""
        return self._data.copy()

    def as_array(self, order: MatrixOrder) -> Floats:
        """(..., 16)"""
        return _in_order(self.as_matrix(), order).reshape(*self.shape, 16)

    def apply(self, points: Numbers) -> Floats:
        """To (..., 3)."""
        return run("transform.apply", (3,), self._argument, vector(points, "the points"))

    def apply_to_direction(self, directions: Numbers) -> Floats:
        """A direction is not translated."""
        given = vector(directions, "the directions")
        return run("transform.apply_to_direction", (3,), self._argument, given)

    def apply_to_normal(self, normals: Numbers) -> Floats:
        """The unit normal of the transformed surface. An outward normal stays outward."""
        given = vector(normals, "the normals")
        return run("transform.apply_to_normal", (3,), self._argument, given)

    def is_rigid(self, tolerance: float = 1e-6) -> Bools:
        """Whether it only turns and translates."""
        return run("transform.is_rigid", (), self._argument, number(tolerance, "tolerance")) == 1

    def inverse(self) -> Transform:
        """A singular transform has none."""
        return self._run("transform.inverse", self._argument)

    def __pow__(self, exponent: Numbers) -> Transform:
        return self._run("transform.pow", self._argument, number(exponent, "the exponent"))

    def __mul__(self, first: Transform) -> Transform:
        return self._run("transform.product", self._argument, self._checked(first, "the factor"))

    def __repr__(self) -> str:
        return f"Transform.from_linear({brief(self.linear)}, {brief(self.translation)})"


@dataclass(frozen=True, eq=False)
class Decomposition:
    """A transform as steps, which are applied in this order."""

    mirrored: Bools  #: Whether z is first negated.
    scale: Floats
    shear: Floats  #: (xy, xz, yz)
    rotation: Rotation
    translation: Floats

    @classmethod
    def from_transform(cls, transform: Transform) -> Decomposition:
        """A singular transform has none."""
        given = Transform._checked(transform, "the transform")
        found = run("decomposition.from_transform", (14,), given)
        mirrored, scale, shear, rotation, translation = np.split(found, [1, 4, 7, 11], axis=-1)
        return cls(mirrored[..., 0] == 1, scale, shear, Rotation._of(rotation), translation)

    def as_transform(self) -> Transform:
        """The product of the steps."""
        return Transform._run(
            "decomposition.as_transform",
            number(np.asarray(self.mirrored, float), "mirrored"),
            vector(self.scale, "scale"),
            vector(self.shear, "shear"),
            Rotation._checked(self.rotation, "rotation"),
            vector(self.translation, "translation"),
        )


@dataclass(frozen=True, eq=False)
class PolarDecomposition:
    """A transform as a stretch, then the rotation that is nearest to it, and then a translation."""

    mirrored: Bools  #: Whether all three axes are first negated.
    stretch: Floats  #: (..., 3, 3), symmetric and positive definite.
    rotation: Rotation
    translation: Floats

    @classmethod
    def from_transform(cls, transform: Transform) -> PolarDecomposition:
        """A singular transform has none."""
        found = run("polar.from_transform", (17,), Transform._checked(transform, "the transform"))
        mirrored, stretch, rotation, translation = np.split(found, [1, 10, 14], axis=-1)
        stretch = stretch.reshape(*stretch.shape[:-1], 3, 3)
        return cls(mirrored[..., 0] == 1, stretch, Rotation._of(rotation), translation)

    def as_transform(self) -> Transform:
        """The product of the steps."""
        return Transform._run(
            "polar.as_transform",
            number(np.asarray(self.mirrored, float), "mirrored"),
            square(self.stretch),
            Rotation._checked(self.rotation, "rotation"),
            vector(self.translation, "translation"),
        )


def interpolate_polar(start: Transform, end: Transform, t: Numbers) -> Transform:
    """As `interpolate`, but by the polar decomposition: between two stretches there is no turn."""
    ends = Transform._checked(start, "start"), Transform._checked(end, "end")
    return Transform._run("transform.interpolate_polar", *ends, number(t, "t"))
