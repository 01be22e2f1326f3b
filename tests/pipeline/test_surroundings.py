"""What follows from an orbit: columns, values of `at`, limits and the angles of events."""

from pathlib import Path

import astropy.units as u
import earth
import numpy as np
import orbit_samples
import pytest
import samples
from astropy.coordinates import GCRS, EarthLocation, SkyCoord, get_body, get_sun
from astropy.io import fits
from orbit_samples import START, moments, states
from program import Product, at, mission_file, refusal, run, run_json, verify
from scipy.spatial.transform import Rotation

TIMES = START + np.arange(0, 12000.0, 20)
WEEK = "fermi-lat/lat_spacecraft_weekly_w323_p202_v001.fits"
AT_REST = Rotation.from_euler("ZY", [40, 70], degrees=True)
BORESIGHT = AT_REST.apply([0, 0, 1])


def write_attitude(times=TIMES, rotations=None):
    q = np.tile(AT_REST.as_quat(), (len(times), 1)) if rotations is None else rotations.as_quat()
    columns = {"START": times, **{f"QSJ_{k + 1}": q[:, k] for k in range(4)}}
    samples.write("in.fits", samples.table(columns, "SC_DATA", TELESCOP="GLAST"))
    return "in.fits", "--stuck-run=100000"


def write_orbit(times=TIMES):
    Path("orbit.oem").write_text(orbit_samples.oem_text(orbit_samples.oem_segment(times)))
    return "--orbit=orbit.oem"


def vectors(ra, dec):
    return SkyCoord(np.asarray(ra, float), np.asarray(dec, float), unit="deg").cartesian.xyz.value.T


def test_swifts_columns():
    path = mission_file("swift/sw00974827000sao.fits")
    names = "elevation,bright_earth,ram_angle,sunlit,sun_angle,moon_angle,position"
    ours, theirs = Product(path, f"--columns={names}", "--seen-from=spacecraft"), fits.getdata(path)
    limits = {"ELV": 1e-3, "RAM_ANGLE": 1e-3, "SUNSHINE": 0, "POSITION": 1e-6}
    for name, limit in (limits | {"SUN_ANGLE": 0.018, "MOON_ANGLE": 0.034}).items():
        assert np.abs(ours.rows[name] - theirs[name]).max() <= limit, name
    # The file's Sun is 32 arcsec from astropy's. That moves the tips of the lit crescent far while
    # it is thin, in the 49 rows after it appears.
    apart = np.abs(ours.rows["BR_EARTH"] - theirs["BR_EARTH"])
    thin = np.argmax(theirs["BR_EARTH"] < 200) + np.arange(49)
    assert np.delete(apart, thin).max() < 0.02 and apart[thin].max() < 0.14
    assert ours.provenance["orbit 1", "xxh3_128"] == ours.provenance["input 1", "xxh3_128"]
    verify(ours.path)


def test_fermis_columns():
    ours = Product(mission_file(WEEK), "--columns=position,zenith_angle").rows
    theirs = fits.getdata(mission_file(WEEK))
    zenith = vectors(theirs["RA_ZENITH"], theirs["DEC_ZENITH"])
    assert earth.degrees_between(ours["POSITION"], zenith).max() < 1e-3
    assert np.abs(ours["ZENITH_ANGLE"] - np.abs(theirs["ROCK_ANGLE"])).max() < 1e-3


@pytest.mark.parametrize(
    "name", ["AS1A05_013T01_9000005822_42656", "AS1A12_044T22_9000005750_42118"]
)
def test_astrosats_columns(name):
    path = mission_file(f"astrosat/{name}czt_level2.mkf")
    theirs, header = fits.getdata(path, header=True)
    target = f"--target={header['RA_PNT']},{header['DEC_PNT']}"
    ours = Product(path, target, "--columns=target_elevation,latitude,altitude").rows
    theirs = theirs[np.searchsorted(theirs["TIME"], ours["TIME"])]
    assert np.abs(ours["TGT_ELV"] - theirs["ELV"]).max() < 1e-3
    assert np.abs(ours["SAT_LAT"] - theirs["EARTHLAT"]).max() < 1e-3
    assert np.abs(ours["SAT_ALT"] - theirs["ALTITUDE"]).max() < 3.2e-3


