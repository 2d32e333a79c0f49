#include "ui/lessons/prediction_box.h"

#include "core/limits.h"
#include "core/posing/parsed_scene.h"
#include "core/reading/read.h"
#include "ui/controls/small_widgets.h"
#include "ui/style/theme.h"

namespace trapeze::ui {
namespace {

/// A button whose text wraps.
class ChoiceButton : public QPushButton {
public:
    ChoiceButton() {
        auto* layout = new QVBoxLayout(this);
        layout->setContentsMargins(10, 5, 10, 5);
        layout->addWidget(paragraph());
        setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    }
    QSize sizeHint() const override { return layout()->sizeHint(); }
};

} // namespace

PredictionBox::PredictionBox()
    : question_(new LessonText("question", QPalette::Link)), number_(new QLineEdit), numberRow_(new QWidget),
      verdict_(new LessonText("verdict")) {
    QVBoxLayout* column = tightColumn(this);
    column->setSpacing(5);
    column->addWidget(question_);
    for (std::size_t index = 0; index < limits::lessonChoices; ++index) {
        QPushButton* button = choices_.emplace_back(new ChoiceButton);
        button->setObjectName(QString("lesson choice %1").arg(index + 1));
        column->addWidget(button);
        connect(button, &QPushButton::clicked, this, [this, index] {
            closeWith([index](const Prediction& asked) { return feedbackOnChoice(asked, index).words; });
        });
    }

    number_->setObjectName("lesson guess");
    number_->setAccessibleName(tr("Your guess"));
    number_->setPlaceholderText(tr("Your guess, as a number"));
    auto* check = new QPushButton(tr("See"));
    check->setObjectName("lesson check");
    auto* row = new QHBoxLayout(numberRow_);
    row->setContentsMargins({});
    row->addWidget(number_, 1);
    row->addWidget(check);
    column->addWidget(numberRow_);
    column->addWidget(verdict_);
    connect(check, &QPushButton::clicked, this, &PredictionBox::takeNumber);
    connect(number_, &QLineEdit::returnPressed, this, &PredictionBox::takeNumber);
}

void PredictionBox::setPrediction(const std::optional<Prediction>& prediction, const Glossary& glossary,
                                  const std::vector<Mark>& marks) {
    prediction_ = prediction;
    glossary_ = glossary;
    marks_ = marks;
    showState();
}

void PredictionBox::forgetGuess() {
    feedback_ = {};
    number_->clear();
}

void PredictionBox::giveUp() {
    closeWith(solutionOf);
}

void PredictionBox::takeNumber() {
    try {
        closeWith([guess = readReal(number_->text().remove('%').toStdString())](const Prediction& asked) {
            return feedbackOnNumber(asked, guess).words;
        });
    } catch (const InputError& error) {
        verdict_->setWords(tr("Type a number, such as 12, 0.5 or 1e-6: %1.").arg(error.what()).toStdString());
    }
}

void PredictionBox::closeWith(std::function<std::string(const Prediction&)> feedback) {
    feedback_ = std::move(feedback);
    showState();
    emit closed();
}

void PredictionBox::showState() {
    setVisible(prediction_.has_value());
    if (!prediction_)
        return;
    question_->setForegroundRole(isOpen() ? QPalette::Link : QPalette::PlaceholderText);
    question_->setWords((isOpen() ? tr("Predict: ").toStdString() : "") + prediction_->question, glossary_,
                        marks_);
    for (std::size_t index = 0; index < choices_.size(); ++index) {
        const QString text =
            index < prediction_->choices.size() ? qt(prediction_->choices[index].text) : QString();
        choices_[index]->findChild<QLabel*>()->setText(text);
        choices_[index]->setAccessibleName(text);
        choices_[index]->setVisible(isOpen() && !text.isEmpty());
    }
    numberRow_->setVisible(isOpen() && prediction_->choices.empty());
    verdict_->setWords(isOpen() ? "" : feedback_(*prediction_), glossary_, marks_);
}

} // namespace trapeze::ui
