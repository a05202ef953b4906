// Usage: filling SUPPORTS.brep RESULT.brep RUNS POINTS_PER_CURVE ITERATIONS MAX_DEGREE MAX_SEGMENTS
// Fills between the first edges of the support faces, tangent to them, and prints each run's milliseconds.
#include <BRepOffsetAPI_MakeFilling.hxx>
#include <BRepTools.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Builder.hxx>
#include <chrono>
#include <iostream>

// Its own header includes a file that Debian's 7.6 leaves out. The class has no state.
class BRep_Builder : public TopoDS_Builder {};

int main(int, char **arguments) {
  const auto number = [&](int index) { return std::atoi(arguments[index]); };
  for (int run = 0; run < number(3); run++) {
    TopoDS_Shape supports;
    BRepTools::Read(supports, arguments[1], BRep_Builder());
    const auto start = std::chrono::steady_clock::now();
    BRepOffsetAPI_MakeFilling filling(3, number(4), number(5));
    filling.SetApproxParam(number(6), number(7));
    for (TopExp_Explorer faces(supports, TopAbs_FACE); faces.More(); faces.Next()) {
      const TopExp_Explorer edges(faces.Current(), TopAbs_EDGE);
      filling.Add(TopoDS::Edge(edges.Current()), TopoDS::Face(faces.Current()), GeomAbs_G1);
    }
    filling.Build();
    const std::chrono::duration<double, std::milli> taken = std::chrono::steady_clock::now() - start;
    std::cout << taken.count() << "\n";
    BRepTools::Write(filling.Shape(), arguments[2]);
  }
}
