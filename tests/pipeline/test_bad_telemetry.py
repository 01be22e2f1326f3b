"""Faults in the telemetry are flagged, and good telemetry that looks odd is not."""

import numpy as np
import pytest
from astropy.io import fits
from program import Product, mission_file, run_json, write_times
from samples import ARCSEC, arcsec_between, plain
from scipy.spatial.transform import Rotation

START = Rotation.from_euler("ZYX", [83, -22, 40], degrees=True)
AXIS = np.array([2, 3, 6]) / 7


def turned(degrees):
    return START * Rotation.from_rotvec(np.outer(np.radians(degrees), AXIS))


def noisy(rotations, arcsec=0.5, seed=1):
    noise = np.random.default_rng(seed).normal(size=(len(rotations), 3)) * arcsec / ARCSEC
    return (rotations * Rotation.from_rotvec(noise)).as_quat()


def rows_with(product, name):
    return list(np.flatnonzero(product.flagged(name)))


def middles(times):
    return (times[1:] + times[:-1]) / 2


def codes(product):
    return {one["code"] for one in product.summary["diagnostics"]} - {"no_epoch"}


@pytest.mark.parametrize("kind", ["garbage", "offset"])
@pytest.mark.parametrize(
    "first, count", [(100, 1), (100, 4), (100, 16), (0, 1), (0, 5), (197, 3), (190, 10), (240, 2)]
)
def test_an_excursion_is_flagged_whole_and_can_be_removed(kind, first, count):
    times = np.r_[0:200, 300:400].astype(float)
    truth = turned(0.01 * times)
    stored = noisy(truth)
    bad = slice(first, first + count)
    if kind == "garbage":
        stored[bad] = Rotation.random(count, 7).as_quat()
    else:
        stored[bad] = (Rotation.from_rotvec([0, 600 / ARCSEC, 0]) * truth[bad]).as_quat()
    product = Product(plain(times=times, quaternions=stored))
    assert list(np.flatnonzero(product.rows["FLAGS"])) == list(range(300)[bad])
    spikes = product.summary["cleaning"]["spikes"]
    assert (spikes["rows"], spikes["run_count"]) == (count, 1) and spikes["worst_arcsec"] <= 648000
    cleaned = Product("in.fits", "--remove-glitches=spikes", "--step=0.5")
    assert len(cleaned.gtis) == 2 and cleaned.summary["cleaning"]["dropped_spike"] == count
    assert arcsec_between(cleaned.rows["QPARAM"], turned(0.01 * cleaned.rows["TIME"])).max() < 3


def test_more_garbage_than_an_excursion_holds_is_still_reported():
    stored = noisy(turned(np.zeros(300)))
    stored[100:160] = Rotation.random(60, 7).as_quat()
    assert rows_with(Product(plain(times=np.arange(300.0), quaternions=stored)), "jump") == [
        100,
        160,
    ]


def test_a_true_swing_and_a_slew_at_the_end_are_no_excursions():
    times = np.arange(200.0)
    swing = 0.1 * np.sin(np.clip((times - 80) / 9, 0, 1) * np.pi) ** 2
    stored = noisy(turned(swing + 0.005 * np.clip(times - 193.5, 0, None) ** 2))
    assert not Product(plain(times=times, quaternions=stored)).rows["FLAGS"].any()


@pytest.mark.parametrize("noise", [0, 0.5])
@pytest.mark.parametrize("count", [2, 5, 30])
def test_a_short_freeze_in_a_scan_is_stuck(count, noise):
    times = np.arange(200.0)
    stored = noisy(turned(0.06 * times), noise)
    stored[80:][:count] = stored[80]
    product = Product(plain(times=times, quaternions=stored))
    assert rows_with(product, "stuck") == list(range(80, 80 + count))
    assert not product.flagged("spike").any()


def test_a_true_rest_is_no_freeze():
    times = np.arange(200.0)
    stored = turned(0.06 * (np.minimum(times, 80) + np.maximum(times - 110, 0))).as_quat()
    assert not Product(plain(times=times, quaternions=stored)).rows["FLAGS"].any()


