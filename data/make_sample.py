"""Write the sample that `./dev demo` and the manual use.

Usage: python3 data/make_sample.py data/sample.fits

An invented observation in the layout of a Chandra aspect solution, sampled once a second: a dither
about one target, a slew, and a dither about another. It has one gap, one sign flip and one bad row.
"""

import sys

import numpy as np
from astropy.io import fits
from scipy.spatial.transform import Rotation

START = 700_000_000.0


def sample() -> fits.BinTableHDU:
    """The table."""
    elapsed = np.arange(1201.0)
    elapsed = elapsed[(elapsed <= 900) | (elapsed >= 1000)]
    slew = np.clip((elapsed - 400) / 200, 0, 1)
    slew = slew * slew * (3 - 2 * slew)
    dither = 8 / 3600
    dec = 22.0145 + 5 * slew + dither * np.sin(2 * np.pi * elapsed / 707)
    ra = 83.6331 + 12 * slew + dither * np.sin(2 * np.pi * elapsed / 1000) / np.cos(np.radians(dec))
    roll = 270 + 3 * slew
    angles = np.column_stack([ra, -dec, roll])
    quaternions = Rotation.from_euler("ZYX", angles, degrees=True).as_quat()
    quaternions[elapsed >= 250] *= -1
    quaternions[elapsed == 120] = 0

    columns = [
        fits.Column("time", "D", "s", array=START + elapsed),
        fits.Column("ra", "D", "deg", array=ra),
        fits.Column("dec", "D", "deg", array=dec),
        fits.Column("roll", "D", "deg", array=roll),
        fits.Column("q_att", "4D", array=quaternions),
    ]
    table = fits.BinTableHDU.from_columns(columns, name="ASPSOL")
    table.header.update(TELESCOP="CHANDRA", DATACLAS="SIMULATED", RADESYS="ICRS")
    table.header.update(TIMESYS="TT", MJDREF=50814.0, TIMEUNIT="s")
    return table


if __name__ == "__main__":
    fits.HDUList([fits.PrimaryHDU(), sample()]).writeto(sys.argv[1], overwrite=True)
