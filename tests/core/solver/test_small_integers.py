"""On Windows, numpy 1 has 32-bit default integers, in which a product of two indices wraps."""

import numpy as np
import pytest
import synthetic
from helpers.runs import Run, column

from netadjust.core.network.network import Observations
from netadjust.core.tasks.adjust import adjust_levelling


def narrowed(function):
    def call(*arguments, **keywords):
        result = function(*arguments, **keywords)
        stated = keywords.get("dtype") not in (None, int) or any(
            isinstance(each, (type, np.dtype)) for each in arguments
        )
        inherits = function.__name__ == "array" and isinstance(arguments[0], np.ndarray)
        return result.astype(np.int32) if result.dtype == np.int64 and not stated and not inherits else result

    return call


def emulate_windows(monkeypatch):
    for name in ("arange", "full", "array", "zeros", "empty", "ones"):
        monkeypatch.setattr(np, name, narrowed(getattr(np, name)))
    assert np.arange(3).dtype == np.int32


def test_a_grid_whose_index_products_pass_32_bits(monkeypatch):
    survey = synthetic.levelling(260)
    expected = Run(adjust_levelling, survey.inputs.observations, survey.inputs.points).points
    emulate_windows(monkeypatch)
    points = Run(adjust_levelling, survey.inputs.observations, survey.inputs.points).points
    assert column(points, "sd_h") == pytest.approx(column(expected, "sd_h"), rel=1e-9)


def test_point_numbers_are_wide_enough_to_be_multiplied():
    ends = np.array([70_000], dtype=np.int32)
    observations = Observations.of(np.zeros(1, dtype=np.int32), ends, ends, set=ends)
    assert [each * 70_000 for each in (observations.start[0:], observations.end, observations.set)] == [70_000**2] * 3
