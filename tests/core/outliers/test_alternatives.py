"""Where another set of rejections explains the data as well, all are suspects."""

from itertools import combinations

import numpy as np
import pytest
from helpers.runs import Run, by_id, records, shuffled

from netadjust.core.tasks.adjust import adjust_levelling
from netadjust.core.tasks.detect import detect_outliers

RING = [*combinations("ABCDEF", 2)]


def lines(pairs, seed, errors):
    """Rows with 1 mm of noise, and with the `errors` in metres by pair. The height of a point is its place in the alphabet."""
    random = np.random.default_rng(seed)
    return [
        {
            "from_id": start,
            "to_id": end,
            "observed": 1.37 * (ord(end) - ord(start)) + random.normal(0, 0.0007) + errors.get((start, end), 0),
            "sigma": 1.0,
        }
        for start, end in pairs
    ]


def detected(rows):
    return Run(detect_outliers, records(rows), "id,height\nA,0")


def suspects(run):
    return {name for name, flag in by_id(run.points, "flag").items() if flag == "suspect"}


@pytest.mark.parametrize("seed", range(5))
@pytest.mark.parametrize(("before", "after"), [("AB", "CD"), ("ABC", "DEF"), ("AB", "CDE")])
def test_a_mark_that_was_knocked_between_two_days_is_a_suspect_with_all_its_lines(before, after, seed):
    rows = lines([*RING, *((name, "X") for name in before + after)], seed, {(name, "X"): 0.05 for name in after})
    run = detected(rows)
    assert run.flagged(["suspect"]) == list(range(len(RING) + 1, len(rows) + 1))
    assert (run.verdict, suspects(run), run.flagged(["outlier"])) == ("review", {"X"}, [])
    assert "swapped" not in run.log
    assert suspects(detected(shuffled(rows, seed)[0])) == {"X"}
    later = run.again(adjust_levelling)
    assert (later.verdict, suspects(later)) == ("review", {"X"})


def test_the_finding_says_that_the_mark_is_in_two_places():
    run = detected(lines([*RING, *((name, "X") for name in "ABCDE")], 0, {("A", "X"): 0.05, ("B", "X"): 0.05}))
    assert 'put "X" in two places' in run.message("outlier_left_out")


@pytest.mark.parametrize("seed", range(5))
def test_a_block_on_four_lines_of_which_two_agree_with_each_other_is_suspect_as_a_whole(seed):
    ties = [("A", "W"), ("B", "X"), ("C", "Y"), ("D", "Z")]
    run = detected(lines([*RING, *combinations("WXYZ", 2), *ties], seed, dict.fromkeys(ties[:2], 0.08)))
    assert (suspects(run), len(run.flagged(["suspect"]))) == (set("WXYZ"), 4)


@pytest.mark.parametrize("seed", range(5))
def test_two_unrelated_errors_at_one_point_are_still_located(seed):
    run = detected(lines([*RING, *((name, "X") for name in "ABCD")], seed, {("A", "X"): 0.05, ("B", "X"): -0.12}))
    assert (run.verdict, run.flagged(["outlier"]), run.flagged(["suspect"])) == ("passed", [16, 17], [])
