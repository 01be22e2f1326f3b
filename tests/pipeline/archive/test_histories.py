"""The archive's rules, held after every run of seeded random histories.

ATTITUDE_HISTORY_TRIALS=50 runs more seeds. A failure's captured output lists the steps so far.
"""

import functools
import io
import json
import os
import re
import shutil
from collections import Counter, deque
from types import SimpleNamespace

import numpy as np
import pytest
from astropy.io import fits
from history_model import DAYS, ExpectedDay, seconds_lost, time_of
from history_steps import CONFIG, SOURCES, STEPS, History, Night, NotYet
from history_steps import flip_ledger_value, ledger_columns
from program import run, run_json

SEEDS = range(int(os.environ.get("ATTITUDE_HISTORY_TRIALS", 3)))
STRAY_CAUTION = "the time may be wrong"
# What each history must meet, with a step that can bring it about.
SITUATIONS = {
    "loss asked for": "withdraw",
    "loss reported": "correct_without_middle",
    "silent nights": "rename",
    **dict.fromkeys(["bad rows", "spikes", "gaps", "overlaps", "outranked rows"], "deliver"),
}


@functools.lru_cache(maxsize=32)
def parse_product(name, data):
    with fits.open(io.BytesIO(data)) as hdus:
        table, gtis = hdus["ATTITUDE"], hdus["GTI"].data
        return SimpleNamespace(
            name=name,
            data=(table.data.tobytes(), gtis.tobytes()),
            times=np.array(table.data["TIME"]),
            quaternions=np.array(table.data.field(1)),
            gtis=np.c_[gtis["START"], gtis["STOP"]],
            counts=dict(table.header["N*"]),
        )


def read_products(archive):
    links = archive.glob("current/*.fits")
    return {link.stem: parse_product(link.resolve().name, link.read_bytes()) for link in links}


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def check_day(product, quality, expected):
    assert product.times == pytest.approx(time_of(expected.slots), abs=1e-6, rel=0)
    assert product.gtis == pytest.approx(expected.gtis, abs=1e-6, rel=0)
    assert expected.arcsec_from_nearest_offer(product.quaternions).max() < 1e-6

    assert quality["coverage"] == pytest.approx(np.diff(expected.gtis).sum() / 86400)
    assert quality["isolated_rows"] == 0
    dropped = round(quality["dropped_fraction"] * expected.rows_read, 6)
    assert expected.zeros <= dropped <= expected.zeros + quality["conflict_rows"]
    assert expected.may_conflict or quality["conflict_rows"] == 0
    # Where a higher priority lacks a row, a lower one's is compared with an interpolation.
    assert quality["overlap_arcsec"] <= expected.overlap_arcsec + (5 if expected.zeros else 1e-3)
    if expected.is_smooth:
        assert quality["spike_rows"] == expected.spikes
        assert (quality["glitch_arcsec"] > 100) == (expected.spikes > 0)


def check_counts(counts, expected):
    """A version that later inputs only confirm keeps the counts that it was written with."""
    assert (counts["NREAD"], counts["NZERO"]) == (expected.rows_read, expected.zeros)
    assert (counts["NKEPT"], counts["NISOLATE"]) == (len(expected.slots), 0)
    repeated = expected.rows_read - expected.zeros - len(expected.slots)
    assert counts["NDUPLIC"] + counts["NCONFLIC"] + counts["NOUTRANK"] == repeated
    assert expected.overlap_arcsec or counts["NCONFLIC"] == 0
    assert not expected.is_smooth or counts["NSPIKE"] == expected.spikes


def check_warnings(warnings, expected):
    text = "\n".join(warnings)
    zeros = re.search(r"(\d+) dropped as zero", text)
    assert (int(zeros[1]) if zeros else 0) == expected.zeros
    assert all(int(n) == expected.rows_read for n in re.findall(r"of (\d+) rows could", text))
    assert expected.overlap_arcsec or "conflict:" not in text
    for time in re.findall(r"\b\d{9}\.\d+", text):
        assert expected.start - 1e-3 <= float(time) <= expected.stop + 1e-3, text


