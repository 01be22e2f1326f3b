"""The methods of a Track that ask about stretches of time."""

import abc
import os
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from . import _core
from ._arrays import Degrees, Floats, Numbers, common_shape, doubles, file_name, shaped, single
from ._aspect_results import MeanPointing, Quality, Segment, Spin
from ._aspect_results import SteadyOptions, steady_numbers
from ._clock import Times
from ._errors import UsageError, warn
from ._flags import Flag
from ._good_times import DwellMap, GoodTimes
from ._options import euler_option, file_names, names, table_settings, target_option
from ._reports import with_diagnostics
from ._rotation import Rotation
from ._rows import run
from ._sky import Direction, Path, Place, are_many_places, icrs_angles, one_place
from ._spans import Spans, span_ends

_LIMIT_UNITS = _core.limit_units()


def _flag_bits(flags: Flag | int | str | Iterable[Flag | str]) -> int:
    if isinstance(flags, (int, np.integer)):
        return int(flags)
    bits = 0
    for one in names(flags):
        if isinstance(one, str) and one not in Flag.__members__:
            raise UsageError(f"{one!r} is no flag; use one of {', '.join(Flag.__members__)}")
        bits |= Flag[one] if isinstance(one, str) else one
    return int(bits)


def _one_or_many(items: Any) -> list[Any]:
    return [items] if isinstance(items, (str, bytes, os.PathLike)) else list(items)


def _limit(value: Numbers, name: str, unit: str) -> float | None:
    return None if value is None else single(value, name, unit)


