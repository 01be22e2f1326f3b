"""From files to a product, without holding all the samples."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from . import _core
from ._arrays import Floats, Numbers, file_name
from ._clock import Times
from ._errors import warn
from ._options import Method, Trust, duration, encoded, file_names, load_options, names
from ._options import euler_option, table_settings, target_option, time_text
from ._orbit import OrbitSource
from ._reports import CleaningReport, Diagnostic, InputReport, ProductReport
from ._reports import cleaning_report, input_report, with_diagnostics
from ._sky import Path, Place


@dataclass(frozen=True, eq=False)
class ProcessReport:
    """What a Track would say of the inputs, and what was written."""

    inputs: list[InputReport]
    profile: str
    cleaning: CleaningReport
    spans: Floats = field(repr=False)  #: Start and stop of each good time interval.
    diagnostics: list[Diagnostic]  #: About the inputs. Those about the output are in `product`.
    product: ProductReport
    windows: int  #: How many the inputs were taken in; 0 if they were loaded at once.


def process(
    inputs: Path | Iterable[Path],
    path: Path,
    *,
    step: Numbers = None,
    times_file: Path | None = None,
    format: str | None = None,
    columns: Sequence[str] = (),
    coordinates: Sequence[str] = (),
    target: Place | str = None,
    overwrite: bool = False,
    set: Mapping[str, Any] | None = None,
    spice_id: int | None = None,
    profile: Path | None = None,
    method: Method = "slerp",
    max_gap: Numbers = None,
    extrapolate: Numbers = 0.0,
    trust: Trust | None = None,
    instrument: Path | None = None,
    leap_seconds: Path | None = None,
    threads: int = 0,
    window: Sequence[Numbers] | None = None,
    rows_in_window: int | None = None,
    kernel: Path | Iterable[Path] = (),
    orbit: OrbitSource = None,
    earth_orientation: Path | None = None,
    region: Path | Iterable[Path] = (),
    euler: Any = None,
    start: Times = None,
    stop: Times = None,
    gti: Path | Iterable[Path] = (),
    priorities: Sequence[int] | None = None,
    **settings: Any,
) -> ProcessReport:
    """Write the product of `load` and `Track.write_product`, whose options it takes.

    FITS tables in order of time go through window by window, in memory that does not grow with
    their rows. Any other input is loaded whole.
    """
    for_tables = table_settings(set)
    for_orbit = {key: for_tables.pop(key) for key in list(for_tables) if key.startswith("orbit.")}
    for_load = load_options(
        settings,
        profile=profile,
        method=method,
        max_gap=max_gap,
        extrapolate=extrapolate,
        trust=trust,
        instrument=instrument,
        leap_seconds=leap_seconds,
        threads=threads,
        window=window,
        rows_in_window=rows_in_window,
        kernel=kernel,
        orbit=orbit,
        earth_orientation=earth_orientation,
        set=for_orbit,
        priorities=priorities,
    )
    for_product = {
        "step": duration(step, "step"),
        "times_file": encoded(times_file),
        "format": format,
        "columns": names(columns),
        "target": target_option(target),
        "region": file_names(region),
        "euler": euler_option(euler),
        "coordinates": names(coordinates),
        "overwrite": overwrite,
        "set": for_tables,
        "spice_id": spice_id,
        "start": time_text(start),
        "stop": time_text(stop),
        "gti": file_names(gti),
    }
    found = with_diagnostics(
        _core.process(file_names(inputs), file_name(path), for_load, for_product)
    )
    product = ProductReport(**with_diagnostics(found["product"]))
    warn(*found["warnings"], *product.warnings)
    return ProcessReport(
        [input_report(one) for one in found["inputs"]],
        found["profile"],
        cleaning_report(found["cleaning"]),
        found["spans"],
        found["diagnostics"],
        product,
        found["windows"],
    )
