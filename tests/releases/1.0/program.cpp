// A user's program for release 1.0. It must build and pass with every later release, so never
// change it to make it do so. It runs in the folder of that release's files.

#include <cmath>
#include <iostream>
#include <sstream>
#include <stdexcept>
#include <string>
#include <vector>

#include <BRepCheck_Analyzer.hxx>
#include <BRepGProp.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <BRep_Builder.hxx>
#include <GProp_GProps.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Shell.hxx>
#include <occ_spatch/construct.hpp>
#include <occ_spatch/converter.hpp>
#include <occ_spatch/error.hpp>
#include <occ_spatch/export.hpp>
#include <occ_spatch/hole_filler.hpp>
#include <occ_spatch/io.hpp>
#include <occ_spatch/occ_spatch.hpp>
#include <occ_spatch/options.hpp>
#include <occ_spatch/report.hpp>
#include <occ_spatch/spatch.hpp>

#define EXPECT(condition) \
  if (!(condition)) throw std::logic_error("line " + std::to_string(__LINE__) + ": " #condition)

namespace {

namespace sp = occ_spatch;

double Volume(const TopoDS_Shape& shape) {
  GProp_GProps properties;
  BRepGProp::VolumeProperties(shape, properties);
  return properties.Mass();
}

void MakePatches() {
  const sp::SPatch flat(3, 1, {{0, 0, 0}, {9, 0, 0}, {0, 9, 0}}, {2, 2, 2});
  EXPECT(flat.Sides() == 3 && flat.Depth() == 1 && !flat.IsRational());
  EXPECT(flat.Value({0, 0}).Distance({3, 3, 0}) < 1e-12);
  const sp::SPatch::Derivatives centre = flat.D1({0, 0});
  EXPECT(centre.point.Distance({3, 3, 0}) < 1e-12 && centre.dx.Crossed(centre.dy).Z() > 0);
  const sp::SPatch::Label second = sp::SPatch::Labels(3, 1).at(1);
  EXPECT(flat.Point(second).Distance({9, 0, 0}) == 0);
  const sp::SPatch::Homogeneous weighted{18, 0, 0, 2};
  EXPECT(flat.Boundary(1).front() == weighted);
  sp::SPatch copy = sp::SPatch::FromNet(3, 1, flat.Net());
  copy.SetName("copy");
  EXPECT(copy.Name() == "copy" && copy.Net() == flat.Net());

  const gp_Pnt a(0, 0, 0), b(20, 0, 0), c(10, 18, 0);
  const gp_Pnt ab(10, -2, 4), bc(16, 10, 4), ca(4, 10, 4), top(10, 6, 9);
  const std::vector<sp::Ribbon> ribbons{
      {{a, ab, b}, {ca, top, bc}}, {{b, bc, c}, {ab, top, ca}}, {{c, ca, a}, {bc, top, ab}}};
  EXPECT(sp::FromRibbons(ribbons).Depth() == 5);
  const sp::Cage cage{{{9, 9, 9}, {9, -9, -9}, {-9, 9, -9}, {-9, -9, 9}},
                      {{0, 1, 2}, {0, 3, 1}, {0, 2, 3}, {1, 3, 2}}};
  EXPECT(sp::FromCage(cage).size() == 14);
}

void Convert() {
  const sp::SPatch patch = sp::ReadSPatch("five_sided.sp");
  sp::Converter converter(patch);
  converter.Build(Message_ProgressRange());
  EXPECT(converter.IsDone() && BRepCheck_Analyzer(converter.Face()).IsValid());
  const sp::ConversionReport& whole = converter.Report();
  EXPECT(whole.faces == 1 && whole.shells == 1 && whole.solids == 0 && whole.free_edges == 5);
  EXPECT(whole.gap == 0 && whole.kink == 0 && whole.near_misses.empty());
  const sp::PatchReport& one = whole.patches.at(0);
  EXPECT(one.name == "five_sided" && one.sides == 5 && one.depth == 5 && one.exact);
  EXPECT(one.form == sp::Form::Bezier && one.method == sp::Method::Direct && one.faces == 1);
  EXPECT(one.degree[0] == 15 && one.poles == 256 && one.weights[0] > 0 && one.spread <= 10);
  EXPECT(one.deviation < 1e-10 && one.adaptor_deviation < 1e-7);

  const sp::Options cubic{sp::Form::Auto, sp::Method::Compose, sp::Placement::Paper, 3, 1e-2, false,
                          false};
  const sp::PatchReport fit = sp::Converter(patch, cubic).Report().patches.at(0);
  const sp::PassedOver& first = fit.passed_over.at(0);
  EXPECT(fit.form == sp::Form::Fit && first.form == sp::Form::Bezier && !first.reason.empty());

  sp::Options options;
  options.exact = options.parallel = true;
  options.placement = sp::Placement::Tight;
  for (const sp::Form form : {sp::Form::Spline, sp::Form::Split, sp::Form::Collapsed}) {
    options.form = form;
    const sp::TrimmedSurface bare = sp::ToSurfaces(sp::ReadSPatch("triangle.sp"), options).at(0);
    const gp_Pnt2d corner = bare.trims.at(0)->Value(0);
    EXPECT(bare.surface->Value(corner.X(), corner.Y()).Distance({0, 0, 0}) < 1e-12);
  }
  const sp::NearMiss miss = sp::Converter({patch, patch, patch}).Report().near_misses.at(0);
  EXPECT(miss.patches[0] < miss.patches[1] && miss.gap < 1e-7 && !miss.reason.empty());
  EXPECT(std::isfinite(miss.place.X()));
}

void Fill() {
  BRepPrimAPI_MakeBox box(10, 20, 30);
  TopoDS_Shell open;
  BRep_Builder().MakeShell(open);
  for (TopExp_Explorer it(box.Shape(), TopAbs_FACE); it.More(); it.Next()) {
    if (!it.Current().IsSame(box.TopFace())) BRep_Builder().Add(open, it.Current());
  }
  const sp::Hole found = sp::FindHoles(open).at(0);
  EXPECT(found.number == 1 && found.sides == 4 && !found.outer_rim && !found.filled);
  EXPECT(std::abs(found.size - std::sqrt(500)) < 1e-4 && found.place.Distance({5, 10, 30}) < 1e-4);

  const sp::FillOptions creased{sp::Continuity::G0, 1e-4, 0.1, {1}, false, sp::Options()};
  sp::HoleFiller filler(open, creased);
  filler.Build(Message_ProgressRange());
  EXPECT(std::abs(Volume(filler.Shape()) - 6000) < 1e-6);
  EXPECT(filler.Modified(box.BottomFace()).Size() == 1);
  const sp::Hole& hole = filler.Report().at(0);
  EXPECT(hole.filled && hole.problem.empty() && hole.degree >= 1 && hole.faces.size() == 1);
  EXPECT(hole.gap <= 1e-4 && std::abs(hole.kink - 90) < 1e-6 && hole.patch.faces == 1);

  sp::FillOptions tangent;
  tangent.continuity = sp::Continuity::G1;
  tangent.partial = true;
  EXPECT(!sp::HoleFiller(open, tangent).Report().at(0).problem.empty());

  std::vector<sp::SupportedEdge> edges;
  for (TopExp_Explorer it(box.TopFace(), TopAbs_EDGE); it.More(); it.Next())
    edges.push_back({TopoDS::Edge(it.Current()), TopoDS_Face()});
  EXPECT(sp::HoleFiller(edges).Shape().ShapeType() == TopAbs_FACE);
}

void ReadAndWrite() {
  const sp::PatchFile file = sp::ReadSPatches("saddle_frame.gbp");
  EXPECT(file.notes.empty());
  std::stringstream text;
  sp::WriteSPatches(file.patches, text);
  EXPECT(sp::ReadSPatches(text, sp::PatchFormat::Sp, "a").patches.at(0).Net() ==
         file.patches.at(0).Net());
  sp::WriteSPatches(file.patches, "out.sp");

  const TopoDS_Shape shape = sp::Converter(sp::ReadSPatch("out.sp")).Shape();
  const sp::WriteOptions options{"Saddle", sp::Unit::Inch, sp::StepSchema::Ap242,
                                 sp::IgesMode::Brep};
  std::ostringstream step;
  std::ostringstream iges;
  sp::WriteStep(shape, step, options);
  sp::WriteIges(shape, iges, options);
  for (const char* part : {"'Saddle'", "INCH", "AP242"})
    EXPECT(step.str().find(part) != std::string::npos);
  EXPECT(iges.str().find("4HINCH") != std::string::npos);
  sp::WriteStep(shape, "out.step",
                {"", sp::Unit::Metre, sp::StepSchema::Ap214, sp::IgesMode::Auto});
  sp::WriteIges(shape, "out.igs",
                {"", sp::Unit::Centimetre, sp::StepSchema::Ap214, sp::IgesMode::Faces});
  EXPECT(sp::WriteOptions().unit == sp::Unit::Millimetre);

  for (const sp::PatchFormat format : {sp::PatchFormat::Gbp, sp::PatchFormat::Obj}) {
    std::istringstream empty;
    std::string message;
    try {
      sp::ReadSPatches(empty, format, "empty");
    } catch (const sp::Error& error) {
      message = static_cast<const std::runtime_error&>(error).what();
    }
    EXPECT(message.find("empty:1: ") == 0);
  }
  EXPECT(sp::Error("the user's own").what() == std::string("the user's own"));
}

}  // namespace

int main() try {
  MakePatches();
  Convert();
  Fill();
  ReadAndWrite();
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
