#pragma once

// On Windows every source starts with this. OCCT's headers include <windows.h>, whose macros take
// plain words that geometry needs; so it is included first, and they are removed.

#ifdef _WIN32
#define NOMINMAX 1
#define WIN32_LEAN_AND_MEAN
#define NOGDI
#define _USE_MATH_DEFINES
#include <windows.h>

#undef near
#undef far
// Other headers of Windows use these, which stood for the two above.
#undef NEAR
#undef FAR
#define NEAR
#define FAR
#endif
