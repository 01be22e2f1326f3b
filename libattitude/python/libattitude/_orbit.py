"""Where the spacecraft is."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

import numpy as np

from . import _core
from ._arrays import Floats, Numbers, doubles
from ._clock import Clock, Times, are_dates, plain_seconds, seconds_of_dates
from ._errors import UsageError, warn
from ._options import duration, encoded, file_names, setting_texts
from ._reports import Diagnostic, with_diagnostics
from ._rotation import Rotation
from ._sky import Path

MovingFrame = Literal["VVLH", "RSW", "TNW", "ITRF"]
_KM_IN = {"km": 1.0, "m": 1e-3}


class Geodetic(NamedTuple):
    """The place below the spacecraft on WGS84 in degrees, and its height in km."""

    latitude: Floats
    longitude: Floats  #: East, in [0, 360).
    altitude: Floats


@dataclass(frozen=True, eq=False)
class OrbitFile:
    """How one file that an orbit rests on was read."""

    path: str
    hdu: str
    format: Literal["table", "oem", "tle", "iers"]
    xxh3_128: str
    rows: int
    settings: dict[str, str] = field(repr=False)


def _in_km(vectors: Numbers, name: str, unit: str | None, per: str = "") -> Floats:
    if getattr(vectors, "unit", None) is not None:
        return doubles(vectors, name, (3,), "km" + per)
    if unit not in _KM_IN:
        raise UsageError(f'the unit of {name} is not known; give unit="km" or "m", or a Quantity')
    return doubles(vectors, name, (3,)) * _KM_IN[unit]


class Orbit:
    """The position at any time. It is immutable, safe to share between threads, and pickles.

    Each call takes one time or an array of any shape: seconds on `clock`, an astropy Time, or UTC
    as text. A time without an answer gives NaN. Give it to a track with `load(..., orbit=)` or
    `Track.with_orbit`.
    """

    def __init__(
        self,
        times: Times,
        positions: Numbers,
        velocities: Numbers = None,
        *,
        frame: str,
        unit: Literal["km", "m"] | None = None,
        clock: Clock | None = None,
        max_gap: Numbers = None,
        earth_orientation: Path | None = None,
    ) -> None:
        """From states in memory, each (n, 3) and from the Earth's centre.

        frame: such as "ICRS", "TEME" or "ITRF".
        unit: of the positions, and of the velocities in a second, unless they are quantities.
        clock: what the seconds mean. Without one, they are taken to be those of the track that is
            given this orbit, and dates become seconds since 2000-01-01 on TT.
        max_gap: interpolate across steps of up to this many seconds, and no others.
        """
        if clock is None and are_dates(times):
            clock = Clock(_core.clock_for_dates())
        seconds = np.asarray(plain_seconds(times) if clock is None else clock.seconds(times))
        places = _in_km(positions, "the positions", unit)
        speeds = places if velocities is None else _in_km(velocities, "the velocities", unit, "/s")
        if seconds.ndim != 1 or not places.shape == speeds.shape == (len(seconds), 3):
            raise UsageError(
                f"the times have the shape {seconds.shape}, and must be (n,); positions and any "
                f"velocities have {places.shape} and {speeds.shape}, and must be (n, 3)"
            )
        options = {
            "clock": None if clock is None else clock._clock,
            "frame": frame,
            "max_gap": duration(max_gap, "max_gap"),
            "earth_orientation": encoded(earth_orientation),
        }
        speeds = np.empty(0) if velocities is None else speeds
        self._start(_core.orbit_of_rows(seconds, places, speeds, options))
        warn(*(one.message for one in self.diagnostics))

    def _start(self, orbit: _core.Orbit) -> Orbit:
        self._orbit = orbit
        self._facts = orbit.facts()
        return self

    @staticmethod
    def _of(orbit: _core.Orbit) -> Orbit:
        return Orbit.__new__(Orbit)._start(orbit)

    @staticmethod
    def from_tle(line1: str, line2: str, *, earth_orientation: Path | None = None) -> Orbit:
        """From one two-line element set, by SGP4. Its seconds count from the epoch's midnight."""
        options = {"earth_orientation": encoded(earth_orientation)}
        return Orbit._of(_core.orbit_of_elements(line1, line2, options))

    def _seconds(self, times: Times) -> Floats:
        if are_dates(times):
            clock = self._facts["clock"]
            seconds = seconds_of_dates(times, self.clock, lambda t: _core.parse_time(t, clock))
        else:
            seconds = plain_seconds(times)
        finite = seconds[np.isfinite(seconds)] if self._facts["element_sets"] else ()
        if len(finite):
            found = self._diagnostics(float(np.min(finite)), float(np.max(finite)))
            warn(*(one.message for one in found if one.code == "elements_far"))
        return seconds

    def _diagnostics(self, start: float, stop: float) -> list[Diagnostic]:
        return with_diagnostics(self._orbit.diagnostics(start, stop))["diagnostics"]

    def positions(self, times: Times) -> Floats:
        """(..., 3): from the Earth's centre on the axes of ICRS, in km."""
        seconds = self._seconds(times)
        return self._orbit.vectors(seconds, False).reshape(*seconds.shape, 3)

    def velocities(self, times: Times) -> Floats:
        """(..., 3): on the same axes, in km/s."""
        seconds = self._seconds(times)
        return self._orbit.vectors(seconds, True).reshape(*seconds.shape, 3)

    def geodetic(self, times: Times) -> Geodetic:
        """Without an IERS file, the place can be off by up to 430 m."""
        seconds = self._seconds(times)
        rows = self._orbit.geodetic(seconds).reshape(*seconds.shape, 3)
        return Geodetic(*(rows[..., k][()] for k in range(3)))

    def icrs_from_frame(self, frame: MovingFrame, times: Times) -> Rotation:
        """Without an IERS file, ITRF can be off by up to 14 arcsec."""
        seconds = self._seconds(times)
        return Rotation._of(self._orbit.icrs_from_frame(frame, seconds).reshape(*seconds.shape, 4))

    def on_clock(self, clock: Clock) -> Orbit:
        """The same orbit, for seconds on another clock such as a track's."""
        return Orbit._of(self._orbit.on_clock(clock._clock))

    @property
    def clock(self) -> Clock | None:
        """None if the times have no known epoch."""
        return None if self._facts["clock"] is None else Clock(self._facts["clock"])

    @property
    def spans(self) -> Floats:
        """(n, 2): the times that have an answer."""
        return self._facts["spans"].copy()

    @property
    def files(self) -> list[OrbitFile]:
        """How each file was read."""
        return [OrbitFile(**found) for found in self._facts["files"]]

    @property
    def diagnostics(self) -> list[Diagnostic]:
        """What was found on loading."""
        return self._diagnostics(np.inf, -np.inf)

    def __reduce__(self) -> tuple[Any, ...]:
        return _restored_orbit, (self._orbit.__getstate__(),)

    def __repr__(self) -> str:
        spans = self._facts["spans"]
        held = f"{self._facts['rows']} rows, {self._facts['element_sets']} element sets"
        return f"<Orbit: {held}; {spans[0, 0]:.3f} to {spans[-1, 1]:.3f} s>" if len(spans) else held


def _restored_orbit(state: bytes) -> Orbit:
    orbit = _core.Orbit.__new__(_core.Orbit)
    orbit.__setstate__(state)
    return Orbit._of(orbit)


def load_orbit(
    inputs: Path | Iterable[Path],
    *,
    earth_orientation: Path | None = None,
    leap_seconds: Path | None = None,
    **settings: Any,
) -> Orbit:
    """Read FITS or text tables, CCSDS OEMs or TLEs. "FILE[HDU]" chooses a table.

    earth_orientation: an IERS file with UT1 and polar motion.
    settings: what a table does not state, as in position_unit="m", frame="TEME".
    """
    options = {
        "earth_orientation": encoded(earth_orientation),
        "leap_seconds": encoded(leap_seconds),
        "settings": setting_texts(settings),
    }
    orbit = Orbit._of(_core.load_orbit(file_names(inputs), options))
    warn(*(one.message for one in orbit.diagnostics))
    return orbit


#: An Orbit, or the files that load_orbit takes.
OrbitSource = Orbit | Path | Iterable[Path] | None
