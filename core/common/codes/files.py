"""Findings about the files that are imported or exported."""

from __future__ import annotations

from .code import NAMES, NOTE, REVIEW, VALUES, Code

CODES = {
    "closure_differs": Code(
        REVIEW,
        "The closing height that was keyed into the level is far from the measured one.",
        "Check the benchmark and its name.",
        VALUES,
    ),
    "encoding_assumed": Code(
        NOTE, "A text file is not UTF-8, and was read as Western European.", "Give the encoding if accents look wrong."
    ),
    "gama_left_out": Code(
        NOTE, "Observations that Gama would drop got `use` = 0.", "Give their points a role, and set `use` = 1."
    ),
    "gama_setting": Code(
        NOTE, "A Gama file needs something from the adjustment that follows.", "Set it there, as the message says."
    ),
    "instrument_mark": Code(REVIEW, "The level marked a reading as faulty. It was used.", "Check that set-up.", VALUES),
    "names_differ": Code(
        REVIEW,
        "A backsight has another name than the foresight before it. They were taken as one point.",
        "Check the field notes.",
        VALUES,
    ),
    "not_applied": Code(
        REVIEW,
        "Part of a Gama file's model was not applied.",
        "Allow for it in the tables, or accept the difference.",
        VALUES,
    ),
    "not_exported": Code(
        REVIEW, "Gama's format cannot hold some observations or correlations.", "Expect its result to differ."
    ),
    "readings_differ": Code(
        REVIEW,
        "Staff readings disagree with the heights that the level recorded.",
        "Check that set-up, and correct the row.",
        VALUES,
    ),
    "readings_skipped": Code(
        NOTE, "Readings that belong to no complete set-up were skipped.", "None, if they were trials."
    ),
    "setup_lost": Code(
        REVIEW,
        "A set-up is missing from the file, so the recorded heights were used.",
        "Copy the file from the level again.",
        VALUES,
    ),
    "sheet_chosen": Code(
        NOTE, "A workbook has several sheets, and one was chosen by its content.", "Name the sheet, to be sure."
    ),
    "totals_differ": Code(
        REVIEW, "The readings disagree with the level's own totals.", "Copy the file from the level again.", VALUES
    ),
    "unfinished_line": Code(
        REVIEW, "The file ends in the middle of a line, which was kept.", "Check the name of its last point.", NAMES
    ),
}
