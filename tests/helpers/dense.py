"""Textbook least squares with dense matrices, written apart from the product to check it."""

from types import SimpleNamespace

import numpy as np
from scipy import linalg, stats


def least_squares(design, misclosure, covariance, frame=None):
    """`frame` marks the unknowns of a free network's minimum trace."""
    weight = np.linalg.inv(covariance)
    normal = design.T @ weight @ design
    scale = np.linalg.norm(design, axis=1, keepdims=True)
    null = linalg.null_space(design / np.where(scale > 0, scale, 1), rcond=1e-7)
    border = (
        null
        * (np.ones(len(normal)) if frame is None else np.asarray(frame, dtype=float))[:, None]
        * normal.diagonal().mean()
    )
    bordered = np.block([[normal, border], [border.T, np.zeros((null.shape[1],) * 2)]])
    cofactors = np.linalg.inv(bordered)[: len(normal), : len(normal)]
    solution = cofactors @ design.T @ weight @ misclosure
    residual = design @ solution - misclosure
    dof = len(design) - len(normal) + null.shape[1]
    of_residuals = covariance - design @ cofactors @ design.T
    tested = np.diag(weight @ of_residuals @ weight)
    tested = np.where(tested > 1e-7 * np.diag(weight), tested, np.nan)
    mdb = (stats.norm.isf(0.0005) + stats.norm.ppf(0.8)) / np.sqrt(tested)
    shifts = cofactors @ design.T @ weight * mdb
    return SimpleNamespace(
        solution=solution,
        cofactors=cofactors,
        residual=residual,
        dof=dof,
        sigma0=np.sqrt(residual @ weight @ residual / dof) if dof else None,
        sd_v=np.sqrt(np.abs(np.diag(of_residuals))),
        redundancy=np.diag(of_residuals @ weight),
        w=weight @ residual / np.sqrt(tested),
        mdb=mdb,
        external=np.sqrt(np.abs(np.einsum("ij,ik,kj->j", shifts, normal, shifts))),
    )


def levelling_system(rows, fixed):
    """The design matrix, the misclosures, the sigmas in metres and the unknowns' names."""
    names = sorted({row[end] for row in rows for end in ("from_id", "to_id") if row.get(end)} - set(fixed))
    design, misclosure = np.zeros((len(rows), len(names))), np.array([float(row["observed"]) for row in rows])
    for index, row in enumerate(rows):
        for name, sign in (
            ((row["from_id"], 1),) if row.get("kind") == "height" else ((row["from_id"], -1), (row["to_id"], 1))
        ):
            if name in fixed:
                misclosure[index] -= sign * fixed[name]
            else:
                design[index, names.index(name)] += sign
    return design, misclosure, np.array([row["sigma"] for row in rows]) / 1000, names


def levelling(rows, fixed, frame=None):
    design, misclosure, sigma, names = levelling_system(rows, fixed)
    result = least_squares(design, misclosure, np.diag(sigma**2), frame and [name in frame for name in names])
    result.names = names
    return result
