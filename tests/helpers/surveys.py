"""Seeded surveys with a known truth. Their values come from plain geometry and pyproj, never from our equations."""

import math
from dataclasses import dataclass, field
from functools import partial

import numpy as np
import pyproj

AXES = ("east", "north", "height")
DAYS = ("2024-03-04", "2024-09-16")
UTM = "EPSG:31983"
UTM_ORIGIN = (333000.0, 7395000.0)
SITE_ORIGIN = (1000.0, 5000.0)
SITE_HEIGHT = 760.0
GEOD = pyproj.Geod(ellps="GRS80")
PROJECTION = pyproj.Proj(UTM)
EARTH_RADIUS = 6_363_000.0
"""At the site's latitude. A kilometre more or less changes a reduced distance by 0.02 ppm."""


@dataclass
class Survey:
    """A user's tables and settings. Cells whose names start with `_` are notes that the user does not have."""

    random: np.random.Generator
    traits: set
    truth: dict
    """By name, the true value of each coordinate that the survey determines."""
    points: list = field(default_factory=list)
    rows: list = field(default_factory=list)
    settings: dict = field(default_factory=dict)
    also_true: dict = field(default_factory=dict)
    """A second right answer, for a mark that moved or a name that two marks share."""

    def __post_init__(self):
        self.quality = self.random.uniform(0.7, 1.0)

    def noise(self, sigma):
        """As stated, or somewhat better."""
        return float(self.random.normal(0, sigma * self.quality))

    def pick(self, choices, count=None):
        choices = list(choices)
        picked = [choices[index] for index in self.random.permutation(len(choices))]
        return picked[0] if count is None else picked[:count]

    def error(self, least, most):
        """Of either sign."""
        return self.pick((-1, 1)) * round(float(self.random.uniform(least, most)), 3)

    def hold(self, names):
        self.points += [{"id": name, **self.truth[name], "role": "fixed"} for name in names]
        self.traits |= {"fixed", *(trait for least, trait in ((2, "2_known"), (3, "3_known")) if len(names) >= least)}

    def approximate(self, role="unknown"):
        """List the other points too, a few decimetres off."""
        listed = {point["id"] for point in self.points}
        self.traits.add("approximate")
        for name, place in self.truth.items():
            if name not in listed:
                rough = {axis: round(value + self.error(0.15, 0.5), 1) for axis, value in place.items()}
                self.points.append({"id": name, **rough, "role": role})

    def dated(self):
        """The first half of the rows on one day and the rest on another, but a station's set on one day."""
        days = {}
        for index, row in enumerate(self.rows):
            row["date"] = days.setdefault(row.get("_setup", -1 - index), DAYS[2 * index >= len(self.rows)])
        return self


# Levelling


def levelling(random, lines, fixed=(), spurs=(), runs=1, traits=()):
    """Each line is a chain of names. Neighbours differ by metres, so that a wrong sign or name matters."""
    names = list(dict.fromkeys(name for line in (*lines, *spurs) for name in line))
    heights = 61.432 + 1.9 * random.permutation(len(names)) + random.uniform(0, 0.8, len(names))
    truth = {name: {"height": round(float(height), 4)} for name, height in zip(names, heights)}
    survey = Survey(random, {"levelling", *traits}, truth, settings={"sigma_km": float(random.choice([1, 1.5, 2]))})
    for number, line in enumerate((*lines, *spurs)):
        for ends in zip(line, line[1:]):
            length = round(float(random.uniform(0.3, 1.4)), 2)
            for start, end in (ends, ends[::-1])[:runs]:
                rise = truth[end]["height"] - truth[start]["height"]
                rise += survey.noise(survey.settings["sigma_km"] * math.sqrt(length)) / 1000
                row = {"from_id": start, "to_id": end, "observed": round(rise, 5), "length_km": length}
                survey.rows.append({**row, "_kind": "dh", "_line": number, "_side": line in spurs})
    if spurs:
        survey.traits.add("side_shots")
    if fixed:
        survey.hold(fixed)
    return survey.dated()


NET = (
    ("BM1", "101", "102", "J1"),
    ("J1", "103", "BM2"),
    ("BM2", "104", "105", "J2"),
    ("J2", "106", "BM1"),
    ("J1", "J2"),
    ("BM3", "107", "J1"),
    ("BM3", "108", "J2"),
    ("BM3", "109", "BM2"),
    ("BM1", "110", "BM3"),
)
BENCHMARKS = ("BM1", "BM2", "BM3")


def level_loop(random):
    return levelling(random, [("BM1", "101", "102", "103", "104", "105", "106", "BM1")], ["BM1"], traits=["1_known"])


def level_line(random):
    return levelling(random, [("BM1", "101", "102", "103", "104", "105", "BM2")], ["BM1", "BM2"])


