#pragma once

/// The whole library. The headers beside this one are public; the folders below it are not.

#include "occ_spatch/cad_file.hpp"
#include "occ_spatch/construct.hpp"
#include "occ_spatch/converter.hpp"
#include "occ_spatch/error.hpp"
#include "occ_spatch/hole_filler.hpp"
#include "occ_spatch/io.hpp"
#include "occ_spatch/provider.hpp"
#include "occ_spatch/spatch.hpp"
#include "occ_spatch/subdivision.hpp"
