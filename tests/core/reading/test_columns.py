"""Rival columns are told apart on evidence, and none that could have mattered is passed over."""

import csv

import numpy as np
import pytest
from helpers.runs import Imported, Log, Run, by_id, column, rows_of, table

from netadjust.core.formats.spreadsheets.table_files import read_table_file
from netadjust.core.tables import shapes
from netadjust.core.tasks.adjust import adjust_levelling, adjust_network
from netadjust.core.tasks.check import check_network
from netadjust.core.tasks.compare import compare_epochs
from netadjust.core.tasks.gama import export_gama, import_gama
from netadjust.core.tasks.importing import import_table

LOOP = "from,to,dh\nA,B,1.2004\nB,C,2.3003\nC,A,-3.4992"
POINT = "id,height\nA,100"
NUMBERED = "from,to,dh,length_km\nBM,1,1.000,0.1\n1,2,1.000,0.1\n2,BM,-2.001,0.1"
RAISED = "from,to,dh,hi,ht\nA,B,1.250,1.550,1.800\nB,C,2.400,1.600,2.000\nA,B,1.251,1.550,1.800"
RAISED_HEIGHTS = {"A": 100, "B": 101.0005, "C": 103.0005}


def plus(text, **columns):
    """The CSV `text` with more columns, whose cells are given with | between them."""
    for header, cells in columns.items():
        text = "\n".join(f"{line},{cell}" for line, cell in zip(text.split("\n"), [header, *cells.split("|")]))
    return text


def as_text(source):
    """A table as it comes back from a CSV file."""
    rows = [["" if cell is None else str(cell) for cell in row.values()] for row in rows_of(source)]
    return type(source)(dict(zip(source.columns, map(list, zip(*rows)))))


def with_repeats(lines, points=POINT, **keywords):
    """The run, its result adjusted again, and that result once more through CSV."""
    first = Run(adjust_levelling, lines, points, **keywords)
    second = first.again(adjust_levelling)
    return first, second, Run(adjust_levelling, as_text(second.observations), as_text(second.points))


def test_the_name_column_covers_the_observations():
    for run in with_repeats(NUMBERED, "id,Name,h,FIX_1D\n1,BM,100.000,1\n2,1,,0\n3,2,,0"):
        assert by_id(run.points, "height") == pytest.approx({"BM": 100, "1": 101.00033, "2": 102.00067}, abs=1e-5)
        assert run.verdict == "passed"


@pytest.mark.parametrize("points", ["id,name,h\n1,BM,100", "id,Bezeichnung,h\n1,BM,100"])
def test_a_serial_number_that_covers_as_many_names(points):
    for run in with_repeats(NUMBERED, points):
        assert by_id(run.points, "height")["BM"] == 100
        assert "rival_control" in run.codes


def test_a_real_workbook_with_serial_numbers(outside):
    path = outside / "field" / "DNS_1D_nulta.xlsx"
    run = Run(adjust_levelling, *(read_table_file(path, Log(), wanted=each) for each in ("observations", "points")))
    assert by_id(run.points, "height")["R1894"] == 126.286
    assert not {"rival_control", "rival_column", "unused_column"} & set(run.codes)


