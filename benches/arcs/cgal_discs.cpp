// Unites discs with CGAL's Boolean operations on circle-segment traits.
//
// Standard input has one "x y radius" a line. The output is the best time in seconds of the runs
// that the argument asks for, and the number of faces of the union.
#include <CGAL/Exact_predicates_exact_constructions_kernel.h>
#include <CGAL/General_polygon_set_2.h>
#include <CGAL/Gps_circle_segment_traits_2.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <iostream>
#include <string>
#include <vector>

using Kernel = CGAL::Exact_predicates_exact_constructions_kernel;
using Traits = CGAL::Gps_circle_segment_traits_2<Kernel>;

// Giving the radius itself, and not its square, keeps the leftmost and rightmost points rational.
static Traits::Polygon_2 outline(const std::array<double, 3>& disc) {
    const Kernel::FT x = disc[0], y = disc[1], radius = disc[2];
    const Kernel::Circle_2 circle(Kernel::Point_2(x, y), radius * radius);
    const Traits::Point_2 left(x - radius, y), right(x + radius, y);
    Traits::Polygon_2 polygon;
    polygon.push_back(Traits::X_monotone_curve_2(circle, left, right, CGAL::COUNTERCLOCKWISE));
    polygon.push_back(Traits::X_monotone_curve_2(circle, right, left, CGAL::COUNTERCLOCKWISE));
    return polygon;
}

int main(int count, char** arguments) {
    std::vector<std::array<double, 3>> discs;
    for (std::array<double, 3> disc; std::cin >> disc[0] >> disc[1] >> disc[2];) discs.push_back(disc);
    double best = 1e300;
    std::size_t faces = 0;
    for (int runs = count > 1 ? std::stoi(arguments[1]) : 1; runs > 0; --runs) {
        const auto start = std::chrono::steady_clock::now();
        std::vector<Traits::Polygon_2> polygons;
        for (const auto& disc : discs) polygons.push_back(outline(disc));
        CGAL::General_polygon_set_2<Traits> set;
        set.join(polygons.begin(), polygons.end());
        best = std::min(best, std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
        faces = set.number_of_polygons_with_holes();
    }
    std::cout << best << ' ' << faces << '\n';
}
