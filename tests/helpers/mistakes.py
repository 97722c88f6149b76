"""Ordinary users' mistakes, each a change to a survey of known truth."""

import math
from functools import cache
from typing import Callable, NamedTuple

from helpers.surveys import AXES, DAYS, make

FOOT = 0.3048
ANGLES = ("direction", "zenith")
DISTANCES = ("distance", "slope")
LENGTHS = ("dh", "vector", *DISTANCES)
VALUES = ("observed", "dx", "dy", "dz", "d_east", "d_north", "d_up")


class Mistake(NamedTuple):
    apply: Callable
    needs: tuple
    """Alternatives, each a set of traits that a survey must have. `!` before a trait forbids it."""
    unseen: str
    """Why no data could reveal it, if none could."""

    def suits(self, survey):
        traits = traits_of(survey)
        return any(all((word.lstrip("!") in traits) != word.startswith("!") for word in each) for each in self.needs)


MISTAKES = {}


def mistake(*needs, unseen=""):
    def register(function):
        MISTAKES[function.__name__] = Mistake(function, tuple(each.split() for each in needs or [""]), unseen)
        return function

    return register


@cache
def traits_of(survey):
    return make(survey, 0).traits


def checked(survey, *kinds):
    """The rows of these kinds, or of all, that are no side shots."""
    return [row for row in survey.rows if not row["_side"] and (not kinds or row["_kind"] in kinds)]


def every(survey, *kinds):
    return [row for row in survey.rows if row["_kind"] in kinds]


def value_columns(row):
    return [name for name in VALUES if name in row]


def one_length(survey):
    """A checked row that is no angle, and one of its values' columns."""
    row = survey.pick(checked(survey, *LENGTHS))
    return row, survey.pick(value_columns(row))


def change(rows, function):
    for row in rows:
        for name in value_columns(row):
            row[name] = function(row[name])


def swap(rows, first, second):
    for row in rows:
        row[first], row[second] = row[second], row[first]


def rename_column(rows, old, new):
    for row in rows:
        if old in row:
            row[new] = row.pop(old)


def drop_columns(rows, *names):
    for row in rows:
        for name in names:
            row.pop(name, None)


def rename_points(rows, names):
    for row in rows:
        row.update({end: names.get(row[end], row[end]) for end in ("from_id", "to_id")})


def control(survey):
    return [point for point in survey.points if point.get("role") == "fixed" or "prior_sd_h" in point]


def new_points(survey):
    """The names of the checked points that are not control."""
    names = {row[end] for row in checked(survey) for end in ("from_id", "to_id")}
    return sorted(names - {point["id"] for point in control(survey)})


def at(survey, name):
    return [row for row in checked(survey) if name in (row["from_id"], row["to_id"])]


def axes(point):
    return [axis for axis in AXES if axis in point]


def one_setup(survey, *kinds):
    setup = survey.pick(checked(survey, *kinds))["_setup"]
    return [row for row in every(survey, *kinds) if row["_setup"] == setup]


def second_day(survey, *kinds):
    return [row for row in every(survey, *kinds) if row["date"] == DAYS[1]]


def respell(survey, spelling):
    """One row has another spelling of a new point's name."""
    name = survey.pick(new_points(survey))
    survey.truth[spelling(name)] = survey.truth[name]
    rename_points([survey.pick(at(survey, name))], {name: spelling(name)})


def packed(degrees):
    """57.5412 degrees as 57.32283."""
    minutes, seconds = divmod(round(degrees * 3600, 1), 60)
    return minutes // 60 + minutes % 60 / 100 + seconds / 10000


# One value


@mistake()
def metre_misread(survey):
    row, name = one_length(survey)
    row[name] += survey.pick((-1, 1))


@mistake()
def centimetres_misread(survey):
    row, name = one_length(survey)
    row[name] += survey.error(0.03, 0.09)


@mistake()
def digits_swapped(survey):
    row, name = one_length(survey)
    whole, part = f"{row[name]:.4f}".split(".")
    row[name] = float(f"{whole}.{part[1]}{part[0]}{part[2:]}")


@mistake()
def decimal_point_slipped(survey):
    row, name = one_length(survey)
    row[name] *= 10


@mistake("levelling", "gnss")
def sign_lost(survey):
    row, name = one_length(survey)
    row[name] *= -1


@mistake()
def zero_for_missing_value(survey):
    change([survey.pick(checked(survey))], lambda _: 0.0)


