#include "core/analysis/report.h"
#include "app/commands.h"

#include <iostream>

namespace trapeze::app {

int runReport(const SceneFlags& flags, const std::string& format) {
    const Study result = study(flags.scene());
    std::cout << (format == "json"  ? jsonReport(result)
                  : format == "csv" ? rowsAsCsv(result)
                                    : textReport(result));
    return 0;
}

} // namespace trapeze::app
