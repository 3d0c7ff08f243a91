#include "occ_spatch/exchange/written_text.hpp"

#include <algorithm>
#include <charconv>
#include <limits>
#include <locale>
#include <map>

#include <BRepAdaptor_Curve.hxx>
#include <BRep_Tool.hxx>
#include <Standard_Version.hxx>

#include "occ_spatch/base/shapes.hpp"
#include "occ_spatch/base/text.hpp"
#include "occ_spatch/error.hpp"
#include "occ_spatch/exchange/step_text.hpp"
#include "occ_spatch/files/units.hpp"
#include "occ_spatch/system/numbers.hpp"

namespace occ_spatch {
namespace {

constexpr std::size_t kMostLandmarks = 8;

[[noreturn]] void Miswritten(const std::string& fault) {
  throw Error(ErrorCode::Internal,
              "OpenCASCADE " OCC_VERSION_COMPLETE " wrote a file " + fault + ", so it is not kept");
}

void RequireUnit(bool right, Unit unit) {
  if (!right) Miswritten(Text("whose unit is not ", FactsOf(unit).name));
}

[[noreturn]] void MissLandmark(const Landmarks& landmarks) {
  Miswritten("that lacks the shape's point " + Place(landmarks.front()) + " mm");
}

/// Whether a word is what C prints for a number that is not finite.
bool IsNotFinite(std::string_view word) {
  word.remove_prefix(std::min(word.find_first_not_of(" +-"), word.size()));
  const std::string start = Lower(word.substr(0, 4));
  return start.size() >= 3 &&
         (start.size() == 3 || std::isalpha(start[3], std::locale::classic()) == 0) &&
         (start.rfind("nan", 0) == 0 || start.rfind("inf", 0) == 0);
}

[[noreturn]] void RefuseNotFinite() {
  throw Error(ErrorCode::BadArgument, "the shape holds a number that is not finite");
}

void RequireFiniteStep(std::string_view text) {
  for (const std::string_view word : {"NAN", "INF"}) {
    std::size_t counted = 0;
    bool in_string = false;
    for (std::size_t at = text.find(word); at != std::string_view::npos;
         at = text.find(word, at + 1)) {
      if (std::count(text.begin() + counted, text.begin() + at, '\'') % 2 == 1)
        in_string = !in_string;
      counted = at;
      if (!in_string && std::string_view("(,-+ \n").find(text[at - 1]) != std::string_view::npos &&
          IsNotFinite(text.substr(at)))
        RefuseNotFinite();
    }
  }
}

void AddLandmark(const gp_Pnt& point, Landmarks& landmarks) {
  // The origin is the same in any unit.
  if (point.XYZ().Modulus() > 1e-6) landmarks.push_back(point.XYZ());
}

bool IsLandmark(const gp_XYZ& point, const Landmarks& landmarks) {
  return std::any_of(landmarks.begin(), landmarks.end(), [&](const gp_XYZ& landmark) {
    return (point - landmark).SquareModulus() <= 1e-14 * landmark.SquareModulus();
  });
}

/// NaN for what is no number.
double WrittenReal(std::string_view word) {
  word.remove_prefix(std::min(word.find_first_not_of(" +"), word.size()));
  double value = std::numeric_limits<double>::quiet_NaN();
  ReadReal(word, value);
  return value;
}

/// The size in mm of a STEP unit of length; 0 if it is unclear.
double StepUnitSize(const std::map<int, StepStatement>& units, int id, bool converted = false) {
  const auto unit = units.find(id);
  if (unit == units.end()) return 0;
  if (const auto si = unit->second.Find("SI_UNIT"); si && si->size() == 2) {
    const std::map<std::string_view, double> sizes{
        {"$", 1e3}, {".KILO.", 1e6}, {".CENTI.", 10}, {".MILLI.", 1}, {".MICRO.", 1e-3}};
    return sizes.count(si->front()) > 0 ? sizes.at(si->front()) : 0;
  }
  const auto conversion = unit->second.Find("CONVERSION_BASED_UNIT");
  if (converted || !conversion || conversion->size() != 2) return 0;
  const auto factor = units.find(StepReference(conversion->back()));
  if (factor == units.end()) return 0;
  const std::vector<std::string_view> measure = StepParameters(factor->second.body);
  if (measure.size() != 2 || StepParameters(measure[0]).empty()) return 0;
  return WrittenReal(StepParameters(measure[0])[0]) *
         StepUnitSize(units, StepReference(measure[1]), true);
}

/// The columns with data of one section of an IGES file, joined.
std::string IgesSection(std::string_view text, char letter, std::size_t columns) {
  std::string section;
  for (std::size_t at = 0; at + 80 <= text.size(); at += 81) {
    if (text[at + 72] == letter) section += text.substr(at, columns);
  }
  return section;
}

/// Takes off one parameter, with its delimiter. A string is `3Habc`.
std::string_view TakeIgesParameter(std::string_view& text) {
  const std::size_t start = std::min(text.find_first_not_of(' '), text.size());
  std::size_t length = 0;
  const char* const digits_end =
      std::from_chars(text.data() + start, text.data() + text.size(), length).ptr;
  const std::size_t mark = digits_end - text.data();
  const std::size_t from = mark < text.size() && text[mark] == 'H' ? mark + 1 + length : mark;
  const std::string_view parameter = text.substr(0, text.find_first_of(",;", from));
  text.remove_prefix(std::min(parameter.size() + 1, text.size()));
  return parameter;
}

}  // namespace

Landmarks StepLandmarks(const TopoDS_Shape& shape) {
  // A sphere's poles need not be written, nor the ends of a curve that bounds no face.
  ShapeIndex poles;
  for (TopExp_Explorer edge(shape, TopAbs_EDGE); edge.More(); edge.Next()) {
    if (!BRep_Tool::Degenerated(TopoDS::Edge(edge.Current()))) continue;
    for (const TopoDS_Shape& pole : PartsOf(edge.Current(), TopAbs_VERTEX)) poles.Add(pole);
  }
  Landmarks landmarks;
  for (TopExp_Explorer face(shape, TopAbs_FACE); face.More(); face.Next()) {
    for (const TopoDS_Shape& vertex : PartsOf(face.Current(), TopAbs_VERTEX)) {
      if (!poles.Contains(vertex)) AddLandmark(BRep_Tool::Pnt(TopoDS::Vertex(vertex)), landmarks);
      if (landmarks.size() == kMostLandmarks) return landmarks;
    }
  }
  return landmarks;
}

Landmarks IgesLandmarks(const TopoDS_Shape& shape) {
  Landmarks landmarks;
  for (TopExp_Explorer it(shape, TopAbs_EDGE); it.More() && landmarks.size() < kMostLandmarks;
       it.Next()) {
    const TopoDS_Edge& edge = TopoDS::Edge(it.Current());
    if (BRep_Tool::Degenerated(edge) || !BRep_Tool::IsGeometric(edge)) continue;
    const BRepAdaptor_Curve curve(edge);
    const GeomAbs_CurveType type = curve.GetType();
    if (!curve.Is3DCurve() || curve.IsPeriodic() || PartsOf(edge, TopAbs_VERTEX).size() < 2 ||
        (type != GeomAbs_Line && type != GeomAbs_BSplineCurve && type != GeomAbs_BezierCurve))
      continue;
    AddLandmark(curve.Value(curve.FirstParameter()), landmarks);
    AddLandmark(curve.Value(curve.LastParameter()), landmarks);
  }
  return landmarks;
}

void VerifyStep(std::string_view text, Unit unit, std::vector<Landmarks> sets) {
  RequireFiniteStep(text);
  const double size = FactsOf(unit).millimetres;
  const auto strike = [&](const auto& done) {
    sets.erase(std::remove_if(sets.begin(), sets.end(), done), sets.end());
  };
  strike([](const Landmarks& set) { return set.empty(); });
  std::map<int, StepStatement> units;
  std::vector<std::string_view> assigned;
  while (const std::optional<StepStatement> entity = TakeStatement(text)) {
    const std::string_view type = entity->Keyword();
    if (type == "CARTESIAN_POINT" && !sets.empty()) {
      const std::vector<std::string_view> xyz = StepParameters(StepParameters(entity->body).back());
      if (xyz.size() != 3) continue;
      const gp_XYZ point(WrittenReal(xyz[0]), WrittenReal(xyz[1]), WrittenReal(xyz[2]));
      strike([&](const Landmarks& set) { return IsLandmark(size * point, set); });
    } else if (type == "LENGTH_MEASURE_WITH_UNIT" ||
               (type.empty() && entity->Find("LENGTH_UNIT"))) {
      units[entity->id] = *entity;
    } else if (type.empty()) {
      if (const auto context = entity->Find("GLOBAL_UNIT_ASSIGNED_CONTEXT")) {
        for (const std::string_view each : StepParameters(context->at(0))) assigned.push_back(each);
      }
    }
  }
  int lengths = 0;
  for (const std::string_view each : assigned) {
    if (units.count(StepReference(each)) == 0) continue;
    RequireUnit(UnitOfSize(StepUnitSize(units, StepReference(each))) == unit, unit);
    ++lengths;
  }
  if (!sets.empty()) MissLandmark(sets.front());
  RequireUnit(lengths > 0, unit);
}

void VerifyIges(std::string_view text, Unit unit, const Landmarks& landmarks) {
  const std::string global = IgesSection(text, 'G', 72);
  std::string_view rest = global;
  for (int skipped = 0; skipped < 12; ++skipped) TakeIgesParameter(rest);
  const double scale = WrittenReal(TakeIgesParameter(rest));
  RequireUnit(scale == 1 && WrittenReal(TakeIgesParameter(rest)) == FactsOf(unit).iges_flag, unit);

  const std::string parameters = IgesSection(text, 'P', 64);
  if (parameters.find('N') != std::string::npos) {
    for (rest = parameters; !rest.empty();) {
      if (IsNotFinite(TakeIgesParameter(rest))) RefuseNotFinite();
    }
  }
  if (landmarks.empty()) return;
  gp_XYZ last_three;
  for (rest = parameters; !rest.empty();) {
    last_three = {last_three.Y(), last_three.Z(), WrittenReal(TakeIgesParameter(rest))};
    if (IsLandmark(FactsOf(unit).millimetres * last_three, landmarks)) return;
  }
  MissLandmark(landmarks);
}

void VerifyBrep(std::string_view text) {
  // None of its keywords holds these letters.
  if (text.find("nan") != std::string_view::npos || text.find("inf") != std::string_view::npos)
    RefuseNotFinite();
}

}  // namespace occ_spatch
