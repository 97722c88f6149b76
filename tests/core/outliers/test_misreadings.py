"""A wrong unit, sign or sense of a whole kind is a failure that names it."""

import numpy as np
import pytest
from helpers.planes import points_of, survey
from helpers.runs import Run, random_levelling, records

from netadjust.core.common.errors import ConvergenceError
from netadjust.core.tasks.adjust import adjust_levelling, adjust_network
from netadjust.core.tasks.detect import detect_outliers


def packed(degrees):
    minutes, seconds = divmod(degrees * 3600, 60)
    return minutes // 60 + minutes % 60 / 100 + seconds / 10_000


def changed(rows, kind, change):
    return records(
        [{**row, "observed": change(row["observed"])} if row.get("kind", "dh") == kind else row for row in rows]
    )


@pytest.mark.parametrize("tool", [adjust_network, detect_outliers])
@pytest.mark.parametrize(
    ("kind", "change", "words"),
    [
        ("distance", lambda value: value / 0.3048, 'every "distance" is read as ft'),
        ("distance", lambda value: value / 1000, "read as km"),
        ("distance", lambda value: value * 0.3048, "the control is in ft"),
        ("direction", packed, "read as DDD.MMSS"),
        ("direction", np.radians, "read as rad"),
        ("direction", lambda value: 360 - value, "runs anticlockwise"),
    ],
)
def test_a_misread_kind_of_a_plane_network(tool, kind, change, words):
    rows, truth = survey(2)
    try:
        run = Run(tool, changed(rows, kind, change), points_of(truth, fixed=("P0", "P1", "P2"), off=None))
        verdict, message = run.verdict, run.message("wrong_unit")
    except ConvergenceError as refusal:
        verdict, message = "failed", str(refusal)
    assert verdict == "failed"
    assert words in message.replace("usft", "ft")


def test_degrees_read_as_gon():
    rows, truth = survey(2)
    run = Run(detect_outliers, records(rows), points_of(truth), angle_unit="gon")
    assert 'every "direction" is read as deg' in run.message("wrong_unit")


def test_control_in_degrees_fails_in_every_later_step():
    rows, truth = survey(2)
    degrees = {name: (place - [600_000, 5_000_000, 0]) / 100_000 + [10, 50, 0] for name, place in truth.items()}
    run = Run(detect_outliers, records(rows), points_of(degrees, off=None))
    later = run.again(adjust_network)
    assert (run.verdict, later.verdict) == ("failed", "failed")
    assert "look like degrees" in later.message("wrong_unit")
    assert "outlier_left_out" not in later.codes


@pytest.mark.parametrize("tool", [adjust_levelling, detect_outliers])
@pytest.mark.parametrize(
    ("factor", "fixed", "words"), [(1000, 1, "read as mm"), (1 / 0.3048, 2, "ft"), (-1, 2, "sign of every")]
)
def test_a_misread_levelling(tool, factor, fixed, words):
    rows, truth = random_levelling(1, spread=0)
    points = records([{"id": name, "height": truth[name]} for name in list(truth)[:fixed]])
    run = Run(tool, changed(rows, "dh", lambda value: value * factor), points)
    assert run.verdict == "failed"
    assert words in run.message("wrong_unit")


@pytest.mark.parametrize("seed", range(8))
def test_a_precision_that_is_too_optimistic_is_no_wrong_unit(seed):
    rows, _ = random_levelling(seed, extra=2 + seed)
    run = Run(adjust_levelling, records([{**row, "sigma": row["sigma"] / 7} for row in rows]), "id,height\nP0,0")
    assert "wrong_unit" not in run.codes


def test_to_reject_most_of_a_kind_is_a_failure_in_every_later_step():
    rows, truth = survey(2, count=9, neighbours=5)
    lengths, random = [row for row in rows if row["kind"] == "distance"][:5], np.random.default_rng(0)
    spoilt = [{**row, "observed": row["observed"] + random.uniform(1, 9)} for row in lengths[:4]]
    rows = [row for row in rows if row["kind"] == "direction"] + spoilt + lengths[4:]
    run = Run(detect_outliers, records(rows), points_of(truth))
    assert [each.codes[0] for each in (run, run.again(adjust_network))] == ["kind_rejected"] * 2
