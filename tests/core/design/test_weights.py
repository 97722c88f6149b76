"""Minimax weights against the papers, and variance components against a known truth."""

import numpy as np
import pytest
import synthetic
from helpers import dense
from helpers.planes import points_of, survey
from helpers.runs import Run, by_id, column, example, records, rows_of, shuffled

from netadjust.core.common.errors import ConvergenceError, InputError
from netadjust.core.design import minimax
from netadjust.core.tasks.adjust import adjust_levelling, adjust_network
from netadjust.core.tasks.reweight import minimax_weights, variance_components


def test_minimax_on_the_twenty_lines():
    run = Run(minimax_weights, example("net20_noisy"), "id,height\nA,0")
    weights = np.full(20, 0.0204)
    weights[[1, 11, 16]] = 0.0232, 0.0407, 0.0398
    assert run.iterations == 26
    assert column(run.observations, "sigma") ** -2 == pytest.approx(weights, abs=0.00005)
    assert (run.sigma0**2, run.max_residual) == pytest.approx((0.94, 7.00), abs=0.005)
    assert (column(run.points, "sd_h")[1:].mean(), column(run.observations, "sd_v").mean()) == pytest.approx(
        (5.85, 4.65), abs=0.005
    )
    assert column(run.again(adjust_levelling).points, "height") == pytest.approx(column(run.points, "height"), abs=1e-9)
    assert ("no estimate of the observations' real precision" in run.log, "Outliers seem" in run.log) == (True, False)
    assert "10.42" in run.report  # the largest residual with the usual weights


def test_minimax_on_the_brazilian_network_whatever_the_order():
    rows = rows_of(example("brazil1952"))
    for each in (rows, shuffled(rows, 1)[0]):
        run = Run(minimax_weights, records(each), "id,height\n3L,0")
        measures = [
            np.abs(column(run.observations, "residual")),
            column(run.observations, "sd_v"),
            column(run.points, "sd_h")[1:],
        ]
        assert run.iterations == 15
        assert [figure(values) for values in measures for figure in (np.max, np.mean)] == pytest.approx(
            [139.2, 20.5, 40.6, 31.3, 126.1, 98.2], abs=0.05
        )


def test_minimax_reaches_the_l_infinity_optimum_in_a_plane_network():
    rows, truth = survey(1)
    run, sigma = Run(minimax_weights, records(rows), points_of(truth)), np.array([row["sigma"] for row in rows])
    optimum = Run(adjust_network, records(rows), points_of(truth), estimator="linf").objective
    assert np.abs(column(run.observations, "residual") / sigma).max() == pytest.approx(optimum, abs=0.0011)


def test_minimax_warns_of_outliers_and_fails_aloud(monkeypatch):
    assert "Outliers seem to remain: row 3" in Run(minimax_weights, example("net20_two_blunders")).warnings
    with pytest.raises(InputError, match="fit exactly"):
        Run(minimax_weights, example("net20_exact"))
    monkeypatch.setattr(minimax, "MAX_PASSES", 5)
    with pytest.raises(ConvergenceError, match="5 passes"):
        Run(minimax_weights, example("net20_noisy"))


def crews(seed, true=(0.7, 2.1, 1.0), side=9):
    """A grid levelled by three crews, at these mm per root km."""
    grid, random = synthetic.levelling(side, seed=seed), np.random.default_rng(seed + 1000)
    rows = rows_of(grid.inputs.observations)
    for number, row in enumerate(rows):
        rise = grid.truth[int(row["to_id"][1:])] - grid.truth[int(row["from_id"][1:])]
        row.update(
            crew="ABC"[number % 3], observed=rise + random.normal(0, true[number % 3] / 1000 * row["length_km"] ** 0.5)
        )
    return rows


