"""The peer of simplicial.rs: prints VTK's seconds and triangles for a grid's boundary."""

import sys
import time
from importlib import import_module


def main() -> None:
    model, general, geometry = (
        import_module(f"vtkmodules.vtk{name}")
        for name in ("CommonDataModel", "FiltersGeneral", "FiltersGeometry")
    )
    start = time.perf_counter()
    grid = model.vtkRectilinearGrid()
    cutter = general.vtkRectilinearGridToTetrahedra()
    cutter.SetTetraPerCellTo6()
    axes = [
        import_module("vtkmodules.vtkCommonCore").vtkDoubleArray() for _ in range(3)
    ]
    steps = (100, 100, int(sys.argv[1]))
    for axis, count in zip(axes, steps, strict=True):
        for step in range(count + 1):
            axis.InsertNextValue(step / count)
    grid.SetDimensions(*(count + 1 for count in steps))
    grid.SetXCoordinates(axes[0])
    grid.SetYCoordinates(axes[1])
    grid.SetZCoordinates(axes[2])
    cutter.SetInputData(grid)
    boundary = geometry.vtkGeometryFilter()
    boundary.SetInputConnection(cutter.GetOutputPort())
    boundary.Update()
    print(time.perf_counter() - start, boundary.GetOutput().GetNumberOfCells())


if __name__ == "__main__":
    main()
