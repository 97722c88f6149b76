"""A priori standard deviations for the observations that give none."""

from __future__ import annotations

import numpy as np

from ..common import units
from ..common.language import listing, tr
from ..network import kinds
from ..network.network import Network
from ..network.settings import Settings
from .sheet import Sheet


def levelling_sigma(
    sheet: Sheet, lines: np.ndarray, use: np.ndarray, given: np.ndarray, drawn_km: np.ndarray
) -> tuple[np.ndarray, np.ndarray, str]:
    """Sigma (m) and length (km) of every row, and in words where the weights of the levelling `lines` came from."""
    settings, weighting = sheet.settings, sheet.settings.weighting
    automatic = weighting == "automatic"
    unweighted = lines & (np.isnan(given) if automatic else True)
    needed = unweighted & use
    length_unit = sheet.size_of_unit("length_km", units.METRES, settings.length_unit) / 1000
    typed = sheet.numbers("length_km", needed & (automatic or weighting == "length")) * length_unit
    length = np.where(lines, np.where(np.isnan(typed), drawn_km, typed), typed)
    if automatic:
        if np.isfinite(typed[lines]).any():
            weighting = "length"
        elif np.isfinite(sheet.numbers("setups", needed)[lines]).any():
            weighting = "setups"
        elif np.isfinite(length[lines]).any():
            weighting = "length"
        else:
            weighting = "equal"
            sheet.refuse(
                needed & np.isfinite(given[lines]).any(),
                lambda row: tr("sigma is empty, and there is no length to take its place. Fill it in, or set use = 0."),
            )

    if weighting == "length":
        amount, ours, words = length, "length_km", tr("{sigma:g} mm × √length (km)", sigma=settings.sigma_km)
        if (measured := needed & np.isnan(typed) & np.isfinite(length)).any():
            say = sheet.progress.warn if np.isfinite(typed[lines]).any() else sheet.progress.note
            say(
                tr(
                    "Lines without a length, which was measured on their geometry: {count}.",
                    count=np.count_nonzero(measured),
                )
            )
    elif weighting == "setups":
        amount, ours, words = (
            sheet.numbers("setups", needed),
            "setups",
            tr("{sigma:g} mm × √set-ups", sigma=settings.sigma_km),
        )
    else:
        amount, ours, words = np.ones(sheet.size), "", tr("equal, {sigma:g} mm each", sigma=settings.sigma_km)
    if needed.any() and np.isnan(amount[lines]).all():
        sheet.match(ours)
    sheet.refuse(
        needed & np.isnan(amount),
        lambda row: tr(
            "{column} is empty, so the line has no weight. Fill it in, give a sigma, or set use = 0.", column=ours
        ),
    )
    sheet.refuse(
        needed & (amount <= 0),
        lambda row: tr(
            "{column} is {value:g}. It must be positive: correct it, or set use = 0.", column=ours, value=amount[row]
        ),
    )
    sources = [words] if needed.any() else []
    if (lines & use & ~unweighted).any():
        sources.insert(0, tr("the sigma column"))
        if not needed.any() and settings.sigma_km != 1:
            sheet.progress.warn(
                tr(
                    "Every line has its own sigma, so the levelling precision (SIGMA_KM) had no effect. To use it, set the weighting to length, set-ups or equal."
                )
            )
    sigma = np.where(unweighted, settings.sigma_km / 1000 * np.sqrt(np.where(amount > 0, amount, np.nan)), given)
    return sigma, length, tr("; elsewhere ").join(sources)


