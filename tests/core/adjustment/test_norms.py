"""L1 and L-infinity against published optima and a plain dense programme."""

import numpy as np
import pytest
from helpers import dense
from helpers.planes import adjusted, coordinates, dense_plane, points_of, survey, true
from helpers.runs import Run, by_id, column, example, random_levelling, records, shuffled
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import linprog

from netadjust.core.tasks.adjust import adjust_levelling


def optimum(design, misclosure, cost, norm):
    spread = np.eye(len(cost)) if norm == "l1" else np.ones((len(cost), 1))
    scaled = design * cost[:, None]
    scaled = scaled / np.abs(scaled).max(axis=0)
    bounds = np.append(misclosure * cost, -misclosure * cost)
    return linprog(
        np.append(np.zeros(design.shape[1]), np.ones(spread.shape[1])),
        np.block([[scaled, -spread], [-scaled, -spread]]),
        bounds,
        bounds=(None, None),
    ).fun


@pytest.mark.parametrize(
    ("stem", "norm", "expected"),
    [
        ("net20_two_blunders", "l1", 246.7),
        ("net20_noisy", "linf", 7.0),
        ("brazil1952", "linf", 139.2),
        ("brazil1952", "l1", 1780.3),
    ],
)
def test_published_optimum(stem, norm, expected):
    run = Run(adjust_levelling, example(stem), estimator=norm, weighting="equal")
    sizes = np.abs(column(run.observations, "residual"))
    assert (sizes.sum() if norm == "l1" else sizes.max()) == pytest.approx(expected, abs=0.005)
    assert run.objective == pytest.approx(expected, abs=0.005)
    assert np.isnan(column(run.points, "sd_h")).all()
    assert np.isnan(column(run.observations, "w")).all()
    assert run.sigma0 is None
    if stem == "net20_two_blunders":
        assert sizes[[0, 2]] == pytest.approx([32.2, 179.8], abs=0.05)


@given(st.integers(0, 10_000), st.sampled_from(["l1", "linf"]), st.sampled_from([0, 1]), st.integers(0, 12))
def test_levelling_is_optimal_whatever_the_order_and_datum(seed, norm, spread, extra):
    rows, truth = random_levelling(seed, 16, extra, spread)
    run = Run(adjust_levelling, records(rows), records([{"id": "P0", "height": truth["P0"]}]), estimator=norm)
    design, misclosure, sigma, names = dense.levelling_system(rows, {"P0": truth["P0"]})
    misclosure = misclosure - design @ [truth[name] for name in names]
    assert run.objective == pytest.approx(optimum(design, misclosure, 0.001 / sigma**2, norm), rel=2e-6, abs=1e-7)
    height, residual = by_id(run.points, "height"), column(run.observations, "residual")
    assert residual == pytest.approx(
        [1000 * (height[row["to_id"]] - height[row["from_id"]] - row["observed"]) for row in rows], abs=1e-6
    )
    turned, order = shuffled(rows, seed)
    assert np.abs(
        column(Run(adjust_levelling, records(turned), estimator=norm).observations, "residual")
    ) == pytest.approx(np.abs(residual[order]), abs=1e-6)


def test_l1_leaves_a_blunder_on_one_section_of_a_line():
    lines = "from_id,to_id,observed\nA,B,1\nA,B,1\nA,B,1\nA,x,0.2\nx,y,0.8\ny,B,0.3"
    assert sorted(
        np.abs(column(Run(adjust_levelling, lines, estimator="l1").observations, "residual"))
    ) == pytest.approx([0] * 5 + [300])


@pytest.mark.parametrize("norm", ["l1", "linf"])
@pytest.mark.parametrize("fixed", [("P0", "P1"), ()])
def test_a_plane_network_is_optimal_whatever_the_order(norm, fixed):
    rows, truth = survey(2)
    run, reference = adjusted(rows, points_of(truth, fixed), estimator=norm), dense_plane(rows, truth, fixed, 2)
    assert run.objective == pytest.approx(
        optimum(reference.design, -reference.residual, 1 / reference.sigma, norm), rel=1e-5
    )
    assert coordinates(adjusted(rows[::-1], points_of(truth, fixed), estimator=norm)) == pytest.approx(
        coordinates(run), abs=1e-6, rel=0
    )


def test_l1_is_not_bent_by_a_direction_in_the_other_face():
    rows, truth = survey(4, neighbours=5)
    rows[10]["observed"] = (rows[10]["observed"] + 180) % 360
    assert coordinates(adjusted(rows, points_of(truth, off=None), estimator="l1")) == pytest.approx(
        true(truth), abs=0.02, rel=0
    )
