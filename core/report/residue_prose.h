#pragma once

#include "core/study/study.h"

namespace trapeze {

/// "double pole, Res = −0.25i"; with its winding number if the study's loop winds round it.
std::string poleLabel(const Singularity& pole, const Study& study);

/// The two sides of the residue theorem, on a line each. Empty if the study has no residues.
std::string residueTheorem(const Study& study);

} // namespace trapeze
