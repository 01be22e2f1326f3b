"""The attitude from a gyro and star trackers, or other sensors."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from typing import Any, Literal

import numpy as np

from . import _core
from ._arrays import Floats, Numbers, doubles, file_name, single
from ._clock import plain_seconds
from ._errors import UsageError, warn
from ._options import Method, duration, load_options, names
from ._orbit import OrbitSource
from ._rotation import Rotation
from ._sky import Path
from ._track import Track

_FITTED = ("alignment", "lag", "scale")


def _rotations(value: Any) -> Floats:
    """x y z w, from numbers or from a Rotation of ours or of SciPy's."""
    value = Rotation._adopted(value)
    return doubles(value._data if isinstance(value, Rotation) else value, "a rotation", (4,))


def _about_axes(value: Numbers, name: str) -> Floats:
    numbers = doubles(value, name, unit="arcsec")
    if numbers.shape not in ((), (3,)):
        raise UsageError(f"{name} is three numbers, about X, Y and Z, or one for all")
    return np.broadcast_to(numbers, (3,))


def _common(sensor: Gyro | Tracker | DirectionSensor, usual_name: str) -> dict[str, Any]:
    times = plain_seconds(sensor.times)
    name = sensor.name or usual_name
    if times.ndim != 1:
        raise UsageError(f"{name}: the times have the shape {times.shape}; they must be (n,)")
    fields: dict[str, Any] = {"times": times, "lag": single(sensor.lag, "lag", "s"), "name": name}
    if not isinstance(sensor, Gyro):
        fields["body_from_sensor"] = _rotations(sensor.body_from_sensor)
        if np.shape(fields["body_from_sensor"]) != (4,):
            raise UsageError(f"{name}: body_from_sensor must be one rotation")
    return fields


@dataclass(frozen=True, eq=False)
class Gyro:
    """The keys of a sensors file's [gyro], with its rows. `values` has a column for each axis."""

    times: Numbers = field(repr=False)
    values: Numbers = field(repr=False)
    _: KW_ONLY
    angle_random_walk: float  #: In arcsec/sqrt(s).
    rate_random_walk: float  #: In arcsec/s^1.5.
    measures: Literal["rate", "increment", "angle"] = "rate"
    radians_per_unit: float = 1.0
    axes: Numbers = ((1, 0, 0), (0, 1, 0), (0, 0, 1))
    lag: Numbers = 0.0
    wraps_at: float | None = None
    bias_uncertainty: float | None = None  #: In arcsec/s.
    motion_between_rows: Numbers = None  #: In arcsec.
    max_gap: Numbers = None
    name: str = ""

    def _fields(self) -> dict[str, Any]:
        axes = doubles(self.axes, "the axes", (3,)).reshape(-1, 3)
        unseen = self.motion_between_rows
        values = self.values
        if getattr(values, "unit", None) is not None:
            unit = "rad/s" if self.measures == "rate" else "rad"
            values = doubles(values, "the gyro's values", unit=unit)
        return (
            vars(self)
            | _common(self, "gyro")
            | {
                "values": doubles(values, "the gyro's values", (len(axes),)),
                "axes": axes,
                "max_gap": duration(self.max_gap, "max_gap"),
                "motion_between_rows": None
                if unseen is None
                else _about_axes(unseen, "the motion"),
            }
        )


@dataclass(frozen=True, eq=False)
class Tracker:
    """Anything that measures the whole attitude. Rotations may be ours, SciPy's, or x y z w."""

    times: Numbers = field(repr=False)
    sky_from_sensor: Any = field(repr=False)
    _: KW_ONLY
    noise: Numbers  #: In arcsec, about its X, Y and Z; or one number for all.
    body_from_sensor: Any = (0, 0, 0, 1)
    lag: Numbers = 0.0
    name: str = ""

    def _fields(self, number: int) -> dict[str, Any]:
        return _common(self, f"tracker {number}") | {
            "quaternions": _rotations(self.sky_from_sensor),
            "noise": _about_axes(self.noise, "noise"),
        }


@dataclass(frozen=True, eq=False)
class DirectionSensor:
    """An identified star or a Sun sensor. Several rows may have one time."""

    times: Numbers = field(repr=False)
    measured: Numbers = field(repr=False)  #: (n, 3), in its own frame.
    reference: Numbers = field(repr=False)  #: On the sky: (n, 3), or one vector for all.
    _: KW_ONLY
    noise: Numbers  #: In arcsec, about each axis across the direction: (n,), or one for all.
    body_from_sensor: Any = (0, 0, 0, 1)
    lag: Numbers = 0.0
    name: str = ""

    def _fields(self, number: int) -> dict[str, Any]:
        return _common(self, f"direction {number}") | {
            "measured": doubles(self.measured, "the measured directions", (3,)),
            "reference": doubles(self.reference, "the reference directions", (3,)),
            "noise": doubles(self.noise, "noise", unit="arcsec"),
        }


@dataclass(frozen=True, eq=False)
class GyroReport:
    """What became of the gyro's rows."""

    rows: int
    unusable: int  #: Not finite, or at a repeated time.
    wraps: int
    wraps_at: float  #: The counter's range, as stated or found; 0 if there is none.


