"""A wrong fixed point or antenna height is named as such, and good observations are not blamed for it."""

import numpy as np
import pytest
import synthetic
from helpers import dense
from helpers.planes import coordinates, points_of, survey, true
from helpers.runs import Run, by_id, column, example, records, rows_of, shuffled

from netadjust.core.tasks.adjust import adjust_levelling, adjust_network
from netadjust.core.tasks.check import check_network
from netadjust.core.tasks.detect import detect_outliers

LINES = rows_of(example("net20_noisy"))
HEIGHTS = by_id(Run(adjust_levelling, example("net20_exact"), "id,height\nA,0").points, "height")


def control(**errors):
    return records([{"id": name, "height": HEIGHTS[name] + error} for name, error in errors.items()])


@pytest.mark.parametrize("method", ["snooping", "tau", "l1", "robust"])
def test_one_wrong_height_of_three_is_released(method):
    run = Run(detect_outliers, records(LINES), control(A=0, C=1, I=0), method=method)
    expected = Run(adjust_levelling, records(LINES), control(A=0, I=0)).points
    assert by_id(run.points, "height") == pytest.approx(by_id(expected, "height"), abs=1e-9)
    (row,) = rows_of(run.outliers)
    assert (row["kind"], row["from_id"], row["observed"], row["use"]) == ("height", "C", HEIGHTS["C"] + 1, 0)
    assert row["error"] == pytest.approx(1000 * (HEIGHTS["C"] + 1 - by_id(expected, "height")["C"]))
    assert "slip of +1 m" in row["hint"]
    assert (run.error_count, by_id(run.points, "role")["C"], by_id(run.points, "flag")["C"]) == (
        1,
        "unknown",
        "outlier",
    )
    again = run.again(adjust_levelling)
    assert by_id(again.points, "height") == pytest.approx(by_id(run.points, "height"), abs=1e-9)
    assert by_id(again.points, "flag") == by_id(run.points, "flag")


def test_the_error_and_its_precision_are_those_of_a_dense_adjustment_without_the_point():
    rows = [{**row, "observed": float(row["observed"]), "sigma": float(row["length_km"]) ** 0.5} for row in LINES]
    reference = dense.levelling(rows, {name: HEIGHTS[name] for name in "AI"})
    place = reference.names.index("C")
    run = Run(detect_outliers, records(rows), control(A=0, C=0.08, I=0))
    assert column(run.outliers, "error") == pytest.approx([1000 * (HEIGHTS["C"] + 0.08 - reference.solution[place])])
    assert column(run.outliers, "sd_error") == pytest.approx([1000 * reference.cofactors[place, place] ** 0.5])


@pytest.mark.parametrize("wrong", ["A", "I"])
def test_of_two_fixed_heights_either_may_be_wrong_and_every_point_depends_on_it(wrong):
    for rows in (LINES, shuffled(LINES, 1)[0]):
        run = Run(detect_outliers, records(rows), control(**{"A": 0, "I": 0, wrong: 0.2}))
        assert [(row["from_id"], row["flag"]) for row in rows_of(run.outliers)] == [("I", "suspect")]
        assert set(run.points.columns["flag"]) == set(run.again(adjust_levelling).points.columns["flag"]) == {"suspect"}
        assert 'as well be in the height of "A"' in run.log


def test_a_blunder_beside_wrong_control_is_found_too():
    rows = [{**row, "observed": float(row["observed"]) + 0.5 * (place == 9)} for place, row in enumerate(LINES)]
    run = Run(detect_outliers, records(rows), control(A=0, D=0.1, I=0, K=0))
    assert (run.flagged(), by_id(run.points, "flag")["D"]) == ([10, 21], "outlier")


def test_good_control_is_never_released_for_a_blunder():
    for place in range(20):
        rows = [{**row, "observed": float(row["observed"]) + 0.1 * (each == place)} for each, row in enumerate(LINES)]
        assert Run(detect_outliers, records(rows), control(A=0, E=0, I=0)).flagged() == [place + 1]


def test_a_last_tie_to_a_fixed_point_names_that_point_too():
    spur = {"from_id": "K", "to_id": "Z", "observed": 1.3, "length_km": 1}
    points = records([*rows_of(control(A=0, I=0)), {"id": "Z", "height": HEIGHTS["K"] + 1}])
    run = Run(detect_outliers, records([*LINES, spur]), points)
    assert run.flagged() == [21]
    assert 'as well be in the height of "Z".' in run.log


def test_the_adjustment_and_the_check_name_it():
    given = records(LINES), control(A=0, C=0.1, I=0)
    assert 'explains the misfit best: the height of "C"' in Run(adjust_levelling, *given).log
    assert [(row["problem"], row["id"]) for row in rows_of(Run(check_network, *given).problems)] == [("control", "C")]
    assert "explains the misfit" not in Run(adjust_levelling, records(LINES), control(A=0, C=0, I=0), sigma_km=0.05).log


def test_among_hundreds_of_fixed_points():
    made = synthetic.levelling(30)
    chosen = np.arange(0, 900, 4)
    points = [{"id": f"B{point}", "height": made.truth[point] + 0.03 * (point == 404)} for point in chosen]
    run = Run(detect_outliers, made.inputs.observations, records(points), network_alpha=0.01)
    assert [(row["kind"], row["from_id"]) for row in rows_of(run.outliers)] == [("height", "B404")]


@pytest.mark.parametrize("error", [0.2, 90.0])
def test_a_wrong_position(error):
    rows, truth = survey(2, count=9)
    given = {**truth, "P2": truth["P2"] + [error, -error / 2, 0]}
    run = Run(detect_outliers, records(rows), points_of(given, ("P0", "P1", "P2", "P3"), off=None))
    assert [(row["kind"], row["from_id"]) for row in rows_of(run.outliers)] == [("east", "P2"), ("north", "P2")]
    assert column(run.outliers, "error") == pytest.approx([1000 * error, -500 * error], abs=8)
    assert coordinates(run) == pytest.approx(true(truth), abs=0.015, rel=0)
    assert coordinates(run.again(adjust_network)) == pytest.approx(coordinates(run), abs=1e-6, rel=0)


def test_two_fixed_positions_that_disagree_with_the_distances():
    rows, truth = survey(2, count=9)
    given = {**truth, "P1": truth["P1"] + 3e-4 * (truth["P1"] - truth["P0"])}
    run = Run(detect_outliers, records(rows), points_of(given))
    assert {(row["from_id"], row["flag"]) for row in rows_of(run.outliers)} == {("P1", "suspect")}
    assert coordinates(run) == pytest.approx(true(truth), abs=0.015, rel=0)
    assert set(run.points.columns["flag"]) == {"suspect"}


@pytest.mark.parametrize("seed", range(12))
def test_a_wrong_fixed_point_and_a_blunder_are_found_together(seed):
    rows, truth = survey(seed)
    points = points_of(truth, fixed=("P0", "P1", "P2", "P3"))
    points.columns["east"][2] += 0.15
    rows[3 * seed]["observed"] += 0.05
    run = Run(detect_outliers, records(rows), points)
    assert [each.points for each in run.progress.findings if each.code == "control_released"] == [("P2",)]
    assert 3 * seed + 1 in run.flagged()
    assert {"too_optimistic", "shared_error"}.isdisjoint(run.codes)
