"""Time and peak memory as the rows grow, against their limits.

Those are 128 MiB for ordered FITS tables, and otherwise 64 MiB plus 100 bytes for each sample.
"""

import subprocess
import time
from pathlib import Path

import numpy as np
from files import ROWS, photons, scratch_folder, telemetry


def as_xml(source, path):
    """The XML form of one of our AEMs with angular velocities."""
    names = "EPOCH Q1 Q2 Q3 QC ANGVEL_X ANGVEL_Y ANGVEL_Z".split()
    state = "<attitudeState>" + "".join(f"<{n}>{{}}</{n}>" for n in names) + "</attitudeState>\n"
    tags = {
        "META_START": "<segment><metadata>",
        "META_STOP": "</metadata>",
        "DATA_START": "<data>",
        "DATA_STOP": "</data></segment>",
    }
    with open(source) as lines, open(path, "w") as xml:
        xml.write('<aem version="2.0"><body>')
        part = ""
        for first, *rest in filter(None, map(str.split, lines)):
            if first in tags:
                part = first
                xml.write(tags[first])
            elif part == "META_START" and first != "COMMENT":
                xml.write(f"<{first}>{' '.join(rest[1:])}</{first}>")
            elif part == "DATA_START":
                xml.write(state.format(first, *rest))
        xml.write("</body></aem>")
    return path


def scaling(setup):
    print("Seconds, processor seconds outside the system, peak memory, and its share of the limit")
    with scratch_folder() as name:
        folder = Path(name)
        source, output = folder / "in.fits", folder / "out.fits"

        def measure(label, samples, *arguments):
            # GNU time starts the program afresh; a child of this process would share its memory.
            command = ["time", "-f", "%e %U %M", setup.bin / "attitude", *arguments]
            command += [] if arguments[0] in ("at", "inspect") else ["-o", output]
            runs = []
            for _ in range(2):
                text = subprocess.run(command, capture_output=True, text=True, check=True).stderr
                runs.append([float(word) for word in text.split()[-3:]])
                output.unlink(missing_ok=True)
            (seconds, own, _), peak = min(runs), 1024 * max(run[2] for run in runs)
            share = peak / (64 * 2**20 + 100 * samples if samples else 128 * 2**20)
            print(f"  {label:44}{seconds:7.2f}{own:7.2f}{peak / 2**20:7.0f} MiB{share:6.2f}")
            return np.array([seconds, own, peak])

        def bare_write(rows):
            command = ["dd", "if=/dev/zero", f"of={output}", "bs=1440000", f"count={rows // 10000}"]
            start = time.perf_counter()
            subprocess.run(command, capture_output=True, check=True)
            seconds = time.perf_counter() - start
            output.unlink()
            return seconds

        def in_windows(label, rows):
            found = measure(label, None, "process", telemetry(source, rows))
            measure("  with --step 0.3", None, "process", source, "--step", "0.3")
            measure("  at one time", None, "at", source, "--time", "700000100.1")
            measure("  inspected", None, "inspect", source)
            return found

        large = in_windows("40 million samples", 10 * ROWS)
        large_write = min(bare_write(10 * ROWS) for _ in range(2))
        source.unlink()
        small = in_windows("4 million samples", ROWS)
        print("  {:44}{:6.1f}x{:6.1f}x{:6.1f}x".format("Ten times the rows", *large / small))
        growth = large_write / min(bare_write(ROWS) for _ in range(2))
        print(f"  {'Ten times the bytes, only written':44}{growth:6.1f}x")

        with_rates = folder / "in.aem"
        setup.attitude("process", source, "-o", with_rates, "--columns", "angular_velocity")
        measure("4 million samples with rates, from an AEM", ROWS, "process", with_rates)
        in_xml = as_xml(with_rates, folder / "in.xml")
        with_rates.unlink()
        measure("The same in XML", ROWS, "process", in_xml)
        in_xml.unlink()
        measure("4 million samples, to a report", ROWS, "report", source)
        order = np.random.default_rng(1).permutation(ROWS)
        other = telemetry(folder / "other.fits", 9, lambda rows: ROWS + rows)
        telemetry(source, ROWS, lambda rows: order[rows])
        measure("4 million samples, shuffled, in two files", ROWS, "process", source, other)
        telemetry(source, 1001)
        measure("1,001 samples to 40 million rows", 1001, "process", source, "--step", "0.00000625")
        events = photons(folder / "events.fits", 10 * ROWS, 250)
        measure("1,001 samples and 40 million events", 1001, "events", events, "--attitude", source)
