"""`attitude validate` passes on this build, and can fail."""

import json
from pathlib import Path

import pytest
from program import ROOT, run, run_json


def test_this_build_passes_on_every_vector_target():
    found = run_json("validate")
    checks = found["checks"]
    assert found["passed"] is True
    assert all(c["cases"] > 0 and c["worst_error"] <= c["limit"] for c in checks)
    limits = {c["operation"]: c["limit"] for c in checks if c["unit"] == "arcsec"}
    kernels = [*(f"CK type {kind}" for kind in (1, 2, 3, 5, 6)), "SPICE frames"]
    assert {limits.pop(name) for name in kernels} == {0.002} and set(limits.values()) == {1e-9}
    assert {c["reference"] for c in checks} == {"mpmath", "SciPy", "ERFA", "SPICE"}
    assert found["vector_targets"]
    for operation in ("slerp", "slerp matrix", "slerp pointing"):
        own = [c for c in checks if c["operation"] == operation and c["cases"] > 100]
        assert [c["vector_target"] for c in own] == [None, *found["vector_targets"]]


def test_the_manual_has_each_check_with_its_cases_and_limit():
    page = (ROOT / "docs" / "validation.md").read_text()
    rows = [[cell.strip() for cell in line.split("|")[1:-1]] for line in page.splitlines()]
    listed = {(r[0], r[1], r[2], r[4]) for r in rows if len(r) == 5}
    for c in run_json("validate")["checks"]:
        limit = f"{c['limit']:.0e} {c['unit']}"
        assert (c["operation"], c["reference"], str(c["cases"]), limit) in listed


@pytest.mark.parametrize(
    "operation, inputs, answers, error",
    [
        ("vector to rotation", "0 0 0", "5e-15 0 0 1", 2.06e-9),
        ("vector to matrix", "0 0 0", "1 -1e-14 0 1e-14 1 0 0 0 1", 2.06e-9),
        ("great circle", "1 0 0 0 1 0 0", "1 1e-14 0", 2.06e-9),
        ("position angle", "0 0 0 1", "359.999", 3.6),
        ("separation", "0 0 0 1e-20", "2e-20", 0.5),
        ("quaternion inverse", "0 0 0 1", "1e-12 0 0 1", 1e-12),
        ("vector to rotation", "0 0 0", "refused", None),
        ("quaternion inverse", "0 0 0 0", "0 0 0 1", None),
        ("normals", "0 " * 12 + "1 0 0", "1 0 0", None),
    ],
)
def test_a_miss_exits_3_and_is_placed(operation, inputs, answers, error):
    Path("cases.txt").write_text(f"# A wrong answer.\n{operation}|me|odd||{inputs}|{answers}\n")
    result = run("validate", "--cases", "cases.txt", "--json", code=3)
    found = json.loads(result.stdout)
    [check] = found["checks"]
    assert found["passed"] is False and check["passed"] is False
    assert check["worst_error"] == (error and pytest.approx(error, rel=0.01, abs=0))
    assert "cases.txt, line 2 (odd)" in result.stderr
    assert "FAILED" in run("validate", "--cases", "cases.txt", code=3).stdout


@pytest.mark.parametrize("time, answer", [(1, "0 0 0 1"), (1, "refused"), (10, "0 0 0 1")])
def test_a_wrong_answer_or_gap_of_a_kernel_fails(time, answer):
    Path("cases.txt").write_text(f"CK type 3|me|odd|DEMO_TYPE3|{600_000_000 + time}|{answer}\n")
    assert "FAILED" in run("validate", "--cases", "cases.txt", code=3).stdout


@pytest.mark.parametrize(
    "text, words",
    [
        ("# Nothing.", "holds no case"),
        ("spin|me|odd||1|1", 'line 1: there is no operation "spin"'),
        ("basis|me|odd||1 0|1", "too few inputs"),
        ("basis|me|odd||1 0 0|1", "not the inputs and answers"),
        ("basis|me|odd||1 0 0|nan", "where a number should be"),
        ("basis|1", "found 2 fields"),
    ],
)
def test_a_malformed_file_is_no_pass(text, words):
    Path("cases.txt").write_text(text + "\n")
    assert words in run("validate", "--cases", "cases.txt", code=1).stderr
