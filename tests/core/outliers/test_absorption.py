"""New weights hide no error, and raise no false alarm."""

import pytest
from helpers.planes import points_of, survey
from helpers.runs import Run, column, example, records, rows_of

from netadjust.core.tasks.adjust import adjust_levelling, adjust_network
from netadjust.core.tasks.detect import detect_outliers
from netadjust.core.tasks.reweight import minimax_weights, variance_components

LINES = rows_of(example("net20_noisy"))
BENCHMARK = "id,height\nA,0"


@pytest.mark.parametrize("tool", [variance_components, minimax_weights])
@pytest.mark.parametrize("error", [0.1, 1.0])
def test_new_weights_do_not_absorb_a_blunder(tool, error):
    rows = [dict(row) for row in LINES]
    rows[12]["observed"] = float(rows[12]["observed"]) + error
    run = Run(tool, records(rows), BENCHMARK)
    for each in (run, run.again(adjust_levelling)):
        assert each.verdict != "passed"
        assert "row 13 " in each.message("blunder_absorbed")


def test_new_weights_do_not_absorb_wrong_control():
    rows, truth = survey(1)
    points = points_of(truth, fixed=("P0", "P1", "P2", "P3"))
    points.columns["east"][2] += 0.1
    assert '"P2"' in Run(variance_components, records(rows), points).again(adjust_network).message("control_absorbed")


@pytest.mark.parametrize("seed", range(8))
def test_a_group_that_is_merely_imprecise_passes(seed):
    rows, truth = survey(seed)
    rows = [{**row, "sigma": row["sigma"] / (4 if row["kind"] == "distance" else 1)} for row in rows]
    assert Run(variance_components, records(rows), points_of(truth)).verdict == "passed"


def test_a_clean_survey_still_passes_when_adjusted_again_with_minimax_weights():
    rows, truth = survey(1)
    run = Run(minimax_weights, records(rows), points_of(truth)).again(adjust_network)
    assert "the verdict is that of the earlier weights" in run.log
    assert (run.verdict, run.again(adjust_network).verdict) == ("passed", "passed")
    run.observations.columns["observed"][1] += 0.1
    assert run.again(adjust_network).verdict == "failed"


def test_later_searches_use_the_weights_from_before_the_minimax_ones():
    rows, truth = survey(1)
    run = Run(minimax_weights, records(rows), points_of(truth)).again(minimax_weights).again(detect_outliers)
    assert (run.verdict, run.error_count) == ("passed", 0)
    assert column(run.observations, "sigma") == pytest.approx([row["sigma"] for row in rows])