@mistake()
def value_left_empty(survey):
    change([survey.pick(checked(survey))], lambda _: "")


@mistake()
def value_copied_from_row_above(survey):
    rows = checked(survey, survey.pick(checked(survey))["_kind"])
    above, row = survey.pick(zip(rows, rows[1:]))
    row.update({name: above[name] for name in value_columns(row)})


@mistake("angles")
def degree_misread(survey):
    change([survey.pick(checked(survey, *ANGLES))], lambda value: (value + 1) % 360)


@mistake("angles")
def minute_misread(survey):
    change([survey.pick(checked(survey, *ANGLES))], lambda value: (value + 1 / 60) % 360)


@mistake("angles")
def second_face_not_reduced(survey):
    change([survey.pick(checked(survey, "direction"))], lambda value: (value + 180) % 360)


@mistake("side_shots")
def side_shot_misread(survey):
    survey.pick(row for row in survey.rows if row["_side"])["observed"] += 0.5


@mistake("3d", "gnss")
def one_target_height_wrong(survey):
    chosen = survey.pick(checked(survey))
    for row in survey.rows:
        if all(row[name] == chosen[name] for name in ("_setup", "to_id")):
            row["target_h"] += 0.2


# Names


@mistake("levelling", "gnss")
def from_and_to_swapped_in_a_row(survey):
    swap([survey.pick(checked(survey))], "from_id", "to_id")


@mistake()
def name_mistyped(survey):
    respell(survey, lambda name: name.replace("1", "I", 1) if "1" in name else name + "A")


@mistake()
def name_with_leading_zero(survey):
    respell(survey, lambda name: "0" + name if name.isdigit() else name.lower())


@mistake()
def name_of_another_point(survey):
    row = survey.pick(checked(survey))
    row["to_id"] = survey.pick(name for name in survey.truth if name not in (row["from_id"], row["to_id"]))


@mistake()
def one_name_for_two_marks(survey):
    pairs = [(a, b) for a in new_points(survey) for b in new_points(survey) if a != b]
    apart = [(a, b) for a, b in pairs if not any(row in at(survey, b) for row in at(survey, a))]
    kept, lost = survey.pick(apart or pairs)
    rename_points(survey.rows, {lost: kept})
    survey.also_true[kept] = survey.truth[lost]


@mistake("angles")
def two_targets_swapped_in_a_set(survey):
    station = survey.pick(checked(survey))["from_id"]
    rows = [row for row in checked(survey) if row["from_id"] == station]
    first, second = survey.pick(sorted({row["to_id"] for row in rows}), 2)
    rename_points(rows, {first: second, second: first})


@mistake("angles")
def station_name_not_changed(survey):
    stations = list(dict.fromkeys(row["from_id"] for row in survey.rows))
    before, station = survey.pick(zip(stations, stations[1:]))
    for row in survey.rows:
        if row["from_id"] == station:
            row["from_id"] = before
    survey.rows = [row for row in survey.rows if row["from_id"] != row["to_id"]]
    survey.also_true[before] = survey.truth[station]


def swap_two_new_points(survey):
    first, second = survey.pick(new_points(survey), 2)
    rename_points(survey.rows, {first: second, second: first})


@mistake("approximate")
def two_names_swapped_against_the_list(survey):
    swap_two_new_points(survey)


@mistake("!approximate", unseen="Without approximate coordinates, nothing else says which mark has which name.")
def two_names_swapped_throughout(survey):
    swap_two_new_points(survey)


@mistake("!free")
def control_spelt_differently(survey):
    point = survey.pick(control(survey))
    name, point["id"] = point["id"], f"{point['id'][:-1]}-{point['id'][-1]}"
    survey.truth[point["id"]] = survey.truth[name]


@mistake("2_known levelling", "3_known", "2_known gnss")
def control_names_swapped(survey):
    first, second = survey.pick(control(survey), 2)
    first["id"], second["id"] = second["id"], first["id"]


# Units and conventions


@mistake("2_known", "approximate")
def lengths_in_feet(survey):
    change(every(survey, *LENGTHS), lambda value: value / FOOT)


@mistake("2_known", "approximate")
def feet_chosen_for_metres(survey):
    survey.settings["unit"] = "ft"


@mistake("levelling")
def rises_in_millimetres(survey):
    change(survey.rows, lambda value: value * 1000)


@mistake("levelling 2_known", "levelling approximate")
def millimetres_chosen_for_metres(survey):
    survey.settings["unit"] = "mm"


