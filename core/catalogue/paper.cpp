#include "core/catalogue/paper.h"

#include "core/catalogue/catalogue.h"

namespace trapeze {
namespace {

struct Table {
    const char* name;
    const char* integral;
    const char* nu;
    const char* symbol;
    std::vector<const char*> arguments;
    double finestInvH;
    const char* contour = nullptr;
};

std::vector<PaperColumn> makeColumns() {
    const std::vector<Table> tables = {
        {"Table 1a", "K", "0", "K₀", {"0.1", "1", "10"}, 16},
        {"Table 1b", "K", "2.718", "K₂.₇₁₈", {"0.01", "1", "100"}, 32},
        {"Table 2", "J", "1", "J₁", {"0.1", "1", "10"}, 64},
        {"Table 3", "Y", "1", "Y₁", {"0.1", "1", "10"}, 64},
        {"Table 4", "I", "2", "I₂", {"0.01", "1", "100"}, 16},
        {"Table 5", "gamma", "0", "Γ", {"0.1", "1+10i"}, 64},
        {"Appendix C", "Y", "0", "Y₀", {"1"}, 64, "kinked"},
        {"Appendix C", "J", "0", "J₀", {"1"}, 64, "kinked"},
    };
    std::vector<PaperColumn> columns;
    for (const Table& table : tables) {
        for (const char* z : table.arguments) {
            Scene scene = sceneOf(table.integral);
            scene.problem.parameters = {{"nu", table.nu}, {"z", z}};
            scene.method.invH = "4";
            if (table.contour != nullptr)
                scene.method.contour.text = table.contour;
            std::erase_if(scene.method.tableInvH, [&table](double invH) { return invH > table.finestInvH; });
            columns.push_back({table.name, std::string(table.symbol) + "(" + z + ")", scene});
        }
    }
    return columns;
}

} // namespace

const std::vector<PaperColumn>& paperColumns() {
    static const std::vector<PaperColumn> columns = makeColumns();
    return columns;
}

} // namespace trapeze
