#include "ui/lessons/lesson_panel.h"

#include "core/lesson/lesson_figures.h"
#include "ui/controls/small_widgets.h"
#include "ui/lessons/lesson_library.h"
#include "ui/style/theme.h"

#include <QBoxLayout>
#include <QEvent>
#include <QScrollBar>
#include <QShortcut>

namespace trapeze::ui {
namespace {

QLabel* namedParagraph(const QString& name, QPalette::ColorRole colour = QPalette::WindowText) {
    QLabel* label = paragraph();
    label->setObjectName("lesson " + name);
    label->setForegroundRole(colour);
    return label;
}

QPushButton* namedButton(const QString& name, const QString& text, const QString& tip) {
    auto* button = new QPushButton(text);
    button->setObjectName("lesson " + name);
    button->setToolTip(tip);
    return button;
}

} // namespace

LessonPanel::LessonPanel(Document& document)
    : document_(document), lessonTitle_(namedParagraph("title", QPalette::PlaceholderText)),
      stepTitle_(namedParagraph("step")), text_(namedParagraph("text")),
      task_(namedParagraph("task", QPalette::Link)), goal_(namedParagraph("goal")),
      answer_(namedParagraph("answer")), position_(new QLabel),
      reveal_(namedButton("reveal", tr("Show the answer"), tr("Try it yourself first"))),
      return_(namedButton("return", tr("Reset this step"), tr("Set the scene as this step had it"))),
      back_(namedButton("back", tr("Back"), tr("The step before (Page Up)"))),
      next_(namedButton("next", tr("Next"), tr("The next step (Page Down)"))), scroll_(new QScrollArea) {
    setObjectName("lesson");
    position_->setObjectName("lesson position");
    setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Expanding);
    QToolButton* close = smallButton("lesson close", "✕", tr("Close the lesson"));
    scroll_->setFrameShape(QFrame::NoFrame);
    scroll_->setWidgetResizable(true);
    scroll_->setAccessibleName(tr("Lesson text"));
    scroll_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    scroll_->setWidget(makePage());

    auto* header = new QHBoxLayout;
    header->addWidget(lessonTitle_, 1);
    header->addWidget(close, 0, Qt::AlignTop);
    auto* footer = new QHBoxLayout;
    footer->addWidget(back_);
    footer->addWidget(position_, 1, Qt::AlignCenter);
    footer->addWidget(next_);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(12, 6, 8, 8);
    layout->addLayout(header);
    layout->addWidget(scroll_, 1);
    layout->addWidget(return_);
    layout->addLayout(footer);

    connect(close, &QToolButton::clicked, this, &QWidget::hide);
    connect(back_, &QPushButton::clicked, this, [this] { advance(-1); });
    connect(next_, &QPushButton::clicked, this, [this] { advance(1); });
    // The keys that a presenter's clicker sends.
    connect(new QShortcut(Qt::Key_PageUp, this), &QShortcut::activated, back_, &QPushButton::click);
    connect(new QShortcut(Qt::Key_PageDown, this), &QShortcut::activated, next_, &QPushButton::click);
    connect(return_, &QPushButton::clicked, this, &LessonPanel::setScene);
    connect(reveal_, &QPushButton::clicked, this, [this] {
        reveal_->hide();
        answer_->show();
        QTimer::singleShot(0, this, [this] { scroll_->ensureWidgetVisible(answer_, 0, 0); });
    });
    connect(&document, &Document::studyChanged, this, &LessonPanel::showProgress);
    hide();
}

QWidget* LessonPanel::makePage() {
    auto* page = new QWidget;
    auto* column = new QVBoxLayout(page);
    column->setContentsMargins(0, 0, 4, 0);
    column->setSpacing(10);
    for (QWidget* widget : std::initializer_list<QWidget*>{stepTitle_, text_, task_, goal_, reveal_, answer_})
        column->addWidget(widget);
    column->addStretch();
    stepTitle_->setFont(theme().font(1.2, true));
    return page;
}

QSize LessonPanel::sizeHint() const {
    return {qRound(268 * std::sqrt(theme().scale)), 400};
}

void LessonPanel::changeEvent(QEvent* event) {
    if (event->type() == QEvent::FontChange)
        stepTitle_->setFont(theme().font(1.2, true));
}

void LessonPanel::open(const QString& nameOrPath) {
    try {
        lesson_ = loadLesson(nameOrPath);
    } catch (const InputError& error) {
        emit document_.failed(tr("Cannot open %1.").arg(error.what()));
        return;
    }
    name_ = nameOrPath;
    lessonTitle_->setText(qt(lesson_.title));
    show();
    goTo(0);
}

QString LessonPanel::followingLesson() const {
    const QStringList names = builtInLessons();
    for (qsizetype k = 0; k < names.size(); ++k) {
        if (name_ == names[k] || name_ == names[k].section('-', 0, 0))
            return names.value(k + 1);
    }
    return {};
}

void LessonPanel::advance(int steps) {
    const std::ptrdiff_t index = static_cast<std::ptrdiff_t>(index_) + steps;
    if (index >= 0 && index < std::ssize(lesson_.steps))
        goTo(static_cast<std::size_t>(index));
    else if (steps > 0 && !followingLesson().isEmpty())
        open(followingLesson());
}

void LessonPanel::goTo(std::size_t index) {
    index_ = index;
    const Lesson::Step& step = lesson_.steps[index];
    const bool last = index + 1 == lesson_.steps.size();
    position_->setText(QString("%1 / %2").arg(index + 1).arg(lesson_.steps.size()));
    back_->setEnabled(index > 0);
    next_->setEnabled(!last || !followingLesson().isEmpty());
    next_->setText(last && next_->isEnabled() ? tr("Next lesson") : tr("Next"));
    reveal_->setVisible(!step.answer.empty());
    answer_->hide();
    goal_->hide();
    scroll_->verticalScrollBar()->setValue(0);
    showWords(withBlanks(step));
    figures_.cancel();
    figures_.run([step](const std::stop_token& stop) { return withFigures(step, {false, stop}); },
                 [this](const Lesson::Step& filled) { showWords(filled); });
    setScene();
}

void LessonPanel::setScene() {
    document_.edit(tr("lesson step"), [this](Scene& scene) { scene = lesson_.steps[index_].scene; });
    emit document_.startedAfresh();
    if (document_.isSettled())
        showProgress();
}

void LessonPanel::showWords(const Lesson::Step& step) {
    stepTitle_->setText(qt(step.title));
    text_->setText(qt(step.text));
    task_->setText("▸ " + qt(step.task));
    task_->setVisible(!step.task.empty());
    answer_->setText(qt(step.answer));
}

void LessonPanel::showProgress() {
    if (isHidden())
        return;
    const Lesson::Step& step = lesson_.steps[index_];
    const GoalProgress progress = progressTowards(step, *document_.study());
    goal_->setText((progress.met ? tr("✓ Done. ") : QString()) + qt(progress.sentence));
    goal_->setVisible(!progress.sentence.empty());
    return_->setEnabled(document_.scene() != step.scene);
}

} // namespace trapeze::ui
