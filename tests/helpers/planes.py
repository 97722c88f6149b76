"""Random plane and 3D networks with a known truth, and their dense adjustment by numerical derivatives."""

import numpy as np

from helpers.dense import least_squares
from helpers.runs import Run, records
from netadjust.core.tasks.adjust import adjust_network

ARCSECOND = np.pi / 648_000
ANGULAR = ("direction", "angle", "azimuth", "zenith")
AXES = ("east", "north", "height")


def value(row, at, zero=0.0):
    """What the row measures between the coordinates `at`, in metres or radians."""
    kind = row["kind"]
    if kind in AXES:
        return at[row["from_id"]][AXES.index(kind)]
    east, north, up = at[row["to_id"]] - at[row["from_id"]]
    rise = up + row.get("target_h", 0) - row.get("inst_h", 0)
    if kind == "angle":
        return np.arctan2(east, north) - np.arctan2(*(at[row["back_id"]] - at[row["from_id"]])[:2])
    return {
        **{"dh": up, "dx": east, "dy": north, "dz": rise},
        **{"distance": np.hypot(east, north), "slope": np.linalg.norm([east, north, rise])},
        **{"azimuth": np.arctan2(east, north), "direction": np.arctan2(east, north) - zero},
        "zenith": np.arctan2(np.hypot(east, north), rise),
    }[kind]


def observe(row, truth, random, zero=0.0, noise=1.0):
    small = ARCSECOND if row["kind"] in ANGULAR else 0.001
    observed = value(row, truth, zero) + noise * random.normal(0, row["sigma"] * small)
    return {**row, "observed": float(np.degrees(observed) % 360 if row["kind"] in ANGULAR else observed)}


def survey(seed, kinds=("direction", "distance"), count=7, noise=1.0, neighbours=4):
    """Rows, and true coordinates by name. Each station sights its nearest neighbours."""
    random = np.random.default_rng(seed)
    cells = random.permutation(count + 3)[:count]
    side = int(np.ceil(np.sqrt(count + 3)))
    places = np.column_stack(
        [*(np.divmod(cells, side) + random.uniform(0.15, 0.85, (2, count))) * 400, random.uniform(0, 90, count)]
    )
    truth = {f"P{index}": place + np.array([600_000, 5_000_000, 0]) for index, place in enumerate(places)}
    rows = []
    for station, here in truth.items():
        near = sorted(truth, key=lambda name, here=here: np.linalg.norm(truth[name] - here))[1 : neighbours + 1]
        zero = random.uniform(0, 6)
        for target, back in zip(near, near[1:] + near[:1]):
            for kind in kinds:
                row = {"kind": kind, "from_id": station, "to_id": target, "sigma": float(random.uniform(1, 4))}
                row.update(
                    {"back_id": back}
                    if kind == "angle"
                    else {"inst_h": 1.5, "target_h": 1.8}
                    if kind in ("slope", "zenith", "dz")
                    else {}
                )
                rows.append(observe(row, truth, random, zero, noise))
    return rows, truth


def traverse(seed, count=10, bend=0.4):
    """Angles and distances between two pairs of fixed points: rows, the points table and the truth."""
    random = np.random.default_rng(seed)
    heading = 1 + np.cumsum(random.normal(0, bend, count))
    places = 5000 + 150 * np.cumsum(np.column_stack([np.sin(heading), np.cos(heading), 0 * heading]), axis=0)
    truth = {f"P{index}": place for index, place in enumerate(places)}
    names, rows = list(truth), []
    for back, here, ahead in zip(names, names[1:], names[2:]):
        rows.append({"kind": "angle", "from_id": here, "to_id": ahead, "back_id": back, "sigma": 2.0})
        rows.append({"kind": "distance", "from_id": here, "to_id": ahead, "sigma": 1.0})
    return [observe(row, truth, random) for row in rows[:-1]], points_of(truth, names[:2] + names[-2:], off=None), truth


def points_of(truth, fixed=("P0", "P1"), off=0.05, datum=(), **more):
    """A points table whose unknowns are `off` metres wrong, or empty if that is None."""
    random, rows = np.random.default_rng(1), []
    for name, place in truth.items():
        given = place if name in fixed else [None] * 3 if off is None else place + random.normal(0, off, 3)
        role = "fixed" if name in fixed else "datum" if name in datum else "unknown"
        rows.append({"id": name, "role": role, **{axis: each and float(each) for axis, each in zip(AXES, given)}})
    return records(rows, **more)


def adjusted(rows, points, **keywords):
    return Run(adjust_network, records(rows), points, **keywords)


def coordinates(run, axes=AXES[:2]):
    """(points, axes), in the order of the names."""
    order = np.argsort(run.points.columns["id"])
    return np.column_stack([run.points.columns[axis] for axis in axes])[order]


def true(truth, axes=2):
    return np.array([truth[name][:axes] for name in sorted(truth)])


def dense_plane(rows, start, fixed, axes, correlation=None, frame=None):
    """Gauss-Newton from `start`. `.at` has the coordinates, and `.unknowns` the (name, axis) of each column."""
    origin = np.round(next(iter(start.values()))) * [1, 1, 0]
    at = {name: place - origin for name, place in start.items()}
    given = {name: place.copy() for name, place in at.items()}
    unknowns = [(name, axis) for name in at if name not in fixed for axis in range(axes)]
    angular = np.array([row["kind"] in ANGULAR for row in rows])
    observed = np.array(
        [row["observed"] - (origin[AXES.index(row["kind"])] if row["kind"] in AXES else 0) for row in rows]
    )
    observed[angular] = np.radians(observed[angular])
    sigma = np.array([row["sigma"] for row in rows]) * np.where(angular, ARCSECOND, 0.001)
    covariance = np.outer(sigma, sigma) * (np.eye(len(rows)) if correlation is None else correlation)
    zeros = {row["from_id"]: value(row, at) - each for row, each in zip(rows, observed) if row["kind"] == "direction"}

    def misfit():
        difference = np.array([value(row, at, zeros.get(row["from_id"], 0)) for row in rows]) - observed
        return np.where(angular, (difference + np.pi) % (2 * np.pi) - np.pi, difference)

    for _ in range(3):
        columns = []
        for name, axis in unknowns:
            at[name][axis] += 0.01
            ahead = misfit()
            at[name][axis] -= 0.02
            columns.append((ahead - misfit()) / 0.02)
            at[name][axis] += 0.01
        columns += [
            np.array([-1e-3 * (row["kind"] == "direction" and row["from_id"] == name) for row in rows])
            for name in zeros
        ]
        design = np.column_stack(columns)
        moved = np.array([at[name][axis] - given[name][axis] for name, axis in unknowns] + [0.0] * len(zeros))
        chosen = [frame is None or name in frame for name, _ in unknowns] + [False] * len(zeros)
        result = least_squares(design, design @ moved - misfit(), covariance, chosen)
        for (name, axis), shift in zip(unknowns, result.solution):
            at[name][axis] = given[name][axis] + shift
        for name, turn in zip(list(zeros), result.solution[len(unknowns) :]):
            zeros[name] += 1e-3 * turn
    result.at, result.unknowns, result.small = (
        {name: place + origin for name, place in at.items()},
        unknowns,
        np.where(angular, ARCSECOND, 0.001),
    )
    result.design, result.sigma = design, sigma
    return result
