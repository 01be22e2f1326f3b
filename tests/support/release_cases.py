"""The inputs, calls and archives with which tests/released/make.py records a release's interface.

Each release keeps its own copy of what these functions write, so they may change between releases.
"""

import shlex
from pathlib import Path

import numpy as np
import orbit_samples
import samples
import sensor_samples
from astropy.time import Time
from program import ROOT

START = 700000000.0
SOURCE = '[[source]]\npath = "incoming"\nsettle_seconds = 0\n'

# Each line holds the name under which the keys are listed, the exit code, and the arguments. The
# inputs are chosen so that every optional part of each document appears in at least one call.
TROUBLED = "faults.fits overlap.fits"
OUT = "-o out --overwrite"
CALLS = f"""
process | 0 | process {TROUBLED} {OUT}
process | 0 | process good.fits -o product.fits --step 10
process | 0 | process good.fits {OUT} --format csv
at | 0 | at good.fits --time 700000010 --time 0 --target 1,2 --coordinates galactic,ecliptic
at | 0 | at good.fits --time 700000010 --instrument chandra --instrument swift
inspect | 0 | inspect good.fits
inspect | 0 | inspect faults.fits
inspect unknown | 0 | inspect unknown.fits --known {{known}} --write-profile found.toml
inspect unknown | 3 | inspect unknown.fits
inspect unknown | 3 | inspect reversed.fits
events | 0 | events events.fits --attitude {TROUBLED} {OUT} --target 1,2
events | 0 | events events.fits --attitude good.fits {OUT} --polar-columns THETA,PHI \
    --fit-alignment fitted.toml
aspect | 0 | aspect {TROUBLED} --target 1,2 --min-sun-angle 1
aspect | 0 | aspect spin.fits
gti | 0 | gti {TROUBLED} {OUT} --min-sun-angle 1
gti | 0 | gti good.fits {OUT} --where "dec > -90"
dwell | 0 | dwell {TROUBLED} {OUT} --min-sun-angle 1 --pixel 3600
report | 3 | report {TROUBLED} {OUT} --limit max_glitch_arcsec=1
compare | 0 | compare varied.fits body.fits
compare | 0 | compare varied.fits sky.fits
compare | 0 | compare varied.fits late.fits
compare | 3 | compare good.fits faults.fits --tolerance 1
convert quaternion | 0 | convert --from axis-angle --to quaternion 1 2 3 40
convert matrix | 0 | convert --from axis-angle --to matrix --bars 1 2 3 40
convert pointing | 0 | convert --from axis-angle --to pointing:chandra 1 2 3 40
convert euler | 0 | convert --from axis-angle --to euler:intrinsic-zyz 1 2 3 40
convert axis-angle | 0 | convert --from rotation-vector --to axis-angle 1 2 3
convert rotation-vector | 0 | convert --from axis-angle --to rotation-vector 1 2 3 40
convert lat-lon-angle | 0 | convert --from axis-angle --to lat-lon-angle 1 2 3 40
convert displacement | 0 | convert --from movement --to displacement "turn right 30 degrees"
convert lines | 3 | convert --from axis-angle --to quaternion
validate | 0 | validate
validate cases | 0 | validate --cases cases.txt
verify | 0 | verify product.fits
verify | 3 | verify good.fits
run --dry-run | 0 | run first.toml --dry-run
status | 0 | status first.toml
run | 0 | run first.toml
run --dry-run | 0 | run troubled.toml --dry-run
status | 0 | status troubled.toml
run | 3 | run troubled.toml
run --dry-run | 0 | run changed.toml --dry-run
run | 3 | run changed.toml
status | 0 | status changed.toml
reprocess --dry-run | 0 | reprocess changed.toml --all --dry-run
reprocess | 3 | reprocess changed.toml --all
verify | 0 | verify archive
run failure | 2 | run first.toml --withdraw absent.fits
run failure | 2 | run absent.toml
reprocess failure | 2 | reprocess first.toml
status failure | 2 | status absent.toml
process failure | 1 | process absent.fits {OUT}
process failure | 2 | process good.fits
at failure | 1 | at absent.fits --time 0
inspect failure | 1 | inspect absent.fits
events failure | 1 | events absent.fits --attitude good.fits {OUT}
aspect failure | 1 | aspect absent.fits
gti failure | 1 | gti absent.fits {OUT}
dwell failure | 1 | dwell absent.fits {OUT}
report failure | 1 | report absent.fits {OUT}
compare failure | 1 | compare good.fits absent.fits
convert failure | 2 | convert --from matrix --to quaternion 1
validate failure | 1 | validate --cases absent.txt
verify failure | 2 | verify
process | 0 | process good.fits {OUT} --start 700000010 --orbit orbit.oem --columns elevation
at | 0 | at good.fits --time 700000010 --orbit orbit.oem --target sun --euler aerospace
aspect | 0 | aspect good.fits {OUT} --steady-rate 10deg/s
gti | 0 | gti good.fits {OUT} --split --steady-rate 10deg/s
gti | 0 | gti good.fits {OUT} --orbit orbit.oem --min-elevation -90
exposure | 0 | exposure good.fits {OUT} --target 1,2 --fov 60 --nside 2 --bin-width 90
stability | 0 | stability good.fits {OUT} --window 10
solve | 0 | solve sensors.toml {OUT} --fit lag --write-sensors fitted-sensors.toml
correct | 0 | correct good.fits {OUT} --offsets offsets.csv --offset-axes body --offset-unit arcsec
history | 0 | history changed.toml 2020-03-07
prune | 0 | prune changed.toml --keep 1 --dry-run
completion | 0 | completion bash
man | 0 | man
"""