@pytest.mark.parametrize("repeats", [2, 4, 7])
def test_values_that_are_held_are_stuck(repeats):
    times = np.arange(280.0)
    stored = np.repeat(noisy(turned(0.06 * times[::repeats])), repeats, axis=0)
    product = Product(plain(times=times, quaternions=stored))
    assert product.flagged("stuck").all()
    assert product.summary["cleaning"]["stuck"]["run_count"] == 1


def dither(times):
    return START * Rotation.from_rotvec(8 / ARCSEC * np.sin(np.outer(times, [0.006, 0.009, 0])))


@pytest.mark.parametrize("normalised", [False, True])
@pytest.mark.parametrize("scale", [32767, 32768, 16384, 1e4, 1e5, 30000])
def test_a_change_below_the_resolution_is_no_fault(scale, normalised):
    times = np.arange(2000.0)
    stored = np.round(dither(times).as_quat() * scale) / scale
    assert np.diff(np.flatnonzero(np.diff(stored, axis=0).any(axis=1))).max() > 50
    if normalised:
        stored = Rotation.from_quat(stored).as_quat()
    product = Product(plain(times=times, quaternions=stored), "--stuck-run=5", "--max-stuck-run=20")
    assert len(product.rows) == 2000 and not product.rows["FLAGS"].any()


@pytest.mark.parametrize("count", [30, 500])
def test_rounding_does_not_explain_a_freeze(count):
    times = np.arange(1000.0)
    stored = np.round(turned(times * 5 / 3600).as_quat() * 32767) / 32767
    stored[200:][:count] = stored[200]
    stuck = rows_with(Product(plain(times=times, quaternions=stored)), "stuck")
    assert set(range(200, 200 + count)) <= set(stuck) <= set(range(195, 200 + count))


@pytest.mark.parametrize("is_reversed", [False, True])
def test_a_spin_up_is_ambiguous_from_where_it_passes_half_a_turn(is_reversed):
    times = np.arange(0, 3600.0, 10)
    degrees = 30 / 3600 * (3590 - times if is_reversed else times) ** 2 / 2
    plain(times=times, quaternions=noisy(turned(degrees)))
    product = Product("in.fits", "--times", write_times(middles(times)))
    expected = np.abs(np.diff(degrees)) > 180
    assert expected.sum() == 143 and np.array_equal(product.flagged("ambiguous_turn"), expected)


@pytest.mark.parametrize("is_reversed", [False, True])
def test_a_sparse_spin_is_flagged_or_the_warning_gives_its_rate(is_reversed):
    times = np.r_[0:100, 100 : 1500 * 601 : 601].astype(float)
    times = times[-1] - times[::-1] if is_reversed else times
    sparse = np.diff(times) > 1
    plain(times=times, quaternions=turned(24 * times).as_quat())
    product = Product("in.fits", "--times", write_times(middles(times)))
    assert product.flagged("ambiguous_turn").sum() == 1000
    [lost] = [one for one in product.summary["diagnostics"] if one["code"] == "spin_lost"]
    assert lost["size"] == pytest.approx(24) and "--fastest-turn 26.4" in lost["message"]
    cured = Product("in.fits", "--times", "times.txt", "--fastest-turn=26.4")
    assert np.array_equal(cured.flagged("ambiguous_turn"), sparse) and "spin_lost" not in codes(
        cured
    )


@pytest.mark.parametrize("method", ["slerp", "hermite"])
@pytest.mark.parametrize(
    "value, count", [([-9999] * 3, 5), ([-999] * 3, 60), ([0, 0, 0], 3), ([360, 0.02, 0.05], 1)]
)
def test_rates_that_fit_nothing_are_not_believed(value, count, method):
    times = np.arange(200.0)
    rates = np.tile(0.06 * AXIS, (200, 1))
    rates[50:][:count] = value
    plain(times=times, quaternions=turned(0.06 * times).as_quat(), more={"w": rates})
    options = ["--rate-columns=w", "--rate-unit=deg/s", "--step=0.25", "--method", method]
    product = Product("in.fits", *options)
    assert arcsec_between(product.rows["QPARAM"], turned(0.06 * product.rows["TIME"])).max() < 1e-3
    assert not product.rows["FLAGS"].any() and "bad_rates" in codes(product)
    assert product.header["NBADRATE"] == product.summary["cleaning"]["discarded_rates"] == count
    if value[0] < 0:
        filled = Product("in.fits", *options, f"--fill-values={value[0]}")
        assert not codes(filled) and np.array_equal(filled.rows["QPARAM"], product.rows["QPARAM"])


