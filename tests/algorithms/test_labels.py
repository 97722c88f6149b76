"""Messages name a parameter as its dialog does, and never by its id."""

import ast
import re

import pytest
from headless import ROOT
from helpers.layers import inputs, run
from qgis.core import QgsProcessingException

from netadjust.algorithms.provider import ALGORITHMS
from netadjust.core.network.labels import LABELS

TOOLS = [kind().create() for kind in ALGORITHMS]
DEFINITIONS = [each for tool in TOOLS for each in (*tool.parameterDefinitions(), *tool.outputDefinitions())]
IDS = {each.name() for each in DEFINITIONS} - {"CRS"}
"""CRS is also the ordinary word."""
FOLDERS = [
    "algorithms",
    "api",
    *(f"core/{path.parent.name}" for path in sorted(ROOT.glob("core/*/__init__.py"))),
]


def calls(folder):
    for path in (ROOT / folder).rglob("*.py"):
        yield from (each for each in ast.walk(ast.parse(path.read_text("utf-8"))) if isinstance(each, ast.Call))


def first_texts(folder, *functions):
    return [
        call.args[0].value
        for call in calls(folder)
        if getattr(call.func, "id", "") in functions and isinstance(call.args[0], ast.Constant)
    ]


@pytest.mark.parametrize("folder", FOLDERS)
def test_no_message_holds_a_parameter_id(folder):
    assert [text for text in first_texts(folder, "tr", "later") if IDS & set(re.findall(r"\w+", text))] == []
    if folder.startswith("core"):  # where an id as an argument could only be meant for a message
        arguments = (each for call in calls(folder) for each in (*call.args, *(key.value for key in call.keywords)))
        assert [each.value for each in arguments if isinstance(each, ast.Constant) and each.value in IDS] == []


def test_every_checked_parameter_has_the_label_of_its_dialog():
    assert set(first_texts("core", "check_choice", "check_between", "quoted_label", "label_of")) <= set(LABELS)
    shown = {
        (
            "component_method"
            if (tool.name(), each.name()) == ("variancecomponents", "METHOD")
            else each.name().lower(),
            each.description(),
        )
        for tool in TOOLS
        for each in tool.parameterDefinitions()
    }
    assert {(name, label) for name, label in shown if name in LABELS} == set(LABELS.items())


@pytest.mark.parametrize(
    ("tool", "given", "message"),
    [
        ("adjustlevelling", {"SIGMA_KM": 0}, '"Levelling precision (mm per √km)" is 0. Give a number above 0.'),
        ("simulateoutliers", {"SIZE_MIN": 200}, '"Smallest outlier (sigmas)" must lie between 0 and "Largest outlier'),
        ("optimiseweights", {"METHOD": 1, "EIGENVALUES": "1, 2"}, '"Eigenvalues (1/m², comma-separated)" has 2 values'),
        ("suggestobservations", {"POINT": "Z"}, '"Only for these points" names "Z"'),
    ],
)
def test_a_refusal_names_the_label(tool, given, message):
    with pytest.raises(QgsProcessingException, match=re.escape(message)):
        run(tool, **inputs(run("loadexample", EXAMPLE=1)), **given)
