"""Sweeps a mesh along paths.

Usage: python3 benches/sweeps.py EXACELL MESH.off
"""

from __future__ import annotations

import json
import math
import os
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any


def measure(*command: object) -> dict[str, Any]:
    """The command's report, with the process's peak memory in MiB."""
    words = [*map(str, command), "--json"]
    with subprocess.Popen(words, stdout=subprocess.PIPE, text=True) as process:
        assert process.stdout is not None
        report: dict[str, Any] = json.loads(process.stdout.read())
        report["memory"] = os.wait4(process.pid, 0)[2].ru_maxrss / 1024
    return report


def helix(count: int, stretch: float) -> str:
    """One turn. Any `stretch` of the last pose but 1 makes the general procedure run."""
    lines = []
    for step in range(count):
        angle, scale = 6 * step / (count - 1), stretch if step == count - 1 else 1
        x, y, z = 3 * math.cos(angle), 3 * math.sin(angle), angle / 3
        lines.append(f"{scale} 0 0 {x!r} 0 1 0 {y!r} 0 0 1 {z!r}\n")
    return "".join(lines)


def paths(binary: str, mesh: Path, scratch: Path) -> None:
    poses = scratch / "poses.txt"
    for count in (10, 100, 1000):
        for name, stretch in (("translations", 1), ("general poses", 1 + 2**-10)):
            poses.write_text(helix(count, stretch))
            report = measure(binary, "sweep", mesh, poses, "--cycle", "--assume-clean")
            seconds, simplices = report["seconds"]["compute"], report["simplices"]
            print(
                f"{count} {name}: {simplices} triangles, {seconds:.3f} s,",
                f"{1e6 * seconds / simplices:.2f} µs each, {report['memory']:.0f} MiB",
                flush=True,
            )


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as temporary:
        paths(sys.argv[1], Path(sys.argv[2]), Path(temporary))
