"""Write data/spice, the small kernels of an invented mission with SPICE's answers, and spice.txt.

Usage: python3 data/reference/make_spice.py

CSPICE writes every C-kernel and gives every answer, so nothing here rests on our own reader. It
needs spiceypy and NumPy.
"""

import os
from pathlib import Path

import numpy as np
import spice_mission as mission
import spiceypy as spice
from spice_segments import FILES, Writer
from spiceypy.utils.exceptions import SpiceNOFRAMECONNECT

HERE = Path(__file__).resolve().parent
FOLDER = HERE.parent / "spice"
SETS = {"set.tm": list(FILES), "swapped.tm": ["overlap.bc", "chains.bc"]}
# The frames whose edges are those of others.
LINKS = {"GIMBAL": ["BUS", "GIMBAL"], "CAMERA": ["BUS", "GIMBAL"]}
CLOCK_STRINGS = {
    "BUS": ["1/500000003.00000", "1/0500000021.32768", "1/500000047:9", "1/500000060"],
    "PROBE": ["1/11:01:001", "1/11:30:800", "2/200:2:400", "2/200 29 1", "3/0:8:1", "3/0-31-77"],
    "TYPE3_AV": ["1/1002.128", "1/1030.255"],
}


def write_kernels() -> dict[str, list[float]]:
    """Returns the ET of each frame's edges."""
    texts = {
        "demo.tls": mission.leap_seconds(),
        "demo.tsc": mission.clocks(),
        "demo.tf": mission.frames(),
    }
    for name, text in texts.items():
        Path(name).write_text(text)
        spice.furnsh(name)
    writer = Writer()
    for name, write in FILES.items():
        Path(name).unlink(missing_ok=True)
        writer.handle = spice.ckopn(name, name, 0)
        write(writer)
        spice.ckcls(writer.handle)
    for name, c_kernels in SETS.items():
        Path(name).write_text(mission.meta_kernel(c_kernels))
    return {
        name: [spice.sct2e(mission.CK_FRAMES[name][1], tick) for tick in ticks]
        for name, ticks in writer.edges.items()
    }


def answer(name: str, et: float) -> list[str]:
    """As x y z w, body to sky; empty if SPICE has none."""
    try:
        w, x, y, z = spice.m2q(spice.pxform(f"DEMO_{name}", "J2000", et))
    except SpiceNOFRAMECONNECT:
        return []
    return [f"{value:.11f}" for value in (x, y, z, w)]  # Good to 4e-6 arcsec.


def times_for(name: str, edges: list[float], random: np.random.Generator) -> list[float]:
    """Each edge, a time in each stretch between edges and beyond them, and some more."""
    edges = sorted(set(edges))
    if name == "INERTIAL":
        return [start + 1 for start in edges[::2]]
    if name in mission.fixed_frames() and name not in LINKS:
        return [edges[0] + 5]
    ends = [edges[0] - 0.002, *edges, edges[-1] + 0.002]
    between = [a + (b - a) * random.uniform(0.3, 0.7) for a, b in zip(ends, ends[1:])]
    more = random.uniform(edges[0], edges[-1], 0 if name.startswith("TYPE1") else 6)
    # Rounding can put the ET of an interval's end outside the interval. That is no gap to test.
    is_exact = mission.CK_FRAMES.get(name, (0, 0))[1] == mission.PLAIN_CLOCK
    sure = [et for et in edges if answer(name, et) or (is_exact and et < mission.EPOCH + 128)]
    return sorted({*sure, *(round(float(et), 4) for et in [*between, *more])})


def write_answers(path: Path, name: str, times: list[float]) -> None:
    """An empty quaternion means that SPICE has no answer."""
    lines = [
        f'# pxform("DEMO_{name}", "J2000", et) by {spice.tkvrsn("TOOLKIT")},'
        " as x y z w, body to sky.",
        "et,utc,x,y,z,w",
    ]
    for et in times:
        cells = [repr(et), spice.et2utc(et, "ISOC", 6), *(answer(name, et) or [""] * 4)]
        lines.append(",".join(cells))
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text("\n".join(lines) + "\n")


def cases_of(name: str, times: list[float]) -> list[str]:
    """A few of a frame's answers for `attitude validate`, and a gap."""
    operation = f"CK type {name[4]}" if name.startswith("TYPE") else "SPICE frames"
    answered = [et for et in times if answer(name, et)]
    gaps = [et for et in times if et not in answered]
    chosen = answered if name == "INERTIAL" or len(answered) < 4 else answered[1::6][:3]
    return [
        f"{operation}|SPICE|{kind}|DEMO_{name}|{et!r}|{' '.join(answer(name, et)) or 'refused'}"
        for kind, some in (("ordinary", chosen), ("gap", gaps[len(gaps) // 2 :][:1]))
        for et in some
    ]


def write_clock_strings() -> None:
    """Each is on the clock of a frame that has an answer at that time."""
    lines = [f'# scs2e by {spice.tkvrsn("TOOLKIT")}, on the clock of each body.', "body,string,et"]
    for name, strings in CLOCK_STRINGS.items():
        clock = mission.CK_FRAMES[name][1]
        lines += [f"DEMO_{name},{text},{spice.scs2e(clock, text)!r}" for text in strings]
    Path("clock_strings.csv").write_text("\n".join(lines) + "\n")


def main() -> None:
    """The meta-kernels name their files from the working folder."""
    FOLDER.mkdir(exist_ok=True)
    os.chdir(FOLDER)
    edges = write_kernels()
    random = np.random.default_rng(1)
    cases = [
        f"# Written by make_spice.py: pxform to J2000 by {spice.tkvrsn('TOOLKIT')}, on data/spice.",
        "# Each line holds operation|reference|kind|frame|ET|x y z w, or refused in a gap.",
    ]
    for meta_kernel in SETS:
        spice.kclear()
        spice.furnsh(meta_kernel)
        is_whole = meta_kernel == "set.tm"
        for name in [*mission.CK_FRAMES, *mission.fixed_frames()] if is_whole else ["OVERLAP"]:
            links = LINKS.get(name, [name if name in edges else "BUS"])
            times = times_for(name, [et for link in links for et in edges[link]], random)
            write_answers(Path("expected", Path(meta_kernel).stem, f"DEMO_{name}.csv"), name, times)
            cases += cases_of(name, times) if is_whole else []
    write_clock_strings()
    (HERE / "spice.txt").write_text("\n".join(cases) + "\n")


if __name__ == "__main__":
    main()
