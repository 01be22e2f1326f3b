"""Write the input files of a guide in the manual into the working folder.

Usage: python3 data/make_examples.py observation|cubesat

Both spacecraft are invented. Nothing here uses libattitude, so the truth that is simulated is an
independent check on the results that the guides show.
"""

import argparse
from datetime import datetime, timedelta
from pathlib import Path

import numpy as np
from astropy.io import fits
from numpy.typing import NDArray
from scipy.spatial.transform import Rotation

Array = NDArray[np.float64]

EARTH_RADIUS = 6378.137  # km, at the equator of WGS84
EARTH_FLATTENING = 1 / 298.257223563
EARTH_GM = 398600.4418  # km^3/s^2
ARCSEC = np.radians(1 / 3600)

# The observation. Its times are seconds of TT since MJDREF.
MJDREF = 58849.0  # 2020-01-01
START = 5_000_000.0
DURATION = 7200.0
SLEW_START, SLEW_STOP = 6000.0, 6300.0  # Seconds after START.
CRAB = (15 * (5 + 34 / 60 + 31.9 / 3600), 22 + 52 / 3600)  # 05:34:31.9 +22:00:52
FIRST_POINTING = (CRAB[0], CRAB[1] + 2.5 / 60, 270.0)  # RA, Dec and roll
SECOND_POINTING = (100.0, 10.0, 280.0)
DITHER = 20 / 3600  # degrees
FOCAL_LENGTH = 3500.0  # mm
SAA_WEST, SAA_EAST, SAA_SOUTH, SAA_NORTH = -90.0, 0.0, -35.0, -5.0
MAX_OFF_AXIS, MIN_ELEVATION = 5 / 60, 10.0  # The limits that the guide sets, in degrees.


def unit_vector(ra: float, dec: float) -> Array:
    """The direction of an RA and a Dec in degrees."""
    return Rotation.from_euler("ZY", [ra, -dec], degrees=True).apply([1, 0, 0])


def telescope_attitude(elapsed: Array) -> tuple[Array, Rotation]:
    """The rows of RA, Dec and roll, and the rotations from body to sky, as HEASoft defines them."""
    slew = np.clip((elapsed - SLEW_START) / (SLEW_STOP - SLEW_START), 0, 1)
    slew = slew * slew * (3 - 2 * slew)
    ra, dec, roll = (np.outer(1 - slew, FIRST_POINTING) + np.outer(slew, SECOND_POINTING)).T
    ra = ra + DITHER * np.sin(2 * np.pi * elapsed / 300) / np.cos(np.radians(dec))
    dec = dec + DITHER * np.sin(2 * np.pi * elapsed / 200)
    euler = np.column_stack([ra, 90 - dec, 90 - roll])
    return np.column_stack([ra, dec, roll]), Rotation.from_euler("ZYZ", euler, degrees=True)


def telescope_position(elapsed: Array) -> Array:
    """Positions in km in ICRS, on a circular orbit 550 km high that is inclined by 28 degrees."""
    radius, node, inclination, first_phase = EARTH_RADIUS + 550, 150.0, 28.0, 230.0
    phase = np.radians(first_phase) + np.sqrt(EARTH_GM / radius**3) * elapsed
    in_plane = radius * np.column_stack([np.cos(phase), np.sin(phase), np.zeros_like(phase)])
    return Rotation.from_euler("ZX", [node, inclination], degrees=True).apply(in_plane)


def elevation(positions: Array, directions: Array) -> Array:
    """The angle in degrees of each direction above the limb of a spherical Earth."""
    radius = np.linalg.norm(positions, axis=1)
    from_nadir = np.arccos(-np.sum(positions * directions, axis=1) / radius)
    return np.degrees(from_nadir - np.arcsin(EARTH_RADIUS / radius))


def is_in_saa(elapsed: Array) -> NDArray[np.bool_]:
    """Whether the spacecraft is above the box that stands for the South Atlantic Anomaly.

    Nutation and UT1 - UTC are left out, which moves a crossing by well under a second.
    """
    tt_minus_utc, j2000 = 69.184, 51544.5
    days = MJDREF - j2000 + (START + elapsed - tt_minus_utc) / 86400
    pole_precession = 2004.19 * ARCSEC * days[0] / 36525
    x, y, z = Rotation.from_rotvec([0, -pole_precession, 0]).apply(telescope_position(elapsed)).T
    earth_rotation_angle = 360 * (0.7790572732640 + 1.00273781191135448 * days)
    longitude = (np.degrees(np.arctan2(y, x)) - earth_rotation_angle + 180) % 360 - 180
    # The geodetic latitude, to first order in the flattening.
    geocentric = np.arctan2(z, np.hypot(x, y))
    bulge = EARTH_FLATTENING * EARTH_RADIUS / np.sqrt(x * x + y * y + z * z)
    latitude = np.degrees(geocentric + bulge * np.sin(2 * geocentric))
    is_between_meridians = (SAA_WEST < longitude) & (longitude < SAA_EAST)
    return is_between_meridians & (SAA_SOUTH < latitude) & (latitude < SAA_NORTH)


def write_table(path: str, name: str, elapsed: Array, *columns: fits.Column) -> None:
    """Write a FITS table with a TIME column on the observation's clock."""
    time = fits.Column("TIME", "D", "s", array=START + elapsed)
    table = fits.BinTableHDU.from_columns([time, *columns], name=name)
    table.header.update(TELESCOP="EXAMPLE", DATACLAS="SIMULATED", RADESYS="ICRS")
    table.header.update(TIMESYS="TT", MJDREF=MJDREF, TIMEUNIT="s")
    fits.HDUList([fits.PrimaryHDU(), table]).writeto(path, overwrite=True)


