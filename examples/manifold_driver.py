"""Lets `exacell stress` try Manifold: one Boolean of two OFF files of triangles, in f64.

pip install manifold3d
exacell stress --kernel 'python3 examples/manifold_driver.py {op} {a} {b} {out}'
"""

import sys
from pathlib import Path

import manifold3d
import numpy as np

OPERATIONS = {
    "union": manifold3d.OpType.Add,
    "intersection": manifold3d.OpType.Intersect,
    "difference": manifold3d.OpType.Subtract,
}


def read(path: Path) -> manifold3d.Manifold:
    words = path.read_text().split()
    split = 4 + 3 * int(words[1])
    vertices = np.array(words[4:split], dtype=np.float64).reshape(-1, 3)
    triangles = np.array(words[split:], dtype=np.uint64).reshape(-1, 4)[:, 1:]
    solid = manifold3d.Manifold(manifold3d.Mesh64(vertices, triangles.copy()))
    if solid.status() != manifold3d.Error.NoError:
        sys.exit(f"Manifold refuses {path.name}: {solid.status()}")
    return solid


def write(solid: manifold3d.Manifold, path: Path) -> None:
    mesh = solid.to_mesh64()
    vertices, triangles = mesh.vert_properties.tolist(), mesh.tri_verts.tolist()
    lines = ["OFF", f"{len(vertices)} {len(triangles)} 0"]
    lines += [f"{x!r} {y!r} {z!r}" for x, y, z in vertices]
    lines += [f"3 {a} {b} {c}" for a, b, c in triangles]
    path.write_text("\n".join(lines) + "\n")


def main() -> None:
    if len(sys.argv) != 5 or sys.argv[1] not in OPERATIONS:
        sys.exit(f"usage: {sys.argv[0]} {'|'.join(OPERATIONS)} A.off B.off OUT.off")
    operands = [read(Path(name)) for name in sys.argv[2:4]]
    result = manifold3d.Manifold.batch_boolean(operands, OPERATIONS[sys.argv[1]])
    write(result, Path(sys.argv[4]))


if __name__ == "__main__":
    main()
