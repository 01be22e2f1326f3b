"""Files that come to hold something else, and the guard against lost coverage."""

import gzip
import json
import os
import shutil
from datetime import datetime, timedelta

import numpy as np
import pytest
import samples
from astropy.io import fits
from program import run, run_json


def states_of_deliveries(site):
    return sorted(d["state"] for d in run_json("status", site.config)["deliveries"])


def turned_by(site, day):
    rows = site.rows(day)
    truth = samples.attitude((rows["TIME"] - site.MIDNIGHT) / 600)
    return samples.arcsec_between(rows["QPARAM"], truth)


@pytest.mark.parametrize("overlap", [0, 1, 48])
def test_a_name_that_is_used_each_day_with_a_time_of_zero_loses_nothing(site, overlap):
    for day in range(2, 6):
        with site.editing(site.deliver("latest.fits", 24 * day - overlap, 24 * day + 24)) as rows:
            rows["time"][0 if day % 2 else 700] = 0
        site.run()
    assert [len(site.rows(day)) >= 1438 for day in site.DAYS[2:6]] == [True] * 4
    assert min(site.states()) >= site.DAYS[0]
    run("verify", site.archive)


def test_other_times_within_a_gap_of_the_old_contents_replace_nothing(site):
    site.deliver_parts("latest.fits", (0, 2), (10, 12))
    site.run()
    site.deliver("latest.fits", 4, 6)
    assert "other times" in site.run()["notes"][0]
    assert len(site.rows(site.DAYS[0])) == 360


def test_a_replacement_that_lacks_its_middle_needs_attention_and_can_be_undone(three_days):
    site = three_days
    site.deliver_parts("day1.fits", (24, 25), (47, 48))
    summary = site.run(code=3)
    of_file, of_product = summary["problems"]
    assert "its replacement only" in of_file
    assert f"{site.DAYS[1]}: it has lost 22.0 h" in of_product and "is replaced" in of_product
    [made] = [p for p in summary["products"] if p["outcome"] == "made"]
    assert made["changes"]["lost_seconds"] == pytest.approx(22 * 3600 + 60)
    site.run()
    site.run("--restore", of_file.split()[-1])
    (site.archive / "ledger.sqlite").unlink()
    site.run()
    assert len(site.rows(site.DAYS[1])) == 1440


@pytest.mark.parametrize("mishap", ["backup", "moved"])
def test_a_delivery_that_was_restored_stays_in_use(site, new_site, mishap):
    path = site.deliver("a.fits", 1, 20)
    site.run()
    if mishap == "backup":
        shutil.copy(path, f"{path}.bak")
    site.deliver("a.fits", 1, 10)
    site.run("--restore", site.run(code=3)["problems"][0].split()[-1])
    if mishap == "moved":
        moved = new_site("moved")
        shutil.rmtree(moved.folder)
        site.folder.rename(moved.folder)
        site = moved
    site.run()
    assert len(site.rows(site.DAYS[0])) == 19 * 60


def test_a_file_that_was_moved_to_a_lower_source_can_be_corrected_there(site):
    site.configure(tables='[[source]]\npath = "high"\npriority = 1\nsettle_seconds = 0')
    path = site.deliver("a.fits", 0, 2, folder=site.folder / "high")
    site.run()
    path.rename(site.incoming / "a.fits")
    site.run()
    site.deliver("a.fits", 0, 2, turn=50)
    (site.archive / "ledger.sqlite").unlink()
    site.run()
    assert turned_by(site, site.DAYS[0]) == pytest.approx([50] * 120)


def test_a_short_dump_under_a_name_that_has_moved_on_replaces_nothing(site):
    for hours in (0, 48), (48, 72), (10, 12):
        site.deliver("latest.fits", *hours)
        site.run()
    assert [len(site.rows(day)) for day in site.DAYS[:3]] == [1440] * 3
    site.deliver("latest.fits", 48, 72, turn=9)
    site.run()
    assert turned_by(site, site.DAYS[2]) == pytest.approx([9] * 1440)


def test_a_withdrawal_excuses_no_other_loss(site):
    withdrawn = site.deliver("a.fits", 0, 10)
    site.deliver("b.fits", 10, 20)
    site.run()
    site.deliver("b.fits", 18, 20)
    assert "it has lost 7." in site.run("--withdraw", withdrawn, code=3)["problems"][1]


def test_a_loss_among_more_gaps_than_a_survey_holds_is_found(site):
    lengths = np.random.default_rng(1).integers(7, 12, 90)
    starts = np.cumsum(np.random.default_rng(2).integers(20, 60, 90)) - 20
    parts = [(start / 60, (start + minutes) / 60) for start, minutes in zip(starts, lengths)]
    site.deliver_parts("a.fits", *parts)
    site.run()
    site.deliver_parts("a.fits", *parts[:80], *parts[81:])
    [problem] = site.run(code=3)["problems"]
    start = datetime(2020, 3, 1) + timedelta(minutes=int(starts[80]), seconds=7)
    assert f"it has lost {lengths[80] - 1:.1f} min" in problem and start.isoformat() in problem


def test_a_day_that_loses_all_its_attitude_needs_attention_once(three_days):
    site = three_days
    site.deliver("day1.fits", 24, 96)
    site.run()
    site.deliver("day1.fits", 24, 60)
    assert any(text.startswith(site.DAYS[3]) for text in site.run(code=3)["problems"])
    assert not os.path.lexists(site.current(site.DAYS[3]))
    (site.archive / "ledger.sqlite").unlink()
    site.run()
    site.deliver("late.fits", 80, 81)
    assert site.DAYS[3] in site.made()


