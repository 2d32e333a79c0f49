#include "core/reading/words.h"

#include "core/formula/functions.h"
#include "core/reading/spellings.h"
#include "core/text.h"

#include <algorithm>
#include <numeric>
#include <optional>
#include <set>

namespace trapeze {
namespace {

using Is = Token::Kind;

/// A product of more letters than this is rarer than a word: "ikx" is one, and "mass" is not.
constexpr std::size_t mostLettersInProduct = 3;

bool isAmong(std::string_view word, std::initializer_list<std::string_view> words) {
    return std::find(words.begin(), words.end(), word) != words.end();
}

bool isDigits(std::string_view text) {
    return !text.empty() && text.find_first_not_of("0123456789") == std::string_view::npos;
}

bool isCapital(char letter) {
    return letter >= 'A' && letter <= 'Z';
}

const Spelling* spellingIn(const Spellings& table, std::string_view word) {
    const auto found = table.find(word);
    return found == table.end() ? nullptr : &found->second;
}

/// Edits that turn one word into the other, where swapping two neighbours counts as one (Damerau).
std::size_t editDistance(std::string_view a, std::string_view b) {
    std::vector<std::vector<std::size_t>> cost(a.size() + 1, std::vector<std::size_t>(b.size() + 1));
    std::iota(cost[0].begin(), cost[0].end(), 0);
    for (std::size_t j = 1; j <= a.size(); ++j) {
        cost[j][0] = j;
        for (std::size_t k = 1; k <= b.size(); ++k) {
            cost[j][k] = std::min({cost[j - 1][k] + 1, cost[j][k - 1] + 1,
                                   cost[j - 1][k - 1] + (a[j - 1] == b[k - 1] ? 0 : 1)});
            if (j > 1 && k > 1 && a[j - 1] == b[k - 2] && a[j - 2] == b[k - 1])
                cost[j][k] = std::min(cost[j][k], cost[j - 2][k - 2] + 1);
        }
    }
    return cost.back().back();
}

/// The function that `word` is a slip of the fingers from; one with the same letters comes first.
std::optional<std::string> nearestFunction(const std::string& word, bool sameLettersOnly) {
    constexpr std::size_t longWord = 6; // in which two slips still leave it recognisable
    std::optional<std::string> nearest;
    std::size_t least = word.size() < longWord ? 4 : 6; // twice the slips, and one more for other letters
    for (const Spellings* table : {&wordSpellings(), &bracketSpellings()}) {
        for (const auto& [spelling, meaning] : *table) {
            if (meaning.kind != Is::Function || spelling.size() < 3 || word.size() > spelling.size() + 2)
                continue;
            const bool same = std::ranges::is_permutation(word, spelling);
            const std::size_t cost = 2 * editDistance(word, spelling) + (same ? 0 : 1);
            if (cost < least && (same || !sameLettersOnly)) {
                least = cost;
                nearest = spelling;
            }
        }
    }
    return nearest;
}

/// One of the pieces that a word may be made of, if it is a constant, a name or a function.
std::optional<Spelling> pieceSpelled(std::string_view piece, bool isWhole, bool beforeBracket) {
    const std::string lower = lowerCase(piece);
    if (piece.size() == 1)
        return Spelling{Is::Name, lower == "j" || lower == "i" ? "i"
                                  : lower == "e"               ? "e"
                                                               : std::string(piece)};
    if (const std::string letter = greekName(piece);
        !letter.empty() && (isWhole || lower != "xi") &&
        !(beforeBracket && !isWhole && spellingIn(bracketSpellings(), piece) != nullptr))
        return Spelling{Is::Name, letter};
    const Spelling* known = spellingIn(wordSpellings(), lower);
    if (known == nullptr && beforeBracket && piece.size() > 2)
        known = spellingIn(bracketSpellings(), piece);
    // These are more often r e and i m.
    const bool tooShort = (lower == "re" || lower == "im") && !beforeBracket;
    return known != nullptr && !tooShort && (known->kind == Is::Function || known->kind == Is::Name)
               ? std::optional(*known)
               : std::nullopt;
}

/// The fewest pieces that make up the word, with the longer ones first.
std::vector<Token> piecesOf(const Token& word, bool beforeBracket) {
    constexpr std::size_t longestPiece = 10;
    const std::string_view text = word.text;
    // Working from the end keeps a hostile run of letters from costing exponential time.
    std::vector<std::pair<std::size_t, std::size_t>> best(text.size() +
                                                          1); // pieces from here on, and the first's length
    const auto piece = [&](std::size_t at, std::size_t length) {
        return pieceSpelled(text.substr(at, length), length == text.size(),
                            beforeBracket && at + length == text.size());
    };
    for (std::size_t at = text.size(); at-- > 0;) {
        best[at] = {text.size() + 1, 1};
        for (std::size_t length = 1; length <= std::min(longestPiece, text.size() - at); ++length) {
            if (best[at + length].first < best[at].first && piece(at, length))
                best[at] = {best[at + length].first + 1, length};
        }
    }
    const bool literal = word.span.end - word.span.begin == text.size();
    std::vector<Token> pieces;
    for (std::size_t at = 0; at < text.size(); at += best[at].second) {
        const Spelling spelling = piece(at, best[at].second).value();
        const Span span{word.span.begin + at, word.span.begin + at + best[at].second};
        pieces.push_back({spelling.kind, spelling.text, literal ? span : word.span, word.marked});
    }
    return pieces;
}

/// Those that need no declaring anywhere, and so always run together, as in "izt".
bool isEveryday(const Token& piece) {
    return piece.kind == Is::Function ||
           isAmong(lowerCase(piece.text), {"u", "t", "nu", "z", "c", "i", "pi", "e", "inf"});
}

class WordReader {
public:
    WordReader(std::vector<Token> tokens, std::string_view text, std::vector<std::string> declared)
        : raw_(std::move(tokens)), text_(text), declared_(std::move(declared)) {}

