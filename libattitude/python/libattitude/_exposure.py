"""How long a target lay at each off-axis angle, and each place on the sky in the field of view."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

from . import _core
from ._arrays import Degrees, Floats, doubles, file_name, single
from ._aspect import Analysis
from ._good_times import GoodTimes
from ._errors import UsageError, warn
from ._options import file_names, table_settings, target_option
from ._reports import Diagnostic, with_diagnostics
from ._sky import Coordinates, Path, Place
from ._spans import Spans


@dataclass(frozen=True, eq=False)
class OffAxisExposure:
    """A target's seconds in bins. With the three numbers after them they make the whole."""

    edges: Floats = field(repr=False)  #: In degrees; one more than the bins.
    seconds: Floats = field(repr=False)
    outside_bins: float
    beyond_zenith_cut: float
    without_orbit: float  #: The cut or the target needs an orbit, which has no answer.


@dataclass(frozen=True, eq=False)
class ExposureMap:
    """The seconds for which the centre of each HEALPix pixel lay in the field of view."""

    seconds: Floats = field(repr=False)
    nside: int
    order: Literal["ring", "nested"]  #: As astropy-healpix spells it.
    coordinates: Coordinates
    fov: float  #: Its radius, in degrees.
    without_orbit: float  #: Left out, because the cut needs an orbit that has no answer.


@dataclass(frozen=True, eq=False)
class InstrumentExposure:
    """What was asked for, of one instrument."""

    name: str
    off_axis: OffAxisExposure | None
    map: ExposureMap | None


@dataclass(frozen=True, eq=False)
class Exposure:
    """What Track.exposure gives. Its seconds are read-only arrays."""

    seconds: float  #: The livetime in the good times, or without a column their length.
    held_seconds: float  #: The part of that for which the attitude of a last row was held.
    without_livetime: float  #: The good time for which the column has no value.
    spans: Floats = field(repr=False)  #: The good times, with those that were held.
    instruments: list[InstrumentExposure]  #: The track's, and then its further instruments.
    warnings: list[str] = field(repr=False)
    diagnostics: list[Diagnostic] = field(repr=False)
    _found: _core.Exposure = field(repr=False)
    _dataset: _core.Dataset = field(repr=False)

    def _only(self) -> InstrumentExposure:
        if len(self.instruments) > 1:
            names = ", ".join(one.name for one in self.instruments)
            raise UsageError(f"each of {names} has its own; take one of .instruments")
        return self.instruments[0]

    @property
    def off_axis(self) -> OffAxisExposure | None:
        """That of the only instrument. None without a target."""
        return self._only().off_axis

    @property
    def map(self) -> ExposureMap | None:
        """That of the only instrument. None without a field of view."""
        return self._only().map

    def write(self, path: Path, *, overwrite: bool = False) -> None:
        """As `attitude exposure` does, whole or not at all."""
        self._found.write(self._dataset, file_name(path), overwrite)


def _degrees(value: Degrees | None, name: str) -> float | None:
    return None if value is None else single(value, name, "deg")


def _instrument_exposure(facts: dict[str, Any]) -> InstrumentExposure:
    off_axis, sky = facts["off_axis"], facts["map"]
    return InstrumentExposure(
        facts["name"], off_axis and OffAxisExposure(**off_axis), sky and ExposureMap(**sky)
    )


class ExposureAnalysis(Analysis):
    """The method of a Track that sums exposure."""

    def exposure(
        self,
        spans: Spans = None,
        *,
        target: Place = None,
        bins: Degrees | None = None,
        bin_width: Degrees | None = None,
        fov: Degrees | None = None,
        nside: int | None = None,
        nested: bool = False,
        coordinates: Coordinates | None = None,
        zenith_cut: Degrees | None = None,
        livetime: str | None = None,
        housekeeping: Path | Iterable[Path] = (),
        set: Mapping[str, Any] | None = None,
    ) -> Exposure:
        """The seconds of a target against its off-axis angle, a map of the sky, or both.

        spans: the good times, such as good_times gives. Angles are in degrees.
        target: a place, "sun", "moon" or "nadir".
        bins, bin_width: the edges of the bins, or their width; by default 1 degree, up to 180.
        fov: the radius of the field of view, which asks for a HEALPix map.
        nside, nested, coordinates: of the map; by default 64, RING and the track's coordinates.
        zenith_cut: count the target or a pixel only while it is this near to the zenith.
        livetime: a column of seconds in the `housekeeping` files or in the inputs.
        set: the clocks of those files, as in {"housekeeping.time_scale": "TT"}.
        """
        if bins is not None and bin_width is not None:
            raise UsageError("give either bins or bin_width")
        if target is None and (bins is not None or bin_width is not None):
            raise UsageError("bins and bin_width are for a target; give one")
        if fov is None and (nside is not None or nested or coordinates is not None):
            raise UsageError("nside, nested and coordinates are for a map; give fov")
        edges = None if bins is None else doubles(bins, "the bins", unit="deg")
        if edges is not None and edges.ndim != 1:
            raise UsageError("bins are a list of edges in degrees; for even bins, give bin_width")
        options = {
            "target": target_option(target),
            "bins": None if edges is None else edges.tolist(),
            "bin_width": _degrees(bin_width, "bin_width"),
            "fov": _degrees(fov, "fov"),
            "nside": nside,
            "nested": nested,
            "coordinates": coordinates or self._facts["coordinates"],
            "zenith_cut": _degrees(zenith_cut, "zenith_cut"),
            "livetime": livetime,
            "housekeeping": file_names(housekeeping),
            "set": table_settings(set),
        }
        is_own = isinstance(spans, GoodTimes) and spans._dataset is self._in_icrs
        good = spans if is_own else self.good_times(spans)
        found = _core.Exposure(self._in_icrs, good._found, options)
        facts = with_diagnostics(found.facts())
        facts["instruments"] = [_instrument_exposure(one) for one in facts["instruments"]]
        warn(*facts["warnings"])
        return Exposure(**facts, _found=found, _dataset=self._in_icrs)
