"""The attitude at any time."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from . import _compose, _core, _display
from ._answers import Flags, InstrumentPositions, Pointings, SkyPositions
from ._arrays import Floats, Numbers, Shape, common_shape, doubles, file_name, fillable, shaped
from ._arrays import new_array
from ._clock import Clock, Times, are_dates, plain_seconds, seconds_of_dates
from ._correction import Correcting
from ._errors import UsageError, warn
from ._exposure import ExposureAnalysis
from ._options import Method, Trust, duration, encoded, load_options, names, table_settings
from ._options import euler_option, file_names, target_option, time_text
from ._orbit import Orbit, OrbitSource, load_orbit
from ._quaternion import Quaternion
from ._reports import AlignmentFit, CleaningReport, EventReport, InputReport, ProductReport
from ._reports import Diagnostic, SourceFacts, cleaning_report, input_report, with_diagnostics
from ._rotation import Rotation
from ._rows import run
from ._sky import Coordinates, Instrument, Path, Place, are_many_places, icrs_angles, one_place
from ._spans import Spans
from ._stability import StabilityAnalysis

Result = Literal[
    "ra", "dec", "roll", "quaternions", "matrices", "angular_velocities", "errors", "flags"
]
# The type of each, and the shape of one.
_RESULTS: dict[str, tuple[type, Shape]] = {
    "ra": (np.float64, ()),
    "dec": (np.float64, ()),
    "roll": (np.float64, ()),
    "quaternions": (np.float64, (4,)),
    "matrices": (np.float64, (3, 3)),
    "angular_velocities": (np.float64, (3,)),
    "errors": (np.float32, ()),
    "flags": (np.uint32, ()),
}


def _kept(seconds: Floats) -> Floats:
    """A copy, as the caller may go on to change the array that was given."""
    copy = new_array(seconds.shape, np.float64)
    copy[...] = seconds
    return copy if copy.ndim else copy[()]


def _seconds_of_sample_dates(dates: Times, options: dict[str, Any]) -> Floats:
    """On the options' clock. If they state none, it is added to them."""
    stated = _core.stated_settings(options)
    # The scale in a mission's profile is that of its epoch, and says nothing of dates.
    is_of_dates = "time_scale" in options["settings"] or "telescope" not in stated
    scale = stated.get("time_scale") if is_of_dates and "mjdref" not in stated else None
    if "mjdref" not in stated:
        options["settings"].update(mjdref="51544", time_scale=scale or "TT")
        if scale and scale.upper() in ("UTC", "GMT"):
            options["settings"].setdefault("utc_seconds", "elapsed")
    clock = _core.stated_clock(options)
    assert clock is not None
    is_text = scale is not None and not hasattr(dates, "jd1")
    if not is_text and stated.get("time_scale", "").upper() in ("TDB", "TCB", "TCG"):
        options["settings"]["time_scale"] = "TT"  # The seconds below are on TT already.
    if scale is None:
        return Clock(clock).seconds(dates)
    return seconds_of_dates(dates, Clock(clock), clock.from_own_date)


