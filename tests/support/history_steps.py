"""What happens to a site between two runs, with a model of the deliveries that are then in use."""

import gzip
import random
import shutil
import sqlite3
import struct
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path

from history_model import HOURS, MIDNIGHT, Delivery
from program import run_json

SOURCES = ["quick", "final"]  # By priority.
CONFIG = 'archive = "archive"\n' + "".join(
    f'[[source]]\npath = "{name}"\nsettle_seconds = 0\npriority = {priority}\n'
    for priority, name in enumerate(SOURCES)
)
STEPS = {}


class NotYet(Exception):
    """The site has nothing that this step could happen to."""


@dataclass
class Night:
    """What a step asks of the next run, and what it allows."""

    args: tuple = ()
    command: str = "run"
    asks_for_loss: bool = False
    is_shorter: bool = False
    makes_nothing: bool = False
    is_damaged: bool = False  # `verify` must find it, and the run may speak of it.
    beyond_mending: Delivery | None = None
    due_without_stray: list | None = None


def step(function):
    STEPS[function.__name__] = function
    return function


class History:
    def __init__(self, folder, seed):
        self.random = random.Random(seed)
        self.folder = folder.resolve() / "site"
        self.deliveries = []
        self.twins = {}  # The gzipped file of a withdrawn delivery, by that delivery.
        self.hours_of_latest = set()
        self.ledgers = []
        self.serial = 0
        for name in SOURCES:
            (self.folder / name).mkdir(parents=True)
        self.config.write_text(CONFIG)

    config = property(lambda self: self.folder / "nightly.toml")
    archive = property(lambda self: self.folder / "archive")
    ledger = property(lambda self: self.archive / "ledger.sqlite")
    in_use = property(lambda self: [d for d in self.deliveries if not d.exclusion])
    present = property(lambda self: [d for d in self.in_use if d.path])
    originals = property(lambda self: [d for d in self.present if d.path.suffix == ".fits"])

    def pick(self, choices):
        if not choices:
            raise NotYet
        return self.random.choice(choices)

    def number(self):
        self.serial += 1
        return self.serial

    def new_path(self, priority, folder="", ending=".fits"):
        return Path(SOURCES[priority], folder, f"file{self.number()}{ending}")

    def some_hours(self, longest=30):
        length = self.random.randint(3, longest)
        start = self.random.randrange(HOURS - length + 1)
        hours = list(range(start, start + length))
        if length > 8 and self.random.random() < 0.4:
            del hours[3 : self.random.randint(4, length - 2)]
        return hours

    def telemetry(self, hours, priority, stray=None):
        zero_hours = self.random.sample(hours, self.random.choice([0, 0, 1, 2]))
        turn = self.random.choice([0, 0, 0, 0, 0, 2, 5])
        return Delivery(self.number(), hours, priority, zero_hours, turn, stray)

    def place(self, delivery, path):
        for other in self.deliveries:
            if other.path == path:
                other.path = None
        (self.folder / path).parent.mkdir(exist_ok=True)
        (self.folder / path).write_bytes(delivery.data)
        delivery.path = path
        if delivery not in self.deliveries:
            self.deliveries.append(delivery)

    def move(self, delivery, path):
        (self.folder / path).parent.mkdir(exist_ok=True)
        (self.folder / delivery.path).rename(self.folder / path)
        delivery.path = path

    def correct(self, old, hours, backup=False):
        path = old.path
        if backup:
            self.move(old, path.with_name(f"{path.name}.bak"))
        self.place(self.telemetry(hours, old.priority), path)
        old.exclusion = "replaced"
        return Night(is_shorter=hours != old.hours)

    def kept(self, delivery):
        return next((self.archive / "inputs" / delivery.hash).glob("[!.]*"), None)

    def flip_bit(self, path):
        data = bytearray(path.read_bytes())
        data[self.random.randrange(len(data))] ^= 1 << self.random.randrange(8)
        path.write_bytes(data)

    def spoil_copy(self, delivery, how):
        copy = self.kept(delivery)
        if how == "flip":
            self.flip_bit(copy)
        elif how == "cut":
            copy.write_bytes(delivery.data[: self.random.randrange(len(delivery.data))])
        elif how == "file":
            copy.unlink()
        else:
            shutil.rmtree(copy.parent)


