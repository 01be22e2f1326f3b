"""How two attitudes differ."""

from dataclasses import dataclass, field

from . import _core
from ._arrays import Floats
from ._errors import warn
from ._rotation import Rotation
from ._track import Track


@dataclass(frozen=True)
class DifferenceSizes:
    """The sizes of a difference, without sign, over the times that were compared."""

    median_arcsec: float
    p95_arcsec: float
    worst_arcsec: float
    worst_time: float


@dataclass(frozen=True, eq=False)
class ConstantDifference:
    """Constants for which B(t + time_shift) = sky_rotation * A(t) * body_rotation."""

    body_rotation: Rotation | None
    sky_rotation: Rotation | None
    time_shift: float | None  #: Seconds by which B's times are later.
    residual_arcsec: float  #: The mean difference that is left.


@dataclass(frozen=True, eq=False)
class Comparison:
    """Times are on A's clock, and spans are (n, 2). With no time in common, sizes are NaN."""

    times_compared: int
    worst_arcsec: float  #: The largest difference of any kind.
    attitude: DifferenceSizes  #: The angle of the rotation from A to B.
    body_axes: list[DifferenceSizes] = field(repr=False)  #: Its parts about X, Y and Z.
    boresight: DifferenceSizes | None  #: If both have pointings.
    roll: DifferenceSizes | None
    in_both: Floats = field(repr=False)
    only_in_a: Floats = field(repr=False)
    only_in_b: Floats = field(repr=False)
    explanation: ConstantDifference | None  #: If it takes away nine tenths of the difference.


def compare(a: Track, b: Track, *, explain: bool = True) -> Comparison:
    """Compare at every sample of either track at which both have an answer.

    With `explain`, look for a constant rotation or time shift between them.
    """
    if not (isinstance(a, Track) and isinstance(b, Track)):
        raise TypeError("compare takes two Tracks; for files, load them first")
    found = _core.compare(a._in_icrs, b._in_icrs, explain)
    if not found["times_compared"]:
        warn("the tracks have no time in common, so nothing was compared")

    def sizes(given: dict[str, float]) -> DifferenceSizes:
        return DifferenceSizes(
            **given if found["times_compared"] else dict.fromkeys(given, float("nan"))
        )

    for key in "attitude", "boresight", "roll":
        found[key] = found[key] and sizes(found[key])
    found["body_axes"] = [sizes(given) for given in found["body_axes"]]
    if constants := found["explanation"]:
        for key in "body_rotation", "sky_rotation":
            constants[key] = constants[key] and Rotation._of(constants[key])
        found["explanation"] = ConstantDifference(**constants)
    return Comparison(**found)
