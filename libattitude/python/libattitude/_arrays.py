"""From whatever a caller holds to the native doubles that the library reads."""

import importlib
import math
import os
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._errors import UsageError

#: An array, or a NumPy scalar if the call was for one value.
Floats = NDArray[np.float64]
Bools = NDArray[np.bool_]
Shape = tuple[int, ...]
#: A number, nested lists, or an array of any layout, byte order or real type. Masked means NaN.
Numbers = Any
#: Numbers in degrees, or an astropy quantity or column in any unit of angle.
Degrees = Any

_HUGE_PAGE = 2 << 20
# From this size on NumPy asks the system for huge pages.
_LEAST_HUGE_BYTES = 4 << 20


def mask_of(values: Any) -> Any:
    """The mask of a NumPy or astropy value, or None if nothing is masked."""
    mask = getattr(values, "mask", None)
    return None if mask is None or callable(mask) or not np.any(mask) else mask


def holds_arrays(values: Any) -> bool:
    """Whether it is a list with items whose units or masks NumPy would drop."""
    if not isinstance(values, (list, tuple)):
        return False
    kinds = set(map(type, values))
    return any(hasattr(kind, "unit") or hasattr(kind, "mask") for kind in kinds) or (
        bool(kinds & {list, tuple}) and any(map(holds_arrays, values))
    )


def doubles(values: Numbers, name: str, item: Shape = (), unit: str | None = None) -> Floats:
    """A C-ordered array whose last axes are `item`. One that is so already is not copied.

    Values that carry a unit are converted to `unit`, if one is given.
    """
    if holds_arrays(values):
        values = [doubles(value, name, unit=unit) for value in values]
    try:
        array = np.asarray(getattr(values, "unmasked", values))
    except ValueError as error:
        raise UsageError(f"{name}: the rows differ in length ({error})") from None
    if array.dtype.kind not in "fiuO":
        raise TypeError(f"{name} must be real numbers, not {array.dtype}")
    try:
        array = np.require(array, np.float64, ["C", "A"])
    except (TypeError, ValueError):
        raise TypeError(f"{name} must be real numbers, not {type(values).__name__}") from None
    if item and array.shape[-len(item) :] != item:
        wanted = ", ".join(map(str, item))
        raise UsageError(f"{name} has the shape {array.shape}; it must be (..., {wanted})")
    if unit and getattr(values, "unit", None) is not None:
        factor = _factor(values.unit, unit, name)
        array = array if factor == 1 else np.asarray(array * factor)
    mask = mask_of(values)
    return array if mask is None else np.where(mask, np.nan, array)


def _factor(stated: Any, unit: str, name: str) -> float:
    try:
        return float(stated.to(unit))
    except (ValueError, TypeError, AttributeError):
        raise UsageError(f"{name} is in '{stated}', which cannot be converted to {unit}") from None


def degrees(values: Degrees, name: str) -> Floats:
    """Angles, in degrees."""
    return doubles(values, name, unit="deg")


def single(value: Numbers, name: str, unit: str | None = None) -> float:
    """One number."""
    array = doubles(value, name, unit=unit)
    if array.ndim:
        raise UsageError(f"{name} must be one number, not an array of the shape {array.shape}")
    return float(array)


def common_shape(*shapes: Shape) -> Shape:
    """What the shapes broadcast to."""
    try:
        return np.broadcast_shapes(*shapes)
    except ValueError:
        listed = ", ".join(str(shape) for shape in shapes if shape)
        raise UsageError(
            f"arrays of {listed} values do not go together; give one value, or one for each row"
        ) from None


def shaped(array: NDArray[Any], shape: Shape) -> Any:
    """In that shape; a scalar if it is ()."""
    return array.reshape(shape)[()]


def new_array(shape: Shape, kind: type) -> NDArray[Any]:
    """Like np.empty, but a large array lies wholly in huge pages.

    Its two ends would otherwise take hundreds of small pages, and the system needs longer to
    provide those than the library needs to fill them. Such an array is a view, and cannot be
    resized in place, so it is only for the fields of a result.
    """
    size = math.prod(shape) * np.dtype(kind).itemsize
    if size < _LEAST_HUGE_BYTES:
        return np.empty(shape, kind)
    room = np.empty(size + 2 * _HUGE_PAGE, np.uint8)
    start = -room.ctypes.data % _HUGE_PAGE
    return room[start : start + size].view(np.dtype(kind)).reshape(shape)


def fillable(out: Any, forms: Sequence[tuple[Shape, type]], source: Floats) -> list[NDArray[Any]]:
    """The arrays of `out`, if each has its form and can be written while `source` is read."""
    if not isinstance(out, (list, tuple)) or len(out) != len(forms):
        raise UsageError(f"out must be a tuple with an array for each of the {len(forms)} names")
    for k, (array, (shape, kind)) in enumerate(zip(out, forms)):
        # A unit or a mask would outlive the values that it was meant for.
        is_plain = type(array) in (np.ndarray, np.memmap)
        if not (is_plain and array.shape == shape and array.dtype == kind and array.flags["CA"]):
            raise UsageError(
                f"out[{k}] must be a plain, writable, C-ordered array; "
                f"make it with numpy.empty({shape}, numpy.{kind.__name__})"
            )
        if any(np.may_share_memory(array, other) for other in [source, *out[:k]]):
            raise UsageError(f"out[{k}] shares memory with another argument; give it its own")
    return list(out)


def brief(array: Any) -> str:
    """For a repr, on one line."""
    text = np.array2string(np.asarray(array), separator=", ", threshold=16, edgeitems=2)
    return " ".join(text.split())


def file_name(path: Any) -> bytes:
    """A path as the system takes it, which would end it at a null."""
    name = os.fsencode(path)
    if b"\0" in name:
        raise UsageError(f"{path!r} holds a null character, so it names no file")
    return name


def optional(module: str) -> Any:
    """A module that only some calls need."""
    try:
        return importlib.import_module(module)
    except ImportError as error:
        raise ImportError(f"this call needs {module.split('.')[0]}; install it") from error
