"""Load example."""

from __future__ import annotations

from ..common.language import tr
from ..common.progress import Progress
from ..formats.examples import EXAMPLES, Drawing
from ..network.settings import check_choice
from ..results.outcome import Outcome


def load_example(progress: Progress, example: str = "brazil1952") -> Outcome:
    """The points and observations of a shipped network, and its second epoch if it has one."""
    check_choice("example", example, list(EXAMPLES))
    chosen = EXAMPLES[example]
    progress.note(tr(chosen.credit))
    drawing = Drawing(chosen)
    title = tr("First epoch") if chosen.second_epoch else tr("Observations")
    tables = {"points": drawing.points, "observations": lambda: drawing.observations(chosen.observations, title)}
    if chosen.second_epoch:
        tables["observations_2"] = lambda: drawing.observations(chosen.second_epoch, tr("Second epoch"))
    return Outcome(tables)
