"""Puts questions to NAIF's CSPICE, through the spiceypy of another Python.

That Python is the one that ATTITUDE_SPICE_PYTHON names, or else build/spice/bin/python, which
`./dev spice` installs. It runs this file, which therefore imports nothing else of the tests.
"""

import json
import os
import subprocess
import sys
from pathlib import Path

import numpy as np

USUAL_PYTHON = Path(__file__).resolve().parents[2] / "build/spice/bin/python"


def ask(question, *kernels, folder=None, **arguments):
    """What the function below of that name returns, once SPICE has loaded the kernels."""
    import pytest

    python = os.environ.get("ATTITUDE_SPICE_PYTHON", USUAL_PYTHON)
    if python == USUAL_PYTHON and not USUAL_PYTHON.exists():
        pytest.skip("spiceypy is not installed: run ./dev spice, or set ATTITUDE_SPICE_PYTHON")
    request = json.dumps([question, kernels, arguments], default=lambda array: array.tolist())
    result = subprocess.run(
        [python, "-I", __file__], input=request, capture_output=True, text=True, cwd=folder
    )
    assert result.returncode == 0, result.stderr
    return json.loads(result.stdout)


def attitudes(spice, body, tt, base="J2000"):
    """Base from body at seconds of TT since J2000, and the rate in the base; NaN for none."""
    matrices, rates = np.full((len(tt), 3, 3), np.nan), np.full((len(tt), 3), np.nan)
    for k, time in enumerate(tt):
        et = spice.unitim(time, "TDT", "ET")
        try:
            matrices[k] = spice.pxform(body, base, et)
            rates[k] = spice.xf2rav(spice.invstm(spice.sxform(body, base, et)))[1]
        except spice.utils.exceptions.SpiceNOFRAMECONNECT:
            pass
    return matrices.tolist(), rates.tolist()


def contents(spice, ck):
    """The intervals in seconds of TT since J2000, the segments' summaries, and the comments."""
    [instrument] = spice.ckobj(ck)
    cover = spice.ckcov(ck, instrument, False, "INTERVAL", 0.0, "TDB", spice.cell_double(20000))
    handle = spice.dafopr(ck)
    spice.dafbfs(handle)
    segments = []
    while spice.daffna():
        numbers = spice.dafus(spice.dafgs(), 2, 6)[1].tolist()
        segment = dict(zip(["id", "frame", "type", "has_rates"], numbers))
        segments.append(segment | {"records": spice.dafgda(handle, numbers[5], numbers[5])[0]})
    count, lines, is_whole = spice.dafec(handle, 1000, 256)
    assert is_whole
    return {
        "intervals": np.reshape([spice.unitim(et, "ET", "TDT") for et in cover], (-1, 2)).tolist(),
        "segments": segments,
        "comments": list(lines[:count]),
    }


def tt_of_dates(spice, dates):
    return [spice.unitim(spice.str2et(date), "ET", "TDT") for date in dates]


if __name__ == "__main__":
    import spiceypy

    name, to_load, given = json.load(sys.stdin)
    for kernel in to_load:
        spiceypy.furnsh(kernel)
    json.dump(globals()[name](spiceypy, **given), sys.stdout)
