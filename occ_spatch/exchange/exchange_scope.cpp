#include "occ_spatch/exchange/exchange_scope.hpp"

#include <array>

#include <BRep_Tool.hxx>
#include <Interface_Static.hxx>
#include <UnitsMethods.hxx>

#include "occ_spatch/exchange/controllers.hpp"
#include "occ_spatch/files/units.hpp"

namespace occ_spatch {
namespace {

std::mutex& ExchangeMutex() {
  static std::mutex mutex;
  return mutex;
}

constexpr std::array<std::pair<const char*, const char*>, 44> kSettings{{
    {"xstep.cascade.unit", "MM"},
    {"read.maxprecision.val", "1"},
    {"read.maxprecision.mode", "Preferred"},
    {"read.precision.mode", "File"},
    {"read.precision.val", "1e-3"},
    {"read.stdsameparameter.mode", "Off"},
    {"read.surfacecurve.mode", "Default"},
    {"read.encoderegularity.angle", "0.01"},
    {"read.step.product.mode", "ON"},
    {"read.step.product.context", "all"},
    {"read.step.shape.repr", "All"},
    {"read.step.assembly.level", "all"},
    {"read.step.shape.relationship", "ON"},
    {"read.step.shape.aspect", "ON"},
    {"read.step.constructivegeom.relationship", "OFF"},
    {"read.step.nonmanifold", "Off"},
    {"read.step.all.shapes", "Off"},
    {"read.step.root.transformation", "ON"},
    {"read.step.codepage", "UTF8"},
    {"read.step.tessellated", "Off"},
    {"read.stepcaf.subshapes.name", "On"},
    {"read.iges.bspline.continuity", "1"},
    {"read.iges.bspline.approxd1.mode", "Off"},
    {"read.iges.onlyvisible", "Off"},
    {"write.precision.mode", "User"},
    {"write.precision.val", "1e-7"},
    {"write.stepcaf.subshapes.name", "On"},
    {"write.surfacecurve.mode", "On"},
    {"step.angleunit.mode", "File"},
    {"write.step.assembly", "Off"},
    {"write.step.nonmanifold", "Off"},
    {"write.step.product.name", "shape"},
    {"write.step.tessellated", "Off"},
    {"write.step.vertex.mode", "One Compound"},
    // No resource file of this name exists, so none of the host's can add healing steps.
    {"read.step.resource.name", "occ_spatch"},
    {"read.step.sequence", "FromSTEP"},
    {"read.iges.resource.name", "occ_spatch"},
    {"read.iges.sequence", "FromIGES"},
    {"write.step.resource.name", "occ_spatch"},
    {"write.step.sequence", "ToSTEP"},
    {"write.iges.header.author", ""},
    {"write.iges.header.company", ""},
    {"write.iges.header.product", ""},
    {"write.iges.header.receiver", ""},
}};

}  // namespace

ExchangeScope::ExchangeScope()
    : lock_(ExchangeMutex()), length_unit_(UnitsMethods::GetCasCadeLengthUnit()) {
  RegisterControllers();
  for (const auto& [name, value] : kSettings) Set(name, value);
  UnitsMethods::SetCasCadeLengthUnit(1.0);
}

ExchangeScope::ExchangeScope(const WriteOptions& options) : ExchangeScope() {
  Set("write.step.unit", FactsOf(options.unit).occt_name);
  Set("write.iges.unit", FactsOf(options.unit).occt_name);
  // AP203 is made from AP214.
  Set("write.step.schema", options.schema == StepSchema::Ap242 ? "AP242DIS" : "AP214IS");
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

bool IsOnlyMesh(const TopoDS_Face& face) {
  TopLoc_Location unused;
  return BRep_Tool::Surface(face, unused).IsNull();
}

void UseFullPrecision(Interface_FloatWriter& writer) {
  // The writers have 24 bytes for a number, so one with a three-digit exponent gets a digit less.
  writer.SetFormat("%.15E");
  writer.SetFormatForRange("%.16E", 1.1e-99, 1e99);
}

}  // namespace occ_spatch