@pytest.mark.parametrize(
    ("columns", "code"),
    [
        ({"value": "1.2104|2.2903|-3.4992"}, "rival_column"),
        ({"dh2": "1.2104|2.2903|-3.4992"}, "rival_column"),
        ({"dh_corrected": "1.2104|2.2903|-3.4992"}, "unused_column"),
        ({"back": "-1.21|-2.31|3.51"}, "rival_column"),
        ({"fall": "||0.5"}, "rival_column"),
        ({"direction": "10|20|30"}, "rival_column"),
        ({"precision_mm": "1|5|2"}, "rival_column"),
        ({"Gewicht": "1|4|2"}, "rival_column"),
        ({"staff_corr_mm": "3|-2|4"}, "unused_column"),
        ({"active": "1|0|1"}, "unused_column"),
        ({"Exclude": "|x|"}, "unused_column"),
        ({"status": "ok|rejected|ok"}, "unused_column"),
        ({"dh_unit": "ft|ft|ft"}, "rival_column"),
        ({"LineLen_dist": "1|2|3"}, "rival_column"),
        ({"prism_height": "1.5|1.6|1.7"}, "rival_column"),
        ({"hi": "1.5|1.6|1.7"}, "unused_column"),
        ({"HI": "101.5|102.6|104.7", "HT": "100.2|101.2|103"}, "unused_column"),
        ({"length": "1|1|1", "dist": "1|5|2"}, "rival_column"),
        ({"sigma": "1|1|1", "sd": "1|5|2"}, "rival_column"),
        ({"station": "C|A|B"}, "rival_column"),
    ],
    ids=lambda each: "+".join(each) if isinstance(each, dict) else "",
)
def test_a_column_of_the_observations_that_could_have_mattered(columns, code):
    for run in with_repeats(plus(LOOP, **columns)):
        assert run.verdict == "review"
        assert run.codes.count(code) == 1
        assert by_id(run.points, "height")["B"] == pytest.approx(101.1999, abs=1e-9)
    assert f'"{list(columns)[-1]}"' in Run(adjust_levelling, plus(LOOP, **columns), POINT).message(code)


@pytest.mark.parametrize(
    ("points", "name"),
    [
        ("id,height,z\nA,100,131.2", "z"),
        ("id,height,is_fixed\nA,100,1\nB,101.2,0", "is_fixed"),
        ("id,height,status\nA,100,fixed\nB,101.2,approximate", "status"),
        ("id,height,role,known\nA,100,fixed,yes\nB,101.2,,yes", "known"),
        ("id,height,sigma\nA,100,6", "sigma"),
    ],
)
def test_a_column_of_the_points_that_could_have_mattered(points, name):
    for run in with_repeats(LOOP, points):
        assert run.verdict == "review"
        assert f'"{name}"' in run.message("rival_control")


@pytest.mark.parametrize(
    "columns",
    [
        {"obs": "windy|calm|", "crew": "a|b|a", "date": "2020-01-01|2020-01-01|2020-01-02", "temperature": "9|8|7"},
        {"value": "1200.4|2300.3|-3499.2", "measured": "1.20|2.30|-3.50", "status": "ok|ok|new", "active": "1|1|1"},
        {"value": "17|3|40", "instrument": "DNA03|DNA03|DNA03", "dh_unit": "m|m|m", "src_sigma": "1|2|3"},
        {"dh_raw": "1.2001|2.3001|-3.4999", "corr_mm": "0.3|0.2|0.7"},
        {"length": "1|1|1", "dist": "1000|1000|1000", "setups": "8|9|7", "station": "1|2|3"},
        {"sigma": "1|1|1", "rms": "1|5|2", "weight": "1|1|1"},
        {"hi": "0|0|0", "ht": "0|0|0", "correction": "0|0|0"},
    ],
)
def test_ordinary_columns_leave_the_verdict_alone(columns):
    points = "id,name,height,z,type,elev_ft,fixed\nA,Church,100,0,bolt,328.084,1\nB,Bridge,101,0,nail,,0"
    for run in with_repeats(plus(LOOP, **columns), points):
        assert run.verdict == "passed", run.warnings
        assert by_id(run.points, "height")["B"] == pytest.approx(101.1999, abs=1e-9)


def test_picking_a_column_ends_the_doubt():
    lines = plus(LOOP, value="1.2104|2.2903|-3.4992", precision="1|1|1")
    fields = {"observed": "dh", "sigma": "precision", "height": "z"}
    assert {run.verdict for run in with_repeats(lines, "id,height,z\nA,1,131.2", fields=fields)} == {"passed"}


def test_the_loops_choose_the_values():
    run = Run(adjust_levelling, plus(LOOP.replace("dh", "value"), dh="17|3|40"), POINT)
    assert by_id(run.points, "height")["B"] == pytest.approx(101.1999)
    assert '"value" was read as observed' in run.message("rival_column")


def test_the_levelling_chooses_the_heights():
    right, wrong = "100|101.2", "57|12"
    kept = Run(adjust_levelling, LOOP, plus("id\nA\nB", height=right, level=wrong))
    assert (kept.verdict, "column_chosen" in kept.codes) == ("passed", True)
    for other in (wrong, "0|0", "|"):
        run = Run(adjust_levelling, LOOP, plus("id\nA\nB", height=other, level=right))
        assert by_id(run.points, "height")["A"] == 100
        assert run.verdict == ("passed" if other == "|" else "review")


