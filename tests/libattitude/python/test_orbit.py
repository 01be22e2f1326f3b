"""Orbits against closed forms, astropy and Vallado's cases."""

import pickle
import subprocess
from pathlib import Path

import astropy.units as u
import earth
import libattitude as la
import numpy as np
import orbit_samples
import pytest
from astropy.io import fits
from astropy.time import Time, TimeDelta
from program import mission_file
from scipy.spatial.transform import Rotation

START = Time("2016-12-31T20:00:00", scale="utc")  # A leap second follows four hours later.


def moments(seconds):
    return START + TimeDelta(seconds, format="sec")


def orbit_of(seconds, with_velocities=True, **options):
    positions, velocities = earth.kepler(seconds)
    velocities = velocities if with_velocities else None
    return la.Orbit(seconds, positions, velocities, frame="ICRS", unit="km", **options)


def metres(a, b):
    return 1e3 * np.linalg.norm(a - b, axis=-1).max()


@pytest.mark.parametrize(
    "step, with_velocities, most_metres, most_metres_a_second",
    [
        (1, True, 1e-3, 1e-3),
        (30, True, 0.03, 0.01),
        (120, True, 0.01, 1e-3),
        (600, True, 150, 1),
        (0.25, False, 1e-3, 1e-3),
        (30, False, 0.01, 0.01),
        (120, False, 0.5, 0.05),
    ],
)
def test_interpolation_follows_an_ellipse(step, with_velocities, most_metres, most_metres_a_second):
    orbit = orbit_of(np.arange(0, 7201, step, float), with_velocities)
    asked = np.random.default_rng(1).uniform(0, 7200, 2000)
    positions, velocities = earth.kepler(asked)
    assert metres(orbit.positions(asked), positions) < most_metres
    assert metres(orbit.velocities(asked), velocities) < most_metres_a_second


def test_two_positions_are_joined_as_gravity_bends_the_path():
    orbit = orbit_of(np.array([0.0, 60.0]), False)
    assert metres(orbit.positions([30.0]), earth.kepler([30.0])[0]) < 3  # A line misses by 3.9 km.


def test_rounded_positions_in_a_burst_of_rows_give_a_sound_velocity():
    seconds = np.concatenate([np.arange(0, 120, 8.0), np.arange(120, 122, 0.064), [123, 124, 125]])
    seconds = np.concatenate([seconds, np.arange(126, 150.0), np.arange(152, 300, 2.0)])
    rounded = np.round(earth.kepler(seconds)[0] * 4) / 4
    orbit = la.Orbit(seconds, rounded, frame="ICRS", unit="km", max_gap=10)
    asked = np.arange(60, 240, 0.37)
    positions, velocities = earth.kepler(asked)
    assert metres(orbit.positions(asked), positions) < 500
    assert metres(orbit.velocities(asked), velocities) < 50


def test_nothing_is_interpolated_across_a_gap():
    seconds = np.concatenate([np.arange(0, 601.0, 10), np.arange(700, 1001.0, 10)])
    orbit = orbit_of(seconds)
    assert orbit.spans.tolist() == [[0, 600], [700, 1000]]
    known = np.isfinite(orbit.positions([-1, 0, 600, 601, 699, 700, 1001, np.nan])).all(axis=1)
    assert known.tolist() == [False, True, True, False, False, True, False, False]
    assert orbit_of(seconds, max_gap=100).spans.tolist() == [[0, 1000]]
    with pytest.warns(la.DataWarning, match="too far apart"):
        assert np.isnan(orbit_of(np.arange(0, 9000.0, 1500)).positions(700)).all()


def test_an_answer_does_not_depend_on_the_other_times():
    orbit = orbit_of(np.arange(0, 7201, 30.0), False)
    asked = np.arange(0, 7200.1, 7.5)
    order = np.random.default_rng(2).permutation(len(asked))
    assert (orbit.velocities(asked)[order] == orbit.velocities(asked[order])).all()
    assert (pickle.loads(pickle.dumps(orbit)).positions(asked) == orbit.positions(asked)).all()


