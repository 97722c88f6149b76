"""Networks without approximate coordinates: neither a blunder nor marks close together may cause a refusal."""

import json
import re

import numpy as np
import pytest
from helpers.planes import AXES, adjusted, coordinates, points_of, true
from helpers.runs import Run, by_id, table
from helpers.start_sweep import FIGURES, POLAR, SPATIAL, sighted, sweep

from netadjust.core.common.errors import ConvergenceError, UndeterminedError
from netadjust.core.geodesy.crs import Crs
from netadjust.core.tasks.adjust import adjust_network
from netadjust.core.tasks.detect import detect_outliers

HIDDEN = """kind,from,to,observed,set
direction,S1,K1,291.0385,1
direction,S1,K2,46.8087,1
direction,S1,M1,278.7462,1
direction,S1,M2,300.8388,1
direction,S1,M3,306.4692,1
direction,S1,M4,314.5937,1
direction,S1,K1,124.5375,2
direction,S1,K2,226.8087,2
direction,S1,M1,98.7472,2
direction,S1,M2,120.8378,2
direction,S1,M3,126.4692,2
direction,S1,M4,134.5947,2
direction,S2,K1,243.4359,1
direction,S2,K2,99.4623,1
direction,S2,K3,41.7948,1
direction,S2,M1,233.1311,1
direction,S2,M2,256.3995,1
direction,S2,M3,266.4237,1
direction,S2,M4,282.8053,1
direction,S2,M5,299.0546,1
direction,S2,M6,307.3493,1
direction,S2,K1,63.4349,2
direction,S2,K2,279.4623,2
direction,S2,K3,221.7958,2
direction,S2,M1,53.1301,2
direction,S2,M2,76.3995,2
direction,S2,M3,86.4247,2
direction,S2,M4,102.8043,2
direction,S2,M5,119.0546,2
direction,S2,M6,127.3503,2
direction,S3,K1,225.0010,1
direction,S3,K3,62.0490,1
direction,S3,M2,232.6242,1
direction,S3,M3,239.2655,1
direction,S3,M4,251.7915,1
direction,S3,M5,270.0000,1
direction,S3,M6,281.8225,1
direction,S3,K1,45.0000,2
direction,S3,K3,242.0490,2
direction,S3,M2,52.6252,2
direction,S3,M3,59.2645,2
direction,S3,M4,71.7915,2
direction,S3,M5,90.0010,2
direction,S3,M6,101.8215,2"""
HIDDEN_CONTROL = "id,role,east,north\nK1,fixed,0,0\nK2,fixed,114,21\nK3,fixed,119,96"
PLACES = {
    "A": (0, 0, 5),
    "B": (400, 30, 9),
    "C": (180, 420, 2),
    "D": (0.04, 0.01, 5),
    "N": (150, 140, 20),
    "n": (150, 140, 21.6),
    "O": (290, 210, 12),
    "o": (290.03, 209.98, 13.5),
    "P": (260, 170, 70),
    "Q": (200, 18, 7),
}


def survey(*sights):
    """Rows, a points table with the control only, and the truth. A to D are fixed."""
    names = {name for _, stations, targets in sights for name in stations + targets}
    truth = {name: np.array(PLACES[name], dtype=float) + 1000 for name in sorted(names)}
    return sighted(sights, truth, np.random.default_rng(0)), points_of(truth, "ABCD", None), truth


def test_a_blunder_among_stations_that_only_determine_each_other_is_found():
    run = Run(detect_outliers, HIDDEN, HIDDEN_CONTROL)
    assert run.flagged() == [7]
    assert [by_id(run.points, axis)["S1"] for axis in AXES[:2]] == pytest.approx([65, -25], abs=0.005)
    assert Run(adjust_network, HIDDEN, HIDDEN_CONTROL).verdict == "failed"


