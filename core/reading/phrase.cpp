#include "core/reading/phrase.h"

#include "core/reading/parse.h"

namespace trapeze {

const Token& Phrase::operator[](std::size_t index) const {
    static const Token end{Token::Kind::End, "", {}};
    return index < size() ? tokens_[index] : end;
}

std::size_t Phrase::find(const Test& test) const {
    int depth = 0;
    for (std::size_t index = 0; index < size(); ++index) {
        const Token& token = tokens_[index];
        if (depth == 0 && (test(token) || token.kind == Token::Kind::Close))
            return index;
        depth += token.kind == Token::Kind::Open ? 1 : token.kind == Token::Kind::Close ? -1 : 0;
    }
    return size();
}

std::size_t Phrase::find(Token::Kind kind) const {
    return find([kind](const Token& token) { return token.kind == kind; });
}

std::vector<Phrase> Phrase::split(Token::Kind separator) const {
    std::vector<Phrase> parts;
    Phrase rest = *this;
    for (; rest.has(separator); rest = rest.from(rest.find(separator) + 1))
        parts.push_back(rest.before(rest.find(separator)));
    parts.push_back(rest);
    return parts;
}

std::size_t Phrase::firstLength() const {
    if ((*this)[0].kind != Token::Kind::Open)
        return 1;
    const std::size_t closing = 1 + from(1).find(Token::Kind::Close);
    if (closing == size())
        before(1).refuse("this “" + tokens_[0].text + "” is never closed");
    return closing + 1;
}

std::optional<Phrase> Phrase::inside() const {
    const bool bracketed = (*this)[0].kind == Token::Kind::Open && firstLength() == size();
    return bracketed ? std::optional(before(size() - 1).from(1)) : std::nullopt;
}

Span Phrase::span() const {
    return empty() ? Span() : Span{tokens_.front().span.begin, tokens_.back().span.end};
}

std::string_view Phrase::source() const {
    return text_.substr(span().begin, span().end - span().begin);
}

Expr Phrase::formula(bool isCode) const {
    return parse(tokens_, text_, {nullptr, isCode});
}

void Phrase::refuse(const std::string& message) const {
    throw InputError(message, span());
}

} // namespace trapeze
