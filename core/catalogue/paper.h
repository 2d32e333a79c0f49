#pragma once

#include "core/scene/scene.h"

namespace trapeze {

/// One column of a table in Schwartz's paper, or a case from its Appendix C.
struct PaperColumn {
    std::string table;
    std::string title;
    Scene scene;
};

const std::vector<PaperColumn>& paperColumns();

} // namespace trapeze
