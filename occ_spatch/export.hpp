#pragma once

/// Marks what the shared library exports. Everything else is private to it.
#if defined(OCC_SPATCH_STATIC)
#define OCC_SPATCH_API
#elif !defined(_WIN32)
#define OCC_SPATCH_API __attribute__((visibility("default")))
#elif defined(OCC_SPATCH_BUILDING)
#define OCC_SPATCH_API __declspec(dllexport)
#else
#define OCC_SPATCH_API __declspec(dllimport)
#endif
