"""What a run makes of telemetry that is new, late, corrected, bad or gone."""

import json
import os
import shutil
import sqlite3
import subprocess
import time

import numpy as np
import pytest
import samples
from astropy.io import fits
from program import Product, mission_file, run, run_json, verify

DEFINITIVE = '[[source]]\npath = "definitive"\npriority = 1\nsettle_seconds = 0\n'


def test_days_are_half_open_and_leave_no_seam(site):
    site.configure("step = 20")
    files = [site.deliver("a.fits", 12, 24), site.deliver("b.fits", 24, 60)]
    assert site.made() == site.DAYS[:3]
    rows = np.concatenate([site.rows(day) for day in site.DAYS[:3]])
    whole = Product(*files, "--step", 20).rows
    for column in ["TIME", "RA", "DEC", "ROLL", "FLAGS", "INTERP_ERR"]:
        assert np.array_equal(rows[column], whole[column])
    assert site.rows(site.DAYS[1], "GTI").tolist() == [[site.time(24), site.time(48)]]
    verify(site.current(site.DAYS[1]))


def test_a_sample_at_midnight_starts_its_day(site):
    site.deliver("a.fits", 23, 24 + 1 / 60, phase=0)
    site.run()
    assert site.rows(site.DAYS[1])["TIME"].tolist() == [site.time(24)]
    assert len(site.rows(site.DAYS[0])) == 60


def test_a_day_with_a_leap_second_is_a_second_longer(site):
    times = 504921604.0 + np.arange(-90000, 100, 30)
    samples.mission("fermi-lat", site.incoming / "a.fits", times)
    site.run()
    day = site.status()["2016-12-31"]
    assert (day["start"], day["stop"]) == (504921605 - 86401, 504921605)


def test_text_deliveries_follow_a_newer_table_of_leap_seconds(site, monkeypatch):
    site.configure('profile = "chandra"', '[settings]\nquaternion = ["x", "y", "z", "w"]')
    first = site.time(24 * 3957)  # 2030-12-31
    rows = [f"{first + 600 * k},0,0,{np.sin(k / 99)},{np.cos(k / 99)}" for k in range(1, 200)]
    (site.incoming / "a.csv").write_text("\n".join(["time,x,y,z,w", *rows]))
    assert site.made() == ["2030-12-31", "2031-01-01"]
    (site.folder / "leaps.list").write_text("3692217600 37\n4133980800 38\n")
    monkeypatch.setenv("ATTITUDE_LEAP_SECONDS", str(site.folder / "leaps.list"))
    day = site.status()["2030-12-31"]
    assert (day["state"], day["stop"] - day["start"]) == ("stale", 86401)


@pytest.mark.parametrize("settings", ["", 'step = 7\nmethod = "spline"'])
def test_the_fermi_week_in_pieces_equals_the_week_whole(new_site, settings):
    whole, pieces = new_site("whole"), new_site("pieces")
    whole.configure(settings)
    pieces.configure(settings)
    shutil.copy(mission_file(whole.FERMI), whole.incoming)
    assert len(whole.made()) >= 7
    pieces.deliver_fermi_in_pieces(len(settings))
    assert pieces.data() == whole.data()


def test_observations_from_swift_in_scraps_equal_one_pass_over_the_file(site):
    path = mission_file("swift/attitude.fits")
    site.configure('observations = "table.csv"\nstep = 0.5\nmethod = "spline"')
    random = np.random.default_rng(2)
    with fits.open(path) as hdus:
        table = hdus["ATTITUDE"]
        for k, rows in enumerate(np.split(table.data, np.unique(random.integers(1, 9071, 150)))):
            samples.write(site.incoming / f"{k}.fits", fits.BinTableHDU(rows, table.header))
        edges = np.unique(random.choice(table.data["TIME"], 25))
    lines = [f"{k},{start},{stop}" for k, (start, stop) in enumerate(zip(edges, edges[1:]))]
    (site.folder / "table.csv").write_text("\n".join(["id,start,stop", *lines]))
    rows = np.concatenate([site.rows(name) for name in site.made()])
    whole = Product(path, "--step", 0.5, "--method", "spline").rows
    whole = whole[(whole["TIME"] >= edges[0]) & (whole["TIME"] < edges[-1])]
    for column in ["TIME", "RA", "DEC", "ROLL", "MATRIX", "FLAGS", "INTERP_ERR"]:
        assert np.array_equal(rows[column], whole[column])


def test_tiny_deliveries_of_two_priorities_equal_one_pass_over_them_all(site):
    site.configure('step = 45\nmethod = "spline"', DEFINITIVE)
    definitive = site.folder / "definitive"
    definitive.mkdir()
    pieces = [(f"q{k}.fits", 20 + k / 4, 20.25 + k / 4) for k in range(32) if k != 18]
    pieces += [(f"d{k}.fits", 23 + k / 10, 23.1 + k / 10, 9, 31, definitive) for k in range(12)]
    for batch in np.array_split(np.random.default_rng(3).permutation(len(pieces)), 6):
        for k in batch:
            site.deliver(*pieces[k])
        site.run()
    grown = site.data()
    shutil.rmtree(site.archive)
    shutil.rmtree(definitive)
    shutil.rmtree(site.incoming)
    site.deliver("q1.fits", 20, 24.5)
    site.deliver("q2.fits", 24.75, 28)
    site.deliver("d.fits", 23, 24.2, 9, 31, definitive)
    assert site.made() == site.DAYS[:2]
    assert site.data() == grown


