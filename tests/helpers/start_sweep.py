"""Seeded surveys without approximate coordinates, each judged against the same survey started at the truth.

As a script it prints the figures: `python -m helpers.start_sweep FIRST_SEED LAST_SEED`, with tests/ on the path.
"""

import contextlib
import itertools
import re
import sys
import time
from collections import Counter

import numpy as np

from helpers.planes import ANGULAR, observe, points_of
from helpers.runs import records
from netadjust.core.adjustment.least_squares import adjust, plan, start_for_screening
from netadjust.core.common.errors import NetAdjustError
from netadjust.core.common.progress import Progress
from netadjust.core.network.settings import Inputs, Settings
from netadjust.core.tasks.survey import read_survey

POLAR, SPATIAL = "direction distance", "direction slope zenith"
FIGURES = {
    "resection": [("direction", "N", "ABCDE"), (POLAR, "N", "OP")],
    "free stations": [(POLAR, "N", "ABOP"), (POLAR, "Q", "OPRS"), (POLAR, "T", "RSCD")],
    "traverse": [(POLAR, here, back + ahead) for back, here, ahead in zip("ABNOPQ", "BNOPQC", "NOPQCD")],
    "intersection": [("direction", "A", "BNO"), ("direction", "B", "CNO"), ("direction", "C", "ANO")],
    "trilateration": [("distance", "N", "ABCO"), ("distance", "O", "BCDP"), ("distance", "P", "ADN")],
    "hidden stations": [("direction", "N", "ABQRST"), ("direction", "O", "ABCQRST"), ("direction", "P", "ACQRST")],
    "total station": [
        (SPATIAL, "N", "ABO"),
        (SPATIAL, "O", "NPC"),
        ("direction zenith", "NO", "QR"),
        ("slope", "Q", "R"),
    ],
    "spheres": [("slope", "N", "ABCDE"), ("slope", "O", "ABCDN")],
    "mirror": [("distance", "N", "AB"), (POLAR, "O", "ABC")],
}
"""Kinds, stations and targets. A to E are fixed. Only "mirror" has two solutions."""
BLUNDERS = ("none", "angle or length", "name")
TWISTS = ("plain", "repeated", "close", "plumb")


def sighted(sights, truth, random, sets=1):
    """The rows of (kinds, stations, targets), each set with a zero of its own."""
    rows = []
    for number in range(sets):
        zeros = {name: random.uniform(0, 6) for name in truth}
        for kinds, stations, targets in sights:
            for kind, station, target in itertools.product(kinds.split(), stations, targets):
                row = {"kind": kind, "from_id": station, "to_id": target, "sigma": 2.0}
                row["set_id"] = number + 1 if kind == "direction" else None
                rows.append(observe(row, truth, random, zeros[station]))
    return rows


def case(figure, blunder, twist, seed):
    """Rows and the truth."""
    random = np.random.default_rng([seed, list(FIGURES).index(figure), BLUNDERS.index(blunder), TWISTS.index(twist)])
    sights = FIGURES[figure]
    names = sorted({name for _, stations, targets in sights for name in stations + targets})
    cells = np.column_stack(np.divmod(random.permutation(16)[: len(names)], 4)) + random.uniform(
        0.2, 0.8, (len(names), 2)
    )
    truth = {name: np.array([*(1000 + 70 * cell), random.uniform(0, 40)]) for name, cell in zip(names, cells)}
    ties = []
    if twist in ("close", "plumb"):
        sights, ties = _with_twins(sights, truth, twist, random)
    rows = sighted(sights, truth, random, 2 if twist == "repeated" else 1)
    row = rows[random.integers(len(rows))]
    if blunder == "name":
        row["to_id"] = str(random.choice([name for name in names if name not in (row["from_id"], row["to_id"])]))
    elif blunder != "none":
        size = float(np.exp(random.uniform(0, np.log(180 if row["kind"] in ("direction",) else 40))))
        row["observed"] = (row["observed"] + size) % (360 if row["kind"] in ANGULAR else np.inf)
    return rows + sighted(ties, truth, random), truth


