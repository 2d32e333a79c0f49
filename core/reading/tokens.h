#pragma once

#include "core/errors.h"

#include <string>
#include <string_view>
#include <vector>

namespace trapeze {

struct Token {
    enum class Kind {
        // Formulas
        Number,
        Name,
        Function,
        Plus,
        Minus,
        Times,
        Slash,
        Caret,
        Underscore,
        Bang,
        Open,
        Close,
        Bar,
        Comma,
        Stacked, ///< \frac or \binom
        Over,
        // Whole integrals
        IntegralSign, ///< "open", "closed", "principal" or "multiple"
        IntegralWord, ///< such as quad or Integrate
        Principal,
        Lambda, ///< "lambda x, a:" or "@(x)", with the names in `text`
        Keyword,
        Equals,
        Arrow,
        Dots,
        Inequality,
        Quoted,
        Word,    ///< letters that have not been told apart yet
        Invalid, ///< `text` says why; it is an error only once it is read
        End
    };

    Kind kind;
    std::string text; ///< canonical, and ASCII for names
    Span span;
    bool marked = false; ///< a word that was written as a symbol, as a command or upright

    bool is(Kind other, std::string_view spelling) const { return kind == other && text == spelling; }
    bool touches(const Token& later) const { return span.end == later.span.begin; }
};

/// Splits text into tokens, ending with End. Every dialect's spelling becomes the same token here, and a run
/// of letters such as "iz" becomes its names, unless it is one of those `declared`. Throws InputError only if
/// the text is too long.
std::vector<Token> tokenize(std::string_view text, const std::vector<std::string>& declared = {});

/// The 1-based column of a byte offset in UTF-8 text.
std::size_t columnAt(std::string_view text, std::size_t offset);

} // namespace trapeze
