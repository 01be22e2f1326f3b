"""Sets of times, as arrays (n, 2) of starts and stops in seconds."""

from typing import Any

import numpy as np

from . import _core
from ._arrays import Floats, doubles

#: Pairs of start and stop, one such pair, GoodTimes, or a table with the columns START and STOP.
Spans = Any


def span_ends(spans: Spans) -> Any:
    """The starts and stops as they were given, which may be dates, with 2 as the last axis."""
    spans = getattr(spans, "spans", spans)
    names = getattr(getattr(spans, "dtype", None), "names", None) or ()
    columns = {name.upper(): name for name in names}
    if "START" in columns and "STOP" in columns:
        ends = (doubles(spans[columns[key]], key, unit="s") for key in ("START", "STOP"))
        return np.stack(list(ends), axis=-1)
    return np.empty((0, 2)) if isinstance(spans, list) and not spans else spans


def _seconds(spans: Spans) -> Floats:
    return doubles(span_ends(spans), "the spans", (2,), "s")


def unite(a: Spans, b: Spans) -> Floats:
    """The times in either, in order and apart."""
    return _core.unite(_seconds(a), _seconds(b))


def intersect(a: Spans, b: Spans) -> Floats:
    """The times in both. Spans that only touch leave one of no length."""
    return _core.intersect(_seconds(a), _seconds(b))


def subtract(a: Spans, b: Spans) -> Floats:
    """The times in `a` that are not in `b`."""
    return _core.subtract(_seconds(a), _seconds(b))
