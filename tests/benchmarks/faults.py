"""The long run of the fault bench, on seeds that the detectors were not developed with."""

import sys
from pathlib import Path

SEEDS = range(1000, 1100)


def table():
    from fault_bench import run, total
    from simulator import FAULTS, HARMLESS, MOTIONS, SAMPLINGS

    results = run(SEEDS)
    print(f"{len(results)} simulated series")
    print(
        f"{'':16}{'wrong rows':>12}{'flagged':>10}{'silent':>8}{'unrevealed':>12}"
        f"{'good rows':>12}{'false alarms':>14}{'warned':>8}"
    )
    for name in [None] + [kind.__name__ for kind in MOTIONS + SAMPLINGS + HARMLESS + FAULTS]:
        counts = total(results, name)
        flagged = f"{1 - counts['unflagged'] / counts['wrong']:.2%}" if counts["wrong"] else ""
        alarms = f"{counts['alarms'] / counts['good']:.4%}" if counts["good"] else ""
        print(
            f"{name or 'all':16}{counts['wrong']:12}{flagged:>10}{counts['silent']:8}"
            f"{counts['unrevealed']:12}{counts['good']:12}{alarms:>14}{counts['warned']:8}"
        )


def faults(setup):
    print(setup.ours(__file__), end="")


if __name__ == "__main__":
    sys.path.insert(0, str(Path(__file__).parents[1] / "support"))
    table()
