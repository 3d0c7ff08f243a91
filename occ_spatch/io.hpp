#pragma once

// Every function here throws Error on failure, prints nothing, ignores the locale, and may be
// called from several threads. A file that is written appears whole or not at all.

#include <filesystem>
#include <iosfwd>
#include <optional>
#include <string>
#include <vector>

#include <TopoDS_Shape.hxx>

#include "occ_spatch/export.hpp"
#include "occ_spatch/spatch.hpp"

namespace occ_spatch {

/// The text formats that patches are read from.
enum class PatchFormat {
  Sp,   ///< The control points of one or more S-patches.
  Gbp,  ///< A ribbon frame, for FromRibbons.
  Obj,  ///< A Wavefront polygon mesh, for FromCage.
};

/// What a file held.
struct PatchFile {
  std::vector<SPatch> patches;     ///< At least one, named after the file.
  std::vector<std::string> notes;  ///< For the user: what in the file does not shape the patches.
};

/// Reads a `.sp`, `.gbp` or `.obj` file; the extension may be in any case.
OCC_SPATCH_API PatchFile ReadSPatches(const std::filesystem::path& path);
/// Reads a stream opened in binary mode. `name` stands for the file in errors and in patch names.
OCC_SPATCH_API PatchFile ReadSPatches(std::istream& in, PatchFormat format,
                                      const std::string& name);
/// Reads a file that gives exactly one patch.
OCC_SPATCH_API SPatch ReadSPatch(const std::filesystem::path& path);

/// Writes the `.sp` format. Reading it back gives the same nets, bit for bit.
OCC_SPATCH_API void WriteSPatches(const std::vector<SPatch>& patches,
                                  const std::filesystem::path& path);
/// The same to a stream.
OCC_SPATCH_API void WriteSPatches(const std::vector<SPatch>& patches, std::ostream& out);

/// A unit of length.
enum class Unit {
  Millimetre,
  Centimetre,
  Metre,
  Inch,
  Foot,
  Mile,
  Kilometre,
  Mil,
  Micrometre,
  Microinch
};

/// The application protocol of a STEP file.
enum class StepSchema { Ap214, Ap242, Ap203 };

/// How an IGES file holds faces.
enum class IgesMode {
  Auto,   ///< Brep if the shape has a solid, else Faces.
  Faces,  ///< Trimmed surfaces (entity 144), which load as loose faces.
  Brep,   ///< With topology (entities 186 and 510).
};

/// How a shape is written.
struct WriteOptions {
  std::string name;                       ///< Of the product, in UTF-8; by default the file's stem.
  Unit unit = Unit::Millimetre;           ///< Of the file. The shape itself is always in mm.
  StepSchema schema = StepSchema::Ap214;  ///< For STEP.
  IgesMode iges = IgesMode::Auto;         ///< For IGES.
  /// Read the file back and compare it with the shape, whatever kinds of face that has.
  bool check = false;
  /// For STL: the largest distance of the triangles from the faces, in mm. By default it is 2e-4 of
  /// the diagonal of each body's box.
  std::optional<double> deviation = {};
};

/// Writes any shape through OCCT's exporter, at 17 digits. The host's `Interface_Static` settings
/// have no effect and are left as they were. They are global, so exports wait for each other, and
/// the host must not run an OCCT translator of its own at the same time. The unit and a vertex of
/// the text are checked against the shape before any of it is written.
///
/// If the shape has a kind of face that is known to go wrong, the text is first read back, with the
/// default messenger muted. A face that comes back wrong is split in the file, of which WriteShape
/// tells. If the file still differs from the shape, that is an error.
OCC_SPATCH_API void WriteStep(const TopoDS_Shape& shape, const std::filesystem::path& path,
                              const WriteOptions& options = {});
/// The same to a stream.
OCC_SPATCH_API void WriteStep(const TopoDS_Shape& shape, std::ostream& out,
                              const WriteOptions& options = {});

/// As WriteStep. IGES is ASCII, so any other character of the name becomes `_`.
OCC_SPATCH_API void WriteIges(const TopoDS_Shape& shape, const std::filesystem::path& path,
                              const WriteOptions& options = {});
/// The same to a stream.
OCC_SPATCH_API void WriteIges(const TopoDS_Shape& shape, std::ostream& out,
                              const WriteOptions& options = {});

/// Writes STEP, IGES, BREP or STL by the file's extension, on the terms of WriteStep. STL is
/// binary, in mm, and watertight for a solid. Returns notes on how the file differs from the shape.
OCC_SPATCH_API std::vector<std::string> WriteShape(const TopoDS_Shape& shape,
                                                   const std::filesystem::path& path,
                                                   const WriteOptions& options = {});

}  // namespace occ_spatch
