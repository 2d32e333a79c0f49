#include "app/commands.h"
#include "core/formula/functions.h"
#include "core/precise/decimal.h"
#include "core/scene/points_reader.h"
#include "core/special/evaluate.h"
#include "core/text.h"

#include <nlohmann/json.hpp>

#include <atomic>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <thread>

#include <unistd.h>

namespace trapeze::app {
namespace {

constexpr const char* csvHeader = "function,nu,z,re,im,error_estimate,points,status\n";
/// Enough to keep all cores busy between reads, and little enough that memory stays flat.
constexpr std::size_t rowsPerBatch = 4096;

std::string nameOf(Status status) {
    constexpr std::array<const char*, 4> names = {"ok", "inaccurate", "pole", "error"};
    return names.at(static_cast<std::size_t>(status));
}

bool hasValue(const Result& result) {
    return result.status == Status::Ok || result.status == Status::Inaccurate;
}

std::string inputText(Complex value) {
    const std::string imaginary =
        value.imag() == 0 ? "" : (value.imag() < 0 ? "" : "+") + exactText(value.imag()) + "i";
    return exactText(value.real() + 0.0) + imaginary;
}

std::pair<std::string, std::string> partsOf(const Result& result) {
    const Ball value(valueOf(result), 64);
    return {scientificText(toDecimal(value, 17)), scientificText(toDecimal(value.imag(), 17))};
}

std::string csvLine(const Point& point, const Result& result) {
    const auto [re, im] = hasValue(result) ? partsOf(result) : std::pair<std::string, std::string>();
    const bool hasOrder = point.function != Function::Gamma && point.function != Function::Zeta;
    return joined({nameOf(point.function), hasOrder ? inputText(point.nu) : "", inputText(point.z), re, im,
                   hasValue(result) ? formulaText(result.errorEstimate, 2) : "",
                   std::to_string(result.points), nameOf(result.status)},
                  ",") +
           "\n";
}

struct Answer {
    std::string line;
    std::string complaint;
};

Answer answer(const PointRow& row) {
    try {
        const Point point = readPoint(row);
        const Result result = evaluate(point.function, point.nu, point.z);
        return {csvLine(point, result),
                result.status == Status::Error ? ": the point lies too far beyond the range" : ""};
    } catch (const InputError& error) {
        return {csvCell(row.function) + "," + csvCell(row.nu) + "," + csvCell(row.z) + ",,,,0,error\n",
                (error.field().empty() ? ": " : ", column " + error.field() + ": ") + error.what()};
    }
}

std::vector<Answer> answerAll(const std::vector<PointRow>& rows) {
    std::vector<Answer> answers(rows.size());
    std::atomic<std::size_t> next = 0;
    std::vector<std::jthread> workers;
    for (unsigned core = 0; core < std::max(1U, std::thread::hardware_concurrency()); ++core) {
        workers.emplace_back([&] {
            for (std::size_t index = next++; index < rows.size(); index = next++)
                answers[index] = answer(rows[index]);
        });
    }
    workers.clear(); // which joins them
    return answers;
}

int evaluateTable(std::istream& input, const std::string& name, std::uintmax_t size) {
    PointsReader reader(input);
    const bool showsProgress = isatty(STDERR_FILENO) != 0 && isatty(STDOUT_FILENO) == 0;
    const std::string wipe = showsProgress ? "\r\x1B[K" : "";
    std::cout << csvHeader;
    bool allRead = true;
    std::exception_ptr unreadable;
    std::vector<PointRow> rows;
    for (std::size_t done = 0; (done == 0 || rows.size() == rowsPerBatch) && std::cout;
         done += std::max<std::size_t>(rows.size(), 1)) {
        rows.clear();
        try {
            while (const std::optional<PointRow> row =
                       rows.size() < rowsPerBatch ? reader.next() : std::nullopt)
                rows.push_back(*row);
        } catch (const InputError&) { // the rows before it are still answered
            unreadable = std::current_exception();
        }
        const std::vector<Answer> answers = answerAll(rows);
        for (std::size_t index = 0; index < rows.size(); ++index) {
            std::cout << answers[index].line;
            if (!answers[index].complaint.empty())
                std::cerr << wipe << "trapeze: " << name << ", line " << rows[index].line
                          << answers[index].complaint << '\n';
            allRead = allRead && answers[index].complaint.empty();
        }
        if (showsProgress)
            std::cerr << wipe << done + rows.size() << " rows"
                      << (size > 0 ? ", " + std::to_string(100 * reader.bytesRead() / size) + " %" : "");
    }
    std::cerr << wipe;
    if (unreadable)
        std::rethrow_exception(unreadable);
    return allRead ? 0 : badInput;
}

int evaluateFile(const std::string& path) {
    if (path == "-")
        return inFile("standard input", [] { return evaluateTable(std::cin, "standard input", 0); });
    return inFile(path, [&path] {
        std::ifstream file(path, std::ios::binary);
        std::error_code error;
        if (!file || std::filesystem::is_directory(path, error))
            throw InputError("there is no such file, or it cannot be read");
        const std::uintmax_t size = std::filesystem::file_size(path, error);
        return evaluateTable(file, path, error ? 0 : size);
    });
}

void printOne(const Point& point, const Result& result, const std::string& format) {
    const auto [re, im] = hasValue(result) ? partsOf(result) : std::pair<std::string, std::string>();
    if (format == "csv") {
        std::cout << csvHeader << csvLine(point, result);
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
                          {"status", nameOf(result.status)}}
                         .dump(2)
                  << '\n';
    } else if (hasValue(result)) {
        std::cout << re
                  << (im == "0"             ? ""
                      : im.starts_with('-') ? " - " + im.substr(1) + "i"
                                            : " + " + im + "i")
                  << '\n'
                  << nameOf(result.status) << ": relative error about "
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
    if (!eval.input.empty())
        return evaluateFile(eval.input);
    if (eval.function.empty() || !flags.given.contains("z"))
        throw InputError("eval needs a FUNCTION and --z, or else --input");
    const auto number = [&flags](const std::string& name) {
        return inField(name, [&] {
            return flags.given.contains(name) ? readConstant(flags.given.at(name)).number() : 0.0;
        });
    };
    const Point point{functionNamed(eval.function), number("nu"), number("z")};
    printOne(point, evaluate(point.function, point.nu, point.z), eval.format);
    return 0;
}

} // namespace trapeze::app
