#include "occ_spatch/hole_filler.hpp"

#include <optional>
#include <utility>

#include "occ_spatch/base/failure.hpp"
#include "occ_spatch/base/parallel.hpp"
#include "occ_spatch/fill/choice.hpp"
#include "occ_spatch/fill/job.hpp"

namespace occ_spatch {

struct HoleFiller::Job {
  TopoDS_Shape Run(const Message_ProgressRange& range) {
    FillJob job = edges ? FillJob(*edges, options) : FillJob({PlacedPart{model}}, options);
    job.Fill(range);
    result = job.Assemble().front();
    holes = job.Holes();
    notes = job.Notes();
    healing = job.Found().healing;
    return result.shape;
  }

  TopoDS_Shape model;
  std::optional<std::vector<SupportedEdge>> edges;
  FillOptions options;
  std::vector<Hole> holes;
  std::vector<std::string> notes;
  Healing healing;
  FilledPart result;
};

HoleFiller::HoleFiller(TopoDS_Shape model, FillOptions options) : job_(std::make_shared<Job>()) {
  CheckOptions(options);
  job_->model = std::move(model);
  job_->options = std::move(options);
}

HoleFiller::HoleFiller(std::vector<SupportedEdge> edges, FillOptions options)
    : HoleFiller(TopoDS_Shape(), std::move(options)) {
  job_->edges = std::move(edges);
}

void HoleFiller::Build(const Message_ProgressRange& range) {
  if (IsDone()) return;
  try {
    const auto job = std::make_shared<Job>(*job_);
    myShape = WithContext("", [&] { return job->Run(range); });
    job_ = job;
    Done();
  } catch (const Cancelled&) {
    NotDone();
  }
}

const std::vector<Hole>& HoleFiller::Report() {
  Build();
  return job_->holes;
}

const std::vector<std::string>& HoleFiller::Notes() {
  Build();
  return job_->notes;
}

const Healing& HoleFiller::Healed() {
  Build();
  return job_->healing;
}

Handle(BRepTools_History) HoleFiller::History() {
  Build();
  return job_->result.history;
}

const NCollection_List<TopoDS_Shape>& HoleFiller::Modified(const TopoDS_Shape& shape) {
  Build();
  myGenerated.Clear();
  if (shape.IsNull()) return myGenerated;
  for (const TopoDS_Shape& image : job_->result.Modified(shape)) myGenerated.Append(image);
  return myGenerated;
}

const NCollection_List<TopoDS_Shape>& HoleFiller::Generated(const TopoDS_Shape& shape) {
  Build();
  myGenerated.Clear();
  const bool known = !shape.IsNull() && BRepTools_History::IsSupportedType(shape);
  return known ? job_->result.history->Generated(shape) : myGenerated;
}

bool HoleFiller::IsDeleted(const TopoDS_Shape& shape) {
  Build();
  return !shape.IsNull() && BRepTools_History::IsSupportedType(shape) &&
         job_->result.history->IsRemoved(shape) && Modified(shape).IsEmpty();
}

std::vector<Hole> FindHoles(const TopoDS_Shape& model) { return FindHoles(model, {}); }

std::vector<Hole> FindHoles(const TopoDS_Shape& model, const FillOptions& options) {
  CheckOptions(options);
  return WithContext("", [&] { return FillJob({PlacedPart{model}}, options).Holes(); });
}

}  // namespace occ_spatch
