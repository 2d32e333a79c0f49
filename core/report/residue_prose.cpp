#include "core/report/residue_prose.h"

#include "core/plane/residues.h"
#include "core/precise/decimal.h"

namespace trapeze {

std::string poleLabel(const Singularity& pole, const Study& study) {
    constexpr double together = 1e-6;
    std::string label = poleProse(pole) + (pole.residue ? ", Res = " + prose(*pole.residue) : "");
    for (const ResidueSum::Pole& inside :
         study.residues ? study.residues->poles : std::vector<ResidueSum::Pole>()) {
        if (std::abs(inside.singularity.at - pole.at) < together * (1 + std::abs(pole.at)))
            label += ", winding " + prose(inside.winding);
    }
    return label;
}

std::string residueTheorem(const Study& study) {
    constexpr int digits = 6;
    if (!study.residues || !study.sum.exists() || !(study.residues->closed || study.reference))
        return "";
    const Wide sum = study.sum.value - (study.residues->closed ? Wide() : study.reference->rounded());
    return (study.scene.problem.factor ? "factor × " : "") + std::string("2πi Σ winding × Res = ") +
           prose(study.residues->total, digits) +
           (study.residues->closed ? "\nthis sum = " : "\nthis sum − answer = ") +
           prose(withoutNoise(sum, study.sum.magnitude * 1e-14), digits);
}

} // namespace trapeze
