"""The status of an answer."""

import enum
from typing import SupportsInt

from . import _core

_BITS = _core.flags()


class Flag(enum.IntFlag):
    """The bits of `flags`, as in a product: `pointing.flags & Flag.in_gap`."""

    in_gap = _BITS["in_gap"]
    out_of_range = _BITS["out_of_range"]
    bad_time = _BITS["bad_time"]
    extrapolated = _BITS["extrapolated"]
    bridged = _BITS["bridged"]
    near_pole = _BITS["near_pole"]
    stuck = _BITS["stuck"]
    angles_disagree = _BITS["angles_disagree"]
    conflict = _BITS["conflict"]
    ambiguous_turn = _BITS["ambiguous_turn"]
    no_sky = _BITS["no_sky"]
    not_usable = _BITS["not_usable"]
    spike = _BITS["spike"]
    jump = _BITS["jump"]
    isolated = _BITS["isolated"]
    no_orbit = _BITS["no_orbit"]
    gyro_only = _BITS["gyro_only"]
    offset_assumed = _BITS["offset_assumed"]
    #: With any of these every value is NaN.
    no_answer = in_gap | out_of_range | bad_time


def flag_names(flags: SupportsInt) -> list[str]:
    """The names of the bits that are set in one value."""
    return [name for name, bit in _BITS.items() if int(flags) & bit]
