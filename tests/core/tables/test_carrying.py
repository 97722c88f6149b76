"""The column that takes findings from one step to the next, under all that users do to a table."""

import time
from dataclasses import replace

import numpy as np
import pytest
from helpers.runs import records, rows_of
from hypothesis import given
from hypothesis import strategies as st

from netadjust.core.common.findings import CODES, Finding
from netadjust.core.tables.carrying import with_findings, without_findings
from netadjust.core.tables.table import Table, stacked, texts

SIZE = 8
ROWS = st.lists(st.integers(0, SIZE - 1), min_size=1, unique=True)


def lines(size=SIZE, start=0):
    names = [f"P{number}" for number in range(start, start + size + 1)]
    observed = np.random.default_rng(start).uniform(-9, 9, size).round(5)
    ends = {"from_id": texts(names[:-1]), "to_id": texts(names[1:])}
    return Table({**ends, "observed": observed, "sigma": np.ones(size), "use": np.ones(size, dtype=int)})


def written(table, *findings):
    return with_findings(table, findings, np.arange(1, len(table) + 1))


def found(table, name="observations"):
    return without_findings(replace(table, row_numbers=None), name)[1]


def again(table):
    """As a run would hand it on."""
    return written(without_findings(table, "observations")[0], *found(table))


def edited(table, rows, **cells):
    return records([{**row, **cells} if place in rows else row for place, row in enumerate(rows_of(table))])


def as_text(table, mark=".", width=None):
    def text(cell):
        return f"{cell:.15g}".replace(".", mark) if isinstance(cell, float) else str("" if cell is None else cell)

    return records([{name: text(cell)[:width] for name, cell in row.items()} for row in rows_of(table)])


@given(ROWS, ROWS)
def test_a_finding_follows_its_rows_through_any_order_and_selection(own, kept):
    table = written(
        lines(), Finding("setup_lost", "Lost.", tuple(row + 1 for row in own)), Finding("implausible_unit", "Unit.")
    )
    expected = {"Unit.": ()}
    if rows := tuple(place + 1 for place, row in enumerate(kept) if row in own):
        expected["Lost."] = rows
    assert {each.message: each.rows for each in found(table.take(np.array(kept)))} == expected


@given(
    st.lists(st.one_of(st.integers(-(10**9), 10**9).map(lambda n: n / 1e5), st.floats(-1e3, 1e3)), min_size=1),
    st.sampled_from(".,"),
)
def test_saving_as_text_is_no_edit(observed, mark):
    table = Table({**lines(len(observed)).columns, "observed": np.array(observed)})
    rows = tuple(range(1, len(table) + 1))
    (finding,) = found(as_text(written(table, Finding("setup_lost", "Lost.", rows)), mark))
    assert finding.rows == rows


def test_what_a_gis_does_to_names_and_headers_is_no_edit():
    table = records([{"from_id": "007", "to_id": "1.10", "back_id": None, "observed": 1.234}])
    (row,) = rows_of(written(table, Finding("unfinished_line", "Cut.", (1,)), Finding("setup_lost", "Lost.", (1,))))
    for changed in (
        {**row, "from_id": 7, "to_id": 1.1, "back_id": "NULL", "observed": "1,234"},
        {name.upper(): cell for name, cell in row.items()},
        {"De": "007", "Para": "1.10", "dh": 1.234, "carried": row["carried"]},
    ):
        assert len(found(records([changed]))) == 2


@given(st.text(), st.lists(st.text(), max_size=3))
def test_any_text_stays_text(message, points):
    message += ' ["setup_lost.abcdef", "x"] moved.abcdef.+1234567 {0} \\'
    table = written(lines(), Finding("setup_lost", "=" + message, (2,), tuple(points)))
    (finding,) = found(as_text(table))
    assert (finding.message, list(finding.points), finding.accepted) == ("=" + message, points, False)
    assert table.columns["carried"][1].startswith("setup_lost.")