@step
def deliver(h):
    priority = h.random.randrange(2)
    h.place(h.telemetry(h.some_hours(), priority), h.new_path(priority))
    return Night()


@step
def deliver_with_stray(h):
    stray = h.random.choice([0.0, MIDNIGHT + 86400.0 * (400 + 40 * h.number())])
    new = h.telemetry(h.some_hours(), h.random.randrange(2), stray)
    path = h.new_path(new.priority)
    plain = Delivery(new.serial, new.hours, new.priority, new.zero_hours, new.turn, None)
    (h.folder / path).write_bytes(plain.data)
    due = [p["id"] for p in run_json("run", h.config, "--dry-run")["products"]]
    h.place(new, path)
    return Night(due_without_stray=due)


@step
def reuse_name(h):
    hours = h.some_hours(longest=10)
    if h.hours_of_latest & set(hours):
        raise NotYet
    h.hours_of_latest |= set(hours)
    h.place(h.telemetry(hours, 0, h.random.choice([None, 0.0])), Path(SOURCES[0], "latest.fits"))
    return Night()


@step
def correct(h):
    old = h.pick(h.originals)
    return h.correct(old, old.hours)


@step
def correct_shorter(h):
    old = h.pick([d for d in h.originals if len(d.hours) > 3])
    return h.correct(old, old.hours[: h.random.randrange(2, len(old.hours))])


@step
def correct_without_middle(h):
    old = h.pick([d for d in h.originals if len(d.hours) > 3])
    return h.correct(old, [old.hours[0], old.hours[-1]])


@step
def correct_beside_backup(h):
    old = h.pick([d for d in h.originals if not Path(f"{h.folder / d.path}.bak").exists()])
    return h.correct(old, old.hours, backup=True)


@step
def rename(h):
    delivery = h.pick(h.originals)
    h.move(delivery, h.new_path(delivery.priority, h.random.choice(["", "older"])))
    return Night(makes_nothing=True)


@step
def move_to_higher_source(h):
    delivery = h.pick([d for d in h.originals if d.priority == 0])
    h.move(delivery, h.new_path(1))
    delivery.priority = 1
    return Night(command="reprocess", args=("--all",))


@step
def move_tree(h):
    h.folder = h.folder.rename(h.folder.with_name(f"site{h.number()}"))
    return Night(makes_nothing=True)


@step
def empty_source(h):
    source = h.pick(h.present).path.parts[0]
    shutil.rmtree(h.folder / source)
    (h.folder / source).mkdir()
    for delivery in h.deliveries:
        if delivery.path and delivery.path.parts[0] == source:
            delivery.path = None
    return Night(makes_nothing=True)


@step
def withdraw(h):
    delivery = h.pick([d for d in h.in_use if d not in h.twins and d not in h.twins.values()])
    delivery.exclusion = "withdrawn"
    name = h.folder / delivery.path if delivery.path and h.random.random() < 0.7 else delivery.hash
    return Night(args=("--withdraw", name), asks_for_loss=True)


@step
def return_gzipped(h):
    withdrawn = [d for d in h.deliveries if d.exclusion == "withdrawn"]
    old = h.pick([d for d in withdrawn if d not in h.twins and d not in h.twins.values()])
    twin = Delivery(old.serial, old.hours, old.priority, old.zero_hours, old.turn, old.stray)
    twin.data = gzip.compress(old.data, mtime=0)
    twin.exclusion = "withdrawn"
    h.twins[old] = twin
    h.place(twin, h.new_path(old.priority, ending=".fits.gz"))
    return Night(makes_nothing=True)


@step
def restore(h):
    withdrawn = [d for d in h.deliveries if d.exclusion == "withdrawn"]
    delivery = h.pick([d for d in withdrawn if d.path or h.kept(d)])
    for pair in [[delivery], *(pair for pair in h.twins.items() if delivery in pair)]:
        for one in pair:
            one.exclusion = "" if one.path or h.kept(one) else "replaced"
    return Night(args=("--restore", delivery.hash))


