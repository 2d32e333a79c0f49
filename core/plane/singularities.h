#pragma once

#include "core/number/region.h"
#include "core/term/program.h"

namespace trapeze {

struct Singularity {
    enum class Kind { Pole, BranchPoint };

    Complex at;
    Kind kind;
    double power;                ///< |f| ~ |t − at|^power
    std::optional<Wide> residue; ///< of a pole, once it has been sought and found

    /// Of a pole; 0 if it is an essential singularity.
    int order() const;
    std::string noun() const { return kind == Kind::Pole ? "pole" : "branch point"; }
};

std::vector<Singularity> findSingularities(const Term& f, const Region& region);

} // namespace trapeze