def test_nothing_new_makes_nothing(three_days):
    site = three_days
    assert site.run()["products"] == []
    os.utime(site.incoming / "day0.fits")
    os.rename(site.incoming / "day1.fits", site.incoming / "renamed.fits")
    shutil.copy(site.incoming / "day2.fits", site.incoming / "again.fits")
    assert site.run()["products"] == []
    assert set(site.states().values()) == {"current"}


def test_a_correction_is_found_by_content_and_remakes_only_what_it_touches(three_days):
    site = three_days
    first = {path: path.read_bytes() for path in site.versions()}
    before = os.stat(site.incoming / "day1.fits")
    path = site.deliver("day1.fits", 24, 48, turn=lambda hour: 5.0 * (abs(hour - 36) < 1))
    os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))
    assert site.states()[site.DAYS[1]] == "stale"
    [made] = [p for p in site.run()["products"] if p["outcome"] == "made"]
    assert (made["id"], made["version"]) == (site.DAYS[1], 2)
    assert made["moved"]["boresight"]["worst_arcsec"] == pytest.approx(5, abs=1e-6)
    assert str(site.current(site.DAYS[1]).resolve()) == made["path"]
    assert all(path.read_bytes() == content for path, content in first.items())
    assert set(site.states().values()) == {"current"}
    run("verify", site.archive)

    site.deliver("day1.fits", 24, 48)
    assert site.made() == [site.DAYS[1]]


def test_late_data_fill_a_gap_and_mend_the_days_beside_it(site):
    site.deliver("a.fits", 0, 24)
    site.deliver("c.fits", 48, 120)
    site.run()
    assert site.states()[site.DAYS[1]] == "missing"
    site.deliver("b.fits", 24, 48)
    assert site.made() == site.DAYS[:3]
    assert site.rows(site.DAYS[0], "GTI")["STOP"].tolist() == [site.time(24)]


def test_definitive_data_outrank_quick_look_and_the_difference_is_reported(site):
    site.configure(tables=DEFINITIVE + "[quality]\nmax_overlap_arcsec = 2")
    site.deliver("quick.fits", 0, 48, turn=30, phase=37)
    site.deliver("final.fits", 6, 12, folder=site.folder / "definitive")
    first, second = site.run(code=3)["products"]
    assert first["quality"]["overlap_arcsec"] == pytest.approx(30, abs=2)
    assert "higher priority" in first["warnings"][0] and first["attention"]
    assert second["attention"] == []
    rows = site.rows(site.DAYS[0])
    inside = rows[(rows["TIME"] > site.time(6)) & (rows["TIME"] < site.time(11.99))]
    assert len(inside) == 360
    truth = samples.attitude((inside["TIME"] - site.MIDNIGHT) / 600)
    assert samples.arcsec_between(inside["QPARAM"], truth).max() < 1e-3


def test_a_conflict_that_no_priority_decides_needs_attention(site):
    site.deliver("a.fits", 0, 2)
    site.deliver("b.fits", 1, 3, turn=10)
    [product] = site.run(code=3)["products"]
    assert product["quality"]["conflict_rows"] == 60
    site.run()
    assert "conflict_rows" in site.status()[site.DAYS[0]]["attention"][0]


def test_files_that_are_still_arriving_wait(site):
    site.config.write_text(site.config.read_text().replace("seconds = 0", "seconds = 600"))
    path = site.deliver("a.fits", 0, 2)
    os.utime(site.deliver("b.fits.part", 24, 26), (0, 0))
    summary = site.run()
    assert (summary["arriving_files"], summary["products"]) == ([str(path)], [])
    os.utime(path, (time.time() - 601,) * 2)
    assert site.made() == [site.DAYS[0]]
    path.write_bytes(path.read_bytes()[:3000])
    assert site.run()["products"] == []


def test_a_bad_file_is_reported_once_and_stops_no_other(site):
    site.deliver("good.fits", 0, 2)
    site.deliver("good2.fits", 2, 3)
    (site.incoming / "cut.fits").write_bytes(site.deliver("cut.fits", 3, 9).read_bytes()[:9000])
    samples.mission("fermi-lat", site.incoming / "stray.fits", site.time(1) + np.arange(99.0))
    os.symlink("nowhere", site.incoming / "dangling.fits")
    summary = site.run(code=3)
    cut, dangling, stray = summary["bad_files"]
    assert "cut short" in cut["reason"] and "archive of its own" in stray["reason"]
    assert "dangling.fits" in dangling["reason"]
    assert len(site.rows(site.DAYS[0])) == 180
    assert json.loads((site.archive / "summary.json").read_text()) == summary
    assert "cut short" in open(summary["log"]).read()
    assert len(site.run()["bad_files"]) == 3
    site.deliver("cut.fits", 3, 9)
    assert site.made() == [site.DAYS[0]]


