#include "tests/support/checks.h"

#include "core/lesson/lesson.h"

using namespace trapeze;
using namespace trapeze::test;

namespace {

Lesson withStep(const QString& fields) {
    const QString file =
        "{'format': 'trapeze-lesson', 'version': 2, 'glossary': [{'term': 'Ridge', 'meaning': 'A line of "
        "hills.'}], 'steps': [{'scene': {'integrand': 'exp(-a t^2)', 'parameters': {'a': 1}}, 'text': "
        "'Ridges and a pole.', " +
        fields + "}]}";
    return parseLesson(QString(file).replace('\'', '"').toStdString());
}

} // namespace

class LessonFileTest : public QObject {
    Q_OBJECT

private slots:
    void aFaultIsNamed_data() {
        QTest::addColumn<QString>("fields");
        QTest::addColumn<QString>("message");
        const auto row = [](const char* fields, const char* message) {
            QTest::newRow(fields) << fields << message;
        };
        row("'show': ['plain']", "“plain”, which is neither a parameter");
        row("'show': [3]", "must list names");
        row("'frames': {'terms': [1, 0, 0, 1]}", "frames.terms");
        row("'frames': {'digits': [0, 1, 0, 1]}", "digits");
        row("'marks': [{'phrase': 'saddle', 'on': 'a'}]", "does not occur");
        row("'marks': [{'phrase': 'pole', 'on': 'plane'}]", "must be given for a plot");
        row("'marks': [{'phrase': 'pole', 'on': 'plane', 'at': '2+'}]", "marks[0].at");
        row("'predict': {'question': '?'}", "must be given");
        row("'predict': {'question': '?', 'choices': [{'text': 'No'}]}", "one that is right");
        row("'predict': {'question': '?', 'number': 1, 'show': ['error']}", "before the prediction");
        row("'goals': [{'of': 'a'}]", "must be given");
        row("'goals': [{'of': 'a', 'above': 2, 'below': 1}]", "leave some room");
        row("'goals': [{'of': 'b', 'above': 2}]", "“b”");
    }

    void aFaultIsNamed() {
        QFETCH(const QString, fields);
        QFETCH(const QString, message);
        try {
            withStep(fields);
            QFAIL("it was accepted");
        } catch (const InputError& error) {
            VERIFY_CONTAINS(std::string(error.what()), message);
        }
    }

    void marksComeWithTheirWords() {
        const Lesson::Step step =
            withStep(
                "'show': ['terms'], 'task': 'Drag a.', 'answer': 'The saddle.', 'predict': {'question': '?', "
                "'number': 1, 'show': ['error']}, 'marks': [{'phrase': 'pole', 'on': 'terms', 'at': 'a'}, "
                "{'phrase': 'Drag', 'on': 'a'}, {'phrase': 'saddle', 'on': 'terms', 'at': 0}]")
                .steps.front();
        QCOMPARE(stageAt(step, Phase::Predicting).marks.size(), 1U);
        QCOMPARE(stageAt(step, Phase::Trying).marks.size(), 2U);
        QCOMPARE(stageAt(step, Phase::Answered).marks.size(), 3U);
        QVERIFY(!stageAt(step, Phase::Predicting).shows("error") &&
                stageAt(step, Phase::Trying).shows("error"));
    }

    void termsAreFoundAsWholeWords() {
        const Lesson lesson = withStep("'title': ''");
        const std::vector<TermUse> uses = termsIn(lesson.steps.front().text, lesson.glossary);
        QCOMPARE(uses.size(), 2U);
        QCOMPARE(uses.front().meaning, "A line of hills.");
        QVERIFY(termsIn("Legendre's exp(−t²) is cut off at the tadpole.").empty());
    }
};

QTEST_GUILESS_MAIN(LessonFileTest)
#include "lesson_file_test.moc"
