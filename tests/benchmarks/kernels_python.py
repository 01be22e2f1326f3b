"""Our Python package's side of the kernel benchmark. Usage: kernels_python.py WORK_FOLDER"""

import sys

from libattitude import Track
from work import contend, read

folder = sys.argv[1]
uneven, even = ([read(folder, name), read(folder, f"{name}_q")] for name in ("uneven", "even"))
in_order, shuffled, grid = (read(folder, name) for name in ("sorted", "shuffled", "grid"))
one, two = (Track(*uneven, profile="chandra", threads=threads) for threads in (1, 2))
evenly = Track(*even, profile="chandra", threads=1)
WANTED = "quaternions", "matrices", "ra", "dec", "roll"
kept = one.evaluate(shuffled, *WANTED)


def prepared_anew(method):
    return [Track(*uneven, profile="chandra", method=method, threads=1).quaternions(in_order)]


def pointing():
    found = one.pointing(in_order)
    return found.ra, found.dec, found.roll


jobs = {
    "sorted": lambda: one.evaluate(in_order, *WANTED),
    "sorted into": lambda: one.evaluate(in_order, *WANTED, out=kept),
    "pointing": pointing,
    "shuffled": lambda: one.evaluate(shuffled, *WANTED),
    "threads": lambda: two.evaluate(in_order, *WANTED),
    "quaternions": lambda: [one.quaternions(in_order)],
    "even": lambda: [evenly.quaternions(grid)],
    "spline": lambda: prepared_anew("spline"),
    "adaptive": lambda: prepared_anew("adaptive"),
}
contend(folder, {f"Python {name}": (job, tuple) for name, job in jobs.items()}, repeat=5)
