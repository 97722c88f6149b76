"""Small tables from text, and tools run without QGIS."""

import csv
import io

import numpy as np

from netadjust.core.common.progress import Progress
from netadjust.core.common.resources import RESOURCES
from netadjust.core.network.settings import Inputs, Settings, take_fields
from netadjust.core.tables.table import Table, as_records, cells

EXAMPLES = RESOURCES / "examples"


def table(text, name="table", delimiter=",", **more):
    """A table of text cells, as QGIS reads a CSV file."""
    header, *rows = csv.reader(
        io.StringIO("\n".join(line.strip() for line in text.strip().splitlines())), delimiter=delimiter
    )
    return Table(
        {column: [row[index] if index < len(row) else "" for row in rows] for index, column in enumerate(header)},
        name=name,
        **more,
    )


def records(rows, **more):
    names = dict.fromkeys(name for row in rows for name in row)
    return Table({name: [row.get(name) for row in rows] for name in names}, **more)


rows_of = as_records


def example(stem):
    return table((EXAMPLES / f"{stem}.csv").read_text(encoding="utf-8"), stem)


def column(source, name):
    return np.array(cells(source.columns[name]), dtype=float)


def by_id(source, name, key="id"):
    return dict(zip(cells(source.columns[key]), cells(source.columns[name])))


class Run:
    """A tool's outcome: `run.points`, `run.dof`, `run.log`. Text arguments are read as CSV."""

    def __init__(self, tool, observations, points=None, correlations=None, progress=None, **keywords):
        given = [table(each) if isinstance(each, str) else each for each in (observations, points, correlations)]
        self.progress = progress or Log()
        settings = take_fields(Settings, keywords)
        self.outcome = tool(Inputs(*given), settings, self.progress, **keywords)

    def __getattr__(self, name):
        return self.outcome.tables[name]() if name in self.outcome.tables else self.outcome.values[name]

    @property
    def log(self):
        return "\n".join(self.progress.shown)

    @property
    def warnings(self):
        return "\n".join(self.progress.warnings)

    @property
    def codes(self):
        """Of the findings, worst first."""
        return [finding.code for finding in self.progress.findings]

    def message(self, code):
        return "\n".join(finding.message for finding in self.progress.findings if finding.code == code)

    @property
    def report(self):
        return self.outcome.report()

    def flagged(self, flag=("outlier", "suspect")):
        """Row numbers from 1."""
        return [row + 1 for row, value in enumerate(self.observations.columns["flag"]) if value and value in flag]

    def again(self, tool, **keywords):
        points, correlations = (self.outcome.tables.get(name, lambda: None)() for name in ("points", "correlations"))
        return Run(tool, self.observations, points, correlations, **keywords)


class Imported(Run):
    """The outcome of a tool that reads a file."""

    def __init__(self, tool, path, **keywords):
        self.progress = Log()
        self.outcome = tool(path, progress=self.progress, **keywords)


class Log(Progress):
    def __init__(self):
        super().__init__()
        self.shown = []

    def show(self, message, warning):
        self.shown.append(message)


def random_levelling(seed, points=12, extra=8, spread=1.0):
    """A connected network with chains, dead ends and parallel lines: (rows, true heights by name)."""
    random = np.random.default_rng(seed)
    names = [f"P{index}" for index in range(points)]
    truth = dict(zip(names, random.uniform(0, 500, points).tolist()))
    pairs = [(index, int(random.integers(max(0, index - 2), index))) for index in range(1, points)]
    pairs += [tuple(random.choice(points, 2, replace=False)) for _ in range(extra)]
    rows = []
    for first, second in pairs:
        sigma = float(10 ** random.uniform(0, spread))
        rise = truth[names[second]] - truth[names[first]]
        rows.append(
            {
                "from_id": names[first],
                "to_id": names[second],
                "observed": rise + random.normal(0, sigma / 1000),
                "sigma": sigma,
            }
        )
    return rows, truth


def shuffled(rows, seed):
    """The rows in another order, with about half of the levelling lines run the other way; and that order."""
    random = np.random.default_rng(seed)
    order = random.permutation(len(rows))
    turned = [
        {**row, "from_id": row["to_id"], "to_id": row["from_id"], "observed": -float(row["observed"])}
        if row.get("kind", "dh") == "dh" and random.random() < 0.5
        else row
        for row in (rows[index] for index in order)
    ]
    return turned, order