@pytest.mark.parametrize("bits", [[16, 17, 18, 19], [19, 19, 19, 19], list(range(16, 24))])
def test_times_with_a_wrong_bit_cover_nothing(bits):
    times = np.arange(0, 40000.0, 10)
    stored = noisy(turned(1e-3 * times))
    times[300 : 300 * (len(bits) + 1) : 300] += 2.0 ** np.array(bits)
    product = Product(plain(times=times, quaternions=stored))
    assert sum(stop - start for start, stop in product.gtis) == 39990
    assert rows_with(product, "isolated") == list(range(4000 - len(bits), 4000))


@pytest.mark.parametrize("count", [1, 3, 8])
def test_beacons_do_not_bridge_a_gap(count):
    times = np.r_[
        0:500, 499 + 5760 * np.arange(1, count + 1), 499 + 5760 * (count + 1) + np.arange(500)
    ]
    product = Product(plain(times=times.astype(float), quaternions=noisy(turned(1e-3 * times))))
    assert sum(stop - start for start, stop in product.gtis) == 2 * 499
    assert rows_with(product, "isolated") == list(range(500, 500 + count))


def test_close_samples_make_no_turn_ambiguous():
    times = np.sort(np.r_[0:300, 1e-6, 100 + 1e-6, 200 + 1e-6, 200 + 2e-6, 299 - 1e-6])
    plain(times=times, quaternions=noisy(turned(0.01 * times), 3))
    product = Product("in.fits", "--step=0.25")
    assert product.gtis == [(0, 299)] and not product.rows["FLAGS"].any()


@pytest.mark.parametrize("is_sorted", [False, True])
@pytest.mark.parametrize("offset", [2e-6, 0.02, 0.06, 0.1, 0.23])
def test_a_second_delivery_never_reduces_the_coverage(offset, is_sorted):
    times = np.arange(0, 200, 0.25)
    if not is_sorted:
        times = np.delete(times, [300, 301, 500])  # Two missing samples are no gap.
    parts = [(t, noisy(turned(0.01 * t), seed=k)) for k, t in enumerate([times, times + offset])]
    if is_sorted:
        times, stored = (np.concatenate(column) for column in zip(*parts))
        parts = [(np.sort(times), stored[np.argsort(times)])]
    product = Product(*(plain(f"{k}.fits", *part) for k, part in enumerate(parts)))
    assert product.gtis == [(0, 199.75 + offset)]
    assert not product.rows["FLAGS"].any() and not codes(product)


@pytest.mark.parametrize("size, step, period", [(8, 0.1, 4), (4, 1, 30), (20, 0.01, 2)])
def test_a_repeating_pattern_is_a_cadence(size, step, period):
    times = (np.arange(50)[:, None] * period + np.arange(size) * step).ravel()
    times[25 * size :] += 20 * period
    product = Product(plain(times=times, quaternions=noisy(turned(0.01 * times))))
    assert product.gtis == [(0, times[25 * size - 1]), (times[25 * size], times[-1])]
    assert not product.rows["FLAGS"].any()


def test_a_fast_spin_in_packets_has_no_jumps():
    times = (np.arange(30)[:, None] * 30.0 + np.arange(16) / 4).ravel()
    assert (
        not Product(plain(times=times, quaternions=noisy(turned(6.3 * times)))).rows["FLAGS"].any()
    )


