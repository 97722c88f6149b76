"""Tables as people save them give the same result as clean ones, or a message that names the cause."""

import numpy as np
import pytest
from helpers.runs import Imported, Run, by_id, column, example, records, rows_of
from helpers.spellings import FILES, PLAIN, ROWS
from osgeo import gdal

from netadjust.core.common.errors import InputError
from netadjust.core.geodesy.crs import Crs
from netadjust.core.tables import values
from netadjust.core.tasks.adjust import adjust_levelling
from netadjust.core.tasks.compare import compare_epochs
from netadjust.core.tasks.importing import import_table


@pytest.fixture
def read(tmp_path):
    def imported(data, **keywords):
        (tmp_path / "data.csv").write_bytes(data if isinstance(data, bytes) else data.encode())
        return Imported(import_table, tmp_path / "data.csv", **keywords)

    return imported


def assert_is_the_table(table):
    assert [(row["from_id"], row["to_id"]) for row in rows_of(table)] == [row[:2] for row in ROWS]
    assert np.column_stack([column(table, "observed"), column(table, "length_km")]) == pytest.approx(
        np.array([row[2:] for row in ROWS])
    )


@pytest.mark.parametrize("spelling", FILES)
def test_every_spelling_gives_the_same_table(read, spelling):
    assert_is_the_table(read(FILES[spelling]).table)


@pytest.mark.parametrize("driver", ["XLSX", "ODS"])
def test_workbooks_and_their_sheets(tmp_path, driver):
    path = tmp_path / f"book.{driver.lower()}"
    book = gdal.GetDriverByName(driver).Create(str(path), 0, 0, 0, gdal.GDT_Unknown)
    for name, text in (("Notes", "what,who\nrain,crew"), ("RN", "id,height\nAçú,5"), ("Linhas", PLAIN)):
        (tmp_path / "part.csv").write_text(text, encoding="utf-8")
        (tmp_path / "part.csvt").write_text("String,String,Real,Real" if name == "Linhas" else "String,String")
        book.CopyLayer((source := gdal.OpenEx(str(tmp_path / "part.csv"))).GetLayer(0), name)
    book = source = None  # noqa: F841
    for keywords in ({}, {"sheet": "linhas"}, {"sheet": "3"}):
        assert_is_the_table(Imported(import_table, path, **keywords).table)
    assert by_id(Imported(import_table, path, content="points").table, "height") == {"Açú": 5}
    with pytest.raises(InputError, match='"Notes", "RN", "Linhas"'):
        Imported(import_table, path, sheet="Lines")
    path.write_bytes(path.read_bytes()[:-200])
    with pytest.raises(InputError, match="cut short"):
        Imported(import_table, path)


def test_the_real_workbooks(outside):
    paths = [outside / "field" / f"surveyer_snet1D_epoch_{epoch}.xlsx" for epoch in (1, 2)]
    first, second = (Imported(import_table, path).table for path in paths)
    points = Imported(import_table, paths[0], sheet="Points").table
    assert by_id(points, "height")["RM2"] == 101.2
    assert (len(first), rows_of(first)[0]["observed"], rows_of(first)[0]["setups"]) == (10, 1.1996, 4)
    assert Run(adjust_levelling, first, points).dof == 4
    assert Run(compare_epochs, first, points, observations_2=second).dof == 4


def test_points_with_coordinates_and_other_columns(read):
    table = read(
        "Ponto;Este;Norte;Cota;Fixo;CEP;Nota\n01;500.000,5;7.000.000,25;9,5;sim;01310;2,5\n02;;;;não;20040;",
        crs=Crs("EPSG:31983"),
    ).table
    assert rows_of(table)[0] == {
        "id": "01",
        "role": "fixed",
        "east": 500000.5,
        "north": 7000000.25,
        "height": 9.5,
        "CEP": "01310",
        "Nota": 2.5,
    }
    assert list(table.shapes.vertices.first[0, :2]) == [500000.5, 7000000.25]


