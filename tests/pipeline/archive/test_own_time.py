"""A product speaks of its own time only, and depends on no time far from it."""

import shutil

import numpy as np
import pytest
import samples
from astropy.io import fits
from program import Product, mission_file, run_json


def header(site, day):
    return fits.getheader(site.current(day), "ATTITUDE")


def test_each_day_of_one_delivery_has_its_own_faults(site):
    seconds = np.arange(0, 4 * 86400, 10.0) + 7
    turn = np.zeros(len(seconds))
    turn[100:8600:7] = 30  # Over 1,000 spikes, more than a finding lists.
    turn[8640 + 500] = 900
    rotations = samples.attitude(seconds / 600) * samples.euler("z", turn / 3600)
    quaternions = rotations.as_quat()
    quaternions[2 * 8640 : 2 * 8640 + 50] = 0
    samples.plain(site.incoming / "a.fits", site.MIDNIGHT + seconds, quaternions)
    site.configure(tables="[quality]\nmax_dropped_fraction = 0.001\nmax_glitch_arcsec = 100")
    products = site.run(code=3)["products"]
    glitches = [p["quality"]["glitch_arcsec"] for p in products]
    assert glitches == pytest.approx([30, 900, 0, 0], rel=0.01)
    assert [p["quality"]["dropped_fraction"] for p in products] == [0, 0, 50 / 8640, 0]
    assert [len(p["attention"]) for p in products] == [0, 1, 1, 0]
    assert [len(p["warnings"]) for p in products] == [1, 1, 1, 0]
    counts = [[header(site, d)[k] for k in ("NREAD", "NSPIKE", "NZERO")] for d in site.DAYS[:4]]
    assert counts == [[8640, 1215, 0], [8640, 1, 0], [8640, 0, 50], [8640, 0, 0]]


def test_the_self_check_and_the_checksum_count_where_the_rows_are(site):
    seconds = np.arange(0, 2 * 86400, 60.0) + 7
    ra, dec, roll = samples.motion(seconds / 600)
    roll[1430:1440] += 0.1
    roll[1440:1445] += 0.01
    angles = {"ra": ra, "dec": dec, "roll": roll}
    quaternions = samples.attitude(seconds / 600).as_quat()
    samples.plain(site.incoming / "a.fits", site.MIDNIGHT + seconds, quaternions, angles)
    with fits.open(site.deliver("b.fits", 48, 72), "update") as hdus:
        hdus[1].header["DATASUM"] = "1"
        hdus[1]._checksum = hdus[1]._datasum = None
        hdus.writeto(site.incoming / "c.fits")
    (site.incoming / "b.fits").unlink()
    products = site.run()["products"]
    worst = [p["quality"]["self_check_arcsec"] for p in products]
    assert worst == pytest.approx([360, 36, 0], rel=1e-4)
    assert [p["quality"]["failed_checksums"] for p in products] == [0, 0, 1]
    assert "in 10 of 1440 rows" in products[0]["warnings"][0]
    assert ["in 5 of 1440 rows" in text for text in products[1]["warnings"]] == [True]


def test_the_days_of_the_fermi_week_add_up_to_the_week(site):
    path = shutil.copy(mission_file(site.FERMI), site.incoming)
    products = site.run()["products"]
    whole = fits.getheader(Product(path).path, "ATTITUDE")
    for key in "NREAD", "NKEPT", "NJUMP", "NSPIKE", "NNORMAL", "NSIGNFLP":
        assert sum(header(site, p["id"])[key] for p in products) == whole[key]
    for product in products:
        flags = site.rows(product["id"])["FLAGS"]
        said = any("jump" in text for text in product["warnings"])
        assert said == (header(site, product["id"])["NJUMP"] > 0) and len(flags) > 0


@pytest.mark.parametrize("seed", range(3))
def test_observations_from_one_disordered_delivery_equal_one_pass_over_it(site, seed):
    random = np.random.default_rng(seed)
    seconds = np.cumsum(random.choice([1.0, 400.0], 30000, p=[0.999, 0.001]))
    quaternions = samples.attitude(seconds / 60).as_quat()
    quaternions[random.choice(30000, 200)] = 0
    quaternions[9000:15000] = quaternions[8999] if seed else 0
    order = np.concatenate(random.permutation(np.split(np.arange(30000), 60)))
    path = samples.plain(site.incoming / "a.fits", 7e8 + seconds[order], quaternions[order])
    edges = 7e8 + np.linspace(0, seconds[-1] + 1, 13)
    lines = [f"{k},{start},{stop}" for k, (start, stop) in enumerate(zip(edges, edges[1:]))]
    (site.folder / "table.csv").write_text("\n".join(["id,start,stop", *lines]))
    site.configure(
        'observations = "table.csv"\nstep = 0.7\nmethod = "adaptive"',
        "[settings]\nmax_stuck_run = 200",
    )
    made = site.made()
    whole = Product(path, "--step", 0.7, "--method", "adaptive", "--max-stuck-run", 200).rows
    rows = np.concatenate([site.rows(name) for name in made])
    for column in ["TIME", "RA", "DEC", "ROLL", "FLAGS", "INTERP_ERR"]:
        assert np.array_equal(rows[column], whole[column])


