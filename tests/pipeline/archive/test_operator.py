"""What an operator hears and asks: silence, overdue days, the history, and pruning."""

import os
import random
import shutil
import subprocess
import time
from datetime import datetime, timezone

import pytest
from astropy.io import fits
from program import PROGRAM, mission_file, run, run_json


def alarms(site, *args, code=3):
    return run_json("status", site.config, "--check", *args, code=code)["alarms"]


def history(site, name):
    return run_json("history", site.config, name)["versions"]


@pytest.mark.parametrize("name", ["swift/attitude.fits", "fermi"])
def test_a_night_with_nothing_wrong_is_silent(site, name):
    shutil.copy(mission_file(site.FERMI if name == "fermi" else name), site.incoming)
    said = run("run", site.config).stderr.splitlines()
    assert ["clock_drift" in line for line in said] == [True] * (name != "fermi")
    result = run("reprocess", site.config, "--all")
    assert result.stderr == "" and "warning:" in result.stdout
    assert run("status", site.config, "--check").stderr == ""


def test_a_lasting_doubt_is_said_once(three_days):
    site = three_days
    site.configure("step = 30")
    with site.editing(site.deliver("late.fits", 200, 201)) as rows:
        rows["time"][9] = 0
    said = run("run", site.config).stderr
    assert "reprocess --stale" in said and "late.fits: the time may be wrong" in said
    (site.archive / "ledger.sqlite").unlink()
    assert run("run", site.config).stderr == ""
    assert "late.fits: the time may be wrong" in run("status", site.config).stdout


def test_a_summary_says_what_changed_and_nothing_of_rounding(site):
    site.configure("step = 7")
    site.deliver("a.fits", 0, 6)
    site.run()
    site.deliver("b.fits", 6, 12)
    text = run("run", site.config).stdout
    assert "coverage is 12.0 h (49.9%), with 6.0 h gained" in text
    assert "the pointing is the same" in text and "moved" not in text
    site.deliver("b.fits", 6, 12, turn=lambda hour: 5.0 * (abs(hour - 9) < 1))
    text = run("run", site.config).stdout
    assert "as before" in text and "boresight moved by a median of 0 arcsec, and at most 5 " in text
    assert "e-1" not in text


@pytest.mark.parametrize("table", [False, True])
def test_an_empty_day_is_overdue_once_later_telemetry_has_come(site, table):
    rows = [f"{day},{day},{end}" for day, end in zip(site.DAYS, site.DAYS[1:6])]
    (site.folder / "table.csv").write_text("\n".join(["id,start,stop", *rows]))
    site.configure('observations = "table.csv"' * table, "[quality]\nmin_coverage = 0.5")
    site.deliver("0.fits", 0, 24)
    site.run()
    assert alarms(site, code=0) == []
    site.deliver("3.fits", 72, 96)
    summary = site.run(code=3)
    assert summary["problems"][0].startswith(f"{site.DAYS[1]} needs attention: it is overdue")
    assert summary["overdue"] == site.DAYS[1 : 3 if table else 2]
    assert "overdue" in site.status()[site.DAYS[1]]["attention"][0]
    assert "Needs attention" in (site.archive / "reports/index.html").read_text()
    site.deliver("1.fits", 24, 48)
    assert run("run", site.config).stderr == ""
    assert [text[:10] for text in alarms(site)] == [site.DAYS[2]]
    assert alarms(site, "--start", site.DAYS[3], code=0) == []
    site.deliver("2.fits", 48, 72)
    site.run()
    assert alarms(site, code=0) == []


def test_without_a_limit_an_overdue_day_fails_only_the_check(site):
    site.deliver("0.fits", 0, 24)
    site.deliver("2.fits", 48, 72)
    assert site.run()["overdue"] == [site.DAYS[1]]
    run("status", site.config)
    assert "overdue" in alarms(site)[0]


def test_a_feed_that_has_stopped_is_noticed_after_the_configured_delay(site):
    start = datetime(2020, 3, 1, tzinfo=timezone.utc)
    hours = (datetime.now(timezone.utc) - start).total_seconds() / 3600

    def configure(seen_until):
        site.configure(f"max_delay_hours = {hours - seen_until}", "[quality]\nmin_coverage = 0.9")

    configure(36)
    site.deliver("a.fits", 0, 30)
    assert run("run", site.config).stderr == "" and alarms(site, code=0) == []
    configure(60)
    assert [text[:10] for text in alarms(site)] == [site.DAYS[1]]
    assert "min_coverage" in site.run(code=3)["problems"][0]
    site.run()
    for seen_until in 84, 108:
        configure(seen_until)
        assert "max_delay_hours" in site.run(code=3)["problems"][0]
        assert site.run()["overdue"] == [site.DAYS[2]]


def test_the_check_fails_for_a_bad_file_a_limit_a_lost_product_and_a_failed_run(three_days):
    site = three_days
    (site.incoming / "junk.fits").write_bytes(b"\0" * 99)
    site.run(code=3)
    assert "junk.fits" in alarms(site)[0]
    (site.incoming / "junk.fits").unlink()
    site.configure(tables="[quality]\nmin_coverage = 1")
    assert "min_coverage" in alarms(site)[0]
    site.configure()
    site.versions()[0].unlink()
    assert "gone" in alarms(site)[0]
    site.run("--withdraw", "typo", code=2)
    assert "the last run failed" in alarms(site)[0]
    site.run()
    assert alarms(site, code=0) == []


