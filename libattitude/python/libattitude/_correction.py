"""Small corrections of an attitude that change with time."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, TypeVar

import numpy as np

from . import _compose, _core
from ._arrays import Floats, Numbers, doubles, file_name, single
from ._aspect import Analysis
from ._clock import Times
from ._errors import UsageError
from ._options import duration, names, table_settings
from ._rows import run
from ._sky import Path, Place, icrs_angles, one_place

OffsetAxes = Literal["body", "sky"]
_Track = TypeVar("_Track", bound="Correcting")


@dataclass(frozen=True, eq=False)
class SourceFit:
    """How well a source could be followed."""

    events_near: int  #: Within the radius, and with an attitude.
    source_events: float  #: Of those, how many the background does not explain.
    error_arcsec: float  #: Of a typical offset along one axis.
    half_light_before_arcsec: float  #: The radius that holds half of the source's events.
    half_light_after_arcsec: float


@dataclass(frozen=True, eq=False)
class Correction:
    """What is added to an attitude to make it right. Track.corrected applies it."""

    times: Floats = field(repr=False)
    arcsec: Floats = field(repr=False)  #: (n, 3).
    #: Turns about the body's X, Y and Z; or the boresight's east, north and position angle.
    axes: OffsetAxes
    source: SourceFit | None
    _found: _core.Correction = field(repr=False)
    _dataset: _core.Dataset = field(repr=False)

    def write(self, path: Path, *, overwrite: bool = False) -> None:
        """As CSV that Track.read_offsets takes."""
        self._found.write(self._dataset, file_name(path), overwrite)


class Correcting(Analysis):
    """The methods of a Track that find and apply corrections."""

    def _correction(self, found: _core.Correction) -> Correction:
        facts = found.facts()
        facts["source"] = facts["source"] and SourceFit(**facts["source"])
        facts["times"].flags.writeable = facts["arcsec"].flags.writeable = False
        return Correction(**facts, _found=found, _dataset=self._in_icrs)

    def offsets(self, times: Times, arcsec: Numbers, *, axes: OffsetAxes) -> Correction:
        """A correction from arrays: a row of three offsets for each time, in order."""
        seconds = np.atleast_1d(self._seconds(times))
        values = doubles(arcsec, "the offsets", (3,), "arcsec")
        return self._correction(_core.Correction(seconds, values, axes))

    def read_offsets(
        self,
        table: Path,
        *,
        columns: Sequence[str] = (),
        axes: OffsetAxes | None = None,
        unit: str | None = None,
        set: Mapping[str, Any] | None = None,
    ) -> Correction:
        """A correction from a FITS or text table, as `attitude correct --offsets` reads it.

        `set` states its clock, as in {"offsets.time_scale": "TT"}.
        """
        options = dict(columns=names(columns), axes=axes, unit=unit, set=table_settings(set))
        return self._correction(_core.read_offsets(self._in_icrs, file_name(table), options))

    def follow_source(
        self,
        events: Path | tuple[Times, Place],
        target: Place,
        *,
        radius: Numbers = 180.0,
        step: Numbers = None,
        sky_columns: Sequence[str] = (),
        polar_columns: Sequence[str] = (),
        focal_plane_columns: Sequence[str] = (),
        focal_length: float | None = None,
        set: Mapping[str, Any] | None = None,
    ) -> Correction:
        """The correction that keeps a bright source's centroid at its known place, `target`.

        events: a file; or their times and their places, as this attitude gave those.
        radius: in arcsec. Only the events this near to the target count.
        step: the seconds between offsets. By default they lie as close as the events allow.
        The other options are for a file, as in write_events.
        """
        of_file = {
            "sky_columns": names(sky_columns) or None,
            "polar_columns": names(polar_columns),
            "focal_plane_columns": names(focal_plane_columns),
            "focal_length": focal_length,
            "set": table_settings(set),
        }
        options = of_file | {
            "target": one_place(target),
            "radius": single(radius, "the radius", "arcsec"),
            "step": duration(step, "step"),
        }
        if isinstance(events, (str, bytes, os.PathLike)):
            found = _core.follow_source_in_file(self._in_icrs, file_name(events), options)
            return self._correction(found)
        if given := [name for name, value in of_file.items() if value]:
            raise UsageError(f"{given[0]} is for a file of events; leave it out")
        times, places = events
        vectors = run("direction.as_vector", (3,), *icrs_angles(places))
        return self._correction(
            _core.follow_source(self._in_icrs, self._seconds(times), vectors, options)
        )

    def corrected(self: _Track, correction: Correction, *, on_top: bool = False) -> _Track:
        """The attitude with the correction applied and recorded. None is ever applied twice.

        A track that has been corrected before is refused, unless `on_top` says that this
        correction is for what the earlier ones left.
        """
        track: Any = self
        found = _core.correct(self._in_icrs, correction._found, on_top)
        made: Any = _compose._like(track, self._warned_of(found))
        return made