def test_the_zenith_angles_of_fermis_photons():
    photons, spacecraft = (mission_file(f"fermi-lat/ft{n}.fits.gz") for n in (1, 2))
    run("events", photons, "--attitude", spacecraft, "-o", "out.fits", "--columns=zenith_angle")
    rows = fits.getdata("out.fits", "EVENTS")
    known = np.isfinite(rows["ATT_SKY_ZENITH_ANGLE"])
    assert known.mean() > 0.98 and (rows["ATT_FLAGS"][~known] >> 15 & 1).all()
    assert np.abs(rows["ATT_SKY_ZENITH_ANGLE"] - rows["ZENITH_ANGLE"])[known].max() < 2e-3


def test_an_event_without_a_sky_position_gets_its_zenith_angle_from_the_instrument():
    times, theta, phi = TIMES[10:20] + 3, np.linspace(0, 60, 10), np.linspace(0, 300, 10)
    table = samples.table({"TIME": times, "THETA": theta, "PHI": phi}, "EVENTS")
    samples.write("events.fits", table)
    run("events", "events.fits", "--attitude", *write_attitude(), write_orbit(), "-o", "out.fits")
    expected = earth.degrees_between(AT_REST.apply(vectors(phi, 90 - theta)), states(times)[0])
    assert fits.getdata("out.fits")["ATT_SKY_ZENITH_ANGLE"] == pytest.approx(expected, abs=1e-6)


def test_the_bright_earth_is_the_nearest_lit_point_of_a_fine_grid():
    times = TIMES[:300:4]
    turns = Rotation.random(len(times), random_state=3)
    rows = Product(
        *write_attitude(times, turns), write_orbit(), "--columns=bright_earth,sunlit"
    ).rows
    suns = earth.unit(earth.km(get_sun(moments(times))))
    positions = states(times)[0]
    for found, sun, position, boresight in zip(
        rows["BR_EARTH"], suns, positions, turns.apply([0, 0, 1])
    ):
        # Rays that are even in angle, as the spacecraft sees them.
        disc = np.arcsin(earth.RADIUS / np.linalg.norm(position))
        off, around = (
            a.ravel() for a in np.mgrid[0 : disc * (1 - 1e-12) : 300j, 0 : 2 * np.pi : 900j]
        )
        down, side = earth.unit(-position), earth.unit(np.cross(position, sun))
        level = np.outer(np.cos(around), side) + np.outer(np.sin(around), np.cross(down, side))
        rays = np.sin(off)[:, None] * level + np.outer(np.cos(off), down)
        along = -rays @ position
        depth = np.sqrt(np.maximum(along**2 - position @ position + earth.RADIUS**2, 0))
        lit = rays[(position + (along - depth)[:, None] * rays) @ sun >= 0]
        expected = np.degrees(np.arccos((lit @ boresight).max())) if len(lit) else 200
        assert expected - 0.6 < found <= expected + 1e-3
    assert {0, 200} < set(rows["BR_EARTH"])
    assert (rows["SUNSHINE"] == (earth.elevation(positions, suns) > 0)).all()


def test_the_ground_point_lies_on_the_boresight_and_on_the_ellipsoid():
    options = *write_attitude(), write_orbit(), f"--earth-orientation={earth.IERS_FILE}"
    product = Product(*options, "--columns=ground_latitude,ground_longitude,elevation")
    rows = product.rows
    hits = np.isfinite(rows["GND_LAT"])
    assert hits[rows["ELV"] < -0.3].all() and not hits[rows["ELV"] > 0].any() and hits.sum() > 50
    place = EarthLocation.from_geodetic(rows["GND_LON"][hits], rows["GND_LAT"][hits])
    on_ground = np.column_stack([axis.to_value(u.km) for axis in place.geocentric])
    point = earth.km(earth.transformed(on_ground, moments(TIMES[hits]), earth.ITRS, GCRS))
    ray = point - states(TIMES[hits])[0]
    assert np.linalg.norm(np.cross(ray, BORESIGHT), axis=1).max() < 1e-4
    assert (np.sum(point * ray, axis=1) < 0).all()
    assert product.summary["notes"] == [] and product.provenance["orbit 2", "format"] == "iers"
    [note] = Product(*options[:-1], "--columns=latitude").summary["notes"]
    assert "14 arcsec" in note and "433 m" in note


