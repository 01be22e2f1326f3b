"""What was found, and what was done."""

from dataclasses import dataclass, field, fields
from typing import Any, TypeVar

from ._arrays import Floats
from ._errors import in_python_words
from ._sky import Instrument

_Report = TypeVar("_Report")


@dataclass(frozen=True, eq=False)
class Diagnostic:
    """A warning in a form that a program can act on. The manual lists the codes."""

    code: str
    message: str
    span: tuple[float, float] | None  #: From the first time that it concerns to the last.
    size: float | None  #: How large it is at its worst, in `unit`.
    unit: str
    cures: list[tuple[str, str]]  #: Keyword arguments that cure it, each with its value or "".
    concerns_dates: bool  #: It matters only where a date is read or written.
    worst_time: float | None = None  #: The time at which it is worst, if that is known.


@dataclass(frozen=True, eq=False)
class SourceFacts:
    """What the inputs state about the samples. Empty text means that none states it."""

    body: str  #: The frame whose attitude is given.
    object_id: str  #: The spacecraft's designator.
    has_aberration: bool  #: Other software has corrected the quaternions for aberration.
    keywords: dict[str, str]  #: TELESCOP, INSTRUME, OBS_ID and OBJECT, where all inputs agree.
    #: What has been done to the samples, by HEASoft's keywords, such as ATTFLAG and INVABERR.
    processing: dict[str, str] = field(default_factory=dict)


@dataclass(frozen=True, eq=False)
class Finding:
    """Where and how badly something was found."""

    rows: int
    run_count: int  #: Of rows that follow each other.
    runs: Floats = field(repr=False)  #: Start and stop of the first 1,000 runs, in seconds.
    worst_arcsec: float
    worst_time: float


@dataclass(frozen=True, eq=False, repr=False)
class CleaningReport:
    """What cleaning did, in rows. rows_read = rows_kept + dropped."""

    rows_read: int
    rows_kept: int
    dropped: int
    dropped_non_finite: int
    dropped_zero: int
    dropped_not_unit: int
    dropped_fill_value: int
    dropped_invalid: int
    dropped_stuck: int
    dropped_spike: int
    dropped_duplicate: int  #: A repeated time with the same attitude.
    dropped_conflict: int  #: A repeated time with another attitude.
    dropped_outranked: int  #: Between two samples of a higher priority.
    normalized: int
    out_of_order: int
    sign_flips: int
    flagged_stuck: int
    flagged_isolated: int
    found_spikes: int
    found_jumps: int
    worst_norm_error: float
    stuck: Finding
    conflicts: Finding
    outranked: Finding  #: The outranked rows that disagree with the higher priority.
    spikes: Finding  #: Whether or not they were removed.
    jumps: Finding  #: Each at the time of the sample after it.
    isolated: Finding  #: Samples far from all others, whose times may be wrong.
    findings: dict[str, Finding] = field(default_factory=dict)  #: Every kind, by its name.
    #: The first and last time of the rows that could not be used, and of those out of order.
    unusable_extent: tuple[float, float] | None = None
    out_of_order_extent: tuple[float, float] | None = None

    def __repr__(self) -> str:
        values = {f.name: getattr(self, f.name) for f in fields(self)}
        counts = [f"{name}={n}" for name, n in values.items() if isinstance(n, int) and n]
        return f"<CleaningReport {', '.join(counts)}>"


@dataclass(frozen=True, eq=False)
class SelfCheckReport:
    """How a file's quaternions agree with its own angles."""

    columns: str
    rows_compared: int
    rows_replaced: int  #: By the angles, under trust="angles".
    tolerance_arcsec: float
    median_arcsec: float
    worst_arcsec: float
    disagreements: Finding


@dataclass(frozen=True, eq=False)
class InputReport:
    """How one file was read."""

    path: str
    hdu: str
    hash: str  #: XXH3-128 of the file as it is stored.
    rows: int
    is_product: bool
    profile: str
    self_check: SelfCheckReport | None  #: None if it has no angles of its own.
    convention_checked: bool
    keywords: dict[str, str]
    fails_checksum: bool  #: The table does not match its DATASUM or CHECKSUM.
    format: str = ""  #: What it was recognised as, such as "aem".
    #: For a meta-kernel, the hash of each kernel that it lists and that was read, by its path.
    kernels: dict[str, str] = field(default_factory=dict)


@dataclass(frozen=True, eq=False)
class ProductReport:
    """What was written."""

    path: str
    rows: int
    rows_without_answer: int
    flagged: dict[str, int]  #: How many rows have each flag.
    worst_error_arcsec: float
    angles_refused: bool  #: The angles are NaN, as the frame is not fixed to the sky.
    warnings: list[str]
    diagnostics: list[Diagnostic] = field(default_factory=list, repr=False)
    #: The keywords and columns that the format has no place for, and no pointing depends on.
    left_out: list[str] = field(default_factory=list)
    #: The files that were written beside `path`, such as the kernels that make a CK loadable.
    companions: list[str] = field(default_factory=list)
    #: Limits of accuracy that few uses need heed, and so are no warnings.
    notes: list[str] = field(default_factory=list)


@dataclass(frozen=True, eq=False)
class EventReport:
    """What was added to an event table."""

    rows: ProductReport
    columns_added: list[str]


@dataclass(frozen=True, eq=False)
class AlignmentFit:
    """The alignment that best fits some events."""

    instrument: Instrument  #: For Track.with_instrument.
    correction_arcsec: Floats  #: The old instrument frame from the new, as a rotation vector.
    error_arcsec: Floats  #: Its standard error.
    events_used: int
    events_rejected: int
    median_before_arcsec: float
    median_after_arcsec: float


def _built(kind: type[_Report], found: dict[str, Any], **more: Any) -> _Report:
    """From the library's fields, of which a class takes those that it declares."""
    values = found | more
    return kind(**{name: values[name] for name in kind.__annotations__})


def with_diagnostics(found: dict[str, Any]) -> dict[str, Any]:
    """The same fields, with `diagnostics` as objects and their messages as `warnings`."""
    diagnostics = [
        _built(
            Diagnostic,
            one,
            message=in_python_words(one["message"]),
            cures=[(cure["key"], cure["value"]) for cure in one["cures"]],
        )
        for one in found["diagnostics"]
    ]
    if "notes" in found:
        found = found | {"notes": [in_python_words(note) for note in found["notes"]]}
    return found | {"diagnostics": diagnostics, "warnings": [one.message for one in diagnostics]}


def cleaning_report(found: dict[str, Any]) -> CleaningReport:
    findings = {name: _built(Finding, one) for name, one in found.items() if isinstance(one, dict)}
    return _built(CleaningReport, found | findings, findings=findings)


def input_report(found: dict[str, Any]) -> InputReport:
    check = found["self_check"]
    if check is not None:
        check = _built(
            SelfCheckReport, check, disagreements=_built(Finding, check["disagreements"])
        )
    kernels = {one["path"]: one["xxh3_128"] for one in found["kernels"]}
    return _built(InputReport, found, hash=found["xxh3_128"], self_check=check, kernels=kernels)
