"""What makes a run pass, and what keeps it from passing."""

import numpy as np
import pytest
from helpers.runs import Run, by_id, column, example, random_levelling, records, shuffled
from hypothesis import given
from hypothesis import strategies as st

from netadjust.core.common.errors import InputError
from netadjust.core.tasks.adjust import adjust_levelling, adjust_network
from netadjust.core.tasks.check import check_network
from netadjust.core.tasks.detect import detect_outliers

LOOP = "from,to,dh,km\nA,B,1.0007,1\nB,C,1.0004,1\nC,A,-1.9996,1"
BENCHMARK = "id,height\nA,100"


def flagged_points(run, flag):
    return {name for name, own in by_id(run.points, "flag").items() if own == flag}


def test_a_clean_survey_passes_with_its_side_shots_flagged_and_counted():
    run = Run(adjust_levelling, LOOP + "".join(f"\nB,S{n},0.{n},0.05" for n in range(1, 8)), BENCHMARK)
    assert (run.verdict, run.codes) == ("passed", ["unchecked"])
    assert flagged_points(run, "unchecked") == {f"S{n}" for n in range(1, 8)}
    assert "Passed. The observations agree within their precision. Unchecked points: 7." in run.report


def test_a_loop_on_a_single_line_is_unchecked_as_a_whole():
    run = Run(adjust_levelling, LOOP + "\nC,D,1,1\nD,E,1,1\nE,F,1,1\nF,D,-2.001,1", BENCHMARK)
    assert flagged_points(run, "unchecked") == {"D", "E", "F"}


def test_a_network_that_is_mostly_open_lines_does_not_pass():
    run = Run(adjust_levelling, LOOP + "".join(f"\n{a},{b},1,1" for a, b in zip("CDEFGH", "DEFGHI")), BENCHMARK)
    assert (run.verdict, run.codes) == ("review", ["mostly_unchecked"])


@given(st.integers(0, 10**6))
def test_a_point_is_unchecked_exactly_if_some_error_moves_it_and_no_residual(seed):
    rows, _ = random_levelling(seed, extra=3)
    points = "id,height\nP0,0"
    run, moved = Run(adjust_levelling, records(rows), points), set()
    for place in range(len(rows)):
        spoilt = [{**row, "observed": row["observed"] + 0.004 * (index == place)} for index, row in enumerate(rows)]
        other = Run(adjust_levelling, records(spoilt), points)
        if np.allclose(column(other.observations, "residual"), column(run.observations, "residual"), atol=1e-6):
            shift = np.abs(column(other.points, "height") - column(run.points, "height"))
            moved |= set(run.points.columns["id"][shift > 0.001])
    assert flagged_points(run, "unchecked") == moved
    assert flagged_points(Run(adjust_levelling, records(shuffled(rows, seed)[0]), points), "unchecked") == moved


def test_a_datum_that_was_not_asked_for_needs_review_in_every_later_step():
    run = Run(adjust_levelling, LOOP)
    assert (run.verdict, run.codes) == ("review", ["no_datum"])
    assert run.again(detect_outliers).again(adjust_network).codes == ["no_datum"]


def test_a_deliberate_free_datum_passes_and_a_side_shot_moves_only_itself():
    run = Run(adjust_levelling, LOOP + "\nC,S,1,0.1", "id,height,role\nA,100,datum\nB,101,datum\nC,102,datum")
    assert (run.verdict, flagged_points(run, "unchecked")) == ("passed", {"S"})


def test_an_accepted_finding_is_a_note_and_stays_one():
    run = Run(adjust_levelling, LOOP, accept="no_datum")
    for each in (run, run.again(adjust_levelling)):
        assert (each.verdict, list(each.findings.columns["accepted"])) == ("passed", [1])
        assert "<b>Accepted</b> No height is fixed" in each.report


def test_a_failure_cannot_be_accepted_and_an_unknown_code_is_refused():
    assert (
        Run(adjust_levelling, LOOP.replace("1.0007", "1.1"), BENCHMARK, accept="outlier, global_test").verdict
        == "failed"
    )
    with pytest.raises(InputError, match='"no_dtum" is not the code'):
        Run(adjust_levelling, LOOP, accept="no_dtum")


@pytest.mark.parametrize(
    ("sigma_km", "verdict", "code"), [(2.5, "passed", "better_than_stated"), (30, "review", "far_better")]
)
def test_a_survey_that_is_better_than_stated(sigma_km, verdict, code):
    run = Run(adjust_levelling, example("net20_noisy"), BENCHMARK, sigma_km=sigma_km)
    assert (run.verdict, run.codes) == (verdict, [code])
    assert "fail" not in run.report.partition("</style>")[2].lower()


def test_the_false_alarms_of_a_large_clean_network_do_not_fail_it():
    runs = [
        Run(adjust_levelling, records(random_levelling(seed, 300, 700)[0]), "id,height\nP0,0") for seed in range(20)
    ]
    assert sum(run.outlier_count > 0 for run in runs) >= 8
    assert sum(run.verdict == "passed" for run in runs) >= 18


def test_the_log_the_report_and_the_layer_show_one_list_worst_first():
    run = Run(adjust_levelling, LOOP.replace("1.0007", "1.1") + "\nC,<b>,1,1")
    assert list(dict.fromkeys(run.findings.columns["severity"])) == ["failed", "review", "note"]
    assert list(run.findings.columns["code"]) == run.codes
    for text in (run.log, run.report):
        places = [text.index(f"[{code}]") for code in dict.fromkeys(run.codes)]
        assert places == sorted(places)
    assert '"<b>"' not in run.report


def test_the_last_report_of_a_chain_still_shows_the_misnamed_points_and_the_rejected_row():
    lines = example("brazil1952_as_printed")
    lines.columns["observed"][26] = str(float(lines.columns["observed"][26]) + 1)
    last = Run(check_network, lines, "id,height\n3L,0", sigma_km=4).again(detect_outliers).again(adjust_network)
    assert last.verdict == "review"
    assert [finding.points for finding in last.progress.findings if finding.code == "misnamed"] == [("47O",), ("70O",)]
    assert "Left out row 27" in last.message("outlier_left_out")
    assert "Left out as outliers: 1." in last.report