    std::vector<Token> read() {
        for (; at_ < raw_.size(); ++at_) {
            Token token = raw_[at_];
            if (token.kind == Is::Lambda)
                declareArguments(token);
            if (token.kind == Is::Word)
                readWord(token);
            else
                out_.push_back(token);
            const Token& last = out_.back();
            inCode_ = inCode_ || last.kind == Is::Lambda || last.is(Is::IntegralWord, "quad");
        }
        return out_;
    }

private:
    const Token& ahead(std::size_t steps = 1) const { return raw_[std::min(at_ + steps, raw_.size() - 1)]; }
    bool isDeclared(const std::string& name) const {
        return std::ranges::find(declared_, name) != declared_.end();
    }

    void declareArguments(Token& lambda) {
        std::vector<std::string> names;
        try {
            for (const TextPart& argument : split(lambda.text, {","}))
                names.push_back(canonicalName(argument.text));
        } catch (const InputError& error) {
            lambda = {Is::Invalid, error.what(), lambda.span};
            return;
        }
        declared_.insert(declared_.end(), names.begin(), names.end());
        lambda.text = joined(names, ",");
    }

    /// How many tokens the bracket or the single token that lies so far ahead takes, and its commas.
    std::pair<std::size_t, std::size_t> extentAhead(std::size_t steps) const {
        std::size_t length = 0;
        std::size_t commas = 0;
        for (int depth = 0; (depth > 0 || length == 0) && ahead(steps + length).kind != Is::End; ++length) {
            const Is kind = ahead(steps + length).kind;
            depth += kind == Is::Open ? 1 : kind == Is::Close ? -1 : 0;
            commas += kind == Is::Comma && depth == 1 ? 1 : 0;
        }
        return {length, commas};
    }

    bool bracketAhead(std::size_t steps = 1) const { return ahead(steps).kind == Is::Open; }

    /// Joins a word with the digits and underscores that follow, if together they are known: "atan2".
    void extend(Token& word) {
        constexpr std::size_t mostParts = 5;
        std::size_t taken = 0;
        for (std::size_t steps = 1;
             steps < mostParts && !word.marked && ahead(steps - 1).touches(ahead(steps)); ++steps) {
            const std::string longer(text_.substr(word.span.begin, ahead(steps).span.end - word.span.begin));
            if (longer.size() > word.text.size() &&
                (isDeclared(longer) || wordSpellings().contains(lowerCase(longer)) ||
                 (bracketSpellings().contains(longer) && extentAhead(steps + 1).second > 0))) {
                word.text = longer;
                taken = steps;
            }
        }
        at_ += taken;
        word.span.end = raw_[at_].span.end;
    }

    std::optional<Spelling> asWhole(const Token& word) const {
        const Spelling* call = bracketAhead() ? spellingIn(bracketSpellings(), word.text) : nullptr;
        if (call != nullptr &&
            !(word.marked && word.text == "gamma")) { // γ is a parameter, and Γ the function
            const bool needsMore =
                arityOf(call->text) > 1 && (word.text.size() <= 2 || !greekName(word.text).empty());
            const bool needsNumber =
                word.text == "S" && (ahead(2).kind != Is::Number || extentAhead(1).first > 3); // SymPy's
            if (!needsNumber && (extentAhead(1).second > 0 || !needsMore))
                return *call;
        }
        if (isDeclared(word.text) && !wordSpellings().contains(lowerCase(word.text)))
            return Spelling{Is::Name, word.text};
        const Spelling* known = spellingIn(wordSpellings(), lowerCase(word.text));
        if (word.text == "real" && ahead().is(Is::Word, "line"))
            return Spelling{Is::Keyword, "real"};
        const Is next = ahead().kind;
        if (word.text == "im" && next != Is::Open && next != Is::Word && next != Is::Number &&
            next != Is::Name)
            return Spelling{Is::Name, "i"}; // Julia's
        const bool letters =
            (word.text == "re" && next == Is::Caret) ||
            (word.text == "im" && next == Is::Word && ahead().marked && word.touches(ahead()));
        return known != nullptr && !letters ? std::optional(*known) : std::nullopt;
    }

