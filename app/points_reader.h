#pragma once

#include "core/encoding.h"
#include "core/number/wide.h"

#include <trapeze/special.h>

#include <array>
#include <istream>
#include <optional>
#include <vector>

namespace trapeze {

/// "K", "gamma" …
std::string nameOf(Function function);
/// In any letter case. Throws InputError.
Function functionNamed(std::string_view name);

/// One row of a table of points, as text.
struct PointRow {
    std::size_t line = 0;
    std::string function;
    std::string nu;
    std::string z;
    char delimiter = ',';
    std::string fault; ///< if the row could not even be split
    /// It starts with # and is no point, but has several cells, so the user should hear that it is skipped.
    bool isRemark = false;
};

struct Point {
    Function function;
    Complex nu;
    Complex z;
};

/// Throws InputError, whose field is the column at fault.
Point readPoint(const PointRow& row);

/// Reads the columns function, nu and z from a table as people and spreadsheets save it, in constant memory.
class PointsReader {
public:
    /// Reads as far as the header. Throws InputError if there is none.
    explicit PointsReader(std::istream& input);

    std::optional<PointRow> next();
    std::size_t bytesRead() const { return bytesRead_; }

private:
    std::optional<char> take();
    /// Up to the end of a line; with `quotes`, line ends within quotes do not count. It is valid until the
    /// next call.
    std::optional<std::string_view> nextRecord(bool quotes);
    bool takeAsHeader(std::string_view record);

    std::istream& input_;
    TextDecoder decoder_;
    std::string buffer_;
    std::string record_;
    std::vector<std::string> cells_;
    std::size_t position_ = 0;
    std::size_t bytesRead_ = 0;
    std::size_t linesRead_ = 0;
    std::size_t recordLine_ = 0;
    char previous_ = 0;
    char delimiter_ = ',';
    std::size_t width_ = 0;
    std::array<std::optional<std::size_t>, 3> columns_;
};

} // namespace trapeze
