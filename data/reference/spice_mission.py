"""The text kernels of an invented mission, DEMO, for make_spice.py."""

import numpy as np
import spiceypy as spice

EPOCH = 600_000_000.0  # The ET at which its attitude starts.
PLAIN_CLOCK, BUS_CLOCK, GIMBAL_CLOCK = -900, -901, -902

# The frames that C-kernels orient, with their IDs and clocks.
CK_NAMES = [
    *(f"TYPE{kind}{rates}" for kind in (1, 3) for rates in ("", "_AV")),
    "TYPE2",
    "TYPE2_MANY",
    "TYPE3_MANY",
    *(f"TYPE{kind}_{subtype}" for kind in (5, 6) for subtype in range(4)),
    "TYPE5_MANY",
    "TYPE6_MANY",
    "TYPE6_MIXED",
    "OVERLAP",
    "INERTIAL",
    "ON_EULER",
]
CK_FRAMES = {name: (-900_001 - k, PLAIN_CLOCK) for k, name in enumerate(CK_NAMES)}
CK_FRAMES["BUS"] = (-901_000, BUS_CLOCK)
CK_FRAMES["GIMBAL"] = (-901_100, GIMBAL_CLOCK)  # Its ID alone would give it the bus's clock.
CK_FRAMES["PROBE"] = (-902_000, GIMBAL_CLOCK)

UNITS = "DEGREES RADIANS ARCMINUTES ARCSECONDS HOURANGLE MINUTEANGLE SECONDANGLE".split()


def kernel(kind: str, title: str, values: dict[str, object]) -> str:
    """A text kernel. Text is quoted unless it is a date, and a list takes a line for each row."""

    def word(value: object) -> str:
        return f"'{value}'" if isinstance(value, str) and value[0] != "@" else str(value)

    lines = [f"KPL/{kind}", "", f"{title}, written by make_spice.py.", "", "\\begindata"]
    for name, value in values.items():
        if isinstance(value, list):
            rows = value if isinstance(value[0], list) else [value]
            lines.append(f"{name} = ( " + "\n  ".join(" ".join(map(word, r)) for r in rows) + " )")
        else:
            lines.append(f"{name} = {word(value)}")
    return "\n".join([*lines, "\\begintext", ""])


def leap_seconds() -> str:
    """The constants of SPICE's TDB and the dates of the leap seconds are from memory."""
    january = [*range(1972, 1981), 1988, 1990, 1991, 1996, 1999, 2006, 2009, 2017]
    july = [1972, 1981, 1982, 1983, 1985, 1992, 1993, 1994, 1997, 2012, 2015]
    dates = sorted([f"@{year}-JAN-1" for year in january] + [f"@{year}-JUL-1" for year in july])
    values: dict[str, object] = {
        "DELTET/DELTA_T_A": 32.184,
        "DELTET/K": 1.657e-3,
        "DELTET/EB": 1.671e-2,
        "DELTET/M": [6.239996, 1.99096871e-7],
        "DELTET/DELTA_AT": [[10 + k, date] for k, date in enumerate(dates)],
    }
    return kernel("LSK", "Leap seconds", values)


def clocks() -> str:
    """Each row of coefficients is ticks, seconds, and the seconds in a count of the first field."""
    values: dict[str, object] = {"SCLK_KERNEL_ID": "@2019-01-01"}

    def add(clock, system, moduli, offsets, partitions, first_tick, rates):
        per_count = int(np.prod(moduli[1:]))
        rows, seconds = [[0, EPOCH - first_tick / per_count * rates[0][1], rates[0][1]]], EPOCH
        for (before, old), (counts, rate) in zip(rates, rates[1:]):
            seconds += (counts - before) * old
            rows.append([first_tick + counts * per_count, seconds, rate])
        values[f"SCLK_DATA_TYPE_{-clock}"] = 1
        if system:
            values[f"SCLK01_TIME_SYSTEM_{-clock}"] = system
        values[f"SCLK01_N_FIELDS_{-clock}"] = len(moduli)
        values[f"SCLK01_MODULI_{-clock}"] = moduli
        values[f"SCLK01_OFFSETS_{-clock}"] = offsets
        values[f"SCLK01_OUTPUT_DELIM_{-clock}"] = len(moduli) - 1
        values[f"SCLK_PARTITION_START_{-clock}"] = [start for start, _ in partitions]
        values[f"SCLK_PARTITION_END_{-clock}"] = [end for _, end in partitions]
        values[f"SCLK01_COEFFICIENTS_{-clock}"] = rows

    # It names no time system, and so is on TDB. For its first 128 s, ticks and ET convert exactly,
    # which lets SPICE answer at the very time of a record.
    add(
        PLAIN_CLOCK,
        None,
        [2**32, 256],
        [0, 0],
        [(0, 2**40 - 1)],
        256_000,
        [(0, 1), (128, 1.0002)],
    )
    rates = [(0, 1.0000003), (20, 0.9999), (45, 1.00004)]
    add(BUS_CLOCK, 2, [2**32, 65536], [0, 0], [(0, 2**48 - 1)], 65536 * 500_000_000, rates)
    # A count is about a minute. The second partition starts half a count after the epoch.
    partitions = [(48_000, 528_000 + 24_000), (9_600_000, 9_624_000), (4_800, 4_000_000_000)]
    rates = [(0, 60.001), (1, 59.99)]
    add(GIMBAL_CLOCK, 1, [100_000, 60, 800], [0, 1, 1], partitions, 480_000, rates)
    return kernel("SCLK", "The three clocks of DEMO", values)


