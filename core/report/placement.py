"""Findings about points that come out where their given coordinates do not expect them."""

from __future__ import annotations

import numpy as np

from ..adjustment.iteration import Solution
from ..checking import placement
from ..common.language import quoted, tr
from ..common.progress import Progress
from ..network.network import DATUM, HEIGHT, PLANE
from ..results.marks import UNCHECKED
from ..results.result import Result

_GRAVE = {PLANE: 5.0, HEIGHT: 0.9}
"""Metres from which values that are not precise need review. Positions from a map or a hand-held receiver share smaller offsets."""


def find_placement(result: Result, progress: Progress) -> None:
    """Add the findings. A result that fails its tests gets none, since a blunder moves points too."""
    solution, quality = result.solution, result.quality
    if solution is None or quality is None or not result.passes:
        return
    precision = np.nan_to_num(result.precisions()) / 1000 / max(min(quality.scale, 1.0), 1e-9)
    for component in (PLANE, HEIGHT):
        given = placement.compared(solution, component)
        _find_unchecked_datum(result, component, given, progress)
        if np.abs(given.shift).any():
            _find_in_component(solution, component, given, precision, progress)
    if any(each.code == "unchecked_datum" for each in progress.findings):
        _flag_with_the_datum(result, solution)


def _find_unchecked_datum(result: Result, component: int, given: placement.Comparison, progress: Progress) -> None:
    """Where the given values are precise they check such a point themselves."""
    points = result.network.points
    datum = given.among(points.role[given.points, component] == DATUM)
    names = points.ids[datum.points[result.point_marks.flag[datum.points] == UNCHECKED]]
    if len(names) and result.solution and result.solution.system.datum.defect and not placement.agree(datum):
        text = tr(
            "Nothing checks the datum points {points}, so an error there would shift the whole network unseen. Give them the role unknown."
        )
        progress.find("unchecked_datum", text.format(points=quoted(names)), points=names)


def _flag_with_the_datum(result: Result, solution: Solution) -> None:
    marks = result.point_marks
    if (marks.flag == UNCHECKED).any() and solution.system.datum.defect:
        rest = solution.model.free.any(axis=1) & ~marks.flag.astype(bool)
        marks.flag[rest], marks.hint[rest] = UNCHECKED, tr("Only its datum is unchecked.")


def _find_in_component(
    solution: Solution, component: int, given: placement.Comparison, precision: np.ndarray, progress: Progress
) -> None:
    """At most one finding, the one that says most."""
    points = solution.model.network.points
    free = given.among(solution.model.free[given.points, 1 + component])
    datum = free.among((points.role[free.points, component] == DATUM) & bool(solution.system.datum.defect))
    if component == PLANE and placement.is_mirrored(given):
        text = tr(
            "The given points are a mirror image of the adjusted ones, which lie up to {metres:.0f} m from them. Either east and north are exchanged, or the angles run anticlockwise."
        )
        progress.find("mirror_image", text.format(metres=np.abs(given.shift).max()), points=points.ids[free.points])
        return
    if _find_in_datum(points.ids, component, datum, precision, progress):
        return
    if size := placement.common_motion(free, precision):
        _find_common_motion(points.ids, component, free, size, progress)
        return
    far = placement.far_positions(free, solution) if component == PLANE else placement.far_heights(free)
    if len(far.points):
        _find_far(points.ids, component, far, progress)


def _find_in_datum(
    ids: np.ndarray, component: int, datum: placement.Comparison, precision: np.ndarray, progress: Progress
) -> bool:
    """Add a finding if the datum points contradict each other, and say whether they do."""
    advice = tr(
        "That shifts the whole network. Correct the original points, or their roles, and start again from them."
    )
    if odd := placement.odd_datum_point(datum, precision):
        text = tr(
            'The given values of the datum point "{point}" differ by {metres:.3f} m from what the other datum points say.'
        )
        progress.find(
            "odd_datum_point", f"{text.format(point=ids[odd[0]], metres=odd[1])} {advice}", points=[ids[odd[0]]]
        )
        return True
    if (gap := placement.datum_gap(datum, precision)) and (datum.precise or gap > _GRAVE[HEIGHT]):
        text = tr("The given values of the datum points {points} contradict the observations by {metres:.3f} m.")
        progress.find(
            "odd_datum_point",
            f"{text.format(points=quoted(ids[datum.points]), metres=gap)} {advice}",
            points=ids[datum.points],
        )
        return True
    return False


def _find_common_motion(
    ids: np.ndarray, component: int, free: placement.Comparison, size: float, progress: Progress
) -> None:
    grave = free.precise or size > _GRAVE[component]
    if len(free.points) == 1 and not grave:  # one rough value says nothing
        return
    text = (
        tr("The listed points came out {metres:.3f} m from their given positions, all alike: {points}.")
        if component == PLANE
        else tr("The listed points came out {metres:.3f} m from their given heights, all alike: {points}.")
    ).format(metres=size, points=quoted(ids[free.points], 4))
    advice = tr("If those values are right, the control or a unit is wrong.")
    progress.find("all_shifted" if grave else "slightly_shifted", f"{text} {advice}", points=ids[free.points])


def _find_far(ids: np.ndarray, component: int, far: placement.Comparison, progress: Progress) -> None:
    names = ids[far.points[np.argsort(-np.abs(far.shift), kind="stable")]]
    text = (
        tr(
            "These came out as far from their given positions as the sights are long, up to {metres:.0f} m: {points}. Check their names, and the control."
        )
        if component == PLANE
        else tr(
            "These came out up to {metres:.1f} m from their given heights, where the others agree: {points}. Check their names and their lines."
        )
    )
    progress.find("far_from_given", text.format(metres=np.abs(far.shift).max(), points=quoted(names)), points=names)
