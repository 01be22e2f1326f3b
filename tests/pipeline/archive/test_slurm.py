"""The Slurm executor, against a real Slurm on loopback that allows arrays of four."""

import os
import shutil
import socket
import subprocess
import tempfile
import time
from pathlib import Path

import pytest
from astropy.io import fits
from program import mission_file, run_json

SLURM = ["--executor", "slurm"]


@pytest.fixture(scope="module", autouse=True)
def cluster():
    for program in ["munged", "slurmctld", "slurmd", "sbatch"]:
        if not shutil.which(program, path=os.environ["PATH"] + ":/usr/sbin"):
            pytest.skip(f"Slurm is not installed: there is no {program}")
    with socket.create_server(("127.0.0.1", 0)) as a, socket.create_server(("127.0.0.1", 0)) as b:
        ports = [str(server.getsockname()[1]) for server in (a, b)]
    with tempfile.TemporaryDirectory() as folder, pytest.MonkeyPatch.context() as patch:
        patch.setenv("SLURM_CONF", f"{folder}/slurm.conf")
        command = [Path(__file__).with_name("slurm_cluster.sh"), folder, *ports]
        with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as script:
            assert script.stdout.readline() == b"ready\n"
            yield


def slurm(*command):
    return subprocess.check_output(command, text=True)


def await_held(tasks):
    """The rows of the queue, once that many tasks are held in it."""
    for _ in range(600):
        rows = slurm("squeue", "--noheader", "--array", "--format=%i %P %l %m %r").splitlines()
        if len(held := [row.split() for row in rows if "JobHeld" in row]) == tasks:
            return held
        time.sleep(0.1)
    pytest.fail(f"the queue holds {rows}")


def release(rows):
    slurm("scontrol", "release", ",".join(row[0] for row in rows))


def test_the_fermi_week_in_pieces_through_slurm_equals_the_week_whole(new_site):
    whole, pieces = new_site("whole"), new_site("it's $(a) 100%j `name`")
    shutil.copy(mission_file(whole.FERMI), whole.incoming)
    whole.run()
    pieces.deliver_fermi_in_pieces(5, *SLURM, runs=3)
    assert len(whole.data()) >= 7 and pieces.data() == whole.data()
    assert "with 4 tasks" in min(pieces.archive.glob("logs/*.log")).read_text()


def test_settings_are_passed_on_and_a_lost_task_is_tried_again(site):
    settings = 'partition = "night"\ntime = "7:00"\nmemory = "300M"\noptions = ["--hold"]'
    site.configure('executor = "slurm"', f"[slurm]\n{settings}")
    site.deliver("a.fits", 0, 72)
    coordinator = site.start()
    rows = await_held(3)
    assert rows[0][1:4] == ["night", "7:00", "300M"]
    slurm("scancel", rows[0][0])
    release(rows[1:])
    release(await_held(1))
    assert coordinator.wait(120) == 0
    assert list(site.states().values()) == ["current"] * 3


def test_a_task_that_keeps_failing_is_reported(site):
    site.configure(tables='[slurm]\nretries = 1\noptions = ["--hold"]')
    site.deliver("a.fits", 0, 2)
    coordinator = site.start(*SLURM)
    for _ in range(2):
        slurm("scancel", await_held(1)[0][0])
    assert coordinator.wait(120) == 3
    assert "Slurm task did not finish" in site.status()[site.DAYS[0]]["reasons"][0]
    assert site.made() == [site.DAYS[0]]


def test_a_new_coordinator_picks_up_and_workers_leave_the_ledger_alone(site):
    site.configure(tables='[slurm]\noptions = ["--hold"]')
    site.deliver("a.fits", 0, 72)
    coordinator = site.start(*SLURM)
    rows = await_held(3)
    coordinator.kill()
    coordinator.wait()
    ledger = (site.archive / "ledger.sqlite").read_bytes()
    release(rows[:2])
    for _ in range(600):
        if len(list(site.archive.glob("slurm/*/*.outcome"))) < 2:
            time.sleep(0.1)
    assert len(site.versions()) == 2
    assert (site.archive / "ledger.sqlite").read_bytes() == ledger

    successor = site.start(*SLURM)
    with pytest.raises(subprocess.TimeoutExpired):
        successor.wait(1)
    release(await_held(1))
    assert successor.wait(120) == 0
    assert [(p["state"], p["version"]) for p in site.status().values()] == [("current", 1)] * 3
    assert "Submitted" not in max(site.archive.glob("logs/*.log")).read_text()


def test_workers_use_the_vector_target_of_the_coordinator(three_days, monkeypatch):
    site = three_days
    best = fits.getval(site.current(site.DAYS[0]), "VECTARG", "ATTITUDE")
    monkeypatch.setenv("ATTITUDE_VECTOR_TARGET", "?")
    least = run_json("status", site.config, code=2)["error"].split()[-1].rstrip(".")
    if least == best:
        pytest.skip("this CPU has one vector target")
    monkeypatch.setenv("ATTITUDE_VECTOR_TARGET", least)
    site.configure(tables='[slurm]\noptions = ["--export=NIL"]')
    [made] = site.run("--observation", site.DAYS[0], *SLURM, command="reprocess")["products"]
    assert fits.getval(made["path"], "VECTARG", "ATTITUDE") == least
    assert made["moved"]["boresight"]["worst_arcsec"] < 1e-8


@pytest.mark.parametrize("variable", ["SQUEUE_PARTITION=absent", "SQUEUE_STATES=all"])
def test_the_options_of_squeue_in_the_environment_change_nothing(site, monkeypatch, variable):
    monkeypatch.setenv(*variable.split("="))
    site.deliver("a.fits", 0, 30)
    assert site.start(*SLURM).wait(120) == 0
    assert min(site.archive.glob("logs/*.log")).read_text().count("Submitted") == 1


def test_another_cluster_is_refused(site, monkeypatch):
    site.deliver("a.fits", 0, 2)
    site.configure(tables='[slurm]\noptions = ["--clusters=other"]')
    assert "another cluster" in site.run(*SLURM, code=2)["error"]
    site.configure()
    monkeypatch.setenv("SBATCH_CLUSTERS", "other")
    assert "SBATCH_CLUSTERS" in site.run(*SLURM, code=2)["error"]


def test_workers_guard_the_coverage(three_days):
    site = three_days
    site.deliver_parts("day1.fits", (24, 25), (47, 48))
    summary = site.run(*SLURM, code=3)
    assert "it has lost 22.0 h" in summary["problems"][1]
    assert summary["products"][1]["changes"]["rows"] == 120
    site.run("--withdraw", site.incoming / "day2.fits", *SLURM)


def test_a_job_that_slurm_refuses(site):
    site.configure(tables='[slurm]\npartition = "absent"')
    site.deliver("a.fits", 0, 2)
    assert "nvalid partition" in site.run(*SLURM, code=1)["error"]
    assert site.made() == [site.DAYS[0]]
