#include "occ_spatch/topology/sewing_plan.hpp"

#include <set>

#include <TopExp.hxx>
#include <TopoDS_Vertex.hxx>

#include "occ_spatch/base/size.hpp"
#include "occ_spatch/brep/contact.hpp"

namespace occ_spatch {

SewingPlan::SewingPlan(const std::vector<TopoDS_Face>& faces) : sides_(2 * Size(faces)) {
  const auto model = std::make_shared<Model>();
  model->faces = faces;
  const auto add = [&](const TopoDS_Edge& edge, int face) {
    const Border& border = model->borders.emplace_back(edge, face);
    const int start = model->vertices.Add(TopExp::FirstVertex(edge)) - 1;
    const int end = model->vertices.Add(TopExp::LastVertex(edge)) - 1;
    lips_.push_back({Size(lips_), border.Whole(), start, end});
  };
  std::set<int> crowded;
  for (const EdgeUses& uses : UsesOfEdges(faces)) {
    const int first = uses.faces.front();
    const int last = uses.faces.back();
    if (uses.faces.size() == 2 && first == last) continue;
    if (uses.faces.size() == 2 && CanLink(first, last, uses.opposed)) {
      Link(first, last, uses.opposed);
    } else if (Border::IsUsable(uses.edge) && uses.faces.size() == 1) {
      add(uses.edge, first);
    } else if (Border::IsUsable(uses.edge)) {
      model->unshared.Add(uses.edge);
      crowded.insert(uses.faces.begin(), uses.faces.end());
    }
  }
  for (const int face : crowded) {
    for (TopExp_Explorer it(faces[face], TopAbs_EDGE); it.More(); it.Next()) {
      const TopAbs_Orientation way = it.Current().Orientation();
      if (model->unshared.Contains(it.Current()) && way != TopAbs_INTERNAL &&
          way != TopAbs_EXTERNAL)
        add(TopoDS::Edge(it.Current()), face);
    }
  }
  nodes_ = DisjointSets(model->vertices.Extent());
  model_ = model;
}

std::vector<int> SewingPlan::FreeLips() const {
  std::vector<int> free;
  for (int lip = 0; lip < Size(lips_); ++lip) {
    if (lips_[lip].IsFree()) free.push_back(lip);
  }
  return free;
}

std::vector<bool> SewingPlan::LooseFaces() const {
  std::vector<bool> loose(Faces().size(), true);
  for (int f = 0; f < Size(loose); ++f) {
    if (Piece(f) != f) loose[f] = loose[Piece(f)] = false;
  }
  return loose;
}

gp_XYZ SewingPlan::PointOf(int lip, double share) const {
  const Border& border = BorderOf(lip);
  const Span span = lips_[lip].span;
  if (share == 0 || share == 1) return border.Point(share == 0 ? span.from : span.to);
  return border.Point(border.At(span, share));
}

bool SewingPlan::Agree(const LipMatch& match) const {
  return (BorderOf(match.a).IsForward() == BorderOf(match.b).IsForward()) != match.same_way;
}

bool SewingPlan::CanLink(int a, int b, bool agree) const {
  return sides_.Find(2 * a) != sides_.Find(2 * b + (agree ? 1 : 0));
}

void SewingPlan::Link(int a, int b, bool agree) {
  sides_.Unite(2 * a, 2 * b + (agree ? 0 : 1));
  sides_.Unite(2 * a + 1, 2 * b + (agree ? 1 : 0));
}

bool SewingPlan::CanJoin(const LipMatch& match) const {
  return lips_[match.a].IsFree() && lips_[match.b].IsFree() &&
         CanLink(FaceOf(match.a), FaceOf(match.b), Agree(match));
}

void SewingPlan::Join(const LipMatch& match) {
  Lip& a = lips_[match.a];
  Lip& b = lips_[match.b];
  a.mate = match.b;
  b.mate = match.a;
  a.same_way = b.same_way = match.same_way;
  a.gap = b.gap = match.gap;
  a.widest = b.widest = match.widest;
  nodes_.Unite(a.start, match.same_way ? b.start : b.end);
  nodes_.Unite(a.end, match.same_way ? b.end : b.start);
  Link(FaceOf(match.a), FaceOf(match.b), Agree(match));
}

int SewingPlan::Cut(int lip, double t) {
  Lip rest = lips_[lip];
  rest.span.from = lips_[lip].span.to = t;
  rest.start = lips_[lip].end = nodes_.Add();
  lips_[lip].next = Size(lips_);
  lips_.push_back(rest);
  return Size(lips_) - 1;
}

void SewingPlan::Collapse(int lip) {
  lips_[lip].collapsed = true;
  nodes_.Unite(lips_[lip].start, lips_[lip].end);
}

}  // namespace occ_spatch
