"""Networks in which rounding matters: very unequal weights, and long thin shapes."""

from fractions import Fraction

import numpy as np
import pytest
from helpers.planes import ARCSECOND, adjusted, observe, points_of, traverse
from helpers.runs import Run, by_id, column, random_levelling, records
from scipy import sparse

from netadjust.core.common.errors import InputError
from netadjust.core.solver import refinement
from netadjust.core.solver.normal import Normal
from netadjust.core.solver.weights import Weights
from netadjust.core.tasks.adjust import adjust_levelling
from netadjust.core.tasks.detect import detect_outliers


def exact(design, sigma, observed):
    """The solution and its cofactors, in rational arithmetic."""
    design, sigma, observed = (np.frompyfunc(Fraction, 1, 1)(each) for each in (design, sigma, observed))
    weighted, size = design.T / sigma**2, design.shape[1]
    matrix = np.column_stack([weighted @ design, weighted @ observed, np.eye(size, dtype=int).astype(object)])
    for pivot in range(size):
        row = matrix[pivot] / matrix[pivot, pivot]
        matrix = matrix - np.outer(matrix[:, pivot], row)
        matrix[pivot] = row
    return matrix[:, size], matrix[:, size + 1 :]


def unequal_levelling(seed):
    """Rows; the names but P0; and their exact heights and cofactors with P0 at zero."""
    rows, truth = random_levelling(seed, 14, 6 + 3 * (seed % 6))
    random = np.random.default_rng(seed)
    for row, sigma in zip(rows, random.choice([2.0**-10, 0.25, 128.0], len(rows)).tolist()):
        row.update(sigma=sigma, observed=truth[row["to_id"]] - truth[row["from_id"]] + random.normal(0, sigma / 1000))
    names = sorted(set(truth) - {"P0"})
    design = [[(row["to_id"] == name) - (row["from_id"] == name) for name in names] for row in rows]
    return rows, names, *exact(design, *([row[key] for row in rows] for key in ("sigma", "observed")))


@pytest.mark.parametrize("seed", range(12))
def test_weights_spanning_ten_orders_of_magnitude(seed):
    rows, names, heights, cofactors = unequal_levelling(seed)
    run = Run(adjust_levelling, records(rows), "id,height\nP0,0", sigma_scale="apriori")
    assert [by_id(run.points, "height")[name] for name in names] == pytest.approx(heights.astype(float), abs=1e-9)
    expected = np.sqrt(cofactors.diagonal().astype(float))
    assert [by_id(run.points, "sd_h")[name] for name in names] == pytest.approx(expected, rel=1e-6)
    assert column(run.observations, "redundancy").sum() == pytest.approx(run.dof, abs=1e-3)


@pytest.mark.parametrize("seed", range(12))
def test_the_same_in_a_free_network(seed):
    """The datum is the two ends of a precise line, so their small variances are a difference of large ones."""
    rows, names, _, cofactors = unequal_levelling(seed)
    lines = [(row["from_id"], row["to_id"]) for row in sorted(rows, key=lambda row: row["sigma"])]
    datum = next(ends for ends in lines if "P0" not in ends)
    points = records([{"id": name, "height": 0.0, "role": "datum"} for name in datum])
    run = Run(adjust_levelling, records(rows), points, sigma_scale="apriori")
    shift = np.eye(len(names), dtype=int) - np.array([Fraction(name in datum, 2) for name in names])
    expected = np.sqrt((shift @ cofactors @ shift.T).diagonal().astype(float))
    assert [by_id(run.points, "sd_h")[name] for name in names] == pytest.approx(expected, abs=1e-6)


def test_the_same_for_any_equations_and_in_blocks_of_columns(monkeypatch):
    monkeypatch.setattr(refinement, "_MOST_ENTRIES", 50)
    design = np.random.default_rng(0).normal(size=(16, 8))
    sigma = np.where(np.arange(16) < 5, 1e-5, 1.0)
    normal = Normal(sparse.csr_matrix(design), Weights(sigma), lambda: None)
    expected = exact(design, sigma, np.zeros(16))[1].astype(float)
    assert normal.cofactors(*np.indices((8, 8)).reshape(2, -1)) == pytest.approx(expected.ravel(), rel=1e-10)


@pytest.mark.parametrize("side", [5, 30])
def test_a_standard_deviation_is_right_to_a_hundredth_or_refused(side):
    """A precise grid hangs from its control by one poor line, whose sigma is that of the point it reaches."""
    random = np.random.default_rng(0)
    grid = [
        {"from_id": f"{east} {north}", "to_id": f"{east + step} {north + 1 - step}", "sigma": random.uniform(1, 2)}
        for east, north, step in np.ndindex(side, side, 2)
    ]
    refused = []
    for sigma in 10 ** np.arange(4, 8, 0.25):
        rows = [{**row, "observed": 0.0} for row in ({"from_id": "A", "to_id": "0 0", "sigma": sigma}, *grid)]
        try:
            run = Run(adjust_levelling, records(rows), "id,height\nA,0", sigma_scale="apriori")
        except InputError as error:
            assert "too unequal" in str(error)
            refused.append(sigma)
        else:
            assert by_id(run.points, "sd_h")["0 0"] == pytest.approx(sigma, rel=0.01)
    assert min(refused) > 1e5


@pytest.mark.parametrize("count", [50, 320, 1000])
def test_a_long_open_traverse_follows_the_propagation_of_errors(count):
    rows, _, truth = traverse(0, count, 0.05)
    rows = [observe(row, truth, np.random.default_rng(0), noise=0) for row in rows[:-1]]
    truth.popitem()
    run = adjusted(rows, points_of(truth, off=0.001), sigma_scale="apriori")
    at = np.array(list(truth.values()))[:, :2]
    legs = np.diff(at, axis=0)
    along = (legs / np.linalg.norm(legs, axis=1, keepdims=True)) ** 2
    expected = [
        along[1:point].sum(axis=0) + ((2000 * ARCSECOND * (at[point] - at[1:point])) ** 2).sum(axis=0)[::-1]
        for point in range(len(at))
    ]
    found = np.column_stack([column(run.points, "sd_e"), column(run.points, "sd_n")])
    assert found == pytest.approx(np.sqrt(expected), rel=1e-5)


@pytest.mark.parametrize("fixed", [("P0", "P1"), ()])
@pytest.mark.parametrize("kinds", [("direction", "distance"), ("direction", "slope", "zenith")])
def test_a_blunder_is_found_in_a_long_corridor(kinds, fixed):
    truth, random = traverse(1, 350, 0.3)[2], np.random.default_rng(1)
    rows = [
        observe({"kind": kind, "from_id": f"P{here}", "to_id": f"P{there}", "sigma": 2.0}, truth, random)
        for here in range(len(truth))
        for there in range(max(here - 2, 0), min(here + 3, len(truth)))
        for kind in kinds
        if here != there
    ]
    run = adjusted(rows, points_of(truth, fixed))
    assert column(run.observations, "redundancy").sum() == pytest.approx(run.dof, abs=1e-5)
    assert np.std(column(run.observations, "w")) == pytest.approx(1, abs=0.05)
    wrong = 700 * len(kinds) + 1
    rows[wrong]["observed"] += 0.04
    assert Run(detect_outliers, records(rows), points_of(truth, fixed), alpha=1e-6).flagged() == [wrong + 1]
