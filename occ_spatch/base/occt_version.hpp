#pragma once

// Everything that differs between OCCT 7.6 and 8.0. No other source tests the version.

#include <string>

#include <Standard_Failure.hxx>
#include <Standard_Version.hxx>

#if OCC_VERSION_HEX < 0x070800
#include <StepData_GlobalFactors.hxx>
#endif

#if OCC_VERSION_HEX >= 0x070700
#define OCC_SPATCH_HAS_DE_WRAPPER
#endif

namespace occ_spatch {

inline std::string Describe(const Standard_Failure& failure) {
#if OCC_VERSION_HEX < 0x080000
  return std::string(failure.DynamicType()->Name()) + " " + failure.GetMessageString();
#else
  return std::string(failure.ExceptionType()) + " " + failure.what();
#endif
}

/// Calls STEPConstruct_UnitContext::ComputeFactors, for a session in mm.
template <class Units, class Context>
void ComputeFactors(Units& units, const Context& context) {
#if OCC_VERSION_HEX < 0x070800
  units.ComputeFactors(context);
#else
  units.ComputeFactors(context, {});
#endif
}

/// Keeps a STEPCAFControl reader or writer from taking properties for named data, as the reader
/// does from 7.9 on, and the writer from 8.0.
template <class Reader>
void ReadNoMetadata([[maybe_unused]] Reader& reader) {
#if OCC_VERSION_HEX >= 0x070900
  reader.SetMetaMode(false);
  reader.SetProductMetaMode(false);
#endif
}

template <class Writer>
void WriteNoMetadata([[maybe_unused]] Writer& writer) {
#if OCC_VERSION_HEX >= 0x080000
  writer.SetMetadataMode(false);
#endif
}

/// Restores the STEP unit factors, which are global before 7.8.
class StepFactorsGuard {
#if OCC_VERSION_HEX < 0x070800
 public:
  StepFactorsGuard() = default;
  StepFactorsGuard(const StepFactorsGuard&) = delete;
  StepFactorsGuard& operator=(const StepFactorsGuard&) = delete;
  ~StepFactorsGuard() {
    factors_.InitializeFactors(length_, plane_angle_, solid_angle_);
    factors_.SetCascadeUnit(unit_);
  }

 private:
  StepData_GlobalFactors& factors_ = StepData_GlobalFactors::Intance();
  double length_ = factors_.LengthFactor();
  double plane_angle_ = factors_.PlaneAngleFactor();
  double solid_angle_ = factors_.SolidAngleFactor();
  double unit_ = factors_.CascadeUnit();
#endif
};

}  // namespace occ_spatch
