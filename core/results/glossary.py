"""Every column that we read or write: its label, its decimals and its meaning.

Field aliases, the report's headings and docs/reference.md all come from here.
"""

from __future__ import annotations

from typing import NamedTuple

from ..common.language import later


class Entry(NamedTuple):
    label: str
    """Translated where shown. {small} stands for mm, arcseconds or mgon."""
    decimals: int | None
    meaning: str
    """For the reference, which is in English."""


POINTS = {
    "id": Entry(later("Point"), None, "Name, always text: `001` and `1` differ."),
    "role": Entry(later("Role"), None, "`fixed`, `datum` (unknown, and defines a free network's frame) or `unknown`."),
    "role_h": Entry(later("Role of the height"), None, "The height's role, where it differs from `role`."),
    "east": Entry(
        later("East (m)"), 4, "Metres, even in a CRS in feet. Without `east` and `north`, the geometry gives them."
    ),
    "north": Entry(later("North (m)"), 4, "As `east`. For a geographic layer both are UTM, and only for information."),
    "height": Entry(later("Height (m)"), 5, "Approximate or empty for an unknown point."),
    "prior_sd": Entry(later("Prior sd of position (mm)"), 2, "Makes the plane position weighted control."),
    "prior_sd_h": Entry(later("Prior sd of height (mm)"), 2, "Makes the height weighted control."),
    "prior_e": Entry(later("Control east (m)"), 4, "In a result: the weighted control's own value."),
    "prior_n": Entry(later("Control north (m)"), 4, "As `prior_e`."),
    "prior_h": Entry(later("Control height (m)"), 5, "As `prior_e`."),
    "sd_e": Entry(later("sd east (mm)"), 2, "Standard deviation: 0 where fixed, empty where not determined."),
    "sd_n": Entry(later("sd north (mm)"), 2, "As `sd_e`."),
    "sd_h": Entry(later("sd height (mm)"), 2, "As `sd_e`."),
    "ell_a": Entry(later("Major semi-axis (mm)"), 2, "The standard (1 sigma) ellipse."),
    "ell_b": Entry(later("Minor semi-axis (mm)"), 2, "As `ell_a`."),
    "ell_az": Entry(later("Azimuth of major axis (°)"), 1, "From grid north; from true north for a geographic layer."),
    "shift_e": Entry(later("Shift east (mm)"), 1, "Adjusted minus input, where there was an input."),
    "shift_n": Entry(later("Shift north (mm)"), 1, "As `shift_e`."),
    "shift_h": Entry(later("Shift up (mm)"), 1, "As `shift_e`."),
    "sd_max": Entry(later("Precision (mm)"), 2, "Design tools: the larger of `sd_h` and `ell_a`."),
    "sd_before": Entry(later("Precision before (mm)"), 2, "Design and weight tools: `sd_max` before the change."),
    "meets": Entry(later("Meets the target"), None, "1 if `sd_max` is within `TARGET`."),
    "d_e": Entry(
        later("Displacement east (mm)"), 2, "Second epoch minus first. The `sd_` and `ell_` columns then describe it."
    ),
    "d_n": Entry(later("Displacement north (mm)"), 2, "As `d_e`."),
    "d_h": Entry(later("Displacement up (mm)"), 2, "As `d_e`."),
    "moved": Entry(later("Moved"), None, "1 if the displacement is significant."),
    "test": Entry(later("Test over critical value"), 2, "Above 1, the displacement is significant."),
    "reference": Entry(later("Reference"), None, "`stable`, `moved` or `untested` for a reference point."),
    "rate_e": Entry(later("Rate east (mm/year)"), 2, "The displacement per year, when dates are given."),
    "rate_n": Entry(later("Rate north (mm/year)"), 2, "As `rate_e`."),
    "rate_h": Entry(later("Rate up (mm/year)"), 2, "As `rate_e`."),
}

