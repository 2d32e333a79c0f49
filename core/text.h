#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace trapeze {

/// A part of a longer text, with where it starts.
struct TextPart {
    std::string text;
    std::size_t offset = 0;
};

std::string lowerCase(std::string_view text);
std::string_view trimmed(std::string_view text);
std::string replaceAll(std::string text, std::string_view from, std::string_view to);
std::string joined(const std::vector<std::string>& parts, std::string_view separator);

/// Splits at any of `separators` and trims the parts.
std::vector<TextPart> split(std::string_view text, const std::vector<std::string_view>& separators);

/// The same, but what stands in round brackets stays whole.
std::vector<TextPart> splitOutsideBrackets(std::string_view text,
                                           const std::vector<std::string_view>& separators);
/// Quoted, and kept from being run as a formula by a spreadsheet.
std::string csvCell(const std::string& text);

/// “text”, shortened if it would swamp a message.
std::string inQuotes(std::string_view text);

/// Takes a number such as "-1.5e3" off the front of `text`. Nothing if there is none, or if it overflows or
/// underflows a double.
std::optional<double> takeNumber(std::string_view& text);

} // namespace trapeze
