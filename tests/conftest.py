"""Every test runs in an empty folder of its own."""

import pytest
from astropy.utils import iers

# astropy would otherwise fetch leap seconds and Earth orientation data.
iers.conf.auto_download = False
iers.conf.auto_max_age = None


@pytest.fixture(autouse=True)
def in_own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