@mistake()
def second_day_in_feet(survey):
    change(second_day(survey, *LENGTHS), lambda value: value / FOOT)


@mistake("2_known")
def control_in_feet(survey):
    for point in survey.points:
        point.update({axis: point[axis] / FOOT for axis in axes(point)})


@mistake("angles")
def gon_read_as_degrees(survey):
    change(every(survey, *ANGLES), lambda value: value / 0.9)


@mistake("angles")
def degrees_read_as_gon(survey):
    survey.settings["angle_unit"] = "gon"


@mistake("angles")
def packed_degrees_read_as_decimal(survey):
    change(every(survey, *ANGLES), packed)


@mistake("angles")
def one_set_in_gon(survey):
    change(one_setup(survey, "direction"), lambda value: value / 0.9)


@mistake("angles 3_known", "angles approximate")
def directions_anticlockwise(survey):
    change(every(survey, "direction"), lambda value: -value % 360)


@mistake("3d")
def elevation_for_zenith_angles(survey):
    change(every(survey, "zenith"), lambda value: 90 - value)


@mistake("3d")
def horizontal_given_as_slope(survey):
    for slope, zenith in zip(every(survey, "slope"), every(survey, "zenith")):
        slope["observed"] *= math.sin(math.radians(zenith["observed"]))


@mistake("3d")
def slope_given_as_horizontal(survey):
    for row in every(survey, "slope"):
        row["kind"] = "distance"


@mistake("angles")
def directions_given_as_azimuths(survey):
    for row in every(survey, "direction"):
        row["kind"] = "azimuth"


@mistake("levelling 1_known", unseen="A loop on one benchmark closes in any unit, and its slopes stay plausible.")
def loop_in_feet(survey):
    change(survey.rows, lambda value: value / FOOT)


# Columns


@mistake("levelling 2_known", "levelling approximate", "gnss 2_known")
def from_and_to_columns_swapped(survey):
    swap(survey.rows, "from_id", "to_id")


@mistake("1_known", unseen="Loops close as well when every sign is reversed, and one known point cannot object.")
def all_reversed_on_one_known_point(survey):
    swap(survey.rows, "from_id", "to_id")


@mistake("levelling")
def length_picked_as_value(survey):
    survey.settings["fields"] = {"observed": "length_km"}


@mistake("levelling")
def falls_without_sign(survey):
    change(survey.rows, abs)


@mistake("meshed", "angles")
def values_sorted_alone(survey):
    name = value_columns(survey.rows[0])[0]
    rows = every(survey, survey.rows[0]["_kind"])
    for row, value in zip(rows, sorted(row[name] for row in rows)):
        row[name] = value


@mistake()
def values_rounded_by_a_spreadsheet(survey):
    change(survey.rows, lambda value: round(value, 2))


@mistake("positions 3_known", "positions crs")
def east_and_north_swapped(survey):
    swap(survey.points, "east", "north")


@mistake(
    "plane !3_known !approximate !crs",
    unseen="Two points on a site grid fit the network in either order of their axes, by a rotation.",
)
def axes_of_two_known_points_swapped(survey):
    swap(survey.points, "east", "north")


@mistake("positions 3_known", "positions crs")
def x_points_north(survey):
    rename_column(survey.points, "north", "x")
    rename_column(survey.points, "east", "y")


@mistake("gnss 2_known")
def vector_components_swapped(survey):
    swap(survey.rows, *value_columns(survey.rows[0])[:2])


@mistake("3d", "gnss")
def instrument_and_target_heights_swapped(survey):
    swap(survey.rows, "inst_h", "target_h")


@mistake("3d", "gnss")
def instrument_and_target_heights_left_out(survey):
    drop_columns(survey.rows, "inst_h", "target_h")


@mistake("3d", "gnss")
def target_heights_under_unknown_heading(survey):
    rename_column(survey.rows, "target_h", "pole")


@mistake("!free")
def serial_numbers_beside_names(survey):
    rename_column(survey.points, "id", "name")
    survey.points = [{"id": str(101 + index), **point} for index, point in enumerate(survey.points)]


@mistake("levelling !free")
def zero_z_beside_heights(survey):
    rename_column(survey.points, "height", "H_2019")
    for point in survey.points:
        point["z"] = 0.0