@pytest.mark.parametrize(
    "scale, speed, words",
    [(1e-3, 1e-3, "inside the Earth"), (1e3, 1e3, "no spacecraft"), (1, 1e3, "velocities differ")],
)
def test_a_wrong_unit_is_refused(scale, speed, words):
    seconds = np.arange(0, 600.0, 10)
    positions, velocities = earth.kepler(seconds)
    with pytest.raises(la.InputError, match=words):
        la.Orbit(seconds, positions * scale, velocities * speed, frame="ICRS", unit="km")


def test_units_and_frames_are_not_guessed():
    seconds = np.arange(0, 600.0, 10)
    positions = earth.kepler(seconds)[0]
    with pytest.raises(la.UsageError, match="unit"):
        la.Orbit(seconds, positions, frame="ICRS")
    with pytest.raises(la.ConventionError, match="ECI"):
        la.Orbit(seconds, positions, frame="ECI", unit="km")
    in_metres = la.Orbit(seconds, positions * 1e3 * u.m, frame="ICRS")
    assert metres(in_metres.positions(seconds), positions) < 1e-6


def test_the_earth_fixed_frame_is_astropys_through_a_leap_second():
    seconds = np.arange(0, 30000.0, 20)
    positions, velocities = earth.kepler(seconds)
    when = moments(seconds)
    options = {"unit": "km", "earth_orientation": earth.IERS_FILE}
    orbit = la.Orbit(when, positions, velocities, frame="ICRS", **options)
    found = orbit.geodetic(when)
    latitude, longitude, height = earth.geodetic(positions, when)
    assert np.abs(found.latitude - latitude).max() * 111e3 < 0.01
    assert np.abs((found.longitude - longitude + 180) % 360 - 180).max() * 111e3 < 0.01
    assert np.abs(found.altitude - height).max() < 1e-5
    for frame in "ITRF", "VVLH", "RSW", "TNW":
        ours = Rotation.from_matrix(orbit.icrs_from_frame(frame, when).as_matrix())
        theirs = earth.icrs_from_frame(frame, positions, velocities, when)
        assert np.degrees((ours.inv() * theirs).magnitude().max()) * 3600 < 2e-4

    def on_ground(offset):
        at = seconds + offset
        return earth.km(earth.transformed(earth.kepler(at)[0], moments(at), earth.GCRS, earth.ITRS))

    speeds = (on_ground(0.05) - on_ground(-0.05)) / 0.1
    fixed = la.Orbit(when, on_ground(0), speeds, frame="ITRF", **options)
    assert metres(fixed.positions(when), positions) < 0.01
    assert metres(fixed.velocities(when), velocities) < 0.01
    # UT1 - UTC was -0.41 s before the leap second, and 0.59 s after it.
    without = la.Orbit(when, positions, frame="ICRS", unit="km").geodetic(when)
    off = np.abs((without.longitude - longitude + 180) % 360 - 180) * 3600
    assert 5 < off.min() and off.max() < 14


def vallado_cases():
    lines = mission_file("../orbits/sgp4/SGP4-VER.TLE").read_text().splitlines()
    lines = [line for line in lines if line[:2] in ("1 ", "2 ")]
    blocks = []
    for line in mission_file("../orbits/sgp4/tcppver.out").read_text().splitlines():
        if "xx" in line:
            blocks.append([])
        else:
            blocks[-1].append([float(word) for word in line.split()[:7]])
    return zip(lines[::2], lines[1::2], map(np.array, blocks))


def test_vallados_near_earth_cases_hold_to_a_millimetre():
    near = 0
    for first, second, states in vallado_cases():
        if 1440 / float(second[52:63]) >= 225:
            with pytest.raises(la.InputError, match="deep-space.*\n.*OEM|checksum|mean motion"):
                la.Orbit.from_tle(first, second)
            continue
        near += 1
        orbit = la.Orbit.from_tle(first, second)
        seconds = float("0" + first[23:32]) * 86400 + 60 * states[:, 0]
        when = orbit.clock.to_astropy(seconds)
        assert metres(orbit.positions(seconds), earth.icrs_from_teme(states[:, 1:4], when)) < 1e-3
        assert metres(orbit.velocities(seconds), earth.icrs_from_teme(states[:, 4:], when)) < 1e-5
    assert near == 9


