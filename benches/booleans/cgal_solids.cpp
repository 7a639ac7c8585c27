// Times one of CGAL's exact operations on two closed meshes, from indexed triangles to the same.
//
// Usage: cgal_solids corefine|nef union|intersection|difference|minkowski A.off B.off
// The output is the time in seconds, and the volume.
#include <CGAL/Exact_predicates_exact_constructions_kernel.h>
#include <CGAL/IO/polygon_soup_io.h>
#include <CGAL/Nef_polyhedron_3.h>
#include <CGAL/Polygon_mesh_processing/corefinement.h>
#include <CGAL/Polygon_mesh_processing/polygon_soup_to_polygon_mesh.h>
#include <CGAL/Polygon_mesh_processing/polygon_mesh_to_polygon_soup.h>
#include <CGAL/Surface_mesh.h>
#include <CGAL/boost/graph/convert_nef_polyhedron_to_polygon_mesh.h>
#include <CGAL/minkowski_sum_3.h>

#include <chrono>
#include <iostream>
#include <string>
#include <vector>

namespace processing = CGAL::Polygon_mesh_processing;
using Kernel = CGAL::Exact_predicates_exact_constructions_kernel;
using Mesh = CGAL::Surface_mesh<Kernel::Point_3>;
using Nef = CGAL::Nef_polyhedron_3<Kernel>;

struct Soup {
    std::vector<Kernel::Point_3> points;
    std::vector<std::vector<std::size_t>> faces;
};

static Soup by_corefinement(const std::string& operation, Mesh& a, Mesh& b) {
    Mesh result;
    if (operation == "union") processing::corefine_and_compute_union(a, b, result);
    if (operation == "intersection") processing::corefine_and_compute_intersection(a, b, result);
    if (operation == "difference") processing::corefine_and_compute_difference(a, b, result);
    Soup soup;
    processing::polygon_mesh_to_polygon_soup(result, soup.points, soup.faces);
    return soup;
}

static Soup by_nef_polyhedra(const std::string& operation, const Mesh& first, const Mesh& second) {
    Nef a(first), b(second), result;
    if (operation == "union") result = a + b;
    if (operation == "intersection") result = (a * b).regularization();
    if (operation == "difference") result = (a - b).regularization();
    if (operation == "minkowski") result = CGAL::minkowski_sum_3(a, b);
    Soup soup;
    CGAL::convert_nef_polyhedron_to_polygon_soup(result, soup.points, soup.faces, true);
    return soup;
}

int main(int count, char** arguments) {
    Soup operands[2];
    for (int i = 0; i < 2; ++i) {
        if (count != 5 || !CGAL::IO::read_polygon_soup(arguments[3 + i], operands[i].points, operands[i].faces)) {
            std::cerr << "usage: cgal_solids corefine|nef OPERATION A.off B.off\n";
            return 2;
        }
    }
    const auto start = std::chrono::steady_clock::now();
    Mesh meshes[2];
    for (int i = 0; i < 2; ++i) processing::polygon_soup_to_polygon_mesh(operands[i].points, operands[i].faces, meshes[i]);
    const Soup result = std::string(arguments[1]) == "nef" ? by_nef_polyhedra(arguments[2], meshes[0], meshes[1])
                                                           : by_corefinement(arguments[2], meshes[0], meshes[1]);
    std::vector<CGAL::Simple_cartesian<double>::Vector_3> rounded;
    for (const auto& p : result.points) rounded.emplace_back(CGAL::to_double(p.x()), CGAL::to_double(p.y()), CGAL::to_double(p.z()));
    const double seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();

    double volume = 0;
    for (const auto& face : result.faces) volume += CGAL::determinant(rounded[face[0]], rounded[face[1]], rounded[face[2]]) / 6;
    std::cout.precision(17);
    std::cout << seconds << ' ' << volume << '\n';
}
