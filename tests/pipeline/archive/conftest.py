"""An operator's site: a configuration, deliveries, and the archive read with astropy."""

import subprocess
from contextlib import contextmanager
from datetime import date
from pathlib import Path

import numpy as np
import pytest
import samples
from astropy.io import fits
from program import PROGRAM, mission_file, run_json

SOURCE = '[[source]]\npath = "incoming"\nsettle_seconds = 0\n'


class Site:
    """Telemetry is Chandra's, each minute, at hours counted from the start of 2020-03-01 UTC."""

    MIDNIGHT = (date(2020, 3, 1) - date(1998, 1, 1)).days * 86400 + 69.184  # TT - UTC
    DAYS = [f"2020-03-{day:02}" for day in range(1, 32)]
    FERMI = "fermi-lat/lat_spacecraft_weekly_w323_p202_v001.fits"

    def __init__(self, folder):
        self.folder = Path(folder).resolve()
        self.incoming = self.folder / "incoming"
        self.archive = self.folder / "archive"
        self.config = self.folder / "nightly.toml"
        self.incoming.mkdir(parents=True)
        self.configure()

    def configure(self, top="", tables=""):
        self.config.write_text(f'archive = "archive"\n{top}\n{SOURCE}{tables}\n')

    def time(self, hours):
        return self.MIDNIGHT + 3600 * hours

    def deliver(self, name, start, stop, turn=0.0, phase=7.0, folder=None):
        """`turn` is added about the body's Z axis, in arcsec; it may be a function of the hour."""
        seconds = np.arange(round(start * 60), round(stop * 60)) * 60.0 + phase
        arcsec = turn(seconds / 3600) if callable(turn) else np.full(len(seconds), turn)
        rotations = samples.attitude(seconds / 600) * samples.euler("z", arcsec / 3600)
        path = Path(folder or self.incoming) / name
        path.parent.mkdir(exist_ok=True, parents=True)
        return samples.plain(path, self.MIDNIGHT + seconds, rotations.as_quat())

    def deliver_parts(self, name, *hours):
        """One file with gaps between these (start, stop)."""
        minutes = [np.arange(round(start * 60), round(stop * 60)) for start, stop in hours]
        seconds = np.concatenate(minutes) * 60.0 + 7
        quaternions = samples.attitude(seconds / 600).as_quat()
        return samples.plain(self.incoming / name, self.MIDNIGHT + seconds, quaternions)

    @contextmanager
    def editing(self, path):
        with fits.open(path, "update") as hdus:
            yield hdus[1].data

    def contents(self):
        return {path: path.read_bytes() for path in self.archive.rglob("*") if path.is_file()}

    def run(self, *args, code=0, command="run"):
        return run_json(command, self.config, *args, code=code)

    def made(self, *args, **options):
        """The ids of the products of which a run writes a version."""
        before = set(self.versions())
        products = self.run(*args, **options)["products"]
        made = [p for p in products if p["outcome"] == "made"]
        assert set(self.versions()) - before == {Path(p["path"]) for p in made}
        return [p["id"] for p in made]

    def start(self, *args, **options):
        command = [PROGRAM, "run", self.config, *args]
        streams = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
        return subprocess.Popen(command, **streams, **options)

    def status(self):
        return {p["id"]: p for p in run_json("status", self.config)["products"]}

    def states(self):
        return {name: product["state"] for name, product in self.status().items()}

    def versions(self):
        return sorted(self.archive.glob("products/*/*.fits"))

    def current(self, name):
        return self.archive / "current" / f"{name}.fits"

    def rows(self, name, hdu="ATTITUDE"):
        return fits.getdata(self.current(name), hdu, memmap=False)

    def data(self):
        """The bytes of each current product's tables."""
        return {
            path.stem: [self.rows(path.stem, hdu).tobytes() for hdu in ("ATTITUDE", "GTI")]
            for path in self.archive.glob("current/*")
        }

    def deliver_fermi(self, name, rows):
        with fits.open(mission_file(self.FERMI)) as hdus:
            table = fits.BinTableHDU(hdus["SC_DATA"].data[rows], hdus["SC_DATA"].header)
            fits.HDUList([hdus[0], table]).writeto(self.incoming / name, checksum=True)

    def deliver_fermi_in_pieces(self, seed, *args, runs=5):
        """Cuts the week into 40 deliveries, most of which overlap, and runs as they arrive."""
        random = np.random.default_rng(seed)
        cuts = [0, *sorted(random.choice(np.arange(1, 17305), 39, replace=False)), 17305]
        for arrivals in np.array_split(random.permutation(40), runs):
            for k in arrivals:
                overlap = random.choice([0, 1, 30, 400])
                self.deliver_fermi(f"piece{k}.fits", slice(cuts[k], cuts[k + 1] + overlap))
            self.run(*args)


@pytest.fixture
def new_site(tmp_path):
    return lambda name: Site(tmp_path / name)


@pytest.fixture
def site(new_site):
    return new_site("site")


@pytest.fixture
def three_days(site):
    for day in range(3):
        site.deliver(f"day{day}.fits", 24 * day, 24 * day + 24)
    assert site.made() == site.DAYS[:3]
    return site
