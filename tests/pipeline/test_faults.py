"""Outputs that cannot be written, and runs that are stopped: nothing is lost or left behind."""

import os
import resource
import shutil
import signal
import subprocess
import time
from pathlib import Path

import pytest
from bad_files import good
from program import PROGRAM, SAMPLE, run

WRITERS = {
    "fits": ["process", "in.fits"],
    "csv": ["process", "in.fits", "--format=csv"],
    "aem": ["process", "in.fits", "--format=aem"],
    "events": ["events", "in.fits", "--attitude", "in.fits"],
    "gti": ["gti", "in.fits"],
    "dwell": ["dwell", "in.fits"],
    "report": ["report", "in.fits"],
}
every_writer = pytest.mark.parametrize("command", WRITERS.values(), ids=WRITERS)


@pytest.fixture(autouse=True)
def source(in_own_folder):
    before = good("in.fits").read_bytes()
    yield
    assert Path("in.fits").read_bytes() == before


@every_writer
def test_an_output_is_never_an_input_by_any_name(command):
    os.symlink("in.fits", "soft")
    os.link("in.fits", "hard")
    Path("mine.toml").write_text('boresight = "+Y"\n')
    for name in "in.fits", "./in.fits", "soft", "hard", "mine.toml":
        result = run(*command, "--instrument=mine.toml", "-o", name, "--overwrite", code=2)
        assert "also an input" in result.stderr
    assert Path("mine.toml").read_text() == 'boresight = "+Y"\n'


@every_writer
def test_a_place_that_cannot_be_written(command):
    # Not even root can make a file in /proc.
    for place in "/proc/out", "missing/out", "in.fits/out", "/dev/null", ".":
        assert place in run(*command, "-o", place, "--overwrite", code=1).stderr
    assert os.listdir() == ["in.fits"]


@every_writer
def test_a_full_disk_keeps_the_old_output(command):
    Path("out").write_text("old")

    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (3000, 3000))

    result = run(*command, "-o", "out", "--overwrite", code=1, preexec_fn=limit)
    assert "out: cannot write" in result.stderr
    assert sorted(os.listdir()) == ["in.fits", "out"] and Path("out").read_text() == "old"


@pytest.mark.parametrize(
    "command, code",
    [
        *(([*writer, "-o", "out"], 0) for writer in WRITERS.values()),
        (["inspect", "in.fits", "--write-profile", "out"], 0),
        (["inspect", "in.fits"], 1),
        (["aspect", "in.fits"], 1),
        (["compare", "in.fits", "in.fits"], 1),
        (["convert", "--from", "quaternion", "--to", "matrix", "0", "0", "0", "1"], 1),
    ],
)
def test_a_closed_pipe(command, code):
    reader, writer = os.pipe()
    os.close(reader)
    result = subprocess.run([PROGRAM, *command], stdout=writer, stderr=subprocess.PIPE, text=True)
    os.close(writer)
    assert result.returncode == code and "standard output" in result.stderr
    assert Path("out").exists() == (code == 0)


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
def test_a_stopped_run_leaves_nothing(stop):
    Path("out").write_text("old")
    command = [PROGRAM, "process", SAMPLE, "-o", "out", "--overwrite", "--format=csv"]
    command += ["--step=0.00005", "--columns=ra"]
    with subprocess.Popen(command, stderr=subprocess.PIPE) as process:
        process.stderr.readline()  # The sample's warning comes just before the writing.
        time.sleep(0.1)
        process.send_signal(stop)
        assert process.wait() == -stop
    assert sorted(os.listdir()) == ["in.fits", "out"] and Path("out").read_text() == "old"


@pytest.mark.skipif(not shutil.which("strace"), reason="strace is not installed")
@pytest.mark.parametrize("stop, left", [("INT", 0), ("TERM", 0), ("HUP", 0), ("KILL", 1)])
def test_a_stopped_run_where_files_cannot_be_unnamed(stop, left):
    # As on NFS. Only a kill leaves the hidden file, which shows that there was one.
    faults = ["--inject=access:error=ENOENT", f"--inject=pwrite64:signal={stop}"]
    command = ["strace", "-o", os.devnull, *faults, PROGRAM, "process", "in.fits", "-o", "out"]
    assert subprocess.run(command).returncode == -getattr(signal, f"SIG{stop}")
    assert len(list(Path().glob(".attitude-*.tmp"))) == left and not Path("out").exists()
