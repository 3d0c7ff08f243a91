#include "occ_spatch/exchange/body_mesh.hpp"

#include <algorithm>
#include <cmath>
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
#include "occ_spatch/brep/face_mesh.hpp"
#include "occ_spatch/error.hpp"
#include "occ_spatch/exchange/risky_faces.hpp"

namespace occ_spatch {
namespace {

// A small hole is within any deviation of a triangle, and should still look round.
constexpr double kMeshAngle = Radians(20);
// The share of the deviation that a mesh may use. The rest is for what lies between the samples.
constexpr double kMeshedShare = 0.9;
// The share that the edges get. The triangles beside them need some room beyond that.
constexpr double kEdgeShare = 0.7;
// OCCT lays an even grid over a face, so a coarser one that is refined has fewer triangles.
constexpr double kCoarseInterior = 4;
// The edges are divided more finely if their polygons cross, or are too far from a face.
constexpr int kMostMeshings = 5;

/// Joins the meshes of a body's faces at the nodes of their edges and vertices.
class MeshWelder {
 public:
  MeshWelder(const std::vector<TopoDS_Face>& faces, const std::vector<FaceMesh>& meshes) {
    for (int f = 0; f < Size(faces); ++f) Add(faces[f], meshes[f]);
  }

  /// Empty if the mesh is closed wherever the body is.
  std::string Weld(BodyMesh& mesh) {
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
  void Add(const TopoDS_Face& face, const FaceMesh& refined) {
    TopLoc_Location place;
    const Handle(Poly_Triangulation) mesh = BRep_Tool::Triangulation(face, place);
    if (refined.triangles.empty()) return;
    const int base = Size(points_);
    for (const gp_XYZ& point : refined.points) {
      points_.push_back(point);
      same_.Add();
    }
    const bool reversed = face.Orientation() == TopAbs_REVERSED;
    for (const auto& [a, b, c] : refined.triangles)
      triangles_.push_back({base + a, base + (reversed ? c : b), base + (reversed ? b : c)});
    for (TopExp_Explorer it(face.Oriented(TopAbs_FORWARD), TopAbs_EDGE); it.More(); it.Next()) {
      const TopoDS_Edge& edge = TopoDS::Edge(it.Current());
      const auto polygon = BRep_Tool::PolygonOnTriangulation(edge, mesh, place);
      if (!polygon || edge.Orientation() > TopAbs_REVERSED) continue;
      std::vector<int> nodes;
      for (int n = 1; n <= polygon->NbNodes(); ++n) nodes.push_back(base + polygon->Node(n) - 1);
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
};

/// Gives the faces of a body OCCT's coarse triangulation.
void Triangulate(const TopoDS_Shape& body, double deflection) {
  IMeshTools_Parameters fineness;
  fineness.Deflection = deflection;
  fineness.DeflectionInterior = kCoarseInterior * deflection;
  fineness.Angle = kMeshAngle;
  fineness.ControlSurfaceDeflection = false;
  fineness.InParallel = true;
  const BRepMesh_IncrementalMesh mesher(body, fineness);
}

bool HasTriangles(const TopoDS_Face& face) {
  TopLoc_Location place;
  const Handle(Poly_Triangulation) mesh = BRep_Tool::Triangulation(face, place);
  return mesh && mesh->NbTriangles() > 0;
}

/// The mesher fails on some sound faces with a seam, so those are split.
TopoDS_Shape TriangulatedCopyOf(const TopoDS_Shape& body, double deflection) {
  TopoDS_Shape copy = BRepBuilderAPI_Copy(body, /*geometry*/ false).Shape();
  Triangulate(copy, deflection);
  FaceSet bare;
  for (const TopoDS_Face& face : FacesOf(copy)) {
    if (!HasTriangles(face) && IsRisky(face)) bare.insert(face.TShape().get());
  }
  if (bare.empty()) return copy;
  copy = WithFacesEdited(copy, {bare}).shape;
  Triangulate(copy, deflection);
  return copy;
}

/// Empty if each face has triangles. A sheet may lack a face that is narrower than the deviation.
std::string FaultOfBareFace(const TopoDS_Shape& body, double deviation) {
  for (const TopoDS_Face& face : FacesOf(body)) {
    if (HasTriangles(face)) continue;
    const FaceMeasures measures = MeasureFace(face);
    if (body.ShapeType() == TopAbs_SOLID || 2 * measures.area > deviation * measures.perimeter)
      return "makes no triangles for the face about " + Place(measures.centroid);
  }
  return "";
}

}  // namespace

BodyMesh MeshBody(const TopoDS_Shape& body, double deviation) {
  const double allowance = BRep_Tool::MaxTolerance(body, TopAbs_VERTEX);
  std::string fault;
  for (int round = 0; round < kMostMeshings; ++round) {
    const TopoDS_Shape copy = TriangulatedCopyOf(body, std::ldexp(kEdgeShare * deviation, -round));
    fault = FaultOfBareFace(copy, deviation);
    if (!fault.empty()) continue;
    const std::vector<TopoDS_Face> faces = FacesOf(copy);
    std::vector<FaceMesh> meshes(faces.size());
    ForEach(Size(faces), true, {}, [&](int f, const Message_ProgressRange& /*share*/) {
      const double own = BRep_Tool::MaxTolerance(faces[f], TopAbs_VERTEX);
      meshes[f] = RefinedMeshOf(faces[f], kMeshedShare * deviation + own);
    });
    BodyMesh mesh;
    mesh.allowance = allowance;
    fault = MeshWelder(faces, meshes).Weld(mesh);
    if (!fault.empty()) continue;
    for (const FaceMesh& own : meshes) mesh.deviation = std::max(mesh.deviation, own.deviation);
    if (mesh.deviation <= kMeshedShare * deviation + allowance) return mesh;
    fault =
        Text("stays ", mesh.deviation, " mm from the faces, where ", deviation, " mm is allowed");
  }
  throw Error(ErrorCode::Internal, "OpenCASCADE's mesher " + fault);
}

}  // namespace occ_spatch