class Track(ExposureAnalysis, StabilityAnalysis, Correcting):
    """The attitude at any time. It is immutable, safe to share between threads, and pickles.

    Each call takes one time or an array of any shape: mission seconds, an astropy Time, or UTC as
    text. Sorted times are fastest. A time without an answer gives NaN and a flag.
    """

    def __init__(
        self,
        times: Times,
        quaternions: Numbers | Rotation,
        *,
        profile: Path | None = None,
        rates: Numbers = None,
        method: Method = "slerp",
        max_gap: Numbers = None,
        extrapolate: Numbers = 0.0,
        instrument: Path | None = None,
        leap_seconds: Path | None = None,
        threads: int = 0,
        orbit: OrbitSource = None,
        earth_orientation: Path | None = None,
        set: Mapping[str, Any] | None = None,
        **settings: Any,
    ) -> None:
        """Clean samples that are in memory. The options are those of `load`.

        `quaternions` is (n, 4), in the order and direction that the profile states, or else
        `order=` and `direction=`. Or it is sky_from_body, as a Rotation of ours or of SciPy's.
        `rates` is (n, 3), in the body frame and in rad/s. Dates are put on the profile's clock.
        If it has none, they become seconds since 2000-01-01 on `time_scale`, and text is read on
        that scale, as `load` would; without `time_scale`, text is UTC and the seconds are on TT.
        """
        quaternions = Rotation._adopted(quaternions)
        if isinstance(quaternions, Rotation):
            quaternions = quaternions.as_quaternion()
            settings.setdefault("direction", "body-to-sky")
        if isinstance(quaternions, Quaternion):
            quaternions = quaternions._data
            settings["order"] = "xyzw"
        options = load_options(
            settings,
            profile=profile,
            method=method,
            max_gap=max_gap,
            extrapolate=extrapolate,
            instrument=instrument,
            leap_seconds=leap_seconds,
            threads=threads,
            orbit=orbit,
            earth_orientation=earth_orientation,
            set=set,
        )
        if are_dates(times) or getattr(times, "unit", None) is not None:
            options["settings"]["time_unit"] = "s"
        if are_dates(times):
            times = _seconds_of_sample_dates(times, options)
        seconds = plain_seconds(times)
        stored = doubles(quaternions, "the quaternions", (4,))
        if seconds.ndim != 1 or stored.shape != (len(seconds), 4):
            raise UsageError(
                f"the times have the shape {seconds.shape} and the quaternions {stored.shape}; "
                "they must be (n,) and (n, 4)"
            )
        spins = np.empty(0) if rates is None else doubles(rates, "the rates", (3,), "rad/s")
        self._start(_core.load_samples(seconds, stored, spins, options))
        # The caller has the times in hand, and a call that needs their epoch says so.
        warn(*(one.message for one in self.diagnostics if one.code != "no_epoch"))

    def _start(
        self,
        loaded: _core.Dataset,
        instrument: Instrument | None = None,
        coordinates: Coordinates = "icrs",
    ) -> Track:
        self._loaded = loaded
        self._other_instrument = instrument
        self._in_icrs = loaded if instrument is None else loaded.with_instrument(instrument._row)
        self._dataset = self._in_icrs.in_coordinates(coordinates)
        self._facts = with_diagnostics(self._dataset.facts())
        self._own_orbit = self._in_icrs if self._facts["has_orbit"] else None
        self._date_doubt = "\n".join(d.message for d in self.diagnostics if d.concerns_dates)
        return self

    def _seconds(self, times: Times) -> Floats:
        if not are_dates(times):
            return plain_seconds(times)
        warn(self._date_doubt)
        return seconds_of_dates(times, self.clock, self._dataset.parse_time)

    def evaluate(
        self, times: Times, *names: Result, out: Sequence[NDArray[Any]] | None = None
    ) -> tuple[Any, ...]:
        """Several results in one pass, which is faster than a call for each.

        `q, ra = track.evaluate(times, "quaternions", "ra")`. The names are "ra", "dec", "roll",
        "quaternions", "matrices", "angular_velocities", "errors" and "flags".

        `out` has an array to fill for each name, such as those that an earlier call returned.
        That spares the system the clearing of new memory.
        """
        if not names or len(set(names)) < len(names) or not set(names) <= _RESULTS.keys():
            raise UsageError(f"name each result once, among {', '.join(_RESULTS)}; not {names}")
        seconds = self._seconds(times)
        forms = [(seconds.shape + item, kind) for kind, item in map(_RESULTS.__getitem__, names)]
        if out is None:
            arrays: list[NDArray[Any]] = [np.empty(shape, kind) for shape, kind in forms]
        else:
            arrays = fillable(out, forms, seconds)
        self._dataset.evaluate(seconds, dict(zip(names, arrays)))
        return tuple(array if array.ndim or out is not None else array[()] for array in arrays)

    def pointing(self, times: Times) -> Pointings:
        """RA, Dec and roll of the instrument in degrees, and the flags."""
        seconds = self._seconds(times)
        wanted: tuple[Result, ...] = ("ra", "dec", "roll", "flags")
        arrays = [new_array(seconds.shape, _RESULTS[name][0]) for name in wanted]
        self._dataset.evaluate(seconds, dict(zip(wanted, arrays)))
        ra, dec, roll, flags = (array if array.ndim else array[()] for array in arrays)
        return Pointings(flags, ra, dec, self.coordinates, roll, time=_kept(seconds))

    def quaternions(self, times: Times) -> Floats:
        """(..., 4): x y z w, body to sky. Signs are continuous within a span."""
        return self.evaluate(times, "quaternions")[0]

    def matrices(self, times: Times) -> Floats:
        """(..., 3, 3): body to sky, for column vectors."""
        return self.evaluate(times, "matrices")[0]

    def rotations(self, times: Times) -> Rotation:
        """sky_from_body."""
        return Rotation._of(self.quaternions(times))

    def angular_velocities(self, times: Times) -> Floats:
        """(..., 3): in the body frame, rad/s."""
        return self.evaluate(times, "angular_velocities")[0]

    def errors(self, times: Times) -> NDArray[np.float32]:
        """The estimated interpolation error in arcsec, which is no bound."""
        return self.evaluate(times, "errors")[0]

    def covariances(self, times: Times) -> Floats:
        """(..., 3, 3): of a solved attitude's turn about the body's axes, in arcsec^2."""
        values = self.quantity("covariance", times)
        return values.reshape(*values.shape[:-1], 3, 3)

    def gyro_biases(self, times: Times) -> Floats:
        """(..., 3): of a solved attitude, on the body's axes, in arcsec/s."""
        return self.quantity("gyro_bias", times)

    def flags(self, times: Times) -> Flags:
        """The bits of Flag."""
        return self.evaluate(times, "flags")[0]

    def _events(self, times: Times, *vectors: Floats) -> list[Floats]:
        seconds = self._seconds(times)
        shape = common_shape(seconds.shape, *(each.shape[:-1] for each in vectors))
        return [
            np.broadcast_to(seconds, shape),
            *(np.broadcast_to(v, (*shape, 3)) for v in vectors),
        ]

    def to_sky(self, times: Times, directions: Numbers) -> SkyPositions:
        """Where directions in the instrument, (..., 3), lie on the sky at each time.

        Make them with polar_direction or focal_plane_direction.
        """
        seconds, vectors = self._events(times, doubles(directions, "the directions", (3,)))
        ra, dec, flags = (shaped(c, seconds.shape) for c in self._dataset.to_sky(seconds, vectors))
        return SkyPositions(flags, ra, dec, self.coordinates, time=_kept(seconds))

    def to_instrument(self, times: Times, target: Place | str) -> InstrumentPositions:
        """Where a target lies in the instrument. It is given as for `quantity`."""
        seconds = self._seconds(times)
        if isinstance(target, str) or are_many_places(target):
            theta, phi = (self.quantity(name, seconds, target=target) for name in ("theta", "phi"))
            seconds = seconds + np.zeros_like(theta)
            return InstrumentPositions(self.flags(seconds), theta, phi, time=seconds)
        columns = self._in_icrs.to_instrument(seconds, *one_place(target))
        theta, phi, flags = (shaped(column, seconds.shape) for column in columns)
        return InstrumentPositions(flags, theta, phi, time=_kept(seconds))

    def fit_alignment(self, times: Times, in_instrument: Numbers, on_sky: Place) -> AlignmentFit:
        """The alignment that best takes directions, (n, 3), to their known places on the sky.

        Events that miss by over 3 times the median are left out.
        """
        seen = doubles(in_instrument, "in_instrument", (3,))
        known = run("direction.as_vector", (3,), *icrs_angles(on_sky))
        instrument, fit = self._in_icrs.fit_alignment(*self._events(times, seen, known))
        return AlignmentFit(Instrument._of(instrument), **fit)

    def with_instrument(self, instrument: Instrument | Path) -> Track:
        """The same attitude with another instrument's angles. The samples are shared.

        What a named profile or teldef file leaves out comes from this track's profile.
        """
        if not isinstance(instrument, Instrument):
            instrument = self.further_instruments.get(os.fspath(instrument)) or Instrument._of(
                _core.find_instrument(file_name(instrument), self.settings)
            )
        return Track.__new__(Track)._start(self._loaded, instrument, self.coordinates)

    def with_orbit(self, orbit: Orbit | Path | Iterable[Path]) -> Track:
        """The same attitude with this orbit. Unlike `load`, it leaves the frame as it is."""
        given = orbit if isinstance(orbit, Orbit) else load_orbit(orbit)
        loaded = self._warned_of(_core.with_orbit(self._loaded, given._orbit))
        return Track.__new__(Track)._start(loaded, self._other_instrument, self.coordinates)

    @property
    def orbit(self) -> Orbit:
        """On the track's clock: the one that was given, or else the inputs' own positions."""
        return Orbit._of(_core.orbit_of(self._with_orbit()))

    def in_coordinates(self, coordinates: Coordinates) -> Track:
        """The same attitude with galactic or ecliptic angles. Quaternions stay in ICRS."""
        return Track.__new__(Track)._start(self._loaded, self._other_instrument, coordinates)

    def between(self, start: Times, stop: Times) -> Track:
        """The same answers from `start` to `stop`, both included, and none at other times."""
        return _compose.between(self, start, stop)

    def inverse(self, *, tolerance: Numbers = _compose.USUAL_TOLERANCE) -> Track:
        """body_from_sky, to `tolerance` arcsec. The frame and the body change places."""
        return _compose.inverse(self, tolerance)

    def __mul__(self, right: Track | Rotation) -> Track:
        """sky_from_bus * bus_from_gimbal, where both have an answer. `compose` has the options."""
        if not _compose.is_factor(right):
            return NotImplemented
        return _compose.compose(self, right)

    def __rmul__(self, left: Rotation) -> Track:
        """The same body against a frame that has no name. `compose` can give it one."""
        if not _compose.is_factor(left):
            return NotImplemented
        return _compose.compose(left, self)

    def _further_coordinates(self, asked: Sequence[str]) -> list[str]:
        return list(dict.fromkeys([self.coordinates, *names(asked)]))

    def write_product(
        self,
        path: Path,
        *,
        step: Numbers = None,
        times: Times = None,
        times_file: Path | None = None,
        format: str | None = None,
        columns: Sequence[str] = (),
        coordinates: Sequence[str] = (),
        target: Place | str = None,
        overwrite: bool = False,
        set: Mapping[str, Any] | None = None,
        spice_id: int | None = None,
        region: Path | Iterable[Path] = (),
        euler: Any = None,
        start: Times = None,
        stop: Times = None,
        gti: Path | Iterable[Path] = (),
        spans: Spans = None,
    ) -> ProductReport:
        """Write what `attitude process` does, whole or not at all.

        There is a row for each sample, for each multiple of `step` seconds, or for each of the
        times. RA, DEC and ROLL are always ICRS; other coordinates get columns of their own,
        as does the off-axis angle of a `target`. `set` states the clock of `times_file`, as in
        {"times.time_scale": "TT"}. `spice_id` is that of a CK, by default -999000. A `region`
        adds the column in_region, and an `euler` convention the column euler. Only the rows from
        `start` to `stop`, within the `gti` files and within `spans` are written.
        """
        options = {
            "start": None if start is None else time_text(self._seconds(start)),
            "stop": None if stop is None else time_text(self._seconds(stop)),
            "gti": file_names(gti),
            "spans": None if spans is None else self._spans(spans),
            "spice_id": spice_id,
            "euler": euler_option(euler),
            "step": duration(step, "step"),
            "times": None if times is None else self._seconds(times),
            "times_file": encoded(times_file),
            "format": format,
            "columns": names(columns),
            "target": target_option(target),
            "region": file_names(region),
            "coordinates": self._further_coordinates(coordinates),
            "overwrite": overwrite,
            "set": table_settings(set),
        }
        written = _core.write_product(self._in_icrs, file_name(path), options)
        report = ProductReport(**with_diagnostics(written))
        warn(*report.warnings, self._date_doubt)
        return report

    def write_events(
        self,
        events: Path,
        path: Path,
        *,
        polar_columns: Sequence[str] = (),
        focal_plane_columns: Sequence[str] = (),
        focal_length: float | None = None,
        target: Place | str = None,
        coordinates: Sequence[str] = (),
        prefix: str = "ATT_",
        overwrite: bool = False,
        set: Mapping[str, Any] | None = None,
        columns: Sequence[str] = (),
        region: Path | Iterable[Path] = (),
    ) -> EventReport:
        """Copy a FITS event file and add pointings and positions, as `attitude events` does.

        `focal_length` is a bare number in the unit of the focal-plane columns. `set` states the
        events' clock, as in {"events.utc_seconds": "calendar"}. `columns` adds quantities, and with
        "zenith_angle" or "elevation" each event gets its own too.
        """
        options = {
            "polar_columns": names(polar_columns),
            "focal_plane_columns": names(focal_plane_columns),
            "focal_length": focal_length,
            "target": target_option(target),
            "region": file_names(region),
            "coordinates": self._further_coordinates(coordinates),
            "columns": names(columns),
            "prefix": prefix,
            "overwrite": overwrite,
            "set": table_settings(set),
        }
        paths = file_name(events), file_name(path)
        rows, added = _core.write_events(self._in_icrs, *paths, options)
        report = ProductReport(**with_diagnostics(rows))
        warn(*report.warnings)
        return EventReport(report, added)

    @property
    def times(self) -> Floats:
        """Of the clean samples, in seconds. It is a read-only view."""
        return self._loaded.times()

    @property
    def spans(self) -> Floats:
        """(n, 2): the good time intervals, which are exactly the times that have an answer."""
        return self._facts["spans"].copy()

    @property
    def clock(self) -> Clock | None:
        """None if the times have no known epoch."""
        clock = self._facts["clock"]
        return None if clock is None else Clock(clock, self._date_doubt)

    @property
    def frame(self) -> str:
        """What "sky" stands for. There are pointings only in "ICRS"."""
        return self._facts["frame"]

    @property
    def coordinates(self) -> Coordinates:
        """Of the angles."""
        return self._facts["coordinates"]

    @property
    def method(self) -> Method:
        """Of interpolation."""
        return self._facts["method"]

    @property
    def instrument(self) -> Instrument | None:
        """What the angles are of, before any realignment."""
        row = self._facts["instrument"]
        return None if row is None else Instrument._of(row)

    @property
    def further_instruments(self) -> dict[str, Instrument]:
        """A product's other instruments, whose names with_instrument takes."""
        rows = self._facts["further_instruments"]
        return {name: Instrument._of(row) for name, row in rows.items()}

    @property
    def has_pointings(self) -> bool:
        """Whether there is an instrument, and the frame is ICRS."""
        return self._facts["has_pointings"]

    @property
    def profile(self) -> str:
        """Its name."""
        return self._facts["profile"]

    @property
    def settings(self) -> dict[str, str]:
        """The profile's, with any overrides."""
        return dict(self._facts["settings"])

    @property
    def cleaning(self) -> CleaningReport:
        """What cleaning did."""
        return cleaning_report(self._facts["cleaning"])

    @property
    def inputs(self) -> list[InputReport]:
        """How each file was read and self-checked."""
        return [input_report(found) for found in self._facts["inputs"]]

    @property
    def sensors(self) -> list[dict[str, str]]:
        """For a solved attitude, the record of each sensor, as a product's PROVENANCE has it."""
        return [dict(one) for one in self._facts["sensors"]]

    @property
    def corrections(self) -> list[dict[str, str]]:
        """Likewise that of each correction that was applied, the earliest first."""
        return [dict(one) for one in self._facts["corrections"]]

    @property
    def convention_checked(self) -> bool:
        """Whether every input's own angles confirmed what its quaternions were taken to mean."""
        return self._facts["convention_checked"]

    @property
    def warnings(self) -> list[str]:
        """What was found on loading."""
        return [one.message for one in self.diagnostics if not one.concerns_dates]

    @property
    def diagnostics(self) -> list[Diagnostic]:
        """The warnings with their codes, times, sizes and cures, and any doubt about dates."""
        return list(self._facts["diagnostics"])

    @property
    def facts(self) -> SourceFacts:
        """What the inputs state about the samples, beside their clock and frame."""
        return SourceFacts(**self._facts["source"])

    def plot(self, axes: Any = None) -> Any:
        """Draw RA, Dec and roll against time with matplotlib, and return the figure.

        A track without pointings shows its quaternion. `axes` are those of an earlier figure, to
        draw a second track over the first.
        """
        return _display.plot(self, axes)

    def _repr_html_(self) -> str:
        return _display.summary_html(self)

    def __reduce__(self) -> tuple[Any, ...]:
        return _restored, (self._loaded.__getstate__(), self._other_instrument, self.coordinates)

    def __repr__(self) -> str:
        spans = self._facts["spans"]
        parts = [
            f"{len(self.times)} samples in {len(spans)} span{'s' * (len(spans) != 1)}",
            f"{spans[0, 0]:.3f} to {spans[-1, 1]:.3f} s",
            self.method,
            str(self.instrument) if self.has_pointings else "no pointings",
            self.coordinates if self.has_pointings else self.frame,
        ]
        return f"<Track {self.profile}: {'; '.join(parts)}>"


