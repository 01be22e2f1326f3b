"""What is the same for every command: help, JSON, exit codes and the terminal."""

import json
import os
import subprocess
from pathlib import Path

import pytest
from program import PROGRAM, ROOT, SAMPLE, at, run


@pytest.mark.parametrize("command", [path.stem for path in ROOT.glob("pipeline/commands/*.cpp")])
def test_help_shows_examples(command):
    assert f"Examples:\n  attitude {command} " in run(command, "--help").stdout
    assert command in run("--help").stdout


@pytest.mark.parametrize(
    "args, code, words",
    [
        ([], 2, "name a command"),
        (["process", SAMPLE], 2, "--output"),
        (["process", SAMPLE, "-o", "x", "--step", "0"], 2, "--step"),
        (["process", SAMPLE, "-o", "x", "--step", "nan"], 2, "--step"),
        (["process", SAMPLE, "-o", "x", "--step", "1", "--times", "t"], 2, "not both"),
        (["process", SAMPLE, "-o", "x", "--method", "cubic"], 2, "slerp"),
        (["process", SAMPLE, "-o", "x", "--profile", "nope"], 2, "chandra"),
        (["process", SAMPLE, "-o", "x", "--threads", "-1"], 2, "--threads"),
        (["process", SAMPLE, "-o", "x", "--sharpen"], 2, "--sharpen"),
        (["at", SAMPLE, "--time", "noon"], 2, "noon"),
        (["at", "missing.fits", "--time", "1"], 1, "missing.fits"),
        (["inspect", "missing.fits"], 1, "missing.fits"),
    ],
)
def test_a_failure_is_one_json_document_and_an_exit_code(args, code, words):
    result = run(*args, "--json", code=code)
    assert words in json.loads(result.stdout)["error"]
    assert words in result.stderr.partition("error: ")[2]
    assert os.listdir() == []


def test_at_gives_null_where_there_is_no_answer():
    answer, in_gap, early = at(SAMPLE, 700000000, 700000950, -3)
    assert answer["utc"] == "2020-03-07T20:25:30.816000"
    assert [answer[key] for key in ["ra", "dec", "roll"]] == pytest.approx([83.6331, 22.0145, 270])
    assert answer["flags"] == [] and len(answer["quaternion"]) == 4
    assert [in_gap[key] for key in ["ra", "dec", "roll", "quaternion"]] == [None] * 4
    assert (in_gap["flags"], early["flags"]) == (["in_gap"], ["out_of_range"])


def test_options_and_inputs_come_in_any_order():
    result = run("at", "--time", "700000001", SAMPLE, "--time", "-2", "--json")
    assert [answer["time"] for answer in json.loads(result.stdout)] == [700000001, -2]


def test_a_closed_pipe_is_reported_without_a_crash():
    reader, writer = os.pipe()
    os.close(reader)
    result = subprocess.run([PROGRAM, "inspect", SAMPLE], stdout=writer, stderr=subprocess.PIPE)
    os.close(writer)
    assert result.returncode == 1 and b"standard output" in result.stderr


@pytest.mark.parametrize("value", ["false", "No", "0", "off"])
def test_a_switch_that_is_off_does_nothing(value):
    Path("mine.fits").write_text("mine")
    assert (
        "exists" in run("process", SAMPLE, "-o", "mine.fits", f"--overwrite={value}", code=1).stderr
    )
    run("process", SAMPLE, "-o", "mine.fits", "--overwrite", f"--overwrite={value}", code=1)
    assert Path("mine.fits").read_text() == "mine"
    assert run("inspect", SAMPLE, f"--json={value}").stdout.startswith("table")
    assert "choose products" in run("reprocess", "any.toml", f"--all={value}", code=2).stderr


@pytest.mark.parametrize("value", ["true", "YES", "1", "on"])
def test_a_switch_that_is_on_acts(value):
    Path("mine.fits").write_text("mine")
    result = run("process", SAMPLE, "-o", "mine.fits", f"--overwrite={value}", f"--json={value}")
    assert json.loads(result.stdout)["rows"] == 1101
    assert Path("mine.fits").read_bytes().startswith(b"SIMPLE")


@pytest.mark.parametrize("switch", ["--overwrite", "--json"])
@pytest.mark.parametrize("value", ["maybe", "-1", ""])
def test_a_switch_refuses_any_other_value(switch, value):
    Path("mine.fits").write_text("mine")
    assert switch in run("process", SAMPLE, "-o", "mine.fits", f"{switch}={value}", code=2).stderr
    assert Path("mine.fits").read_text() == "mine"
