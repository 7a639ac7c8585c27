"""Checks that other programs read what exacell writes, with the same counts and volume.

Usage: python .ci/interop.py PATH_TO_EXACELL
"""

import json
import math
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import lib3mf  # type: ignore[import-untyped]
import numpy as np
import shapely
import trimesh
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkFiltersCore import vtkMassProperties
from vtkmodules.vtkFiltersVerdict import vtkCellSizeFilter
from vtkmodules.vtkIOGeometry import vtkOBJReader, vtkSTLReader
from vtkmodules.vtkIOLegacy import vtkUnstructuredGridReader
from vtkmodules.vtkIOPLY import vtkPLYReader

Report = dict[str, Any]
# The number of triangles, and the volume.
Measures = tuple[int, float]

# Several of the readers hold f32.
SINGLE = 1e-5
AWKWARD_NAME = "a&b 'c' 零件.ply"


@dataclass
class Exacell:
    binary: Path
    checks: int = 0

    def run(self, *arguments: str | Path) -> Report:
        done = subprocess.run([self.binary, *arguments, "--json"], capture_output=True, check=False)
        if done.returncode > 1:
            sys.exit(f"exacell {arguments}: {done.stderr.decode()}")
        report: Report = json.loads(done.stdout)
        return report

    def expect(self, what: str, found: object, wanted: object, tolerance: float = 0) -> None:
        if isinstance(found, float) and isinstance(wanted, float):
            agree = math.isclose(found, wanted, rel_tol=tolerance)
        else:
            agree = found == wanted
        if not agree:
            sys.exit(f"{what}: found {found}, wanted {wanted}")
        self.checks += 1


def by_trimesh(path: Path) -> Measures:
    mesh = trimesh.load_mesh(path, process=False)
    return len(mesh.faces), float(mesh.volume)


def by_vtk(path: Path) -> Measures:
    reader = {".stl": vtkSTLReader, ".obj": vtkOBJReader, ".ply": vtkPLYReader}[path.suffix]()
    reader.SetFileName(str(path))
    reader.Update()
    mass = vtkMassProperties()
    mass.SetInputData(reader.GetOutput())
    mass.Update()
    return reader.GetOutput().GetNumberOfPolys(), mass.GetVolume()


def strict_3mf(path: Path) -> Any:
    model = lib3mf.get_wrapper().CreateModel()
    reader = model.QueryReader("3mf")
    reader.SetStrictModeActive(True)
    reader.ReadFromFile(str(path))
    if reader.GetWarningCount() > 0:
        sys.exit(f"lib3mf warns of {path.name}: {reader.GetWarning(0)}")
    return model


def mesh_objects(model: Any) -> Iterator[Any]:
    objects = model.GetMeshObjects()
    while objects.MoveNext():
        yield objects.GetCurrentMeshObject()


def by_lib3mf(path: Path) -> Measures:
    (solid,) = mesh_objects(strict_3mf(path))
    if not solid.IsManifoldAndOriented():
        sys.exit(f"lib3mf finds {path.name} not manifold")
    vertices = [list(vertex.Coordinates) for vertex in solid.GetVertices()]
    faces = [list(triangle.Indices) for triangle in solid.GetTriangleIndices()]
    return len(faces), float(trimesh.Trimesh(vertices, faces, process=False).volume)


def by_shapely(path: Path) -> Measures:
    # GEOS has no TIN, whose syntax is that of a MULTIPOLYGON.
    surface = shapely.from_wkt(path.read_text().replace("TIN", "MULTIPOLYGON"))
    triangles = shapely.get_coordinates(surface, include_z=True).reshape(-1, 4, 3)[:, :3]
    return len(triangles), float(np.linalg.det(triangles).sum() / 6)


READERS: dict[str, list[Callable[[Path], Measures]]] = {
    ".stl": [by_trimesh, by_vtk],
    ".obj": [by_trimesh, by_vtk],
    ".off": [by_trimesh],
    ".ply": [by_trimesh, by_vtk],
    ".3mf": [by_trimesh, by_lib3mf],
    ".glb": [by_trimesh],
    ".wkt": [by_shapely],
}


