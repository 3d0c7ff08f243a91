#pragma once

#include <mutex>
#include <string>
#include <utility>
#include <vector>

#include <Interface_FloatWriter.hxx>
#include <Standard_CLocaleSentry.hxx>
#include <TopoDS_Face.hxx>

#include "occ_spatch/base/occt_version.hpp"
#include "occ_spatch/io.hpp"

namespace occ_spatch {

/// The right to run one of OCCT's translators. While it lasts, the global settings that they read
/// have our values, whatever the host made of them. At its end the host's are back.
class ExchangeScope {
 public:
  /// For reading.
  ExchangeScope();
  /// For writing.
  explicit ExchangeScope(const WriteOptions& options);
  ExchangeScope(const ExchangeScope&) = delete;
  ExchangeScope& operator=(const ExchangeScope&) = delete;
  ~ExchangeScope();

  /// Sets an entry of Interface_Static, if this OCCT has it.
  void Set(const char* name, const char* value);

 private:
  std::lock_guard<std::mutex> lock_;
  Standard_CLocaleSentry c_locale_;
  [[maybe_unused]] StepFactorsGuard factors_;
  double length_unit_;
  std::vector<std::pair<const char*, std::string>> saved_;
};

/// Whether a face has triangles in place of a surface.
bool IsOnlyMesh(const TopoDS_Face& face);

/// Makes a writer print doubles so that they come back bit for bit.
void UseFullPrecision(Interface_FloatWriter& writer);

}  // namespace occ_spatch
