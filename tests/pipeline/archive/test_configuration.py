"""The configuration and the observation table."""

import shutil

import pytest
from astropy.io import fits
from orbit_samples import iers_lines
from program import ROOT, run


@pytest.mark.parametrize(
    "top, tables, words",
    [
        ("stepp = 1", "", 'line 2: there is no key "stepp" here; did you mean "step"?'),
        ("", "setle_second = 1", 'line 6: there is no key "setle_second" here; did you mean "sett'),
        (
            "",
            "[quality]\ncoverage = 1",
            'line 7: there is no key "coverage" here; did you mean "min',
        ),
        ("", '[settings]\nrol_axis = "+X"', 'did you mean "roll_axis"'),
        ("", '[settings]\norder = "zyxw"', "line 7: order: "),
        ("step = 0", "", "line 2: step: this must be a number"),
        ("step = nan", "", "line 2: step: this must be a number"),
        ("format = 2", "", "upgrade attitude"),
        ("step = ", "", "line 2"),
        ('executor = "pbs"', "", "local or slurm"),
        ('observations = "absent.csv"', "", "absent.csv: cannot open"),
        ("", "[[alignment]]\nfrom = 2020-03-01", "line 6: alignment: each alignment needs"),
        ("", '[[source]]\npath = "archive/in"', "cannot lie in the archive"),
    ],
)
def test_a_wrong_configuration_is_refused_with_its_line(site, top, tables, words):
    site.configure(top, tables)
    assert words in site.run(code=2)["error"]
    assert not site.archive.exists()


def test_a_source_that_was_never_there_is_a_wrong_configuration(site):
    site.incoming.rmdir()
    assert "incoming" in site.run(code=2)["error"]


def test_a_source_that_goes_needs_attention(three_days):
    shutil.rmtree(three_days.incoming)
    assert three_days.made(code=3) == []
    assert set(three_days.states().values()) == {"current"}


def test_the_archive_may_lie_in_a_source(site):
    site.config.write_text(site.config.read_text().replace('"incoming"', '"."'))
    site.deliver("a.fits", 0, 1)
    assert [site.made(), site.made()] == [[site.DAYS[0]], []]


def test_the_example_works_with_every_line_in_force(site):
    example = (ROOT / "config" / "nightly.toml").read_text()
    site.config.write_text(example)
    run("run", site.config)
    site.config.write_text(example.replace("\n#", "\n").replace("\n ", "\n# "))
    for name in "definitive", "orbits":
        (site.folder / name).mkdir()
    (site.folder / "finals2000A.all").write_text(iers_lines("finals"))
    (site.folder / "saa.txt").write_text("-90 -30\n30 -30\n-30 0\n")
    for name in "mission.tsc", "mission.tf":
        (site.folder / name).write_text("KPL/\n")
    (site.folder / "observations.csv").write_text("id,start,stop\nx,1,2\n")
    assert site.states() == {"x": "missing"}
    (site.folder / "finals2000A.all").write_text("This is no IERS file.\n")
    assert "finals2000A.all" in run("status", site.config, code=2).stderr


def observe(site, *rows, header="id,start,stop,target"):
    site.configure('observations = "observations.csv"\nstep = 30')
    (site.folder / "observations.csv").write_text("\n".join([header, *rows]), newline="")


def test_observations_follow_their_table(site):
    site.deliver("a.fits", 0, 2)
    site.deliver("b.fits", 2, 4)
    crab = 'crab,2020-03-01T01:00:00,2020-03-01T03:00:00,"Crab, the nebula"'
    future = "future,2020-04-01,2020-04-02"
    observe(site, crab, f"0042,{site.time(3)},{site.time(3.5)}", future)
    assert [product["id"] for product in site.run()["products"]] == ["crab", "0042"]
    assert site.rows("crab", "GTI").tolist() == [[site.time(1), site.time(3)]]
    header = fits.getheader(site.current("crab"), "ATTITUDE")
    assert (header["OBS_ID"], header["OBJECT"]) == ("crab", "Crab, the nebula")
    assert site.states()["future"] == "missing"

    observe(site, future, f"0042,{site.time(3)},{site.time(3.75)}", crab)
    assert site.made() == ["0042"]
    observe(site, crab.replace("the nebula", "the pulsar"))
    assert site.made() == ["crab"]
    assert site.states() == {"crab": "current", "0042": "retired"}
    assert len(site.rows("0042")) == 90


def test_a_target_keeps_its_words(site):
    """A product's key holds its target, so reading one otherwise would make the product stale."""
    targets = {
        '"the ""Mice"", north"': 'the "Mice", north',
        '""""': '"',
        ' " padded " ': "padded",
        '"Crab" nebula': "Crab nebula",
        'a 5"" field': 'a 5"" field',
        "Field #3": "Field #3",
        "'Oumuamua'": "'Oumuamua'",
        "x,under no heading": "x",
    }
    site.deliver("a.fits", 0, 1)
    rows = [f"o{i},{site.time(0)},{site.time(1)},{cell}" for i, cell in enumerate(targets)]
    observe(site, *rows, header="id,start,stop,target,")
    found = [fits.getval(site.current(name), "OBJECT", "ATTITUDE") for name in site.made()]
    assert found == list(targets.values())


def test_a_table_from_a_spreadsheet(site):
    site.deliver("a.fits", 0, 2)
    row = "2020-03-01 01:00;2020-03-01 00:30; a ;\r"
    observe(site, ";;;\r", row, header="\ufeffStop;Start;ID;Notes\r")
    assert site.made() == ["a"]
    assert len(site.rows("a")) == 60


@pytest.mark.parametrize(
    "row, words",
    [
        ("../out,1,2", "cannot name a product"),
        ("a/b,1,2", "cannot name a product"),
        (",1,2", "cannot name a product"),
        ("A,1,2", "line 2 has the id A too"),
        ("b,2,1", "before the stop"),
        ("b,1,nan", "before the stop"),
        ("b,01/02/2020,3", "is not a time"),
        ("b,1,5,2,5", "does not fit"),
        ('b,1,2,"Crab', "does not fit"),
        ('b,1,2,"Crab""', "does not fit"),
    ],
)
def test_a_wrong_observation_is_refused_with_its_line(site, row, words):
    observe(site, "a,1,2", row)
    error = site.run(code=2)["error"]
    assert "observations.csv, line 3" in error and words in error