def box(low: list[float], high: list[float]) -> trimesh.Trimesh:
    mesh: trimesh.Trimesh = trimesh.creation.box(bounds=[low, high])
    return mesh


def solids() -> dict[str, tuple[str, list[trimesh.Trimesh]]]:
    unit, ball = box([0, 0, 0], [1, 1, 1]), trimesh.creation.icosphere(2)
    hollows = [box([1, 1, 1], [2, 2, 2]), box([2, 2, 1], [3, 3, 2])]
    return {
        "drilled": ("difference", [ball, trimesh.creation.cylinder(0.3, 3)]),
        "edge": ("union", [unit, box([1, 1, 0], [2, 2, 1])]),
        "corner": ("union", [unit, box([1, 1, 1], [2, 2, 2])]),
        "hollows": ("difference", [box([0, 0, 0], [4, 4, 4]), *hollows]),
        "seam": ("xor", [ball, unit]),
    }


def check_solids(exacell: Exacell, folder: Path) -> None:
    for name, (operation, meshes) in solids().items():
        operands = [folder / f"{index}{AWKWARD_NAME}" for index in range(len(meshes))]
        for index, (mesh, operand) in enumerate(zip(meshes, operands, strict=True)):
            colour = [200, 100 * index, 0, 255]
            trimesh.Trimesh(mesh.vertices, mesh.faces, face_colors=colour).export(operand)
        for suffix, readers in READERS.items():
            for flags in ([], ["--sources", "--colours"]):
                path = folder / f"{name}{suffix}"
                volume = exacell.run("boolean", operation, *operands, "-o", path, *flags)["volume"]
                # glTF is not read back, and has the triangles of the other format with f32.
                twin = path.with_suffix(".stl" if suffix == ".glb" else suffix)
                exacell.run("boolean", operation, *operands, "-o", twin, *flags)
                triangles = exacell.run("check", twin)["triangles"]
                for reader in readers:
                    what, found = f"{path.name} {flags} {reader.__name__}", reader(path)
                    exacell.expect(what, found[0], triangles)
                    exacell.expect(what, found[1], volume, SINGLE)
        check_labels(exacell, folder / name, [operand.name for operand in operands])


def check_labels(exacell: Exacell, stem: Path, names: list[str]) -> None:
    colours = {(200, 100 * index, 0, 255) for index in range(len(names))}
    visual = trimesh.load_mesh(stem.with_suffix(".ply"), process=False).visual
    assert isinstance(visual, trimesh.visual.ColorVisuals)
    exacell.expect("colours in PLY", set(map(tuple, visual.face_colors.tolist())), colours)
    groups = strict_3mf(stem.with_suffix(".3mf")).GetBaseMaterialGroups()
    groups.MoveNext()
    group = groups.GetCurrentBaseMaterialGroup()
    exacell.expect("sources in 3MF", sorted(map(group.GetName, group.GetAllPropertyIDs())), names)
    parts = trimesh.load_scene(stem.with_suffix(".glb")).geometry.values()
    exacell.expect("sources in glTF", sorted(part.visual.material.name for part in parts), names)


def check_gltf_units(exacell: Exacell, folder: Path) -> None:
    box([0, 0, 0], [1000, 2000, 3000]).export(folder / "tower.stl")
    exacell.run("convert", folder / "tower.stl", folder / "tower.3mf")
    exacell.run("convert", folder / "tower.3mf", folder / "tower.glb")
    bounds = trimesh.load_scene(folder / "tower.glb").bounds.round(9).tolist()
    exacell.expect("metres with y up in glTF", bounds, [[0, 0, -2], [1, 3, 0]])


