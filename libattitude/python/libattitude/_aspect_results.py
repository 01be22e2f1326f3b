"""What the analysis of a Track gives."""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from . import _core
from ._arrays import Floats, Numbers, single
from ._flags import Flag
from ._rotation import Rotation
from ._sky import Coordinates

_RATE, _WINDOW, _DURATION = _core.steady_defaults()


class SteadyOptions(NamedTuple):
    """A step is steady if, over a window around it, the attitude moves no faster than `rate`."""

    rate: Numbers = _RATE  #: Arcsec/s.
    window: Numbers = _WINDOW  #: Seconds.
    min_duration: Numbers = _DURATION  #: A shorter rest beside a slew is part of the slew.


def steady_numbers(steady: SteadyOptions) -> tuple[float, float, float]:
    rate, window, duration = steady
    return (
        single(rate, "the steady rate", "arcsec/s"),
        single(window, "the window", "s"),
        single(duration, "min_duration", "s"),
    )


@dataclass(frozen=True, eq=False)
class MeanPointing:
    """Weighted by time. Angles are degrees; vectors are rotations about the body's X, Y and Z.

    If the boresight's directions cancel, the figures are NaN and `sky_from_body` is None.
    """

    ra: float
    dec: float
    roll: float
    coordinates: Coordinates = field(repr=False)
    sky_from_body: Rotation | None = field(repr=False)
    exposure: float  #: The seconds that were averaged.
    flags: Flag  #: Every flag that is set in some of them.
    scatter_arcsec: Floats  #: The root mean square about the mean.
    drift_arcsec_per_s: Floats = field(repr=False)
    jitter_arcsec: Floats = field(repr=False)  #: Of the samples about the drift.
    offset_rms_arcsec: float = field(repr=False)  #: Of the boresight from its mean.
    offset_worst_arcsec: float = field(repr=False)


@dataclass(frozen=True, eq=False)
class Spin:
    """The mean angular velocity: its direction in degrees, right-handed, and its size."""

    ra: float
    dec: float
    coordinates: Coordinates = field(repr=False)
    body_axis: Floats
    rate_deg_per_s: float
    period: float
    wobble_arcsec: float  #: The root mean square angle of the angular velocity from the axis.


@dataclass(frozen=True, eq=False)
class Segment:
    """A stretch of one kind of motion, without a gap."""

    motion: Literal["steady", "slew", "stuck", "spin"]
    start: float
    stop: float
    mean: MeanPointing = field(repr=False)
    turn_arcsec: float  #: From the first attitude to the last, so at most 180 degrees.
    peak_rate_arcsec_per_s: float
    path_arcsec: float = 0.0  #: The angle turned through along the way, which may be many turns.
    spin: Spin | None = field(default=None, repr=False)  #: Only if the motion is "spin".


@dataclass(frozen=True, eq=False)
class Quality:
    """How good an attitude is, as `attitude report` judges it."""

    verdict: Literal["attention", "remarks", "good"]
    measures: dict[str, float] = field(repr=False)  #: Such as "coverage" and "glitch_arcsec".
    attention: list[str]  #: A sentence for each limit that is exceeded.
    remarks: list[str]  #: A sentence for each kind of fault in the telemetry, however small.
