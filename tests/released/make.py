"""Stores what this version writes, for later versions to open. Run it once for a release.

Usage: ./dev python tests/released/make.py VERSION WORK_FOLDER

tests/released/VERSION holds the callers, profile.toml and nightly.toml, and gains the files that
this version writes. tests/released/VERSION-interface is made, and describes the C++ headers, the
JSON and the keys of archives. A folder that is already filled is left as it is. WORK_FOLDER must
not exist; the archives record its path, so choose a neutral one.
"""

import json
import os
import shutil
import sys
from pathlib import Path

import numpy as np

sys.path.insert(0, str(Path(__file__).parents[1] / "support"))
import interface  # noqa: E402
import release_cases  # noqa: E402
import samples  # noqa: E402
import stored_interface  # noqa: E402
from cpp_interface import Headers  # noqa: E402
from program import ROOT, run  # noqa: E402

RELEASED = Path(__file__).resolve().parent


def telemetry(path, minutes):
    """Across midnight, with a gap."""
    seconds = 60.0 * minutes[(minutes < 20) | (minutes > 26)]
    ra, dec, roll = samples.motion(seconds / 60)
    columns = {"time": 699925800 + seconds, "ra": ra, "dec": dec, "roll": roll}
    columns["q_att"] = samples.attitude(seconds / 60).as_quat()
    samples.write(path, samples.table(columns, "ASPSOL", TELESCOP="CHANDRA"))


def store_analyses():
    """The formats that came after 0.1.0, and products with the columns and records that did."""
    release_cases.write_sensors_and_orbit(699926400.0)
    run(
        "solve",
        "sensors.toml",
        "-o",
        "solved.fits",
        "--step=10",
        "--fit=lag",
        "--write-sensors=fitted.toml",
    )
    offsets = ["--offsets=offsets.csv", "--offset-axes=body", "--offset-unit=arcsec"]
    run("correct", "solved.fits", "-o", "corrected.fits", *offsets)
    columns = "--columns=quaternion,ra,dec,roll,position,velocity,elevation"
    run("process", "solved.fits", "-o", "in-orbit.fits", "--orbit=orbit.oem", columns)
    run("aspect", "solved.fits", "-o", "pointings.fits", "--steady-window=20")
    run("stability", "solved.fits", "-o", "stability.fits", "--stop=699926540", "--window=20")
    run(
        "exposure", "telemetry.fits", "-o", "exposure.fits", "--target=1,2", "--fov=60", "--nside=2"
    )
    for name in "product.aem", "product.csv", "product.a":
        run("process", "product.fits", "-o", name)


def store_files(version, work):
    kept = RELEASED / version
    os.chdir(shutil.copytree(kept, work))
    telemetry("telemetry.fits", np.arange(40))
    options = ["--profile=profile.toml", "--method=spline"]
    run("process", "telemetry.fits", "-o", "product.fits", "--step=30", *options)
    run("gti", "telemetry.fits", "-o", "good.gti", "--stop=699927600")
    run("dwell", "telemetry.fits", "-o", "dwell.fits", "--gti=good.gti", "--pixel=3600")
    store_analyses()
    Path("incoming").mkdir()
    for name, minutes in ("a", np.arange(15)), ("b", np.arange(15, 40)), ("c", np.arange(30, 45)):
        telemetry(f"incoming/{name}.fits", minutes)
        run("run", "nightly.toml")
    run("run", "nightly.toml", "--withdraw", "incoming/c.fits")
    shutil.rmtree("archive/logs")
    Path("archive/lock").unlink()
    shutil.copytree(".", kept, symlinks=True, dirs_exist_ok=True)
    for caller in "caller.sh", "caller.py", "caller.cpp":
        (kept / f"{caller}.txt").write_text(interface.output_of(caller, version))
    names = interface.program_names() | interface.python_names()
    (kept / "names.txt").write_text("".join(f"{name}\n" for name in sorted(names)))
    shutil.rmtree(work)


def enter(folder):
    folder.mkdir(parents=True)
    os.chdir(folder)


def store_interface(version, work):
    enter(work)
    headers = Headers(ROOT / "libattitude" / "include")
    stored_interface.save(headers.listing(), "cpp.txt")
    Path("calls.cpp").write_text(headers.calls())

    enter(work / "json")
    calls = release_cases.write_json_inputs()
    Path("calls.json").write_text("[\n" + ",\n".join(map(json.dumps, calls)) + "\n]\n")
    os.chdir(shutil.copytree(work / "json", work / "scratch"))
    stored_interface.save(stored_interface.json_listing(calls), work / "json.txt")
    shutil.rmtree(work / "scratch")

    for name in release_cases.ARCHIVES:
        enter(work / "archives" / name)
        release_cases.write_archive_inputs(name)
        run("run", "nightly.toml")
        stored_interface.save(stored_interface.archive_listing("archive"), "keys.txt")
        shutil.rmtree("archive/logs")
        Path("archive/lock").unlink()
    shutil.copytree(work, RELEASED / f"{version}-interface", symlinks=True)
    shutil.rmtree(work)


def main(version, work):
    work = Path(work).resolve()
    if run("--version").stdout.split() != ["attitude", version]:
        sys.exit(f"The program that is built is not version {version}.")
    if not (RELEASED / version / "names.txt").exists():
        store_files(version, work)
    if not (RELEASED / f"{version}-interface").exists():
        store_interface(version, work)


if __name__ == "__main__":
    main(*sys.argv[1:])
