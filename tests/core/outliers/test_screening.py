"""Detect outliers, against the dissertation and against snooping that starts again each time."""

import re

import numpy as np
import pytest
import synthetic
from helpers import dense
from helpers.planes import coordinates, dense_plane, points_of, survey, traverse, true
from helpers.runs import Run, by_id, column, example, random_levelling, records, rows_of, shuffled
from hypothesis import given
from hypothesis import strategies as st

from netadjust.core.outliers import snooping
from netadjust.core.tasks.adjust import adjust_levelling, adjust_network
from netadjust.core.tasks.detect import detect_outliers

METHODS = [
    {"method": "snooping"},
    {"method": "tau"},
    {"method": "l1"},
    *({"method": "robust", "weight_function": name} for name in ("huber", "danish", "igg3")),
]


def spoilt(stem, changes):
    """The example with `changes` by line number: an amount to add, or a function of the row."""
    rows = [{**row, "observed": float(row["observed"])} for row in rows_of(example(stem))]
    for line, change in changes.items():
        rows[line - 1].update(
            change(rows[line - 1]) if callable(change) else {"observed": rows[line - 1]["observed"] + change}
        )
    return records(rows)


def test_the_two_blunders_of_the_dissertation():
    snooped = Run(detect_outliers, example("net20_two_blunders"))
    assert snooped.flagged() == [3]
    assert column(snooped.outliers, "statistic") == pytest.approx([24.39], abs=0.005)
    assert abs(column(snooped.observations, "w")[0]) == pytest.approx(3.12, abs=0.005)
    classified = Run(detect_outliers, example("net20_two_blunders"), method="l1", cutoff=29.2)
    assert classified.flagged("outlier") == [1, 3]
    assert column(classified.outliers, "statistic") == pytest.approx([179.8, 32.2], abs=0.05)
    assert list(column(classified.outliers, "rejected")) == [1, 2]


@pytest.mark.parametrize("method", [*METHODS[:2], {"method": "l1", "statistic": "mad", "cutoff": 12.9}, *METHODS[3:]])
def test_ten_metres_on_five_brazilian_lines(method):
    lines = [15, 27, 53, 81, 89]
    run = Run(detect_outliers, spoilt("brazil1952", dict.fromkeys(lines, 10)), sigma_km=4, **method)
    assert run.flagged("outlier") == run.flagged() == lines
    assert (np.abs(column(run.outliers, "error") - 10_000) < 3 * column(run.outliers, "sd_error")).all()
    assert all("+10 m" in hint for hint in run.outliers.columns["hint"])
    again = run.again(adjust_levelling)
    assert (again.dof, again.flagged()) == (33, lines)
    assert column(again.points, "height") == pytest.approx(column(run.points, "height"), abs=1e-9)


def test_the_papers_cut_off_for_f_is_no_default():
    assert Run(detect_outliers, example("brazil1952"), method="l1", statistic="median", cutoff=6.9).flagged()
    assert 27 <= Run(detect_outliers, example("net20_noisy"), method="l1").cutoff_used <= 32


@pytest.mark.parametrize("kept", [30_000_000, 1])
@given(st.integers(0, 10_000))
def test_updates_agree_with_adjusting_again(kept, seed):
    rows = random_levelling(seed, 25, 70, 0.3)[0]
    random = np.random.default_rng(seed)
    for row in random.choice(len(rows), 10, replace=False):
        rows[row]["observed"] += random.choice([-1, 1]) * 10 ** random.uniform(-1, 1)
    left, expected = list(range(len(rows))), []
    while np.nanmax(size := np.abs(dense.levelling([rows[row] for row in left], {"P0": 0}).w)) > 3.2905:
        expected.append((left.pop(np.nanargmax(size)), np.nanmax(size)))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(snooping, "_KEPT_ENTRIES", kept)
        run = Run(detect_outliers, records(rows))
    assert {row + 1 for row, _ in expected} <= set(run.flagged())
    assert run.error_count == len(expected)
    assert column(run.observations, "statistic")[expected[0][0]] == pytest.approx(expected[0][1], rel=1e-6)
    assert run.sigma0 == pytest.approx(dense.levelling([rows[row] for row in left], {"P0": 0}).sigma0, rel=1e-6)


def line_of_sections(error=0.0637):
    rows = [row for row in rows_of(spoilt("net20_noisy", {})) if row["line"] != "9"]
    rise = float(rows_of(example("net20_noisy"))[8]["observed"])
    parts = [("B", "x", 1.0, 3), ("x", "y", 2.0 + error, 5), ("y", "G", rise - 3, 7)]
    return rows + [dict(zip(("from_id", "to_id", "observed", "length_km"), part)) for part in parts]


@pytest.mark.parametrize("method", METHODS)
def test_sections_of_one_line_are_one_case_whatever_the_order(method):
    rows = line_of_sections()
    run = Run(detect_outliers, records(rows), "id,height\nA,0", **method)
    assert run.flagged("suspect") == run.flagged() == [20, 21, 22]
    assert set(column(run.outliers, "case_id")) == {1}
    assert list(column(run.observations, "use")[-3:]) == [1, 1, 0]
    assert [name for name, flag in by_id(run.points, "flag").items() if flag] == ["x", "y"]
    assert "do not use them yet" in run.log
    other = Run(detect_outliers, records(shuffled(rows, 1)[0]), "id,height\nA,0", **method)
    assert by_id(other.points, "height") == pytest.approx(by_id(run.points, "height"), abs=1e-9)
    later = run.again(adjust_levelling)
    assert later.flagged("suspect") == [20, 21, 22]
    assert by_id(later.points, "flag")["x"] == "suspect"


