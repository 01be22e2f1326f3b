"""The keys of the program's JSON and of its archives, as sets of lines.

The lines are written so that a new key only adds lines.
"""

import contextlib
import json
import sqlite3
from pathlib import Path

from astropy.io import fits
from program import run

JSON_TYPES = {
    type(None): [],  # A later version may find a value where this one had none.
    bool: ["boolean"],
    int: ["number", "integer"],
    float: ["number"],
    str: ["string"],
    list: ["list"],
    dict: ["object"],
}


def typed_keys(value, path):
    """The path of each value in a document, alone and with each type that the value has."""
    lines = {path, *(f"{path}: {name}" for name in JSON_TYPES[type(value)])}
    if isinstance(value, list):
        lines.update(*(typed_keys(item, f"{path}[]") for item in value))
    if isinstance(value, dict):
        lines.update(*(typed_keys(item, f"{path}.{key}") for key, item in value.items()))
    return lines


def json_listing(calls):
    """Makes the calls in order, each with the exit code that it states, and lists their keys."""
    lines = set()
    for call in calls:
        result = run(*call["arguments"], "--json", code=call["code"], input=call.get("input", ""))
        lines |= typed_keys(json.loads(result.stdout), f"{call['name']} $")
    return lines


def ledger_rows(archive, query):
    with contextlib.closing(sqlite3.connect(Path(archive) / "ledger.sqlite")) as ledger:
        return ledger.execute(query).fetchall()


def archive_hashes(archive):
    """The hashes by which an archive knows that a product, or the survey of a file, is current."""
    products = ledger_rows(archive, "SELECT id, key FROM products")
    surveys = ledger_rows(archive, "SELECT hash, reading FROM deliveries")
    return {
        *(f"record of {name} has the key {key}" for name, key in products),
        *(f"survey of {name} has the key {key}" for name, key in surveys),
    }


def archive_listing(archive):
    archive = Path(archive)
    lines = archive_hashes(archive)
    for (table,) in ledger_rows(archive, "SELECT name FROM sqlite_master WHERE type = 'table'"):
        columns = ledger_rows(archive, f"PRAGMA table_info({table})")
        lines |= {f"ledger {table}.{name}: {kind}" for _, name, kind, *_ in columns}
    for name, record in ledger_rows(archive, "SELECT id, record FROM products"):
        for section, fields in json.loads(record).items():
            lines |= {f"record of {name} [{section}] {key}" for key in fields}
    for product in archive.glob("current/*.fits"):
        for section, key, _ in fits.getdata(product, "PROVENANCE"):
            lines.add(f"provenance of {product.stem} [{section}] {key}")
    return lines | typed_keys(json.loads((archive / "summary.json").read_text()), "summary $")


def save(lines, path):
    """Leaves out the lines that others imply, to keep the file short."""
    implied = {line.rpartition(": ")[0] for line in lines if " $" in line}
    implied |= {line.replace(": integer", ": number") for line in lines if ": integer" in line}
    Path(path).write_text("".join(f"{line}\n" for line in sorted(lines - implied)), "utf-8")


def missing(path, lines):
    """The lines of a saved listing that are no longer true."""
    saved = Path(path).read_text("utf-8").splitlines()
    assert saved, f"{path} is empty"
    return [line for line in saved if line not in lines]
