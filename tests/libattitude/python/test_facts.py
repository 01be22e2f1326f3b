"""What a source states passes through Python, and samples in memory can be named."""

import pickle

import libattitude
import numpy as np
import pytest
import samples

TIMES = 6e8 + np.arange(50.0)


@pytest.mark.parametrize("name", ["out.fits", "out.aem"])
def test_facts_and_the_clock_survive_a_pickle_and_a_file(name):
    stated = {"CLOCKAPP": False, "UTCFINIT": -25.0, "ABERRAT": True, "ATTFLAG": "110"}
    samples.mission("swift", times=TIMES, OBJECT="Crab", **samples.FERMI_CLOCK, **stated)
    track = libattitude.load("in.fits", clock_drift="apply")
    pickle.loads(pickle.dumps(track)).write_product(name)
    back = libattitude.load(name)
    assert back.facts.processing == {"ATTFLAG": "110"} and back.facts.has_aberration
    assert back.facts.keywords == {"TELESCOP": "SWIFT", "OBJECT": "Crab"}
    assert back.clock.to_utc(TIMES[0]) == "2020-01-06T10:39:35.000000"


@pytest.mark.parametrize("name", ["out.fits", "out.aem"])
def test_samples_in_memory_can_be_named(name):
    names = {"body_frame": "Tracker 1", "object_name": "Probe", "object_id": "2020-001A"}
    libattitude.Track(TIMES, samples.attitude(TIMES), profile="swift", **names).write_product(name)
    facts = libattitude.load(name).facts
    assert [facts.body, facts.keywords["TELESCOP"], facts.object_id] == list(names.values())
