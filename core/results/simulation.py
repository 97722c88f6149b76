"""The layers and values of Simulate outliers."""

from __future__ import annotations

import numpy as np

from ..network.settings import Settings
from ..outliers.simulation import OUTCOMES
from ..outliers.study import Study
from ..tables.table import Column
from .outcome import NetworkOutcome
from .result import Result


def study_outcome(study: Study, result: Result, settings: Settings) -> NetworkOutcome:
    """The planned `result` with each observation's rates, and the rates of the whole network as values."""
    tally, rates = study.tally, {name: rate.value for name, rate in study.rates.items()}
    success = study.by_row(tally.successes)
    columns: dict[str, Column] = {
        "trials": np.nan_to_num(result.by_row(tally.trials)).astype(np.int64),
        "success": result.by_row(success),
        "sd_success": result.by_row(np.sqrt(study.by_row(success * (1 - success)))),
        "missed": result.by_row(study.by_row(tally.misses)),
    }
    outcome = NetworkOutcome(result, settings, observation_columns=columns, observation_style="success")
    outcome.values.update(
        {f"{name}_rate": rates[name] for name in (*OUTCOMES, "false_alarm")},
        success_error=study.rates["success"].sd,
        best_cutoff=study.best_cutoff,
        largest_rate=rates.get("largest"),
        largest_rate_weighted=rates.get("largest_weighted"),
    )
    return outcome
