#include "core/report/report.h"

#include "core/files/scene_file.h"
#include "core/precise/wording.h"
#include "core/report/answer.h"
#include "core/report/digit_table.h"
#include "core/report/residue_prose.h"
#include "core/study/integration.h"
#include "core/text.h"

#include <nlohmann/json.hpp>

namespace trapeze {
namespace {

using Json = nlohmann::ordered_json;

std::string valueText(const Ball& part, const Method& method) {
    return scientificText(toDecimal(part, method.digits > 0 ? method.digits : allDigits));
}

/// Relative: half a unit in the last place of each part.
double printingError(const Method& method) {
    return 5 * std::pow(10.0, -(method.digits > 0 ? method.digits : allDigits));
}

Json wholeIfPossible(double x) {
    constexpr double largestWhole = 1e15; // which every JSON reader keeps exact
    return x == std::floor(x) && x < largestWhole ? Json(static_cast<std::int64_t>(x)) : Json(x);
}

Json jsonOf(const Reference& reference, const Method& method) {
    const bool independent = reference.source() != Reference::Source::Self;
    const char* check = reference.source() == Reference::Source::SecondContour ? "second-contour"
                        : reference.proved                                     ? "proof"
                                                                               : "estimate";
    return {
        {"re", valueText(reference.value().real(), method)},
        {"im", valueText(reference.value().imag(), method)},
        {"source", independent ? "arb" : "self"},
        {"uncertainty", reference.uncertainty + (reference.rounded().isZero() ? 0 : printingError(method))},
        {"proved", reference.proved},
        {"checked_by", independent ? Json(check) : Json()}};
}

Json jsonOf(const Row& row, const Method& method) {
    Json json = {{"inv_h", wholeIfPossible(row.invH)},
                 {"points", row.points},
                 {"re", nullptr},
                 {"im", nullptr},
                 {"error", nullptr}};
    if (row.value) {
        json["re"] = valueText(row.value->real(), method);
        json["im"] = valueText(row.value->imag(), method);
    } else {
        json["message"] = row.failure;
    }
    if (!std::isnan(row.error))
        json["error"] = row.error;
    return json;
}

Json jsonOf(const Convergence& law) {
    if (law.kind == Convergence::Kind::Exponential)
        return {{"kind", "exponential"}, {"alpha", law.alpha}, {"beta", law.beta}, {"poor", law.poor}};
    if (law.kind == Convergence::Kind::Algebraic)
        return {{"kind", "algebraic"}, {"order", law.order}, {"poor", law.poor}};
    return {{"kind", "none"}};
}

std::string messageOf(const Finding& finding) {
    return finding.detail.empty() ? finding.headline : finding.headline + " " + finding.detail;
}

Json jsonOf(const Finding& finding, const Scene& scene) {
    Json json = {{"code", nameOf(finding.code)},
                 {"severity", finding.problem ? "problem" : "note"},
                 {"at", nullptr},
                 {"message", messageOf(finding)},
                 {"remedy", nullptr}};
    if (finding.t && isFinite(*finding.t))
        json["at"] = {{"re", finding.t->real()}, {"im", finding.t->imag()}};
    if (finding.remedy) {
        json["remedy"] = finding.remedy->label;
        json["remedy_scene"] = Json::parse(sceneText({scene.problem, finding.remedy->method, scene.view}));
    }
    for (const Restatement& restatement : finding.restatements)
        json["restatements"].push_back(
            {{"label", restatement.label}, {"scene", Json::parse(sceneText(restatement.scene))}});
    return json;
}

std::vector<std::string> remarksOn(const Study& study, const Diagnosis& diagnosis) {
    std::vector<std::string> remarks;
    if (const std::string steps = stepsProse(*study.integral, "\n"); !steps.empty())
        remarks.push_back(steps);
    for (const Row& row : study.rows) {
        if (!row.value && study.trouble.empty() && (remarks.empty() || remarks.back() != row.failure))
            remarks.push_back(row.failure);
    }
    for (const std::string& remark :
         {residueTheorem(study), study.integral->recipe().explanation, diagnosis.summary}) {
        if (!remark.empty())
            remarks.push_back(remark);
    }
    for (const Finding& finding : diagnosis.findings)
        remarks.push_back((finding.problem ? "Problem (" : "Note (") + nameOf(finding.code) +
                          (finding.detailCode ? ", " + nameOf(*finding.detailCode) : "") +
                          "): " + messageOf(finding) +
                          (finding.remedy ? "\nRemedy: " + finding.remedy->label + "." : ""));
    if (study.alongRoute && !study.reference && !study.alongRoute->doubt.empty())
        remarks.push_back(study.alongRoute->doubt);
    if (diagnosis.moreWork)
        remarks.push_back(moreEffortProse(study.scene.method()));
    return remarks;
}

} // namespace

std::string jsonReport(const Study& study, const Diagnosis& diagnosis) {
    const bool bound = study.reference && study.reference->onlyBelow;
    Json json = {
        {"reference", study.reference && !bound ? jsonOf(*study.reference, study.scene.method()) : Json()},
        {"rows", Json::array()}};
    for (const Row& row : study.rows)
        json["rows"].push_back(jsonOf(row, study.scene.method()));
    json["convergence"] = jsonOf(diagnosis.convergence);
    json["findings"] = Json::array();
    for (const Finding& finding : diagnosis.findings) {
        json["findings"].push_back(jsonOf(finding, study.scene.typed));
        if (finding.detailCode) { // scripts may know only the older, wider code
            Json again = json["findings"].back();
            again["code"] = nameOf(*finding.detailCode);
            json["findings"].push_back(again);
        }
    }
    json["variable"] = study.scene.typed.problem.variable;
    if (bound)
        json["smaller_than"] = scientificText(toDecimal(*study.reference->onlyBelow * 1.5, 1));
    json["confirmed"] = diagnosis.confirmed;
    json["error_scale"] = study.reference && study.reference->againstTerms ? "terms" : "reference";
    return json.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

std::string textReport(const Study& study, const Diagnosis& diagnosis) {
    const ParsedScene& scene = study.scene;
    std::string text = toPlainText(answerOf(study)) + "summed along " +
                       prose(scene.contour, scene.problem.symbol()) + ", at 1/h = " + prose(scene.invH, 6);
    if (scene.contour.saddleSums)
        text += ", with the integrand " + prose(scene.contour.saddleSums->sums[study.plot.summand].integrand);
    text += "\n\n" + toPlainText(digitTable(study));
    for (const std::string& remark : remarksOn(study, diagnosis))
        text += "\n" + remark + "\n";
    return text;
}

std::string rowsAsCsv(const Study& study) {
    std::string text = "inv_h,points,re,im,error\n";
    for (const Row& row : study.rows) {
        text += joined({exactText(row.invH), std::to_string(row.points),
                        row.value ? valueText(row.value->real(), study.scene.method()) : "",
                        row.value ? valueText(row.value->imag(), study.scene.method()) : "",
                        std::isnan(row.error) ? "" : exactText(row.error)},
                       ",") +
                "\n";
    }
    return text;
}

std::string termsAsCsv(const Study& study) {
    std::string text = "n,u,t_re,t_im,term_re,term_im\n";
    const auto parts = [](const Wide& value) {
        const Ball ball(value, 64);
        return scientificText(toDecimal(ball, allDigits)) + "," +
               scientificText(toDecimal(ball.imag(), allDigits));
    };
    for (std::size_t index = 0; index < study.sum.meshes.size(); ++index) {
        const Leg& leg = study.integral->legs()[index];
        const Mesh& mesh = study.sum.meshes[index];
        double n = mesh.first;
        for (const Wide& g : termsOn(leg, mesh)) {
            text +=
                joined({std::to_string(static_cast<long>(n)), exactText(mesh.at(n) + leg.piece.origin),
                        parts(leg.tAt.at(mesh.at(n))), parts(g * study.integral->scale() * mesh.weight(n))},
                       ",") +
                "\n";
            ++n;
        }
    }
    return text;
}

std::string errorsAsCsv(const Study& study) {
    std::string text = "contour,inv_h,points,error\n";
    const auto add = [&text](const std::string& label, const ErrorCurve& curve) {
        for (const ErrorSample& sample : curve.samples)
            text += joined({csvCell(label), exactText(sample.invH), std::to_string(sample.points),
                            exactText(sample.error)},
                           ",") +
                    "\n";
    };
    add(study.trace.label, study.trace.errors);
    add(study.trace.label + ", " + std::to_string(study.scene.method().digits) + " digits",
        study.manyDigitErrors);
    for (const Trace& pin : study.pins)
        add(pin.label, pin.errors);
    return text;
}

} // namespace trapeze