class Watch:
    """Runs the archive after each step of a history, and holds the result to the rules."""

    def __init__(self, history):
        self.history = history
        self.products = {}
        self.versions = set()
        self.strays = set()
        self.clean_inputs = self.clean = None
        self.seen = Counter()

    def take(self, name):
        history = self.history
        night = STEPS[name](history)
        print(name, *night.args)
        if night.is_damaged:
            before = contents(history.folder)
            assert run("verify", history.archive, code=3).stdout
            assert contents(history.folder) == before
        if lost := night.beyond_mending:
            summary = run_json("run", history.config, code=3)
            assert any(lost.hash in text for text in summary["damage"])
            self.check_coverage(night, summary, read_products(history.archive))
            ending = ".fits.gz" if lost in history.twins.values() else ".fits"
            history.place(lost, history.new_path(lost.priority, ending=ending))
        self.run_night(night)
        history.ledgers.append(history.ledger.read_bytes())
        self.seen[name] += 1

    def run_night(self, night):
        history = self.history
        result = run(night.command, history.config, *night.args, "--json", code=None)
        assert result.returncode in (0, 3), result.stderr
        summary = json.loads(result.stdout)
        assert summary["exit_code"] == result.returncode
        status = run_json("status", history.config)
        products = read_products(history.archive)
        days = {day: ExpectedDay(day, history.in_use) for day in DAYS}

        self.check_coverage(night, summary, products)
        self.check_deliveries(status)
        self.check_products(summary, status, products, days)
        self.check_work(night, summary, products)
        self.check_silence(night, summary, result.stderr, status, days)
        self.check_against_clean_run(status, products)
        self.check_without_ledger(status)
        are_all_there = history.present == history.in_use
        verified = run(
            "verify", history.archive, *["--kept-inputs"] * (not are_all_there), code=None
        )
        assert verified.returncode == 0, verified.stdout + verified.stderr
        self.products, self.versions = products, self.versions_on_disk()

    def versions_on_disk(self):
        return {path.name for path in self.history.archive.glob("products/*/*.fits")}

    def check_coverage(self, night, summary, products):
        for day, before in self.products.items():
            if seconds_lost(before.gtis, products[day].gtis if day in products else []) < 1e-3:
                continue
            if not night.asks_for_loss:
                assert summary["exit_code"] == 3
                assert any(text.startswith(day) for text in summary["problems"]), day
            self.seen["loss asked for" if night.asks_for_loss else "loss reported"] += 1

    def check_deliveries(self, status):
        """A delivery's hash is learnt from the path under which it is first listed."""
        history = self.history
        for delivery in history.deliveries:
            if not delivery.hash:
                known = {d.hash for d in history.deliveries}
                [new] = [d for d in status["deliveries"] if d["xxh3_128"] not in known]
                assert new["path"] == str(history.folder / delivery.path)
                delivery.hash = new["xxh3_128"]
        listed = {d["xxh3_128"]: (d["state"], d["priority"]) for d in status["deliveries"]}
        assert listed == {d.hash: (d.state, d.priority) for d in history.deliveries}
        for delivery in history.in_use:
            assert history.kept(delivery).read_bytes() == delivery.data

    def check_products(self, summary, status, products, days):
        assert set(products) == {day for day in DAYS if len(days[day].slots)}
        listed = {p["id"]: p for p in status["products"] if p["state"] != "missing"}
        for day, product in products.items():
            assert listed[day]["state"] == "current"
            check_day(product, listed[day]["quality"], days[day])
            self.seen["bad rows"] += days[day].zeros > 0
            self.seen["spikes"] += days[day].spikes > 0 and days[day].is_smooth
            self.seen["gaps"] += len(days[day].gtis) > 1
            self.seen["overlaps"] += product.counts["NDUPLIC"] + product.counts["NCONFLIC"] > 0
            self.seen["outranked rows"] += product.counts["NOUTRANK"] > 0
        for product in summary["products"]:
            day = product["id"]
            is_new = day in products and products[day].name not in self.versions
            if is_new:
                check_counts(products[day].counts, days[day])
            if is_new or product["outcome"] == "unchanged":
                check_warnings(product["warnings"], days[day])

    def check_work(self, night, summary, products):
        if night.makes_nothing:
            assert self.versions_on_disk() <= self.versions
            assert {day: p.name for day, p in products.items()} == {
                day: p.name for day, p in self.products.items()
            }
        if night.due_without_stray is not None:
            assert [p["id"] for p in summary["products"]] == night.due_without_stray

    def check_silence(self, night, summary, errors, status, days):
        """A stray time stamp may be told of once for each path that its file has."""
        hashes = {d.hash for d in self.history.in_use if d.stray is not None}
        strays = {
            (d["xxh3_128"], d["path"]) for d in status["deliveries"] if d["xxh3_128"] in hashes
        }
        has_new_stray, self.strays = bool(strays - self.strays), strays
        has_conflict = any(
            days[p["id"]].may_conflict for p in summary["products"] if p["attention"]
        )
        assert summary["exit_code"] == (3 if night.is_shorter or has_conflict else 0), errors
        assert bool(summary["repairs"]) == night.is_damaged
        if summary["exit_code"] == 0 and not night.is_damaged:
            lines = errors.splitlines()
            assert [line for line in lines if not (has_new_stray and STRAY_CAUTION in line)] == []
            self.seen["silent nights"] += not lines

    def check_against_clean_run(self, status, products):
        """It is made anew only when the deliveries in use have changed."""
        in_use = [(d.hash, d.priority) for d in self.history.in_use]
        if in_use != self.clean_inputs:
            self.clean_inputs, self.clean = in_use, self.clean_run()
        assert self.results(status, products) == self.clean

    def clean_run(self):
        folder = self.history.folder.with_name("clean")
        shutil.rmtree(folder, ignore_errors=True)
        for name in SOURCES:
            (folder / name).mkdir(parents=True)
        for delivery in self.history.in_use:
            (folder / SOURCES[delivery.priority] / delivery.hash).write_bytes(delivery.data)
        (folder / "clean.toml").write_text(f"reports = false\n{CONFIG}")
        summary = json.loads(run("run", folder / "clean.toml", "--json", code=None).stdout)
        return self.results(summary, read_products(folder / "archive"))

    @staticmethod
    def results(document, products):
        quality = {p["id"]: p.get("quality") for p in document["products"]}
        return {day: (quality[day], p.data) for day, p in products.items()}

    def check_without_ledger(self, status):
        """The ledger is put back, so that it too has a long history."""
        history = self.history
        aside = history.ledger.rename(history.folder / "ledger.aside")
        found = run_json("status", history.config)
        aside.rename(history.ledger)
        assert found["deliveries"] == status["deliveries"]
        assert found["products"] == status["products"]


