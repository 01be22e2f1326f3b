"""The C-kernels of the invented mission, written by CSPICE for make_spice.py.

Times are seconds after the mission's epoch. Each record is a little off the smooth motion, so that
an answer shows which records it was made from.
"""

import ctypes

import numpy as np
import spiceypy as spice
from spice_mission import CK_FRAMES, EPOCH
from spiceypy.utils.libspicehelper import libspice

INERTIAL_FRAMES = range(1, 22)  # The IDs of all that are built into SPICE.
DEGREES = [7, 5, 3, 3]  # Of each subtype's polynomials.


class Writer:
    """Writes segments, and notes for each frame the ticks at which its answers change abruptly."""

    def __init__(self) -> None:
        self.random = np.random.default_rng(18)
        self.edges: dict[str, list[float]] = {name: [] for name in CK_FRAMES}
        self.handle = 0

    def ticks(self, name, times):
        """On the frame's clock."""
        return np.array([spice.sce2c(CK_FRAMES[name][1], EPOCH + time) for time in times])

    def mark(self, name, times):
        """Note edges. Of very many, those at the ends and around the hundredth are enough."""
        chosen = times if len(times) < 30 else [*times[:2], *times[98:102], times[-1]]
        self.edges[name] += list(self.ticks(name, chosen))

    def records(self, times):
        """SPICE's quaternions, their derivatives, and the angular velocities of a swaying body."""
        phase = self.random.uniform(0, 3)

        def at(time):
            angles = phase + 0.004 * time, 0.7 + 0.01 * np.sin(time / 9 + phase), 0.002 * time
            return spice.m2q(spice.eul2m(*angles, 3, 1, 3))

        q = np.array([at(time) for time in times])
        for k in range(1, len(q)):
            q[k] *= np.sign(q[k] @ q[k - 1])
        near = [
            [p * np.sign(p @ a) for p in (at(t - 1e-3), at(t + 1e-3))] for t, a in zip(times, q)
        ]
        dq = np.array([(after - before) / 2e-3 for before, after in near])
        q += self.random.normal(0, 2e-6, q.shape)
        return q, dq, np.array([spice.qdq2av(a, b) for a, b in zip(q, dq)])

    def with_any_signs(self, q):
        """Types that allow it have quaternions of either sign."""
        return q * self.random.choice([-1, 1], (len(q), 1))

    def packets(self, subtype, times):
        """Subtypes 0 and 2 are for Hermite's interpolation, and 1 and 3 for Lagrange's."""
        q, dq, av = self.records(times)
        q = self.with_any_signs(q) if subtype % 2 else q
        return np.hstack([[q, dq], [q], [q, dq, av, 0 * av], [q, av]][subtype])

    def type1(self, name, times, with_rates):
        """Attitudes at single times."""
        q, _, av = self.records(times)
        ticks = self.ticks(name, times)
        head = self.handle, ticks[0], ticks[-1], CK_FRAMES[name][0], "J2000"
        spice.ckw01(*head, with_rates, name, len(q), ticks, q, av)
        self.mark(name, times)

    def type2(self, name, starts, stops, spin=1.0):
        """Steady spins. The seconds in a tick differ between records, and from the clock's."""
        q, _, av = self.records(starts)
        first, last = self.ticks(name, starts), self.ticks(name, stops)
        rates = self.random.uniform(0.99, 1.01, len(q)) / 256
        head = self.handle, first[0], last[-1], CK_FRAMES[name][0], "J2000", name
        spice.ckw02(*head, len(q), first, last, q, spin * av, rates)
        self.mark(name, starts)
        self.mark(name, stops)

    def intervals(self, name, times, firsts, span):
        """The segment's first and last ticks, and those of its records and its intervals."""
        ticks = self.ticks(name, times)
        self.mark(name, [times[k] for k in firsts])
        self.mark(name, [times[k - 1] for k in [*firsts[1:], 0]])
        self.mark(name, span or [])
        return *self.ticks(name, span or [times[0], times[-1]]), ticks, ticks[list(firsts)]

    def type3(self, name, times, firsts=(0,), with_rates=False, base="J2000", span=None):
        """Slerp, in intervals that start at the records `firsts`. `span` is the segment's."""
        q, _, av = self.records(times)
        first, last, ticks, starts = self.intervals(name, times, firsts, span)
        head = self.handle, first, last, CK_FRAMES[name][0], base, with_rates, name
        spice.ckw03(*head, len(q), ticks, self.with_any_signs(q), av, len(starts), starts)

    def type5(self, name, subtype, times, firsts, span=None):
        """Polynomials in a sliding window."""
        first, last, ticks, starts = self.intervals(name, times, firsts, span)
        head = self.handle, subtype, DEGREES[subtype], first, last, CK_FRAMES[name][0], "J2000"
        packets = self.packets(subtype, times)
        spice.ckw05(*head, subtype > 1, name, ticks, packets, 1 / 256, len(starts), starts)

    def type6(self, name, minis, bounds, select_last):
        """Mini-segments, each a subtype and its times. spiceypy lacks CKW06, so ctypes calls it."""

        def integers(*values):
            return (ctypes.c_int * len(values))(*values)

        def reals(*values):
            return (ctypes.c_double * len(values))(*values)

        edges = self.ticks(name, bounds)
        subtypes = [subtype for subtype, _ in minis]
        libspice.ckw06_(
            integers(self.handle),
            integers(CK_FRAMES[name][0]),
            b"J2000",
            integers(True),
            reals(edges[0]),
            reals(edges[-1]),
            name.encode(),
            integers(len(minis)),
            integers(*(len(times) for _, times in minis)),
            integers(*subtypes),
            integers(*(DEGREES[subtype] for subtype in subtypes)),
            reals(*np.concatenate([self.packets(*mini).ravel() for mini in minis])),
            reals(*[1 / 256] * len(minis)),
            reals(*np.concatenate([self.ticks(name, times) for _, times in minis])),
            reals(*edges),
            integers(select_last),
            len("J2000"),
            len(name),
        )
        spice.check_for_spice_error(None)
        self.mark(name, bounds)
        self.mark(name, [t[-1] for (_, t), stop in zip(minis, bounds[1:]) if t[-1] < stop])