DETERMINED = {
    "instruments over their marks": [
        (SPATIAL, "n", "AO"),
        (SPATIAL, "o", "NB"),
        ("dx dy dh", "N", "n"),
        ("dx dy dh", "O", "o"),
    ],
    "a steep slope distance without a zenith angle": [
        (SPATIAL, "N", "ABO"),
        ("direction zenith", "N", "P"),
        ("direction zenith", "B", "AP"),
        ("slope", "O", "P"),
    ],
    "only two marks 4 cm apart tell the sides apart": [("distance", "N", "ADC")],
}


@pytest.mark.parametrize("name", DETERMINED)
def test_a_determined_network_reaches_the_truth(name):
    rows, points, truth = survey(*DETERMINED[name])
    assert coordinates(adjusted(rows, points)) == pytest.approx(true(truth), abs=0.02)


def test_three_distances_with_a_blunder_fail_their_tests():
    rows, points, _ = survey(("distance", "N", "ABC"))
    rows[1]["observed"] += 30
    assert adjusted(rows, points).verdict == "failed"


def test_a_blunder_that_leaves_least_squares_without_a_minimum_fails_its_tests():
    rows, points, truth = survey(("direction", "A", "BN"), ("direction", "B", "CN"), ("direction", "C", "AN"))
    rows[1]["observed"] = (rows[1]["observed"] + 150) % 360
    run = adjusted(rows, points)
    assert run.verdict == "failed"
    assert "robust fit" in run.log
    assert coordinates(run) == pytest.approx(true(truth), abs=0.02)


AMBIGUOUS = {
    "two distances, each measured twice": [("distance", "N", "ABAB")],
    "beside a station that is not in doubt": [("distance", "N", "OB"), (POLAR, "O", "ABC")],
    "six metres apart": [("distance", "Q", "AB")],
    "three slope distances": [("slope", "P", "ABC")],
}


@pytest.mark.parametrize("name", AMBIGUOUS)
def test_positions_that_fit_equally_are_offered_with_the_true_one(name):
    rows, points, truth = survey(*AMBIGUOUS[name])
    with pytest.raises(UndeterminedError, match="two positions") as caught:
        adjusted(rows, points)
    offered = [
        np.array(each.split(" / "), float) for each in re.findall(r"[\d.]+\d(?: / [\d.]+\d)+", str(caught.value))
    ]
    assert min(np.abs(place - truth[caught.value.points[0]][: len(place)]).max() for place in offered) < 0.1


@pytest.mark.parametrize("figure", FIGURES)
def test_a_sweep_of_blunders_repeated_sets_and_twin_marks(figure):
    right = ("solved", "undetermined", "truth offered" if figure == "mirror" else "solved")
    assert [(each, result) for each, result, _ in sweep([0], [figure]) if result not in right] == []


@pytest.mark.parametrize("name", ["comp3d_polygone_K06", "comp3d_egouts"])
def test_a_peers_network_needs_no_approximations(outside, name):
    folder = outside / "peers" / name
    settings = json.loads((folder / "expected.json").read_text(encoding="utf-8"))["runs"][0]["parameters"]
    settings["crs"] = Crs(settings["crs"])
    observations, *points = (
        table((folder / f"{stem}.csv").read_text(encoding="utf-8"))
        for stem in ("observations", "points", "points_no_approximations")
    )
    given, bare = (coordinates(Run(adjust_network, observations, each, **settings), AXES) for each in points)
    assert bare == pytest.approx(given, abs=1e-6, rel=0, nan_ok=True)


def test_circles_that_do_not_meet_offer_no_positions():
    rows, points, _ = survey(("distance", "N", "AB"), (POLAR, "O", "ABC"))
    rows[0]["observed"] -= 100
    with pytest.raises((ConvergenceError, UndeterminedError)) as caught:
        adjusted(rows, points)
    assert caught.value.points[0] == "N"
    assert "equally" not in str(caught.value)


def test_a_point_with_only_its_east_observed_is_placed():
    rows, points, truth = survey((POLAR, "N", "AB"))
    rows.append({"kind": "east", "from_id": "N", "observed": float(truth["N"][0]), "sigma": 2.0})
    assert coordinates(adjusted(rows, points)) == pytest.approx(true(truth), abs=0.02)
