"""Results that pass their tests, and are in doubt all the same."""

from itertools import combinations

import numpy as np
import pytest
from helpers.planes import points_of, survey
from helpers.runs import Run, by_id, example, random_levelling, records, rows_of

from netadjust.core.tasks.adjust import adjust_levelling, adjust_network
from netadjust.core.tasks.detect import detect_outliers

LOOP = "from,to,dh,km\nA,B,1.000,1\nB,C,1.000,1\nC,A,-2.0002,1"
LINES = rows_of(example("net20_noisy"))
BENCHMARK = "id,height\nA,0"


def heights(truth, roles, noise=0.0, **errors):
    random = np.random.default_rng(0)
    return records(
        [
            {
                "id": name,
                "height": height + errors.get(name, 0) + noise * random.normal(),
                "role": roles.get(name, roles[""]),
            }
            for name, height in truth.items()
        ]
    )


def test_a_weighted_benchmark_does_not_gain_precision_from_one_lucky_loop():
    points = "id,height,prior_sd_h\nA,100,6"
    run = Run(adjust_levelling, LOOP, points)
    assert run.verdict == "review"
    assert "±0.70 mm, and is ±6.06 mm a priori" in run.message("weak_scale")
    assert Run(adjust_levelling, LOOP, points, sigma_scale="apriori").verdict == "passed"


def test_one_lucky_loop_on_a_fixed_benchmark_passes_with_the_a_priori_figure():
    run = Run(adjust_levelling, LOOP, BENCHMARK)
    assert (run.verdict, run.codes) == ("passed", ["rough_scale"])


def test_an_error_that_hides_behind_a_generous_precision_stands_out():
    rows, _ = random_levelling(3, 30, 60, spread=0)
    rows = [{**row, "sigma": 6.0} for row in rows]
    rows[40]["observed"] += 0.018
    run = Run(detect_outliers, records(rows), "id,height\nP0,0")
    assert (run.verdict, run.flagged()) == ("review", [])
    assert run.message("stands_out").startswith("Row 41 ")


def test_exchanged_axes_are_a_mirror_image_also_in_the_next_step():
    rows, truth = survey(0)
    run = Run(adjust_network, records(rows), points_of({name: place[[1, 0, 2]] for name, place in truth.items()}))
    assert [(each.verdict, each.codes[0]) for each in (run, run.again(detect_outliers))] == [
        ("review", "mirror_image")
    ] * 2


def test_two_names_exchanged_against_the_list_come_out_far_from_their_places():
    rows, truth = survey(0)
    far = max(combinations(list(truth)[2:], 2), key=lambda pair: np.linalg.norm(truth[pair[0]] - truth[pair[1]]))
    run = Run(adjust_network, records(rows), points_of({**truth, far[0]: truth[far[1]], far[1]: truth[far[0]]}))
    assert [set(each.points) for each in run.progress.findings if each.code == "far_from_given"] == [set(far)]


@pytest.mark.parametrize("off", [0.01, 1.0, 20.0])
@pytest.mark.parametrize("seed", range(4))
def test_rough_coordinates_raise_no_doubt(seed, off):
    rows, truth = survey(seed)
    for points in (points_of(truth, off=off), points_of(truth, fixed=(), datum=list(truth), off=off)):
        assert set(Run(adjust_network, records(rows), points).codes) <= {"better_than_stated", "global_test"}


@pytest.mark.parametrize(
    ("error", "verdict", "code"), [(10.0, "review", "all_shifted"), (0.1, "passed", "slightly_shifted")]
)
def test_listed_heights_show_that_the_only_benchmark_is_wrong(error, verdict, code):
    rows, truth = random_levelling(1, spread=0)
    run = Run(adjust_levelling, records(rows), heights(truth, {"P0": "fixed", "": "unknown"}, P0=error))
    assert (run.verdict, code in run.codes) == (verdict, True)


def test_a_new_benchmark_height_on_a_result_is_no_shift():
    rows, truth = random_levelling(1, spread=0)
    run = Run(adjust_levelling, records(rows), records([{"id": "P0", "height": truth["P0"]}]))
    run.points.columns["height"][0] += 10
    assert run.again(adjust_levelling).verdict == "passed"


@pytest.mark.parametrize("noise", [0.0, 0.03])
def test_a_mistyped_datum_point_shifts_a_free_network(noise):
    rows, truth = random_levelling(1, spread=0)
    run = Run(adjust_levelling, records(rows), heights(truth, {"": "datum"}, noise, P4=1.0))
    assert '"P4"' in run.message("odd_datum_point")


def test_a_table_that_was_pasted_twice_needs_review():
    assert "20 (row 21" in Run(adjust_levelling, records(LINES * 2), BENCHMARK).message("duplicate")


