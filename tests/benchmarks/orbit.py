"""What follows from an orbit, against astropy; and the memory that an orbit takes."""

import subprocess
import sys
import time
import warnings
from pathlib import Path

import numpy as np

sys.path.insert(0, str(Path(__file__).parents[1] / "support"))
import earth  # noqa: E402
import orbit_samples  # noqa: E402
import samples  # noqa: E402
from files import scratch_folder  # noqa: E402

TIMES, ORBIT_ROWS = 1_000_000, 2_000_000
NAMES = "elevation", "zenith_angle", "sun_angle", "latitude", "longitude", "altitude"


def with_astropy(rows, rotations, asked):
    from astropy.coordinates import get_sun
    from scipy.interpolate import CubicHermiteSpline
    from scipy.spatial.transform import Slerp

    moments = orbit_samples.moments(asked)
    positions = CubicHermiteSpline(rows, *orbit_samples.states(rows))(asked)
    boresights = Slerp(rows, rotations)(asked).apply([0, 0, 1])
    return (
        earth.elevation(positions, boresights),
        earth.degrees_between(positions, boresights),
        earth.degrees_between(earth.km(get_sun(moments)), boresights),
        *earth.geodetic(positions, moments),
    )


def with_ours(rows, rotations, asked, threads):
    import libattitude

    states = orbit_samples.states(rows)
    clock = libattitude.Track(rows[:2], rotations[:2], profile="fermi-lat").clock
    options = {"frame": "ICRS", "unit": "km", "clock": clock, "earth_orientation": earth.IERS_FILE}
    orbit = libattitude.Orbit(rows, *states, **options)
    track = libattitude.Track(rows, rotations, profile="fermi-lat", orbit=orbit, threads=threads)
    return [track.quantity(name, asked) for name in NAMES]


def timed(call, *arguments):
    start = time.perf_counter()
    results = call(*arguments)
    return time.perf_counter() - start, results


def contest():
    warnings.simplefilter("ignore")
    rows = orbit_samples.START + np.arange(0, 7 * 86400.1, 30)
    rotations = samples.attitude((rows - rows[0]) / 10, "fermi-lat")
    asked = np.linspace(rows[0], rows[-1], TIMES)
    base, expected = timed(with_astropy, rows, rotations, asked)
    print(f"  {'astropy and SciPy':32}{base:8.2f} s")
    for label, threads in ("ours, on one thread", 1), ("ours, on every core", 0):
        runs = [timed(with_ours, rows, rotations, asked, threads) for _ in range(3)]
        seconds = min(run[0] for run in runs)
        apart = np.max([samples.degrees_apart(*pair) for pair in zip(runs[0][1], expected)])
        assert apart < 1e-4, apart
        print(f"  {label:32}{seconds:8.2f} s{base / seconds:8.0f}x, within {apart:.0e} deg or km")


def memory(setup):
    with scratch_folder() as name:
        folder = Path(name)
        times = orbit_samples.START + np.arange(float(ORBIT_ROWS))
        positions, velocities = orbit_samples.states(times)
        columns = {"TIME": times, "POSITION": positions, "VELOCITY": velocities}
        table = samples.table(columns, "ORBIT", RADESYS="ICRS", **samples.FERMI_CLOCK)
        table.header.update(TUNIT2="km", TUNIT3="km/s")
        samples.write(folder / "orbit.fits", table)
        attitude = samples.plain(folder / "in.fits", times[::100], **samples.FERMI_CLOCK)
        command = ["time", "-f", "%M", setup.bin / "attitude", "process", attitude, "--step=1"]
        command += ["--orbit", folder / "orbit.fits", "-o", folder / "out.fits"]
        command += ["--columns", ",".join(NAMES)]
        peak = subprocess.run(command, capture_output=True, text=True, check=True).stderr.split()[
            -1
        ]
    share = 1024 * int(peak) / (64 * 2**20 + 100 * (ORBIT_ROWS + ORBIT_ROWS // 100))
    print(f"With {ORBIT_ROWS:,} rows of orbit, process peaks at {share:.2f} of its bound on memory")


def orbit(setup):
    print("The limb, the zenith, the Sun and the place below, for a million times in a week")
    print(setup.ours(__file__), end="")
    memory(setup)


if __name__ == "__main__":
    contest()
