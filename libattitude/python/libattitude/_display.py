"""A track for the eye: a plot, and a summary for notebooks."""

from __future__ import annotations

import html
from typing import TYPE_CHECKING, Any

import numpy as np

from ._arrays import Floats, optional
from ._clock import Clock
from ._errors import UsageError

if TYPE_CHECKING:
    from ._track import Track

_MOST_SAMPLES = 200_000
_NAMES = {"icrs": ("RA", "Dec"), "galactic": ("l", "b"), "ecliptic": ("longitude", "latitude")}


def _plotted_times(track: Track) -> Floats:
    """The samples, the ends of the spans, and a time in each gap, at which the line breaks."""
    samples, spans = track.times, track.spans
    if len(samples) > _MOST_SAMPLES:
        # Flagged samples are those that a reader looks for, so they outlast the thinning.
        flagged = samples[track.flags(samples) != 0]
        parts = (each[:: len(each) // _MOST_SAMPLES + 1] for each in (samples, flagged))
        samples = np.concatenate(list(parts))
    return np.unique(np.concatenate([samples, spans.ravel(), (spans[1:, 0] + spans[:-1, 1]) / 2]))


def _date(track: Track, time: float) -> str | None:
    """A label needs no warning about dates, which track.clock would give."""
    clock = track._facts["clock"]
    try:
        date = None if clock is None else Clock(clock).to_utc(time)
    except UsageError:
        return None
    return f"{str(date)[:19]} UTC" if date else None


def plot(track: Track, axes: Any) -> Any:
    pyplot = optional("matplotlib.pyplot")
    times = _plotted_times(track)
    if track.has_pointings:
        found = track.pointing(times)
        labels = [f"{name} (deg)" for name in (*_NAMES[track.coordinates], "roll")]
        curves = [found.ra, found.dec, found.roll]
    else:
        labels, curves = list("xyzw"), list(track.quaternions(times).T)
    if axes is None:
        axes = pyplot.subplots(len(curves), sharex=True, layout="constrained")[1]
    axes = list(getattr(axes, "axes", axes))
    # A second track is drawn from the same origin as the first.
    origin = vars(axes[0]).setdefault("_attitude_origin", times[0])
    is_flagged = track.flags(times) != 0
    for panel, label, values in zip(axes, labels, curves, strict=True):
        wraps = np.flatnonzero(np.abs(np.diff(values)) > 180) + 1
        panel.plot(np.insert(times - origin, wraps, np.nan), np.insert(values, wraps, np.nan))
        panel.plot(times[is_flagged] - origin, values[is_flagged], "r.", markersize=3)
        panel.set_ylabel(label)
        panel.ticklabel_format(axis="y", useOffset=False)
    axes[-1].set_xlabel(f"seconds from {_date(track, origin) or f'{origin:.3f} s'}")
    return axes[0].figure


def summary_html(track: Track) -> str:
    spans, cleaning = track.spans, track.cleaning
    ends = (_date(track, time) or f"{time:.3f} s" for time in (spans[0, 0], spans[-1, 1]))
    rows = [
        *(("Input", one.path) for one in track.inputs[:5] if one.path),
        ("Profile", track.profile),
        ("Time", " to ".join(ends)),
        ("Coverage", f"{np.diff(spans).sum():.1f} s in {len(spans)} span{'s' * (len(spans) != 1)}"),
        ("Samples", f"{cleaning.rows_kept} of {cleaning.rows_read} kept"),
        ("Interpolation", track.method),
        ("Angles", f"{track.instrument}, {track.coordinates}" if track.has_pointings else "none"),
        ("Frame", track.frame),
        ("Convention", "confirmed by the file" if track.convention_checked else "not checked"),
        *(("Warning", f"{one.message} [{one.code}]") for one in track.diagnostics),
    ]
    cell = 'style="text-align: left"'
    lines = (f"<tr><th {cell}>{k}</th><td {cell}>{html.escape(v)}</td></tr>" for k, v in rows)
    return f"<table><caption {cell}>Track</caption>{''.join(lines)}</table>"