    /// "J0(", "J_n(" or "H^{(1)}_0(": whether scripts and then a bracket follow this last letter.
    bool readBessel(const Token& letter, char typed) {
        const bool digit = ahead().kind == Is::Number && isDigits(ahead().text) && letter.touches(ahead());
        std::size_t steps = digit ? 2 : 1;
        bool hasOrder = digit;
        for (int script = 0;
             script < 2 && (ahead(steps).kind == Is::Underscore || ahead(steps).kind == Is::Caret);
             ++script) {
            hasOrder = hasOrder || ahead(steps).kind == Is::Underscore;
            steps += 1 + extentAhead(steps + 1).first;
        }
        // Lower case is SciPy's; with a subscript it would be the spherical function.
        const std::string kind = lowerCase({&typed, 1});
        const bool spelled = isCapital(typed) || (digit && ahead().text <= "1");
        if (!hasOrder || !spelled || !bracketAhead(steps) || !isAmong(kind, {"j", "y", "i", "k", "h"}) ||
            (digit && kind == "h"))
            return false;
        out_.push_back({Is::Function, kind == "h" ? "hankel" : "bessel" + kind, letter.span});
        if (digit)
            out_.push_back({Is::Underscore, "_", letter.span});
        return true;
    }

    /// "x0", "x_0", "k_B" and "x_{max}".
    void takeSubscript(Token& name) {
        const auto behind = [this](std::size_t steps) {
            return out_.size() > steps ? out_[out_.size() - 1 - steps].kind : Is::End;
        };
        if (behind(1) == Is::Stacked || (behind(1) == Is::Caret && behind(2) == Is::IntegralSign))
            return;
        std::size_t steps = ahead().kind != Is::Underscore ? 1 : ahead(2).is(Is::Open, "{") ? 3 : 2;
        const Token& script = ahead(steps);
        const bool usable = script.kind == Is::Word || (script.kind == Is::Number && isDigits(script.text));
        if (!usable || (steps == 3 && ahead(4).kind != Is::Close) ||
            (steps == 1 && (script.kind != Is::Number || !name.touches(script) || name.marked ||
                            isAmong(name.text, {"i", "e", "pi", "inf"}))))
            return;
        const bool oneLetter = steps == 2 && script.kind == Is::Word && !script.marked &&
                               script.text.size() > 1 &&
                               (script.text.size() < 3 || isCapital(script.text[0]));
        name.text += "_" + script.text.substr(0, oneLetter ? 1 : std::string::npos);
        if (oneLetter) { // as in k_BT, whose other letters follow
            Token& rest = raw_[at_ + steps--];
            rest.text.erase(0, 1);
            name.span.end = ++rest.span.begin;
        } else {
            steps += steps == 3 ? 1 : 0;
            name.span.end = ahead(steps).span.end;
        }
        at_ += steps;
    }

    bool isOneName(const Token& word, const std::vector<Token>& pieces) const {
        if (pieces.size() == 1 || std::all_of(pieces.begin(), pieces.end(), isEveryday))
            return false;
        auto letters = static_cast<std::size_t>(std::count_if(
            pieces.begin(), pieces.end(), [](const Token& piece) { return piece.text.size() == 1; }));
        const std::size_t size = word.text.size();
        letters -= word.text.starts_with('i') ? 1 : 0;
        letters -= word.text.ends_with('e') && ahead().kind == Is::Caret ? 1 : 0;
        letters -= word.text[size - 2] == 'd' && letters > 1 ? 2 : 0; // a differential
        return inCode_ || letters > mostLettersInProduct ||
               isAmong(word.text, {"eps", "lam", "sig", "amp", "tol", "var", "std"});
    }

