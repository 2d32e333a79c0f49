#include "ui/controls/formula_field.h"

#include "core/formula/letters.h"
#include "core/posing/posing.h"
#include "ui/controls/small_widgets.h"
#include "ui/style/theme.h"

#include <QKeyEvent>
#include <QPainter>
#include <QPainterPath>

namespace trapeze::ui {

namespace {

/// The "cs" on the way to "csc" is no product of two new parameters.
void requireNoNewName(const Problem& typed, const Problem& shown, const QString& field) {
    for (const auto& [name, value] : typed.parameters) {
        if (!shown.parameters.contains(name))
            throw InputError("go on typing, or press Enter to make " + symbolOf(name) + " a parameter", {},
                             field.toStdString());
    }
}

} // namespace

FormulaField::FormulaField(Document& document, Binding binding)
    : document_(document), binding_(std::move(binding)), message_(paragraph()) {
    setObjectName(binding_.name);
    setAccessibleName(binding_.title);
    message_->setObjectName(binding_.name + " message");

    constexpr int pauseMilliseconds = 350; // longer than the gap between two keys
    pause_.setInterval(pauseMilliseconds);
    pause_.setSingleShot(true);
    connect(&pause_, &QTimer::timeout, this, [this] { applyText(false); });
    connect(this, &QLineEdit::textEdited, this, &FormulaField::noteEdit);
    connect(&document, &Document::sceneChanged, this, &FormulaField::showScene);
    showScene();
}

void FormulaField::showScene() {
    if (applying_)
        return;
    beforeTyping_.reset();
    pause_.stop();
    showError(std::nullopt);
    const QString current = qt(binding_.read(document_.parsed()));
    if (current != text()) {
        setText(current);
        setCursorPosition(0);
    }
}

void FormulaField::noteEdit() {
    if (!beforeTyping_) {
        document_.beginGesture(Document::Gesture::Typing);
        beforeTyping_ = document_.parsed();
    }
    pause_.start();
    if (!typingKey_) // pasted or dropped
        finish();
}

void FormulaField::applyText(bool finished) {
    pause_.stop();
    applying_ = true;
    showError(document_.edit(
                  tr("change %1").arg(binding_.title),
                  [&](Scene& scene) {
                      scene.problem = beforeTyping_->typed.problem;
                      scene.method = beforeTyping_->method();
                      scene.view.ranges = beforeTyping_->typed.view.ranges;
                      binding_.write(scene, *beforeTyping_, text().toStdString());
                      adoptNames(scene);
                      if (!finished && cursorPosition() > 0 && text().at(cursorPosition() - 1).isLetter())
                          requireNoNewName(scene.problem, document_.scene().problem, binding_.name);
                  }),
              finished);
    applying_ = false;
}

/// The field then shows what the scene has made of the text, such as the integrand of a whole integral.
void FormulaField::finish() {
    if (beforeTyping_ && (pause_.isActive() || fault_))
        applyText(true);
    if (fault_ || !beforeTyping_)
        return;
    if (!document_.isDragging())
        document_.endGesture();
    showScene();
}

void FormulaField::showError(const std::optional<InputError>& error, bool finished) {
    finished_ = finished;
    message_->setForegroundRole(finished ? QPalette::BrightText : QPalette::PlaceholderText);
    document_.setUnreadable(this, error.has_value());
    message_->setVisible(error.has_value());
    fault_.reset();
    if (error) {
        // The text may be fine in itself and yet make another field fail, as z = 0 does to a path with 1/z.
        const QString field = qt(error->field());
        const bool here = binding_.blamedAs.contains(field);
        QString sentence = (here ? QString() : tr("In “%1”: ").arg(field)) + QString::fromUtf8(error->what());
        sentence += sentence.endsWith('?') ? "" : ".";
        sentence[0] = sentence.startsWith("a ") || sentence[1] != ' ' ? sentence[0].toUpper()
                                                                      : sentence[0]; // not a name
        message_->setText(sentence);
        const auto characters = [bytes = text().toUtf8()](std::size_t offset) {
            return static_cast<int>(QString::fromUtf8(bytes.left(static_cast<qsizetype>(offset))).size());
        };
        const bool located = here && error->span().end > error->span().begin;
        fault_ = located ? std::pair(characters(error->span().begin), characters(error->span().end))
                         : std::pair(0, static_cast<int>(text().size()));
    }
    setProperty("fault", fault_ ? text().mid(fault_->first, fault_->second - fault_->first) : QString());
    update();
}

void FormulaField::focusOutEvent(QFocusEvent* event) {
    QLineEdit::focusOutEvent(event);
    if (event->reason() != Qt::PopupFocusReason)
        finish();
}

void FormulaField::keyPressEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Escape || event->matches(QKeySequence::Undo)) {
        document_.endGesture();
        showScene();
    } else if (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter) {
        finish();
    } else {
        typingKey_ = !event->matches(QKeySequence::Paste);
        QLineEdit::keyPressEvent(event);
        typingKey_ = false;
    }
}

void FormulaField::inputMethodEvent(QInputMethodEvent* event) {
    typingKey_ = true; // a dead key, such as ^ on many keyboards
    QLineEdit::inputMethodEvent(event);
    typingKey_ = false;
}

bool FormulaField::event(QEvent* event) {
    // Undo belongs to the scene, except for text that never got that far.
    if (event->type() == QEvent::ShortcutOverride) {
        const auto* key = static_cast<QKeyEvent*>(event);
        if (pause_.isActive() && key->modifiers().testFlag(Qt::ControlModifier)) // so that Save has it all
            applyText(false);
        if (key->matches(QKeySequence::Undo) || key->matches(QKeySequence::Redo) ||
            key->key() == Qt::Key_Escape) {
            event->setAccepted(fault_.has_value());
            return true;
        }
        // X11 takes these two for editing, as Emacs does, but the menus promise them.
        if (key->modifiers() == Qt::ControlModifier && (key->key() == Qt::Key_E || key->key() == Qt::Key_D)) {
            event->ignore();
            return true;
        }
    }
    return QLineEdit::event(event);
}

void FormulaField::paintEvent(QPaintEvent* event) {
    QLineEdit::paintEvent(event);
    if (!fault_)
        return;
    // The cursor is the only public clue to how far the text has scrolled.
    const auto widthUpTo = [this](int count) { return fontMetrics().horizontalAdvance(text(), count); };
    const double origin = QRectF(cursorRect()).center().x() - widthUpTo(cursorPosition());
    const double from = std::max(2.0, origin + widthUpTo(fault_->first));
    const double to = std::min(width() - 2.0, std::max(origin + widthUpTo(fault_->second), from + 6));
    QPainterPath wave({from, height() - 4.0});
    for (int step = 1; from + 2 * step <= to; ++step)
        wave.lineTo(from + 2 * step, height() - (step % 2 == 0 ? 4 : 6));
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.strokePath(wave, theme().pen(finished_ ? theme().alarm : theme().faint, 1.4));
}

} // namespace trapeze::ui
