"""Fail if CTest's JUnit report, the only argument, has a test that was skipped or is disabled.

CTest counts such tests as no failure. It cannot see a skip among the tests of one Python file, so
tests/conftest.py makes those fail when ATTITUDE_NO_SKIPS is set.
"""

import sys
from xml.etree import ElementTree


def main(report: str) -> int:
    """Name each test that did not run."""
    tests = list(ElementTree.parse(report).iter("testcase"))
    skipped = [test for test in tests if test.get("status") not in ("run", "fail")]
    for test in skipped:
        print(f"{test.get('name')} did not run, and here every test must.", file=sys.stderr)
    return 0 if tests and not skipped else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]))
