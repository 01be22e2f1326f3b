"""A map of a week of Fermi at NSIDE 64, against a NumPy sum with one term for each row."""

import os
import tempfile
from pathlib import Path

import numpy as np
from spice import best_of

NSIDE, FOV, CUT = 64, 60, 100


def exposure(setup):
    import exposure_sums as sums
    from astropy.io import fits

    data = os.environ.get("ATTITUDE_MISSION_DATA")
    if not data:
        print("The exposure benchmark needs the Fermi week; set ATTITUDE_MISSION_DATA.")
        return
    week = Path(data) / sums.FERMI_WEEK

    def by_rows(cut):
        _, _, livetime, position, rotations = sums.fermi_rows(week)
        zeniths = position / np.linalg.norm(position, axis=1, keepdims=True)
        boresights = rotations.apply([0, 0, 1])
        return sums.summed_map(sums.pixel_centres(NSIDE), boresights, livetime, FOV, zeniths, cut)

    print(f"Exposure of the Fermi week: NSIDE {NSIDE}, a radius of {FOV} deg, from file to map")
    print("Errors are the largest in every 97th pixel, against 100 terms for each row.")
    print(f"{'':12}{'NumPy':>9}{'ours':>9}{'ratio':>7}{'1 thread':>10}{'ratio':>7}  errors")
    _, boresights, zeniths, seconds = sums.fermi_grid(week, 100)
    with tempfile.TemporaryDirectory() as scratch:
        path = Path(scratch) / "map.fits"
        for name, cut in ("no cut", None), (f"cut at {CUT}", CUT):
            call = ["exposure", week, "-o", path, "--overwrite", "--livetime=LIVETIME"]
            call += [f"--nside={NSIDE}", f"--fov={FOV}", *([f"--zenith-cut={cut}"] if cut else [])]
            peer, rough = best_of(2, lambda: by_rows(cut))
            ours, _ = best_of(5, lambda: setup.attitude(*call))
            alone, _ = best_of(5, lambda: setup.attitude(*call, "--threads=1"))
            pixels = sums.pixel_centres(NSIDE)[::97]
            fine = sums.summed_map(pixels, boresights, seconds, FOV, zeniths, cut)
            found = fits.getdata(path, "SKYMAP")["EXPOSURE"]
            errors = [np.abs(some[::97] / fine - 1).max() for some in (found, rough)]
            assert errors[0] < 1e-3, errors
            print(
                f"{name:12}{peer:7.2f} s{ours:7.3f} s{peer / ours:7.1f}{alone:8.3f} s"
                f"{peer / alone:7.1f}  ours {errors[0]:.4%}, NumPy's {errors[1]:.2%}"
            )