def level_net(random):
    return levelling(random, NET, BENCHMARKS, traits=["meshed"])


def level_double_runs(random):
    lines = [("BM1", "101", "102", "J1"), ("J1", "103", "BM2"), ("J1", "104", "105", "BM1"), ("BM2", "106", "BM1")]
    spurs = [("102", "S1"), ("J1", "S2"), ("105", "S3")]
    survey = levelling(random, lines, ["BM1", "BM2"], spurs, runs=2, traits=["meshed", "double_runs"])
    survey.rows = [row for row in survey.rows if not row["from_id"].startswith("S")]
    return survey


def level_free(random):
    survey = levelling(random, NET, traits=["meshed", "free"])
    survey.approximate("datum")
    return survey


def level_weighted(random):
    survey = levelling(random, NET, traits=["meshed", "weighted", "2_known", "3_known"])
    for name in BENCHMARKS:
        height = round(survey.truth[name]["height"] + survey.noise(3) / 1000, 4)
        survey.points.append({"id": name, "height": height, "prior_sd_h": 3})
    return survey


# Total station


def site(random, layout, traits, utm=False, heights=False):
    """The layout's points, each moved at random."""
    east, north = UTM_ORIGIN if utm else SITE_ORIGIN
    truth = {}
    for (name, (x, y)), level in zip(layout.items(), random.permutation(len(layout))):
        place = [east + x + random.uniform(-20, 20), north + y + random.uniform(-20, 20)]
        place += [SITE_HEIGHT + 4 * level + random.uniform(0, 2)] * heights
        truth[name] = {axis: round(float(value), 4) for axis, value in zip(AXES, place)}
    survey = Survey(random, {"positions", *traits}, truth)
    if utm:
        survey.traits.add("crs")
        survey.settings.update({"crs": UTM} if heights else {"crs": UTM, "mean_height": SITE_HEIGHT})
    return survey


def sight(survey, start, end):
    """The azimuth in degrees, and the horizontal distance on the ground."""
    first, second = ([survey.truth[name][axis] for axis in AXES[:2]] for name in (start, end))
    if "crs" not in survey.traits:
        east, north = np.subtract(second, first)
        return math.degrees(math.atan2(east, north)), math.hypot(east, north)
    azimuth, _, distance = GEOD.inv(*PROJECTION(*first, inverse=True), *PROJECTION(*second, inverse=True))
    return azimuth, distance * (1 + SITE_HEIGHT / EARTH_RADIUS)


def set_up(survey, station, targets, side_shots=()):
    """One set at the dialog's default precision: 3 arcseconds, 5 for zenith angles, and 2 mm + 2 ppm."""
    zero, instrument = survey.random.uniform(0, 360), round(float(survey.random.uniform(1.35, 1.7)), 3)
    for target in (*targets, *side_shots):
        azimuth, distance = sight(survey, station, target)
        values, heights = {"direction": (azimuth - zero + survey.noise(3) / 3600) % 360}, {}
        if "3d" in survey.traits:
            heights = {"inst_h": instrument, "target_h": survey.pick((1.3, 1.55, 1.8, 2.15))}
            rise = survey.truth[target]["height"] + heights["target_h"] - survey.truth[station]["height"] - instrument
            values["slope"] = math.hypot(distance, rise) + survey.noise(2 + distance / 500) / 1000
            values["zenith"] = math.degrees(math.atan2(distance, rise)) + survey.noise(5) / 3600
        else:
            values["distance"] = distance + survey.noise(2 + distance / 500) / 1000
        for kind, value in values.items():
            value = round(value, 6 if kind in ("direction", "zenith") else 4)
            row = {"kind": kind, "from_id": station, "to_id": target, "observed": value, **heights}
            survey.rows.append({**row, "_kind": kind, "_setup": station, "_side": target in side_shots})


BRACED = {"K1": (0, 0), "K2": (620, 60), "K3": (260, 560), "101": (300, 190), "102": (590, 400), "103": (-40, 330)}


def finished(survey, fixed, approximate):
    survey.hold(fixed)
    if approximate:
        survey.approximate()
    return survey.dated()


def braced(random, approximate=False, utm=False, heights=False, fixed=("K1", "K2", "K3")):
    survey = site(random, BRACED, ["angles", "meshed", "3d" if heights else "plane"], utm, heights)
    for station, place in BRACED.items():
        set_up(survey, station, [name for name in BRACED if 0 < math.dist(place, BRACED[name]) < 650])
    return finished(survey, fixed, approximate)


def traverse(random, approximate=False, utm=False):
    layout = {"K1": (-120, 190), "K2": (0, 0), "101": (190, 60), "102": (350, -50), "103": (540, 40)}
    layout.update({"104": (660, 210), "K3": (860, 170), "K4": (980, 350)})
    survey = site(random, layout, ["angles", "plane"], utm)
    names = list(layout)
    for back, station, forward in zip(names, names[1:], names[2:]):
        set_up(survey, station, [back, forward])
    return finished(survey, ["K1", "K2", "K3", "K4"], approximate)


