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
# The other roles that a file can have, each with the exit code for a file that does not fit it.
PROCESS, GTI = ([command, "good.fits", "-o", "out"] for command in ("process", "gti"))
OTHER_ROLES = {
    "events": (1, ["events", "bad.fits", "--attitude", "good.fits", "-o", "out"]),
    "times": (1, [*PROCESS, "--times", "bad.fits"]),
    "profile": (2, [*PROCESS, "--profile", "bad.fits"]),
    "instrument": (2, [*PROCESS, "--instrument", "bad.fits"]),
    "leap seconds": (2, [*PROCESS, "--leap-seconds", "bad.fits"]),
    "gti": (1, [*GTI, "--gti", "bad.fits"]),
    "housekeeping": (1, [*GTI, "--housekeeping", "bad.fits", "--where", "q_att[1] < 9"]),
    "product": (3, ["verify", "bad.fits"]),
    "cases": (1, ["validate", "--cases", "bad.fits"]),
    "configuration": (2, ["run", "bad.fits"]),
}
# A sound table without a usable attitude can still serve in these roles, with these exit codes.
# Housekeeping gives 3 where it leaves no good time.
AS_TIMES = {"events": 0, "times": 0}
SERVES_AS = {
    "no rows": {"events": 0, "housekeeping": 3},
    "all zero": AS_TIMES | {"housekeeping": 0},
    "all null": AS_TIMES | {"housekeeping": 3},
    "all times null": AS_TIMES | {"housekeeping": 3},
    "three components": AS_TIMES | {"housekeeping": 0},
    "five components": AS_TIMES | {"housekeeping": 0},
    "text quaternions": AS_TIMES,
    **{kind: AS_TIMES | {"housekeeping": 0} for kind in DOUBTFUL},
    **{
        kind: AS_TIMES | {"housekeeping": 3}
        for kind in ("one row", "one time for all", "minutes and an offset", "a wrong header sum")
    },
}
# These open, but lack the rule's column, which the attitude file then supplies.
WITHOUT_COLUMNS = ["a web page", "no table"]
# The exit codes other than 0 that a doubtful attitude file gives.
DOUBTFUL_CODES = {
    "one row": {"aspect": 2, "gti": 3, "dwell": 2},
    "one time for all": {"aspect": 2, "gti": 3, "dwell": 2, "report": 3, "run": 3},
    "a clock that restarts": {"report": 3, "run": 3},
    "minutes and an offset": {"compare": 3},
    "a wrong header sum": {"compare": 3},
}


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


@pytest.mark.parametrize("kind", DOUBTFUL)
def test_used_with_a_warning(kind):
    make, words = DOUBTFUL[kind]
    make("bad.fits")
    good("good.fits")
    for name, arguments in COMMANDS.items():
        result = tried(arguments)
        assert words in result.stderr, (name, result.stderr)
        assert result.returncode == DOUBTFUL_CODES.get(kind, {}).get(name, 0), (name, result.stderr)


@pytest.mark.parametrize("kind", REFUSED | DOUBTFUL)
def test_in_another_role(kind):
    make, words = (REFUSED | DOUBTFUL)[kind]
    make("bad.fits")
    good("good.fits")
    serves_as = SERVES_AS.get(kind, {})
    for role, (refusal, arguments) in OTHER_ROLES.items():
        if role == "housekeeping" and kind in WITHOUT_COLUMNS:
            continue  # The next test has these.
        result = tried(arguments)
        assert result.returncode == serves_as.get(role, refusal), (role, result.stderr)
        if role not in serves_as:
            assert "bad.fits" in result.stdout, (role, result.stdout)
        elif words == "checksum":
            assert "bad.fits" in result.stderr and words in result.stderr, (role, result.stderr)


@pytest.mark.parametrize("kind", WITHOUT_COLUMNS)
def test_housekeeping_that_serves_no_rule_is_named(kind):
    REFUSED[kind][0]("bad.fits")
    good("good.fits")
    assert "bad.fits" in tried(OTHER_ROLES["housekeeping"][1]).stderr


def test_a_nightly_run_survives_them_all():
    for name, (make, _) in (REFUSED | DOUBTFUL).items():
        Path(name).mkdir()
        make(f"{name}/bad.fits")
        source = '[[source]]\npath = "."\npattern = "*.fits"\nsettle_seconds = 0\n'
        Path(f"{name}/nightly.toml").write_text(f'archive = "archive"\n{source}')
        result = capped("run", f"{name}/nightly.toml", "--json")
        code = 3 if name in REFUSED else DOUBTFUL_CODES.get(name, {}).get("run", 0)
        assert result.returncode == code, (name, result.stderr)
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
    assert np.array_equal(
        product.rows["TIME"][product.flagged("conflict")], np.arange(80.5, 99.5, 0.5)
    )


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
