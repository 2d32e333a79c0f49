#include "app/commands.h"
#include "app/value_text.h"
#include "core/precise/wording.h"
#include "core/reading/read.h"

#include <nlohmann/json.hpp>

#include <iostream>

namespace trapeze::app {
namespace {

void printOne(const Point& point, const Result& result, const std::string& format) {
    const auto [re, im] = partsOf(result);
    if (format == "csv") {
        std::string text(csvHeader);
        appendCsvLine(text, point, result);
        std::cout << text;
    } else if (format == "json") {
        using Json = nlohmann::ordered_json;
        const auto ifAny = [&result](const Json& value) { return hasValue(result) ? value : Json(); };
        std::cout << Json{{"function", nameOf(point.function)},
                          {"nu", inputText(point.nu)},
                          {"z", inputText(point.z)},
                          {"re", ifAny(re)},
                          {"im", ifAny(im)},
                          {"error_estimate", ifAny(result.errorEstimate)},
                          {"points", result.points},
                          {"status", statusText(result.status)}}
                         .dump(2)
                  << '\n';
    } else if (hasValue(result)) {
        std::cout << complexText(re, im) << '\n'
                  << statusText(result.status) << ": relative error about "
                  << formulaText(result.errorEstimate, 1) << ", from " << result.points << " points"
                  << (result.status == Status::Ok
                          ? ""
                          : "; the value is next to a zero, or the arguments are very large")
                  << '\n';
    } else {
        std::cout << (result.status == Status::Pole ? "pole: the function has no finite value here\n"
                                                    : "error: the point lies too far beyond the range\n");
    }
}

} // namespace

int runEval(const SceneFlags& flags, const EvalFlags& eval) {
    if (!eval.input.empty()) {
        for (const char* name : {"nu", "z"}) {
            if (flags.given.contains(name))
                warnIgnored(std::string("--") + name, "the table has its own values");
        }
        return runEvalTable(eval.input);
    }
    if (eval.function.empty() || !flags.given.contains("z"))
        throw InputError("eval needs a FUNCTION and --z, or else --input");
    const auto number = [&flags](const std::string& name) {
        return inField(name, [&] {
            return flags.given.contains(name) ? readConstant(flags.given.at(name)).number() : 0.0;
        });
    };
    const Point point{functionNamed(eval.function), number("nu"), number("z")};
    if (flags.given.contains("nu") && (point.function == Function::Gamma || point.function == Function::Zeta))
        warnIgnored("--nu", std::string(nameOf(point.function)) + " has no order");
    printOne(point, evaluate(point.function, point.nu, point.z), eval.format);
    return 0;
}

} // namespace trapeze::app