@given(st.integers(0, 400))
def test_a_cut_at_any_length_invents_nothing(width):
    message = 'A "long" one, \\ é. ' * 12
    table = written(lines(), Finding("setup_lost", message, (2,)), Finding("implausible_unit", "Unit.", accepted=True))
    cut = records([{**row, "carried": row["carried"][:width]} for row in rows_of(table)])
    for finding in found(cut):
        assert (finding.code, finding.rows, finding.accepted) in [
            ("setup_lost", (2,), False),
            ("implausible_unit", (), True),
        ]
        start = finding.message.rstrip("…")
        assert message.startswith(start) or "Unit.".startswith(start) or "not stored" in start


def test_a_shapefile_keeps_what_counts_and_the_start_of_its_words():
    (finding,) = found(as_text(written(lines(), Finding("setup_lost", "Lost. " * 60, (2,))), width=254))
    assert (finding.severity, finding.message[:60], finding.message[-1]) == ("review", "Lost. " * 10, "…")
    crowd = [Finding("look_alike", f"Seen {number}.", accepted=True) for number in range(9)]
    crowd += [Finding("readings_differ", f"Set-up {number}.", (2,)) for number in range(20)]
    table = as_text(written(lines(), *crowd, Finding("unfinished_line", "Cut.", (2,))), width=254)
    assert {each.code for each in found(table) if each.severity == "review"} == {"readings_differ", "unfinished_line"}


@pytest.mark.parametrize(
    ("rows", "cells", "left"),
    [
        ([1], {"observed": 0.5}, [(3,)]),
        ([1, 2], {"observed": 0.5}, []),
        ([0, 3], {"observed": 0.5}, [(2, 3)]),
        ([1, 2], {"sigma": 9.0, "use": 0, "to_id": "Z", "remark": "seen", "forward_m": 0.5}, [(2, 3)]),
    ],
)
def test_only_the_edit_that_answers_it_ends_a_finding(rows, cells, left):
    table = written(lines(), Finding("setup_lost", "Lost.", (2, 3)))
    assert [each.rows for each in found(edited(table, rows, **cells))] == left


@given(st.floats(1e-5, 100), st.sampled_from([-1, 1]))
def test_a_correction_of_any_size_is_an_edit(size, sign):
    table = written(lines(), Finding("setup_lost", "Lost.", (2,)))
    assert found(edited(table, [1], observed=table.columns["observed"][1] + sign * size)) == []


def test_a_line_written_from_its_other_end_is_the_same_line():
    table = written(lines(), Finding("setup_lost", "Lost.", (2,)))
    negated = edited(table, [1], observed=-table.columns["observed"][1])
    assert (len(found(negated)), len(found(edited(negated, [1], from_id="P2", to_id="P1")))) == (0, 1)


def test_one_error_among_several_rows_ends_with_one_edit():
    table = written(lines(), Finding("closure_differs", "Open.", (2, 3, 4)))
    assert found(edited(table, [2], observed=0.5)) == found(edited(table, [3], to_id="RN9")) == []


def test_merged_results_keep_their_own_findings_and_acceptances():
    first = written(lines(), Finding("implausible_unit", "Unit."), Finding("closure_differs", "Open.", (1,)))
    second = written(
        lines(start=20), Finding("implausible_unit", "Unit.", accepted=True), Finding("closure_differs", "Open.", (1,))
    )
    merged = again(again(stacked([second, first, lines(start=40)])))
    assert sorted((each.code, each.rows, each.severity) for each in found(merged)) == [
        ("closure_differs", (1,), "review"),
        ("closure_differs", (SIZE + 1,), "review"),
        ("implausible_unit", (), "note"),
        ("implausible_unit", (), "review"),
    ]
    mended = found(edited(merged, range(SIZE, 2 * SIZE), observed=0.5))
    assert [(each.code, each.rows) for each in mended if each.severity == "review"] == [("closure_differs", (1,))]


def test_a_finding_about_all_rows_can_be_answered_over_several_runs():
    table = again(edited(written(lines(), Finding("implausible_unit", "Unit.")), range(4), observed=0.5))
    assert len(found(table)) == 1
    assert found(edited(table, range(4, SIZE), observed=0.5)) == []


