#pragma once

// Tells what a run of letters is: a function, one name, or a product such as "ikx".

#include "core/reading/tokens.h"

namespace trapeze {

/// A function, a constant or a Greek letter.
bool isKnownWord(std::string_view word);

/// Replaces each Word. The tokens are of `text`, and end with End.
std::vector<Token> withWordsResolved(std::vector<Token> tokens, std::string_view text,
                                     std::vector<std::string> declared);

/// The spelling that formulas use for one name: "omega_0" for "ω₀" or "omega0". Throws InputError if `text`
/// cannot name a parameter or a variable.
std::string canonicalName(std::string_view text);

} // namespace trapeze
