#include "occ_spatch/exchange/fill_document.hpp"

#include <XCAFDoc_DocumentTool.hxx>
#include <XCAFDoc_ShapeTool.hxx>

#include "occ_spatch/base/failure.hpp"
#include "occ_spatch/base/parallel.hpp"
#include "occ_spatch/cad_file.hpp"
#include "occ_spatch/exchange/document.hpp"
#include "occ_spatch/fill/choice.hpp"
#include "occ_spatch/fill/job.hpp"

namespace occ_spatch {
namespace {

/// A job on those parts of a document that have edges.
struct DocumentJob {
  DocumentJob(const Handle(TDocStd_Document) & source, const FillOptions& options)
      : document(source), parts(PartsWithEdges(source)), job(Placed(parts), options) {}

  /// Puts the results in the place of the parts. One that is only a sketch stays as it is.
  void Apply() {
    const std::vector<FilledPart> results = job.Assemble();
    for (int p = 0; p < Size(parts); ++p) {
      const FilledPart& result = results[p];
      if (!TopExp_Explorer(result.shape, TopAbs_FACE).More()) continue;
      ReplacePart(parts[p].label, result.shape, result.grown,
                  [&](const TopoDS_Shape& shape) { return result.Modified(shape); });
    }
    XCAFDoc_DocumentTool::ShapeTool(document->Main())->UpdateAssemblies();
  }

  static std::vector<DocumentPart> PartsWithEdges(const Handle(TDocStd_Document) & source) {
    CheckDocument(source);
    std::vector<DocumentPart> found;
    for (const DocumentPart& part : PartsOf(source)) {
      if (TopExp_Explorer(part.shape, TopAbs_EDGE).More()) found.push_back(part);
    }
    return found;
  }

  static std::vector<PlacedPart> Placed(const std::vector<DocumentPart>& leaves) {
    std::vector<PlacedPart> placed;
    placed.reserve(leaves.size());
    for (const DocumentPart& part : leaves) placed.push_back({part.shape, part.placement});
    return placed;
  }

  Handle(TDocStd_Document) document;
  std::vector<DocumentPart> parts;
  FillJob job;
};

}  // namespace

std::vector<Hole> FindHoles(const Handle(TDocStd_Document) & document) {
  return FindHoles(document, {});
}

std::vector<Hole> FindHoles(const Handle(TDocStd_Document) & document, const FillOptions& options) {
  CheckOptions(options);
  return WithContext("", [&] { return DocumentJob(document, options).job.Holes(); });
}

Survey SurveyParts(const Handle(TDocStd_Document) & document, const FillOptions& options) {
  const DocumentJob work(document, options);
  const Findings found = work.job.Found();
  return {work.job.Holes(), found.healing, found.Notes()};
}

std::vector<Hole> SewParts(const Handle(TDocStd_Document) & document, const FillOptions& options) {
  FillOptions lenient = options;
  lenient.partial = true;
  DocumentJob work(document, lenient);
  work.Apply();
  return work.job.Holes();
}

std::vector<Hole> FillHoles(const Handle(TDocStd_Document) & document, const FillOptions& options,
                            const Message_ProgressRange& range, std::vector<std::string>* notes,
                            Healing* healing) {
  CheckOptions(options);
  try {
    return WithContext("", [&] {
      DocumentJob work(document, options);
      work.job.Fill(range);
      ThrowIfCancelled(range);
      work.Apply();
      for (const std::string& note : work.job.Notes()) {
        if (notes != nullptr) notes->push_back(note);
      }
      if (healing != nullptr) *healing = work.job.Found().healing;
      return work.job.Holes();
    });
  } catch (const Cancelled&) {
    return {};
  }
}

}  // namespace occ_spatch
