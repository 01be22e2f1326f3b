"""What a report shortens keeps its largest parts, and says what was joined or left out."""

import re

import numpy as np
import pytest
from browser import chromium
from pages import MIDNIGHT, Page, drawn, report, turning, utc
from samples import FERMI_CLOCK, euler, mission, plain


@pytest.fixture(scope="module")
def browser():
    with chromium() as opened:
        yield opened


def in_stretches(count, samples, gaps):
    """Times at 1 s, in stretches of `samples` that are `gaps` seconds apart; and their starts."""
    samples, gaps = np.broadcast_to(samples, count), np.broadcast_to(gaps, count)
    starts = np.r_[0, np.cumsum(samples - 1 + gaps)[:-1]] + 0.25
    return np.concatenate([start + np.arange(n) for start, n in zip(starts, samples)]), starts


def test_799_gaps_are_drawn_as_799(browser):
    seconds, _ = in_stretches(800, 20, 30)
    report(turning(seconds, 1e-4 * seconds), "--max-gap=5")
    page = Page(browser)
    assert len(page.all(".lane[data-name=gap] rect")) == 799
    assert "gap (799)" in page.text and "joined" not in page.text
    assert "Of 799, the table lists the longest. It leaves out 599, of up to 30 s each" in page.text


def test_of_too_many_gaps_the_longest_stay_and_the_others_are_counted(browser):
    gaps = np.full(5001, 30)
    gaps[4900] = 31
    seconds, starts = in_stretches(5001, 20, gaps)
    report(turning(seconds, 1e-4 * seconds), "--max-gap=5")
    page = Page(browser)
    assert page.texts("#gaps tbody tr:first-child td")[::2] == [utc(starts[4900] + 19), "31 s"]
    titles = page.texts(".lane[data-name=gap] title")
    assert sum(title.startswith("gap, 31 s") for title in titles) == 1
    joined = [
        int(found[1]) for found in map(re.compile(r"gap, (\d+) joined").match, titles) if found
    ]
    assert sum(joined) + len(titles) - len(joined) == 5000 and max(joined) < 15
    assert f'"gap", {sum(joined)} of the 5000 spans are joined into {len(joined)}' in page.text
    assert len(page.all(".lane[data-name=gap] [opacity] rect")) >= len(joined)


@pytest.mark.parametrize("count", [260, 700])
def test_the_longest_pointing_and_the_worst_jitter_are_listed(browser, count):
    samples = np.full(count, 40)
    samples[-2:] = 30, 91
    seconds, starts = in_stretches(count, samples, 100)
    stretch = np.repeat(np.arange(count), samples)
    degrees = 0.3 * stretch + 1e-6 * seconds + (stretch == count - 2) * np.sin(seconds) / 3600
    report(turning(seconds, degrees), "--max-gap=5")
    page = Page(browser)
    listed = page.column("pointings", 1)
    assert listed[-2:] == [utc(starts[-2]), utc(starts[-1])]
    assert len(listed) == len(page.all(".sky .pointing")) == min(count, 500)
    assert f"{count} pointings; longest 90 s" in page.text
    said = ["It leaves out 200, of up to 39 s each and 2.2 h in all", "500 in the table, of 700"]
    assert [words in page.text for words in said] == [count > 500] * 2


def test_the_longest_spin_is_listed(browser):
    samples = np.full(230, 100)
    samples[-1] = 181
    seconds, starts = in_stretches(230, samples, 100)
    report(turning(seconds, 10 * seconds), "--max-gap=5")
    page = Page(browser)
    assert page.texts("#spins tbody tr:last-child td")[:2] == [utc(starts[-1]), "3.0 min"]
    assert "Of 230, the table lists the longest. It leaves out 30" in page.text


@pytest.mark.parametrize(
    "count, words",
    [
        (300, "Of 300, the table lists the largest. It leaves out 100"),
        (1300, "so 299 later ones could not be ranked"),
    ],
)
def test_the_largest_jump_is_found_among_many(browser, count, words):
    seconds = np.arange(50.0 * (count + 1)) + 0.25
    jumps = np.zeros(len(seconds))
    jumps[50::50] = 20
    jumps[50 * (count - 5)] = 70
    report(turning(seconds, (0.5 * seconds + np.cumsum(jumps)) / 3600))
    page = Page(browser)
    when = utc(50 * (count - 5))
    assert page.texts("#glitches tbody tr:first-child td")[::3] == [when, "70 arcsec"]
    assert when in page.one(".figures a", "Largest jump").text and words in page.text
    page.click(".figures a", "Largest jump")
    assert page.reading() == MIDNIGHT + 50 * (count - 5) + 0.25


def test_the_last_of_many_inputs_is_listed_if_it_is_the_faulty_one(browser):
    paths = []
    for k in range(210):
        times = MIDNIGHT + 10 * k + np.arange(10.0)
        turn = euler("z", (np.arange(10) == 5) * (2 + k) / 3600)

        def stored(q):
            return (type(turn).from_quat(q) * turn).as_quat()

        paths.append(mission("chandra", f"{k:03}.fits", times, stored, **FERMI_CLOCK))
    report(*paths, "--min-glitch=999")
    page = Page(browser)
    assert page.column("self-check", 1) == paths[:9:-1]
    assert page.text.count("Of 210 inputs") == 2
    warnings = page.texts(".verdict details li")
    assert len(warnings) == 200 and warnings[0].startswith("209.fits")
    assert "10 are left out" in page.texts(".verdict details .note")[0]


def test_thinning_and_a_lone_sample_that_is_not_drawn_are_told(browser):
    seconds = np.r_[0:30_000, 9e6] + 0.25
    report(turning(seconds, 1e-5 * seconds))
    page = Page(browser)
    assert f"{len(drawn()['x'])} of 30000 samples are drawn" in page.text
    assert f"leave out the lone samples after {utc(29_999)} UTC" in page.text


def test_coverage_with_a_gap_never_reads_as_complete(browser):
    times = np.r_[0:20_000, 20_007:40_000].astype(float)
    report(plain(times=times, quaternions=euler("z", 1e-5 * times).as_quat()))
    assert "99.98%" in Page(browser).one(".figures a", "Coverage").text