@step
def restore_replaced(h):
    delivery = h.pick([d for d in h.deliveries if d.exclusion == "replaced" and h.kept(d)])
    delivery.exclusion = ""
    return Night(args=("--restore", delivery.hash))


@step
def prune(h):
    rule = ("--keep", h.random.choice([1, 2]), "--older-than", 0)
    if not run_json("prune", h.config, *rule)["removed"]:
        raise NotYet
    return Night(makes_nothing=True)


@step
def lose_ledger(h):
    h.ledger.unlink()
    return Night(makes_nothing=True)


@step
def correct_as_tree_moves(h):
    night = correct(h)
    move_tree(h)
    return night


@step
def correct_as_ledger_is_lost(h):
    night = h.random.choice([correct, correct_shorter, correct_beside_backup])(h)
    lose_ledger(h)
    return night


@step
def take_ledger_from_backup(h):
    h.ledger.write_bytes(h.pick(h.ledgers[:-1]))
    return Night(makes_nothing=True)


def with_bit_flipped(value, random):
    if isinstance(value, int):
        return value ^ 1 << random.randrange(63)
    if isinstance(value, str):
        at = random.randrange(len(value))
        return value[:at] + chr(ord(value[at]) ^ 1 << random.randrange(7)) + value[at + 1 :]
    if isinstance(value, float):
        return struct.unpack("d", with_bit_flipped(struct.pack("d", value), random))[0]
    data = bytearray(value)
    data[random.randrange(len(data))] ^= 1 << random.randrange(8)
    return bytes(data)


def ledger_columns(ledger):
    """Each table and column that holds a value with a bit to flip."""
    with closing(sqlite3.connect(ledger)) as db:
        tables = "sqlite_master t, pragma_table_info(t.name) c WHERE t.type = 'table'"
        return [
            (table, column)
            for table, column in db.execute(f"SELECT t.name, c.name FROM {tables}").fetchall()
            if db.execute(f"SELECT 1 FROM {table} WHERE length({column}) > 0").fetchone()
        ]


def flip_ledger_value(ledger, table, column, random):
    """SQLite makes the change, so that its own structures stay sound."""
    with closing(sqlite3.connect(ledger)) as db, db:
        keys = [row[1] for row in db.execute(f"PRAGMA table_info({table})") if row[5]] or ["rowid"]
        query = f"SELECT {column}, {', '.join(keys)} FROM {table} WHERE length({column}) > 0"
        value, *key = random.choice(db.execute(query).fetchall())
        place = " AND ".join(f"{name} = ?" for name in keys)
        change = f"UPDATE OR REPLACE {table} SET {column} = ? WHERE {place}"
        assert db.execute(change, [with_bit_flipped(value, random), *key]).rowcount == 1


@step
def flip_bit_in_ledger(h):
    flip_ledger_value(h.ledger, *h.pick(ledger_columns(h.ledger)), h.random)
    return Night(makes_nothing=True, is_damaged=True)


@step
def damage_catalogue(h):
    path = h.archive / "deliveries.txt"
    if h.random.random() < 0.5:
        h.flip_bit(path)
    else:
        path.write_bytes(path.read_bytes()[: h.random.randrange(path.stat().st_size - 1)])
    return Night(makes_nothing=True, is_damaged=True)


@step
def damage_copy(h):
    h.spoil_copy(h.pick(h.present), h.random.choice(["flip", "cut"]))
    return Night(makes_nothing=True, is_damaged=True)


@step
def delete_copy(h):
    h.spoil_copy(h.pick(h.present), h.random.choice(["file", "folder"]))
    return Night(makes_nothing=True, is_damaged=True)


@step
def spoil_only_copy(h):
    delivery = h.pick([d for d in h.in_use if not d.path])
    h.spoil_copy(delivery, h.random.choice(["flip", "cut", "file", "folder"]))
    return Night(makes_nothing=True, is_damaged=True, beyond_mending=delivery)


@step
def browse_with_finder(h):
    for folder in [path for path in h.folder.rglob("*") if path.is_dir()]:
        (folder / ".DS_Store").write_bytes(b"\0\0\0\1Bud1")
    return Night(makes_nothing=True)
