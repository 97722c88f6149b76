"""Every algorithm's outputs are valid inputs of every other at its defaults, through memory, GeoPackage and shapefile."""

import pytest
from helpers.layers import drawn_as, inputs, keyed, opened, run
from qgis.core import QgsApplication, QgsExpression, QgsProcessingOutputLayerDefinition, QgsVectorLayer

from netadjust.algorithms.models import MODELS

NETWORK_TOOLS = (
    *("adjustnetwork", "checknetwork", "detectoutliers", "simulateoutliers", "minimaxweights", "variancecomponents"),
    *("preanalyse", "optimiseweights", "suggestobservations", "compareepochs"),
)
SITE, TWENTY = 4, 1


def step(name, tables, **more):
    if name == "compareepochs":
        more["OBSERVATIONS_2"] = tables["OBSERVATIONS"]
    if name == "simulateoutliers":
        more["SCENARIOS"] = 500
    return run(name, **tables, **more)


@pytest.mark.parametrize("name", NETWORK_TOOLS)
@pytest.mark.parametrize(("example", "suffix"), [(TWENTY, "gpkg"), (SITE, "shp"), (TWENTY, None)])
def test_outputs_feed_the_others(name, example, suffix, tmp_path):
    files = {f"OUTPUT_{part}": tmp_path / f"{part}.{suffix}" for part in ("POINTS", "OBSERVATIONS")} if suffix else {}
    first = step(name, inputs(run("loadexample", EXAMPLE=example)), **files)
    tables = inputs(first)
    others = [*NETWORK_TOOLS, "exportgama", *(["adjustlevelling"] * (example == TWENTY))]
    for other in others if suffix is None else ("adjustnetwork", "detectoutliers", "preanalyse"):
        if not (
            name == "optimiseweights"
            and other in ("minimaxweights", "variancecomponents", "simulateoutliers")
            and not first["DOF"]
        ):
            assert not [
                field.name()
                for layer in step(other, tables).values()
                if isinstance(layer, QgsVectorLayer)
                for field in layer.fields()
                if field.name().startswith("src_src")
            ]
    if first.get("SIGMA0") and name != "compareepochs":
        again = run("adjustnetwork", **tables)
        assert again["SIGMA0"] == pytest.approx(first["SIGMA0"], rel=1e-6)
        axis = "east" if example == SITE else "height"
        assert keyed(again["OUTPUT_POINTS"], axis) == pytest.approx(
            keyed(first["OUTPUT_POINTS"], axis), abs=1e-7, rel=0
        )


@pytest.mark.parametrize("name", NETWORK_TOOLS)
@pytest.mark.parametrize("example", [2, 3, SITE, 5])
def test_every_feature_is_drawn_and_every_expression_parses(name, example, tmp_path):
    loaded = run("loadexample", EXAMPLE=example)
    more = {"SIGMA_KM": 4} if example == 2 else {}
    if name == "compareepochs" and example == 5:
        result = run(
            name,
            **inputs(loaded),
            OBSERVATIONS_2=loaded["OUTPUT_OBSERVATIONS_2"],
            DATE_1="2020-01-01",
            DATE_2="2022-01-01",
        )
        assert keyed(result["OUTPUT_POINTS"], "rate_n")["W4"] == pytest.approx(
            keyed(result["OUTPUT_POINTS"], "d_n")["W4"] / 2, rel=1e-3
        )
    elif name == "optimiseweights" and example != 3:
        return
    else:
        result = step(name, inputs(loaded), **more)
    for layer in result.values():
        if isinstance(layer, QgsVectorLayer) and opened(layer).isSpatial():
            assert all(drawn_as(layer)), layer.name()
            if layer.labeling():
                assert not QgsExpression(layer.labeling().settings().fieldName).hasParserError()
    with open(result["OUTPUT_REPORT"], encoding="utf-8") as report:
        assert 'class="verdict' in report.read()


@pytest.mark.parametrize("name", [*NETWORK_TOOLS, "adjustlevelling", *MODELS])
def test_a_batch_row_with_blank_outputs(name, tmp_path):
    """The batch dialog passes a blank layer output as a definition with an empty path."""
    outputs = QgsApplication.processingRegistry().algorithmById(f"netadjust:{name}").destinationParameterDefinitions()
    row = {each.name(): QgsProcessingOutputLayerDefinition("") if each.type() == "sink" else "" for each in outputs}
    wanted = next(
        each.name()
        for each in outputs
        if each.name() == "OUTPUT_OBSERVATIONS" or each.description().endswith(" observations")
    )
    row[wanted] = QgsProcessingOutputLayerDefinition(str(tmp_path / "result.gpkg"))
    step(name, inputs(run("loadexample", EXAMPLE=TWENTY)), **row)
    assert opened(tmp_path / "result.gpkg").featureCount() >= 20
