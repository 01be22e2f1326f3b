"""Good times, and the dwell map of some."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

import numpy as np

from . import _core
from ._arrays import Bools, Floats, doubles, file_name
from ._aspect_results import SteadyOptions, steady_numbers
from ._clock import Clock, Times, plain_seconds
from ._errors import in_python_words, warn
from ._reports import Diagnostic, with_diagnostics
from ._sky import Direction, Path
from ._spans import Spans, span_ends


@dataclass(frozen=True, eq=False)
class GoodTimes:
    """What Track.good_times leaves. Any call that takes spans takes it.

    `a & b`, `a | b` and `a - b` are good times again, on the clock of `a`; `b` may be any spans.
    Its length is the number of its spans.
    """

    spans: Floats = field(repr=False)  #: (n, 2), in seconds.
    exposure: float
    criteria: list[tuple[str, float]]  #: Each in words, with the seconds that are left after it.
    is_screened: bool  #: Whether a column or a GTI file had a say.
    notice: str | None  #: Unless both Earth occultation and the SAA were excluded, says so.
    warnings: list[str] = field(repr=False)
    _found: _core.GoodTimes = field(repr=False)
    _dataset: _core.Dataset = field(repr=False)
    diagnostics: list[Diagnostic] = field(default_factory=list, repr=False)
    excludes_occultation: bool = False  #: Whether a limit, a rule or a file is known to do so.
    excludes_saa: bool = False
    _seconds: Callable[[Times], Floats] = field(default=plain_seconds, repr=False)

    @classmethod
    def _of(
        cls, found: _core.GoodTimes, dataset: _core.Dataset, seconds: Callable[[Times], Floats]
    ) -> GoodTimes:
        facts = with_diagnostics(found.facts())
        facts["notice"] = facts["notice"] and in_python_words(facts["notice"])
        return cls(**facts, _found=found, _dataset=dataset, _seconds=seconds)

    def _with(self, found: _core.GoodTimes) -> GoodTimes:
        return self._of(found, self._dataset, self._seconds)

    def _on_own_clock(self, other: Spans) -> _core.GoodTimes:
        if not isinstance(other, GoodTimes):
            ends = doubles(self._seconds(span_ends(other)), "the spans", (2,))
            return _core.GoodTimes.of_spans(ends)
        return other._on(self._dataset.facts()["clock"])

    def _on(self, clock: _core.Clock | None) -> _core.GoodTimes:
        own = self._dataset.facts()["clock"]
        if (own is None) != (clock is None):
            warn("only one of the two tracks has an epoch, so both are taken to have the same")
        if own is None or clock is None or Clock(own).same_as(Clock(clock)):
            return self._found
        return self._found.on_clock(own, clock)

    def __and__(self, other: Spans) -> GoodTimes:
        return self._with(self._found & self._on_own_clock(other))

    def __or__(self, other: Spans) -> GoodTimes:
        return self._with(self._found | self._on_own_clock(other))

    def __sub__(self, other: Spans) -> GoodTimes:
        return self._with(self._found - self._on_own_clock(other))

    def __len__(self) -> int:
        return len(self.spans)

    def __iter__(self) -> Iterator[Floats]:
        return iter(self.spans)

    def mask(self, times: Times) -> Bools:
        """True for each time that lies in a span, or at an end of one."""
        seconds = self._seconds(times)
        starts = np.append(self.spans[:, 0], np.nan)
        return starts[np.searchsorted(self.spans[:, 1], seconds)] <= seconds

    def split_by_pointing(self, *, steady: SteadyOptions = SteadyOptions()) -> list[GoodTimes]:
        """The part of these times in each steady pointing that has one, in order."""
        return [self._with(one) for one in self._found.split(self._dataset, steady_numbers(steady))]

    def write_pointings(
        self, path: Path, *, steady: SteadyOptions = SteadyOptions(), overwrite: bool = False
    ) -> int:
        """A table with a row for each of those parts, as FITS or .csv. It returns their number."""
        numbers = steady_numbers(steady)
        return self._found.write_pointings(self._dataset, file_name(path), numbers, overwrite)

    def write(self, path: Path, *, overwrite: bool = False) -> None:
        """As a standard GTI extension, whole or not at all."""
        self._found.write(self._dataset, file_name(path), overwrite)


@dataclass(frozen=True, eq=False)
class DwellMap:
    """The seconds that the boresight spent in each pixel. They sum to the exposure."""

    seconds: Floats = field(repr=False)  #: Rows from south to north, columns from east to west.
    centre: Direction  #: Of the middle pixel, in ICRS.
    pixel_arcsec: float
    exposure: float
    _found: _core.DwellMap = field(repr=False)
    _good: GoodTimes = field(repr=False)

    def write(self, path: Path, *, overwrite: bool = False) -> None:
        """As a FITS image with a WCS, and its good times. It appears whole or not at all."""
        self._found.write(self._good._dataset, self._good._found, file_name(path), overwrite)
