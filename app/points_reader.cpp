#include "app/points_reader.h"

#include "core/errors.h"
#include "core/limits.h"
#include "core/reading/read.h"
#include "core/text.h"

#include <algorithm>
#include <regex>
#include <utility>

namespace trapeze {
namespace {

const std::vector<std::string> functionNames = {"K", "I", "J", "Y", "H1", "H2", "gamma", "zeta"};
/// Lines before the header: room for titles and notes, while a file without one is refused early.
constexpr std::size_t longestPreamble = 100;

std::string tidied(std::string cell) {
    for (const char* blank : {"\u00A0", "\u202F", "\u200B", "\uFEFF"})
        cell = replaceAll(cell, blank, " ");
    return std::string(trimmed(cell));
}

/// Fills `cells`, whose strings keep their memory from row to row.
void splitInto(std::vector<std::string>& cells, std::string_view record, char delimiter) {
    unsigned seen = 0;
    for (const char byte : record)
        seen |= static_cast<unsigned char>(byte);
    const bool ascii = (seen & 0x80U) == 0;
    if (ascii && record.find('"') == std::string_view::npos) { // as programs write it
        std::size_t count = 0;
        for (std::size_t from = 0, to = 0; from <= record.size(); from = to + 1, ++count) {
            to = std::min(record.find(delimiter, from), record.size());
            cells.resize(std::max(cells.size(), count + 1));
            cells[count] = trimmed(record.substr(from, to - from));
        }
        cells.resize(count);
        return;
    }

    cells.assign(1, "");
    bool quoted = false;
    for (std::size_t at = 0; at < record.size(); ++at) {
        const char symbol = record[at];
        if (symbol == '"' && quoted && at + 1 < record.size() && record[at + 1] == '"')
            cells.back() += record[++at];
        else if (symbol == '"' && (quoted || trimmed(cells.back()).empty()))
            quoted = !quoted;
        else if (symbol == delimiter && !quoted)
            cells.emplace_back();
        else
            cells.back() += symbol;
    }
    std::transform(cells.begin(), cells.end(), cells.begin(), tidied);
}

/// "1.5" or "1.5-2i", as programs write them. The formula language reads these too, but far more slowly.
std::optional<Complex> plainNumberIn(std::string_view cell) {
    const std::optional<double> re = takeNumber(cell);
    if (!re || cell.empty())
        return re;
    if (!cell.starts_with('+') && !cell.starts_with('-'))
        return std::nullopt;
    cell.remove_prefix(cell.starts_with('+') ? 1 : 0);
    const std::optional<double> im = takeNumber(cell);
    return im && (cell == "i" || cell == "j") ? std::optional(Complex(*re, *im)) : std::nullopt;
}

/// "2024-01-05", "5/1/24" or "01/2024", which the formula language would work out as a difference or a
/// quotient. A plain fraction such as "1/2" is no date.
bool looksLikeDate(const std::string& cell) {
    constexpr std::size_t longestDate = 40; // with a time of day and a zone
    static const std::regex date(
        R"(\d{1,4} ?([-/.]) ?\d{1,2} ?\1 ?\d{1,4}([ T]+\d+:.*)?|\d{1,4}-\d{1,4}|0\d/\d{1,4}|\d{1,4}/0\d)");
    return cell.size() <= longestDate &&
           std::regex_match(replaceAll(replaceAll(cell, "−", "-"), "–", "-"), date);
}

/// "#N/A", "#DIV/0!" or "#####", which spreadsheets write in place of a value, or a row's number such as
/// "#1".
bool isCellAndNoRemark(const std::string& cell) {
    constexpr std::size_t longestMark = 20;
    static const std::regex mark(R"(#(\d+|#{3,}|N/A|N/D|NV|[^ a-z]+[!?]))");
    return cell.size() <= longestMark && std::regex_match(cell, mark);
}

bool namesFunction(const std::string& cell) {
    try {
        functionNamed(cell);
        return true;
    } catch (const InputError&) {
        return false;
    }
}

Complex spelledNumberIn(std::string cell, char delimiter) {
    if (cell.starts_with('\'') || cell.starts_with('=')) // as spreadsheets mark text and formulas
        cell = replaceAll(cell.substr(1), "\"", "");
    if (const std::optional<Complex> plain = plainNumberIn(cell))
        return *plain;

    if (isCellAndNoRemark(cell) || lowerCase(cell) == "n/a" || lowerCase(cell) == "nan")
        throw InputError(inQuotes(cell) + " stands where a number is missing");
    if (looksLikeDate(cell))
        throw InputError(
            inQuotes(cell) +
            " looks like a date, which a spreadsheet may have made of a number; write the number itself");
    if (cell.starts_with('(') && cell.ends_with(')') &&
        cell.find_first_not_of("0123456789.,", 1) == cell.size() - 1)
        throw InputError(
            inQuotes(cell) +
            " may be a spreadsheet's way of writing a negative number; drop the brackets, or write a minus");
    if (const std::size_t comma = cell.find(','); comma != std::string::npos) {
        const std::size_t digitsAfter =
            std::min(cell.find_first_not_of("0123456789", comma + 1), cell.size()) - comma - 1;
        const bool afterZero = comma > 0 && cell[comma - 1] == '0' &&
                               (comma == 1 || std::isdigit(static_cast<unsigned char>(cell[comma - 2])) == 0);
        // Semicolons between the cells are the mark of a decimal comma.
        if (cell.find('.') != std::string::npos || (delimiter != ';' && digitsAfter == 3 && !afterZero))
            throw InputError(
                "in " + inQuotes(cell) +
                " the comma may mark decimals or thousands; write the number with a decimal point alone");
        cell = replaceAll(cell, ",", ".");
    }
    return readConstant(cell).number();
}

} // namespace

std::string nameOf(Function function) {
    return functionNames.at(static_cast<std::size_t>(function));
}

Function functionNamed(std::string_view name) {
    if (const auto exact = std::ranges::find(functionNames, name); exact != functionNames.end())
        return static_cast<Function>(exact - functionNames.begin());
    std::string wanted = lowerCase(trimmed(name));
    for (const auto& [other, usual] :
         {std::pair("n", "y"), {"Γ", "gamma"}, {"ζ", "zeta"}, {"h¹", "h1"}, {"h²", "h2"}})
        wanted = wanted == other ? usual : wanted;
    const auto found = std::find_if(functionNames.begin(), functionNames.end(),
                                    [&](const std::string& known) { return lowerCase(known) == wanted; });
    if (found == functionNames.end())
        throw InputError(inQuotes(name) + " is not one of the functions " + joined(functionNames, ", "));
    return static_cast<Function>(found - functionNames.begin());
}

Point readPoint(const PointRow& row) {
    if (!row.fault.empty())
        throw InputError(row.fault);
    const auto number = [&row](const char* column, const std::string& cell) {
        if (const std::optional<Complex> plain = plainNumberIn(cell))
            return *plain;
        return inField(column, [&] {
            return cell.empty() ? throw InputError("the value is missing")
                                : spelledNumberIn(cell, row.delimiter);
        });
    };
    const Function function = inField("function", [&] { return functionNamed(row.function); });
    const bool hasOrder = function != Function::Gamma && function != Function::Zeta;
    return {function, hasOrder ? number("nu", row.nu) : 0.0, number("z", row.z)};
}

PointsReader::PointsReader(std::istream& input) : input_(input) {
    while (linesRead_ < longestPreamble) {
        const std::optional<std::string_view> record = nextRecord(false);
        if (!record || record->size() > limits::recordBytes)
            break;
        if (takeAsHeader(*record))
            return;
    }
    throw InputError("none of the first " + std::to_string(longestPreamble) +
                     " lines is a header with the columns function, nu and z");
}

bool PointsReader::takeAsHeader(std::string_view record) {
    for (const char delimiter : {',', ';', '\t', '|'}) {
        std::vector<std::string> cells;
        splitInto(cells, record.substr(record.starts_with('#') ? 1 : 0), delimiter);
        columns_ = {};
        std::string repeated;
        for (std::size_t index = 0; index < cells.size(); ++index) {
            const std::string name = lowerCase(cells[index]);
            const std::size_t role = name == "function"            ? 0
                                     : name == "nu" || name == "ν" ? 1
                                     : name == "z"                 ? 2
                                                                   : 3;
            if (role < 3 && std::exchange(columns_.at(role), index))
                repeated = name;
        }
        if (!columns_[0] || !columns_[2])
            continue;
        if (!repeated.empty())
            throw InputError("line " + std::to_string(recordLine_) + " has two columns named " +
                             inQuotes(repeated));
        delimiter_ = delimiter;
        width_ = cells.size();
        return true;
    }
    return false;
}

std::optional<char> PointsReader::take() {
    while (position_ == buffer_.size()) {
        constexpr std::size_t bytesPerRead = 1U << 14U; // hundreds of rows, yet small enough for the stack
        std::array<char, bytesPerRead> bytes{};
        input_.read(bytes.data(), bytes.size());
        if (input_.gcount() == 0)
            return std::nullopt;
        bytesRead_ += static_cast<std::size_t>(input_.gcount());
        buffer_ = decoder_.decode({bytes.data(), static_cast<std::size_t>(input_.gcount())});
        position_ = 0;
    }
    return buffer_[position_++];
}

std::optional<std::string_view> PointsReader::nextRecord(bool quotes) {
    recordLine_ = linesRead_ + 1;
    // A line that is in the buffer, whole and without quotes, need not be taken byte by byte.
    std::string_view line = std::string_view(buffer_).substr(position_);
    if (previous_ == '\r' && line.starts_with('\n')) {
        previous_ = buffer_[position_++];
        line.remove_prefix(1);
    }
    if (const std::size_t end = line.find('\n'); end != std::string_view::npos && end > 0) {
        line = line.substr(0, end - (line[end - 1] == '\r' ? 1 : 0));
        if (line.find('"') == std::string_view::npos && line.find('\r') == std::string_view::npos) {
            position_ += end + 1;
            previous_ = '\n';
            ++linesRead_;
            return line;
        }
    }

    std::string& record = record_;
    record.clear();
    bool quoted = false;
    char lastMark = delimiter_;
    while (const std::optional<char> symbol = take()) {
        if (std::exchange(previous_, *symbol) == '\r' && *symbol == '\n')
            continue;
        const bool lineEnd = *symbol == '\n' || *symbol == '\r';
        linesRead_ += lineEnd ? 1 : 0;
        if ((lineEnd && !quoted) || record.size() > limits::recordBytes)
            return record;
        if (quotes && *symbol == '"' && (quoted || lastMark == delimiter_ || lastMark == '"'))
            quoted = !quoted;
        lastMark = *symbol == ' ' ? lastMark : *symbol;
        record += *symbol;
    }
    if (quoted)
        record.resize(limits::recordBytes + 1,
                      ' '); // a quote that never closes has swallowed the rows after it
    return record.empty() ? std::nullopt : std::optional<std::string_view>(record);
}

std::optional<PointRow> PointsReader::next() {
    while (const std::optional<std::string_view> record = nextRecord(true)) {
        if (record->size() > limits::recordBytes)
            throw InputError("line " + std::to_string(recordLine_) +
                             " has a quote that is never closed, or is longer than " +
                             std::to_string(limits::recordBytes) + " bytes");
        splitInto(cells_, *record, delimiter_);
        const std::vector<std::string>& cells = cells_;
        const auto filled = std::find_if(cells.rbegin(), cells.rend(), [](const std::string& cell) {
            return !cell.empty() && cell != "\x1A";
        });
        if (filled == cells.rend())
            continue;
        const auto cell = [&](std::size_t role) {
            return columns_.at(role) && *columns_.at(role) < cells.size() ? cells[*columns_.at(role)] : "";
        };
        PointRow row{recordLine_, cell(0), cell(1), cell(2), delimiter_};
        if (row.function.size() > 5 &&
            lowerCase(row.function) == "function") // the header again, where files were joined
            continue;
        const auto filledWidth = static_cast<std::size_t>(cells.rend() - filled);
        if (record->starts_with('#') && !namesFunction(row.function) &&
            !(cells.size() > 1 && isCellAndNoRemark(cells.front()))) {
            if (filledWidth == 1)
                continue;
            row.isRemark = true;
        } else if (filledWidth > width_) {
            row.fault = "the row has more cells than the header, perhaps because of a decimal comma";
        }
        return row;
    }
    return std::nullopt;
}

} // namespace trapeze