    /// Why the word cannot be a product or a name, if it looks like a function.
    std::optional<std::string> objectionTo(const Token& word, const std::vector<Token>& pieces) const {
        const std::string lower = lowerCase(word.text);
        if (lower == "sinc")
            return "sinc has two meanings in use; write sin(x)/x or sin(pi x)/(pi x)";
        const bool inScript =
            !out_.empty() && (out_.back().kind == Is::Underscore || out_.back().kind == Is::Caret);
        const bool called = !inScript && (ahead().is(Is::Open, "(") || ahead().is(Is::Open, "["));
        std::string unknown = inQuotes(word.text) + " is not a known function";
        if (called && (isAmong(word.text, {"Ei", "Ci"}) ||
                       isAmong(lower, {"li", "si", "expi", "expn", "expint", "sici"})))
            return unknown;
        if (std::all_of(pieces.begin(), pieces.end(), isEveryday))
            return std::nullopt;
        if (pieces.size() == 2 && pieces[0].kind == Is::Function &&
            lower.ends_with(pieces[1].text + pieces[1].text))
            return unknown + "; did you mean " + pieces[0].text + "?"; // a key has bounced
        const bool isLong = isOneName(word, pieces);
        if (called && pieces.back().kind == Is::Function && !isLong)
            return std::nullopt;
        if (const auto near =
                pieces.size() > 1 && lower.size() > 2 ? nearestFunction(lower, !called) : std::nullopt)
            return unknown + "; did you mean " + *near + "?";
        if (!called || !word.touches(ahead()))
            return std::nullopt;
        const auto [length, commas] = extentAhead(1);
        const bool holdsFunction = std::any_of(pieces.begin(), pieces.end(),
                                               [](const Token& piece) { return piece.kind == Is::Function; });
        if (commas > 0 || (isLong && !inCode_) || holdsFunction)
            return unknown;
        if (word.text == "H")
            return unknown + "; the step is step(x), and Hankel's are hankel1(n, x) and hankel2(n, x)";
        const bool callsOneName = length == 3 && ahead(2).kind == Is::Word;
        return callsOneName || isLong || word.text == "f" ||
                       (word.text.size() > 1 && pieces.size() > 1 && isCapital(word.text[0]))
                   ? std::optional(unknown + "; for a product, put * before the bracket")
                   : std::nullopt;
    }

    void readWord(Token word) {
        extend(word);
        const std::optional<Spelling> known = asWhole(word);
        std::vector<Token> pieces =
            known ? std::vector<Token>{{known->kind, known->text, word.span, word.marked}}
                  : piecesOf(word, bracketAhead());
        if (pieces.back().kind == Is::Name && pieces.back().text.size() == 1) {
            const std::size_t start = out_.size();
            if (readBessel(pieces.back(), word.text.back())) {
                out_.insert(out_.begin() + static_cast<std::ptrdiff_t>(start), pieces.begin(),
                            pieces.end() - 1);
                return;
            }
        }
        if (const std::optional<std::string> objection = known ? std::nullopt : objectionTo(word, pieces))
            pieces = {{Is::Invalid, *objection, word.span}};
        else if (!known && isOneName(word, pieces))
            pieces = {{Is::Name, word.text, word.span}};
        if (ahead().kind == Is::Underscore && word.text.size() == 1 && pieces.back().kind == Is::Name)
            pieces.back().text = word.text; // E_0 and I_0 are no constants
        out_.insert(out_.end(), pieces.begin(), pieces.end());
        if (out_.back().kind == Is::Name && out_.back().text != "inf" && out_.back().text != "pi")
            takeSubscript(out_.back());
    }

    std::vector<Token> raw_;
    std::string_view text_;
    std::vector<std::string> declared_;
    std::vector<Token> out_;
    std::size_t at_ = 0;
    bool inCode_ = false; ///< programs write every product with a sign
};

} // namespace

bool isKnownWord(std::string_view word) {
    return wordSpellings().contains(lowerCase(word)) || bracketSpellings().contains(word) ||
           !greekName(word).empty();
}

std::vector<Token> withWordsResolved(std::vector<Token> tokens, std::string_view text,
                                     std::vector<std::string> declared) {
    return WordReader(std::move(tokens), text, std::move(declared)).read();
}

std::string canonicalName(std::string_view text) {
    const std::string typed(trimmed(text));
    const std::size_t letters = std::min(typed.find_first_of("_0123456789"), typed.size());
    const std::string stem = typed.substr(0, letters);
    const bool plain = std::all_of(stem.begin(), stem.end(), [](char letter) {
        return isCapital(letter) || (letter >= 'a' && letter <= 'z');
    });
    const std::vector<Token> tokens =
        typed.find("lambda ") != std::string::npos || typed.find('(') != std::string::npos
            ? std::vector<Token>()
            : tokenize(typed,
                       plain && greekName(stem).empty() ? std::vector{stem} : std::vector<std::string>());
    if (tokens.size() != 2 || tokens[0].kind != Is::Name || tokens[0].span.begin != 0)
        throw InputError(inQuotes(typed) + " cannot be a name; use letters, as in a, x0 or omega");
    if (isAmong(tokens[0].text, {"i", "e", "pi", "inf", "rounding", "fitting"}))
        throw InputError(inQuotes(typed) + " has a meaning of its own, so it cannot be a name");
    return tokens[0].text;
}

} // namespace trapeze