def free_stations(random, approximate=False, utm=False):
    layout = {"K1": (0, 0), "K2": (330, -20), "K3": (360, 250), "K4": (-10, 270), "ST1": (90, 120), "ST2": (250, 130)}
    layout.update({"101": (170, 220), "S1": (20, 140), "S2": (140, 40), "S3": (330, 110), "S4": (260, 40)})
    survey = site(random, layout, ["angles", "plane", "meshed", "side_shots"], utm)
    set_up(survey, "ST1", ["K1", "K2", "K3", "K4", "101"], ["S1", "S2"])
    set_up(survey, "ST2", ["K1", "K2", "K3", "K4", "101"], ["S3", "S4"])
    return finished(survey, ["K1", "K2", "K3", "K4"], approximate)


# GNSS

SESSIONS = (("K1", "101", "102"), ("K2", "102", "103"), ("K3", "103", "101"), ("K1", "K2", "103"), ("K3", "K1", "102"))
SESSIONS += (("K2", "K3", "101"),)
VECTOR_SIGMAS = np.array([3.0, 3.0, 7.0])
"""East, north and up, in mm."""


def antenna(survey, name, height):
    """Its place, and the rotation from east, north and up into the frame of the vectors."""
    east, north, ground = (survey.truth[name][axis] for axis in AXES)
    if "crs" not in survey.traits:
        return np.array([east, north, ground + height]), np.eye(3)
    longitude, latitude = np.radians(PROJECTION(east, north, inverse=True))
    up = np.array([np.cos(latitude) * np.cos(longitude), np.cos(latitude) * np.sin(longitude), np.sin(latitude)])
    eastward = np.array([-np.sin(longitude), np.cos(longitude), 0])
    normal = GEOD.a / math.sqrt(1 - GEOD.es * up[2] ** 2)
    place = (normal * np.array([1, 1, 1 - GEOD.es]) + ground + height) * up
    return place, np.column_stack([eastward, np.cross(up, eastward), up])


def baseline(survey, start, end, heights):
    (first, turn), (second, _) = (antenna(survey, name, heights[name]) for name in (start, end))
    vector = second - first + turn @ [survey.noise(sigma) / 1000 for sigma in VECTOR_SIGMAS]
    row = {"from_id": start, "to_id": end, "inst_h": heights[start], "target_h": heights[end]}
    if "crs" not in survey.traits:
        row.update(zip(("d_east", "d_north", "d_up"), vector.round(4).tolist()))
        return {**row, **dict(zip(("sx_mm", "sy_mm", "sz_mm"), VECTOR_SIGMAS.tolist()))}
    row.update(zip(("dx", "dy", "dz"), vector.round(4).tolist()))
    covariance = turn @ np.diag(VECTOR_SIGMAS**2) @ turn.T
    return {**row, **{f"c{'xyz'[i]}{'xyz'[j]}_mm2": round(covariance[i, j], 3) for i in range(3) for j in range(i, 3)}}


def gnss(random, utm=False, fixed=("K1", "K2", "K3")):
    """Three receivers, and the two independent baselines of each session."""
    layout = {name: (x * 6, y * 6) for name, (x, y) in BRACED.items()}
    survey = site(random, layout, ["gnss", "meshed"], utm, heights=True)
    for number, session in enumerate(SESSIONS):
        heights = {name: round(float(random.uniform(1.2, 2.0)), 3) for name in session}
        for start, end in zip(session, session[1:]):
            row = baseline(survey, start, end, heights)
            survey.rows.append({**row, "_kind": "vector", "_setup": number, "_side": False})
    if len(fixed) == 1:
        survey.traits.add("1_known")
    return finished(survey, fixed, approximate=False)


SURVEYS = {
    "level_loop": level_loop,
    "level_line": level_line,
    "level_net": level_net,
    "level_double_runs": level_double_runs,
    "level_free": level_free,
    "level_weighted": level_weighted,
    "braced": partial(braced, approximate=True),
    "braced_two_known": partial(braced, fixed=("K1", "K2")),
    "braced_utm": partial(braced, utm=True),
    "traverse": traverse,
    "traverse_utm": partial(traverse, approximate=True, utm=True),
    "free_stations": free_stations,
    "free_stations_utm": partial(free_stations, approximate=True, utm=True),
    "spatial": partial(braced, heights=True),
    "gnss_geocentric": partial(gnss, utm=True),
    "gnss_one_base": partial(gnss, utm=True, fixed=("K1",)),
    "gnss_local": gnss,
}


def make(name, seed):
    return SURVEYS[name](np.random.default_rng([seed, *name.encode()]))
