"""Only an edit that changes what a setting means makes products stale."""

import shutil

import numpy as np
import pytest
import samples
from program import ROOT, run

IDENTITY = "[[1, 0, 0], [0, 1, 0], [0, 0, 1]]"


def configure(site, text):
    """The lines before a bar are top-level keys, and the others are under [settings]."""
    top, _, settings = text.rpartition("|")
    site.configure(top, f"[settings]\n{settings}")


def state_after(site, before, after):
    configure(site, before)
    assert site.made() == site.DAYS[:1]
    configure(site, after)
    [state] = site.states().values()
    assert site.made() == []
    assert list(site.states().values()) == [state]
    return state


def both_ways(*pairs):
    return pytest.mark.parametrize("before, after", [*pairs, *(pair[::-1] for pair in pairs)])


@both_ways(
    ("", "stuck_run = 50\nroll_offset = 0\nclock_drift = 'ignore'\nmin_glitch = 2.0"),
    ("stuck_run = 70", "stuck_run = 70.0"),
    ("min_glitch = 10", "min_glitch = '1D1'"),
    ("remove_glitches = 'spikes,jumps'", "remove_glitches = ['Jumps', 'spikes']"),
    ("", "order = 'XYZW'\nboresight = '+x'\ntime_column = 'TIME'\nquaternion = 'Q_ATT'"),
    ("", "trust = 'quaternions'|"),
    ("", "profile = 'chandra'|"),
    ("", "max_stuck_run = 'none'\nvalid = 'none'\ntime_unit = 'none'"),
    ("frame = 'ICRS'\nmjdref = '50814'", "frame = 'icrs'\nmjdref = '50814.0'"),
    (
        "realignments = '2020-02-01@1:0:0:0:1:0:0:0:1'",
        "realignments = '2020-02-01@1.0:0:0:0:1.0:0:0:0:1e0'",
    ),
)
def test_an_edit_without_effect_leaves_products_current(site, before, after):
    site.deliver("a.fits", 0, 1)
    assert state_after(site, before, after) == "current"


@both_ways(
    ("", "stuck_run = 51"),
    ("", "roll_sense = 'east'"),
    ("fill_values = '1:0:0:0'", "fill_values = '1,0,0,0'"),
    ("", "unapplied_columns = 'none'"),
    ("", "time_unit = 's'"),
    ("", "mjdref = '50814'"),
    ("", "frame = 'ICRS'"),
    ("", "stuck_run = 50\nmin_glitch = 3"),
    ("", "step = 60|stuck_run = 50"),
    ("", f"[[alignment]]\nfrom = 2020-02-01\nmatrix = {IDENTITY}"),
)
def test_an_edit_with_effect_makes_them_stale(site, before, after):
    site.deliver("a.fits", 0, 1)
    assert state_after(site, before, after) == "stale"


@pytest.mark.parametrize("rows, state", [(50, "stale"), (70, "current")])
@pytest.mark.parametrize("source", ["configured", "carried"])
def test_a_default_counts_where_it_overrides_the_profile(site, source, rows, state):
    path = site.deliver("a.fits", 0, 1)
    top = ""
    if source == "carried":
        run("process", shutil.move(path, "raw.fits"), "-o", path, "--stuck-run", 70)
    else:
        chandra = (ROOT / "config" / "missions" / "chandra.toml").read_text()
        (site.folder / "own.toml").write_text(f"{chandra}stuck_run = 70\n")
        top = "profile = 'own.toml'|"
    assert state_after(site, top, f"{top}stuck_run = {rows}") == state


def test_letter_case_counts_where_it_chooses_another_column(site):
    times = site.time(1) + np.arange(100.0)
    other = samples.attitude(times + 1).as_quat()
    samples.plain(site.incoming / "a.fits", times, more={"Q_ATT": other})
    assert state_after(site, "", "quaternion = 'Q_ATT'") == "stale"


def test_the_deliveries_are_read_once_after_an_edit(site):
    site.deliver("a.fits", 0, 1)
    assert state_after(site, "", "stuck_run = 50") == "current"
    (site.archive / "ledger.sqlite").unlink()
    assert site.made() == []
    shutil.rmtree(site.archive / "inputs")
    (site.incoming / "a.fits").unlink()
    assert site.states() == {site.DAYS[0]: "current"}


def test_after_such_an_edit_only_new_telemetry_remakes_a_product(three_days):
    configure(three_days, "stuck_run = 50")
    three_days.deliver("day3.fits", 72, 96)
    outcomes = {p["id"]: p["outcome"] for p in three_days.run()["products"]}
    assert outcomes[three_days.DAYS[3]] == "made" and three_days.DAYS[0] not in outcomes
    assert set(three_days.states().values()) == {"current"}
