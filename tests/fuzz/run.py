"""Fuzz the parsers, one after another. Usage: run.py BUILD_FOLDER SECONDS [NAME...]

The corpus grows in BUILD_FOLDER/corpus, and what fails is kept in BUILD_FOLDER/findings.
"""

import gzip
import io
import os
import subprocess
import sys
from pathlib import Path

import numpy as np
from astropy.coordinates import SkyCoord
from astropy.io import fits
from astropy.table import QTable
from astropy.time import Time

sys.path.insert(0, str(Path(__file__).parents[1] / "support"))
import orbit_samples  # noqa: E402
import samples  # noqa: E402

SPICE = Path(__file__).resolve().parents[2] / "data" / "spice"
DATES = [f"2016-12-31T23:59:{second}" for second in range(56, 61)]
STK_SEEDS = [
    "ScenarioEpoch 1 Jun 2002 12:00:00\nAttitudeTimeQuatAngVels\n0 0 0 0 1 0 0 6\n5 0 0 1 1 0 0 6",
    "Sequence 321\nTimeFormat UTCG\nAttitudeTimeEulerAngles\n1 Jun 2002 12:00:00 10 20 30",
    "CoordinateAxes Fixed\n# attitude.gap = 0 1\nAttitudeTimeDCM\n0 1 0 0 0 1 0 0 0 1",
]
AEM_TYPES = {
    "QUATERNION": "Q1 Q2 Q3 QC",
    "QUATERNION/DERIVATIVE": "Q1 Q2 Q3 QC Q1_DOT Q2_DOT Q3_DOT QC_DOT",
    "QUATERNION/ANGVEL": "Q1 Q2 Q3 QC ANGVEL_X ANGVEL_Y ANGVEL_Z",
    "QUATERNION/RATE": "Q1 Q2 Q3 QC X_RATE Y_RATE Z_RATE",
    "EULER_ANGLE": "ANGLE_1 ANGLE_2 ANGLE_3",
    "EULER_ANGLE/DERIVATIVE": "ANGLE_1 ANGLE_2 ANGLE_3 ANGLE_1_DOT ANGLE_2_DOT ANGLE_3_DOT",
    "SPIN": "SPIN_ALPHA SPIN_DELTA SPIN_ANGLE SPIN_ANGLE_VEL",
    "SPIN/NUTATION": "SPIN_ALPHA SPIN_DELTA SPIN_ANGLE SPIN_ANGLE_VEL NUTATION NUTATION_PER "
    "NUTATION_PHASE",
}


def aem_seeds():
    def tags(pairs):
        return "".join(f"<{key}>{value}</{key}>" for key, value in pairs)

    for kind, names in AEM_TYPES.items():
        version = 1 if kind.endswith("/RATE") else 2
        metadata = {
            "REF_FRAME_A": "TOD" if version == 1 else "ICRF",
            "REF_FRAME_B": "SC_BODY_1",
            "ATTITUDE_DIR": "A2B",
            "TIME_SYSTEM": "UTC",
            "USEABLE_START_TIME": "2016-366T23:59:56.5",
            "ATTITUDE_TYPE": kind,
            "QUATERNION_TYPE": "LAST",
            "EULER_ROT_SEQ": "ZXZ",
            "RATE_FRAME" if version == 1 else "ANGVEL_FRAME": "REF_FRAME_B",
        }
        names = ["EPOCH", *names.split()]
        rows = [[d, 0, k / 100, 0, 1, 0, 1.1, 2, 0][: len(names)] for k, d in enumerate(DATES)]
        lines = [
            "META_START",
            *(f"{key} = {value}" for key, value in metadata.items()),
            "META_STOP",
        ]
        lines += ["DATA_START", *(" ".join(map(str, row)) for row in rows), "DATA_STOP", ""]
        yield f"CCSDS_AEM_VERS = {version}.0\n" + "\n".join(lines) * version
        states = "".join(f"<attitudeState>{tags(zip(names, row))}</attitudeState>" for row in rows)
        segment = tags([("metadata", tags(metadata.items())), ("data", states)])
        yield f'<aem version="{version}.0"><body><segment>{segment}</segment></body></aem>'


def csv_seeds():
    for separator in ",", ";", "\t", " ", "|":
        for times in range(5), DATES, 58000.25 + np.arange(5) / 1024:
            rows = [["time [s]", "qx", "qy", "qz", "qw"]]
            rows += [[time, 0, k / 100, '"0"', 1] for k, time in enumerate(times)]
            text = "# A title\r\n" + "\n".join(separator.join(map(str, row)) for row in rows)
            yield text.replace(".", ",") if separator == ";" else text
    yield text.encode("utf-16")
    yield gzip.compress(text.encode())
    dates = Time(58000.25 + np.arange(5) / 1024, format="mjd")
    for dates.format in "isot", "unix":
        columns = {"time": dates, "qx": [0] * 5, "qy": [0] * 5, "qz": [0] * 5, "qw": [1] * 5}
        columns["place"] = SkyCoord(range(5), range(5), unit="deg", frame="fk5")
        ecsv = io.StringIO()
        QTable(columns, meta={"a": ["b: c", {"d": "η"}]}).write(ecsv, format="ascii.ecsv")
        yield ecsv.getvalue()