def test_forward_and_back_runs_and_angles(read):
    table = read("De;Para;Ida (mm);Volta (mm);km\nA;B;1000,0;-1002,0;1").table
    assert by_id(Run(adjust_levelling, table, "id,height\nA,0").points, "height")["B"] == pytest.approx(1.001)
    table = read("kind,from,to,value,sigma\nazimuth,A,B,57°30'00\",2\ndistance,A,B,10,3").table
    assert [(row["observed"], row["unit"], row["sigma"]) for row in rows_of(table)] == [
        (57.5, "deg", pytest.approx(2)),
        (10, "m", 3),
    ]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("from,to,dh,km\nA,B,1.5,2\nB,C,1,5,2", "Line 3 .* 5 values"),
        ("from to dh km\nA B 1.5 2\nRN 5 C 1.5 2", "Line 3 .* 5 values"),
        ("from to dh km\nA B 1.5 2\nB C 2\nC A 1 1", "Line 3 .* 3 values"),
        ("title\n\nfrom,to,dh\nA,B,1.5\nB,C,one", 'Row 5 .* "one"'),
        ("from;to;dh;length_m\nA;B;1,234;800\nB;C;2,441;1.100", "may mean 1.234 or 1234"),
        ("from;to;dh_mm\nA;B;1.234\nB;C;-441\nC;A;-790", "may mean 1.234 or 1234"),
        ("from;to;dh;km\nA;B;1,234;2.5\nB;C;250;1.5", "may mean 1.234 or 1234"),
        ('from,to,dh\nA,B,1.5\n"B,C,2\nC,D,3', "Line 3 .* never closed"),
        ("from,to,dh,dh\nA,B,1,2", 'two columns named "dh"'),
        ("A,B,1.5\nB,C,2.5", "no header"),
        ("p,q,r\nA,B,1", '"p", "q", "r"'),
        ("from,to,dh\n", "no observations"),
        ("from,to,dh\nAçú,Bé,1\n".encode() + b"C\xe9,D,2", "Line 3 .* not UTF-8"),
        ("", "is empty"),
        (b"\xd0\xcf\x11\xe0\0\0\0\0\x01\x02\x03abcdefgh" * 9, "neither text nor"),
    ],
)
def test_what_is_ambiguous_or_damaged_is_named(read, text, words):
    with pytest.raises(InputError, match=words):
        read(text)


def test_a_code_page_is_said_and_can_be_chosen(read):
    data = "from,to,dh\nČs,B,1".encode("cp1250")
    assert "not UTF-8" in read(data).warnings
    assert read(data, encoding="cp1250").table.columns["from_id"][0] == "Čs"


def test_names_as_numbers_in_one_table_and_text_in_the_other():
    run = Run(adjust_levelling, records([{"from": 7, "to": 12.0, "dh": 1.0}]), "id,height\n007,5")
    assert by_id(run.points, "height") == {"007": 5, "12": 6}
    assert '7 = "007"' in run.warnings
    assert Run(
        adjust_levelling, records([{"from": True, "to": 2, "dh": 1.0}, {"from": False, "to": 1, "dh": 1.0}])
    ).points.columns["id"].tolist() == ["1", "2", "0"]
    assert "letter case" in Run(adjust_levelling, "from,to,dh\nRN1,B,1\nB,rn1,-1").warnings


@pytest.mark.parametrize(("name", "words"), [("length_km", "km long"), ("observed", "millimetres")])
def test_an_implausible_unit_is_warned_of(name, words):
    rows = [{**row, name: 1000 * float(row[name])} for row in rows_of(example("net20_noisy"))]
    assert words in Run(adjust_levelling, records(rows)).warnings


@pytest.mark.parametrize("text", ["=1+1", "+A1", "-x", "@cmd", "plain", "-1.5"])
def test_text_that_a_spreadsheet_would_run_is_escaped_and_read_back(text):
    cell = values.as_text_cell(text)
    assert (cell[0] == "'") == (text not in ("plain", "-1.5"))
    assert values.name(cell) == text
