"""The catalogue of findings and the source agree."""

import re

from netadjust.core.common.findings import CODES
from netadjust.core.common.resources import RESOURCES

SOURCE = "\n".join(
    path.read_text("utf-8")
    for folder in ("core", "algorithms", "api")
    for path in (RESOURCES.parent / folder).rglob("*.py")
    if path.parent.name != "codes"
)


def test_every_code_that_is_reported_is_in_the_catalogue():
    reported = set(re.findall(r'(?:progress\.find|find_at_rows|\bFinding|\bProblem)\(\s*"([a-z_]+)",', SOURCE))
    assert len(reported) > 60
    assert reported - CODES.keys() == set()


def test_every_code_of_the_catalogue_is_used():
    assert [code for code in CODES if f'"{code}"' not in SOURCE] == []
