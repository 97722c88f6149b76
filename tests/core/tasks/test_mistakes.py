"""Never green over a wrong result: a fixed sample of what tools/mistakes.py runs in full."""

import numpy as np
import pytest
from helpers.mistakes import MISTAKES, traits_of
from helpers.routes import (
    CLEAN,
    LEAST_CLEAN_SHARE,
    ROUTES,
    Case,
    attempt,
    describe,
    follow,
    spoiled,
    suited,
    wrong_points,
)
from helpers.surveys import SURVEYS

SHORT_ROUTES = ("adjust", "detect", "components_adjust")
SLOW_VARIANTS = ("braced_two_known", "braced_utm", "free_stations_utm", "gnss_one_base")
"""Clean surveys that are left to the tool."""
UNSEEN = [name for name, mistake in MISTAKES.items() if mistake.unseen]


def sample(name):
    """One case, drawn from the mistake's name so that a new mistake leaves the others' cases as they are.

    Gross mistakes in a total-station survey take seconds, most of all on the ellipsoid. So those surveys come
    last, and take the short routes."""
    random = np.random.default_rng(list(name.encode()))
    surveys = random.permutation(suited(name)).tolist()
    survey = min(surveys, key=lambda each: ("angles" in traits_of(each), {"angles", "crs"} <= traits_of(each)))
    return Case(name, survey, str(random.choice(SHORT_ROUTES if "angles" in traits_of(survey) else list(ROUTES))), 0)


@pytest.mark.parametrize("name", [name for name in MISTAKES if name not in UNSEEN])
def test_a_mistake_is_never_green_over_a_wrong_point(name):
    trial = attempt(sample(name))
    assert not trial.violation, describe(trial)


@pytest.mark.parametrize("route", ROUTES)
def test_clean_surveys_pass_and_are_right(route):
    trials = [attempt(Case(CLEAN, survey, route, 0)) for survey in SURVEYS if survey not in SLOW_VARIANTS]
    assert [describe(trial) for trial in trials if trial.violation] == []
    others = [describe(trial) for trial in trials if trial.verdict != "passed"]
    assert 1 - len(others) / len(trials) >= LEAST_CLEAN_SHARE, others


@pytest.mark.parametrize("name", UNSEEN)
def test_a_mistake_that_no_data_reveal_leaves_wrong_points(name):
    """This also shows that the rule can see a wrong point."""
    survey = spoiled(sample(name))
    run = follow(survey, "adjust")
    assert wrong_points(survey, run)


@pytest.mark.parametrize(
    "case",
    [
        Case("packed_degrees_read_as_decimal", "traverse_utm", "detect", 1),
        Case("zero_z_beside_heights", "level_loop", "components_adjust", 1),
        Case("wrong_atmosphere_on_one_day", "traverse_utm", "detect", 3),
        Case("mistyped_name_and_a_blunder", "level_free", "detect_minimax_adjust", 3),
    ],
    ids=lambda case: case.mistake,
)
def test_a_case_that_only_a_full_run_draws(case):
    trial = attempt(case)
    assert not trial.violation, describe(trial)