OBSERVATIONS = {
    "kind": Entry(
        later("Kind"),
        None,
        "`dh` (the default), `distance`, `direction`, `angle`, `azimuth`, `slope`, `zenith`, `dx`, `dy`, `dz`, "
        "or an observed `east`, `north` or `height` of `from_id`.",
    ),
    "from_id": Entry(later("From"), None, "`dh` is the height of `to_id` minus that of `from_id`."),
    "to_id": Entry(later("To"), None, "Empty names are taken from the points at the line's ends."),
    "back_id": Entry(later("Back"), None, "An angle is at `from_id`, clockwise from `back_id` to `to_id`."),
    "observed": Entry(later("Observed"), None, "The value, in `unit`. Not needed for a plan."),
    "unit": Entry(
        later("Unit"),
        None,
        "`m`, `mm`, `cm`, `km`, `ft`, `usft`, `deg`, `dms`, `gon` or `rad`. Results say `m`, `deg` or `gon`.",
    ),
    "sigma": Entry(
        later("Sigma ({small})"),
        3,
        "A priori standard deviation in the small unit: mm, arcseconds for `deg`, mgon for `gon`.",
    ),
    "length_km": Entry(later("Length (km)"), 3, "Levelling weights come from this when there is no `sigma`."),
    "setups": Entry(later("Set-ups"), None, "And from this when there is no length column either."),
    "set_id": Entry(
        later("Set"), None, "Directions of one station that share an orientation. Without it, each station has one set."
    ),
    "group_id": Entry(later("Group"), None, "Observations that share a variance component."),
    "inst_h": Entry(later("Instrument height (m)"), 4, "For slope distances, zenith angles and vectors."),
    "target_h": Entry(later("Target height (m)"), 4, "As `inst_h`."),
    "use": Entry(later("Use"), None, "0 leaves the row out. It stays in the output, with its misfit as `residual`."),
    "reduction": Entry(later("Reduction"), None, "`ground`, `grid` or `flat`: carries `REDUCTION` to the next run."),
    "frame": Entry(later("Vector frame"), None, "`geocentric` or `local`: carries `VECTOR_FRAME`."),
    "refraction": Entry(later("Refraction"), None, "Carries `REFRACTION`."),
    "mean_h": Entry(later("Mean height (m)"), None, "Carries `MEAN_HEIGHT`."),
    "geoid_h": Entry(later("Geoid height (m)"), None, "Carries `GEOID_HEIGHT`."),
    "vector_id": Entry(later("Vector"), None, "Joins the three rows of one baseline."),
    "corr_next": Entry(
        later("Correlation with next"), 4, "Within a baseline: `dx` with `dy`, `dy` with `dz`, `dz` with `dx`."
    ),
    "obs_id": Entry(later("Observation"), None, "The key that the correlations table uses."),
    "correlated": Entry(
        later("Correlated"), None, "1 if the row needs the correlations table; a run without it warns."
    ),
    "control": Entry(later("Control"), None, "1 on the rows that stand for weighted control."),
    "adjusted": Entry(later("Adjusted"), 5, "In `unit`."),
    "residual": Entry(later("Residual ({small})"), 2, "Adjusted minus observed."),
    "sd_v": Entry(later("sd of residual ({small})"), 2, "Scaled like the points' standard deviations."),
    "redundancy": Entry(later("Redundancy"), 3, "The share of an error that shows in the row's own residual."),
    "w": Entry(later("w"), 2, "Baarda's test statistic, with the a priori sigma."),
    "tau": Entry(later("tau"), 2, "Pope's test statistic, with the a posteriori sigma."),
    "mdb": Entry(later("Detectable error ({small})"), 1, "Minimal detectable bias at `ALPHA` and `POWER`."),
    "ext_rel": Entry(
        later("External reliability"), 2, "The most that such an error shifts any result, in its standard deviations."
    ),
    "flag": Entry(
        later("Flag"),
        None,
        "`outlier`, `suspect` (one of several that no test can tell apart) or `unchecked`. Points have it too.",
    ),
    "case_id": Entry(
        later("Case"), None, "Shared by the suspects of one error, and by the points that depend on the choice."
    ),
    "hint": Entry(later("Hint"), None, "The likely cause, in words."),
    "drawn_back": Entry(
        later("Drawn backwards"), None, "1 if the geometry runs from `to_id` to `from_id`; the arrow allows for it."
    ),
    "rejected": Entry(later("Order of rejection"), None, "1 for the first error found."),
    "statistic": Entry(later("Statistic"), 2, "The method's statistic when the row was rejected."),
    "error": Entry(later("Estimated error ({small})"), 1, "Observed minus true, if this row holds the error."),
    "sd_error": Entry(later("sd of error ({small})"), 1, "Its standard deviation."),
    "trials": Entry(later("Trials"), None, "Scenarios with an outlier planted on this row."),
    "success": Entry(later("Success rate"), 3, "Of those, the share identified exactly."),
    "sd_success": Entry(later("sd of success rate"), 3, "Its sampling error."),
    "missed": Entry(later("Missed rate"), 3, "Of those, the share in which this row was not flagged."),
    "med_eqs": Entry(
        later("Median equations"),
        None,
        "Independent paths between the ends, itself included. Three make it controllable. Outside levelling, 3 stands for three or more.",
    ),
    "loops_bad": Entry(later("Failing loops"), None, "The failing loops that pass through this row."),
    "sigma_old": Entry(later("Sigma before ({small})"), 3, "`sigma` before a weight tool changed it."),
    "sigma_gain": Entry(later("Sigma after over before"), 3, "Below 1, the weight rose."),
    "v_before": Entry(later("Residual before ({small})"), 2, "The residual with the earlier weights."),
    "sigma_run": Entry(
        later("Sigma of one run ({small})"), 3, "For `optimiseweights`; taken from `sigma` when absent."
    ),
    "sigma_best": Entry(
        later("Best sigma ({small})"),
        3,
        "For `optimiseweights`: the best that the instrument can give, however many runs.",
    ),
    "cost": Entry(
        later("Cost of one run"), None, "For `optimiseweights`; by default the length in km for levelling, else 1."
    ),
    "runs": Entry(later("Runs"), None, "Whole runs or rounds that reach `sigma`."),
    "rank": Entry(later("Rank"), None, "1 for the first suggestion."),
    "gain": Entry(later("Gain (%)"), 2, "The criterion's improvement at that step; negative for a loss."),
    "criterion": Entry(
        later("Criterion"), 3, "After that step: the sum of the variances in mm², or of the squared redundancy numbers."
    ),
    "epoch": Entry(later("Epoch"), None, "1 or 2: the epoch that holds the error."),
    "change": Entry(later("Change ({small})"), 2, "Second epoch minus first."),
    "balance_m": Entry(later("Sight balance (m)"), 2, "Level files: back minus fore distances."),
    "keyed_h": Entry(
        later("Keyed-in height (m)"),
        4,
        "Level files, on points: the height typed at a line's start. It is not control.",
    ),
    "check_mm": Entry(
        later("Readings minus recorded (mm)"), 2, "Level files: the readings against the instrument's own heights."
    ),
}