@mistake("levelling")
def rejected_row_marked_under_unknown_heading(survey):
    row = survey.pick(checked(survey))
    survey.rows.append({**row, "observed": row["observed"] + 0.08, "remark": "bad, do not use"})


# Control


@mistake()
def points_layer_forgotten(survey):
    survey.points = []


@mistake("positions")
def roles_forgotten(survey):
    drop_columns(survey.points, "role")


@mistake("levelling !free")
def control_heights_left_empty(survey):
    for point in survey.points:
        point["height"] = ""


@mistake("2_known")
def zero_for_a_missing_control_value(survey):
    point = survey.pick(control(survey))
    point[axes(point)[-1]] = 0.0


@mistake("levelling 2_known", "3_known")
def control_mistyped(survey):
    point = survey.pick(control(survey))
    point[survey.pick(axes(point))] += survey.pick((-10, -1, 1, 10))


@mistake("levelling 2_known", "3_known")
def control_disturbed(survey):
    point = survey.pick(control(survey))
    point[survey.pick(axes(point))] += survey.error(0.1, 0.3)


@mistake("levelling 2_known")
def benchmark_sank(survey):
    survey.pick(control(survey))["height"] += abs(survey.error(0.035, 0.07))


@mistake("3_known")
def two_control_points_in_an_older_datum(survey):
    shift = survey.error(0.15, 0.6)
    for point in survey.pick(control(survey), 2):
        point[axes(point)[-1]] += shift


@mistake("!free")
def approximate_point_held_fixed(survey):
    name = survey.pick(new_points(survey))
    rough = {axis: value + survey.error(0.15, 0.5) for axis, value in survey.truth[name].items()}
    survey.points = [point for point in survey.points if point["id"] != name] + [{"id": name, **rough, "role": "fixed"}]


@mistake("approximate")
def every_point_held_fixed(survey):
    for point in survey.points:
        point["role"] = "fixed"


@mistake("!free")
def control_listed_twice_with_old_values(survey):
    point = survey.pick(control(survey))
    survey.points.insert(0, {**point, axes(point)[0]: point[axes(point)[0]] + 0.12})


@mistake("gnss 3_known")
def one_height_above_the_geoid(survey):
    survey.pick(control(survey))["height"] += 3.2


@mistake("1_known", unseen="The only known point moves the whole network with it.")
def only_known_point_wrong(survey):
    survey.points[0]["height"] += 0.5


@mistake("2_known", unseen="A shift that all control shares changes no observation.")
def all_control_in_another_datum(survey):
    for point in survey.points:
        point[axes(point)[-1]] += 0.4


@mistake("plane !3_known", unseen="With two known points and no azimuth, a shift across their line is a rotation.")
def one_of_two_known_points_off_sideways(survey):
    first, second = control(survey)
    east, north = (second[axis] - first[axis] for axis in AXES[:2])
    second.update(east=second["east"] - north * 2e-4, north=second["north"] + east * 2e-4)


# Coordinate systems


@mistake("crs")
def crs_forgotten(survey):
    del survey.settings["crs"]


@mistake("crs 2_known")
def neighbouring_utm_zone(survey):
    survey.settings["crs"] = "EPSG:31982"


@mistake("gnss crs 1_known")
def wrong_hemisphere(survey):
    survey.settings["crs"] = "EPSG:32623"


@mistake("gnss crs 1_known", unseen="From one known point, the vectors give a plausible network in the next zone too.")
def neighbouring_utm_zone_on_one_base(survey):
    survey.settings["crs"] = "EPSG:31982"


@mistake("crs 2_known")
def web_mercator_left_on(survey):
    survey.settings["crs"] = "EPSG:3857"


@mistake("positions !crs")
def site_grid_under_utm(survey):
    survey.settings["crs"] = "EPSG:25832"


@mistake("plane crs")
def ground_distances_declared_as_grid(survey):
    survey.settings["reduction"] = "grid"


@mistake("plane crs")
def mean_height_forgotten(survey):
    del survey.settings["mean_height"]


@mistake("plane crs")
def mean_height_in_feet(survey):
    survey.settings["mean_height"] /= FOOT


@mistake("gnss crs")
def geocentric_vectors_declared_local(survey):
    survey.settings["vector_frame"] = "local"


# Weights, which do harm only by hiding something else


@mistake("levelling")
def lengths_in_metres_hide_a_blunder(survey):
    for row in survey.rows:
        rename_column([row], "length_km", "length")
        row["length"] *= 1000
    centimetres_misread(survey)


