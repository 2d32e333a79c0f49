#pragma once

#include "core/errors.h"

#include <map>
#include <vector>

namespace trapeze {

/// Meanings by term, in the singular and in lower case.
using Glossary = std::map<std::string, std::string>;

/// The words of the subject, for a reader who knows calculus and complex numbers.
const Glossary& basicGlossary();

struct TermUse {
    Span span;
    std::string meaning;
};

/// The first use of each term as a word of its own, in order.
std::vector<TermUse> termsIn(const std::string& words, const Glossary& glossary = basicGlossary());

} // namespace trapeze