@dataclass(frozen=True, eq=False)
class SensorReport:
    """How well one tracker or direction sensor agrees with the solution."""

    name: str
    rows: int
    used: int
    rejected: int  #: As outliers.
    unusable: int
    outside: int  #: At a time for which the gyro has no rows.
    residual_arcsec: Floats  #: The root mean square about the sensor's axes.
    normalized_innovation: float  #: 1 if the noise is as stated.


@dataclass(frozen=True, eq=False)
class FittedValue:
    """A lag, a factor on the gyro's unit, or a turn of a tracker about one of its own axes."""

    name: str
    sensor: str
    unit: str
    is_determined: bool  #: If not, the value is as it was stated.
    value: float
    error: float


@dataclass(frozen=True, eq=False)
class Solution:
    """What `solve` gives. The track has the covariances, the biases and the warnings."""

    track: Track
    gyro: GyroReport
    sensors: list[SensorReport]  #: The trackers, and then the direction sensors.
    restarts: list[float]  #: When the filter started again after losing the stars.
    #: How many times their formal errors the solutions from single trackers are apart.
    tracker_disagreement: float | None
    fit: list[FittedValue]
    body_from_trackers: list[Rotation]  #: As fitted. Empty without a fit.
    _solved: _core.Solved = field(repr=False)
    _file: bytes | None = field(repr=False)

    def write_sensors(self, path: Path, *, overwrite: bool = False) -> None:
        """A copy of the sensors file with the fitted values."""
        if self._file is None or not self.fit:
            raise UsageError("this needs a sensors file and a fit; call solve(path, fit=True)")
        self._solved.write_sensors(self._file, file_name(path), overwrite)


def _fit_choice(fit: bool | str | Sequence[str]) -> list[bool] | None:
    if isinstance(fit, bool) or fit == "all":
        return [True] * len(_FITTED) if fit else None
    chosen = names(fit)
    if unknown := [name for name in chosen if name not in _FITTED]:
        raise UsageError(f"{unknown[0]} cannot be fitted; choose among {', '.join(_FITTED)}")
    return [name in chosen for name in _FITTED] if chosen else None


def solve(
    sensors: Path | Gyro,
    *others: Tracker | DirectionSensor,
    fit: bool | str | Sequence[str] = False,
    forward_only: bool = False,
    false_rejection: float = 1e-4,
    max_coast: Numbers = 60.0,
    profile: Path | None = None,
    method: Method = "hermite",
    max_gap: Numbers = None,
    extrapolate: Numbers = 0.0,
    instrument: Path | None = None,
    leap_seconds: Path | None = None,
    threads: int = 0,
    kernel: Path | Iterable[Path] = (),
    orbit: OrbitSource = None,
    earth_orientation: Path | None = None,
    set: Mapping[str, Any] | None = None,
    **settings: Any,
) -> Solution:
    """Filter and smooth: `solve("sensors.toml")`, or `solve(gyro, tracker, ...)` on arrays.

    The times of arrays are seconds on one clock, which mjdref= and time_scale= may state.

    fit: True, or some of "alignment", "lag" and "scale", to fit those first.
    forward_only: do not smooth.
    false_rejection: the chance that a sound measurement is rejected; 0 rejects none.
    max_coast: rows that are further than this many seconds from a star get Flag.gyro_only.
    The other options are those of `load`, and are for the solved track.
    """
    options = load_options(
        settings,
        profile=profile,
        method=method,
        max_gap=max_gap,
        extrapolate=extrapolate,
        instrument=instrument,
        leap_seconds=leap_seconds,
        threads=threads,
        kernel=kernel,
        orbit=orbit,
        earth_orientation=earth_orientation,
        set=set,
        fit=_fit_choice(fit),
        forward_only=bool(forward_only),
        false_rejection=single(false_rejection, "false_rejection"),
        max_coast=single(max_coast, "max_coast", "s"),
    )
    trackers = [one for one in others if isinstance(one, Tracker)]
    directions = [one for one in others if isinstance(one, DirectionSensor)]
    file = None
    if isinstance(sensors, Gyro) and len(trackers) + len(directions) == len(others):
        solved = _core.solve_samples(
            sensors._fields(),
            [one._fields(number) for number, one in enumerate(trackers, 1)],
            [one._fields(number) for number, one in enumerate(directions, 1)],
            options,
        )
    elif isinstance(sensors, Gyro) or others:
        raise TypeError("solve takes a sensors file, or a Gyro and Trackers or DirectionSensors")
    else:
        solved = _core.solve_file(file_name(sensors), options)
        file = os.path.abspath(file_name(sensors))
    track = Track.__new__(Track)._start(solved.dataset())
    quiet = () if file else ("no_epoch",)  # The caller has the times in hand.
    found = (one for one in track.diagnostics if not one.concerns_dates)
    warn(*(one.message for one in found if one.code not in quiet))
    facts = solved.facts()
    facts.update(
        gyro=GyroReport(**facts["gyro"]),
        sensors=[SensorReport(**one) for one in facts["sensors"]],
        fit=[FittedValue(**one) for one in facts["fit"]],
        body_from_trackers=[Rotation._of(row) for row in facts["body_from_trackers"]],
    )
    return Solution(track, **facts, _solved=solved, _file=file)