def write_events() -> None:
    """Write the Crab's photons while it is visible, and the particles that arrive in the SAA."""
    random = np.random.RandomState(1)
    photon_rate, particle_rate, blur, half_width = 1, 5, 5 * ARCSEC, 10.0  # 1/s, 1/s, rad, mm

    photons = random.uniform(0, SLEW_START, int(photon_rate * SLEW_START))
    photons = photons[elevation(telescope_position(photons), unit_vector(*CRAB)) > 0]
    seen = telescope_attitude(photons)[1].inv().apply(unit_vector(*CRAB))
    slopes = seen[:, :2] / seen[:, 2:] + random.normal(0, blur, (len(photons), 2))
    images = -FOCAL_LENGTH * slopes  # A mirror inverts the image.

    particles = random.uniform(0, DURATION, int(particle_rate * DURATION))
    particles = particles[is_in_saa(particles)]
    hits = random.uniform(-half_width, half_width, (len(particles), 2))

    times = np.concatenate([photons, particles])
    order = np.argsort(times)
    x, y = np.concatenate([images, hits])[order].T
    columns = fits.Column("DETX", "D", "mm", array=x), fits.Column("DETY", "D", "mm", array=y)
    write_table("events.fits", "EVENTS", times[order], *columns)


def observation() -> None:
    """Two hours of an X-ray telescope, for docs/guide-observation.md."""
    elapsed = np.arange(DURATION + 1)
    angles, attitude = telescope_attitude(elapsed)
    quaternions = fits.Column("QPARAM", "4D", array=attitude.as_quat())
    pointings = fits.Column("POINTING", "3D", "deg", array=angles)
    write_table("attitude.fits", "ATTITUDE", elapsed, quaternions, pointings)

    elapsed = np.arange(0, DURATION + 1, 30)
    positions = fits.Column("POSITION", "3D", "km", array=telescope_position(elapsed))
    write_table("orbit.fits", "ORBIT", elapsed, positions)

    Path("saa.txt").write_text(
        f"lon, lat\n{SAA_WEST}, {SAA_SOUTH}\n{SAA_EAST}, {SAA_SOUTH}\n"
        f"{SAA_EAST}, {SAA_NORTH}\n{SAA_WEST}, {SAA_NORTH}\n"
    )
    write_events()

    step = 0.1
    elapsed = np.arange(step / 2, DURATION, step)
    boresight = telescope_attitude(elapsed)[1].apply([0, 0, 1])
    is_on_target = boresight @ unit_vector(*CRAB) > np.cos(np.radians(MAX_OFF_AXIS))
    is_clear = is_on_target & (elevation(telescope_position(elapsed), boresight) > MIN_ELEVATION)
    is_good = is_clear & ~is_in_saa(elapsed)
    print("wrote attitude.fits, orbit.fits, saa.txt and events.fits")
    on_target, clear, good = (step * mask.sum() for mask in (is_on_target, is_clear, is_good))
    print(
        f"truth: {on_target:.0f} s on target, {clear:.0f} s also clear of the Earth, "
        f"{good:.0f} s also outside the SAA"
    )


def with_checksum(line: str) -> str:
    """A line of a TLE, completed by the last digit of the sum of its digits and minus signs."""
    total = sum(int(character) for character in line if character.isdigit()) + line.count("-")
    return f"{line}{total % 10}\n"


def cubesat() -> None:
    """Twenty minutes of a CubeSat that looks at the Earth, for docs/guide-cubesat.md."""
    # At the epoch, 2024-03-20 12:00 UTC, it crosses the equator northwards at an RA of 30 degrees.
    elements = [
        "1 99999U 24999A   24080.50000000  .00000000  00000-0  00000-0 0  999",
        "2 99999  97.4000  30.0000 0001000   0.0000   0.0000 15.22000000  100",
    ]
    Path("cubesat.tle").write_text("".join(map(with_checksum, elements)))

    start = datetime(2024, 3, 20, 11, 55)
    elapsed = np.arange(0.0, 1201, 2)
    turn = np.clip((elapsed - 600) / 120, 0, 1)  # From 12:05 to 12:07.
    roll = np.radians(20) * turn * turn * (3 - 2 * turn)
    pitch = np.radians(0.1) * np.sin(2 * np.pi * elapsed / 60)  # Zero at each whole minute.
    vvlh_from_body = Rotation.from_euler("YX", np.column_stack([pitch, roll]))
    quaternions = vvlh_from_body.as_quat().round(8) + 0.0  # Adding zero turns -0.0 into 0.0.
    rows = ["utc,q0,q1,q2,q3"]
    for seconds, (x, y, z, w) in zip(elapsed, quaternions):
        date = start + timedelta(seconds=seconds)
        rows.append(f"{date.isoformat()}Z,{w:.8f},{x:.8f},{y:.8f},{z:.8f}")
    Path("cubesat.csv").write_text("\n".join(rows) + "\n")
    print("wrote cubesat.csv and cubesat.tle")


if __name__ == "__main__":
    examples = {"observation": observation, "cubesat": cubesat}
    parser = argparse.ArgumentParser(description="Write the input files of a guide.")
    parser.add_argument("guide", choices=examples)
    examples[parser.parse_args().guide]()
