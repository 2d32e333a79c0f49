#include "core/report/report.h"
#include "app/commands.h"
#include "core/precise/decimal.h"
#include "core/report/digit_table.h"

#include <algorithm>
#include <iostream>

namespace trapeze::app {

int runReport(const SceneFlags& flags, const std::string& format) {
    Scene scene = flags.scene();
    Method& method = scene.method;
    // There is no slider, so findings about the current h concern the finest one listed.
    if (flags.file.empty())
        method.invH = exactText(*std::max_element(method.tableInvH.begin(), method.tableInvH.end()));
    const Study result = study(readScene(scene));
    if (format == "csv")
        std::cout << rowsAsCsv(result);
    else if (format == "latex")
        std::cout << toLatex(digitTable(result));
    else
        std::cout << (format == "json" ? jsonReport : textReport)(result, diagnose(result));
    return 0;
}

} // namespace trapeze::app