def play(watch):
    """Takes each kind of step in a random order. One that cannot happen yet waits for another."""
    random = watch.history.random
    names = [*STEPS, "deliver", "deliver", "deliver_with_stray", "reuse_name", "withdraw"]
    random.shuffle(names)
    waiting = deque(["deliver", "deliver", "deliver", *names])
    refused = 0
    while waiting:
        name = waiting.popleft()
        try:
            watch.take(name)
            refused = 0
        except NotYet:
            waiting.append(name)
            refused += 1
        if refused > len(waiting):
            waiting.appendleft(random.choice(["deliver", "correct", "withdraw", "empty_source"]))
            refused = 0
        if not waiting and sum(watch.seen[name] for name in STEPS) < 100:
            waiting.extend(name for met, name in SITUATIONS.items() if not watch.seen[met])


@pytest.mark.parametrize("seed", SEEDS)
def test_rules_hold_through_a_random_history(tmp_path, seed):
    watch = Watch(History(tmp_path, seed))
    play(watch)
    assert {*STEPS, *SITUATIONS} - set(+watch.seen) == set()


def test_a_flipped_bit_in_any_column_of_the_ledger_is_found(tmp_path):
    history = History(tmp_path, 0)
    watch = Watch(history)
    for name in ["deliver", "deliver_with_stray", "deliver", "withdraw", "correct"]:
        watch.take(name)
    sound = history.ledger.read_bytes()
    columns = ledger_columns(history.ledger)
    assert ("deliveries", "clock") in columns and len(columns) > 25
    for table, column in columns:
        history.ledger.write_bytes(sound)
        flip_ledger_value(history.ledger, table, column, history.random)
        assert run("verify", history.archive, code=None).returncode == 3, (table, column)
    watch.run_night(Night(makes_nothing=True, is_damaged=True))
