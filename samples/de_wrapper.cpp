// Converts between any two formats of OCCT's DE_Wrapper, which one call lets read .sp and .gbp too.
// usage: de_wrapper INPUT OUTPUT [CONFIGURATION]

#include <DE_Wrapper.hxx>
#include <TopoDS_Shape.hxx>
#include <occ_spatch/provider.hpp>

int main(int count, char** words) {
  if (count < 3 || !occ_spatch::RegisterProvider()) return 2;
  const Handle(DE_Wrapper) wrapper = DE_Wrapper::GlobalWrapper();
  if (count > 3 && !wrapper->Load(words[3])) return 2;
  TopoDS_Shape shape;
  return wrapper->Read(words[1], shape) && wrapper->Write(words[2], shape) ? 0 : 1;
}