def test_a_damaged_replacement_leaves_the_earlier_contents_in_use(three_days):
    (three_days.incoming / "day1.fits").write_bytes(b"\0" * 99)
    assert three_days.made(code=3) == []
    assert set(three_days.states().values()) == {"current"}


def test_a_shorter_replacement_needs_attention(three_days):
    three_days.deliver("day2.fits", 48, 50)
    assert "its replacement only" in three_days.run(code=3)["problems"][0]


def test_a_name_that_is_used_again_for_other_times_replaces_nothing(site):
    for start in (0, 2):
        site.deliver("latest.fits", start, start + 2)
        site.run()
    assert len(site.rows(site.DAYS[0])) == 240


def test_a_vanished_input_stays_until_it_is_withdrawn(site):
    early, other = site.deliver("a.fits", 0, 2), site.deliver("b.fits", 50, 52)
    site.run()
    early.unlink()
    assert site.made() == []
    site.deliver("late.fits", 2, 3)
    assert site.made() == [site.DAYS[0]]
    assert len(site.rows(site.DAYS[0])) == 180

    assert site.made("--withdraw", early, "--withdraw", other) == [site.DAYS[0]]
    for _ in range(2):
        assert len(site.rows(site.DAYS[0])) == 60
        assert site.states()[site.DAYS[2]] == "missing"
        assert not os.path.lexists(site.current(site.DAYS[2]))
        (site.archive / "ledger.sqlite").unlink()
        assert site.made() == []
    site.run("--restore", early, "--restore", other)
    assert [len(site.rows(site.DAYS[k])) for k in (0, 2)] == [180, 120]
    assert "no such active delivery" in site.run("--withdraw", "typo.fits", code=2)["error"]


def test_without_its_copy_a_vanished_input_fails_the_product_rather_than_shrink_it(site):
    early = site.deliver("a.fits", 0, 2)
    site.run()
    early.unlink()
    shutil.rmtree(site.archive / "inputs")
    (site.archive / "ledger.sqlite").unlink()
    assert site.made() == []
    site.deliver("b.fits", 2, 3)
    assert site.made(code=3) == []
    product = site.status()[site.DAYS[0]]
    assert product["state"] == "failed" and "a.fits is gone" in product["reasons"][0]
    assert len(site.rows(site.DAYS[0])) == 120


def test_a_dry_run_says_what_and_why_and_changes_nothing(site):
    site.deliver("a.fits", 0, 2)
    assert site.run("--dry-run")["products"][0]["outcome"] == "planned"
    assert site.states() == {site.DAYS[0]: "missing"} and not site.archive.exists()
    site.run()
    site.deliver("b.fits", 2, 3)
    before = site.contents()
    assert "b.fits" in site.run("--dry-run")["products"][0]["reasons"][0]
    assert site.contents() == before


@pytest.mark.parametrize(
    "limit, marked",
    [
        ("min_coverage = 0.9", [1]),
        ("max_dropped_fraction = 0.01", [0]),
        ("max_self_check_arcsec = 20", [1]),
        ("max_interpolation_error_arcsec = 50", [0]),
    ],
)
def test_quality_limits_mark_only_the_day_at_fault(site, limit, marked):
    site.configure(tables=f"[quality]\n{limit}")
    path = site.deliver("a.fits", 0, 24, turn=lambda hour: 500.0 * (abs(hour - 5) < 0.01))
    with fits.open(path, "update") as hdus:
        hdus[1].data["q_att"][600:900:10] = 0
    seconds = np.arange(1440, 2000) * 60.0 + 7
    ra, dec, roll = samples.motion(seconds / 600)
    roll[300] += 0.01
    quaternions = samples.attitude(seconds / 600).as_quat()
    angles = {"ra": ra, "dec": dec, "roll": roll}
    samples.plain(site.incoming / "b.fits", site.MIDNIGHT + seconds, quaternions, angles)
    products = site.run(code=3)["products"]
    assert [k for k, product in enumerate(products) if product["attention"]] == marked


def test_a_product_holds_its_story(site):
    path = site.deliver('it\'s; a "naïve" 100% [name].fits', 0, 2)
    site.run()
    rows = site.rows(site.DAYS[0], "PROVENANCE")
    story = {(section, key): value for section, key, value in rows}
    expected = subprocess.check_output(["xxh128sum", path], text=True).split()[0]
    assert story["input 1", "xxh3_128"] == expected
    assert story["software", "version"] in run("--version").stdout
    assert story["archive", "format"] == "1" and story["archive settings", "method"] == "slerp"
    assert {len(story["archive", f"{k}_xxh3_128"]) for k in ("profile", "calibration")} == {32}
    assert run_json("status", site.config)["deliveries"][0]["path"] == str(path)
    with sqlite3.connect(site.archive / "ledger.sqlite") as ledger:
        assert ledger.execute("PRAGMA user_version").fetchone() == (1,)
        ledger.execute("PRAGMA user_version = 2")
    assert "upgrade attitude" in site.run(code=2)["error"]
