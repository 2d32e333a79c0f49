#pragma once

#include "core/errors.h"

#include <string>
#include <string_view>
#include <vector>

namespace trapeze {

struct Token {
    enum class Kind {
        Number,
        Name,
        Function,
        Plus,
        Minus,
        Times,
        Slash,
        Caret,
        Open,
        Close,
        Bar,
        Comma,
        Fraction,
        End
    };

    Kind kind;
    std::string text; ///< canonical: lower case, ASCII
    Span span;
};

/// Splits a formula into tokens, ending with End. Every dialect's spelling becomes the same token here, and
/// a run of letters such as "iz" becomes its names.
std::vector<Token> tokenize(std::string_view text);

/// The 1-based column of a byte offset in UTF-8 text.
std::size_t columnAt(std::string_view text, std::size_t offset);

} // namespace trapeze
