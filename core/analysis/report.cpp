#include "core/analysis/report.h"

#include "core/analysis/digit_table.h"
#include "core/number/decimal.h"
#include "core/text.h"

#include <nlohmann/json.hpp>

namespace trapeze {
namespace {

using Json = nlohmann::ordered_json;

/// Seventeen digits identify a double.
std::string valueText(const Ball& part, const Scene& scene) {
    return scientificText(toDecimal(part, scene.digits > 0 ? scene.digits : 17));
}

Json wholeIfPossible(double x) {
    return x == std::floor(x) && x < 1e15 ? Json(static_cast<long>(x)) : Json(x);
}

Json jsonOf(const Reference& reference, const Scene& scene) {
    const bool independent = reference.source() == Reference::Source::Arb;
    Json json = {{"re", valueText(reference.value().real(), scene)},
                 {"im", valueText(reference.value().imag(), scene)},
                 {"source", independent ? "arb" : "self"}};
    if (!independent)
        json["uncertainty"] = reference.uncertainty;
    return json;
}

Json jsonOf(const Row& row, const Scene& scene) {
    Json json = {{"inv_h", wholeIfPossible(row.invH)},
                 {"points", row.points},
                 {"re", nullptr},
                 {"im", nullptr},
                 {"error", nullptr}};
    if (row.value) {
        json["re"] = valueText(row.value->real(), scene);
        json["im"] = valueText(row.value->imag(), scene);
    } else {
        json["message"] = row.failure;
    }
    if (!std::isnan(row.error))
        json["error"] = row.error;
    return json;
}

std::vector<std::string> remarksOn(const Study& study) {
    std::vector<std::string> remarks;
    for (const Row& row : study.rows) {
        if (!row.value && (remarks.empty() || remarks.back() != row.failure))
            remarks.push_back(row.failure);
    }
    if (study.reference && study.reference->againstTerms)
        remarks.emplace_back("The value is at a zero, where a relative error means nothing, so errors are "
                             "measured against Σ|terms|.");
    return remarks;
}

} // namespace

std::string jsonReport(const Study& study) {
    Json json = {{"reference", study.reference ? jsonOf(*study.reference, study.scene) : Json()},
                 {"rows", Json::array()}};
    for (const Row& row : study.rows)
        json["rows"].push_back(jsonOf(row, study.scene));
    json["error_scale"] = study.reference && study.reference->againstTerms ? "terms" : "reference";
    return json.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

std::string textReport(const Study& study) {
    const CatalogueEntry entry = entryOf(study.scene);
    const Contour contour = spelledOut(entry, study.scene.contour);
    std::string text = entry.title + ": f(t) = " + entry.integrand + "\n" +
                       (contour.kind == Contour::Kind::Path
                            ? "along the path " + contour.text
                            : "along t = " + contour.text + " for u in [" + contour.range + "]");
    for (const char* name : {"nu", "z", "c"}) {
        if (uses(study.scene, name))
            text += std::string(", ") + name + " = " + formulaText(study.integral->parameter(name), 10);
    }
    text += "\n\n" + toPlainText(digitTable(study));
    for (const std::string& remark : remarksOn(study))
        text += "\n" + remark + "\n";
    return text;
}

std::string rowsAsCsv(const Study& study) {
    std::string text = "inv_h,points,re,im,error\n";
    for (const Row& row : study.rows) {
        text += joined({exactText(row.invH), std::to_string(row.points),
                        row.value ? valueText(row.value->real(), study.scene) : "",
                        row.value ? valueText(row.value->imag(), study.scene) : "",
                        std::isnan(row.error) ? "" : exactText(row.error)},
                       ",") +
                "\n";
    }
    return text;
}

} // namespace trapeze
