"""Kernels that are damaged, incomplete or of a kind that is not read."""

import gzip
import random
import shutil
import struct
from pathlib import Path

import pytest
from program import SAMPLE, Product, at, capped, refusal, run, run_json

DEMO = Path(SAMPLE).parent / "spice"
SUPPORT = ["--kernel", "demo.tsc", "--kernel", "demo.tf"]
BUS = ["--body", "DEMO_BUS"]


@pytest.fixture(autouse=True)
def kernels():
    shutil.copytree(DEMO, ".", dirs_exist_ok=True)


def summary_at(content, instrument):
    """Where the six integers of an instrument's first segment are."""
    (record,) = struct.unpack_from("<i", content, 76)
    return content.index(struct.pack("<i", instrument), 1024 * (record - 1))


def edited(name, old, new):
    text = Path(name).read_text()
    assert old in text
    Path(name).write_text(text.replace(old, new))


@pytest.mark.parametrize(
    "offset, value, said",
    [(8, 4, "type 4"), (8, 9, "type 9"), (16, 0, "from word 0"), (20, 10**9, "cut short")],
)
def test_a_wrong_summary(offset, value, said):
    content = bytearray(Path("chains.bc").read_bytes())
    struct.pack_into("<i", content, summary_at(content, -901000) + offset, value)
    Path("chains.bc").write_bytes(content)
    message = refusal("chains.bc", *SUPPORT, *BUS)
    assert "chains.bc" in message and said in message


def test_a_ck_that_is_cut_short_or_was_sent_as_text():
    content = Path("chains.bc").read_bytes()
    for size in 20, 1024, 2500, len(content) - 2048:
        Path("cut.bc").write_bytes(content[:size])
        assert "cut short" in refusal("cut.bc", *SUPPORT, *BUS)
    Path("text.bc").write_bytes(content.replace(b"\r\n", b"\n"))
    assert "as text" in refusal("text.bc", *SUPPORT, *BUS)
    Path("orbit.bsp").write_bytes(content.replace(b"DAF/CK ", b"DAF/SPK"))
    assert "holds no attitude" in refusal("orbit.bsp")


def test_summaries_in_a_circle():
    content = bytearray(Path("chains.bc").read_bytes())
    (record,) = struct.unpack_from("<i", content, 76)
    struct.pack_into("<d", content, 1024 * (record - 1), record)
    Path("chains.bc").write_bytes(content)
    assert "circle" in refusal("chains.bc", *SUPPORT, *BUS)


def test_frames_in_a_circle():
    Path("circle.tf").write_text(
        "\\begindata\nFRAME_-901000_CLASS = 4\nTKFRAME_-901000_SPEC = 'QUATERNION'\n"
        "TKFRAME_-901000_Q = (1 0 0 0)\nTKFRAME_-901000_RELATIVE = 'DEMO_GIMBAL'\n"
    )
    message = refusal("chains.bc", *SUPPORT, "--kernel", "circle.tf", "--body", "DEMO_GIMBAL")
    assert "circle: DEMO_GIMBAL > DEMO_MOUNT > DEMO_BUS > DEMO_GIMBAL" in message


def test_a_missing_clock_frame_or_file():
    assert "clock -901" in refusal("chains.bc", "--kernel", "demo.tf", *BUS)
    assert "frames kernel" in refusal("chains.bc", "--kernel", "demo.tsc", *BUS, code=2)
    assert "absent.tsc" in refusal("chains.bc", "--kernel", "absent.tsc")
    Path("demo.tsc").unlink()
    assert "clock -901" in refusal("set.tm", *BUS)


def test_without_a_frames_kernel_an_instrument_goes_by_its_id():
    named = Product("chains.bc", *SUPPORT, *BUS).rows.tobytes()
    assert Product("chains.bc", "--kernel", "demo.tsc", "--body=-901000").rows.tobytes() == named


def test_a_text_kernel_that_is_cut_short_or_misspelt():
    text = Path("demo.tsc").read_text()
    Path("cut.tsc").write_text(text[: text.rindex(")")])
    assert "never ends" in refusal("chains.bc", "--kernel", "cut.tsc")
    Path("typo.tf").write_text("KPL/FK\n\\begindata\n\nFRAME_X = 1O\n")
    assert "typo.tf, line 4" in refusal("chains.bc", "--kernel", "typo.tf")


@pytest.mark.parametrize("line_end", ["\r\n", "\r"])
def test_other_line_ends_and_gzip_change_nothing(line_end):
    rows = Product("set.tm", *BUS).rows.tobytes()
    for name in "set.tm", "demo.tf", "demo.tsc":
        Path(name).write_bytes(Path(name).read_text().replace("\n", line_end).encode())
    Path("chains.bc").write_bytes(gzip.compress(Path("chains.bc").read_bytes()))
    assert Product("set.tm", *BUS).rows.tobytes() == rows


def test_a_path_is_tried_from_the_working_folder_first():
    Path("sub").mkdir()
    shutil.copy("set.tm", "sub")
    shutil.move("chains.bc", "sub")
    Path("sub/demo.tf").write_text("no kernel")
    edited("sub/set.tm", "'chains.bc'", "'$HERE/cha+' 'ins.bc'")
    edited("sub/set.tm", "KERNELS_TO", "PATH_SYMBOLS = 'HERE'\nPATH_VALUES = '.'\nKERNELS_TO")
    [report] = run_json("inspect", "sub/set.tm", *BUS)["inputs"]
    assert {"demo.tf", "sub/./chains.bc"} < {kernel["path"] for kernel in report["kernels"]}


@pytest.mark.parametrize("command", ["process", "report", "gti", "dwell"])
def test_no_output_replaces_a_kernel(command):
    for given in ["set.tm"], ["chains.bc", *SUPPORT]:
        result = run(command, *given, *BUS, "-o", "demo.tf", "--overwrite", code=None)
        assert result.returncode != 0 and "also an input" in result.stderr
    assert Path("demo.tf").read_bytes() == (DEMO / "demo.tf").read_bytes()


def test_our_own_csv_reads_back_in_et():
    run("process", "set.tm", *BUS, "-o", "bus.csv")
    assert "SPICE's ET" in run_json("inspect", "bus.csv")["clock"]
    run("compare", "bus.csv", Product("set.tm", *BUS).path, "--tolerance", 1e-6)


def test_a_clock_string_serves_for_a_product_too():
    Product("set.tm", *BUS)
    assert "--kernel" in run_json("at", "product.fits", "--time", "1/500000003.0", code=2)["error"]
    [row] = at("set.tm", "1/500000003.0", options=BUS)
    assert row["time"] == pytest.approx(600000003.0000589, abs=1e-6, rel=0)


@pytest.mark.parametrize("name, body", [("types.bc", "DEMO_TYPE6_1"), ("demo.tsc", "DEMO_GIMBAL")])
def test_random_damage_never_crashes_or_hangs(name, body):
    sound = Path(name).read_bytes()
    seeded = random.Random(5)
    codes = set()
    for _ in range(60):
        content = bytearray(sound)
        for _ in range(len(sound) // 400 + 1):
            content[seeded.randrange(len(sound))] ^= 1 << seeded.randrange(8)
        Path(name).write_bytes(content)
        codes.add(capped("inspect", "set.tm", "--body", body).returncode)
    assert 3 in codes and codes <= {0, 1, 2, 3}