@pytest.mark.parametrize("strays", [[0.0], [0.0, 0.25], [2e9], "in an old day", "ten days on"])
def test_a_stray_time_stamp_remakes_nothing_else(site, strays):
    def deliver(day):
        named = {"in an old day": [site.time(5.001)], "ten days on": [site.time(24 * day + 240)]}
        wrong = named[strays] if isinstance(strays, str) else strays
        with site.editing(site.deliver(f"{day}.fits", 24 * day, 24 * day + 24)) as rows:
            if day > 3 or strays != "in an old day":
                rows["time"][600 : 600 + len(wrong)] = wrong

    for day in range(8):
        deliver(day)
    assert site.made() == site.DAYS[:8]
    deliver(8)
    summary = site.run()
    assert [p["id"] for p in summary["products"]] == site.DAYS[7:9]
    assert summary["overdue"] == [] and "8.fits: the time may be wrong" in summary["cautions"][-1]
    assert site.status()[site.DAYS[0]]["quality"]["spike_rows"] == 0


@pytest.mark.parametrize("hour", [30.01, 60.01])
def test_a_stray_in_a_gap_remakes_nothing_else(site, hour):
    for day in 1, 3, 4:
        site.deliver(f"{day}.fits", 24 * day, 24 * day + 4)
    site.run()
    with site.editing(site.deliver("5.fits", 120, 144)) as rows:
        rows["time"][600] = site.time(hour)
    assert [p["id"] for p in site.run()["products"]] == site.DAYS[4:6]


def test_rows_from_before_the_clock_was_set_remake_only_their_own_day(site):
    def deliver(day):
        with site.editing(site.deliver(f"{day}.fits", 24 * day, 24 * day + 24)) as rows:
            rows["time"][:20] = 1000 * (day + 1) + np.arange(20)

    for day in range(6):
        deliver(day)
    site.run()
    deliver(6)
    assert [p["id"] for p in site.run()["products"]] == ["1998-01-01", *site.DAYS[5:7]]


@pytest.mark.parametrize("table", [False, True])
def test_bounds_follow_the_drift_of_the_clock(site, table):
    midnight = (58909 - 51910) * 86400.0  # 2020-03-01, in days of 86,400 s from 2001-01-01.
    top = 'observations = "table.csv"' if table else ""
    rows = [f"{day},{day}T00:00:00,{end}T00:00:00" for day, end in zip(site.DAYS, site.DAYS[1:4])]
    (site.folder / "table.csv").write_text("\n".join(["id,start,stop", *rows]))
    site.configure(top)
    corrections = [-22.0, -22.01, -22.02]

    def deliver(k):
        times = midnight + 86400 * k + np.arange(3600, 90000, 60.0)
        keywords = {"CLOCKAPP": False, "UTCFINIT": corrections[k], **samples.FERMI_CLOCK}
        quaternions = samples.attitude(times / 600, "swift").as_quat()
        columns = {"TIME": times, "QPARAM": quaternions}
        hdu = samples.table(columns, "ATTITUDE", TELESCOP="SWIFT", **keywords)
        samples.write(site.incoming / f"{k}.fits", hdu)

    site.configure(top, '[settings]\npointing_columns = "none"')
    deliver(0)
    [advice] = [text for text in site.run()["products"][0]["warnings"] if "drift" in text]
    assert 'clock_drift = "apply"' in advice and "--" not in advice
    site.configure(top, '[settings]\npointing_columns = "none"\nclock_drift = "apply"')
    site.run("--all", command="reprocess")
    for k in 1, 2:
        deliver(k)
        assert site.run()["stale"] == []
    days = [site.status()[day] for day in site.DAYS[:3]]
    for k, day in enumerate(days):
        expected = midnight + 86400 * k - corrections[max(k - 1, 0)]
        assert day["start"] == pytest.approx(expected, abs=1e-6, rel=0)
        assert k == 0 or days[k - 1]["stop"] == day["start"]


def test_a_refused_file_is_told_keys_and_not_flags(site):
    stored = lambda q: np.roll(q, 1, axis=1)  # noqa: E731
    samples.mission("chandra", site.incoming / "a.fits", stored=stored)
    [bad] = run_json("run", site.config, code=3)["bad_files"]
    assert 'order = "wxyz"' in bad["reason"] and "[settings]" in bad["reason"]
    assert "--" not in bad["reason"]