def test_without_an_orbit_for_a_time_only_what_needs_one_is_missing():
    attitude = write_attitude()
    plain = Product(*attitude, path="plain.fits")
    product = Product(*attitude, write_orbit(TIMES[:300]), "--columns=quaternion,ra,elevation")
    missing = np.arange(len(TIMES)) >= 300
    assert (product.flagged("no_orbit") == missing).all()
    assert (np.isnan(product.rows["ELV"]) == missing).all()
    assert (product.rows["RA"] == plain.rows["RA"]).all() and product.gtis == plain.gtis
    assert "no orbit for 6000.0 s" in product.warnings and "FLAG15" not in plain.header
    assert not Product("product.fits", attitude[1], path="again.fits").rows["FLAGS"].any()
    [answer] = at("in.fits", TIMES[-1], options=[attitude[1], "--orbit=orbit.oem"])
    assert answer["elevation"] is answer["position"] is None and answer["flags"] == ["no_orbit"]


def test_what_cannot_be_done_is_refused():
    attitude = write_attitude()
    assert "--orbit FILE" in refusal(*attitude, "--columns=elevation", code=2)
    assert "another time" in refusal(*attitude, write_orbit(TIMES + 1e6))
    assert "--region" in refusal(*attitude, write_orbit(), "--columns=in_region", code=2)
    assert run(
        "process", *attitude, write_orbit(), "-o", "orbit.oem", "--overwrite", code=None
    ).returncode
    assert Path("orbit.oem").read_text().startswith("CCSDS")


def passing_spans(times, passes):
    edges = np.diff(np.concatenate([[0], passes, [0]]).astype(int))
    return np.column_stack([times[edges[:-1] > 0], times[edges[1:] < 0]])


def good_spans(*options):
    found = run_json("gti", *options, "-o", "good.gti", "--overwrite")
    return found, np.array([[gti["start"], gti["stop"]] for gti in found["gtis"]])


@pytest.mark.parametrize("limit", [5, -10])
def test_the_limb_is_crossed_between_two_samples_of_a_body_at_rest(limit):
    options = *write_attitude(TIMES[[0, -1]]), write_orbit(), f"--min-elevation={limit}"
    found, spans = good_spans(*options)
    fine = np.arange(TIMES[0], TIMES[-1] + 0.01, 0.05)
    expected = passing_spans(fine, earth.elevation(states(fine)[0], BORESIGHT) >= limit)
    assert len(expected) >= 2 and spans == pytest.approx(expected, abs=0.06, rel=0)
    assert found["excludes_occultation"] == (limit > 0) == fits.getval("good.gti", "EXCL_OCC")
    assert not found["excludes_saa"] and "SAA" in found["notice"]


@pytest.mark.parametrize(
    "name, corners, inside",
    [
        ("saa", "-90 -40\n30 -40\n30 0\n-90 0", lambda x, y: ((x > 270) | (x < 30)) & (y < 0)),
        (
            "pacific",
            "150 -20\n-150 -20\n-150 20\n150 20",
            lambda x, y: (abs(x - 180) < 30) & (abs(y) < 20),
        ),
        ("cap", "0 25\n120 25\n240 25", lambda x, y: y > 25),
        ("ring", "-180 -25\n-60 -25\n60 -25\n180 -25", lambda x, y: y < -25),
        ("band", "-180 -10\n180 -10\n180 10\n-180 10", lambda x, y: abs(y) < 10),
    ],
)
def test_regions_of_the_ground(name, corners, inside):
    times = START + np.arange(0, 43200.0, 60)
    Path(f"{name}.txt").write_text(corners + "\n")
    options = *write_attitude(times), write_orbit(times), f"--region={name}.txt"
    rows = Product(*options, "--columns=latitude,longitude", "--step=1").rows
    expected = inside(rows["SAT_LON"], rows["SAT_LAT"])
    assert 0 < expected.mean() < 1 and (rows["IN_REGION"] == expected).all()
    found, spans = good_spans(*options)
    assert spans == pytest.approx(passing_spans(rows["TIME"], ~expected), abs=1, rel=0)
    assert found["excludes_saa"] == (name == "saa")
    within = good_spans(*options, "--inside-region")[0]
    assert found["exposure"] + within["exposure"] == pytest.approx(times[-1] - START, abs=1e-3)
    assert not within["excludes_saa"]


