"""A plain adjustment that fails shows the likely culprit apart from the rows that it drags along."""

import numpy as np
import pytest
from helpers.planes import points_of, survey
from helpers.runs import Run, by_id, column, example, records, rows_of

from netadjust.core.tasks.adjust import adjust_levelling, adjust_network

LINES = rows_of(example("net20_noisy"))
BENCHMARK = "id,height\nA,0"


def reversed_line(rows, place):
    return records(
        [{**row, "observed": -float(row["observed"])} if at == place else row for at, row in enumerate(rows)]
    )


@pytest.mark.parametrize("place", [0, 5, 11, 17])
def test_a_reversed_line_is_the_only_outlier(place):
    run = Run(adjust_levelling, reversed_line(LINES, place), BENCHMARK)
    failing = np.flatnonzero(np.abs(column(run.observations, "w")) > 3.3) + 1
    assert (run.verdict, run.flagged(["outlier"])) == ("failed", [place + 1])
    assert sorted(run.flagged(["outlier", "suspect", "affected"])) == failing.tolist()
    assert len(run.flagged(["affected"])) > 10
    assert run.outlier_count == len(run.outliers) <= 2
    assert run.progress.findings[0].rows[0] == place + 1
    assert "sign is reversed" in run.message("outlier")
    assert "wrong_unit" not in run.codes


def test_in_a_single_loop_the_slip_singles_out_one_of_the_suspects():
    rises = np.random.default_rng(0).uniform(-9, 9, 16).round(4)
    rises[-1] -= rises.sum() + 0.001
    rows = [{"from": f"P{at}", "to": f"P{(at + 1) % 16}", "observed": rise, "km": 1} for at, rise in enumerate(rises)]
    run = Run(adjust_levelling, reversed_line(rows, 6), "id,height\nP0,0")
    assert (run.flagged(["outlier"]), len(run.flagged(["suspect"]))) == ([7], 15)
    assert run.codes == ["outlier", "global_test"]


def test_a_wrong_fixed_point_is_the_outlier_and_not_its_rows():
    rows, truth = survey(1)
    points = points_of(truth, fixed=("P0", "P1", "P2", "P3"))
    points.columns["east"][2] += 0.5
    run = Run(adjust_network, records(rows), points)
    assert {name: flag for name, flag in by_id(run.points, "flag").items() if flag} == {"P2": "outlier"}
    assert (run.codes[0], run.flagged(["outlier"])) == ("control", [])


def test_the_flags_go_once_the_culprit_is_left_out():
    run = Run(adjust_levelling, reversed_line(LINES, 5), BENCHMARK)
    run.observations.columns["use"][5] = 0
    later = run.again(adjust_levelling)
    assert later.flagged(["affected"]) == []
    assert "Left out row 6" in later.message("outlier_left_out")