def test_a_slip_decides_which_suspect_is_left_out():
    run = Run(detect_outliers, records(line_of_sections(-4)), "id,height\nA,0")
    assert list(column(run.observations, "use")[-3:]) == [1, 0, 1]
    assert "sign is reversed" in run.observations.columns["hint"][-2]


def test_two_blunders_at_a_point_with_three_lines_leave_all_three_in_doubt():
    run = Run(detect_outliers, spoilt("net20_noisy", {4: 0.5, 5: 1.7}), "id,height\nA,0")
    assert run.flagged("suspect") == [4, 5, 6]
    assert column(run.observations, "use").sum() == 18
    assert by_id(run.points, "flag")["E"] == "suspect"


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (lambda row: {"observed": -row["observed"]}, "sign is reversed"),
        (-1, "-1 m: whole metres"),
        (0.1, "+0.1 m: whole decimetres"),
        (lambda row: {"observed": row["observed"] / 0.3048}, "read as ft"),
        (lambda row: {"observed": row["observed"] * 1000}, "read as mm"),
        (lambda row: {"observed": float(re.sub(r"(\d)(\d)\.", r"\2\1.", str(row["observed"])))}, "digits are swapped"),
        (lambda row: {"to_id": "K"}, 'with "G" for "K"'),
        (0.4537, None),
    ],
)
def test_hints(change, words):
    table = spoilt("net20_noisy", {10: change})
    run = Run(detect_outliers, table)
    assert run.flagged() == [10]
    hint = run.outliers.columns["hint"][0]
    assert words in hint if words else hint is None
    assert column(run.observations, "observed") == pytest.approx(column(table, "observed"))


@pytest.mark.parametrize("method", [METHODS[0], METHODS[3]])
def test_too_optimistic_a_precision_is_said_and_a_true_blunder_still_found(method):
    assert Run(detect_outliers, example("brazil1952"), **method).flagged() == []
    run = Run(detect_outliers, spoilt("brazil1952", {27: 1}), **method)
    assert run.flagged() == [27]
    assert "too optimistic: the observations scatter 3.8" in run.log
    assert run.global_test_passed is False


def test_a_level_for_the_whole_network_ends_the_false_alarms():
    inputs = synthetic.levelling(60).inputs
    routine = Run(detect_outliers, inputs.observations, inputs.points)
    assert routine.error_count >= 3
    assert "false alarms are to be expected" in routine.warnings
    clean = (synthetic.levelling(15, seed=seed).inputs.observations for seed in range(150))
    assert 3 <= sum(Run(detect_outliers, each, network_alpha=0.1).error_count > 0 for each in clean) <= 25  # 15 ± 3.7


@pytest.mark.parametrize("method", METHODS)
def test_gross_errors_in_a_plane_network_without_coordinates(method):
    rows, truth = survey(3, count=9, neighbours=5)
    rows[12]["observed"] = (rows[12]["observed"] + 180) % 360
    rows[41]["observed"] += 1
    meant, rows[66]["to_id"] = (
        rows[66]["to_id"],
        next(name for name in truth if name not in [row["to_id"] for row in rows[60:70]] + [rows[66]["from_id"]]),
    )
    run = Run(detect_outliers, records(rows), points_of(truth, off=None), **method)
    assert run.flagged("outlier") == [13, 42, 67]
    hints = run.observations.columns["hint"]
    assert ("180°" in hints[12], "whole metres" in hints[41], f'with "{meant}"' in hints[66]) == (True, True, True)
    assert coordinates(run) == pytest.approx(true(truth), abs=0.015, rel=0)
    assert coordinates(run.again(adjust_network)) == pytest.approx(coordinates(run), abs=1e-6, rel=0)


def test_the_error_of_a_correlated_observation_is_the_rigorous_estimate():
    rows, truth = survey(2, ("dx", "dy", "dz"))
    rows[4]["observed"] += 0.05
    correlation = np.eye(len(rows))
    correlation[3, 4] = correlation[4, 3] = 0.9
    run = Run(detect_outliers, records(rows), points_of(truth, ("P0",)), "obs_a,obs_b,corr\n4,5,0.9")
    reference = dense_plane(rows, truth, ("P0",), 3, correlation)
    sd = 1000 * reference.mdb[4] / 4.13215
    assert run.flagged() == [5]
    assert [run.outliers.columns[name][0] for name in ("error", "sd_error")] == pytest.approx(
        [-reference.w[4] * sd, sd], rel=1e-4
    )


@pytest.mark.parametrize("method", METHODS)
def test_exact_data_and_no_redundancy_give_no_outlier(method):
    assert Run(detect_outliers, example("net20_exact"), **method).flagged() == []
    assert "no redundancy" in Run(detect_outliers, "from,to,dh\nA,B,1", **method).log


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("row", [2, 6, 10])
def test_half_a_circle_in_a_traverse_without_coordinates(row, seed):
    rows, points, truth = traverse(seed)
    rows[row]["observed"] = (rows[row]["observed"] + 180) % 360
    run = Run(detect_outliers, records(rows), points)
    assert (run.flagged(), run.error_count) == ([row + 1], 1)
    assert coordinates(run) == pytest.approx(true(truth), abs=0.02, rel=0)
