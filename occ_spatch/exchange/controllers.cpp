#include "occ_spatch/exchange/controllers.hpp"

#include <IGESControl_Controller.hxx>
#include <STEPCAFControl_Controller.hxx>

#include "occ_spatch/base/known_leak.hpp"

namespace occ_spatch {
namespace {

template <class Controller>
    const Handle(XSControl_Controller) & OwnController() {
  static const Handle(XSControl_Controller) kController =
      WithKnownLeak([] { return new Controller; });
  return kController;
}

}  // namespace

void RegisterControllers() {
  WithKnownLeak([] {
    STEPControl_Controller::Init();
    STEPCAFControl_Controller::Init();
    IGESControl_Controller::Init();
  });
}

const Handle(XSControl_Controller) & StepShapeController() {
  return OwnController<STEPControl_Controller>();
}

const Handle(XSControl_Controller) & StepDocumentController() {
  return OwnController<STEPCAFControl_Controller>();
}

}  // namespace occ_spatch
