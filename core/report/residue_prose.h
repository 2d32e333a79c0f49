#pragma once

#include "core/study/study.h"

namespace trapeze {

/// "double pole, Res −0.25i".
std::string poleLabel(const Singularity& pole);

/// The first few poles within the loop, and the two sides of the residue theorem, on a line each. Empty if
/// the study has no residues.
std::string residueTheorem(const Study& study);

} // namespace trapeze