@pytest.mark.parametrize("method", ["unbiased", "ml"])
def test_components_are_the_fixed_point_of_the_dense_iteration(method):
    rows = crews(1, (1.2, 1.5, 1.0), 7)
    rows += [
        {**row, "observed": row["observed"] + noise}
        for row, noise in zip(rows, np.random.default_rng(0).normal(0, 0.002, len(rows)))
    ]
    run, group, factor = (
        Run(variance_components, records(rows), method=method, fields={"group_id": "crew"}),
        np.arange(len(rows)) % 3,
        np.ones(3),
    )
    for _ in range(80):
        sigma = np.sqrt(factor[group] * [row["length_km"] for row in rows])
        result = dense.levelling([{**row, "sigma": each} for row, each in zip(rows, sigma)], {"B0": 0})
        squares, redundancy = (
            np.bincount(group, (1000 * result.residual / sigma) ** 2),
            np.bincount(group, result.redundancy),
        )
        factor *= squares / (redundancy if method == "unbiased" else np.bincount(group))
    assert column(run.components, "factor") == pytest.approx(factor, rel=1e-5)
    assert column(run.components, method) == pytest.approx(factor, rel=1e-5)
    assert column(run.components, "dof") == pytest.approx(redundancy, rel=1e-5)
    assert column(run.components, "ml") / column(run.components, "unbiased") == pytest.approx(
        column(run.components, "redundancy")
    )
    assert column(run.observations, "sigma") == pytest.approx(sigma, rel=1e-5)


def test_known_components_are_recovered_without_bias_and_with_the_stated_uncertainty():
    runs = [
        Run(variance_components, records(crews(seed, (1.0, 2.1, 1.4), 18)), fields={"group_id": "crew"})
        for seed in range(60)
    ]
    factors, stated = (np.array([column(run.components, name) for run in runs]) for name in ("factor", "sd_factor"))
    assert (
        np.abs(factors.mean(axis=0) - np.array([1.0, 2.1, 1.4]) ** 2) < 3 * factors.std(axis=0) / np.sqrt(len(runs))
    ).all()
    assert stated.mean(axis=0) == pytest.approx(factors.std(axis=0), rel=0.28)  # three standard errors of 60 runs
    assert runs[0].sigma0 == pytest.approx(1, abs=1e-6)
    assert f'"B" levels at {factors[0, 1] ** 0.5:.2f} ±' in runs[0].log


def test_a_weak_group_is_named_and_keeps_its_weights():
    rows = [{**row, "group_id": "lone" if number == 30 else "main"} for number, row in enumerate(crews(3, (2, 2, 2)))]
    run = Run(variance_components, records([*rows, {**rows[0], "to_id": "spur", "group_id": "side"}]))
    assert by_id(run.components, "estimated", "group_id") == {"lone": 0, "main": 1, "side": 0}
    assert column(run.observations, "sigma_gain")[[30, -1]] == pytest.approx(1)
    assert '"lone", "side"' in run.warnings


def test_a_plane_network_by_kind():
    rows, truth = survey(2, count=40)
    rows = [{**row, "sigma": row["sigma"] * (3 if row["kind"] == "direction" else 0.5)} for row in rows]
    run = Run(variance_components, records(rows), points_of(truth))
    assert list(run.components.columns["group_id"]) == ["direction", "distance"]
    assert (np.abs(column(run.components, "factor") - [1 / 9, 4]) < 3 * column(run.components, "sd_factor")).all()
    assert run.again(adjust_network).sigma0 == pytest.approx(1, abs=1e-5)


@pytest.mark.parametrize("seed", range(4))
def test_minimax_settles_where_the_plain_iteration_creeps(seed):
    rows, truth = survey(seed, count=5)
    run, sigma = Run(minimax_weights, records(rows), points_of(truth)), np.array([row["sigma"] for row in rows])
    optimum = Run(adjust_network, records(rows), points_of(truth), estimator="linf").objective
    assert np.abs(column(run.observations, "residual") / sigma).max() == pytest.approx(optimum, abs=0.0011)
    assert run.iterations < 2000
    assert ("from the new weights alone" in run.log) == bool(run.flagged())
