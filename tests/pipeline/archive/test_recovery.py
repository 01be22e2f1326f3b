"""Kills, a full disk, a lost ledger and runs at once. ATTITUDE_KILL_TRIALS=100 runs every kill."""

import fcntl
import os
import random
import shutil
import subprocess
import time

import pytest
from astropy.io import fits
from program import PROGRAM, run


class Night:
    """An archive with a night's work before it, and what an undisturbed run makes of that."""

    def __init__(self, site):
        self.site = site
        site.configure("step = 30")
        for k in range(0, 10, 2):
            site.deliver(f"{k}.fits", 12 * k, 12 * k + 13)
        site.run()
        (site.incoming / "0.fits").unlink()
        site.deliver("2.fits", 24, 37, turn=lambda hour: 4.0 * (abs(hour - 30) < 1))
        for k in range(1, 16, 2):
            site.deliver(f"{k}.fits", 12 * k, 12 * k + 12)
        self.earlier = {path: path.read_bytes() for path in site.versions()}
        self.saved = shutil.copytree(site.archive, site.folder / "saved", symlinks=True)
        start = time.monotonic()
        assert site.start().wait() == 0
        self.seconds = time.monotonic() - start
        self.data, self.versions = site.data(), site.versions()

    def rewind(self):
        shutil.rmtree(self.site.archive)
        shutil.copytree(self.saved, self.site.archive, symlinks=True)

    def check_recovery(self):
        site = self.site
        for path in [*site.versions(), *site.archive.glob("current/*")]:
            with fits.open(path) as hdus:
                assert [hdu.verify_checksum() for hdu in hdus] == [1] * 4
        assert all(path.read_bytes() == content for path, content in self.earlier.items())
        site.status()
        site.run()
        assert site.data() == self.data and site.versions() == self.versions
        assert set(site.states().values()) == {"current"}
        assert list(site.archive.glob("work/*")) == []


@pytest.fixture
def night(site):
    return Night(site)


def test_kills_at_seeded_moments(night):
    for seed in range(int(os.environ.get("ATTITUDE_KILL_TRIALS", 6))):
        moment = random.Random(seed).random() * night.seconds
        while True:
            night.rewind()
            process = night.site.start()
            time.sleep(moment)
            process.kill()
            if process.wait() == -9:
                break
            moment *= 0.8  # The run had ended, so that was no trial.
        if seed % 4 == 3:
            (night.site.archive / "ledger.sqlite").unlink()
        night.check_recovery()


@pytest.mark.parametrize("free_kib", [0, 60, 330, 1500])
def test_a_full_disk(night, free_kib):
    """The archive is on a small file system that only this test's processes see."""
    private = ["unshare", "--map-root-user", "--mount", "sh", "-ec"]
    probe = [*private, "mount -t tmpfs none ."]
    if not shutil.which("unshare") or subprocess.run(probe, capture_output=True).returncode:
        pytest.skip("this system allows no private mount")
    script = """
        mount -t tmpfs none archive
        cp -a saved/. archive
        mount -o remount,size=$(($(df -k --output=used archive | tail -1) + $2))k none archive
        "$1" run nightly.toml || echo "exit $?"
        cp -a archive full
    """
    site = night.site
    command = [*private, script, "sh", PROGRAM, str(free_kib)]
    result = subprocess.run(command, cwd=site.folder, capture_output=True, text=True, check=True)
    assert result.stdout.splitlines()[-1] in ("exit 1", "exit 3") and "space" in result.stderr
    shutil.rmtree(site.archive)
    (site.folder / "full").rename(site.archive)
    night.check_recovery()


@pytest.mark.parametrize("fate", ["lost", "overwritten", "cut", "from a backup"])
def test_the_ledger_is_rebuilt(night, fate):
    site = night.site
    before = site.status()
    ledger = site.archive / "ledger.sqlite"
    content = ledger.read_bytes()
    ledger.unlink()
    if fate != "lost":
        backup = (night.saved / ledger.name).read_bytes()
        ledger.write_bytes({"overwritten": b"x" * 999, "cut": content[:9000]}.get(fate, backup))
    assert site.status() == before
    night.check_recovery()


def test_the_products_alone_suffice(three_days):
    site = three_days
    before = {day: product | {"report": None} for day, product in site.status().items()}
    (site.archive / "products").rename("products")
    shutil.rmtree(site.archive)
    site.archive.mkdir()
    shutil.move("products", site.archive)
    assert site.made() == [] and site.status() == before and len(site.data()) == 3
    run("verify", site.archive, "--kept-inputs")


def test_a_deleted_product_is_made_again_under_a_new_number(three_days):
    site = three_days
    before = site.data()
    site.versions()[1].unlink()
    assert site.states()[site.DAYS[1]] == "missing"
    assert site.made() == [site.DAYS[1]]
    assert site.data() == before and site.status()[site.DAYS[1]]["version"] == 2


def test_runs_at_once_take_turns(night):
    night.rewind()
    assert [process.wait() for process in [night.site.start() for _ in range(4)]] == [0] * 4
    assert night.site.versions() == night.versions
    with open(night.site.archive / "lock") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        assert "another run" in night.site.run("--wait", 0, code=1)["error"]
        night.site.status()
    night.check_recovery()