def test_findings_about_one_point_keep_their_own_words():
    findings = [Finding(code, code.upper(), points=("P1",)) for code in ("implausible_unit", "kind_assumed")]
    assert [each.message for each in found(written(lines(), *findings))] == ["IMPLAUSIBLE_UNIT", "KIND_ASSUMED"]


def test_a_finding_about_points_watches_those_that_it_names_or_the_control():
    points = records([{"id": name, "role": "fixed" if name < "C" else "unknown", "height": 5.0} for name in "ABCD"])
    table = written(points, Finding("control_doubt", "B?", points=("B",)), Finding("control_unit", "Feet?"))

    def codes(changed):
        return sorted(each.code for each in found(changed, "points"))

    assert codes(edited(table, [2, 3], role="datum", height=6.0)) == ["control_doubt", "control_unit"]
    assert codes(table.take(np.array([3]))) == codes(edited(table, [0], height=1.524)) == codes(table)
    assert codes(edited(table, [1], height=5.05)) == ["control_unit"]
    assert codes(edited(table, [0, 1], height=1.524)) == []


@pytest.mark.parametrize("own", [["by hand"] * SIZE, [0] * SIZE, ["a.b.c", *[None] * (SIZE - 1)]])
def test_the_users_own_column_is_kept(own):
    table = Table({**lines().columns, "Carried": own})
    assert without_findings(table, "observations") == (table, [])
    result = again(written(table, Finding("setup_lost", "Lost.", (2,))))
    assert (list(result.columns["src_Carried"]), len(found(result))) == (own, 1)


def test_the_users_words_among_ours_are_kept():
    table = written(lines(), Finding("setup_lost", "Lost.", (2,)))
    table.columns["carried"][:2] = ["by hand", "seen " + table.columns["carried"][1]]
    rest, findings = without_findings(table, "observations")
    assert (list(rest.columns["carried"][:3]), len(findings)) == (["by hand", "seen", None], 1)


@given(st.text(alphabet='[]",\\ax1 {}', max_size=30))
def test_a_damaged_message_leaves_the_finding(tail):
    table = written(lines(), Finding("setup_lost", "Lost.", (2,)))
    key = table.columns["carried"][1].split(" ")[0]
    assert [each.severity for each in found(edited(table, [1], carried=f'{key} ["{tail}'))] == ["review"]


@pytest.mark.parametrize("code", [code for code in CODES if CODES[code].watches])
def test_every_code_that_travels_arrives(code):
    finding = Finding(code, "Words.")
    points = records([{"id": name, "role": role, "east": 1.0} for name, role in zip("AB", ("fixed", "datum"))])
    (arrived,) = found(as_text(written(points if finding.table == "points" else lines(), finding)), finding.table)
    assert (arrived.code, arrived.message, arrived.severity) == (code, "Words.", finding.severity)


def test_a_saved_result_stays_readable():
    cell = 'setup_lost.e0776bb42a8c.1277fa4 unfinished_line.88bd94578840.1ae2ed2 ["setup_lost.e0776bb42a8c", "Lost."] ["unfinished_line.88bd94578840", "Cut."]'
    row = {"kind": "dh", "from_id": "A", "to_id": "B", "observed": 1.2345, "carried": cell}
    assert [each.code for each in found(records([row]))] == ["setup_lost", "unfinished_line"]
    assert found(records([{**row, "observed": 1.2, "to_id": "C"}])) == []


@pytest.mark.parametrize("whole", [True, False])
def test_a_finding_on_every_row_of_a_national_network_is_cheap(whole):
    table = lines(75_000)
    finding = Finding("setup_lost", "Lost. " * 40, () if whole else tuple(range(1, len(table) + 1)))
    start = time.process_time()
    result = written(table, finding)
    between = time.process_time()
    (finding,) = found(result)
    assert max(between - start, time.process_time() - between) < 1
    assert len(finding.rows) == (0 if whole else len(table))
    assert sum(map(len, result.columns["carried"])) < 40 * len(table)
