"""Control, coordinate systems and vector frames that a survey is unlikely to have."""

import numpy as np
import pytest
from helpers.runs import Log, Run, records, table

from netadjust.core.common.errors import InputError
from netadjust.core.geodesy.crs import Crs
from netadjust.core.geodesy.earth import horizon
from netadjust.core.network.settings import Inputs, Settings
from netadjust.core.tasks.adjust import adjust_levelling, adjust_network
from netadjust.core.tasks.survey import read_survey

LOOP = "from,to,dh\nA,B,0.001\nB,C,2.3\nC,A,-2.3"
TRIANGLE = (
    "kind,from,to,observed,back_id\ndistance,A,B,500.0,\nangle,A,C,60,B\ndistance,A,C,500,\ndistance,B,C,500.002,"
)


def found(observations, points, **keywords):
    """The reader's findings by code."""
    log = Log()
    read_survey(Inputs(table(observations), table(points)), Settings(**keywords), log)
    return {finding.code: finding for finding in log.findings}


def fixed(*places):
    return "id,role,east,north\n" + "\n".join(
        f"{name},fixed,{east},{north}" for name, (east, north) in zip("AB", places)
    )


@pytest.mark.parametrize(
    ("heights", "keywords"),
    [("A,-9999", {}), ("A,-999", {"height_unit": "ft"}), ("A,61432", {}), ("A,0\nB,0", {})],
)
def test_implausible_heights(heights, keywords):
    run = Run(adjust_levelling, LOOP, "id,height\n" + heights, **keywords)
    for each in (run, run.again(adjust_levelling)):
        assert each.verdict == "review"
        assert '"A"' in each.message("implausible_control")


@pytest.mark.parametrize("heights", ["A,0,fixed\nB,0,unknown\nC,-9999,unknown", "A,-430,fixed", "A,999.999,fixed"])
def test_plausible_heights(heights):
    assert Run(adjust_levelling, LOOP, "id,height,role\n" + heights).verdict == "passed"


@pytest.mark.parametrize(
    ("places", "crs", "code"),
    [
        ([(-49.2731, -25.4284), (-49.2681, -25.4284)], None, "degrees_as_metres"),
        ([(-49.273112, -25.428431)], None, "degrees_as_metres"),
        ([(0, 0), (0, 0)], None, "implausible_control"),
        ([(640_000, 7_200_000), (0, 0)], None, "implausible_control"),
        ([(0, 0)], 4326, "implausible_control"),
        ([(640_000, 7_200_000), (640_500, 7_020_000)], 31982, "implausible_control"),
        ([(1000, 5000), (1500, 5000)], 25832, "outside_crs"),
        ([(1000, 5000), (1500, 5000)], 32632, "outside_crs"),
        ([(5_500_000, 600_000)], 25832, "outside_crs"),
        ([(0, 0), (500, 0)], None, None),
        ([(50.123, 20.456)], None, None),
        ([(920_000, 5_690_000)], 25832, None),  # Görlitz, three degrees into the next zone
        ([(600_000, 2_430_000)], 27572, None),  # Paris, with longitudes from there
        ([(2_200_000, 3_900_000)], 3460, None),  # Fiji, across the date line
    ],
)
def test_positions(places, crs, code):
    findings = found(TRIANGLE, fixed(*places), crs=crs and Crs(f"EPSG:{crs}"))
    assert list(findings) == [code] * bool(code)
    assert all(finding.points for finding in findings.values())


def test_site_coordinates_under_a_national_crs():
    points = "id,role,east,north,height\nA,fixed,1000,5000,100\nB,datum,1500,5000,100"
    run = Run(adjust_network, TRIANGLE, points, crs=Crs("EPSG:25832"))
    assert "outside_crs" in run.codes and "outside_crs" in run.again(adjust_network).codes
    assert "outside_crs" not in found(TRIANGLE, points, crs=Crs("EPSG:25832"), reduction="flat")


@pytest.mark.parametrize("reduction", ["ground", "grid", "flat"])
def test_a_crs_that_mirrors_angles_is_refused(reduction):
    points = fixed((1_049_000, 735_000), (1_049_000, 734_500))
    with pytest.raises(InputError, match="mirrors angles"):
        Run(adjust_network, TRIANGLE, points, crs=Crs("EPSG:5513"), reduction=reduction)


@pytest.mark.parametrize("latitude", [None, -60, -25, 5, 50, 70])
def test_vectors_without_a_crs_are_doubted_only_if_they_could_be_geocentric(latitude):
    random = np.random.default_rng(3)
    truth = random.uniform(0, [80, 80, 3], (6, 3))
    turn = np.eye(3) if latitude is None else horizon(np.array([[17.0, latitude]]))[0]
    rows = [
        {"from": f"P{start}", "to": f"P{end}", **dict(zip(("dx", "dy", "dz"), vector + random.normal(0, 0.005, 3)))}
        for start in range(6)
        for end, vector in enumerate((truth[:start] - truth[start]) @ turn)
    ]
    run = Run(adjust_network, records(rows), "id,role,east,north,height\nP0,fixed,1000,2000,50")
    for each in (run, run.again(adjust_network)):
        assert each.verdict == ("passed" if latitude is None else "review")
        assert ("frame_assumed" in each.codes) == (latitude is not None)
