"""Runs every user's mistake on every survey that it suits, by every route, and lists each green but wrong result."""

from __future__ import annotations

import argparse
import signal
import sys
from collections import Counter
from fnmatch import fnmatch
from pathlib import Path
from typing import Any

import numpy as np
from headless import import_checkout

import_checkout()
sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests"))

from helpers import mistakes, routes  # noqa: E402

VERDICTS = ("passed", "review", "failed", "refused", "crashed", "slow")


class OutOfTimeError(BaseException):
    """No Exception, so that nothing on its way takes it for a fault."""


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("seeds", type=int, nargs="?", default=1, help="seeds for each combination")
    parser.add_argument("--first-seed", type=int, default=0)
    for name in ("mistake", "survey", "route"):
        parser.add_argument(f"--{name}", nargs="+", default=["*"], help="names, or patterns with *")
    parser.add_argument("--sample", type=int, help="run only so many of the combinations, drawn by the first seed")
    parser.add_argument("--limit", type=float, help="seconds of CPU after which a run is given up as slow (Unix)")
    parser.add_argument("--verbose", action="store_true", help="print every run")
    parser.epilog = f"Clean surveys are the mistake '{routes.CLEAN}'."
    return parser.parse_args()


def matching(names: Any, patterns: list[str]) -> list[str]:
    return [name for name in names if any(fnmatch(name, pattern) for pattern in patterns)]


def cases(options: argparse.Namespace) -> list[Any]:
    every = [
        routes.Case(name, survey, route, seed)
        for name in matching([routes.CLEAN, *mistakes.MISTAKES], options.mistake)
        for survey in matching(routes.suited(name), options.survey)
        for route in matching(routes.ROUTES, options.route)
        for seed in range(options.first_seed, options.first_seed + options.seeds)
    ]
    drawn = np.random.default_rng(options.first_seed).permutation(len(every))[: options.sample]
    return [every[place] for place in np.sort(drawn)]


def attempt(case: Any, limit: float | None) -> Any:
    if not limit:
        return routes.attempt(case)

    def give_up(*_: Any) -> None:
        raise OutOfTimeError

    signal.signal(signal.SIGVTALRM, give_up)
    try:
        signal.setitimer(signal.ITIMER_VIRTUAL, limit)
        trial = routes.attempt(case)
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
    except OutOfTimeError:
        return routes.Trial(case, "slow")
    return trial


def tabulate(title: str, trials: list[Any], by: str) -> list[float]:
    """Prints the verdicts for each mistake or route, and returns each one's share of `passed`."""
    counts: dict[str, Counter[str]] = {}
    for trial in trials:
        count = counts.setdefault(getattr(trial.case, by), Counter())
        count.update({"runs": 1, trial.verdict: 1, "violations": int(bool(trial.violation))})
    columns = ("runs", *VERDICTS, "violations")
    if counts:
        print(f"\n{title:<48}" + "".join(f"{column:>11}" for column in columns))
    for name, count in counts.items():
        print(f"{name:<48}" + "".join(f"{count[column]:>11}" for column in columns))
    return [count["passed"] / count["runs"] for count in counts.values()]


def summarise(trials: list[Any]) -> bool:
    """True if the rule holds, and enough clean surveys pass."""
    reasons = {name: each.unseen for name, each in mistakes.MISTAKES.items() if each.unseen}
    clean = [trial for trial in trials if trial.case.mistake == routes.CLEAN]
    unseen = [trial for trial in trials if trial.case.mistake in reasons]
    ruled = [trial for trial in trials if trial.case.mistake not in (routes.CLEAN, *reasons)]
    tabulate("Mistakes", ruled, "mistake")
    tabulate("Mistakes by route", ruled, "route")
    tabulate("Mistakes that no data could reveal", unseen, "mistake")
    for name in dict.fromkeys(trial.case.mistake for trial in unseen):
        print(f"  {name}: {reasons[name]}")
    shares = tabulate("Clean surveys", clean, "route")
    if shares:
        print(f"On the worst route, {min(shares):.1%} of clean surveys passed.")
    violations = sum(bool(trial.violation) for trial in trials)
    slow = sum(trial.verdict == "slow" for trial in trials)
    print(f"\n{violations} violations in {len(trials)} runs, of which {slow} were given up and not judged.")
    return not violations and all(share >= routes.LEAST_CLEAN_SHARE for share in shares)


def main() -> int:
    options, trials = arguments(), []
    for case in cases(options):
        trial = attempt(case, options.limit)
        trials.append(trial)
        if trial.violation or trial.verdict == "slow" or options.verbose:
            print("VIOLATION" if trial.violation else "run", routes.describe(trial), flush=True)
    if not trials:
        sys.exit("No combination matches these names.")
    return 0 if summarise(trials) else 1


if __name__ == "__main__":
    sys.exit(main())