def _restored(state: bytes, instrument: Instrument | None, coordinates: Coordinates) -> Track:
    loaded = _core.Dataset.__new__(_core.Dataset)
    loaded.__setstate__(state)
    return Track.__new__(Track)._start(loaded, instrument, coordinates)


def load(
    inputs: Path | Iterable[Path],
    *,
    profile: Path | None = None,
    method: Method = "slerp",
    max_gap: Numbers = None,
    extrapolate: Numbers = 0.0,
    trust: Trust | None = None,
    instrument: Path | None = None,
    leap_seconds: Path | None = None,
    threads: int = 0,
    window: Sequence[Numbers] | None = None,
    rows_in_window: int | None = None,
    kernel: Path | Iterable[Path] = (),
    orbit: OrbitSource = None,
    earth_orientation: Path | None = None,
    set: Mapping[str, Any] | None = None,
    priorities: Sequence[int] | None = None,
    **settings: Any,
) -> Track:
    """Read, check, clean and merge attitude files. "FILE[HDU]" chooses a table.

    A convention that is unknown or wrong raises ConventionError. Other findings are DataWarnings.

    profile: a built-in name or a TOML file. By default each file is recognised from its header.
    max_gap: interpolate across steps of up to this many seconds, and no others.
    extrapolate: answer this many seconds beyond each span, flagged.
    trust: which to believe where a file's quaternions and angles disagree.
    instrument: a profile or teldef file whose angles to give.
    leap_seconds: a newer leap-seconds.list or Leap_Second.dat.
    threads: 0 is every core. No result depends on it.
    window: a start and a stop in mission seconds. The track and its reports are of that time alone,
        and of a large FITS table in order of time little else is held.
    rows_in_window: how many rows of such a table are read at once. No result depends on it.
    kernel: SPICE's clock, leap-second and frames kernels. Choose a frame in them with body="NAME".
    orbit: an Orbit, or tables, OEMs or TLEs. With one, an attitude against an orbital or the
        Earth-fixed frame is turned to the sky. By default the inputs' own positions are used.
    earth_orientation: an IERS file with UT1 and polar motion.
    set: what the orbit's tables do not state, as in {"orbit.position_unit": "m"}.
    priorities: a whole number for each input. Where inputs overlap, the higher is used.
    settings: override the profile's, as in order="wxyz". None removes one.
    """
    options = load_options(
        settings,
        profile=profile,
        method=method,
        max_gap=max_gap,
        extrapolate=extrapolate,
        trust=trust,
        instrument=instrument,
        leap_seconds=leap_seconds,
        threads=threads,
        window=window,
        rows_in_window=rows_in_window,
        kernel=kernel,
        orbit=orbit,
        earth_orientation=earth_orientation,
        set=set,
        priorities=priorities,
    )
    track = Track.__new__(Track)._start(_core.load(file_names(inputs), options))
    warn(*track.warnings)
    return track