@pytest.mark.parametrize("mistake", ["stpe = 1", "step = = 1", 'observations = "absent.csv"'])
def test_the_index_tells_of_a_configuration_that_stops_every_run(three_days, mistake):
    three_days.configure(mistake)
    three_days.run(code=2)
    index = (three_days.archive / "reports/index.html").read_text()
    assert "Needs attention" in index and "exit code 2" in index and three_days.DAYS[2] in index


def test_the_configuration_chooses_the_columns(three_days):
    site = three_days
    site.configure('columns = ["error", "matrix", "quaternion", "RA", "dec", "roll", "time"]')
    assert site.run()["stale"] == []
    site.configure('columns = ["ra", "dec", "sun_angle", "galactic"]')
    products = site.run("--stale", command="reprocess")["products"]
    assert [p["warnings"] for p in products] == [[]] * 3
    names = ["TIME", "RA", "DEC", "FLAGS", "SUN_ANGLE", "GLON", "GLAT", "GROLL"]
    assert site.rows(site.DAYS[0]).names == names
    site.deliver_parts("day1.fits", (24, 25), (47, 48))
    assert "it has lost" in site.run(code=3)["problems"][1]
    for wrong, said in ("quaternoin", "quaternion"), ("off_axis", "needs a target"):
        site.configure(f'columns = ["{wrong}"]')
        assert said in site.run(code=2)["error"]


@pytest.fixture
def revised(three_days):
    """The second day has four versions, and its file has been corrected twice."""
    for turn in 2, 4:
        three_days.deliver("day1.fits", 24, 48, turn=lambda hour: turn * (abs(hour - 36) < 1))
        three_days.run()
    three_days.run("--observation", three_days.DAYS[1], command="reprocess")
    return three_days


def test_the_history_says_why_each_version_was_made(revised):
    site = revised
    versions = history(site, site.DAYS[1])
    assert [v["state"] for v in versions] == ["superseded"] * 3 + ["in use"]
    assert versions[0]["reasons"] == ["new"]
    assert "day1.fits is replaced" in versions[1]["reasons"][0]
    assert versions[3]["reasons"] == ["it was asked for"]
    assert versions[3]["made_utc"] == fits.getval(versions[3]["path"], "DATE")
    assert len(history(site, site.DAYS[0])[0]["confirmed_by"]) == 2
    (site.archive / "ledger.sqlite").unlink()
    assert run_json("history", site.archive, site.DAYS[1])["versions"] == versions
    assert "v4          in use" in run("history", site.config, site.DAYS[1]).stdout
    for wrong in "2020-04-01", "../products":
        assert "no version" in run_json("history", site.config, wrong, code=2)["error"]


def test_prune_follows_its_rule(revised):
    site = revised
    before, data, story = site.contents(), site.data(), history(site, site.DAYS[1])
    assert site.run(command="prune")["removed"] == []
    planned = site.run("--keep", 1, "--older-than", 0, "--dry-run", command="prune")["removed"]
    assert site.contents() == before
    assert sorted(p["kind"] for p in planned) == ["input", *["report"] * 3, *["version"] * 3]

    os.utime(story[1]["path"], (time.time() - 31 * 86400,) * 2)
    removed = site.run(command="prune")["removed"]
    assert [p["path"] for p in removed] == [story[0]["path"], story[0]["report"]]
    removed += site.run("--keep", 1, "--older-than", 0, command="prune")["removed"]
    assert sorted(removed, key=str) == sorted(planned, key=str)
    assert not any(os.path.exists(p["path"]) for p in planned)
    after = history(site, site.DAYS[1])
    assert [v["state"] for v in after] == ["pruned"] * 3 + ["in use"]
    assert [v["reasons"] for v in after] == [v["reasons"] for v in story]
    (site.archive / "ledger.sqlite").unlink()
    assert run("run", site.config).stderr == "" and site.data() == data
    run("verify", site.archive)
    assert site.run("--all", command="reprocess")["products"][1]["version"] == 5
    site.run("--keep", 0, command="prune", code=2)


def test_prune_keeps_the_older_versions_of_a_damaged_product(revised):
    with open(revised.current(revised.DAYS[1]), "r+b") as file:
        file.seek(30000)
        file.write(b"rot")
    summary = revised.run("--keep", 1, "--older-than", 0, command="prune", code=3)
    assert summary["removed"] == [] and "damaged" in summary["problems"][0]


def test_prune_survives_a_kill_before_each_change(revised):
    site = revised
    if not shutil.which("strace"):
        pytest.skip("strace is not installed")
    saved = shutil.copytree(site.archive, site.folder / "saved", symlinks=True)
    rule = ["--keep", "1", "--older-than", "0"]
    data, story = site.data(), history(site, site.DAYS[1])
    site.run(*rule, command="prune")
    finished = set(site.contents())
    kills = 0
    for call, counts in {"unlink": range(1, 10), "rename": range(1, 3)}.items():
        for count in random.Random(1).sample(counts, min(len(counts), 5)):
            shutil.rmtree(site.archive)
            shutil.copytree(saved, site.archive, symlinks=True)
            inject = f"inject=/^{call}:signal=KILL:when={count}"
            command = ["strace", "-o", "/dev/null", "-e", inject, PROGRAM, "prune", site.config]
            kills += subprocess.run([*command, *rule], capture_output=True).returncode != 0
            run("verify", site.archive)
            assert site.data() == data
            site.run(*rule, command="prune")
            assert set(site.contents()) == finished
            after = history(site, site.DAYS[1])
            assert [v["reasons"] for v in after] == [v["reasons"] for v in story]
    assert kills >= 5
