"""Compare epochs, by simulation from known displacements and against a dense adjustment of the differences."""

import numpy as np
import pytest
import synthetic
from helpers import dense
from helpers.planes import observe, points_of, survey
from helpers.runs import Run, by_id, column, example, records, rows_of, shuffled

from netadjust.core.common.errors import InputError
from netadjust.core.geodesy.crs import Crs
from netadjust.core.tasks.adjust import adjust_network
from netadjust.core.tasks.compare import compare_epochs

LINES = [
    {"from_id": row["from_id"], "to_id": row["to_id"], "sigma": float(row["length_km"]) ** 0.5 / 10}
    for row in rows_of(example("net20_exact"))
]
REFERENCES = "id,role\nA,fixed\nC,fixed\nF,fixed\nI,fixed"


def levelled(seed, moves=None, noise=1.0, lines=LINES):
    """`moves` in mm."""
    random, height = (
        np.random.default_rng(seed),
        {name: 7.0 * ord(name) + (moves or {}).get(name, 0) / 1000 for name in "ABCDEFGHIJKN"},
    )
    return [
        {
            **row,
            "observed": height[row["to_id"]] - height[row["from_id"]] + noise * random.normal(0, row["sigma"] / 1000),
        }
        for row in lines
    ]


def compared(first, second, points=REFERENCES, **keywords):
    return Run(compare_epochs, records(first), points, observations_2=records(second), **keywords)


def moved(run):
    return {name for name, flag in by_id(run.points, "moved").items() if flag}


def test_levelling_is_the_dense_adjustment_of_the_differences():
    first, second = levelled(1), levelled(2, {"D": -6, "K": 9})
    run = compared(first, shuffled(second, 0)[0], date_1="2020-01-01", date_2="2024-01-01")
    reference = dense.levelling(
        [
            {**one, "observed": other["observed"] - one["observed"], "sigma": one["sigma"] * 2**0.5}
            for one, other in zip(first, second)
        ],
        dict.fromkeys("ACFI", 0),
    )
    assert [by_id(run.points, "d_h")[name] for name in reference.names] == pytest.approx(
        1000 * reference.solution, abs=1e-7
    )
    assert [by_id(run.points, "sd_h")[name] for name in reference.names] == pytest.approx(
        1000 * reference.sigma0 * np.sqrt(reference.cofactors.diagonal())
    )
    assert (run.dof, run.sigma0) == (reference.dof, pytest.approx(reference.sigma0))
    assert (moved(run), run.congruence_passed, run.references_passed) == ({"D", "K"}, False, True)
    assert column(run.points, "rate_h") == pytest.approx(column(run.points, "d_h") / 4)
    assert "differences of the observations" in run.log
    assert run.report.index("Moved: ") < run.report.index("<table")
    assert np.isnan(column(run.points, "height")).all()


def surveyed(seed, kinds, moves, count=9):
    rows, truth = survey(5, kinds, count, neighbours=5)
    random, later = (
        np.random.default_rng(seed),
        {name: place + np.divide(moves.get(name, 0), 1000) for name, place in truth.items()},
    )
    zeros = dict(zip(truth, random.uniform(0, 6, count)))
    return [observe(row, later, random, zeros[row["from_id"]]) for row in rows], truth


@pytest.mark.parametrize("role", ["fixed", "datum", None])
@pytest.mark.parametrize(
    "kinds", [("direction", "distance"), ("angle", "distance"), ("direction", "slope", "zenith"), ("dx", "dy", "dz")]
)
def test_both_routes_recover_known_displacements_and_agree(kinds, role):
    moves = {"P5": np.array([40, -25, 30]), "P7": np.array([-300, 200, -60])}
    (first, truth), (second, _) = surveyed(1, kinds, {}), surveyed(2, kinds, moves)
    names = ("P0", "P1", "P2", "P3")
    points = points_of(truth, names if role == "fixed" else (), datum=names if role == "datum" else ())
    turned = [
        {**row, "to_id": row["back_id"], "back_id": row["to_id"], "observed": 360 - row["observed"]}
        if row["kind"] == "angle"
        else row
        for row in second[::-1]
    ]
    one, other = (
        compared(first, turned, points, route=route, sigma_scale="apriori", confidence=0.999)
        for route in ("automatic", "separate")
    )
    assert ("differences" in one.log, "on its own" in other.log) == (True, True)
    assert moved(one) == moved(other) == set(moves)
    for axis, name in enumerate("enh"[: 2 if "distance" in kinds else 3]):
        # The second epoch's geometry differs by a thousandth, and so may its precision.
        assert column(one.points, f"d_{name}") == pytest.approx(column(other.points, f"d_{name}"), abs=0.005)
        assert column(one.points, f"sd_{name}") == pytest.approx(column(other.points, f"sd_{name}"), rel=1e-3)
        for point, move in moves.items():
            assert (
                abs(by_id(one.points, f"d_{name}")[point] - move[axis]) < 3.5 * by_id(one.points, f"sd_{name}")[point]
            )
    assert one.again(adjust_network).dof > 0


