#pragma once

// How each notation writes the same things.

#include "core/reading/tokens.h"

#include <map>

namespace trapeze {

struct Spelling {
    Token::Kind kind;
    std::string text;
};

using Spellings = std::map<std::string, Spelling, std::less<>>;

/// Signs and single characters. Greek letters become Words.
const Spellings& symbolSpellings();

/// LaTeX's commands, without the backslash, where they differ from the plain word.
const Spellings& commandSpellings();

/// Whole words, in lower case.
const Spellings& wordSpellings();

/// Words that are functions only before a bracket, and otherwise names. Letter case counts.
const Spellings& bracketSpellings();

/// The word that stands for a Greek letter, in the case that tells Γ from γ; empty if `word` is none.
std::string greekName(std::string_view word);

/// Raised or lowered characters as plain ones, or empty if one of them is neither.
std::string onBaseline(std::string_view script);

} // namespace trapeze
