#pragma once

#include "core/formula/expr.h"
#include "core/reading/tokens.h"

#include <span>

namespace trapeze {

struct Grammar {
    /// The names that may occur besides i, π and e; null if any may.
    const std::vector<std::string>* names = nullptr;
    /// A program multiplies from left to right, so "1/2 x" has only one reading there.
    bool isCode = false;
};

/// Reads some of the tokens of `text` as one formula. Throws InputError.
Expr parse(std::span<const Token> tokens, std::string_view text, const Grammar& grammar);

} // namespace trapeze