def default_sigma(network: Network, settings: Settings, coordinates: np.ndarray) -> tuple[np.ndarray, str]:
    """Every row's sigma with the gaps filled by kind, and the defaults used, in words.

    Centring counts once at each mark. Its effect on an angle depends on the sights, taken from `coordinates`.
    """
    observations = network.observations
    kind, missing = observations.kind, np.isnan(observations.sigma)
    fore, back = (coordinates[ends] - coordinates[observations.start] for ends in (observations.end, observations.back))
    known = np.isfinite(coordinates[:, 0])
    if known.any():  # a metre of the grid need not be one on the ground
        scale = np.linalg.norm(network.grid.ground_jacobian(coordinates[known, :2].mean(axis=0)[None])[0, :, 0])
        fore, back = (each * np.nan_to_num([scale, scale, 1], nan=1.0) for each in (fore, back))
    level, back_level = np.hypot(fore[:, 0], fore[:, 1]), np.hypot(back[:, 0], back[:, 1])
    reach = np.where(kind == kinds.DISTANCE, level, np.hypot(level, np.nan_to_num(fore[:, 2])))
    centring, arcsecond = settings.sigma_centring / 1000, units.RADIANS["arcsec"]

    length = np.where(np.isnan(observations.value), reach, observations.value)
    distance = np.hypot(settings.sigma_distance / 1000 + settings.sigma_ppm * 1e-6 * length, np.sqrt(2) * centring)
    direction = np.full(len(kind), settings.sigma_direction * arcsecond)
    angle = direction * np.sqrt(2)
    if centring:
        with np.errstate(divide="ignore", invalid="ignore"):  # coincident points are named later
            across = np.hypot(*(fore - back)[:, :2].T) / (level * back_level)
            direction = np.hypot(direction, np.nan_to_num(np.sqrt(2) * centring / level, posinf=0))
            angle = np.hypot(
                angle, np.nan_to_num(centring * np.sqrt(level**-2.0 + back_level**-2.0 + across**2), posinf=0)
            )
    vector = np.hypot(
        settings.sigma_vector / 1000 + settings.sigma_vector_ppm * 1e-6 * _baseline_lengths(network, reach),
        np.sqrt(2) * centring,
    )

    sigma, words = observations.sigma.copy(), []
    for codes, default, text in (
        (
            (kinds.DISTANCE, kinds.SLOPE),
            distance,
            tr("distances {mm:g} mm + {ppm:g} ppm", mm=settings.sigma_distance, ppm=settings.sigma_ppm),
        ),
        (
            (kinds.DIRECTION, kinds.AZIMUTH),
            direction,
            tr("directions and azimuths {seconds:g}″", seconds=settings.sigma_direction),
        ),
        ((kinds.ANGLE,), angle, tr("angles √2 × {seconds:g}″", seconds=settings.sigma_direction)),
        (
            (kinds.ZENITH,),
            np.full(len(kind), settings.sigma_zenith * arcsecond),
            tr("zenith angles {seconds:g}″", seconds=settings.sigma_zenith),
        ),
        (
            kinds.VECTOR,
            vector,
            tr("vectors {mm:g} mm + {ppm:g} ppm", mm=settings.sigma_vector, ppm=settings.sigma_vector_ppm),
        ),
        (
            kinds.OBSERVED_COORDINATE,
            np.full(len(kind), settings.sigma_vector / 1000),
            tr("observed coordinates {mm:g} mm", mm=settings.sigma_vector),
        ),
    ):
        rows = missing & kinds.among(kind, codes)
        sigma[rows] = default[rows]
        if (rows & observations.use).any():
            words.append(text)
    if words and centring:
        words.append(tr("centring {mm:g} mm", mm=settings.sigma_centring))
    return sigma, listing(words)


def _baseline_lengths(network: Network, reach: np.ndarray) -> np.ndarray:
    observations = network.observations
    rows = np.flatnonzero(kinds.among(observations.kind, kinds.VECTOR))
    ends = np.sort([observations.start[rows], observations.end[rows]], axis=0)
    pair = np.unique(ends[0] * len(network.points) + ends[1], return_inverse=True)[1]
    component = pair * 3 + (observations.kind[rows] - kinds.DX) % 6
    squares = np.bincount(pair, np.nan_to_num(observations.value[rows]) ** 2 / np.bincount(component)[component])
    lengths = np.nan_to_num(reach)
    lengths[rows] = np.where(squares[pair] > 0, np.sqrt(squares[pair]), lengths[rows])
    return lengths
