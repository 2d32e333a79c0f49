#include "ui/lessons/lesson_text.h"

#include "ui/style/theme.h"

#include <QEvent>
#include <QToolTip>

namespace trapeze::ui {

LessonText::LessonText(const QString& name, QPalette::ColorRole colour) {
    setObjectName("lesson " + name);
    setForegroundRole(colour);
    setTextFormat(Qt::RichText);
    setTextInteractionFlags(Qt::LinksAccessibleByMouse);
    setContextMenuPolicy(Qt::NoContextMenu);
    setWordWrap(true);
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    const auto explain = [this](const QString& link) {
        const std::size_t index = link.toUInt();
        QToolTip::showText(
            QCursor::pos(),
            !link.isEmpty() && index < terms_.size() ? plainTip(qt(terms_[index].meaning)) : QString(), this);
    };
    connect(this, &QLabel::linkHovered, this, explain);
    connect(this, &QLabel::linkActivated, this, explain);
}

void LessonText::setWords(const std::string& words, const Glossary& glossary,
                          const std::vector<Mark>& marks) {
    words_ = words;
    terms_ = termsIn(words, glossary);
    marks_ = marks;
    markUp();
    setHidden(words.empty());
}

void LessonText::markUp() {
    // For each byte, the term that it belongs to, counted from 1, and whether it is marked.
    std::vector<std::pair<std::size_t, bool>> styles(words_.size());
    for (std::size_t index = 0; index < terms_.size(); ++index) {
        for (std::size_t at = terms_[index].span.begin; at < terms_[index].span.end; ++at)
            styles[at].first = index + 1;
    }
    for (const Mark& mark : marks_) {
        const std::size_t begin = std::min(words_.find(mark.phrase), words_.size());
        for (std::size_t at = begin; at < std::min(begin + mark.phrase.size(), words_.size()); ++at)
            styles[at].second = true;
    }

    QString html;
    for (std::size_t begin = 0, end = 0; begin < words_.size(); begin = end) {
        while (end < words_.size() && styles[end] == styles[begin])
            ++end;
        const auto [term, marked] = styles[begin];
        const QString text = qt(words_.substr(begin, end - begin))
                                 .toHtmlEscaped()
                                 .replace("\n\n", "</p><p style='margin-top:7px'>")
                                 .replace('\n', "<br>");
        const QString style = marked ? "color:black; background:" + theme().highlight.name()
                                     : "color:" + palette().color(foregroundRole()).name();
        html += term > 0 ? QString("<a href='%1' style='%2'>").arg(term - 1).arg(style) + text + "</a>"
                : marked ? "<span style='" + style + "'>" + text + "</span>"
                         : text;
    }
    setText("<style>p { margin: 0 }</style><p>" + html + "</p>");
    setAccessibleName(words());
}

void LessonText::changeEvent(QEvent* event) {
    QLabel::changeEvent(event);
    if (event->type() == QEvent::PaletteChange)
        markUp();
}

} // namespace trapeze::ui
