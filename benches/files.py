"""The peer of files.rs: prints trimesh's seconds, faces and peak kilobytes for reading a file."""

import sys
import time
from pathlib import Path

import trimesh


def peak_kilobytes() -> str:
    status = Path("/proc/self/status")
    words = status.read_text().split() if status.exists() else []
    return words[words.index("VmHWM:") + 1] if "VmHWM:" in words else "NaN"


def main() -> None:
    start = time.perf_counter()
    # Without processing it merges no vertices, and neither does our reader.
    loaded = trimesh.load(sys.argv[1], process=False)
    seconds = time.perf_counter() - start
    meshes = loaded.geometry.values() if isinstance(loaded, trimesh.Scene) else [loaded]
    faces = sum(len(mesh.faces) for mesh in meshes if isinstance(mesh, trimesh.Trimesh))
    print(seconds, faces, peak_kilobytes())


if __name__ == "__main__":
    main()