def test_contacts_once_an_orbit_are_no_cadence():
    times = (np.arange(12)[:, None] * 5760.0 + np.arange(10) * 30).ravel()
    assert len(Product(plain(times=times, quaternions=noisy(turned(0 * times)))).gtis) == 12


@pytest.mark.parametrize(
    "apart, noises, is_conflict",
    [(8, (0.5, 0.5), True), (3, (0, 0), True), (8, (1, 1), True)]
    + [(0, (5, 5), False), (0, (0.1, 8), False), (0, (8, 0.1), False), (1, (0, 0), False)],
)
def test_two_solutions_are_judged_against_their_noise(apart, noises, is_conflict):
    for name, shift, noise in zip("ab", [0, 0.5], noises):
        times = np.arange(400.0) + shift
        truth = Rotation.from_rotvec([0, 0, 2 * shift * apart / ARCSEC]) * turned(0.01 * times)
        plain(f"{name}.fits", times, noisy(truth, noise, ord(name)))
    product = Product("a.fits", "b.fits")
    assert codes(product) == ({"conflicts"} if is_conflict else set())
    assert product.flagged("conflict").mean() >= 0.95 * is_conflict


def test_the_shared_examples():
    def example(name):
        return mission_file(f"../faults/{name}.fits")

    assert Product(example("solution-a"), example("solution-b")).flagged("conflict").mean() > 0.9
    times = Product(example("spinner-sparse")).rows["TIME"]
    product = Product(example("spinner-sparse"), "--times", write_times(middles(times)))
    assert np.array_equal(product.flagged("ambiguous_turn"), np.diff(times) > 7.5)


@pytest.mark.parametrize(
    "name, stuck, jumps",
    [
        # Each of Swift's jumps is one step that is over 20 arcsec from those on both sides.
        ("swift/attitude.fits", 0, 22),
        # The last quaternion is held beyond the end of the attitude that this was made from.
        ("swift/sw00974827000sao.fits", 32, 0),
        ("fermi-lat/lat_spacecraft_weekly_w323_p202_v001.fits", 0, 5),
        ("fermi-lat/ft2.fits.gz", 0, 0),
        ("fermi-lat/one-second/ft2_example.fits", 0, 0),
        ("integral/spi_pointing.fits.gz", 0, 0),
        # Rows 64 ms apart repeat a value that is renewed at 5 Hz.
        ("fermi-gbm/glg_trigdat_all_bn080916009_v02.fit", 13, 1),
        ("chandra/sim_asol.fits", 0, 0),
    ],
)
def test_real_files_get_no_false_alarm(name, stuck, jumps):
    cleaning = Product(mission_file(name)).summary["cleaning"]
    names = ["flagged_stuck", "found_jumps", "found_spikes", "flagged_isolated"]
    assert [cleaning[key] for key in names] == [stuck, jumps, 0, 0]


@pytest.mark.parametrize("keep, scale, most", [(5, None, 0), (10, None, 5), (1, 32767, 0)])
def test_nor_does_fermi_when_it_is_thinned_or_rounded(keep, scale, most):
    """Whole slews then fall within a step, or within a gap between two rests.

    At 300 s, one true turn out and back takes six steps, and passes for an excursion.
    """
    rows = fits.getdata(mission_file("fermi-lat/lat_spacecraft_weekly_w323_p202_v001.fits"), 1)[
        ::keep
    ]
    stored = np.column_stack([rows[f"QSJ_{k}"] for k in range(1, 5)]).astype(float)
    stored = np.round(stored * scale) / scale if scale else stored
    product = Product(plain(times=rows["START"].astype(float), quaternions=stored))
    assert np.sum(product.flagged("spike") | product.flagged("stuck")) <= most


def test_ops_sat_is_never_steady():
    """Five of its contacts are frozen from their start, for 12 to 35 rows."""
    options = ["--profile=heasoft", "--quaternion=2,3,4,5", "--order=wxyz", "--time-scale=UTC"]
    segments = run_json("aspect", mission_file("ops-sat/O_Q_FB_FI_EST.csv"), *options)["segments"]
    assert {segment["motion"] for segment in segments} - {"spin"} == {"slew", "stuck"}
