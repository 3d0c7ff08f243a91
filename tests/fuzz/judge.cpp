#include "tests/fuzz/judge.hpp"

#include <algorithm>
#include <cmath>

#include <BRep_Tool.hxx>
#include <GeomConvert.hxx>
#include <Geom_BSplineSurface.hxx>

#include "occ_spatch/base/shapes.hpp"
#include "occ_spatch/base/size.hpp"
#include "occ_spatch/base/text.hpp"
#include "occ_spatch/convert/layout.hpp"
#include "occ_spatch/patch/domain.hpp"
#include "occ_spatch/patch/net.hpp"
#include "tests/support/patches.hpp"

namespace occ_spatch::test {
namespace {

/// A face, with points on its rim and inside it.
struct Probed {
  Handle(Geom_BSplineSurface) surface;
  std::vector<std::pair<gp_XY, gp_Pnt>> points;
  double edge_excess = 0;  // The largest distance of an edge from the surface, in tolerances.
  bool claimed = false;
};

Probed Probe(const TopoDS_Face& face) {
  Probed probed{GeomConvert::SurfaceToBSplineSurface(BRep_Tool::Surface(face)), {}};
  const auto value = [&](const gp_XY& uv) { return probed.surface->Value(uv.X(), uv.Y()); };
  std::vector<gp_XY> rim;
  for (const TopoDS_Shape& shape : PartsOf(face, TopAbs_EDGE)) {
    const TopoDS_Edge& edge = TopoDS::Edge(shape);
    double from = 0;
    double to = 0;
    const Handle(Geom_Curve) curve = BRep_Tool::Curve(edge, from, to);
    const Handle(Geom2d_Curve) pcurve = BRep_Tool::CurveOnSurface(edge, face, from, to);
    for (const double share : {0.23, 0.71}) {
      const double t = from + share * (to - from);
      rim.push_back(pcurve->Value(t).XY());
      if (!curve) continue;
      probed.edge_excess =
          std::max(probed.edge_excess,
                   curve->Value(t).Distance(value(rim.back())) / BRep_Tool::Tolerance(edge));
    }
  }
  gp_XY middle;
  for (const gp_XY& uv : rim) middle += uv / Size(rim);
  for (const gp_XY& uv : rim) {
    for (const gp_XY& at : {uv, 0.63 * uv + 0.37 * middle})
      probed.points.emplace_back(at, value(at));
  }
  return probed;
}

/// Random nets cross themselves, so projection would miss the nearest point. A chart pairs the
/// points instead. That needs no trust: a wrong chart only makes the distances larger.
Layout LayoutOf(int sides, Form form, Placement placement) {
  if (form == Form::Collapsed) return MakeLayout(sides, Cover::Collapsed);
  if (form == Form::Split) return MakeLayout(sides, Cover::Kites);
  if (form == Form::Spline || sides == 4) return MakeLayout(sides, Cover::SideLines);
  if (form == Form::Fit) return MakeLayout(sides, Cover::BilinearKites);
  return MakeLayout(sides, placement == Placement::Paper ? Cover::PaperBox : Cover::TightBox);
}

/// Whether the face is this one of the patch's. A shell may have reversed the patch.
bool IsPartOf(const Probed& face, const SPatch& patch, const Chart& chart, int turn,
              double allowed) {
  const Domain domain(patch.Sides());
  const auto fits = [&](double mirror) {
    return std::all_of(face.points.begin(), face.points.end(), [&](const auto& point) {
      const gp_XY at = domain.Turned(chart.Point(point.first), turn);
      return Reference(patch, {at.X(), mirror * at.Y()}).Distance(point.second) <= allowed;
    });
  };
  return fits(1) || fits(-1);
}

/// It magnifies the rounding of a domain point on the rim, where the heaviest points drop out.
double WeightRatio(const SPatch& patch) {
  const auto [least, most] =
      std::minmax_element(patch.Net().begin(), patch.Net().end(),
                          [](const Point4& a, const Point4& b) { return a[3] < b[3]; });
  return (*most)[3] / (*least)[3];
}

std::string FaultOfNet(const Geom_BSplineSurface& surface, const Ball& ball, int max_degree) {
  if (std::max(surface.UDegree(), surface.VDegree()) > max_degree) return "a degree is too high";
  for (int i = 1; i <= surface.NbUPoles(); ++i) {
    for (int j = 1; j <= surface.NbVPoles(); ++j) {
      if (surface.Weight(i, j) < 1e-6) return "a weight is too small";
      if (surface.Pole(i, j).Distance(ball.centre) > 10 * ball.radius) return "a pole strays";
    }
  }
  return "";
}

}  // namespace

std::string FaultOfConversion(const TopoDS_Shape& shape, const std::vector<SPatch>& patches,
                              const std::vector<Form>& forms, const Options& options) {
  std::vector<Probed> faces;
  for (const TopoDS_Face& face : FacesOf(shape)) faces.push_back(Probe(face));
  int claimed = 0;
  for (int p = 0; p < Size(patches); ++p) {
    const Ball ball(patches[p].Net());
    // The converter measures at other points, which the margins allow for.
    const double rounding = 10 * (1e-12 * ball.radius + ball.Rounding()) +
                            1e-15 * WeightRatio(patches[p]) * ball.radius;
    const double allowed = rounding + (forms[p] == Form::Fit ? 1.25 * options.tolerance : 0);
    const Layout layout = LayoutOf(patches[p].Sides(), forms[p], options.placement);
    for (int turn = 0; turn < layout.faces; ++turn, ++claimed) {
      const auto face = std::find_if(faces.begin(), faces.end(), [&](const Probed& each) {
        return !each.claimed && IsPartOf(each, patches[p], layout.chart, turn, allowed);
      });
      if (face == faces.end()) return Text("no face is within ", allowed, " of patch ", p);
      face->claimed = true;
      if (face->edge_excess > 1) return "an edge is beyond its tolerance from a face";
      std::string fault = FaultOfNet(*face->surface, ball, options.max_degree);
      if (!fault.empty()) return fault;
    }
  }
  return claimed == Size(faces) ? "" : "a face belongs to no patch";
}

}  // namespace occ_spatch::test