def test_a_copy_is_no_check_on_a_side_shot():
    shot = {"from_id": "B", "to_id": "S", "observed": 0.512, "sigma": 1}
    loop = [
        {"from_id": a, "to_id": b, "observed": rise, "sigma": 1} for a, b, rise in zip("ABC", "BCA", (1.001, 1, -2))
    ]
    flags = [
        by_id(Run(adjust_levelling, records([*loop, shot, {**shot, "observed": again}]), BENCHMARK).points, "flag")["S"]
        for again in (0.512, 0.513)
    ]
    assert flags == ["unchecked", None]


@pytest.mark.parametrize("seed", range(5))
def test_honest_repeats_that_agree_to_the_millimetre_are_no_copies(seed):
    rows, truth = random_levelling(seed, spread=0)
    random = np.random.default_rng(seed)
    twice = [
        {**row, "observed": round(truth[row["to_id"]] - truth[row["from_id"]] + random.normal(0, 0.001), 3)}
        for row in rows * 2
    ]
    assert "duplicate" not in Run(adjust_levelling, records(twice), "id,height\nP0,0").codes


def test_an_unchecked_datum_point_with_a_rough_height_leaves_every_point_unchecked():
    points = "id,height,role\nA,100.2,datum\nB,100.9,datum\nC,102.1,datum\nS,103.3,"
    run = Run(adjust_levelling, LOOP + "\nC,S,1,1", points + "datum")
    for each in (run, run.again(adjust_levelling)):
        assert (each.verdict, set(each.points.columns["flag"])) == ("passed", {"unchecked"})
    run = Run(adjust_levelling, LOOP + "\nC,S,1,1", points + "unknown")
    assert list(run.points.columns["flag"]) == [None, None, None, "unchecked"]


def typed(truth, **roles):
    return "id,height,role\n" + "\n".join(f"{name},{truth[name]:.4f},{role}" for name, role in roles.items())


@pytest.mark.parametrize("error", [0.05, 10.0])
def test_one_check_benchmark_shows_a_wrong_one_until_that_is_right(error):
    rows, truth = random_levelling(1, spread=0)
    run = Run(adjust_levelling, records(rows), typed({**truth, "P0": truth["P0"] + error}, P0="fixed", P5="unknown"))
    verdicts = [run.verdict]
    for change in (0.001, error, -2 * error - 0.001):
        run.points.columns["height"][0] += change
        run = run.again(adjust_levelling)
        verdicts.append(run.verdict)
    assert verdicts == ["review", "review", "review", "passed"]
    assert by_id(run.points, "given_h")["P5"] == round(truth["P5"], 4)


@pytest.mark.parametrize(("error", "verdict"), [(0, "passed"), (0.05, "review")])
def test_two_datum_points_must_agree(error, verdict):
    rows, truth = random_levelling(1, spread=0)
    points = typed({**truth, "P0": truth["P0"] + error}, P0="datum", P5="datum")
    assert Run(adjust_levelling, records(rows), points).verdict == verdict


def test_a_shifted_datum_stays_in_the_result_when_the_odd_point_leaves_it():
    rows, truth = random_levelling(1, spread=0)
    run = Run(adjust_levelling, records(rows), heights(truth, {"": "datum"}, P4=1.0))
    run.points.columns["role"][4] = "unknown"
    assert "odd_datum_point" in run.again(adjust_levelling).codes


def test_a_misspelt_second_benchmark_takes_away_the_only_check():
    rows, truth = random_levelling(1, spread=0)
    run = Run(adjust_levelling, records(rows), typed({**truth, "RN5": truth["P5"]}, P0="fixed", RN5="fixed"))
    assert (run.verdict, 'Is it "P5"?' in run.message("control_unreached")) == ("review", True)


def test_released_control_travels_with_the_points_until_it_is_held_again():
    rows, truth = random_levelling(1, spread=0)
    wrong = {**truth, "P0": truth["P0"] + 0.1}
    run = Run(detect_outliers, records(rows), typed(wrong, P0="fixed", P5="fixed"))
    assert "control_released" in Run(adjust_levelling, records(rows), run.points).codes
    run.points.columns["height"][:2], run.points.columns["role"][1] = (truth["P0"], truth["P5"]), "fixed"
    assert run.again(adjust_levelling).verdict == "passed"


def test_a_rejected_row_that_was_corrected_asks_to_be_used_again():
    rows = [dict(row) for row in LINES]
    rows[12]["observed"] = float(rows[12]["observed"]) + 1
    run = Run(detect_outliers, records(rows), BENCHMARK)
    run.observations.columns["observed"][12] -= 1
    assert "Set use = 1" in run.again(adjust_levelling).message("agrees_now")


def test_a_fixed_point_whose_rows_are_all_rejected_is_in_doubt():
    rows, truth = random_levelling(1, extra=20, spread=0)
    rows += [
        {"from_id": "K", "to_id": name, "observed": truth[name] + error, "sigma": 1}
        for name, error in (("P3", 0.03), ("P7", 15.0))
    ]
    run = Run(detect_outliers, records(rows), typed({**truth, "K": 0}, P0="fixed", K="fixed"), method="tau")
    assert run.verdict == "review"
