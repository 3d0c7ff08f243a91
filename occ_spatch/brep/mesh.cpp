#include "occ_spatch/brep/mesh.hpp"

#include <algorithm>
#include <map>
#include <string>

#include <BRepBuilderAPI_Copy.hxx>
#include <BRepMesh_IncrementalMesh.hxx>
#include <BRep_Tool.hxx>
#include <Poly_PolygonOnTriangulation.hxx>
#include <Poly_Triangulation.hxx>
#include <TopExp.hxx>
#include <TopoDS_Vertex.hxx>

#include "occ_spatch/base/angles.hpp"
#include "occ_spatch/base/disjoint_sets.hpp"
#include "occ_spatch/base/parallel.hpp"
#include "occ_spatch/base/shapes.hpp"
#include "occ_spatch/base/size.hpp"
#include "occ_spatch/base/text.hpp"
#include "occ_spatch/brep/face_measures.hpp"
#include "occ_spatch/brep/jet.hpp"
#include "occ_spatch/error.hpp"

namespace occ_spatch {
namespace {

// A small hole is within any deviation of a triangle, and should still look round.
constexpr double kMeshAngle = Radians(20);
// The share of the deviation that a mesh may use. The rest is for what lies between the samples.
constexpr double kSampledShare = 0.9;
constexpr int kMostMeshings = 6;

/// The largest distance from a face of the middles of its triangles and of their sides.
double DeviationOf(const TopoDS_Face& face) {
  TopLoc_Location place;
  const Handle(Poly_Triangulation) mesh = BRep_Tool::Triangulation(face, place);
  const FaceSurface surface(face);
  constexpr std::array<std::array<double, 3>, 4> kSamples{
      {{1. / 3, 1. / 3, 1. / 3}, {0.5, 0.5, 0}, {0, 0.5, 0.5}, {0.5, 0, 0.5}}};
  double deviation = 0;
  for (int t = 1; mesh && t <= mesh->NbTriangles(); ++t) {
    for (const std::array<double, 3>& weights : kSamples) {
      gp_XYZ point;
      gp_XY uv;
      for (int k = 0; k < 3; ++k) {
        point += mesh->Node(mesh->Triangle(t)(k + 1)).Transformed(place).XYZ() * weights.at(k);
        uv += mesh->UVNode(mesh->Triangle(t)(k + 1)).XY() * weights.at(k);
      }
      // Any point of the surface bounds the distance, so the search ends at one that is near
      // enough.
      double nearest = HUGE_VAL;
      const auto is_near = [&](const Jet& jet) {
        nearest = std::min(nearest, (jet.point - point).Modulus());
        return nearest <= deviation;
      };
      SurfacePoint foot{uv, surface.At(uv)};
      SeekFoot(surface, point, is_near, foot);
      deviation = std::max(deviation, nearest);
    }
  }
  return deviation;
}

/// Joins the meshes of a body's faces at the nodes of their edges and vertices.
class MeshWelder {
 public:
  explicit MeshWelder(const std::vector<TopoDS_Face>& faces) {
    for (const TopoDS_Face& face : faces) Add(face);
  }

  /// Empty if the mesh is closed wherever the body is.
  std::string Weld(Mesh& mesh) {
    if (!fault_.empty()) return fault_;
    // Each side of a triangle is undone by one that runs the other way, or by a free edge.
    std::map<std::pair<int, int>, int> balance;
    const auto count = [&](int from, int to, int sign) {
      from = same_.Find(from);
      to = same_.Find(to);
      if (from != to) balance[std::minmax(from, to)] += from < to ? sign : -sign;
    };
    for (const auto& [from, to] : rims_) count(from, to, -1);
    for (std::array<int, 3> triangle : triangles_) {
      for (int k = 0; k < 3; ++k) count(triangle.at(k), triangle.at((k + 1) % 3), 1);
      for (int& corner : triangle) corner = same_.Find(corner);
      if (triangle[0] != triangle[1] && triangle[1] != triangle[2] && triangle[2] != triangle[0])
        mesh.triangles.push_back(triangle);
    }
    for (const auto& [side, excess] : balance) {
      if (excess != 0) return "leaves a gap at " + Place(points_[side.first]);
    }
    mesh.points = points_;
    return "";
  }

