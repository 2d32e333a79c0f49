#include "app/commands.h"
#include "app/console.h"
#include "app/value_text.h"
#include "core/text.h"

#include <deque>
#include <filesystem>
#include <fstream>
#include <future>
#include <iostream>
#include <thread>

namespace trapeze::app {
namespace {

/// Enough that starting a thread for them costs nothing, and few enough that memory stays small.
constexpr std::size_t rowsPerBatch = 2048;
/// Keeps memory small even where the rows are very long.
constexpr std::size_t bytesPerBatch = std::size_t{1} << 20U;

struct Answers {
    std::size_t rows = 0;
    std::string lines;
    std::vector<std::string> messages;
    bool hasBadRow = false;
};

Answers answer(const std::vector<PointRow>& rows) {
    constexpr std::size_t usualLine = 128; // bytes
    Answers answers{rows.size()};
    answers.lines.reserve(usualLine * rows.size());
    for (const PointRow& row : rows) {
        const auto complain = [&](const std::string& text) {
            answers.messages.push_back("line " + std::to_string(row.line) + text);
            answers.hasBadRow = answers.hasBadRow || !row.isRemark;
        };
        if (row.isRemark) {
            complain(" is skipped as a remark, since it starts with #");
            continue;
        }
        try {
            const Point point = readPoint(row);
            const Result result = evaluate(point.function, point.nu, point.z);
            appendCsvLine(answers.lines, point, result);
            if (result.status == Status::Error)
                complain(": the point lies too far beyond the range");
        } catch (const InputError& error) {
            answers.lines +=
                csvCell(row.function) + "," + csvCell(row.nu) + "," + csvCell(row.z) + ",,,,0,error\n";
            complain((error.field().empty() ? ": " : ", column " + error.field() + ": ") + error.what());
        }
    }
    return answers;
}

/// Reads and writes on this thread, in order, while other threads answer the batches in between.
class TableRun {
public:
    TableRun(std::istream& input, std::string name, std::uintmax_t size)
        : reader_(input), name_(std::move(name)), size_(size) {}

    int run() {
        std::cout << csvHeader;
        constexpr std::size_t batchesPerCore = 2; // so that no core idles while this thread reads or writes
        const std::size_t atOnce = batchesPerCore * std::max(1U, std::thread::hardware_concurrency());
        std::deque<std::future<Answers>> batches;
        while ((!ended_ || !batches.empty()) && std::cout) {
            while (!ended_ && batches.size() < atOnce)
                batches.push_back(std::async(std::launch::async, answer, readBatch()));
            write(batches.front().get());
            batches.pop_front();
        }
        std::cerr << wipe_;
        if (unreadable_)
            std::rethrow_exception(unreadable_);
        return complained_ ? badInput : 0;
    }

private:
    std::vector<PointRow> readBatch() {
        std::vector<PointRow> rows;
        rows.reserve(rowsPerBatch);
        const std::size_t start = reader_.bytesRead();
        try {
            while (!ended_ && rows.size() < rowsPerBatch && reader_.bytesRead() - start < bytesPerBatch) {
                std::optional<PointRow> row = reader_.next();
                ended_ = !row;
                if (row)
                    rows.push_back(std::move(*row));
            }
        } catch (const InputError&) { // the rows before it are still answered
            unreadable_ = std::current_exception();
            ended_ = true;
        }
        return rows;
    }

    void write(const Answers& answers) {
        std::cout << answers.lines;
        for (const std::string& message : answers.messages)
            std::cerr << wipe_ << "trapeze: " << name_ << ", " << message << '\n';
        complained_ = complained_ || answers.hasBadRow;
        rowsDone_ += answers.rows;
        if (!wipe_.empty())
            std::cerr << wipe_ << rowsDone_ << " rows"
                      << (size_ > 0 ? ", " + std::to_string(100 * reader_.bytesRead() / size_) + " %" : "");
    }

    PointsReader reader_;
    std::string name_;
    std::uintmax_t size_;
    /// Clears the line of progress, which is shown on a terminal unless the values go there too.
    std::string wipe_ = isTerminal(2) && !isTerminal(1) ? "\r" + std::string(40, ' ') + "\r" : "";
    std::size_t rowsDone_ = 0;
    bool ended_ = false;
    bool complained_ = false;
    std::exception_ptr unreadable_;
};

} // namespace

int runEvalTable(const std::string& path) {
    if (path == "-")
        return inFile("standard input", [] { return TableRun(std::cin, "standard input", 0).run(); });
    return inFile(path, [&path] {
        std::ifstream file(path, std::ios::binary);
        std::error_code error;
        if (!file || std::filesystem::is_directory(path, error))
            throw InputError("there is no such file, or it cannot be read");
        const std::uintmax_t size = std::filesystem::file_size(path, error);
        return TableRun(file, path, error ? 0 : size).run();
    });
}

} // namespace trapeze::app