def test_the_geometry_chooses_the_lengths():
    corners = np.array([[0, 0], [300, 0], [0, 400.0]])
    drawn = shapes.lines(np.stack([corners, np.roll(corners, -1, axis=0)], axis=1))
    run = Run(adjust_levelling, table(plus(LOOP, length="0.31|0.52|0.41", km="12|13|14"), shapes=drawn), POINT)
    assert "column_chosen" in run.codes and "rival_column" not in run.codes


def test_instrument_and_target_heights_on_height_differences():
    for run in with_repeats(RAISED):
        assert by_id(run.points, "height") == pytest.approx(RAISED_HEIGHTS, abs=1e-9)
        assert list(column(run.observations, "observed")) == [1.25, 2.4, 1.251]
        assert column(run.observations, "adjusted") == pytest.approx([1.2505, 2.4, 1.2505])
        assert (run.verdict, "heights_applied" in run.codes) == ("passed", True)


def test_an_edit_of_a_target_height_takes_effect():
    run = Run(adjust_levelling, RAISED, POINT)
    lines = run.observations
    lines.columns["target_h"] = [1.8, 1.9, 1.8]
    assert by_id(Run(adjust_levelling, lines, run.points).points, "height")["C"] == pytest.approx(103.1005)


def test_a_back_run_has_the_heights_exchanged():
    for run in with_repeats("from,to,forward,back,hi,ht\nA,B,1.250,-1.251,1.55,1.8"):
        assert by_id(run.points, "height")["B"] == pytest.approx(101.0005, abs=1e-9)


def test_loops_epochs_and_gama_see_height_differences_from_mark_to_mark(tmp_path):
    loop = RAISED + "\nC,A,-3.100,1.700,1.600"
    assert Run(check_network, loop, POINT).verdict == "passed"
    later = table(loop.replace("2.400,1.600", "2.300,1.700"))
    assert column(Run(compare_epochs, loop, POINT, observations_2=later).points, "d_h") == pytest.approx(0, abs=1e-6)

    text = Run(export_gama, RAISED, POINT).outcome.document()
    bare = "\n".join(line for line in text.split("\n") if "<!--" not in line).replace(
        "<dh ", '<dh from_dh="9" to_dh="1" '
    )
    for each in (text, bare):
        (tmp_path / "a.gkf").write_text(each)
        run = Imported(import_gama, tmp_path / "a.gkf").again(adjust_levelling)
        assert by_id(run.points, "height") == pytest.approx(RAISED_HEIGHTS, abs=1e-9)
        assert run.verdict == "passed"


def test_heights_on_kinds_that_ignore_them():
    sight = "kind,from,to,observed,hi,ht\nazimuth,A,B,90,1.5,2\ndistance,A,B,100,1.5,2"
    assert '"hi", "ht"' in Run(adjust_network, sight, "id,east,north,role\nA,0,0,fixed").message("idle_column")
    assert "unused_column" in Run(adjust_levelling, "kind,from,to,observed,hi\nheight,A,,9,2\ndh,A,B,1,").codes


def test_runs_are_checked_for_their_unit():
    assert "implausible_unit" in Run(adjust_levelling, "from,to,forward,back,km\nA,B,1250,-1251,0.2", POINT).codes


def test_import_table_keeps_the_values_of_weighted_control(tmp_path):
    with open(tmp_path / "points.csv", "w", newline="") as file:
        csv.writer(file).writerows([["id", "height", "prior_sd_h", "prior_h"], ["A", "100.004", "5", "100.0"]])
    assert by_id(Imported(import_table, tmp_path / "points.csv").table, "prior_h") == {"A": 100}


def test_the_observations_vouch_for_the_decimal_comma_of_the_points():
    lines, points = (table(each, delimiter=";") for each in ("from;to;dh\nA;B;0,5\nB;A;-0,501", "id;h\nA;100,000"))
    assert Run(adjust_levelling, lines, points).verdict == "passed"