def fixed_frames() -> dict[str, dict[str, object]]:
    """The TKFRAME keywords of each fixed frame."""
    matrix = spice.eul2m(0.3, -1.1, 2.0, 3, 2, 1)
    frames: dict[str, dict[str, object]] = {
        # With five decimals it is no rotation, and SPICE's way of repairing it shows.
        "MOUNT": {"RELATIVE": "DEMO_BUS", "SPEC": "MATRIX", "MATRIX": matrix.round(5).tolist()},
        "CAMERA": {"RELATIVE": "DEMO_GIMBAL", "SPEC": "QUATERNION", "Q": [0.5, 0.1, -0.7, 0.5]},
    }
    # Each is fixed to the one before it, so the last answer holds all the units.
    parent = "DEMO_BUS"
    for k, unit in enumerate([*UNITS, None]):
        angles = [spice.convrt(a + k, "DEGREES", unit or "RADIANS") for a in (20, -50, 110)]
        axes = [[3, 2, 1], [3, 1, 3], [1, 2, 3], [2, 3, 2]][k % 4]
        frame = {"RELATIVE": parent, "SPEC": "ANGLES", "ANGLES": np.round(angles, 4).tolist()}
        frames[unit or "NO_UNIT"] = {**frame, "AXES": axes, **({"UNITS": unit} if unit else {})}
        parent = f"DEMO_{unit}"
    return frames


def frames() -> str:
    """Every frame's name starts with DEMO_."""
    values: dict[str, object] = {}

    def define(name: str, code: int, kind: int) -> None:
        values[f"FRAME_DEMO_{name}"] = code
        facts = {"NAME": f"DEMO_{name}", "CLASS": kind, "CLASS_ID": code, "CENTER": -900}
        values.update({f"FRAME_{code}_{key}": value for key, value in facts.items()})

    for name, (code, clock) in CK_FRAMES.items():
        define(name, code, 3)
        if clock != int(code / 1000):  # Otherwise SPICE finds the clock from the ID.
            values[f"CK_{code}_SCLK"] = clock
    for k, (name, keywords) in enumerate(fixed_frames().items()):
        code = -901_200 - k
        define(name, code, 4)
        label = f"DEMO_{name}" if name == "CAMERA" else code  # SPICE takes either.
        values.update({f"TKFRAME_{label}_{key}": value for key, value in keywords.items()})
    define("EULER", -900_500, 5)
    euler = {
        "RELATIVE": "ECLIPJ2000",
        "DEF_STYLE": "PARAMETERIZED",
        "FAMILY": "EULER",
        "EPOCH": "@2019-JAN-05/22:00:00",
        "AXES": [3, 1, 3],
        "UNITS": "DEGREES",
        "ANGLE_1_COEFFS": [-47.5, 0.002],
        "ANGLE_2_COEFFS": [37.1],
        "ANGLE_3_COEFFS": [10.0, 0.05, 1e-6],
    }
    values.update({f"FRAME_-900500_{key}": value for key, value in euler.items()})
    return kernel("FK", "The frames of DEMO", values)


def meta_kernel(c_kernels: list[str]) -> str:
    """It loads the text kernels, and then these."""
    names = [[name] for name in ["demo.tls", "demo.tsc", "demo.tf", *c_kernels]]
    return kernel("MK", "The kernels of DEMO", {"KERNELS_TO_LOAD": names})