OTHERS = {
    "obs_a": Entry(
        later("Observation A"), None, "Correlations: an `obs_id`, or a row number from 1 if there is no such column."
    ),
    "obs_b": Entry(later("Observation B"), None, "As `obs_a`."),
    "corr": Entry(
        later("Correlation"), 4, "The coefficient. As input, `cov` in the product of the small units may replace it."
    ),
    "shape": Entry(later("Shape"), None, "Ellipses: `ellipse`, or `height` for a circle of the height's interval."),
    "conf_a": Entry(later("Confidence major semi-axis (mm)"), 2, "Ellipses: at `confidence`, before exaggeration."),
    "conf_b": Entry(later("Confidence minor semi-axis (mm)"), 2, "As `conf_a`."),
    "conf_h": Entry(later("Confidence of height (± mm)"), 2, "As `conf_a`."),
    "confidence": Entry(later("Confidence"), None, "Ellipses: the probability."),
    "scale": Entry(later("Exaggeration"), None, "Ellipses and vectors: the factor at which they are drawn."),
    "loop": Entry(later("Loop"), None, "Loops: a serial number, worst first."),
    "type": Entry(later("Type"), None, "Loops: `loop`, `path` between fixed benchmarks, or `runs` of one section."),
    "misclosure": Entry(
        later("Misclosure (mm)"), 1, "Loops: the sum along `route`, less the known difference for a path."
    ),
    "tolerance": Entry(later("Tolerance (mm)"), 1, "Loops: the limit that `passed` tests."),
    "passed": Entry(later("Passed"), None, "Loops: 1 or 0."),
    "route": Entry(later("Route"), None, "Loops: the junctions on the way."),
    "rows": Entry(later("Rows"), None, "Loops and problems: row numbers of the observations, from 1."),
    "problem": Entry(later("Problem"), None, "Problems: a fixed code; docs/outliers.md lists them."),
    "proposed": Entry(later("Proposed name"), None, "Problems: the name that was probably meant."),
    "row_a": Entry(later("Row A"), None, "Weak pairs: row numbers from 1."),
    "row_b": Entry(later("Row B"), None, "As `row_a`."),
    "cut": Entry(later("Lines in the cut"), None, "Weak pairs: the size of the smallest cut that the two share."),
    "count": Entry(later("Observations"), None, "Components: the group's size."),
    "dof": Entry(later("Degrees of freedom"), 2, "Components: the sum of the group's redundancy numbers."),
    "factor": Entry(
        later("Variance factor"), 3, "Components: the factor on the group's variances; 1 if it was too weak."
    ),
    "sd_factor": Entry(later("sd of factor"), 3, "Components: the estimate's own standard deviation."),
    "unbiased": Entry(later("Unbiased factor"), 3, "Components: q / t."),
    "ml": Entry(later("Maximum-likelihood factor"), 3, "Components: q / m."),
    "precision": Entry(
        later("Precision"), 3, "Components: in mm per √km for levelling with lengths, else the typical sigma."
    ),
    "estimated": Entry(later("Estimated"), None, "Components: 0 for a group too weak to estimate."),
}

ALL = {**POINTS, **OBSERVATIONS, **OTHERS}
