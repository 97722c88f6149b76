"""The routes that a survey with a mistake takes through the tools, and the rule for a green result."""

import csv
import io
import math
import traceback
from typing import NamedTuple

import numpy as np

from helpers.mistakes import MISTAKES
from helpers.runs import Run, records, rows_of, table
from helpers.surveys import SURVEYS, make
from netadjust.core.common.errors import NetAdjustError
from netadjust.core.geodesy.crs import Crs
from netadjust.core.tasks.adjust import adjust_levelling, adjust_network
from netadjust.core.tasks.check import check_network
from netadjust.core.tasks.detect import detect_outliers
from netadjust.core.tasks.reweight import minimax_weights, variance_components

WRONG_MM = 15
"""Less would harm few jobs."""
WRONG_SIGMAS = 8
"""Far beyond chance, also with a scale from few degrees of freedom."""
LEAST_CLEAN_SHARE = 0.9
"""The tests' own false alarms take a few percent."""
CLEAN = "none"

ADJUST, CSV = "adjust", "csv"
ROUTES = {
    "adjust": (ADJUST,),
    "adjust_twice": (ADJUST, ADJUST),
    "detect": (detect_outliers,),
    "check_detect_adjust": (check_network, detect_outliers, ADJUST),
    "components_adjust": (variance_components, ADJUST),
    "detect_minimax_adjust": (detect_outliers, minimax_weights, ADJUST),
    "detect_csv_adjust": (detect_outliers, CSV, ADJUST),
}


class Case(NamedTuple):
    mistake: str
    survey: str
    route: str
    seed: int


class Trial(NamedTuple):
    case: Case
    verdict: str
    """Also `refused`, or `crashed` for any other exception."""
    violation: str = ""
    codes: tuple = ()


def suited(name):
    return [survey for survey in SURVEYS if name == CLEAN or MISTAKES[name].suits(survey)]


def spoiled(case):
    """The case's survey, with its mistake made."""
    survey = make(case.survey, case.seed)
    if case.mistake != CLEAN:
        survey.random = np.random.default_rng([case.seed, *f"{case.mistake} {case.survey}".encode()])
        MISTAKES[case.mistake].apply(survey)
    return survey


def typed(rows):
    """As text cells, without the notes."""

    def text(value):
        return np.format_float_positional(value, 6, trim="0") if isinstance(value, float) else str(value)

    names = dict.fromkeys(name for row in rows for name in row if not name.startswith("_"))
    return records([{name: text(row.get(name, "")) for name in names} for row in rows]) if rows else None


def through_csv(source):
    rows, text = rows_of(source), io.StringIO()
    writer = csv.DictWriter(text, list(source.columns), lineterminator="\n")
    writer.writeheader()
    writer.writerows(rows)
    return table(text.getvalue())


def follow(survey, route):
    """The last run. Only the first step has the user's settings, but the CRS is set again after a CSV file."""
    crs = {"crs": Crs(survey.settings["crs"])} if "crs" in survey.settings else {}
    adjust = adjust_levelling if "levelling" in survey.traits else adjust_network
    tables, settings = [typed(survey.rows), typed(survey.points)], {**survey.settings, **crs}
    for step in ROUTES[route]:
        if step == CSV:
            tables, settings = [each if each is None else through_csv(each) for each in tables], crs
            continue
        run = Run(adjust if step == ADJUST else step, *tables, **settings)
        outputs = run.outcome.tables
        tables = [outputs[name]() if name in outputs else None for name in ("observations", "points")]
        settings = {}
    return run


def number(cell):
    return math.nan if cell in (None, "") else float(cell)


def datum_shift(survey, points):
    """A deliberate free datum is the mean height of its points."""
    names = {point["id"] for point in survey.points if point.get("role") == "datum"}
    shifts = [number(each["height"]) - survey.truth[each["id"]]["height"] for each in points if each["id"] in names]
    return float(np.nanmean(shifts)) if shifts else 0.0


def miss(point, place, shift):
    """The largest (error, standard deviation, axis) that breaks the rule. What was not determined breaks none."""
    misses = [
        (abs(number(point.get(axis)) - shift - true) * 1000, number(point.get(f"sd_{axis[0]}")), axis)
        for axis, true in place.items()
    ]
    return max((each for each in misses if each[0] > WRONG_MM and each[0] > WRONG_SIGMAS * each[1]), default=None)


def wrong_points(survey, run):
    """In words, the worst of the points that have no flag and are far from the truth; empty if there is none."""
    points = rows_of(run.points)
    shift, wrong = datum_shift(survey, points), []
    for point in points:
        places = [each[point["id"]] for each in (survey.truth, survey.also_true) if point["id"] in each]
        misses = [miss(point, place, shift) for place in places]
        if misses and all(misses) and not point.get("flag"):
            wrong.append((*min(misses), point["id"]))
    if not wrong:
        return ""
    error, sd, axis, name = max(wrong)
    return f"{len(wrong)} wrong, worst {name}: {axis} {error:.0f} mm off, sd {sd:.1f} mm"


def attempt(case):
    survey = spoiled(case)
    try:
        run = follow(survey, case.route)
    except NetAdjustError as error:
        return Trial(case, "refused", codes=(str(error),))
    except Exception as error:
        place = traceback.extract_tb(error.__traceback__)[-1]
        return Trial(case, "crashed", f"{error!r} in {place.name}, line {place.lineno}")
    excused = case.mistake != CLEAN and MISTAKES[case.mistake].unseen
    violation = wrong_points(survey, run) if run.verdict == "passed" and not excused else ""
    return Trial(case, run.verdict, violation, tuple(run.codes))


def describe(trial):
    """With the arguments of tools/mistakes.py that replay it."""
    replay = "--mistake {} --survey {} --route {} --first-seed {}".format(*trial.case)
    return f"{replay}: {trial.verdict} [{', '.join(dict.fromkeys(trial.codes))}] {trial.violation}".rstrip()
