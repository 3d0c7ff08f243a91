// A user's program for release 1.1, with what that added to 1.0. It must build and pass with every
// later release, so never change it to make it do so. It runs in the folder of that release's
// files.

#include <cmath>
#include <fstream>
#include <iostream>
#include <sstream>
#include <stdexcept>
#include <string>
#include <vector>

#include <BRepCheck_Analyzer.hxx>
#include <BRepGProp.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepTools.hxx>
#include <BRep_Builder.hxx>
#include <GProp_GProps.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Shell.hxx>
#include <occ_spatch/cad_file.hpp>
#include <occ_spatch/occ_spatch.hpp>

#define EXPECT(condition) \
  if (!(condition)) throw std::logic_error("line " + std::to_string(__LINE__) + ": " #condition)

namespace {

namespace sp = occ_spatch;

TopoDS_Shape Load(const char* name) {
  TopoDS_Shape shape;
  EXPECT(BRepTools::Read(shape, name, BRep_Builder()));
  return shape;
}

std::string Contents(const char* name) {
  std::ostringstream text;
  text << std::ifstream(name).rdbuf();
  return text.str();
}

template <class Work>
bool FailsWith(sp::ErrorCode code, const Work& work) {
  try {
    work();
  } catch (const sp::Error& error) {
    return error.Code() == code;
  }
  return false;
}

void FillWindow() {
  const TopoDS_Shape window = Load("window.brep");
  const sp::FillOptions options{sp::Continuity::G1,
                                1e-3,
                                0.1,
                                {2},
                                false,
                                sp::Options(),
                                10,
                                {{2, 1, sp::Continuity::G0}, {2, 3, sp::Continuity::G2}},
                                {}};
  const std::vector<sp::Hole> found = sp::FindHoles(window, options);
  EXPECT(found.size() == 2 && found[0].outer_rim && found[1].rim.size() == 4);
  EXPECT(found[1].surface == sp::FillSurface::None && found[1].cause == sp::HoleCause::None);

  sp::HoleFiller filler(window, options);
  EXPECT(BRepCheck_Analyzer(filler.Shape()).IsValid());
  const sp::Hole& hole = filler.Report().at(1);
  EXPECT(hole.filled && hole.surface != sp::FillSurface::None && hole.least_radius > 20);
  EXPECT(hole.island_of == 0 && hole.facing == 0 && hole.curvature_jump >= 0);
  const sp::HoleSide& smooth = hole.rim.at(2);
  EXPECT(smooth.number == 3 && smooth.continuity == sp::Continuity::G2);
  EXPECT(smooth.gap <= 1e-3 && smooth.kink <= 0.1 && smooth.curvature_jump <= 10);
  EXPECT(std::abs(smooth.length - 22.237) < 0.01 && std::abs(smooth.place.Y() - 39.498) < 0.01);
  EXPECT(hole.rim[0].continuity == sp::Continuity::G0);
  EXPECT(hole.rim[1].continuity == sp::Continuity::G1);

  sp::FillOptions raised;
  raised.continuity = sp::Continuity::Auto;
  raised.through = {{30, 30, 5.5}};
  EXPECT(sp::HoleFiller(window, raised).Report().at(1).filled);
}

void FillFlatHoles() {
  BRepPrimAPI_MakeBox box(10, 20, 30);
  TopoDS_Shell open;
  BRep_Builder().MakeShell(open);
  for (TopExp_Explorer it(box.Shape(), TopAbs_FACE); it.More(); it.Next()) {
    if (!it.Current().IsSame(box.TopFace())) BRep_Builder().Add(open, it.Current());
  }
  sp::HoleFiller filler(open);
  GProp_GProps properties;
  BRepGProp::VolumeProperties(filler.Shape(), properties);
  EXPECT(std::abs(properties.Mass() - 6000) < 1e-6 && filler.Notes().empty());
  const sp::Hole& lid = filler.Report().at(0);
  EXPECT(lid.surface == sp::FillSurface::Plane && lid.patch.form == sp::Form::Plane);
  EXPECT(std::isinf(lid.least_radius));
  const TopoDS_Shape edge = TopExp_Explorer(box.TopFace(), TopAbs_EDGE).Current();
  EXPECT(filler.Generated(edge).First().IsSame(lid.faces.at(0)) && !filler.IsDeleted(edge));
  EXPECT(filler.History()->Generated(edge).Size() == 1);

  sp::FillOptions tangent;
  tangent.continuity = sp::Continuity::G1;
  EXPECT(FailsWith(sp::ErrorCode::HoleNotFilled, [&] { sp::HoleFiller(open, tangent).Build(); }));
  tangent.partial = true;
  EXPECT(sp::HoleFiller(open, tangent).Report().at(0).cause == sp::HoleCause::NeighboursDisagree);

  std::vector<sp::SupportedEdge> edges;
  for (TopExp_Explorer it(box.TopFace(), TopAbs_EDGE); it.More(); it.Next())
    edges.push_back({TopoDS::Edge(it.Current()), box.TopFace(), sp::Continuity::G0});
  EXPECT(sp::HoleFiller(edges).Report().at(0).rim.at(3).continuity == sp::Continuity::G0);

  EXPECT(sp::HoleFiller(Load("rings.brep")).Report().at(1).island_of == 1);
  EXPECT(sp::HoleFiller(Load("bore.brep")).Report().at(0).facing == 2);
}

void FillDocument() {
  auto [document, options, notes] = sp::ReadCadFile("assembly.step");
  EXPECT(options.name == "assembly" && options.unit == sp::Unit::Millimetre && notes.empty());
  EXPECT(sp::FindHoles(document).at(0).sides == 5);
  EXPECT(sp::FillHoles(document, {}, Message_ProgressRange(), &notes).at(0).filled);
  EXPECT(sp::FillHoles(document).empty());

  options.schema = sp::StepSchema::Ap203;
  options.unit = sp::Unit::Foot;
  EXPECT(sp::WriteCadFile(document, "out.step", options).empty());
  for (const char* kept : {"MANIFOLD_SOLID_BREP", "'C-200'", "'Cover'", "'right'", "FOOT"})
    EXPECT(Contents("out.step").find(kept) != std::string::npos);
  EXPECT(sp::ReadCadFile("out.step").options.schema == sp::StepSchema::Ap203);
  EXPECT(!sp::WriteCadFile(document, "out.brep").empty());

  EXPECT(FailsWith(sp::ErrorCode::FileAccess, [] { sp::ReadCadFile("none.step"); }));
  EXPECT(FailsWith(sp::ErrorCode::BadArgument, [] { sp::ReadCadFile("triangle.sp"); }));
}

/// Programs store these numbers.
void CheckEnumerations() {
  static_assert(static_cast<int>(sp::Continuity::Auto) == 3);
  static_assert(static_cast<int>(sp::FillSurface::SPatch) == 2);
  static_assert(static_cast<int>(sp::FillSurface::BSpline) == 3);
  static_assert(static_cast<int>(sp::Form::Plane) == 6);
  int number = 2;
  using Cause = sp::HoleCause;
  for (const Cause cause :
       {Cause::NeighboursApart, Cause::CurvaturesClash, Cause::OutOfReach, Cause::Folds,
        Cause::Collides, Cause::BadOutline, Cause::NoSoundForm, Cause::Internal})
    EXPECT(static_cast<int>(cause) == number++);
  number = 5;
  for (const sp::Unit unit : {sp::Unit::Mile, sp::Unit::Kilometre, sp::Unit::Mil,
                              sp::Unit::Micrometre, sp::Unit::Microinch})
    EXPECT(static_cast<int>(unit) == number++);
  EXPECT(sp::Error("plain").Code() == sp::ErrorCode::BadInput);
  EXPECT(sp::Error(sp::ErrorCode::Internal, "coded").Code() != sp::ErrorCode::NoSoundForm);
}

void ConvertStrictly() {
  const sp::Options strict{
      sp::Form::Auto, sp::Method::Direct, sp::Placement::Tight, 25, 1e-5, true, true, true};
  EXPECT(strict.check);
  EXPECT(sp::Converter(sp::ReadSPatch("triangle.sp"), strict).Report().patches.at(0).exact);
}

}  // namespace

int main() try {
  FillWindow();
  FillFlatHoles();
  FillDocument();
  CheckEnumerations();
  ConvertStrictly();
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