# The configuration of each stored archive. An archive hashes the text of its settings, so these
# spell them in ways that a later version might be tempted to tidy.
ARCHIVES = {
    "recognised": "",
    "spellings": """
[settings]
stuck_run = 50
min_glitch = 2.50
remove_glitches = ["jumps", "spikes"]
norm_tolerance = 1e-2
check_tolerance = 1.0
fastest_turn = 10
boresight = "+X"
mjdref = "50814.0"
time_scale = "TT"
valid = ["dec>-90", "ra  <  361.0"]
fill_values = [-999, [1, 0, 0, 0]]
""",
    "removed": """
profile = "chandra"
method = "slerp"
extrapolate = 0.0
trust = "quaternions"

[settings]
pointing_columns = "none"
stuck_run = "none"
""",
    "instruments": """
instruments = ["chandra", "side.toml"]
trust = "angles"
method = "hermite"
step = 7.50
max_gap = 30
extrapolate = 2.5

[settings]
realignments = ["700000020@0:1:0:0:0:1:1:0:0"]
""",
    "observations": """
observations = "observations.csv"
step = 5

[[alignment]]
from = 2020-03-01T12:00:00Z
matrix = [[-1e-4, 1, 0], [0, 0, 1], [1, 1e-4, 0]]
""",
}


def chandra(path, seconds, rotations=None, angles_of=None, **keywords):
    """A file with quaternions and angles, which agree unless `angles_of` gives others."""
    rotations = samples.attitude(seconds) if rotations is None else rotations
    ra, minus_dec, roll = (angles_of or rotations).as_euler("ZYX", degrees=True).T
    columns = {"time": START + seconds, "ra": ra % 360, "dec": -minus_dec, "roll": roll % 360}
    columns["q_att"] = rotations.as_quat()
    Path(path).parent.mkdir(exist_ok=True)
    samples.write(path, samples.table(columns, "ASPSOL", **{"TELESCOP": "CHANDRA", **keywords}))


def about_z(arcsec):
    return samples.euler("z", np.asarray(arcsec) / 3600)


def write_faults(path):
    """A stuck run, a spike, a jump, angles that disagree, a gap and an isolated time."""
    seconds = np.r_[0:150, 170:300, 9e6].astype(float)
    moving = np.where((seconds > 200) & (seconds < 270), 200, seconds) % 1000
    glitches = 900.0 * (seconds == 40) + 900.0 * (seconds > 80)
    rotations = samples.attitude(moving / 20) * about_z(glitches)
    chandra(path, seconds, rotations, rotations * about_z(50.0 * (seconds == 10)))


def write_events(path):
    random = np.random.default_rng(1)
    seconds = np.linspace(1, 98, 60)
    theta, phi = random.uniform(1, 40, 60), random.uniform(0, 360, 60)
    # Chandra's boresight is +X of the body, and its roll axis +Z.
    seen = np.roll(samples.euler("ZY", phi, theta).apply([0, 0, 1]), 1, axis=1)
    ra, dec = samples.direction((samples.attitude(seconds) * about_z([30.0])).apply(seen))
    columns = {"TIME": START + seconds, "THETA": theta, "PHI": phi, "RA": ra, "DEC": dec}
    samples.write(path, samples.table(columns, "EVENTS", MJDREF=50814.0, TIMESYS="TT"))


