#pragma once

// The letters and small characters in which names are printed.

#include <map>
#include <string>

namespace trapeze {

using Pairs = std::map<std::string, std::string, std::less<>>;

/// From the word to the letter: "alpha" to "α".
const Pairs& greekLetters();

/// From a subscript or a superscript to the plain character: "₂" or "²" to "2".
const Pairs& loweredCharacters();
const Pairs& raisedCharacters();

/// "π" for "pi", "∞" for "inf", "ω₀" for "omega_0"; most names are their own symbols.
std::string symbolOf(const std::string& name);

} // namespace trapeze
