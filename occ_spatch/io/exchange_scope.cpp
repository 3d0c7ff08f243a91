#include "occ_spatch/io/exchange_scope.hpp"

#include <array>

#include <IGESControl_Controller.hxx>
#include <Interface_Static.hxx>
#include <STEPControl_Controller.hxx>
#include <UnitsMethods.hxx>

namespace occ_spatch {
namespace {

std::mutex& ExportMutex() {
  static std::mutex mutex;
  return mutex;
}

constexpr std::array<std::pair<const char*, const char*>, 23> kSettings{{
    {"xstep.cascade.unit", "MM"},
    {"read.maxprecision.val", "1"},
    {"write.precision.mode", "Max"},
    {"write.precision.val", "1e-7"},
    {"write.surfacecurve.mode", "On"},
    {"write.convertsurface.mode", "Off"},
    {"step.angleunit.mode", "File"},
    {"write.step.assembly", "Off"},
    {"write.step.nonmanifold", "Off"},
    {"write.step.product.name", "shape"},
    {"write.step.tessellated", "Off"},
    {"write.step.vertex.mode", "One Compound"},
    // No resource file of this name exists, so none of the host's can add healing steps.
    {"write.step.resource.name", "occ_spatch"},
    {"write.step.sequence", "ToSTEP"},
    {"write.iges.resource.name", "occ_spatch"},
    {"write.iges.sequence", "ToIGES"},
    {"write.iges.brep.mode", "Faces"},
    {"write.iges.header.author", ""},
    {"write.iges.header.company", ""},
    {"write.iges.header.product", ""},
    {"write.iges.header.receiver", ""},
    {"write.iges.offset.mode", "On"},
    {"write.iges.plane.mode", "Plane"},
}};

}  // namespace

ExchangeScope::ExchangeScope(const char* unit)
    : lock_(ExportMutex()), length_unit_(UnitsMethods::GetCasCadeLengthUnit()) {
  STEPControl_Controller::Init();
  IGESControl_Controller::Init();
  for (const auto& [name, value] : kSettings) Set(name, value);
  Set("write.step.unit", unit);
  Set("write.iges.unit", unit);
  UnitsMethods::SetCasCadeLengthUnit(1.0);
}

ExchangeScope::~ExchangeScope() {
  for (auto entry = saved_.rbegin(); entry != saved_.rend(); ++entry) {
    Interface_Static::SetCVal(entry->first, entry->second.c_str());
  }
  UnitsMethods::SetCasCadeLengthUnit(length_unit_);
}

void ExchangeScope::Set(const char* name, const char* value) {
  if (!Interface_Static::IsPresent(name)) return;
  saved_.emplace_back(name, Interface_Static::CVal(name));
  Interface_Static::SetCVal(name, value);
}

void UseFullPrecision(Interface_FloatWriter& writer) {
  // The writers have 24 bytes for a number, so one with a three-digit exponent gets a digit less.
  writer.SetFormat("%.15E");
  writer.SetFormatForRange("%.16E", 1.1e-99, 1e99);
}

}  // namespace occ_spatch
