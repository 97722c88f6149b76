"""Each message names the row or point, the cause and the remedy."""

import pytest
from helpers.runs import Run

from netadjust.core.common.errors import NetAdjustError
from netadjust.core.network import settings
from netadjust.core.tasks.adjust import adjust_levelling

HEADER = "from_id,to_id,observed,length_km\n"
GOOD = HEADER + "A,B,1,1\nB,C,2,1\nC,A,-3,1\n"
POINT = "id,height\nA,10"


@pytest.mark.parametrize(
    ("lines", "points", "keywords", "words"),
    [
        (GOOD + "X,Y,1,1", POINT, {}, ['"X", "Y"', "not connected", "fix one"]),
        (GOOD, "id,height\nZ,10", {}, ['"A", "B", "C"', '"Z"']),
        (GOOD + "C,D,1,0", POINT, {}, ["Row 4", "C to D", "length_km is 0", "positive"]),
        (GOOD + "C,D,1,-2\nD,E,1,-1", POINT, {}, ["Row 4", "-2", "same fault: 1"]),
        (GOOD + "C,D,1,", POINT, {}, ["Row 4", "length_km is empty"]),
        (GOOD + "C,D,1,far", POINT, {}, ["Row 4", '"far"', "not a number"]),
        (GOOD + "C,D,,1", POINT, {}, ["Row 4", "empty", "use = 0"]),
        (GOOD + "C,D,1.2.3,1", POINT, {}, ["Row 4", '"1.2.3"', "not a number"]),
        (GOOD + "C,D,inf,1", POINT, {}, ["Row 4", "not a number"]),
        (GOOD + "C,D,1e999,1", POINT, {}, ["Row 4", "not a number"]),
        (GOOD + "C,D,1_0,1", POINT, {}, ["Row 4", "not a number"]),
        (GOOD + "C,C,1,1", POINT, {}, ["Row 4", '"C" to itself']),
        (GOOD + "C,,1,1", POINT, {}, ["Row 4", "to_id is empty"]),
        ("from,to,dh,sigma\nA,B,1,1\nB,A,-1,0", POINT, {}, ["Row 2", "sigma is 0"]),
        ("from,to,dh,sigma\nA,B,1,1\nB,A,-1,", POINT, {}, ["Row 2", "sigma is empty"]),
        ("from,to,dh,use\nA,B,1,0", POINT, {}, ["use = 0"]),
        ("from,to,dh,use\nA,B,1,perhaps", POINT, {}, ["Row 1", '"perhaps"']),
        ("from,to,dh,unit\nA,B,1,furlong", POINT, {}, ["Row 1", '"furlong"', "usft"]),
        ("from,to,dh_mm,unit\nA,B,1,m", POINT, {}, ["Row 1", "dh_mm", "agree"]),
        ("from,to,dh,desnivel\nA,B,1,2", POINT, {}, ['"dh", "desnivel"', "Pick one"]),
        ("from,to,kind,observed\nA,B,distance,5", None, {}, ["Adjust network"]),
        (GOOD, "id,height\nA,10\nA,11", {}, ["Row 2", "(A)", "row 1", "10.0 and 11.0"]),
        (GOOD, "id,height,role\nA,,fixed", {}, ['"A"', "without a height"]),
        (GOOD, "id,height,role\nA,1,glued", {}, ["Row 1", '"glued"', "fixed, datum, unknown"]),
        (GOOD, "id,height,prior_sd_h\nA,1,0", {}, ["(A)", "zero or negative"]),
        (GOOD, "id,height,prior_sd_h\nA,,2", {}, ["(A)", "no value"]),
        (GOOD, "id,height\n,10", {}, ["Row 1", "no name"]),
        (GOOD, POINT, {"fixed": "B"}, ['"B"', "without a height"]),
        (GOOD, POINT, {"fixed": "A,b"}, ['"Fixed points (names, comma-separated)" names "b"', 'Did you mean "B"']),
        (GOOD, POINT, {"weighting": "setups"}, ["no column for setups"]),
        (GOOD, POINT, {"sigma_km": 0}, ['"Levelling precision (mm per √km)" is 0']),
        (GOOD, POINT, {"alpha": 1}, ['"Significance level per observation" is 1', "below 1"]),
        (GOOD, POINT, {"fields": {"observed": "rise"}}, ['no column "rise"']),
        (HEADER, POINT, {}, ["no observations"]),
        (GOOD, "id,height", {}, ["no points"]),
        ("from_id,to_id,remark\nA,B,1", POINT, {}, ["no column for observed", '"from_id", "to_id", "remark"']),
        ("p,q,observed\nA,B,1", POINT, {}, ["no column for from_id", '"p", "q", "observed"']),
    ],
)
def test_message(lines, points, keywords, words):
    with pytest.raises(NetAdjustError) as caught:
        Run(adjust_levelling, lines, points, **keywords)
    for word in words:
        assert word in str(caught.value)


def test_errors_carry_the_row():
    with pytest.raises(NetAdjustError) as caught:
        Run(adjust_levelling, GOOD + ",,,\nC,C,1,1")
    assert caught.value.row == 5


def test_a_table_past_the_limit_is_refused(monkeypatch):
    monkeypatch.setattr(settings, "MAX_ROWS", 2)
    with pytest.raises(NetAdjustError, match="more than 2 rows"):
        Run(adjust_levelling, GOOD)