def test_a_rule_excludes_only_what_it_is_about():
    path = mission_file("swift/sw00974827000sao.fits")

    def says(*options):
        found = good_spans(path, *options)[0]
        header = fits.getheader("good.gti", "GTI")
        keys = found["excludes_occultation"], found["excludes_saa"]
        assert keys == (header["EXCL_OCC"], header["EXCL_SAA"]) and header["SCREENED"]
        assert (found["notice"] is None) == all(keys) == ("COMMENT" not in header)
        return keys

    assert says("--where=SUN_ANGLE > 45") == says("--where=ELV > -5") == (False, False)
    assert says("--where=ELV > 5") == (True, False)
    assert says("--where=SAA == 0") == (False, True)
    Path("good.gti").rename("earlier.gti")
    assert says("--where=ELV > 5", "--gti=earlier.gti") == (True, True)


def test_the_sun_and_moon_from_the_spacecraft_and_the_orbital_aberration():
    times = TIMES[::40]
    position, velocity = states(times)
    observer = {"obsgeoloc": position.T * u.km, "obsgeovel": velocity.T * u.km / u.s}
    frame = GCRS(obstime=moments(times), **observer)
    options = *write_attitude(times, None), write_orbit(), "--aberration=orbital"
    product = Product(
        *options, "--seen-from=spacecraft", "--columns=quaternion,ra,dec,sun_angle,moon_angle"
    )
    rows = product.rows
    seen = SkyCoord(
        *(np.full(len(times), a) for a in samples.direction(BORESIGHT)), unit="deg", frame=frame
    )
    ours = SkyCoord(rows["RA"], rows["DEC"], unit="deg")
    assert seen.icrs.separation(ours).arcsec.max() < 0.02  # astropy bends the light too.
    for body, arcsec in ("sun", 0.1), ("moon", 1.5):
        place = earth.km(get_body(body, moments(times)).transform_to(frame))
        expected = earth.degrees_between(place, BORESIGHT)
        assert np.abs(rows[f"{body.upper()}_ANGLE"] - expected).max() * 3600 < arcsec
    annual = Product(
        *options[:-1], "--aberration=annual", "--columns=ra,dec,moon_angle", path="a.fits"
    )
    assert (
        3
        < SkyCoord(annual.rows["RA"], annual.rows["DEC"], unit="deg").separation(ours).arcsec.max()
        < 5.3
    )
    assert np.abs(annual.rows["MOON_ANGLE"] - rows["MOON_ANGLE"]).max() > 0.3
    again = Product("product.fits", path="again.fits").rows
    assert SkyCoord(again["RA"], again["DEC"], unit="deg").separation(ours).arcsec.max() < 1e-3


def test_each_instrument_gets_its_own_angles():
    Path("side.toml").write_text('format = 1\nboresight = "+X"\nroll_axis = "+Z"\n')
    options = *write_attitude(), write_orbit(), "--target=nadir"
    options += "--instrument=fermi-lat", "--instrument=side.toml"
    Product(*options, "--columns=theta,phi,elevation,latitude")
    down = AT_REST.inv().apply(-states(TIMES)[0])
    for table, (x, y, z) in ("ATTITUDE", np.eye(3)), ("SIDE", np.eye(3)[[1, 2, 0]]):
        rows, header = fits.getdata("product.fits", table, header=True)
        assert rows["TGT_THETA"] == pytest.approx(earth.degrees_between(down, z), abs=1e-6)
        assert (
            samples.degrees_apart(rows["TGT_PHI"], np.degrees(np.arctan2(down @ y, down @ x))).max()
            < 1e-5
        )
        assert rows["ELV"] == pytest.approx(earth.elevation(-down, z), abs=1e-6)
        assert header["TGT_BODY"] == "NADIR"
    [answer] = at(options[0], TIMES[7], options=options[1:])
    assert answer["instruments"]["side"]["elevation"] == pytest.approx(rows["ELV"][7], abs=1e-12)
    assert "first instrument" in run("gti", *options, "--max-theta=90", "-o", "good.gti").stderr


def test_windows_give_the_same_columns(monkeypatch):
    options = mission_file(WEEK), "--columns=ra,elevation,velocity,longitude"
    whole = Product(*options, path="whole.fits")
    monkeypatch.setenv("ATTITUDE_ROWS_IN_WINDOW", "1000")
    paged = Product(*options)
    assert paged.summary["windows"] > 8 and paged.rows.tobytes() == whole.rows.tobytes()