@mistake("levelling", "angles")
def sigmas_in_metres(survey):
    for row in survey.rows:
        row["sigma"] = 0.002


@mistake("levelling", "angles")
def generous_precision_hides_a_blunder(survey):
    survey.settings.update(sigma_km=20.0, sigma_distance=30.0, sigma_direction=30.0)
    centimetres_misread(survey)


@mistake("levelling", "angles")
def blunder_with_a_tiny_sigma(survey):
    row, name = one_length(survey)
    row.update({name: row[name] + 0.08, "sigma": 0.01})


@mistake("levelling")
def blunder_on_a_line_of_almost_no_length(survey):
    row, name = one_length(survey)
    row.update({name: row[name] + 0.05, "length_km": 0.001})


@mistake("gnss")
def optimistic_vectors_and_a_wrong_fix(survey):
    for row in survey.rows:
        row.update({name: row[name] / 100 for name in row if name.endswith("_mm2")})
        row.update({name: row[name] / 10 for name in row if name.endswith("_mm")})
    wrong_ambiguity_fix(survey)


@mistake("weighted")
def control_sigma_in_metres_and_a_sunken_benchmark(survey):
    for point in survey.points:
        point["prior_sd_h"] /= 1000
    benchmark_sank(survey)


@mistake()
def tests_switched_down_over_a_blunder(survey):
    survey.settings.update(alpha=1e-9, sigma_scale="apriori")
    centimetres_misread(survey)


# Duplicates and gaps


@mistake()
def table_pasted_twice_with_a_blunder(survey):
    metre_misread(survey)
    survey.rows += [dict(row) for row in survey.rows]


@mistake()
def blunder_entered_three_times(survey):
    row, name = one_length(survey)
    row[name] += 0.15
    survey.rows += [dict(row), dict(row)]


@mistake("side_shots")
def wrong_side_shot_entered_twice(survey):
    side_shot_misread(survey)
    survey.rows += [dict(row) for row in survey.rows if row["_side"]]


@mistake("levelling side_shots")
def back_runs_made_up_from_forward_runs(survey):
    side_shot_misread(survey)
    forward = {frozenset((row["from_id"], row["to_id"])): row for row in survey.rows}.values()
    back = [{**row, "observed": -row["observed"]} for row in forward]
    swap(back, "from_id", "to_id")
    survey.rows = [*forward, *back]


@mistake("double_runs")
def both_runs_share_a_blunder(survey):
    chosen = survey.pick(checked(survey))
    for row in at(survey, chosen["from_id"]):
        if chosen["to_id"] in (row["from_id"], row["to_id"]):
            row["observed"] += 0.1 if row["to_id"] == chosen["to_id"] else -0.1


@mistake("levelling", "gnss")
def row_missing_beside_a_blunder(survey):
    lost, wrong = survey.pick(at(survey, survey.pick(new_points(survey))), 2)
    survey.rows.remove(lost)
    change([wrong], lambda value: value + 0.3)


@mistake("levelling", "gnss")
def good_row_switched_off_for_the_bad(survey):
    good, wrong = survey.pick(at(survey, survey.pick(new_points(survey))), 2)
    for row in survey.rows:
        row["use"] = int(row is not good)
    change([wrong], lambda value: value + 0.3)