 private:
  void Add(const TopoDS_Face& face) {
    TopLoc_Location place;
    const Handle(Poly_Triangulation) mesh = BRep_Tool::Triangulation(face, place);
    if (!mesh || mesh->NbTriangles() == 0) {
      fault_ = "makes no triangles for the face about " + Place(MeasureFace(face).centroid);
      return;
    }
    const int base = Size(points_) - 1;
    for (int n = 1; n <= mesh->NbNodes(); ++n) {
      points_.push_back(mesh->Node(n).Transformed(place).XYZ());
      same_.Add();
    }
    const bool reversed = face.Orientation() == TopAbs_REVERSED;
    for (int t = 1; t <= mesh->NbTriangles(); ++t) {
      const Poly_Triangle& own = mesh->Triangle(t);
      triangles_.push_back(
          {base + own(1), base + own(reversed ? 3 : 2), base + own(reversed ? 2 : 3)});
    }
    for (TopExp_Explorer it(face.Oriented(TopAbs_FORWARD), TopAbs_EDGE); it.More(); it.Next()) {
      const TopoDS_Edge& edge = TopoDS::Edge(it.Current());
      const auto polygon = BRep_Tool::PolygonOnTriangulation(edge, mesh, place);
      if (!polygon || edge.Orientation() > TopAbs_REVERSED) continue;
      std::vector<int> nodes;
      for (int n = 1; n <= polygon->NbNodes(); ++n) nodes.push_back(base + polygon->Node(n));
      Join(edge, nodes);
      if ((edge.Orientation() == TopAbs_REVERSED) != reversed)
        std::reverse(nodes.begin(), nodes.end());
      for (int n = 1; n < Size(nodes); ++n) rims_.emplace_back(nodes[n - 1], nodes[n]);
    }
  }

  void Join(const TopoDS_Edge& edge, const std::vector<int>& nodes) {
    Join(TopExp::FirstVertex(edge), 0, nodes.front());
    Join(TopExp::LastVertex(edge), 0, nodes.back());
    for (int n = 1; n + 1 < Size(nodes); ++n) {
      if (BRep_Tool::Degenerated(edge)) same_.Unite(nodes.front(), nodes[n]);
      Join(edge, n, nodes[n]);
    }
  }

  /// Makes a node one with every other that has this position on this edge or vertex.
  void Join(const TopoDS_Shape& shape, int position, int node) {
    same_.Unite(first_nodes_.try_emplace({shapes_.Add(shape), position}, node).first->second, node);
  }

  DisjointSets same_{0};
  std::vector<gp_XYZ> points_;
  std::vector<std::array<int, 3>> triangles_;
  std::vector<std::pair<int, int>> rims_;  // The segments of each face's boundary.
  ShapeIndex shapes_;
  std::map<std::pair<int, int>, int> first_nodes_;
  std::string fault_;
};

}  // namespace

Mesh MeshBody(const TopoDS_Shape& body, double deviation) {
  const double allowance = BRep_Tool::MaxTolerance(body, TopAbs_VERTEX);
  const double limit = kSampledShare * deviation + allowance;
  std::string fault;
  double aim = kSampledShare * deviation;
  for (int round = 0; round < kMostMeshings; ++round, aim /= 2) {
    const TopoDS_Shape copy = BRepBuilderAPI_Copy(body, /*geometry*/ false).Shape();
    const BRepMesh_IncrementalMesh mesher(copy, aim, /*relative*/ false, kMeshAngle,
                                          /*parallel*/ true);
    const std::vector<TopoDS_Face> faces = FacesOf(copy);
    Mesh mesh;
    mesh.allowance = allowance;
    fault = MeshWelder(faces).Weld(mesh);
    if (!fault.empty()) continue;
    std::vector<double> deviations(faces.size());
    ForEach(Size(faces), true, {}, [&](int f, const Message_ProgressRange& /*share*/) {
      deviations[f] = DeviationOf(faces[f]);
    });
    for (const double own : deviations) mesh.deviation = std::max(mesh.deviation, own);
    if (mesh.deviation <= limit) return mesh;
    fault =
        Text("stays ", mesh.deviation, " mm from the faces, where ", deviation, " mm is allowed");
  }
  throw Error(ErrorCode::Internal, "OpenCASCADE's mesher " + fault);
}

}  // namespace occ_spatch
