"""pyproj 3.7.0 to 3.7.2 kills QGIS on the third or so run that uses it on a Qt worker thread."""

import os
import subprocess
import sys
from pathlib import Path

import pytest
from headless import ROOT

SCRIPT = """
import os, pyproj
from helpers.layers import inputs, run
from qgis.core import *
from qgis.PyQt.QtCore import QEventLoop
assert pyproj.__version__ == "3.7.2"
site = inputs(run("loadexample", EXAMPLE=4))
for _ in range(6):
    context, feedback, loop = QgsProcessingContext(), QgsProcessingFeedback(), QEventLoop()
    algorithm = QgsApplication.processingRegistry().algorithmById("netadjust:adjustnetwork")
    task = QgsProcessingAlgRunnerTask(algorithm, {**site, "OUTPUT_POINTS": "TEMPORARY_OUTPUT"}, context, feedback)
    task.executed.connect(lambda done, results: (print(done, results.get("DOF"), flush=True), loop.quit()))
    QgsApplication.taskManager().addTask(task)
    loop.exec()
os._exit(0)
"""


def test_six_runs_on_worker_threads():
    folder = Path(os.environ.get("NETADJUST_CACHE", "missing")) / "pyproj-3.7.2"
    if not folder.is_dir():
        pytest.skip("pyproj 3.7.2 is not set up: run make test, with Python 3.11 or later")
    path = os.pathsep.join(map(str, (folder, ROOT / "tests", ROOT / "tools")))
    done = subprocess.run(
        [sys.executable, "-c", SCRIPT],
        env={**os.environ, "PYTHONPATH": path},
        capture_output=True,
        text=True,
        timeout=300,
        check=False,
    )
    assert (done.returncode, done.stdout.split("\n")[:-1]) == (0, ["True 35"] * 6), done.stderr