def write_configurations():
    def source(path, priority=0, settle=0):
        return f'[[source]]\npath = "{path}"\npriority = {priority}\nsettle_seconds = {settle}\n'

    top = 'archive = "archive"\n'
    sources = source("first") + source("second") + source("better", priority=1)
    sources += source("arriving", settle=10**9) + source("absent")
    limit = "[quality]\nmax_glitch_arcsec = 1\nmax_overlap_arcsec = 1\n"
    Path("first.toml").write_text(top + source("first"))
    Path("troubled.toml").write_text(top + sources + limit)
    Path("changed.toml").write_text(f'{top}method = "spline"\nstep = 0.5\n{sources}{limit}')


def write_sensors_and_orbit(start):
    """Also a table of offsets. All cover 200 s from `start`, on Chandra's clock."""
    case = sensor_samples.write_case(seconds=200, start=start)
    case["settings"].update(mjdref="50814", time_scale="TT")
    sensor_samples.write_sensors(case)
    Path("offsets.csv").write_text(
        f"time,offset_x,offset_y,offset_z\n{start},0,1,2\n{start + 200},0,3,4\n"
    )
    on_fermis_clock = start - (orbit_samples.EPOCH - Time(50814, format="mjd", scale="tt")).sec
    times = on_fermis_clock + np.arange(-60.0, 300, 30)
    Path("orbit.oem").write_text(orbit_samples.oem_text(orbit_samples.oem_segment(times)))


def write_json_inputs():
    """Fills the current folder, and returns the calls to make in it."""
    seconds = np.arange(100.0)
    truth = samples.attitude(seconds)
    chandra("good.fits", seconds)
    write_faults("faults.fits")
    chandra("overlap.fits", seconds[20:30] + 100, samples.attitude(seconds[20:30]))
    varied = samples.euler("ZYX", 20 * np.sin(seconds / 20), 20 * np.cos(seconds / 13), seconds)
    chandra("spin.fits", seconds, truth[0] * samples.euler("z", 10 * seconds))
    chandra("varied.fits", seconds, varied)
    chandra("body.fits", seconds, varied * about_z([100.0]))
    chandra("sky.fits", seconds, about_z([100.0]) * varied)
    chandra("late.fits", seconds + 2, varied)
    chandra("reversed.fits", seconds, truth.inv(), truth, TELESCOP="UNHEARD")
    samples.plain("unknown.fits", seconds, TELESCOP="UNHEARD")
    write_events("events.fits")
    write_sensors_and_orbit(START)
    cases = (ROOT / "data" / "reference" / "rotations.txt").read_text().splitlines(keepends=True)
    Path("cases.txt").write_text(next(line for line in cases if not line.startswith("#")))

    chandra("first/a.fits", seconds, samples.attitude(seconds / 20))
    write_faults("second/b.fits")
    Path("second/bad.fits").write_text("This is not a table.\n")
    chandra("better/c.fits", seconds[20:30])
    Path("arriving").mkdir()
    Path("arriving/d.fits").write_text("This has not arrived yet.\n")
    write_configurations()

    known = ",".join(str(float(value)) for value in (50, *samples.motion(50)))
    calls = []
    for line in CALLS.format(known=known).strip().splitlines():
        name, code, arguments = line.split(" | ")
        calls.append({"name": name, "code": int(code), "arguments": shlex.split(arguments)})
        if name == "convert lines":
            calls[-1]["input"] = "1 2 3 40\nnot a rotation\n"
    return calls


def write_archive_inputs(name):
    """Fills the current folder with a configuration, nightly.toml, and all that it names."""
    top = 'archive = "archive"\nreports = false\n'
    Path("nightly.toml").write_text(f"{top}{ARCHIVES[name]}\n{SOURCE}")
    chandra(
        "incoming/día 100%.fits" if name == "recognised" else "incoming/a.fits", np.arange(40.0)
    )
    if name == "instruments":
        Path("side.toml").write_text('boresight = "+Y"\nroll_offset = 90.0\n')
    if name == "observations":
        rows = "crab,2020-03-07T20:25:31,2020-03-07T20:25:50,Crab Nébula\n2,700000020,700000039,\n"
        Path("observations.csv").write_text(f"id,start,stop,target\n{rows}", "utf-8")
