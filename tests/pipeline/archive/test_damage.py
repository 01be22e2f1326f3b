"""Damage to the ledger, the catalogue and the kept copies: it is found, and mended."""

import mmap
import os
import random
import shutil
import sqlite3

import pytest
from program import run, run_json

DEFINITIVE = '[[source]]\npath = "definitive"\npriority = 1\nsettle_seconds = 0\n'


def deliveries(site):
    return run_json("status", site.config)["deliveries"]


@pytest.mark.parametrize("lost", [["ledger.sqlite"], ["ledger.sqlite", "deliveries.txt"]])
def test_kept_inputs_that_no_product_names_are_found_again(site, lost):
    table = site.folder / "table.csv"
    table.write_text(f"id,start,stop\nA,{site.time(0)},{site.time(1)}\n")
    site.configure('observations = "table.csv"')
    for day in range(4):
        site.deliver(f"{day}.fits", 24 * day, 24 * day + 24)
    site.run()
    shutil.rmtree(site.incoming)
    site.incoming.mkdir()
    before = deliveries(site)
    for name in lost:
        (site.archive / name).unlink()
    assert deliveries(site) == before
    table.write_text(table.read_text() + f"B,{site.time(80)},{site.time(81)}\n")
    assert site.made() == ["B"] and len(site.rows("B")) == 60


def test_a_vanished_delivery_keeps_its_priority_without_the_ledger(site):
    site.configure('observations = "table.csv"', DEFINITIVE)
    (site.folder / "table.csv").write_text(f"id,start,stop\nA,{site.time(0)},{site.time(1)}\n")
    site.deliver("a.fits", 0, 24)
    path = site.deliver("b.fits", 70, 72, folder=site.folder / "definitive")
    site.run()
    path.unlink()
    before = deliveries(site)
    (site.archive / "ledger.sqlite").unlink()
    assert deliveries(site) == before and before[0]["priority"] == 1
    (site.archive / "deliveries.txt").unlink()
    assert "lowest priority" in site.run()["cautions"][0]


def test_a_flipped_bit_in_any_value_of_the_ledger_is_found(three_days):
    site = three_days
    ledger = site.archive / "ledger.sqlite"
    content, before = ledger.read_bytes(), site.status()
    with sqlite3.connect(ledger) as database:
        tables = [name for (name,) in database.execute("SELECT tbl_name FROM sqlite_master")]
        rows = [row for name in set(tables) for row in database.execute(f"SELECT * FROM {name}")]
    values = {v.encode() if isinstance(v, str) else v for row in rows for v in row}
    values = sorted(v for v in values if isinstance(v, bytes) and content.count(v) == 1)
    assert len(values) > 12
    clock = content.rindex(b"50814")
    seeded = random.Random(1)
    for place in [clock, 18, *(content.index(v) + seeded.randrange(len(v)) for v in values)]:
        damaged = bytearray(content)
        damaged[place] ^= 1 << seeded.randrange(3)
        ledger.write_bytes(damaged)
        assert "ledger.sqlite is damaged" in run_json("verify", site.archive, code=3)["problems"][0]
        assert ledger.read_bytes() == damaged
        summary = site.run()
        assert summary["products"] == [] and "damaged" in summary["repairs"][0]
    assert site.status() == before and len(site.data()) == 3


def test_a_flipped_clock_in_a_ledger_without_a_digest_is_surveyed_again(three_days):
    site = three_days
    before = site.status()
    with sqlite3.connect(site.archive / "ledger.sqlite") as database:
        database.executescript(
            "DROP TABLE seal; DROP TABLE details; "
            "UPDATE deliveries SET clock = replace(clock, '50814', '52814') WHERE rowid = 1"
        )
    assert site.run()["products"] == [] and site.status() == before