def _with_twins(sights, truth, twist, random):
    """Two marks get a twin, centimetres off or plumb above, which takes over their own sights or repeats others'."""
    ties = []
    for name in random.permutation(list(truth))[:2].tolist():
        twin, turn = name.lower(), random.uniform(0, 6.3)
        truth[twin] = truth[name] + ([0, 0, 1.6] if twist == "plumb" else [0.04 * np.sin(turn), 0.04 * np.cos(turn), 0])
        if twist == "plumb" or random.random() < 0.5:
            ties.append(("dx dy dh" if any("slope" in each[0] for each in sights) else "dx dy", name, twin))
            sights = [(kinds, stations.replace(name, twin), targets) for kinds, stations, targets in sights]
            if not any(twin in stations for _, stations, _ in sights):
                sights = [(kinds, stations, targets.replace(name, twin)) for kinds, stations, targets in sights]
        elif name <= "E" or sum(name in targets for _, _, targets in sights) > 2:
            sights = [(kinds, stations, targets.replace(name, name + twin)) for kinds, stations, targets in sights]
            if name <= "E":
                truth[twin + "!"] = truth[twin]
        else:
            del truth[twin]
    fixed = {name[0] for name in truth if name.endswith("!")}
    for name in fixed:
        truth["F" + name] = truth.pop(name + "!")
        del truth[name]
    sights = [
        (kinds, stations, ["F" + end if end in fixed else end for end in ends]) for kinds, stations, ends in sights
    ]
    return sights, ties


def network(rows, truth, off):
    """The network, its new points `off` metres wrong or without coordinates."""
    points = points_of(truth, [name for name in truth if name < "G"], off)
    return read_survey(Inputs(records(rows), points), Settings(), Progress())


def outcome(figure, blunder, twist, seed, engine):
    """What `engine` makes of the case, and its processor time in seconds."""
    rows, truth = case(figure, blunder, twist, seed)
    bare, placed = network(rows, truth, None), network(rows, truth, 0.001)
    began = time.process_time()
    try:
        solution = engine(bare, Progress())
    except NetAdjustError as error:
        seconds = time.process_time() - began
        return _refusal(error, truth, placed, engine), seconds
    seconds = time.process_time() - began
    if figure == "mirror" and blunder == "none" and twist != "close":
        return "ambiguity missed", seconds
    try:
        good = engine(placed, Progress())
    except NetAdjustError:
        return "solved", seconds
    apart = np.nanmax(np.abs(good.state.coordinates - solution.state.coordinates)) > 0.1
    at_truth, reached = (each.model.residuals(each.state) / each.model.weights.sigma for each in (good, solution))
    if apart and np.abs(at_truth - reached).max() < 0.1:
        return "ambiguity missed", seconds
    if not apart or (engine is adjust and not (good.settled and solution.settled)):
        return "solved", seconds
    if engine is adjust:
        return (
            "solved" if solution.weighted_square_sum <= 1.01 * good.weighted_square_sum + 25 else "false minimum",
            seconds,
        )
    return "solved" if np.sum(np.abs(reached) > 30) <= np.sum(np.abs(at_truth) > 30) else "false minimum", seconds


def _refusal(error, truth, placed, engine):
    try:
        plan(placed, Progress())
    except NetAdjustError:
        return "undetermined"  # a wrong name took away what was needed
    offered = np.array(re.findall(r"(-?\d+\.\d+) / (-?\d+\.\d+)", str(error)), dtype=float)
    if not len(offered):
        return "refused"
    places = [truth[error.points[0]]]
    with contextlib.suppress(NetAdjustError):  # a blunder that nothing checks moves the point from any start
        places.append(engine(placed, Progress()).state.coordinates[list(placed.points.ids).index(error.points[0])])
    true = any(np.abs(offered - place[:2]).max(axis=1).min() < 0.5 for place in places)
    return "truth offered" if true else "truth not offered"


def sweep(seeds, figures=FIGURES):
    """Each case with its outcome and time."""
    for each in itertools.product(figures, BLUNDERS, TWISTS, seeds, (adjust, start_for_screening)):
        yield (each, *outcome(*each))


if __name__ == "__main__":
    counts, times = Counter(), []
    for each, result, seconds in sweep(range(int(sys.argv[1]), int(sys.argv[2]) + 1), sys.argv[3:] or FIGURES):
        counts[result] += 1
        times.append(seconds)
        if seconds > 2 or result not in ("solved", "undetermined", "truth offered" * (each[0] == "mirror")):
            print(*each[:4], each[4].__name__, result, f"{seconds:.1f} s", sep=", ", flush=True)
    print(sorted(counts.items()), f"slowest {max(times):.1f} s, over 2 s: {sum(each > 2 for each in times)}")
