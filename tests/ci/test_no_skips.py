"""Under .ci/run, a test that skips is a failure."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from program import ROOT

SKIPS = {
    "in_a_test": "def test_skips(): pytest.skip('absent')",
    "by_a_mark": "@pytest.mark.skipif(True, reason='absent')\ndef test_skips(): pass",
    "of_a_module": "pytest.importorskip('absent_module')",
    "without_cases": "@pytest.mark.parametrize('case', [])\ndef test_skips(case): pass",
    "as_expected_failure": "@pytest.mark.xfail\ndef test_skips(): assert False",
}


@pytest.mark.parametrize("no_skips", ["", "1"])
def test_a_skip_in_pytest(no_skips):
    shutil.copy(ROOT / "tests" / "conftest.py", ".")
    for name, text in SKIPS.items():
        Path(f"test_{name}.py").write_text(f"import pytest\ndef test_passes(): pass\n{text}\n")
    command = [sys.executable, "-m", "pytest", "-rfE", "--continue-on-collection-errors"]
    environment = {**os.environ, "ATTITUDE_NO_SKIPS": no_skips}
    result = subprocess.run(command, env=environment, capture_output=True, text=True)
    assert result.returncode == (1 if no_skips else 0), result.stdout
    failures = [line for line in result.stdout.splitlines() if line.startswith(("FAILED", "ERROR"))]
    assert len(failures) == (len(SKIPS) if no_skips else 0), result.stdout


# The last two are the properties by which CMake reports GoogleTest's skipped and disabled tests.
@pytest.mark.parametrize(
    "properties, code",
    [("LABELS plain", 0), ("SKIP_REGULAR_EXPRESSION SKIPPED", 1), ("DISABLED TRUE", 1)],
)
def test_a_skip_in_ctest(properties, code):
    Path("CTestTestfile.cmake").write_text(
        "add_test(first echo)\nadd_test(second echo SKIPPED)\n"
        f"set_tests_properties(second PROPERTIES {properties})\n"
    )
    subprocess.run(["ctest", "--output-junit", "report.xml"], check=True, capture_output=True)
    command = [sys.executable, ROOT / ".ci" / "no_skips.py", "report.xml"]
    result = subprocess.run(command, capture_output=True, text=True)
    assert (result.returncode, "second did not run" in result.stderr) == (code, bool(code))