@pytest.mark.parametrize("route", ["differences", "separate"])
def test_false_alarms_match_the_significance(route):
    runs = [
        compared(levelled(2 * seed), levelled(2 * seed + 1), route=route, release=False, confidence=0.9)
        for seed in range(200)
    ]
    assert np.mean([run.moved_count / 7 for run in runs]) == pytest.approx(0.1, abs=0.035)
    for name in ("congruence_passed", "references_passed"):
        assert np.mean([not getattr(run, name) for run in runs]) == pytest.approx(
            0.1, abs=0.064
        )  # three standard errors


def test_a_reference_point_that_moved_is_named_and_released():
    first, second = levelled(1), levelled(2, {"C": 8})
    run, kept = compared(first, second), compared(first, second, release=False)
    assert by_id(run.points, "reference") == {
        **dict.fromkeys("BDEGHJK"),
        "A": "stable",
        "C": "moved",
        "F": "stable",
        "I": "stable",
    }
    assert (moved(run), run.references_passed) == ({"C"}, False)
    assert by_id(run.points, "d_h")["C"] == pytest.approx(8, abs=1.5)
    assert by_id(kept.points, "d_h")["C"] == 0
    assert 'distorts the result: "C"' in kept.log
    assert "cannot tell which" in compared(first, second, None, fixed="A,C").warnings
    assert 'Nothing checks that "A"' in compared(first, second, None, fixed="A").log


@pytest.mark.parametrize(
    "moves", [{"B": 10, "G": -7}, dict.fromkeys("HIJKC", -12), {"A": 30, "E": 30, "F": 30, "G": 30, "J": -9}]
)
def test_without_references_the_largest_stable_set_holds_the_frame(moves):
    run = compared(levelled(3), levelled(4, moves), None, confidence=0.99)
    assert moved(run) == set(moves)
    assert by_id(run.points, "d_h") == pytest.approx({name: moves.get(name, 0) for name in "ABCDEFGHIJK"}, abs=1.6)


def test_a_large_network_without_references_is_sampled():
    first, second = (synthetic.levelling(40).inputs.observations for _ in range(2))
    sunk = np.array([[int(name[1:]) < 300 for name in second.columns[end]] for end in ("from_id", "to_id")])
    second.columns["observed"] += -0.05 * (sunk[1] * 1.0 - sunk[0]) + np.random.default_rng(1).normal(
        0, 0.0014 * np.sqrt(second.columns["length_km"])
    )
    run = Run(compare_epochs, first, observations_2=second, confidence=0.9999)
    assert moved(run) == {f"B{number}" for number in range(300)}
    assert run.congruence_passed is False


@pytest.mark.parametrize("route", ["differences", "separate"])
@pytest.mark.parametrize("epoch", [1, 2])
def test_a_blunder_is_an_outlier_of_its_epoch_and_no_movement(epoch, route):
    epochs = [levelled(5), levelled(6)]
    epochs[epoch - 1][9]["observed"] += 0.03
    run = compared(epochs[0], epochs[1][::-1], route=route, confidence=0.999)
    found = rows_of(run.outliers)
    assert [(row["from_id"], row["to_id"], row["epoch"], row["flag"], row["use"]) for row in found] == [
        ("C", "G", epoch, "outlier", 0)
    ]
    assert found[0]["error"] == pytest.approx(30, abs=3)
    assert (moved(run), run.outlier_count) == (set(), 1)


def test_what_is_in_one_epoch_only_is_reported():
    second = levelled(
        2,
        {"D": 7},
        lines=[*LINES[:-1], {"from_id": "A", "to_id": "N", "sigma": 1}, {"from_id": "A", "to_id": "G", "sigma": 1}],
    )
    run = compared(levelled(1), second)
    assert (
        "epoch 1 only: 1 (row 20" in run.warnings,
        "epoch 2 only: 2" in run.warnings,
        'without a displacement: "N"' in run.warnings,
    ) == (True,) * 3
    assert (moved(run), by_id(run.points, "d_h")["N"], run.congruence_passed) == ({"D"}, None, False)
    assert "on its own" in run.log
    assert compared(levelled(1), levelled(2, lines=LINES[:-1])).congruence_passed is True


def test_error_free_epochs():
    run = compared(levelled(1, noise=0), levelled(1, {"D": 5}, noise=0))
    assert (moved(run), by_id(run.points, "d_h")["D"]) == ({"D"}, pytest.approx(5))


