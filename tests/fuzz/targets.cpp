#include "tests/fuzz/targets.hpp"

#include <algorithm>
#include <cmath>
#include <sstream>
#include <stdexcept>

#include <BRepCheck_Analyzer.hxx>
#include <BRep_Tool.hxx>

#include "occ_spatch/base/shapes.hpp"
#include "occ_spatch/exchange/subdivide_obj.hpp"
#include "occ_spatch/files/packed.hpp"
#include "occ_spatch/occ_spatch.hpp"
#include "tests/fuzz/judge.hpp"

namespace occ_spatch::test {
namespace {

void Require(bool condition, const char* what) {
  if (!condition) throw std::logic_error(what);
}

void Read(PatchFormat format, const std::string& bytes) {
  std::istringstream in(bytes);
  const std::vector<SPatch> patches = ReadSPatches(in, format, "input").patches;
  std::stringstream text;
  WriteSPatches(patches, text);
  try {
    Require(
        ReadSPatches(text, PatchFormat::Sp, "again").patches.back().Net() == patches.back().Net(),
        "a net changed");
  } catch (const Error& error) {
    Require(false, error.what());
  }
}

/// Any bytes come back from packing, and none unpack beyond the limit.
void PackAndUnpack(const std::string& bytes) {
  constexpr std::size_t kLimit = 1 << 18;  // Within reach of the fuzzer's few kB.
  try {
    Require(Unpack(Pack(bytes)) == bytes, "packing changed the bytes");
  } catch (const Error& error) {
    Require(false, error.what());
  }
  Require(Unpack(bytes, kLimit).size() <= kLimit, "it unpacked beyond the limit");
}

/// The bytes choose options, sizes, scales and coordinates. They repeat if there are too few.
void Convert(const std::string& bytes) {
  std::size_t position = 0;
  const auto next = [&](int choices) {
    return bytes.empty() ? 0
                         : static_cast<unsigned char>(bytes[position++ % bytes.size()]) % choices;
  };
  Options options;
  options.parallel = false;
  options.form = static_cast<Form>(next(6));
  options.method = static_cast<Method>(next(2));
  options.placement = static_cast<Placement>(next(2));
  options.max_degree = 3 + next(23);
  const double scale = std::pow(10.0, next(16) - 9);
  const double offset = next(4) == 0 ? std::pow(10.0, next(10)) : 0;
  options.tolerance = scale * std::pow(10.0, 1 - next(4));
  std::vector<SPatch> patches;
  for (int count = 1 + next(3); count > 0; --count) {
    const int sides = 3 + next(8);
    const int depth = 1 + next(sides < 6 ? 4 : 2);
    const double weight_range = next(2) * next(10);
    std::vector<gp_Pnt> points(SPatch::Labels(sides, depth).size());
    std::vector<double> weights;
    for (gp_Pnt& point : points) {
      for (int c = 1; c <= 3; ++c) point.SetCoord(c, offset + scale * next(256));
      weights.push_back(std::pow(10.0, weight_range * (next(256) / 255.0 - 0.5)));
    }
    patches.emplace_back(sides, depth, points, weights);
  }
  Converter converter(patches, options);
  std::vector<Form> forms;
  for (const PatchReport& report : converter.Report().patches) {
    forms.push_back(report.form);
    Require(options.form == Form::Auto || options.form == report.form, "another form was taken");
    Require(report.exact == (report.form != Form::Fit), "a fit is called exact, or the reverse");
  }
  const std::string fault = FaultOfConversion(converter.Shape(), patches, forms, options);
  Require(fault.empty(), fault.c_str());
  Require(std::isfinite(converter.Report().gap + converter.Report().kink),
          "a figure is not finite");
  Require(converter.Report().gap <= 2 * BRep_Tool::MaxTolerance(converter.Shape(), TopAbs_EDGE),
          "a gap is not covered");
}

/// The limit of the bytes as an .obj file: sound by stock OCCT, and as the report says.
void Subdivide(const std::string& bytes) {
  std::istringstream in(bytes);
  SubdivisionOptions options;
  options.parallel = false;
  options.keep_corners = bytes.size() % 2 == 1;
  if (bytes.size() % 3 == 1) options.crease_angle = 40;
  const auto [model, report, notes] = SubdivideObj(in, "input", std::nullopt, options, {});
  Require(report.deviation <= report.tolerance, "the tolerance is missed");
  Require(std::isfinite(report.kink), "a figure is not finite");
  Require(report.gap <= std::max(1e-7, 1e-6 * report.tolerance), "a gap is above rounding");
  int faces = 0;
  for (const TopoDS_Shape& piece : model.pieces) {
    Require(BRepCheck_Analyzer(piece).IsValid(), "a piece is not valid");
    faces += Size(FacesOf(piece));
  }
  Require(faces == report.faces, "the faces are miscounted");
}

}  // namespace

bool Exercise(const std::string& target, const std::string& bytes) {
  try {
    if (target == "convert") {
      Convert(bytes);
    } else if (target == "stpz") {
      PackAndUnpack(bytes);
    } else if (target == "subd") {
      Subdivide(bytes);
    } else {
      Read(target == "sp"    ? PatchFormat::Sp
           : target == "gbp" ? PatchFormat::Gbp
                             : PatchFormat::Obj,
           bytes);
    }
    return true;
  } catch (const Error& error) {
    const std::string message = error.what();
    Require(message.find('\n') == std::string::npos, "the message is not one line");
    Require(target == "convert" || target == "stpz" || message.find("input:") == 0,
            "the message names no line");
    Require(error.Code() != ErrorCode::Internal, error.what());
    return false;
  }
}

}  // namespace occ_spatch::test
