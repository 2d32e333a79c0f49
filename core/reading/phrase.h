#pragma once

#include "core/formula/expr.h"
#include "core/reading/tokens.h"

#include <functional>
#include <optional>
#include <span>

namespace trapeze {

/// A run of tokens, with the text that they came from. Searches look only outside brackets.
class Phrase {
public:
    using Test = std::function<bool(const Token&)>;

    Phrase(std::span<const Token> tokens, std::string_view text) : tokens_(tokens), text_(text) {}

    std::size_t size() const { return tokens_.size(); }
    bool empty() const { return tokens_.empty(); }
    /// End, if there is no such token.
    const Token& operator[](std::size_t index) const;
    std::span<const Token> tokens() const { return tokens_; }

    Phrase before(std::size_t index) const { return {tokens_.first(std::min(index, size())), text_}; }
    Phrase from(std::size_t index) const { return {tokens_.subspan(std::min(index, size())), text_}; }
    Phrase with(std::span<const Token> others) const { return {others, text_}; }

    /// The index of the first match, or of a bracket that closes one from before the phrase, or size().
    std::size_t find(const Test& test) const;
    std::size_t find(Token::Kind kind) const;
    bool has(Token::Kind kind) const { return (*this)[find(kind)].kind == kind; }
    std::vector<Phrase> split(Token::Kind separator) const;
    /// The length of the bracket at the start, or 1 if there is none. Throws InputError if it is not closed.
    std::size_t firstLength() const;
    /// What is inside, if the whole phrase is one bracket.
    std::optional<Phrase> inside() const;

    /// As it was typed.
    std::string_view source() const;
    /// Any name may occur. Throws InputError.
    Expr formula(bool isCode = false) const;
    /// Throws InputError, with this phrase marked.
    [[noreturn]] void refuse(const std::string& message) const;

private:
    Span span() const;

    std::span<const Token> tokens_;
    std::string_view text_;
};

} // namespace trapeze
