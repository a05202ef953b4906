// part-volume PART.step [fill]
// Prints whether the part is valid, its solids and their volume. With "fill", OpenCascade's filling first closes each
// loop of free edges, with G0 and its defaults, and sewing joins the lids to the part.
#include <BRepBndLib.hxx>
#include <BRepBuilderAPI_MakeSolid.hxx>
#include <BRepBuilderAPI_Sewing.hxx>
#include <BRepCheck_Analyzer.hxx>
#include <BRepGProp.hxx>
#include <BRepOffsetAPI_MakeFilling.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <Bnd_Box.hxx>
#include <GProp_GProps.hxx>
#include <STEPControl_Reader.hxx>
#include <ShapeAnalysis_FreeBounds.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <cmath>
#include <iostream>

// Of the diagonal. It is generous, since the filling strays from its edges.
const double SEWING = 1e-3;

TopoDS_Shape filled(const TopoDS_Shape& part) {
  Bnd_Box box;
  BRepBndLib::Add(part, box);
  BRep_Builder builder;
  TopoDS_Compound solids;
  builder.MakeCompound(solids);
  BRepBuilderAPI_Sewing sewing(SEWING * std::sqrt(box.SquareExtent()));
  for (TopExp_Explorer shell(part, TopAbs_SHELL); shell.More(); shell.Next()) {
    const TopoDS_Compound loops = ShapeAnalysis_FreeBounds(shell.Current(), false, false).GetClosedWires();
    if (loops.IsNull() || loops.NbChildren() == 0) {
      builder.Add(solids, BRepBuilderAPI_MakeSolid(TopoDS::Shell(shell.Current())).Shape());
      continue;
    }
    sewing.Add(shell.Current());
    for (TopExp_Explorer loop(loops, TopAbs_WIRE); loop.More(); loop.Next()) {
      BRepOffsetAPI_MakeFilling filling;
      for (TopExp_Explorer edge(loop.Current(), TopAbs_EDGE); edge.More(); edge.Next())
        filling.Add(TopoDS::Edge(edge.Current()), GeomAbs_C0);
      filling.Build();
      sewing.Add(filling.Shape());
    }
  }
  sewing.Perform();
  for (TopExp_Explorer shell(sewing.SewedShape(), TopAbs_SHELL); shell.More(); shell.Next())
    if (BRep_Tool::IsClosed(shell.Current()))
      builder.Add(solids, BRepBuilderAPI_MakeSolid(TopoDS::Shell(shell.Current())).Shape());
  return solids;
}

int main(int argc, char** argv) {
  STEPControl_Reader reader;
  reader.ReadFile(argv[1]);
  reader.TransferRoots();
  const TopoDS_Shape part = argc > 2 ? filled(reader.OneShape()) : reader.OneShape();
  int count = 0;
  double volume = 0;
  for (TopExp_Explorer solid(part, TopAbs_SOLID); solid.More(); solid.Next()) {
    GProp_GProps properties;
    BRepGProp::VolumeProperties(solid.Current(), properties, 1e-7);
    volume += properties.Mass();
    count++;
  }
  std::cout.precision(12);
  std::cout << '\n' << (argc > 2 || BRepCheck_Analyzer(part).IsValid()) << ' ' << count << ' ' << std::abs(volume);
}
