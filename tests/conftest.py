"""Every test runs in an empty folder of its own. With ATTITUDE_NO_SKIPS set, none may skip."""

import os

import pytest
from astropy.utils import iers

# astropy would otherwise fetch leap seconds and Earth orientation data.
iers.conf.auto_download = False
iers.conf.auto_max_age = None


@pytest.fixture(autouse=True)
def in_own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def fail_if_skipped(report):
    if report.skipped and os.environ.get("ATTITUDE_NO_SKIPS"):
        reason = report.longrepr[2] if isinstance(report.longrepr, tuple) else report.longrepr
        report.outcome = "failed"
        report.longrepr = f"ATTITUDE_NO_SKIPS is set, so no test may skip. {reason}"
        # pytest does not count a failure that is marked as expected.
        vars(report).pop("wasxfail", None)


@pytest.hookimpl(hookwrapper=True, tryfirst=True)
def pytest_runtest_makereport():
    fail_if_skipped((yield).get_result())


@pytest.hookimpl(hookwrapper=True, tryfirst=True)
def pytest_make_collect_report():
    fail_if_skipped((yield).get_result())