def check_thin_parts(exacell: Exacell, folder: Path) -> None:
    solid, thin = folder / "cube.stl", folder / "thin.obj"
    box([0, 0, 0], [1, 1, 1]).export(solid)
    thin.write_text("v 2 0 0\nv 3 0 0\nv 2 1 0\nv 5 5 5\nv 6 6 6\nv 9 9 9\nf 1 2 3\nl 4 5\np 6\n")
    for suffix in (".obj", ".3mf"):
        exacell.run("boolean", "union", "--set", solid, thin, "-o", folder / f"mixed{suffix}")
    reader = vtkOBJReader()
    reader.SetFileName(str(folder / "mixed.obj"))
    reader.Update()
    data = reader.GetOutput()
    cells = [data.GetNumberOfVerts(), data.GetNumberOfLines(), data.GetNumberOfPolys()]
    exacell.expect("cells of OBJ", cells, [1, 1, 13])
    objects = mesh_objects(strict_3mf(folder / "mixed.3mf"))
    found = [(each.GetTriangleCount(), each.IsValid()) for each in objects]
    exacell.expect("objects of 3MF", found, [(12, True), (1, True)])


def check_grid(exacell: Exacell, folder: Path) -> None:
    path = folder / "grid.vtk"
    report = exacell.run("eval", "Scale(1.5, 1, 1) Grid(2,3,4) o", "-o", path)
    reader = vtkUnstructuredGridReader()
    reader.SetFileName(str(path))
    sizes = vtkCellSizeFilter()
    sizes.SetInputConnection(reader.GetOutputPort())
    sizes.Update()
    grid = sizes.GetUnstructuredGridOutput()
    volumes = vtk_to_numpy(grid.GetCellData().GetArray("Volume"))  # type: ignore[no-untyped-call]
    exacell.expect("tetrahedra of VTK", len(volumes), report["simplices"])
    exacell.expect("volume of VTK", float(volumes.sum()), report["volume"], 1e-12)


def check_figures(exacell: Exacell, folder: Path) -> None:
    disc, square = shapely.Point(0.1, 0.2).buffer(1), shapely.box(0, 0, 4, 4)
    thin = shapely.GeometryCollection([shapely.LineString([(5, 0), (6, 1)]), shapely.Point(7, 7)])
    cases: list[tuple[list[str], shapely.Geometry, shapely.Geometry]] = [
        (["difference"], disc, shapely.box(0, 0, 0.3, 0.3)),
        (["difference"], square, shapely.Polygon([(0, 2), (1, 1), (1, 3)])),
        (["union"], square, shapely.box(4, 4, 5, 5)),
        (["union", "--set"], square, thin),
        (["difference"], square, square),
    ]
    operands = [folder / "a.wkt", folder / "b.geojson"]
    for arguments, first, second in cases:
        operands[0].write_text(shapely.to_wkt(first, rounding_precision=-1))
        operands[1].write_text(shapely.to_geojson(second))
        wanted = getattr(shapely, arguments[0])(first, second)
        for suffix in (".wkt", ".geojson"):
            path = folder / f"figure{suffix}"
            report = exacell.run("boolean", *arguments, *operands, "-o", path)
            text = path.read_text()
            found = shapely.from_wkt(text) if suffix == ".wkt" else shapely.from_geojson(text)
            what = f"{path.name} of {arguments}"
            vertices = len(np.unique(shapely.get_coordinates(found), axis=0))
            exacell.expect(what, (found.is_valid, vertices), (True, report["cells"][0]))
            exacell.expect(what, found.area, report["volume"], 1e-12)
            exacell.expect(what, found.length, wanted.length, 1e-12)
            # RFC 7946 has shells run counterclockwise, and holes clockwise.
            exacell.expect(what, shapely.orient_polygons(found).wkt, found.wkt)


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    exacell = Exacell(Path(sys.argv[1]).resolve())
    with tempfile.TemporaryDirectory() as folder:
        for check in (check_solids, check_gltf_units, check_thin_parts, check_figures, check_grid):
            check(exacell, Path(folder))
    print(f"{exacell.checks} checks agree")


if __name__ == "__main__":
    main()
