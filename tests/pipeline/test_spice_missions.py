"""Real SPICE kernels against the answers of CSPICE N0067."""

import csv
import shutil

import numpy as np
import pytest
import samples
from astropy.io import fits
from program import Product, mission_file, refusal, run, run_json, write_times
from scipy.spatial.transform import Rotation

BODIES = {
    "cassini": "CASSINI_ISS_NAC",
    "mars-express": "MEX_SPACECRAFT",
    "bepicolombo": "MPO_SPACECRAFT",
    "mro": "MRO_SPACECRAFT",
    "tgo": "TGO_SPACECRAFT",
    "imap": "IMAP_SPACECRAFT",
    "iss-tsis": "TSIS_TIM_COORD",
    "viking1": "VO1_VISA",
    "juno": "JUNO_JUNOCAM",
    "lro": "LRO_LROCNACL",
    "dawn": "DAWN_FC2",
    "chandrayaan2": "CH2_ORBITER",
}


def kernel(name):
    return mission_file(f"../spice/{name}")


def expected(mission):
    lines = [line for line in open(kernel(f"{mission}/expected.csv")) if line[0] != "#"]
    rows = list(csv.DictReader(lines))
    quaternions = [[float(row[key] or "nan") for key in "xyzw"] for row in rows]
    return np.array([float(row["et"]) for row in rows]), np.array(quaternions), rows


def check_against_spice(mission, *args):
    times, quaternions, _ = expected(mission)
    columns = ["--columns", "quaternion,angular_velocity"]
    rows = Product(*args, "--times", write_times(times), *columns).rows
    answered = np.isfinite(quaternions[:, 0])
    assert np.isfinite(rows["QPARAM"][:, 0]).tolist() == answered.tolist()
    apart = samples.arcsec_between(
        rows["QPARAM"][answered], Rotation.from_quat(quaternions[answered])
    )
    rates = np.nan_to_num(np.linalg.norm(rows["ANGVEL"][answered], axis=1)) * samples.ARCSEC
    assert (apart <= 0.002 + 1e-6 * rates).all(), apart.max()


@pytest.mark.parametrize("mission", BODIES)
def test_a_set_gives_the_answers_of_spice(mission):
    check_against_spice(mission, kernel(f"{mission}/set.tm"), "--body", BODIES[mission])


def test_dates_are_those_of_spice():
    times, _, rows = expected("cassini")
    dates = [f"--time={row['utc']}" for row in rows[5:25]]
    found = run_json("at", kernel("cassini/set.tm"), *dates)
    assert [row["time"] for row in found] == pytest.approx(times[5:25], abs=1e-6, rel=0)


def test_loose_kernels_of_a_gimbal_and_its_bus_make_one_chain():
    folder = kernel("iss-tsis/set.tm").parent
    support = [f"--kernel={path}" for path in [*folder.glob("*.tsc"), *folder.glob("*.tf")]]
    check_against_spice("iss-tsis", *folder.glob("*.bc"), *support, "--body", BODIES["iss-tsis"])


def test_loose_kernels_that_disagree_are_a_conflict():
    folder = kernel("mro/set.tm").parent
    inputs = [folder / "mro_sc_psp_210705_210717p.bc", folder / "mro_sc_psp_210706_210712.bc"]
    support = [f"--kernel={path}" for path in [*folder.glob("*.tsc"), *folder.glob("*.tf")]]
    forwards = Product(*inputs, *support)
    assert forwards.flagged("conflict").any() and "conflict" in forwards.warnings
    rows = forwards.rows.tobytes()
    assert Product(*inputs[::-1], *support).rows.tobytes() == rows


def test_both_byte_orders_read_alike():
    folder = kernel("mro/set.tm").parent
    support = [f"--kernel={path}" for path in [*folder.glob("*.tsc"), *folder.glob("*.tf")]]
    little, big = (
        Product(folder / f"mro_sc_psp_210706_210712{kind}.bc", *support).rows.tobytes()
        for kind in ("", ".big")
    )
    assert little == big


