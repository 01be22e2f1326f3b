"""Orbits, and solved attitudes, in the nightly run."""

import subprocess

import numpy as np
import orbit_samples
import pytest
import samples
import sensor_samples
from astropy.io import fits
from program import Product, mission_file, run

ORBITS = '[[source]]\npath = "orbits"\nkind = "orbit"\nsettle_seconds = 0\n'
COLUMNS = 'columns = ["quaternion", "position", "elevation", "longitude"]'


def deliver_orbit(site, name, start, stop, shift=0.0):
    times = site.time(np.arange(start * 60, stop * 60 + 1) / 60)
    columns = dict(zip(["POSITION", "VELOCITY"], orbit_samples.states(times + shift)))
    table = samples.table({"TIME": times, **columns}, RADESYS="ICRS", **samples.CHANDRA_CLOCK)
    table.header.update(TUNIT2="km", TUNIT3="km/s")
    (site.folder / "orbits").mkdir(exist_ok=True)
    return samples.write(site.folder / "orbits" / name, table)


def provenance(site, day):
    return {(section, key): value for section, key, value in site.rows(day, "PROVENANCE")}


def km_off(site, day, shift=0.0):
    rows = site.rows(day)
    return np.abs(rows["POSITION"] - orbit_samples.states(rows["TIME"] + shift)[0]).max()


@pytest.fixture
def with_orbits(site):
    site.configure(COLUMNS, ORBITS)
    site.deliver("a.fits", 2, 20)
    site.deliver("b.fits", 50, 70)
    deliver_orbit(site, "a.fits", 1, 21)
    return site


def test_a_late_orbit_remakes_only_its_own_day(with_orbits):
    site, (first, _, third) = with_orbits, with_orbits.DAYS[:3]
    assert site.made() == [first, third] and km_off(site, first) < 1e-4
    digest = subprocess.check_output(["xxh128sum", site.folder / "orbits/a.fits"], text=True)
    assert provenance(site, first)["orbit 1", "xxh3_128"] == digest.split()[0]
    assert provenance(site, first)["orbit 1", "path"] == str(site.folder / "orbits/a.fits")
    rows = site.rows(third)
    assert np.isnan(rows["ELV"]).all() and (rows["FLAGS"] >> 15 & 1).all()
    assert np.isfinite(rows["QPARAM"]).all() and site.made() == []
    deliver_orbit(site, "b.fits", 49, 71)
    assert site.made() == [third] and km_off(site, third) < 1e-4
    deliver_orbit(site, "a.fits", 1, 21, shift=1)
    assert site.made() == [first] and km_off(site, first, 1) < 1e-4
    run("verify", site.archive)


def test_the_archives_own_copy_of_an_orbit_serves(with_orbits):
    site = with_orbits
    site.run()
    (site.folder / "orbits/a.fits").unlink()
    (site.archive / "ledger.sqlite").unlink()
    assert site.made() == []
    site.deliver("c.fits", 20, 20.5)
    assert site.made() == site.DAYS[:1] and km_off(site, site.DAYS[0]) < 1e-4


def test_products_that_use_no_orbit_stay_current(three_days):
    deliver_orbit(three_days, "a.fits", 0, 72)
    three_days.configure(tables=ORBITS)
    assert three_days.made() == [] and set(three_days.states().values()) == {"current"}


def test_a_growing_file_of_tles_leaves_earlier_days_alone(site):
    def sets(*days):
        lines = [orbit_samples.element_set(day=day, anomaly=day, year=20) for day in days]
        (site.folder / "orbits/probe.tle").write_text("".join(lines))

    (site.folder / "orbits").mkdir()
    site.configure(COLUMNS, ORBITS)
    path = site.deliver("a.fits", 2, 20)
    site.deliver("b.fits", 122, 140)
    sets(61.5, 63.5)
    site.run()
    alone = Product(path, "--orbit", site.folder / "orbits/probe.tle", "--columns=elevation")
    assert np.array_equal(site.rows(site.DAYS[0])["ELV"], alone.rows["ELV"])
    sets(61.5, 63.5, 66.5)
    assert site.made() == [site.DAYS[5]]


def test_a_bad_orbit_file_is_named(with_orbits):
    (with_orbits.folder / "orbits/bad.tle").write_text(
        orbit_samples.element_set().replace("25.58", "25.59")
    )
    [bad] = with_orbits.run(code=3)["bad_files"]
    assert "checksum" in bad["reason"] and km_off(with_orbits, with_orbits.DAYS[0]) < 1e-4


def test_an_iers_file_and_a_region(with_orbits):
    site = with_orbits

    def configure(count, ut1):
        lines = orbit_samples.iers_lines("finals", 58905, count, (0.1, 0.3, ut1))
        (site.folder / "finals.txt").write_text(lines)
        site.configure(
            f'earth_orientation = "finals.txt"\nregions = ["saa.txt"]\n{COLUMNS}', ORBITS
        )

    (site.folder / "saa.txt").write_text("-80 -30\n-50 0\n30 -30\n")
    configure(12, -0.2)
    site.run()
    options = [
        "--earth-orientation",
        site.folder / "finals.txt",
        "--region",
        site.folder / "saa.txt",
    ]
    options += ["--orbit", site.folder / "orbits/a.fits", "--columns=longitude"]
    alone, rows = Product(site.incoming / "a.fits", *options).rows, site.rows(site.DAYS[0])
    assert rows["SAT_LON"] == pytest.approx(alone["SAT_LON"], abs=1e-9)
    assert np.array_equal(rows["IN_REGION"], alone["IN_REGION"]) and rows["IN_REGION"].any()
    configure(20, -0.2001)
    assert site.states()[site.DAYS[0]] == "current"
    configure(20, -0.3)
    assert site.states()[site.DAYS[0]] == "stale"


def test_the_deliveries_own_positions(site):
    site.configure(COLUMNS)
    site.deliver_fermi("a.fits", slice(0, 2000))
    site.deliver_fermi("b.fits", slice(2000, 4000))
    days = site.made()
    whole = Product(mission_file(site.FERMI), "--columns=elevation").rows
    assert np.array_equal(
        np.concatenate([site.rows(day)["ELV"] for day in days]), whole["ELV"][:4000]
    )


def test_an_attitude_in_an_orbital_frame_goes_to_the_sky(with_orbits):
    site = with_orbits
    (site.incoming / "b.fits").unlink()
    site.configure(tables=ORBITS + '[settings]\nframe = "VVLH"\noutput_frame = "ICRS"')
    assert site.made() == site.DAYS[:1]
    alone = Product(
        site.incoming / "a.fits", "--frame=VVLH", "--orbit", site.folder / "orbits/a.fits"
    )
    assert site.rows(site.DAYS[0])["RA"] == pytest.approx(alone.rows["RA"], abs=1e-6)


def test_a_solved_product_is_a_delivery(site):
    entries = sensor_samples.write_case(start=site.time(23.9))
    entries["settings"]["mjdref"] = 50814
    path = site.incoming / "solved.fits"
    run("solve", sensor_samples.write_sensors(entries), "-o", path)
    assert site.made() == site.DAYS[:2]
    for name in "COVARIANCE", "GYRO_BIAS":
        joined = np.concatenate([site.rows(day)[name] for day in site.DAYS[:2]])
        assert np.array_equal(joined, fits.getdata(path)[name])
    assert provenance(site, site.DAYS[1])["sensor 2", "kind"] == "tracker"
    assert "tracker0.csv" in (site.archive / f"reports/{site.DAYS[0]}_v001.html").read_text()
    assert site.made() == []
