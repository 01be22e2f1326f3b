"""Inputs whose settings differ merge, unless that would change what is made of one of them."""

from pathlib import Path

import numpy as np
import pytest
import samples
from program import Product, at, refusal, run, run_json

MIDNIGHT = 699926469.184  # 2020-03-07 UTC, on Chandra's clock.
TURNED = "0:1:0:1:0:0:0:0:-1"  # The boresight is -Z.
IDENTITY = "1:0:0:0:1:0:0:0:1"


def product_of(name, times, *options):
    samples.plain(f"{name}-raw.fits", times)
    return Product(f"{name}-raw.fits", *options, path=f"{name}.fits").path


def boresight(time, axis):
    return samples.direction(samples.attitude([time]).apply(axis))


def assert_along(answer, time, axis):
    ra, dec = boresight(time, axis)
    assert answer["ra"] == pytest.approx(ra[0], abs=1e-6)
    assert answer["dec"] == pytest.approx(dec[0], abs=1e-6)


@pytest.mark.parametrize("instruments", ["", 'instruments = ["fermi-lat"]\n'])
def test_an_archives_days_merge_across_an_alignment(instruments):
    Path("incoming").mkdir()
    seconds = 600.0 * np.arange(-200, 200)
    samples.plain("incoming/a.fits", MIDNIGHT + seconds, samples.attitude(seconds / 600).as_quat())
    Path("nightly.toml").write_text(
        f'archive = "archive"\n{instruments}[[source]]\npath = "incoming"\nsettle_seconds = 0\n'
        f"[[alignment]]\nfrom = 2020-03-07T12:05:00\nmatrix = [{TURNED.replace(':', ',')}]\n"
    )
    run("run", "nightly.toml")
    days = sorted(Path("archive/current").iterdir())
    assert len(days) == 4
    steps = [-190, 10, 100, 190]
    answers = run_json("at", *days, *(f"--time={MIDNIGHT + 600 * k}" for k in steps))
    before = [0, 0, 1] if instruments else [1, 0, 0]
    for answer, step, axis in zip(answers, steps, [before, before, [0, 0, -1], [0, 0, -1]]):
        assert_along(answer, step, axis)


@pytest.mark.parametrize("other", [[], [f"--realignments=50.5@{IDENTITY}"]])
def test_a_realignment_that_would_reach_into_another_input_is_refused(other):
    first = product_of("a", np.arange(100.0), f"--realignments=50.5@{TURNED}")
    second = product_of("b", np.arange(100.0, 200.0), *other)
    assert "differ in --realignments" in refusal(first, second)


def test_products_of_a_spinner_merge_with_the_faster_turn():
    first = product_of("a", np.arange(100.0), "--fastest-turn=170")
    second = product_of("b", np.arange(100.0, 200.0), "--fastest-turn=190")
    for inputs in (first, second), (first, product_of("c", np.arange(100.0, 200.0)), second):
        merged = Product(*inputs, "--step=0.5")
        assert merged.provenance["profile", "fastest_turn"] == "190"
        assert merged.flagged("ambiguous_turn")[1::2].all()


@pytest.mark.parametrize(
    "one, other",
    [
        (["--remove-glitches=spikes,jumps"], ["--remove-glitches=Jumps,spikes"]),
        (["--stuck-run=50", "--min-glitch=2.0", "--norm-tolerance=1e-2"], []),
        (["--aberration=annual"], ["--aberration=ANNUAL"]),
    ],
)
def test_spelling_and_stated_defaults_do_not_keep_inputs_apart(one, other):
    first = product_of("a", np.arange(100.0), *one)
    assert len(Product(first, product_of("b", np.arange(100.0, 200.0), *other)).rows) == 200


def test_a_real_difference_in_cleaning_is_refused():
    first = product_of("a", np.arange(100.0), "--remove-glitches=spikes")
    second = product_of("b", np.arange(100.0, 200.0), "--remove-glitches=jumps")
    assert "differ in --remove-glitches" in refusal(first, second)


def test_realignments_are_not_given_to_an_instrument_that_is_aligned_otherwise():
    change = f"--realignments=50.5@{TURNED}"
    [answer] = at(samples.plain(), 60, options=[change, "--instrument=swift"])
    assert_along(answer, 60, [0, 0, -1])
    assert "aligned otherwise" in refusal("in.fits", change, "--instrument=fermi-lat", code=2)
    realigned = Product("in.fits", change).path
    assert "--realignments none" in refusal(realigned, "--instrument=fermi-lat", code=2)
    [answer] = at(realigned, 60, options=["--instrument=fermi-lat", "--realignments=none"])
    assert_along(answer, 60, [0, 0, 1])


def test_an_instrument_has_the_realignments_of_its_own_file():
    Path("own.toml").write_text(f'boresight = "+Y"\nrealignments = ["50.5@{TURNED}"]\n')
    product = Product(samples.plain(), "--instrument=own.toml")
    for answers in at("in.fits", 40, 60, options=["--instrument=own.toml"]), at(
        product.path, 40, 60
    ):
        assert_along(answers[0], 40, [0, 1, 0])
        assert_along(answers[1], 60, [0, 0, -1])
    second = ["--instrument=swift", "--instrument=own.toml"]
    assert "only the first instrument" in refusal("in.fits", *second, code=2)
