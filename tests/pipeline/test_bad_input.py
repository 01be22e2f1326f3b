"""Every command on every kind of bad input: a refusal that names the file, or a warning."""

import json
import os
import shutil
import subprocess
from pathlib import Path

import numpy as np
import pytest
from bad_files import DOUBTFUL, REFUSED, TIMES, good
from program import PROGRAM, Product, at, capped, run, run_json
from samples import FERMI_CLOCK, attitude, plain

COMMANDS = {
    "process": ["process", "bad.fits", "-o", "out"],
    "process to CSV": ["process", "bad.fits", "-o", "out", "--format=csv", "--method=spline"],
    "at": ["at", "bad.fits", "--time", "0"],
    "inspect": ["inspect", "bad.fits"],
    "compare": ["compare", "good.fits", "bad.fits"],
    "events": ["events", "good.fits", "--attitude", "bad.fits", "-o", "out"],
    "aspect": ["aspect", "bad.fits"],
    "gti": ["gti", "bad.fits", "-o", "out", "--min-sun-angle", "1"],
    "dwell": ["dwell", "bad.fits", "-o", "out"],
    "report": ["report", "bad.fits", "-o", "out"],
}
AS_OTHER_INPUTS = [
    ["events", "bad.fits", "--attitude", "good.fits", "-o", "out"],
    ["process", "good.fits", "-o", "out", "--times", "bad.fits"],
    ["process", "good.fits", "-o", "out", "--profile", "bad.fits"],
    ["process", "good.fits", "-o", "out", "--instrument", "bad.fits"],
    ["process", "good.fits", "-o", "out", "--leap-seconds", "bad.fits"],
    ["gti", "good.fits", "-o", "out", "--gti", "bad.fits"],
    ["gti", "good.fits", "-o", "out", "--housekeeping", "bad.fits", "--where", "q_att[1] < 9"],
    ["verify", "bad.fits"],
    ["validate", "--cases", "bad.fits"],
    ["run", "bad.fits"],
]


def tried(arguments):
    """One JSON document, no crash, the input unchanged, and an output only after success."""
    before = Path("bad.fits").read_bytes()
    result = capped(*arguments, "--json")
    assert result.returncode in (0, 1, 2, 3), (arguments, result.stderr)
    document = json.loads(result.stdout)
    failed = result.returncode in (1, 2)
    assert failed == (isinstance(document, dict) and "error" in document), arguments
    written = set(os.listdir()) - {"bad.fits", "good.fits"}
    assert written == ({"out"} if "out" in arguments and not failed else set()), arguments
    assert Path("bad.fits").read_bytes() == before
    Path("out").unlink(missing_ok=True)
    return result


@pytest.mark.parametrize("kind", REFUSED)
def test_refused(kind):
    make, words = REFUSED[kind]
    make("bad.fits")
    good("good.fits")
    for name, arguments in COMMANDS.items():
        result = tried(arguments)
        assert result.returncode in ((1, 3) if name == "inspect" else (1,)), name
        assert "bad.fits" in result.stdout and words in result.stdout, (name, result.stdout)
    for arguments in AS_OTHER_INPUTS:
        result = tried(arguments)
        assert result.returncode in (0, 3) or "bad.fits" in result.stdout, (
            arguments,
            result.stdout,
        )


@pytest.mark.parametrize("kind", DOUBTFUL)
def test_used_with_a_warning(kind):
    make, words = DOUBTFUL[kind]
    make("bad.fits")
    good("good.fits")
    for name, arguments in COMMANDS.items():
        result = tried(arguments)
        assert words in result.stderr, (name, result.stderr)
        needs_exposure = name in ("aspect", "dwell") and kind in ("one row", "one time for all")
        assert result.returncode in ((2,) if needs_exposure else (0, 3)), (name, result.stderr)
    for arguments in AS_OTHER_INPUTS:
        tried(arguments)


def test_a_nightly_run_survives_them_all():
    for name, (make, _) in (REFUSED | DOUBTFUL).items():
        Path(name).mkdir()
        make(f"{name}/bad.fits")
        source = '[[source]]\npath = "."\npattern = "*.fits"\nsettle_seconds = 0\n'
        Path(f"{name}/nightly.toml").write_text(f'archive = "archive"\n{source}')
        result = capped("run", f"{name}/nightly.toml", "--json")
        assert result.returncode in ((3,) if name in REFUSED else (0, 3)), (name, result.stderr)
        summary = json.loads(result.stdout)
        assert len(summary["bad_files"]) == (name in REFUSED), name
        assert bool(summary["counts"]["current"]) == (name in DOUBTFUL), (name, result.stderr)
        run("status", f"{name}/nightly.toml")
        run("reprocess", f"{name}/nightly.toml", "--all", "--dry-run")


