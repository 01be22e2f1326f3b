"""The quick run of the fault bench. `./dev bench faults` is the long one."""

import numpy as np
import pytest

import fault_bench
import simulator


@pytest.fixture(scope="module")
def results():
    return fault_bench.run(range(500, 506))


def test_nearly_every_wrong_row_is_flagged(results):
    counts = fault_bench.total(results)
    assert counts["wrong"] > 50000
    assert counts["silent"] <= counts["unflagged"] <= 0.01 * counts["wrong"]


# Held values give most of the wrong rows, and must not hide the misses of another kind.
@pytest.mark.parametrize(
    "fault, share", [("garbage", 0.01), ("stray_times", 0.01), ("freeze", 0.01), ("offset", 0.05)]
)
def test_so_it_is_for_each_kind_of_fault(results, fault, share):
    counts = fault_bench.total(results, fault)
    assert counts["wrong"] > 500 and counts["unflagged"] <= share * counts["wrong"]


def test_good_telemetry_is_spared(results):
    counts = fault_bench.total(results)
    assert counts["good"] > 500000 and counts["alarms"] < 0.001 * counts["good"]


def test_aliasing_is_counted_apart(results):
    counts = fault_bench.total(results, "aliasing")
    assert counts["unrevealed"] > 100000 and counts["wrong"] == 0


def test_the_bench_sees_a_fault_that_is_not_looked_for():
    case = simulator.simulate(simulator.scan, simulator.even, simulator.offset, 500)
    _, flags, wrong, has_warning = fault_bench.judge(case, min_glitch=1e6)
    assert np.sum(wrong & (flags == 0)) >= len(case.faulty) and not has_warning