def table_seeds(folder):
    path, times = folder / "seed.fits", np.arange(12.0)
    q = samples.attitude(times).as_quat()
    for name in samples.FORMULAS:
        yield samples.mission(name, path, times, **samples.FERMI_CLOCK).read_bytes()
    scaled = fits.Column("q_att", "4J", null=-1, array=np.round(q * 1e9))
    more = {"ok": fits.Column("ok", "3X", array=q[:, :3] > 0), "n": times.astype("i2")}
    samples.plain(path, times.astype("f4"), scaled, more, TIMEZERO=5, TIMEUNIT="ms")
    fits.setval(path, "TSCAL2", value=1e-9, ext=1)
    yield path.read_bytes()
    columns = [fits.Column("time", "A19", array=DATES)]
    columns += [fits.Column(f"q{k}", "F12.8", array=q[:5, k]) for k in range(4)]
    yield samples.write(path, fits.TableHDU.from_columns(columns)).read_bytes()
    yield samples.write(path, fits.CompImageHDU(np.zeros((4, 4), "i2"))).read_bytes()
    for product in (Path(__file__).parents[1] / "released").glob("*/product.fits"):
        yield product.read_bytes()


def ck_seeds():
    """The length of the padding chooses the frame."""
    for path in sorted(SPICE.glob("*.bc")):
        for padding in range(21):
            yield path.read_bytes() + bytes(padding)


def text_kernel_seeds():
    """The length of the text chooses the frame."""
    for name in "demo.tls", "demo.tsc", "demo.tf":
        for padding in range(4):
            yield (SPICE / name).read_text() + "\n" * padding
    yield (
        f"KPL/MK\n\\begindata\nPATH_VALUES = ('{SPICE}/+', 'demo')\nPATH_SYMBOLS = 'A'\n"
        "KERNELS_TO_LOAD = '$A.tf'\nKERNELS_TO_LOAD += ('$A.tsc')\nB = (1.5D3, -2 @2000-JAN-1)\n"
    )


def oem_seeds():
    times = orbit_samples.START + 60 * np.arange(4.0)
    date = orbit_samples.dates(times)[1]
    first = orbit_samples.oem_segment(times, REF_FRAME="TOD", REF_FRAME_EPOCH=date)
    second = orbit_samples.oem_segment(times + 100, USEABLE_START_TIME=date, REF_FRAME="TEME")
    yield orbit_samples.oem_text(first, second, after_rows="COVARIANCE_START\n1\nCOVARIANCE_STOP")
    yield orbit_samples.oem_text(orbit_samples.oem_segment(times, TIME_SYSTEM="TDB"))
    yield orbit_samples.oem_xml(first, after_rows="<covarianceMatrix/>")


def tle_seeds():
    ours, other = orbit_samples.element_set(), orbit_samples.element_set(5, "58002B")
    yield ours + orbit_samples.element_set(day=215)
    for padding in "", "\n":
        yield f"# All\n0 FERMI\n{ours}VANGUARD\n{other}{padding}"


def orbit_table_seeds(folder):
    times = orbit_samples.START + 60 * np.arange(6.0)
    position, velocity = orbit_samples.states(times)
    for first in times, orbit_samples.dates(times):
        rows = [",".join(map(str, row)) for row in zip(first, *position.T, *velocity.T)]
        yield "\n".join(["time,x_j2000_km,y_j2000_km,z_j2000_km,vx [km/s],vy_kms,vz (km/s)", *rows])
    columns = {"TIME": times, "POSITION": position, "VELOCITY": velocity}
    table = samples.table(columns, "ORBIT", TELESCOP="NuSTAR", EQUINOX=2000, **samples.FERMI_CLOCK)
    yield samples.write(folder / "seed.fits", table).read_bytes()


def main(build, seconds, *names):
    build = Path(build).resolve()
    seeds = {
        "aem": aem_seeds(),
        "stk": [f"stk.v.11.0\nBEGIN Attitude\n{text}\nEND Attitude\n" for text in STK_SEEDS],
        "csv": csv_seeds(),
        "table": table_seeds(build),
        "ck": ck_seeds(),
        "text_kernel": text_kernel_seeds(),
        "times": [
            *DATES,
            "2020:006:10:39:55.5Z",
            "MJD 51910+7.4e-4 TT",
            "1e9",
            "1972-01-01 01:00+01",
        ],
        "movement": ["forward 10, turn right 20 degrees; pitch down 1e-3 rad, roll 3 arcsec, up 2"],
        "oem": oem_seeds(),
        "tle": tle_seeds(),
        "orbit_table": orbit_table_seeds(build),
        "iers": [
            orbit_samples.iers_lines(layout, 57232, 3, final=(0.1, 0.2, 0.3))
            for layout in ("finals", "csv", "c04-14", "c04-20")
        ],
        "region": ["# lat lon\n-30 -90\n0 -50\n-30 30\n", "n,lon,lat\n1,0,60\n2,120,70\n3,240,60"],
    }
    failed = []
    (build / "findings").mkdir(exist_ok=True)
    for name in names or seeds:
        corpus = build / "corpus" / name
        corpus.mkdir(parents=True, exist_ok=True)
        for number, seed in enumerate(seeds[name]):
            (corpus / f"seed{number}").write_bytes(seed.encode() if isinstance(seed, str) else seed)
        command = [build / "bin" / "fuzzer", corpus, f"-max_total_time={seconds}", "-timeout=10"]
        command += ["-rss_limit_mb=2048", f"-artifact_prefix={build}/findings/{name}-"]
        log = build / f"{name}.log"
        with log.open("w") as file:
            done = subprocess.run(command, env={**os.environ, "ATTITUDE_FUZZ": name}, stderr=file)
        print(f"{name}: {log.read_text(errors='replace').splitlines()[-1][:200]}", flush=True)
        failed += [f"see {log}"] if done.returncode else []
    sys.exit("\n".join(failed) or None)


if __name__ == "__main__":
    main(*sys.argv[1:])
