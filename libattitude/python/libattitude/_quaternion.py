"""Quaternion algebra."""

from __future__ import annotations

import numpy as np

from ._arrays import Floats, Numbers, brief, doubles
from ._rows import Values, number, run


class Quaternion(Values):
    """Four numbers with Hamilton's product, or an array of them. They need not have unit norm.

    The order is in the name of each call, and is never guessed. `Quaternion()` is the identity.
    """

    _item = (4,)

    def __init__(self) -> None:
        self._data = np.array([0.0, 0.0, 0.0, 1.0])

    @classmethod
    def from_xyzw(cls, values: Numbers) -> Quaternion:
        """From (..., 4) with the scalar last, as in SciPy and most FITS files."""
        return cls._of(doubles(values, "the quaternion", (4,)).copy())

    @classmethod
    def from_wxyz(cls, values: Numbers) -> Quaternion:
        """From (..., 4) with the scalar first."""
        return cls._of(np.roll(doubles(values, "the quaternion", (4,)), -1, axis=-1))

    @classmethod
    def from_spice(cls, values: Numbers) -> Quaternion:
        """From what SPICE holds for an attitude: the scalar first, and sky to body."""
        return cls.from_wxyz(values).conjugate()

    @property
    def x(self) -> Floats:
        """The first component of the vector part."""
        return self._data[..., 0].copy()[()]

    @property
    def y(self) -> Floats:
        """The second."""
        return self._data[..., 1].copy()[()]

    @property
    def z(self) -> Floats:
        """The third."""
        return self._data[..., 2].copy()[()]

    @property
    def w(self) -> Floats:
        """The scalar part."""
        return self._data[..., 3].copy()[()]

    def as_xyzw(self) -> Floats:
        """(..., 4) with the scalar last."""
        return self._data.copy()

    def as_wxyz(self) -> Floats:
        """(..., 4) with the scalar first."""
        return np.roll(self._data, 1, axis=-1)

    def as_spice(self) -> Floats:
        """(w, -x, -y, -z), from which SPICE's q2m makes the C-matrix."""
        return self.conjugate().as_wxyz()

    def dot(self, other: Quaternion) -> Floats:
        """The sum of the products of the components."""
        return run("quaternion.dot", (), self._argument, self._checked(other, "the other"))

    def norm(self) -> Floats:
        """Free of overflow and underflow."""
        return run("quaternion.norm", (), self._argument)

    def normalized(self) -> Quaternion:
        """Divided by its norm. Zero has no answer."""
        return self._run("quaternion.normalized", self._argument)

    def conjugate(self) -> Quaternion:
        """With the vector part negated."""
        return self._run("quaternion.conjugate", self._argument)

    def inverse(self) -> Quaternion:
        """The conjugate over the squared norm."""
        return self._run("quaternion.inverse", self._argument)

    def exp(self) -> Quaternion:
        """The exponential."""
        return self._run("quaternion.exp", self._argument)

    def log(self) -> Quaternion:
        """The principal value, whose vector part is at most pi long."""
        return self._run("quaternion.log", self._argument)

    def __pow__(self, exponent: Numbers) -> Quaternion:
        return self._run("quaternion.pow", self._argument, number(exponent, "the exponent"))

    def __neg__(self) -> Quaternion:
        return self * -1

    def __add__(self, other: Quaternion) -> Quaternion:
        return self._run("quaternion.sum", self._argument, self._checked(other, "the term"))

    def __sub__(self, other: Quaternion) -> Quaternion:
        return self + -other

    def __mul__(self, other: Quaternion | Numbers) -> Quaternion:
        if isinstance(other, Values):
            factor = self._checked(other, "the factor")
            return self._run("quaternion.product", self._argument, factor)
        return self._run("quaternion.scaled", self._argument, number(other, "the factor"))

    def __rmul__(self, factor: Numbers) -> Quaternion:
        return self * factor

    def __truediv__(self, divisor: Numbers) -> Quaternion:
        return self._run("quaternion.divided", self._argument, number(divisor, "the divisor"))

    def __repr__(self) -> str:
        return f"Quaternion.from_xyzw({brief(self._data)})"
