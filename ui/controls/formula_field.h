#pragma once

#include "ui/document/document.h"

#include <QLabel>
#include <QLineEdit>

namespace trapeze::ui {

/// A line of text bound to one part of the scene. The scene follows while the user types; text that cannot
/// be read is underlined where it fails, and the scene stays as it was.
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
    void applyText();
    void showError(const std::optional<InputError>& error);

    void focusOutEvent(QFocusEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;

    Document& document_;
    Binding binding_;
    QLabel* message_;
    std::optional<std::pair<int, int>> fault_; ///< the characters to underline
    std::optional<ParsedScene> beforeTyping_;
    bool applying_ = false;
};

} // namespace trapeze::ui
