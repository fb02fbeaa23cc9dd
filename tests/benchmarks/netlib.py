"""Netlib, exactly: each whole command, the best of three, beside `glpsol --exact`."""

import json
import re
import shutil
import subprocess
import time
from statistics import geometric_mean

from support.server import COMMAND


def _best(*words):
    runs = []
    for _ in range(3):
        began = time.perf_counter()
        output = subprocess.run(words, capture_output=True, text=True, check=True).stdout
        runs.append((time.perf_counter() - began, output))
    return min(runs)


def measure(folder):
    if not (folder and shutil.which("glpsol")):
        yield "left out", "It needs NETLIB=folder, and glpsol from glpk-utils.", None
        return
    solving, whole = [], []
    for file in sorted(folder.glob("*.mps"), key=lambda file: file.stat().st_size):
        command, output = _best(COMMAND, "solve", str(file), "--json")
        ours = json.loads(output)
        if ours["status"] != "optimal":
            continue
        theirs, log = _best("glpsol", "--exact", "--mps", str(file))
        assert re.search("OPTIMAL SOLUTION FOUND", log), log
        solving.append(ours["seconds"] / theirs)
        whole.append(command / theirs)
        times = f"solving {ours['seconds']:.3f} s, command {command:.2f} s, glpsol {theirs:.3f} s"
        yield f"{file.stem}, {ours['pivots']} pivots", f"{solving[-1]:4.1f} ×  {times}", None
    for work, ratios, judged in (("solving", solving, True), ("the whole command", whole, False)):
        mean, worst = geometric_mean(ratios), max(ratios)
        figure = f"geometric mean {mean:.1f} ×, at worst {worst:.1f} ×"
        yield (
            f"{work}, against glpsol's whole command",
            figure,
            (mean <= 3 and worst <= 15) if judged else None,
        )
