"""C-kernels as deliveries, with clock and frame kernels as calibration."""

import shutil
from pathlib import Path

import numpy as np
from program import SAMPLE, Product, run

DEMO = Path(SAMPLE).parent / "spice"


def test_a_ck_is_a_delivery_and_its_kernels_are_calibration(site):
    for name in "demo.tsc", "demo.tf":
        shutil.copy(DEMO / name, site.folder)
    shutil.copy(DEMO / "chains.bc", site.incoming)
    body = '[settings]\nbody = "DEMO_GIMBAL"'
    site.configure(tables=body)
    assert "the key kernels" in site.run(code=3)["bad_files"][0]["reason"]
    site.configure('kernels = ["demo.tsc", "demo.tf"]', body)
    assert site.made() == ["2019-01-05"]
    whole = Product(DEMO / "set.tm", "--body", "DEMO_GIMBAL").rows
    for column in "TIME", "RA", "DEC", "ROLL", "FLAGS":
        assert np.array_equal(site.rows("2019-01-05")[column], whole[column])
    run("verify", site.archive)

    (site.folder / "demo.tf").rename(site.folder / "moved.tf")
    site.configure('kernels = ["demo.tsc", "moved.tf"]', body)
    (site.archive / "ledger.sqlite").unlink()
    assert site.states() == {"2019-01-05": "current"}
    with open(site.folder / "moved.tf", "a") as kernel:
        kernel.write("\nA remark.\n")
    assert "moved.tf is new or has changed" in site.status()["2019-01-05"]["reasons"][0]
    assert site.made("--stale", command="reprocess") == ["2019-01-05"]


def test_a_meta_kernel_is_no_delivery(site):
    site.configure(tables='pattern = "*.tm"\n[settings]\nbody = "DEMO_BUS"')
    shutil.copytree(DEMO, site.incoming, dirs_exist_ok=True)
    assert "no delivery" in site.run(code=3)["bad_files"][0]["reason"]