def test_an_absurd_time_is_flagged_and_spoils_no_other():
    DOUBTFUL["an absurd time"][0]("bad.fits")
    product = Product("bad.fits")
    assert product.rows["TIME"][product.rows["FLAGS"] != 0].tolist() == [9e12]
    assert product.flagged("isolated")[-1]


def test_overlapping_telemetry_that_disagrees_is_flagged_on_any_grid():
    DOUBTFUL["a clock that restarts"][0]("bad.fits")
    assert [a["flags"] for a in at("bad.fits", 10, 30.2, 50.7)] == [[], ["conflict"], ["conflict"]]
    later = TIMES + 80.5
    plain("same.fits", later, **FERMI_CLOCK)
    plain("other.fits", later, attitude(later + 0.1).as_quat(), **FERMI_CLOCK)
    assert not Product(good("good.fits"), "same.fits").rows["FLAGS"].any()
    product = Product("other.fits", "good.fits")
    assert np.array_equal(product.rows["TIME"][product.flagged("conflict")], later[later < 99])


@pytest.mark.parametrize("step", ["0", "-1", "nan", "inf", "1e-300", "1e-8", "one"])
def test_a_step_that_cannot_be(step):
    result = capped("process", good("good.fits"), "-o", "out", f"--step={step}")
    assert result.returncode == 2 and "step" in result.stderr and os.listdir() == ["good.fits"]


NAMES = ["a b.fits", "é ü.fits", "x[1].fits", 'it\'s "q".fits', "-dash.fits", "!bang.fits", "-"]
NAMES += ["ftp://127.0.0.1/x.fits", "$(touch owned);%s{}.fits", "line\nbreak.fits", "\udcff.fits"]


@pytest.mark.parametrize("name", NAMES)
def test_any_name_is_only_a_name(name):
    source = Path(name)
    source.parent.mkdir(parents=True, exist_ok=True)
    shutil.move(good("good.fits"), source)
    output = f"{name} out"
    for command in "process", "gti", "dwell", "report":
        run(command, f"--output={output}", "--overwrite", "--", name)
        assert Path(output).stat().st_size > 0
    run("process", f"--output={output}", "--overwrite", f"--times={name}", "--", name)
    run("verify", "--", output)
    run("events", f"--attitude={output}", "-o", "events.fits", "--", name)
    assert json.loads(run("compare", "--json", "--", name, output).stdout)["worst_arcsec"] < 1e-9
    source = '[[source]]\npath = "incoming"\nsettle_seconds = 0\n'
    Path("nightly.toml").write_text(f'archive = "archive"\n{source}')
    Path("incoming").mkdir()
    shutil.copy(name, "incoming")
    assert run_json("run", "nightly.toml")["counts"]["current"] == 1
    assert run_json("run", "nightly.toml")["products"] == []
    run("verify", "archive")
    assert not Path("owned").exists()


def test_text_from_files_stays_text_in_headers_and_messages():
    text = "'; DROP TABLE files; -- \x1b[2J/END"
    good("in.fits")
    Path("odd.toml").write_text(
        'name = "it\'s\\nEND\\u001b[2J"\nquaternion = ["q_att"]\norder = "xyzw"\n'
        'direction = "body-to-sky"\nboresight = "+X"\nroll_axis = "+Z"\nroll_sense = "west"\n'
    )
    result = run("process", "in.fits", "-o", "out.fits", "--profile", "odd.toml")
    assert "\x1b" not in result.stdout + result.stderr
    assert Product("out.fits").header["PROFILE"] == "it's?END?[2J"
    Path("incoming").mkdir()
    shutil.copy("in.fits", Path("incoming") / text.replace("/", "|"))
    Path("table.csv").write_text(f"id,start,stop,target\na,0,50,{text}\n")
    source = '[[source]]\npath = "incoming"\nsettle_seconds = 0\n'
    Path("nightly.toml").write_text(f'archive = "archive"\nobservations = "table.csv"\n{source}')
    run("run", "nightly.toml")
    assert Product("archive/current/a.fits").header["OBJECT"] == text.replace("\x1b", "?")
    result = run("run", "nightly.toml", "--json")
    assert json.loads(result.stdout)["products"] == [] and result.stderr == ""


@pytest.mark.skipif(not shutil.which("strace"), reason="strace is not installed")
def test_nothing_opens_a_socket():
    good("good.fits")
    for name in "good.fits", "http://127.0.0.1:9/x.fits", "ftp://127.0.0.1:9/x.fits":
        command = ["strace", "-f", "-o", "calls", "-e", "trace=network", PROGRAM, "inspect", name]
        subprocess.run(
            command, capture_output=True, env={**os.environ, "LSAN_OPTIONS": "detect_leaks=0"}
        )
        calls = Path("calls").read_text()
        assert f"exited with {int(name != 'good.fits')}" in calls and "socket" not in calls
