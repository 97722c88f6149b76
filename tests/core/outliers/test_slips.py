"""How often a slip is named by chance, and how often a true one is. docs/validation.md quotes these figures."""

import numpy as np
import pytest
from helpers.runs import Run, random_levelling, records

from netadjust.core.tasks.detect import detect_outliers

SURVEYS = 300


def swapped(value, _):
    whole, decimals = f"{value:.4f}".split(".")
    return float(f"{whole}.{decimals[1]}{decimals[0]}{decimals[2:]}")


def arbitrary(value, random):
    return value + random.choice([-1, 1]) * 10 ** random.uniform(-2, 0.5)


def share_with_a_hint(spoil, words):
    found = []
    for seed in range(SURVEYS):
        random, (rows, truth) = np.random.default_rng(seed), random_levelling(seed, extra=12, spread=0.3)
        for row in rows:
            row["observed"] = round(row["observed"] - 0.97 * (truth[row["to_id"]] - truth[row["from_id"]]), 4)
        row = rows[int(random.integers(len(rows)))]
        row["observed"] = round(spoil(row["observed"], random), 4)
        found.append(Run(detect_outliers, records(rows), "id,height\nP0,0").message("outlier_left_out"))
    return np.mean([any(each in text for each in words) for text in found if text])


def test_an_arbitrary_error_seldom_gets_a_hint():
    assert share_with_a_hint(arbitrary, ("slip", "fits if", "misnamed")) < 0.03


@pytest.mark.parametrize(
    ("spoil", "word", "least"), [(lambda value, _: value + 0.1, "decimetres", 0.9), (swapped, "swapped", 0.7)]
)
def test_a_true_slip_is_mostly_named(spoil, word, least):
    assert share_with_a_hint(spoil, (word,)) > least
