"""The pointing errors of ECSS-E-ST-60-10C, and the spectrum of the jitter."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from . import _core
from ._arrays import Floats, Numbers, doubles, file_name, single
from ._aspect import Analysis
from ._good_times import GoodTimes
from ._errors import warn
from ._options import duration, target_option
from ._reports import Diagnostic, with_diagnostics
from ._sky import Path, Place
from ._spans import Spans


@dataclass(frozen=True, eq=False)
class ErrorSizes:
    """Without sign, about the body's X, Y and Z and of the boresight. NaN if there is no value."""

    values: int
    axes_arcsec: Floats  #: At the confidence.
    boresight_arcsec: float
    axes_rms_arcsec: Floats
    boresight_rms_arcsec: float


@dataclass(frozen=True, eq=False)
class WindowErrors:
    """The errors for one length of window."""

    window: float  #: In seconds, as rounded to whole steps. So is `separation`.
    separation: float
    mean: ErrorSizes  #: MPE: the error's mean over a window.
    relative: ErrorSizes  #: RPE: the error less that mean.
    drift: ErrorSizes  #: PDE: the difference between the means of two windows.


@dataclass(frozen=True, eq=False)
class JitterSpectrum:
    """As scipy.signal.welch gives it, from the segments that fit between the gaps."""

    segments: int
    frequencies: Floats = field(repr=False)  #: In Hz.
    densities: Floats = field(repr=False)  #: (n, 3), in arcsec^2/Hz.


@dataclass(frozen=True, eq=False)
class Stability:
    """What Track.stability gives."""

    reference: str  #: What the errors are against, in words.
    confidence: float
    step: float
    absolute: ErrorSizes  #: APE: the error itself.
    windows: list[WindowErrors]
    spectrum: JitterSpectrum
    spans: Floats = field(repr=False)  #: The time that was used.
    warnings: list[str] = field(repr=False)
    diagnostics: list[Diagnostic] = field(repr=False)
    _found: _core.Stability = field(repr=False)
    _sources: tuple[_core.Dataset, _core.GoodTimes, _core.Dataset | None] = field(repr=False)

    def write(self, path: Path, *, overwrite: bool = False) -> None:
        """As `attitude stability -o` does, whole or not at all."""
        self._found.write(*self._sources, file_name(path), overwrite)


def _window_errors(facts: dict[str, Any]) -> WindowErrors:
    sizes = {name: ErrorSizes(**facts[name]) for name in ("mean", "relative", "drift")}
    return WindowErrors(facts["window"], facts["separation"], **sizes)


class StabilityAnalysis(Analysis):
    """The method of a Track that measures its stability."""

    def stability(
        self,
        spans: Spans = None,
        *,
        window: Numbers = (),
        separation: Numbers = None,
        confidence: float = 0.95,
        target: Place | str = None,
        commanded: Analysis | None = None,
        step: Numbers = None,
        segment: Numbers = None,
    ) -> Stability:
        """The absolute, mean and relative pointing errors, the drift, and the jitter's spectrum.

        They are against the mean attitude, or a `target`, or a `commanded` Track.

        window: one or several, in seconds; by default those of 1, 10, 100 and 1000 that fit.
        separation: from the start of one window to that of the next, for the drift.
        confidence: the share of the time for which an error is within its figure.
        step: the seconds between the errors that are worked from; by default the samples' step.
        segment: the seconds in a segment of the spectrum.
        """
        wanted = None if commanded is None else commanded._in_icrs
        options = {
            "windows": doubles(window, "the windows", unit="s").ravel().tolist(),
            "separation": duration(separation, "separation"),
            "confidence": single(confidence, "confidence"),
            "target": target_option(target),
            "commanded": wanted,
            "step": duration(step, "step"),
            "segment": duration(segment, "segment"),
        }
        is_own = isinstance(spans, GoodTimes) and spans._dataset is self._in_icrs
        good = spans if is_own else self.good_times(spans)
        needs_orbit = _core.needs_orbit(self._in_icrs, "off_axis", options)
        dataset = self._with_orbit() if needs_orbit else self._in_icrs
        found = _core.Stability(dataset, good._found, options)
        facts = with_diagnostics(found.facts())
        spectrum = facts["spectrum"]
        facts.update(
            absolute=ErrorSizes(**facts["absolute"]),
            windows=[_window_errors(one) for one in facts["windows"]],
            spectrum=JitterSpectrum(
                spectrum["segments"],
                np.array(spectrum["frequencies"]),
                np.array(spectrum["densities"]).reshape(-1, 3),
            ),
        )
        warn(*facts["warnings"])
        return Stability(**facts, _found=found, _sources=(dataset, good._found, wanted))