def test_nustars_positions_are_teme_from_one_element_set():
    path = mission_file("../orbits/nustar/dummy_orb.fits.gz")
    lines = mission_file("../orbits/nustar/NuSTAR.tle").read_text().splitlines()
    at = next(i for i, line in enumerate(lines) if "15241.26877850" in line)
    with pytest.warns(la.DataWarning, match="TEME"):
        table = la.load_orbit(path)
    seconds = fits.getdata(path)["TIME"][::100].astype(float)
    elements = la.Orbit.from_tle(*lines[at:][:2]).on_clock(table.clock)
    assert metres(table.positions(seconds), elements.positions(seconds + 2)) < 2


def test_the_nearest_epoch_is_used_and_a_far_one_is_warned_of():
    sets = [orbit_samples.element_set(day=day, anomaly=day) for day in (200.0, 204.0)]
    Path("both.tle").write_text("".join(reversed(sets)))
    both = la.load_orbit("both.tle")
    (file,) = both.files
    assert file.format == "tle"
    assert file.xxh3_128.encode() == subprocess.check_output(["xxh128sum", "both.tle"]).split()[0]
    for text, date in zip(sets, ["2015-07-20T23:59:00", "2015-07-21T00:01:00"]):
        alone = la.Orbit.from_tle(*text.splitlines())
        assert metres(both.positions(date), alone.positions(date)) < 0.01
    with pytest.warns(la.DataWarning, match="up to 10.0 days"):
        assert np.isfinite(both.positions("2015-08-02T00:00:00")).all()
    assert np.isnan(both.positions("2016-01-01T00:00:00")).all()


def test_targets_may_be_an_array_or_a_body():
    seconds = np.arange(0, 3000.0, 10)
    turns = Rotation.from_rotvec(np.outer(seconds, [1e-3, 2e-4, 0]))
    track = la.Track(seconds, turns, profile="fermi-lat", orbit=orbit_of(seconds))
    positions = earth.kepler(seconds)[0]
    ra, dec = np.linspace(0, 359, 300), np.linspace(-80, 80, 300)
    vectors = la.Direction(ra, dec).as_vector()
    each = track.quantity("target_elevation", seconds, target=(ra, dec))
    assert each == pytest.approx(earth.elevation(positions, vectors), abs=1e-9)
    grid = track.off_axis_angles(seconds[:5, None], (ra, dec))
    boresights = turns[:5].apply([0, 0, 1])[:, None]
    assert grid == pytest.approx(earth.degrees_between(boresights, vectors), abs=1e-9)
    down = turns.inv().apply(-positions)
    seen = track.to_instrument(seconds, "nadir")
    assert seen.theta == pytest.approx(earth.degrees_between(down, [0, 0, 1]), abs=1e-9)
    assert seen.phi == pytest.approx(np.degrees(np.arctan2(down[:, 1], down[:, 0])) % 360, abs=1e-8)
    copy = pickle.loads(pickle.dumps(track))
    assert (copy.quantity("position", seconds) == track.orbit.positions(seconds)).all()


def test_a_tracks_own_positions_are_read_when_they_are_needed():
    path = mission_file("fermi-lat/lat_spacecraft_weekly_w323_p202_v001.fits")
    track, rows = la.load(path), fits.getdata(path)
    assert track.quantity("zenith_angle", rows["START"]) == pytest.approx(
        np.abs(rows["ROCK_ANGLE"]), abs=1e-4
    )
    good = track.good_times(target=(83.6, 22.0), max_target_zenith_angle=100, in_shadow=True)
    assert good.excludes_occultation and not good.excludes_saa and "SAA" in good.notice
    assert 0 < good.exposure < 0.4 * track.good_times().exposure
