#pragma once

#include <string>
#include <vector>

#include <Message_ProgressRange.hxx>
#include <TDF_Label.hxx>

#include "occ_spatch/cli/cad_file.hpp"
#include "occ_spatch/hole_filler.hpp"
#include "occ_spatch/io/file_kind.hpp"

namespace occ_spatch {

/// A CAD file as parts. Each is filled once, however often it is placed. Holes are numbered part
/// after part, and lie where the part is first placed.
class Assembly {
 public:
  explicit Assembly(CadFile file);

  const std::vector<std::string>& Notes() const { return file_.notes; }
  /// Everything, in place.
  TopoDS_Shape Shape() const;
  /// A copy of that with its loose faces sewn, so that its free edges are those of its holes.
  TopoDS_Shape Sewn() const;

  /// @param counts If given, learns how many each part has.
  std::vector<Hole> Holes(std::vector<int>* counts = nullptr) const;
  /// Fills what it can. The caller decides what a hole with a problem means.
  std::vector<Hole> Fill(const FillOptions& options, const Message_ProgressRange& range);

  /// In the input's unit. From STEP to STEP it keeps the assembly, the names and the colours.
  std::string Render(ShapeFormat format, const WriteOptions& options) const;

 private:
  struct Part {
    TDF_Label label;  ///< Null if there is no document.
    TopoDS_Shape shape;
    TopLoc_Location placement;
  };

  void CollectParts(const TDF_Label& label, const TopLoc_Location& placement);

  CadFile file_;
  std::vector<Part> parts_;
};

}  // namespace occ_spatch
