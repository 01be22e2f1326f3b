"""Tracks made from other tracks."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from . import _core
from ._arrays import Numbers, single
from ._clock import Times
from ._errors import UsageError, warn
from ._rotation import Rotation

if TYPE_CHECKING:
    from ._track import Track

USUAL_TOLERANCE = 0.001  # Arcsec.


def _like(track: Track, made: _core.Dataset) -> Track:
    """With the instrument and the coordinates of `track`."""
    kind = type(track)
    return kind.__new__(kind)._start(made, track._other_instrument, track.coordinates)


def _is_track(value: Any) -> bool:
    return isinstance(getattr(value, "_loaded", None), _core.Dataset)


def _is_rotation(value: Any) -> bool:
    return isinstance(value, Rotation) or hasattr(value, "as_quat")


def is_factor(value: Any) -> bool:
    """Whether a track can be multiplied by it."""
    return _is_track(value) or _is_rotation(value)


def _one_rotation(value: Any) -> Rotation:
    rotation = value if isinstance(value, Rotation) else Rotation.from_scipy(value)
    if rotation.shape:
        raise UsageError(
            f"a track is multiplied by one rotation, not an array of the shape {rotation.shape}; "
            "make a Track of rotations that change with time"
        )
    return rotation


def between(track: Track, start: Times, stop: Times) -> Track:
    """See Track.between."""
    ends = single(track._seconds(start), "the start"), single(track._seconds(stop), "the stop")
    return _like(track, _core.between(track._loaded, *ends))


def inverse(track: Track, tolerance: Numbers) -> Track:
    """See Track.inverse."""
    return _like(track, _core.inverse(track._loaded, single(tolerance, "the tolerance", "arcsec")))


def compose(
    left: Track | Rotation,
    right: Track | Rotation,
    *,
    tolerance: Numbers = USUAL_TOLERANCE,
    frame: str | None = None,
    body: str | None = None,
) -> Track:
    """`left * right` with its options. One of the two may be a Rotation, of ours or of SciPy's.

    The result keeps the clock, flags, errors and keywords, and has an answer where both have one.
    It has the frame and the instrument of the left track, and the body of the right one.

    tolerance: in arcsec, how closely the samples follow a product of two tracks. A product with a
        rotation is exact.
    frame: for a rotation times a track, the name of the frame that the rotation leads to. Without
        it the frame is "UNNAMED", and there are no sky angles. A correction on the sky has "ICRS".
    body: for a track times a rotation, the name of the part that the rotation leads from.
    """
    first: Any = left
    second: Any = right
    if not (is_factor(left) and is_factor(right) and (_is_track(left) or _is_track(right))):
        raise TypeError(
            "compose takes two Tracks, or a Track and a Rotation; not "
            f"{type(left).__name__} and {type(right).__name__}"
        )
    arcsec = single(tolerance, "the tolerance", "arcsec")
    if frame is not None and _is_track(left):
        raise UsageError("the frame is that of the left track; leave out frame=")
    if body is not None and _is_track(right):
        raise UsageError("the body is that of the right track; leave out body=")
    if not _is_track(right):
        fixed = _one_rotation(right)._data
        return _like(first, _core.track_times_rotation(first._loaded, fixed, body or ""))
    if not _is_track(left):
        fixed = _one_rotation(left)._data
        return _like(second, _core.rotation_times_track(fixed, second._loaded, frame or ""))
    product = _like(first, _core.track_times_track(first._loaded, second._loaded, arcsec))
    if (first.clock is None) != (second.clock is None):
        warn([one.message for one in product.diagnostics if one.code == "clock_assumed"][-1])
    elif first.clock and not first.clock.same_as(second.clock):  # Times were matched by date.
        warn(product._date_doubt)
    return product