def test_the_simulated_dam():
    run = Run(
        compare_epochs,
        example("dam_1"),
        example("dam_points"),
        observations_2=example("dam_2"),
        components=True,
        crs=Crs("EPSG:31982"),
    )
    assert moved(run) == {"W2", "W3", "W4", "W5", "P6"}
    assert by_id(run.points, "d_n")["W4"] == pytest.approx(-6.5, abs=1)
    factors = by_id(run.components, "factor", "group_id")
    assert max(factors, key=factors.get) == "round at P5"
    tips, tails = run.vectors.shapes.vertices.last, run.vectors.shapes.vertices.first
    assert (tips - tails)[:, 1] == pytest.approx(column(run.vectors, "d_n") * column(run.vectors, "scale") / 1000)
    assert set(column(run.ellipses, "scale")) == set(column(run.vectors, "scale"))
    assert "round at P5" in run.report


@pytest.mark.parametrize(
    ("keywords", "words"),
    [({"date_1": "2020-01-01"}, "both dates"), ({"date_1": "2021-01-01", "date_2": "2020-01-01"}, "later")],
)
def test_bad_dates(keywords, words):
    with pytest.raises(InputError, match=words):
        compared(levelled(1), levelled(2), **keywords)


def test_a_single_loop_is_tested_against_the_a_priori_precision():
    """With two degrees of freedom, an F test would miss twelve sigmas more often than not."""
    ring = [{"from_id": start, "to_id": end, "sigma": 1.0} for start, end in ("AE", "EB", "BC", "CD", "DA")]
    for seed in range(10):
        run = compared(levelled(seed, lines=ring), levelled(seed + 99, {"D": 12}, lines=ring), None, fixed="A,B,D")
        assert "D" in moved(run)
        assert "use the a priori precision" in run.log


def sighted(seed, pairs, moves):
    """`pairs` lists (kind, from, to), and `moves` is in mm."""
    truth, random = survey(5, count=9)[1], np.random.default_rng(seed)
    at = {name: place + np.divide(moves.get(name, 0), 1000) for name, place in truth.items()}
    return [
        observe({"kind": kind, "from_id": start, "to_id": end, "sigma": 1.0}, at, random) for kind, start, end in pairs
    ], truth


@pytest.mark.parametrize(
    ("pairs", "fixed"),
    [
        (
            [
                ("direction", "P0", "P1"),
                *((kind, "P0", end) for end in ("P4", "P5") for kind in ("direction", "distance")),
            ],
            ("P0", "P1"),
        ),
        ([("distance", start, "P5") for start in ("P0", "P1", "P2", "P3")], ("P0", "P1", "P2", "P3")),
    ],
    ids=["polar", "arc section"],
)
def test_references_that_nothing_determines_are_held_and_said_to_be_untested(pairs, fixed):
    (first, truth), (second, _) = sighted(1, pairs, {}), sighted(2, pairs, {"P5": [40, -30, 0]})
    run = compared(first, second, points_of(truth, fixed), confidence=0.999)
    assert moved(run) == {"P5"}
    for name, move in (("e", 40), ("n", -30)):
        assert abs(by_id(run.points, f"d_{name}")["P5"] - move) < 3.5 * by_id(run.points, f"sd_{name}")["P5"] < 30
    assert {by_id(run.points, "reference")[name] for name in fixed} == {"untested"}
    assert "held without a test" in run.warnings


def test_a_distant_backsight_is_left_out_so_that_the_other_references_can_be_tested():
    near = ("P0", "P1", "P2", "P3", "P5")
    pairs = [(kind, a, b) for a in near for b in near if a != b for kind in ("direction", "distance")] + [
        ("direction", "P0", "P8")
    ]
    (first, truth), (second, _) = sighted(1, pairs, {}), sighted(2, pairs, {"P2": [20, 0, 0]})
    run = compared(first, second, points_of(truth, ("P0", "P1", "P2", "P3", "P8")), confidence=0.999)
    assert (moved(run), by_id(run.points, "reference")["P2"]) == ({"P2"}, "moved")
    assert '"P8" are observed only once' in run.warnings


@pytest.mark.parametrize("route", ["automatic", "separate"])
def test_a_free_station_set_up_elsewhere_does_not_move_the_rest(route):
    pairs = [(kind, "P8", f"P{end}") for end in range(6) for kind in ("direction", "slope", "zenith")]
    (first, truth), (second, _) = sighted(1, pairs, {}), sighted(2, pairs, {"P8": [50_000, 0, 0], "P5": [30, 0, 0]})
    run = compared(first, second, points_of(truth, ("P0", "P1", "P2", "P3")), route=route, confidence=0.999)
    assert moved(run) == {"P5", "P8"}
    assert abs(by_id(run.points, "d_e")["P5"] - 30) < 3.5 * by_id(run.points, "sd_e")["P5"] < 30
