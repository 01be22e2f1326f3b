"""Random telemetry, and what a day's product must hold of it, worked out with NumPy.

All deliveries sample one grid, in whole hours, so that no step is a doubtful gap. A slot is a
place on that grid, counted from the start of 2020-03-01 UTC.
"""

import io
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path

import numpy as np
import samples
from astropy.io import fits

DAYS = [f"2020-03-{day:02}" for day in range(1, 6)]
HOURS = 24 * len(DAYS)
MIDNIGHT = (date(2020, 3, 1) - date(1998, 1, 1)).days * 86400 + 69.184  # TT - UTC
STEP = 120
PER_HOUR = 3600 // STEP
SPIKE_ARCSEC = 900


def time_of(slots):
    return MIDNIGHT + (np.asarray(slots) * STEP + 7.0)


def window_of(day):
    start = MIDNIGHT + 86400 * DAYS.index(day)
    return start, start + 86400


def is_spike(slots):
    """Spikes are the sensor's, so every delivery of their time has them."""
    return slots % (31 * PER_HOUR) == 9 * PER_HOUR + 20


def rotations_at(slots, turn):
    arcsec = turn + SPIKE_ARCSEC * is_spike(slots)
    return samples.attitude(slots * STEP / 600) * samples.euler("z", arcsec / 3600)


@dataclass(eq=False)
class Delivery:
    serial: int
    hours: list
    priority: int
    zero_hours: list  # Each has one row with a quaternion of zeros.
    turn: float  # About the body's Z axis, in arcsec. Overlaps with another turn disagree.
    stray: float | None  # The time of one further row.
    path: Path | None = None  # Within the site; None once the file is gone.
    exclusion: str = ""
    hash: str = ""
    data: bytes = field(init=False, repr=False)

    def __post_init__(self):
        self.slots = (PER_HOUR * np.c_[self.hours] + np.arange(PER_HOUR)).ravel()
        self.is_zero = np.isin(self.slots, [PER_HOUR * hour + 10 for hour in self.zero_hours])
        self.good = self.slots[~self.is_zero]
        times = time_of(self.slots)
        quaternions = rotations_at(self.slots, self.turn).as_quat()
        quaternions[self.is_zero] = 0
        if self.stray is not None:
            times = np.insert(times, 15, self.stray)
            quaternions = np.insert(quaternions, 15, quaternions[15], axis=0)
        columns = {"time": times, "q_att": quaternions}
        table = samples.table(columns, "ASPSOL", TELESCOP="CHANDRA", SERIAL=self.serial)
        stream = io.BytesIO()
        fits.HDUList([fits.PrimaryHDU(), table]).writeto(stream)
        self.data = stream.getvalue()

    @property
    def state(self):
        return self.exclusion or ("present" if self.path else "vanished")


class ExpectedDay:
    def __init__(self, day, deliveries):
        def own(slots):
            return slots[slots // (24 * PER_HOUR) == DAYS.index(day)]

        self.start, self.stop = window_of(day)
        self.rows_read = sum(len(own(d.slots)) for d in deliveries)
        self.zeros = sum(len(own(d.slots[d.is_zero])) for d in deliveries)

        # A higher priority takes the whole hour: its one missing sample is no gap.
        top = np.full(HOURS, -1)
        for d in deliveries:
            top[d.hours] = np.maximum(top[d.hours], d.priority)
        self.offers = [
            (own(d.good[top[d.good // PER_HOUR] == d.priority]), d.turn) for d in deliveries
        ]
        self.slots = np.unique(np.concatenate([np.zeros(0, int)] + [s for s, _ in self.offers]))
        self.spikes = int(is_spike(self.slots).sum())

        pairs = [
            (a, b)
            for a in deliveries
            for b in deliveries
            if a.turn < b.turn and len(np.intersect1d(own(a.good), b.good))
        ]
        self.overlap_arcsec = max((b.turn - a.turn for a, b in pairs), default=0)
        self.may_conflict = any(a.priority == b.priority for a, b in pairs)
        self.is_smooth = len({turn for slots, turn in self.offers if len(slots)}) == 1

        edges = np.flatnonzero(np.diff(np.r_[0, top >= 0, 0])).reshape(-1, 2)
        spans = np.clip(time_of(PER_HOUR * edges - [0, 1]), self.start, self.stop)
        self.gtis = spans[spans[:, 1] > spans[:, 0]]

    def arcsec_from_nearest_offer(self, quaternions):
        nearest = np.full(len(self.slots), np.inf)
        for slots, turn in self.offers:
            if len(slots):
                rows = np.searchsorted(self.slots, slots)
                apart = samples.arcsec_between(quaternions[rows], rotations_at(slots, turn))
                nearest[rows] = np.minimum(nearest[rows], apart)
        return nearest


def seconds_lost(before, after):
    """The time in the spans `before` that is in none of the spans `after`."""
    shared = sum(max(0, min(b, d) - max(a, c)) for a, b in before for c, d in after)
    return sum(b - a for a, b in before) - shared
