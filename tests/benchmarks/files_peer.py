"""What one would write with astropy and SciPy. Usage: files_peer.py INPUT OUTPUT [EVENTS]

It writes a product's columns for each sample, or adds the pointing to each event. It has no
self-check and no checksums, and only the cleaning that SciPy needs.
"""

import sys

import numpy as np
from astropy.io import ascii, fits
from astropy.table import Table
from scipy.spatial.transform import Rotation, Slerp

source, output, *events = sys.argv[1:]
if source.endswith(".csv"):
    rows = ascii.read(source, format="csv")
    times, q = rows["time"], np.column_stack([rows[f"q{k}"] for k in "xyzw"])
else:
    rows = fits.getdata(source, 1)
    times, q = rows["time"], rows["q_att"]
times, first = np.unique(np.asarray(times, float), return_index=True)
slerp = Slerp(times, Rotation.from_quat(np.asarray(q, float)[first]))
table = Table.read(events[0]) if events else Table({"TIME": times})
prefix = "ATT_" if events else ""
rotations = slerp(np.asarray(table["TIME"], float))
ra, minus_dec, roll = rotations.as_euler("ZYX", degrees=True).T
if not events:
    table["QPARAM"] = rotations.as_quat()
for name, values in ("RA", ra % 360), ("DEC", -minus_dec), ("ROLL", roll % 360):
    table[prefix + name] = values
if not events:
    table["MATRIX"] = rotations.as_matrix().reshape(-1, 9)
table[prefix + "FLAGS"] = np.zeros(len(table), "i4")
table[prefix + "INTERP_ERR"] = np.zeros(len(table), "f4")
if output.endswith(".csv"):
    table = table["TIME", "RA", "DEC", "ROLL", "FLAGS"]
table.write(output, overwrite=True)