def write_types(out: Writer) -> None:
    """Each type and subtype, on a frame of its own."""
    uneven = [0, 2, 5, 6.5, 9, 12, 14, 17, 20, 22, 25, 30, 32]
    out.type1("TYPE1", np.arange(102.0), False)
    out.type1("TYPE1_AV", [0, 2, 5], True)
    # Records that touch, a gap, and then a record of several turns.
    out.type2("TYPE2", [0, 10, 30], [10, 20, 430], spin=10)
    out.type3("TYPE3", uneven, [0, 5, 6, 11])
    out.type3("TYPE3_AV", [0, 1, 2, 3, 60, 61, 62, 64], [0, 6], True, span=[-1, 66])
    for subtype in range(4):
        # The intervals have 8, 3 and 2 records, so most windows are cut short.
        out.type5(f"TYPE5_{subtype}", subtype, uneven, [0, 8, 11])
        # Records beyond a mini-segment's bounds, a gap at the end of one, and a very short one.
        minis = [(subtype, times) for times in ([-2, 0, 3, 5, 8, 10, 13], [10, 12, 15], [20, 24])]
        out.type6(f"TYPE6_{subtype}", minis, [0, 10, 20, 24], select_last=subtype in (0, 3))
    minis = [(subtype, 6 * subtype + np.array([0, 2, 6])) for subtype in range(4)]
    out.type6("TYPE6_MIXED", minis, [0, 6, 12, 18, 24], select_last=True)


def write_directories(out: Writer) -> None:
    """More than 100 records, intervals or mini-segments, which are followed by a directory."""
    many = np.arange(104.0)
    out.type2("TYPE2_MANY", many[:101], many[:101] + 0.75)
    out.type3("TYPE3_MANY", 1.5 * many, range(102))
    out.type5("TYPE5_MANY", 1, 1.5 * many, [0, 97], span=[1, 154])
    minis = [(1, many[:102] / 2), *((1, [k, k + 0.75]) for k in range(51, 151))]
    out.type6("TYPE6_MANY", minis, [0, *range(51, 151), 150.75], select_last=False)


def write_chains(out: Writer) -> None:
    """Frames whose way to the sky goes through others, and the earlier of two overlapping files."""
    out.type3("BUS", [0, 7, 15, 26, 33, 41, 50, 62, 70], [0, 4], True)
    out.type3("GIMBAL", [3, 11, 24, 36, 44, 52, 58, 75], [0, 5], base="DEMO_MOUNT")
    out.type3("PROBE", [0, 40, 90])
    out.type3("ON_EULER", [0, 30, 60], base="DEMO_EULER")
    for code in INERTIAL_FRAMES:
        out.type3("INERTIAL", [4 * code, 4 * code + 3], base=spice.frmnam(code))
    out.type3("OVERLAP", [0, 10, 20, 30, 40, 50], [0, 4])
    # This later segment wins, but the earlier one shows through its gap.
    out.type3("OVERLAP", [5, 8, 12, 15], [0, 2], base="ECLIPJ2000")


def write_overlap(out: Writer) -> None:
    """The later of the two files. It partly fills a gap of the other."""
    out.type2("OVERLAP", [13, 45], [34, 55])


FILES = {
    "types.bc": write_types,
    "directories.bc": write_directories,
    "chains.bc": write_chains,
    "overlap.bc": write_overlap,
}
