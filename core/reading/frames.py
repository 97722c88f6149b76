"""How observations relate to the CRS. A result carries these choices in its columns, so that it adjusts alike."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..common.errors import InputError
from ..common.language import tr
from ..common.progress import Progress
from ..geodesy.earth import horizon
from ..network import kinds
from ..network.network import FLAT, GRID, GROUND, REDUCTION_NAMES, Network
from ..network.settings import Settings
from ..tables import catalogue, ownership
from ..tables.table import NO_TEXT, Column, texts
from .sheet import Sheet

_UNSTATED, _GEOCENTRIC, _LOCAL = range(3)


def read_frames(network: Network, settings: Settings, progress: Progress) -> Network:
    observations = network.observations
    spatial = ~kinds.among(observations.kind, (kinds.DH, *kinds.OBSERVED_COORDINATE))
    if not spatial.any():
        return network
    sheet = Sheet(observations.source, catalogue.OBSERVATION_NAMES, settings, progress, {})
    vector = kinds.among(observations.kind, kinds.VECTOR)
    frame = np.full(len(observations), _UNSTATED)
    if settings.vector_frame != "automatic":
        frame[:] = _GEOCENTRIC if settings.vector_frame == "geocentric" else _LOCAL
    elif vector.any():
        frame = sheet.words(
            "frame",
            {"geocentric": _GEOCENTRIC, "ecef": _GEOCENTRIC, "local": _LOCAL, "enu": _LOCAL},
            _UNSTATED,
            "geocentric, local",
        )
    if settings.reduction == "automatic":
        reduction = sheet.words(
            "reduction", {name: code for code, name in enumerate(REDUCTION_NAMES)}, GROUND, "ground, grid, flat"
        )
    else:
        reduction = np.full(len(observations), REDUCTION_NAMES.index(settings.reduction))
    curved = network.grid.on_earth & (reduction != FLAT)
    if (vector & (frame == _GEOCENTRIC) & ~curved).any():
        raise InputError(
            tr("Geocentric vectors need points with a CRS, and a reduction other than flat. Set the CRS of the points.")
        )
    if not network.grid.on_earth:
        stated = (
            settings.reduction == "automatic"
            and sheet.has("reduction")
            and (reduction[spatial & observations.use] == GROUND).any()
            and "ground" in sheet.names("reduction")
        )
        if stated:
            raise InputError(
                tr(
                    "The reduction column says ground, but the points have no CRS: it may have been lost in a CSV file. Set the CRS, or set the reduction to flat."
                )
            )
        if settings.reduction == "ground" or settings.mean_height is not None:
            progress.warn(
                tr("The points have no CRS, so nothing was reduced for scale or height. To have that, set their CRS.")
            )
        if (unstated := vector & (frame == _UNSTATED) & observations.use & np.isfinite(observations.value)).any():
            _check_local(network, unstated, progress)
        return network
    if network.grid.geographic and (reduction[spatial] != GROUND).any():
        raise InputError(
            tr(
                "A geographic CRS has no grid. Set the reduction to ground, or reproject the points to the grid of the observations."
            )
        )
    if (unstated := vector & curved & (frame == _UNSTATED)).any():
        frame[unstated] = (
            _LOCAL
            if (reduction[unstated] == GRID).all() and _judged(network, unstated) is None
            else _evident_frame(network, unstated, progress)
        )

    added: dict[str, Column] = {
        "reduction": texts(np.where(spatial, np.array(REDUCTION_NAMES, dtype=object)[reduction], NO_TEXT).tolist())
    }
    if vector.any():
        added["frame"] = texts(
            np.where(vector, np.array([None, "geocentric", "local"], dtype=object)[frame], NO_TEXT).tolist()
        )
    constants: dict[str, float] = {}
    for ours, setting in (("refraction", "refraction"), ("mean_h", "mean_height"), ("geoid_h", "geoid_height")):
        value = getattr(settings, setting)
        stated = sheet.numbers(ours) if value is None else np.array([value])
        stated = np.unique(stated[np.isfinite(stated)])
        if len(stated) > 1:
            raise InputError(
                tr('Column "{column}" must hold one value for the whole network. Correct or rename it.', column=ours)
            )
        if len(stated):
            constants[setting], added[ours] = float(stated[0]), np.full(len(observations), stated[0])
    source = ownership.merged(replace(observations.source, owned=observations.source.owned | set(added)), added)
    kind = np.where(vector & (frame == _GEOCENTRIC), observations.kind + (kinds.GX - kinds.DX), observations.kind)
    return replace(network.changed(kind=kind, reduction=reduction, source=source), **constants)  # type: ignore[arg-type]


def _check_local(network: Network, unstated: np.ndarray, progress: Progress) -> None:
    """Without a CRS, vectors can only be local. Long ones that climb steeply are more likely geocentric."""
    observations, coordinates = network.observations, network.points.coordinates
    rise, level = (
        np.abs(observations.value[unstated & kinds.among(observations.kind, codes)])
        for codes in ((kinds.DZ,), (kinds.DX, kinds.DY))
    )
    rows = np.flatnonzero(unstated)
    expected = (coordinates[observations.end[rows]] - coordinates[observations.start[rows]])[
        np.arange(len(rows)), observations.kind[rows] - kinds.DX
    ]
    known = np.isfinite(expected)
    if known.any() and np.abs(expected - observations.value[rows])[known].sum() < 0.05 * np.abs(expected[known]).sum():
        return
    if len(rise) and len(level) and rise.mean() > max(100, 0.3 * level.mean()):
        raise InputError(
            tr(
                "The vectors look geocentric, but the points have no CRS. Set their CRS, or choose local under Vector frame."
            )
        )
    progress.warn(
        tr(
            "Without a CRS, the vectors were taken as local east, north and up. If they are geocentric, set the CRS of the points."
        )
    )


def _judged(network: Network, unstated: np.ndarray) -> int | None:
    """The frame in which the vectors clearly match the points better, or else lie clearly flatter."""
    observations, grid, coordinates = network.observations, network.grid, network.points.coordinates
    placed = np.isfinite(coordinates[:, 0])
    rows = np.flatnonzero(unstated & np.isfinite(observations.value))
    if not placed.any() or not len(rows):
        return None
    _, first, pair = np.unique(
        observations.start[rows] * len(placed) + observations.end[rows], return_index=True, return_inverse=True
    )
    vectors = np.zeros((len(first), 3))
    vectors[pair, observations.kind[rows] - kinds.DX] = observations.value[rows]
    middle = coordinates[placed, :2].mean(axis=0)[None]
    turned = vectors @ horizon(grid.geodetic(middle))[0].T
    expected = (coordinates[observations.end[rows[first]]] - coordinates[observations.start[rows[first]]])[
        :, :2
    ] @ grid.ground_jacobian(middle)[0].T
    known = np.isfinite(expected[:, 0])
    for misfits in (
        [np.abs(each[known, :2] - expected[known]).sum() for each in (turned, vectors)],
        [np.abs(each[:, 2]).sum() for each in (turned, vectors)],
    ):
        if 3 * min(misfits) < max(misfits):
            return _GEOCENTRIC if misfits[0] < misfits[1] else _LOCAL
    return None


def _evident_frame(network: Network, unstated: np.ndarray, progress: Progress) -> int:
    if np.isnan(network.observations.value[unstated]).all():  # a plan
        return _LOCAL
    frame = _judged(network, unstated)
    if frame is None:
        raise InputError(
            tr("It is not evident whether the vectors are geocentric or local. Choose under Vector frame.")
        )
    progress.warn(
        tr(
            "The vectors were taken as geocentric X, Y, Z, which fits the points far better. To be sure, choose under Vector frame."
        )
        if frame == _GEOCENTRIC
        else tr(
            "The vectors were taken as local east, north, up, which fits the points far better. To be sure, choose under Vector frame."
        )
    )
    return frame
