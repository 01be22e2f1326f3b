"""Inputs that are wrong in one way each."""

import gzip
from pathlib import Path

import numpy as np
from astropy.io import fits
from samples import FERMI_CLOCK, attitude, plain, table, write

TIMES = np.arange(100.0)
Q = attitude(TIMES).as_quat()


def good(path, **changes):
    return Path(plain(path, **{"times": TIMES, "quaternions": Q, **FERMI_CLOCK, **changes}))


def edited(change):
    return lambda path: Path(path).write_bytes(change(good(path).read_bytes()))


def with_card(key, value):
    def change(content):
        at = content.index(f"{key:8}=".encode(), 2880)
        return content[: at + 10] + f"{value:>20}".encode() + content[at + 30 :]

    return edited(change)


def with_text(card):
    def change(content):
        at = content.index(card[:6].encode(), 2880)
        return content[:at] + card.encode() + content[at + 80 :]

    return edited(change)


def with_times(times):
    return lambda path: good(path, times=np.array(times, float))


def with_quaternions(values):
    return lambda path: good(path, quaternions=values)


# These must be refused, with these words.
REFUSED = {
    "empty": (edited(lambda content: b""), "empty"),
    "cut in a header": (edited(lambda content: content[:3000]), "cut short"),
    "cut in the rows": (edited(lambda content: content[:7000]), "cut short"),
    "cut gzip": (edited(lambda content: gzip.compress(content)[:900]), "cut short"),
    "prose": (edited(lambda content: b"Dear colleague,\nhere is the file.\n"), "neither FITS"),
    "noise": (edited(lambda content: np.random.default_rng(1).bytes(9000)), "neither FITS"),
    "a web page": (edited(lambda content: b"<html><body>404</body></html>"), "not a CCSDS"),
    "no table": (edited(lambda content: content[:2880]), "no table"),
    "more rows promised": (with_card("NAXIS2", 10**15), "promises"),
    "negative rows": (with_card("NAXIS2", -5), "damaged"),
    "a control character in a count": (with_card("NAXIS2", "\v 100"), "NAXIS2"),
    "a count beyond 64 bits": (with_card("NAXIS2", "9" * 20), "NAXIS2"),
    "an absurd row length": (with_card("NAXIS1", 2**40), "promises"),
    "a wrong row length": (with_card("NAXIS1", 41), "damaged"),
    "a garbled GCOUNT": (edited(lambda content: content.replace(b"GCOUNT", b"G\1UNT?")), "GCOUNT"),
    "an unquoted name that fills its card": (with_text("TTYPE1  = " + "t" * 70), "damaged"),
    "a name that starts too early": (with_text("TTYPE1='" + "t" * 71 + "'"), "damaged"),
    "no rows": (lambda path: good(path, times=TIMES[:0], quaternions=Q[:0]), "no rows"),
    "all zero": (with_quaternions(0 * Q), "no usable row"),
    "all null": (with_quaternions(np.nan * Q), "no usable row"),
    "all times null": (with_times(np.nan * TIMES), "no usable row"),
    "three components": (with_quaternions(Q[:, :3]), "q_att"),
    "five components": (with_quaternions(np.c_[Q, TIMES]), "q_att"),
    "three times a row": (with_times(Q[:, :3]), "time"),
    "text quaternions": (with_quaternions(fits.Column("q_att", "4A", array=["1"] * 100)), "q_att"),
    "an unknown unit": (lambda path: good(path, TIMEUNIT="fortnight"), "fortnight"),
    "TIMEZERO in words": (lambda path: good(path, TIMEZERO="soon"), "TIMEZERO"),
}

# These can be used, and must give this warning.
DOUBTFUL = {
    "one row": (lambda path: good(path, times=TIMES[:1], quaternions=Q[:1]), ""),
    "some nulls": (with_quaternions(np.where(TIMES[:, None] == 7, np.nan, Q)), "could not be used"),
    "a jump in time": (with_times(TIMES + 1e6 * (TIMES > 50)), ""),
    "times backwards": (with_times(TIMES[::-1]), "backwards"),
    "one time for all": (with_times(0 * TIMES), "conflict"),
    "a clock that restarts": (with_times(np.where(TIMES < 60, TIMES, TIMES - 40.5)), "conflict"),
    "an absurd time": (with_times(np.where(TIMES == 40, 9e12, TIMES)), "isolated"),
    "an absurd early time": (with_times(np.where(TIMES == 40, -3e11, TIMES)), "isolated"),
    "an infinite time": (with_times(np.where(TIMES == 40, 1e300, TIMES)), "could not be used"),
    "minutes and an offset": (lambda path: good(path, TIMEUNIT="min", TIMEZERO=1e4), ""),
}


def damaged_after_summing(where):
    def make(path):
        columns = {"time": TIMES, "q_att": Q}
        write(path, table(columns, "ASPSOL", TELESCOP="CHANDRA", **FERMI_CLOCK))
        with fits.open(path, "update") as hdus:
            hdus[1].add_checksum()
        content = bytearray(Path(path).read_bytes())
        content[content.index(b"51910") + 4 if where == "header" else 5760 + 15] ^= 1
        Path(path).write_bytes(content)

    return make, "checksum"


DOUBTFUL |= {f"a wrong {part} sum": damaged_after_summing(part) for part in ("header", "data")}