class Analysis(abc.ABC):
    """`spans` are pairs of start and stop, as seconds or dates, or GoodTimes, or a GTI table.

    They may overlap, and only their parts that have an attitude count. None means all the time.
    """

    _dataset: _core.Dataset
    _in_icrs: _core.Dataset
    _own_orbit: _core.Dataset | None
    _facts: dict[str, Any]
    _date_doubt: str

    @abc.abstractmethod
    def _seconds(self, times: Times) -> Floats:
        """Any times as mission seconds."""

    def _spans(self, spans: Spans) -> Floats:
        if spans is None:
            return self._facts["spans"]
        if isinstance(spans, GoodTimes) and spans._dataset is not self._in_icrs:
            spans = spans._on(self._facts["clock"]).facts()["spans"]
        return doubles(self._seconds(span_ends(spans)), "the spans", (2,))

    def _mean(self, found: dict[str, Any]) -> MeanPointing:
        row = found["sky_from_body"]
        found.update(sky_from_body=row and Rotation._of(row), flags=Flag(found["flags"]))
        return MeanPointing(coordinates=self._facts["coordinates"], **found)

    def mean_pointing(self, spans: Spans = None) -> MeanPointing:
        """The mean over time, with the scatter, the drift and the jitter."""
        return self._mean(_core.mean_pointing(self._dataset, self._spans(spans)))

    def _spin(self, found: dict[str, Any] | None) -> Spin | None:
        return None if found is None else Spin(coordinates=self._facts["coordinates"], **found)

    def find_spin(
        self, spans: Spans = None, *, steady: SteadyOptions = SteadyOptions()
    ) -> Spin | None:
        """None unless it turns over a half turn in all, nine tenths of it about one axis.

        None too if the axis is moved: find_segments then gives each stretch its own spin.
        """
        numbers = steady_numbers(steady)
        return self._spin(_core.find_spin(self._dataset, self._spans(spans), numbers))

    def find_segments(
        self, spans: Spans = None, *, steady: SteadyOptions = SteadyOptions()
    ) -> list[Segment]:
        """The steady pointings, the spins, the slews and the stuck telemetry, in order."""
        found = _core.find_segments(self._dataset, self._spans(spans), steady_numbers(steady))
        for one in found:
            one["mean"] = self._mean(one["mean"])
            one["spin"] = self._spin(one["spin"])
        return [Segment(**one) for one in found]

    def quality(self, *, limits: Mapping[str, Numbers] | None = None) -> Quality:
        """The measures and the verdict of `attitude report`.

        limits: as its --limit, such as {"min_coverage": 0.9, "max_glitch_arcsec": 30}.
        "max_conflict_rows" is 0 unless it is given, and no other has a default.
        """
        numbers = {
            name: single(value, name, "arcsec" if name.endswith("_arcsec") else "1")
            for name, value in (limits or {}).items()
        }
        return Quality(**_core.quality(self._dataset, numbers))

    def good_times(
        self,
        spans: Spans = None,
        *,
        gti: Path | Iterable[Path] = (),
        where: str | Iterable[str] = (),
        housekeeping: Path | Iterable[Path] = (),
        steady: bool | SteadyOptions = False,
        target: Place | str = None,
        max_off_axis: Numbers = None,
        max_turn_rate: Numbers = None,
        min_sun_angle: Degrees = None,
        max_sun_angle: Degrees = None,
        min_moon_angle: Degrees = None,
        max_error: Numbers = None,
        without_flags: Flag | int | str | Iterable[Flag | str] = 0,
        set: Mapping[str, Any] | None = None,
        region: Path | Iterable[Path] = (),
        **limits: Numbers,
    ) -> GoodTimes:
        """The times that meet every limit, as `attitude gti` finds them.

        gti: files with START and STOP.
        where: rules such as "ELV > 5", on columns of the `housekeeping` files or of the inputs.
        max_off_axis, max_error: arcsec. max_turn_rate: arcsec/s. The other angles: degrees.
        without_flags: a Flag, a name such as "spike", or a list of them.
        set: the clocks of those files, as in {"gti.time_scale": "TT"}.
        region: polygon files, such as that of the SAA. The good times are outside them.
        limits: any other limit of `attitude gti`, such as min_elevation=5 or in_shadow=True.
        """
        limits.update(
            max_off_axis=max_off_axis,
            max_turn_rate=max_turn_rate,
            min_sun_angle=min_sun_angle,
            max_sun_angle=max_sun_angle,
            min_moon_angle=min_moon_angle,
            max_error=max_error,
        )
        if unknown := limits.keys() - _LIMIT_UNITS.keys():
            raise TypeError(f"{min(unknown)} is no limit; use one of {', '.join(_LIMIT_UNITS)}")
        if steady is True:
            steady = SteadyOptions()
        options = {
            "spans": None if spans is None else self._spans(spans),
            "gti": [file_name(path) for path in _one_or_many(gti)],
            "where": _one_or_many(where),
            "housekeeping": [file_name(path) for path in _one_or_many(housekeeping)],
            "steady": steady_numbers(steady) if steady else None,
            "target": target_option(target),
            "region": file_names(region),
            "bounds": {
                name: single(value, name, _LIMIT_UNITS[name]) if _LIMIT_UNITS[name] else bool(value)
                for name, value in limits.items()
                if value is not None
            },
            "without_flags": _flag_bits(without_flags),
            "set": table_settings(set),
        }
        found = _core.GoodTimes(self._in_icrs, options)
        good = GoodTimes._of(found, self._in_icrs, self._seconds)
        warn(*good.warnings)
        return good

    def dwell_map(
        self, spans: Spans = None, *, centre: Place = None, pixel: Numbers = None
    ) -> DwellMap:
        """The seconds at each offset from `centre`, or from the mean. `pixel` is in arcsec."""
        is_own = isinstance(spans, GoodTimes) and spans._dataset is self._in_icrs
        good = spans if is_own else self.good_times(spans)
        options = {
            "centre": None if centre is None else one_place(centre),
            "pixel": _limit(pixel, "pixel", "arcsec"),
        }
        found = _core.DwellMap(self._in_icrs, good._found, options)
        facts = found.facts()
        facts["centre"] = Direction(*facts["centre"])
        return DwellMap(**facts, _found=found, _good=good)

    def _warned_of(self, dataset: _core.Dataset) -> _core.Dataset:
        """Warns of what the dataset has to say that this track has not said."""
        said = {one.message for one in self._facts["diagnostics"]}
        found = with_diagnostics(dataset.facts())["diagnostics"]
        warn(*(one.message for one in found if one.message not in said))
        return dataset

    def _with_orbit(self) -> _core.Dataset:
        """The inputs' own positions are read when they are first needed."""
        if self._own_orbit is None:
            self._own_orbit = self._warned_of(_core.with_orbit(self._in_icrs, None))
        return self._own_orbit

    def quantity(
        self,
        name: str,
        times: Times,
        *,
        target: Place | str = None,
        region: Path | Iterable[Path] = (),
        euler: Any = None,
    ) -> Floats:
        """A quantity of `attitude process --columns`, such as "elevation", in its unit.

        "position", "velocity" and "euler" have a last axis of 3.

        target: "sun", "moon", "nadir", a SkyCoord, or ICRS (ra, dec) in degrees. An array of places
            is broadcast against the times.
        region: polygon files, for "in_region".
        euler: a convention for "euler", by default "intrinsic-zyx".
        """
        seconds = self._seconds(times)
        options: dict[str, Any] = {"region": file_names(region), "euler": euler_option(euler)}
        if target is None or isinstance(target, str) or not are_many_places(target):
            options["target"] = target_option(target)
        else:
            vectors = run("direction.as_vector", (3,), *icrs_angles(target))
            seconds = np.broadcast_to(seconds, common_shape(seconds.shape, vectors.shape[:-1]))
            options["targets"] = np.broadcast_to(vectors, (*seconds.shape, 3))
            options["target"] = None if seconds.size else (0.0, 0.0)
        dataset = self._in_icrs
        if _core.needs_orbit(dataset, name, options):
            dataset = self._with_orbit()
            if self._facts["has_orbit"]:
                warn(self._date_doubt)  # An orbit from elsewhere meets the attitude by its dates.
        values, width = _core.quantity(dataset, name, seconds, options)
        return shaped(values, seconds.shape if width == 1 else (*seconds.shape, width))

    def off_axis_angles(self, times: Times, target: Place | str) -> Floats:
        """From the boresight to a target, in degrees."""
        return self.quantity("off_axis", times, target=target)

    def sun_angles(self, times: Times) -> Floats:
        """From the boresight to the Sun in degrees, from where the setting seen_from says."""
        return self.quantity("sun_angle", times)

    def moon_angles(self, times: Times) -> Floats:
        """Likewise to the Moon. From a low orbit, parallax changes it by up to 1.2 degrees."""
        return self.quantity("moon_angle", times)
