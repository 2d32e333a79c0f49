#pragma once

#include "core/lesson/glossary.h"
#include "core/lesson/stage.h"

#include <QLabel>

namespace trapeze::ui {

/// A paragraph of a lesson. Terms explain themselves under the pointer, and the phrases of marks stand out.
class LessonText : public QLabel {
    Q_OBJECT

public:
    explicit LessonText(const QString& name, QPalette::ColorRole colour = QPalette::WindowText);
    /// `words` is plain text, whatever it looks like. Without any, the paragraph hides.
    void setWords(const std::string& words, const Glossary& glossary = {},
                  const std::vector<Mark>& marks = {});
    QString words() const { return QString::fromStdString(words_); }

protected:
    void changeEvent(QEvent* event) override;

private:
    void markUp();

    std::string words_;
    std::vector<TermUse> terms_;
    std::vector<Mark> marks_;
};

} // namespace trapeze::ui
