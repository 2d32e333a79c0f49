#pragma once

#include "ui/document/document.h"

#include <QLabel>
#include <QLineEdit>
#include <QTimer>

namespace trapeze::ui {

/// A line of text bound to one part of the scene. The scene follows whenever the typing pauses. Text that
/// cannot be read leaves the scene as it was, and is marked as an error only once the user has finished it.
class FormulaField : public QLineEdit {
    Q_OBJECT

public:
    struct Binding {
        QString name; ///< the widget's object name
        QString title;
        std::function<std::string(const ParsedScene&)> read;
        /// Gets the scene as it was when the typing began, so that half-typed text leaves no trace.
        std::function<void(Scene&, const ParsedScene&, const std::string&)> write;
        QStringList blamedAs = {name}; ///< its names in InputError
    };

    FormulaField(Document& document, Binding binding);

    /// Says what is wrong, and is hidden otherwise. The caller puts it into a layout.
    QLabel* message() const { return message_; }

private:
    void showScene();
    void noteEdit();
    void applyText(bool finished);
    void finish();
    void showError(const std::optional<InputError>& error, bool finished = true);

    void focusOutEvent(QFocusEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void inputMethodEvent(QInputMethodEvent* event) override;
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;

    Document& document_;
    Binding binding_;
    QLabel* message_;
    std::optional<std::pair<int, int>> fault_; ///< the characters to underline
    std::optional<ParsedScene> beforeTyping_;
    QTimer pause_;
    bool typingKey_ = false;
    bool finished_ = false; ///< the text at fault
    bool applying_ = false;
};

} // namespace trapeze::ui
