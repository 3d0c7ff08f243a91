#include "occ_spatch/io/controllers.hpp"

#include <IGESControl_Controller.hxx>
#include <STEPCAFControl_Controller.hxx>

#ifdef OCC_SPATCH_FINDS_LEAKS
#include <sanitizer/lsan_interface.h>
#endif

namespace occ_spatch {
namespace {

/// Hides from LeakSanitizer what `make` allocates. A suppression would hide leaks of ours too,
/// since the sanitizer's stacks end in OCCT's allocator.
template <class Make>
auto WithKnownLeak(const Make& make) {
#ifdef OCC_SPATCH_FINDS_LEAKS
  const __lsan::ScopedDisabler ignored;
#endif
  return make();
}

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
