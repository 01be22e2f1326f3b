"""The library's functions of single values, applied to arrays of them."""

import math
from collections.abc import Iterator
from typing import Any, ClassVar, TypeVar

import numpy as np

from . import _core
from ._arrays import Bools, Degrees, Floats, Numbers, Shape
from ._arrays import common_shape, degrees, doubles, shaped
from ._errors import UsageError, warn

#: An array, and the shape of each value in it.
Argument = tuple[Floats, Shape]
V = TypeVar("V", bound="Values")


def number(values: Numbers, name: str) -> Argument:
    return doubles(values, name), ()


def angle(values: Degrees, name: str) -> Argument:
    return degrees(values, name), ()


def vector(values: Numbers, name: str) -> Argument:
    return doubles(values, name, (3,)), (3,)


def square(values: Numbers, size: int = 3) -> Argument:
    return doubles(values, "the matrix", (size, size)), (size, size)


def coordinate(name: str) -> Argument:
    if not isinstance(name, str) or name.lower() not in ("x", "y", "z"):
        raise UsageError(f"{name!r} is not an axis; give 'x', 'y' or 'z'")
    return number("xyz".index(name.lower()), "the axis")


def run(name: str, item: Shape, *arguments: Argument) -> Any:
    """Broadcast the arguments, and give a result of the shape `item` for each row.

    A single value that the library refuses raises. In an array it becomes NaN, with a warning.
    """
    shapes = [array.shape[: array.ndim - len(each)] for array, each in arguments]
    shape = common_shape(*shapes)
    arrays = [
        array if own in ((), shape) else np.broadcast_to(array, shape + each)
        for own, (array, each) in zip(shapes, arguments)
    ]
    count = math.prod(shape)
    results, refused, first, message = _core.run_rows(name, arrays, count)
    if refused and not shape:
        raise UsageError(message)
    if refused:
        warn(f"{refused} of {count} rows have no answer, and are NaN. In row {first}: {message}")
    return shaped(results, shape + item)


class Values:
    """One immutable value, or an array of them that is indexed and broadcast as NumPy's are."""

    _item: ClassVar[Shape]
    _data: Floats
    __array_ufunc__ = None

    @classmethod
    def _of(cls: type[V], data: Any) -> V:
        made = cls.__new__(cls)
        made._data = np.asarray(data)
        return made

    @classmethod
    def _run(cls: type[V], name: str, *arguments: Argument) -> V:
        return cls._of(run(name, cls._item, *arguments))

    @classmethod
    def _adopted(cls, value: Any) -> Any:
        """Another library's form of such values as ours, and anything else as it is."""
        return value

    @classmethod
    def _checked(cls, value: Any, name: str) -> Argument:
        value = cls._adopted(value)
        if not isinstance(value, cls):
            raise TypeError(f"{name} must be a {cls.__name__}, not {type(value).__name__}")
        return value._argument

    @classmethod
    def _sequence(cls, values: Any, name: str) -> Floats:
        """From a list of single values, or an array with one axis."""
        values = cls._adopted(values)
        if not isinstance(values, Values):
            rows = [cls._checked(value, name)[0] for value in values]
            values = cls._of(doubles(rows or np.empty((0, *cls._item)), name))
        if len(values.shape) != 1:
            raise UsageError(f"{name} has the shape {values.shape}; it must have one axis")
        return cls._checked(values, name)[0]

    @property
    def _argument(self) -> Argument:
        return self._data, self._item

    @property
    def shape(self) -> Shape:
        """Of the array; () for a single value."""
        return self._data.shape[: -len(self._item)]

    @property
    def valid(self) -> Bools:
        """False for each row that has no answer, and so holds NaN."""
        return np.isfinite(self._data).all(axis=tuple(range(-len(self._item), 0)))

    def __bool__(self) -> bool:
        return 0 not in self.shape

    def __len__(self) -> int:
        if not self.shape:
            raise TypeError(f"a single {type(self).__name__} has no length")
        return self.shape[0]

    def __getitem__(self: V, index: Any) -> V:
        if not self.shape:
            raise TypeError(f"a single {type(self).__name__} cannot be indexed")
        parts = index if isinstance(index, tuple) else (index,)
        return self._of(self._data[parts + (slice(None),) * len(self._item)])

    def __iter__(self: V) -> Iterator[V]:
        return (self[k] for k in range(len(self)))