def test_new_telemetry_that_takes_coverage_away_needs_attention(site):
    site.configure(tables="[settings]\nmax_stuck_run = 100")
    with site.editing(site.deliver("a.fits", 0, 3)) as rows:
        rows["q_att"][120:] = held = rows["q_att"][120].copy()
    site.run()
    with site.editing(site.deliver("b.fits", 3, 6)) as rows:
        rows["q_att"][:60] = held
    [problem] = site.run(code=3)["problems"]
    assert "it has lost" in problem and "b.fits" in problem


@pytest.mark.parametrize("was_killed", [False, True])
def test_a_loss_is_reported_again_only_if_its_run_was_killed(three_days, was_killed):
    site = three_days
    names = ["ledger.sqlite", "reported.json"][: 1 + was_killed]
    before = {site.archive / name: (site.archive / name).read_bytes() for name in names}
    site.deliver_parts("day1.fits", (24, 25), (47, 48))
    site.run(code=3)
    for path, content in before.items():
        path.write_bytes(content)
    problems = site.run(code=3 * was_killed)["problems"]
    assert ["it has lost" in text for text in problems] == [True] * was_killed
    site.run()


def test_coverage_that_a_user_gives_up_needs_no_attention(three_days):
    site = three_days
    site.run("--withdraw", site.incoming / "day1.fits")
    site.configure("max_gap = 1")
    [made, *_] = site.run("--stale", command="reprocess")["products"]
    assert made["changes"]["covered_seconds"] == 0


@pytest.mark.parametrize("mishap", ["backup", "moved", "backup, never seen before"])
def test_a_correction_in_place_replaces_the_old_rows(site, new_site, mishap):
    path = site.deliver("2020/a.fits", 0, 5)
    if "never" not in mishap:
        site.run()
    if mishap == "moved":
        moved = new_site("moved")
        shutil.rmtree(moved.folder)
        site.folder.rename(moved.folder)
        site = moved
    else:
        shutil.copy(path, f"{path}.bak")
    site.deliver("2020/a.fits", -0.1, 5.1, turn=1, phase=37)
    for _ in range(2):
        site.run()
        assert turned_by(site, site.DAYS[0]) == pytest.approx([1] * 306, abs=1e-6)
    assert states_of_deliveries(site) == ["present", "replaced"]


def test_a_copy_of_the_old_contents_under_another_name_is_a_conflict(site):
    shutil.copy(site.deliver("a.fits", 0, 5), site.incoming / "before.fits")
    site.run()
    site.deliver("a.fits", 0, 5, turn=300, phase=37)
    assert site.run(code=3)["products"][0]["quality"]["conflict_rows"] > 500


@pytest.mark.parametrize("first_packed", [False, True])
def test_a_withdrawn_file_stays_withdrawn_however_it_is_packed(site, first_packed):
    site.deliver("good.fits", 0, 2)
    path = site.deliver("bad.fits", 2, 4)
    plain = path.read_bytes()
    if first_packed:
        path.write_bytes(gzip.compress(plain, mtime=1))
    site.run()
    site.run("--withdraw", path)
    path.unlink()
    site.run("--keep", 1, "--older-than", 0, command="prune")
    (site.archive / "ledger.sqlite").unlink()
    again = site.incoming / "again.fits.gz"
    again.write_bytes(gzip.compress(plain, mtime=2))
    assert "is withdrawn" in site.run()["notes"][0]
    assert len(site.rows(site.DAYS[0])) == 120
    site.run("--restore", again)
    site.run()
    assert len(site.rows(site.DAYS[0])) == 240


def test_the_newest_delivery_wins_if_its_source_says_so(site, new_site):
    site.configure(tables="newest_wins = true")
    versions = [("c.fits", 0, 48, 0, 7), ("b.fits", 2, 8, 20, 7), ("a.fits", 4, 6, 50, 37)]
    for age, (name, *shape) in enumerate(versions):
        os.utime(site.deliver(name, *shape), (1e9 + age, 1e9 + age))
        assert site.made() == site.DAYS[: 1 if age else 2]
    hours = (site.rows(site.DAYS[0])["TIME"] - site.MIDNIGHT) / 3600
    expected = np.select([(hours > 4.01) & (hours < 6), (hours > 2) & (hours < 8)], [50, 20])
    assert turned_by(site, site.DAYS[0]) == pytest.approx(expected, abs=1e-6)
    assert site.status()[site.DAYS[0]]["quality"]["dropped_fraction"] == 0

    clean = new_site("clean")
    clean.configure(tables="newest_wins = true")
    shutil.copytree(site.incoming, clean.incoming, dirs_exist_ok=True)
    clean.run()
    assert clean.data() == site.data()
    os.utime(site.incoming / "c.fits")
    (site.archive / "ledger.sqlite").unlink()
    assert site.run()["products"] == []
    site.configure()
    assert "newest_wins" in site.status()[site.DAYS[0]]["reasons"][0]


def test_a_wholly_stuck_delivery_counts_as_when_the_files_are_read_together(site):
    site.configure(tables="[settings]\nmax_stuck_run = 100")
    held = samples.attitude([5000]).as_quat()[0]
    paths = []
    for k, stuck in enumerate([slice(-30, None), slice(None), slice(None, 30)]):
        paths.append(site.deliver(f"{k}.fits", 24 * k, 24 * k + 24))
        with site.editing(paths[-1]) as rows:
            rows["q_att"][stuck] = held
    summary = site.run()
    assert "dropped as stuck" in summary["products"][1]["reasons"][0]
    for day in site.DAYS[0], site.DAYS[2]:
        assert turned_by(site, day) == pytest.approx([0] * 1410, abs=1e-6)
    assert json.loads((site.archive / "summary.json").read_text())["overdue"] == [site.DAYS[1]]
    assert fits.getval(site.current(site.DAYS[0]), "NSTUCKDR", "ATTITUDE") == 30