@mistake()
def end_of_table_cut_off_after_a_blunder(survey):
    survey.rows = survey.rows[: len(survey.rows) * 2 // 3]
    metre_misread(survey)


# A whole kind, set or day


@mistake("levelling")
def mark_sank_between_days(survey):
    both = [name for name in new_points(survey) if len({row["date"] for row in at(survey, name)}) == 2]
    name, drop = survey.pick(both), abs(survey.error(0.03, 0.08))
    for row in second_day(survey, "dh"):
        row["observed"] += drop * ((row["from_id"] == name) - (row["to_id"] == name))
    survey.also_true[name] = {"height": survey.truth[name]["height"] - drop}


@mistake("levelling meshed", "gnss")
def second_day_with_reversed_sign(survey):
    change(second_day(survey, *LENGTHS), lambda value: -value)


@mistake("levelling")
def staff_with_a_zero_error_on_one_day(survey):
    change(second_day(survey, "dh"), lambda value: value + 0.02)


@mistake("levelling meshed")
def one_line_booked_backwards(survey):
    line = survey.pick(checked(survey))["_line"]
    swap([row for row in survey.rows if row["_line"] == line], "from_id", "to_id")


@mistake("angles")
def wrong_prism_constant(survey):
    change(every(survey, *DISTANCES), lambda value: value + 0.034)


@mistake("angles")
def wrong_prism_at_one_station(survey):
    change(one_setup(survey, *DISTANCES), lambda value: value + 0.034)


@mistake("angles")
def scale_factor_left_in_the_instrument(survey):
    change(every(survey, *DISTANCES), lambda value: value * 0.9996)


@mistake("angles")
def wrong_atmosphere_on_one_day(survey):
    change(second_day(survey, *DISTANCES), lambda value: value * (1 + 80e-6))


@mistake("angles")
def circle_turned_during_a_set(survey):
    rows = [row for row in one_setup(survey, "direction") if not row["_side"]]
    change(rows[len(rows) // 2 :], lambda value: (value + 0.05) % 360)


@mistake("angles")
def two_rounds_in_one_set(survey):
    again = [dict(row) for row in one_setup(survey, "direction")]
    change(again, lambda value: (value + 90 + survey.noise(3) / 3600) % 360)
    survey.rows += again


@mistake("3d")
def index_error_on_all_zenith_angles(survey):
    change(every(survey, "zenith"), lambda value: value + 40 / 3600)


@mistake("3d")
def instrument_height_wrong_at_a_station(survey):
    for row in one_setup(survey, "slope", "zenith"):
        row["inst_h"] += 0.1


@mistake("gnss")
def wrong_ambiguity_fix(survey):
    change([survey.pick(survey.rows)], lambda value: value + survey.error(0.05, 0.19))


def raise_antenna(rows, name, by):
    for row in rows:
        row["inst_h"] += by * (row["from_id"] == name)
        row["target_h"] += by * (row["to_id"] == name)


@mistake("gnss")
def antenna_height_wrong_in_a_session(survey):
    rows = one_setup(survey, "vector")
    raise_antenna(rows, rows[0]["to_id"], survey.error(0.1, 0.25))


@mistake("gnss")
def antenna_heights_in_feet_on_one_day(survey):
    for row in second_day(survey, "vector"):
        row.update(inst_h=row["inst_h"] / FOOT, target_h=row["target_h"] / FOOT)


@mistake(
    "gnss", "3d", unseen="The same error in every set-up over a new point is the same as a mark at another height."
)
def height_over_a_mark_always_wrong(survey):
    raise_antenna(survey.rows, survey.pick(new_points(survey)), 0.15)


# Several at once


@mistake()
def two_blunders(survey):
    for row, size in zip(survey.pick(checked(survey, *LENGTHS), 2), (0.1, 1.0)):
        row[value_columns(row)[-1]] += size


@mistake("meshed")
def four_blunders(survey):
    for row, size in zip(survey.pick(checked(survey, *LENGTHS), 4), (0.06, -0.15, 0.4, -1.0)):
        row[value_columns(row)[-1]] += size


@mistake("levelling meshed", "gnss")
def two_equal_blunders_at_a_junction(survey):
    name = max(new_points(survey), key=lambda name: len(at(survey, name)))
    for row in survey.pick(at(survey, name), 2):
        row[value_columns(row)[-1]] += 0.1 if row["to_id"] == name else -0.1


@mistake("levelling !double_runs", unseen="A mark between two sections is then simply higher, and every loop closes.")
def two_blunders_that_cancel(survey):
    for row in at(survey, "101"):
        row["observed"] += 0.1 if row["to_id"] == "101" else -0.1


@mistake("levelling 2_known", "3_known")
def wrong_control_and_a_blunder(survey):
    control_disturbed(survey)
    metre_misread(survey)


@mistake()
def mistyped_name_and_a_blunder(survey):
    name_mistyped(survey)
    metre_misread(survey)


@mistake("levelling 2_known")
def misspelt_benchmark_and_reversed_row(survey):
    control_spelt_differently(survey)
    from_and_to_swapped_in_a_row(survey)


@mistake("levelling 2_known", "gnss 2_known")
def misspelt_control_hides_feet(survey):
    for point in control(survey)[1:]:
        survey.truth[point["id"].lower()] = survey.truth[point["id"]]
        point["id"] = point["id"].lower()
    lengths_in_feet(survey)


@mistake("levelling fixed 2_known")
def wrong_benchmark_held_and_the_others_not(survey):
    held, *others = control(survey)
    held["height"] += 1.0
    for point in others:
        point["role"] = ""
