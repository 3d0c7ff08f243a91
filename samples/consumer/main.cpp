// Makes a five-sided dome in memory, extrudes its face with OCCT, and exports the solid.

#include <cmath>
#include <iostream>
#include <vector>

#include <BRepCheck_Analyzer.hxx>
#include <BRepPrimAPI_MakePrism.hxx>
#include <occ_spatch/occ_spatch.hpp>

int main() try {
  const int sides = 5;
  const int depth = 3;
  std::vector<gp_Pnt> points;
  for (const occ_spatch::SPatch::Label& label : occ_spatch::SPatch::Labels(sides, depth)) {
    gp_XY plan;
    for (int i = 0; i < sides; ++i) {
      const double angle = 2 * std::acos(-1.0) * i / sides;
      plan += gp_XY(std::cos(angle), std::sin(angle)) * label[i] / depth;
    }
    points.emplace_back(50 * plan.X(), 50 * plan.Y(), 20 * (1 - plan.SquareModulus()));
  }

  occ_spatch::Converter converter(occ_spatch::SPatch(sides, depth, points));
  const TopoDS_Shape plate = BRepPrimAPI_MakePrism(converter.Face(), gp_Vec(0, 0, 4)).Shape();
  occ_spatch::WriteStep(plate, "plate.step");
  std::cout << "wrote plate.step; its top is within " << converter.Report().patches[0].deviation
            << " mm of the S-patch\n";
  return BRepCheck_Analyzer(plate).IsValid() ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