def test_the_agencys_own_meta_kernel_with_symbols_and_absent_files(tmp_path):
    folder = kernel("bepicolombo/set.tm").parent
    kinds = {".tls": "lsk", ".tsc": "sclk", ".bc": "ck", ".tf": "fk"}
    for path in folder.iterdir():
        target = tmp_path / "kernels" / kinds.get(path.suffix, "../mk")
        target.resolve().mkdir(parents=True, exist_ok=True)
        shutil.copy(path, target.resolve())
    meta = tmp_path / "mk/bc_training_class.tm"
    check_against_spice("bepicolombo", meta, "--body", "MPO_SPACECRAFT")
    summary = run_json("inspect", meta, "--body", "MPO_SPACECRAFT")
    [absent] = [one for one in summary["diagnostics"] if one["code"] == "kernels_absent"]
    assert "bc_sci_v06.tf" in absent["message"] and ".bsp" not in absent["message"]
    assert len(summary["inputs"][0]["kernels"]) == 6


@pytest.mark.parametrize(
    "mission, body, missing",
    [("mars2020-mast", "M2020_RSM_HEAD", "no CK holds"), ("apollo15", "A15_METRIC", "")],
)
def test_a_chain_that_stops_short_gives_no_sky_angles(mission, body, missing):
    summary = run_json(
        "process", kernel(f"{mission}/set.tm"), "--body", body, "-o", "p.fits", code=3
    )
    [stop] = [one for one in summary["diagnostics"] if one["code"] == "chain_incomplete"]
    assert f"stops at {summary['frame']}" in stop["message"] and missing in stop["message"]
    rows = fits.getdata("p.fits", "ATTITUDE")
    assert np.isfinite(rows["QPARAM"]).all() and np.isnan(rows["RA"]).all()


def test_inspect_lists_bodies_chains_types_and_coverage():
    bodies = {b["name"]: b for b in run_json("inspect", kernel("dawn/set.tm"))["bodies"]}
    assert {name: body["types"] for name, body in bodies.items()} == {
        "DAWN_SPACECRAFT": [3],
        "DAWN_FC2": [2],
    }
    assert bodies["DAWN_FC2"]["chain"] == ["DAWN_FC2", "DAWN_SPACECRAFT", "J2000"]
    assert len(run_json("inspect", kernel("tgo/set.tm"))["bodies"][0]["coverage"]) == 40
    assert "DAWN_FC2 > DAWN_SPACECRAFT" in run("inspect", kernel("dawn/set.tm")).stdout
    assert "--body" in refusal(kernel("dawn/set.tm"), code=2)


@pytest.mark.parametrize(
    "name, said",
    [
        ("odd/marcoa_cru_rec_181125_181127_v01.bc", "no segment"),
        ("odd/vgr1_super_v2.bc", "no SPICE kernel"),
        ("odd/buffer_buster.bc", "clock -74"),
        ("odd/mro_2021_v02.tm", "no CK that it lists"),
        ("viking1/vo1_sedr_ck2_0_sliced_-27000.xc", "tobin"),
        ("viking1/vo1_v10.tf", "--kernel"),
    ],
)
def test_odd_files_are_refused_by_name(name, said):
    assert said in refusal(kernel(name))


def test_a_product_keeps_et_and_the_hashes_of_the_kernels():
    folder = kernel("juno/set.tm").parent
    Product(folder / "set.tm", "--body", "JUNO_JUNOCAM")
    shutil.move("product.fits", "juno.fits")
    story = [tuple(row) for row in fits.getdata("juno.fits", "PROVENANCE")]
    assert sum(section.startswith("kernel") and key == "xxh3_128" for section, key, _ in story) == 4
    check_against_spice("juno", "juno.fits")
    assert "SPICE's ET" in run_json("inspect", "juno.fits")["clock"]
    run("verify", "juno.fits")