def test_a_damaged_catalogue_is_found_and_written_anew(three_days):
    path = three_days.archive / "deliveries.txt"
    sound = path.read_bytes()
    for damaged in sound.replace(b"day1", b"day7"), sound[: sound.rindex(b"\n", 0, -1) + 1], b"":
        path.write_bytes(damaged)
        assert "deliveries.txt" in run_json("verify", three_days.archive, code=3)["problems"][0]
        assert three_days.run()["products"] == [] and path.read_bytes() == sound


@pytest.mark.parametrize("fate", ["changed", "deleted", "folder deleted", "cut, and renamed"])
def test_a_damaged_copy_is_found_and_mended_from_the_original(three_days, fate):
    site = three_days
    [copy] = site.archive.glob("inputs/*/day1.fits")
    if fate == "changed":
        copy.write_bytes(copy.read_bytes()[:-3000] + bytes(3000))
    elif fate == "deleted":
        copy.unlink()
    elif fate == "folder deleted":
        shutil.rmtree(copy.parent)
    else:
        os.truncate(copy, 9000)
        (site.incoming / "day1.fits").rename(site.incoming / "other.fits")
    before = site.contents()
    assert "day1.fits" in run_json("verify", site.archive, code=3)["problems"][0]
    assert "next run" in run_json("status", site.config, "--check", code=3)["alarms"][0]
    assert site.contents() == before
    assert "made again" in site.run()["repairs"][0]
    assert len(list(copy.parent.iterdir())) == 1
    run("verify", site.archive, "--kept-inputs")
    assert site.made("--all", command="reprocess") == site.DAYS[:3]


def test_a_copy_that_cannot_be_mended_needs_attention_once(three_days):
    site = three_days
    [copy] = site.archive.glob("inputs/*/day1.fits")
    original = copy.read_bytes()
    copy.write_bytes(b"rot")
    (site.incoming / "day1.fits").unlink()
    assert "and so is the original" in site.run(code=3)["problems"][0]
    assert len(site.run()["damage"]) == 1
    run("status", site.config, "--check", code=3)
    (site.incoming / "again.fits").write_bytes(original)
    site.run()
    run("status", site.config, "--check")


@pytest.mark.parametrize("call", [["run", "--rehash"], ["reprocess", "--all"]])
def test_rot_that_changes_no_time_of_the_file_is_mended_on_request_or_on_use(three_days, call):
    site = three_days
    [copy] = site.archive.glob("inputs/*/day1.fits")
    sound = copy.read_bytes()
    # Only the first write through a mapping changes the file's times, until it is flushed.
    with open(copy, "r+b") as file, mmap.mmap(file.fileno(), 0) as mapped:
        mapped[20000] = sound[20000]
        site.run()
        mapped[20000] ^= 1
        run("verify", site.archive, code=3)
        assert "made again" in run(call[0], site.config, call[1]).stderr
    assert copy.read_bytes() == sound


def test_files_that_a_file_manager_leaves_do_no_harm(three_days):
    site = three_days
    for folder in [path for path in site.archive.rglob("*") if path.is_dir()]:
        for name in ".DS_Store", "Thumbs.db", "._day1.fits":
            (folder / name).write_bytes(b"litter")
    shutil.rmtree(site.incoming)
    site.incoming.mkdir()
    (site.archive / "ledger.sqlite").unlink()
    run("verify", site.archive, "--kept-inputs")
    assert run("reprocess", site.config, "--all").stderr == ""
    assert [p["version"] for p in site.status().values()] == [2] * 3


@pytest.mark.parametrize("run_between", [False, True])
def test_a_renamed_input_verifies(three_days, run_between):
    site = three_days
    (site.incoming / "old").mkdir()
    (site.incoming / "day1.fits").rename(site.incoming / "old" / "renamed.fits")
    if run_between:
        site.run()
    [product] = run_json("verify", site.current(site.DAYS[1]))["products"]
    assert str(site.incoming / "old" / "renamed.fits") in [i["path"] for i in product["inputs"]]
