// fill-holes IN.off OUT.off RUNS: closes every hole with CGAL's defaults, and prints the least milliseconds that
// the filling took, and that the whole took from the file's text to the closed mesh.
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Polygon_mesh_processing/border.h>
#include <CGAL/Polygon_mesh_processing/triangulate_hole.h>
#include <CGAL/Surface_mesh.h>
#include <chrono>
#include <fstream>
#include <iostream>

using Mesh = CGAL::Surface_mesh<CGAL::Exact_predicates_inexact_constructions_kernel::Point_3>;
using Clock = std::chrono::steady_clock;
namespace PMP = CGAL::Polygon_mesh_processing;

static double since(Clock::time_point start) {
  return std::chrono::duration<double, std::milli>(Clock::now() - start).count();
}

int main(int count, char** words) {
  if (count != 4) return 2;
  double filling = INFINITY, whole = INFINITY;
  Mesh mesh;
  for (int run = 0; run < std::stoi(words[3]); run++) {
    const auto start = Clock::now();
    mesh = Mesh();
    if (!CGAL::IO::read_OFF(words[1], mesh)) return 1;
    std::vector<Mesh::Halfedge_index> holes;
    PMP::extract_boundary_cycles(mesh, std::back_inserter(holes));
    const auto found = Clock::now();
    for (const auto hole : holes)
      PMP::triangulate_refine_and_fair_hole(mesh, hole, CGAL::Emptyset_iterator(), CGAL::Emptyset_iterator());
    filling = std::min(filling, since(found));
    whole = std::min(whole, since(start));
  }
  CGAL::IO::write_OFF(words[2], mesh, CGAL::parameters::stream_precision(17));
  std::cout << filling << ' ' << whole << '\n';
}
