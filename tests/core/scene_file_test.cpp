#include "tests/support/checks.h"
#include "tests/support/program.h"

#include "core/lesson/lesson.h"
#include "core/scene/scene_file.h"

#include <QStringEncoder>

using namespace trapeze;
using namespace trapeze::test;

namespace {

const std::string fixture = sourcePath("tests/data/scene-v1.json").toStdString();

} // namespace

class SceneFileTest : public QObject {
    Q_OBJECT

private slots:
    void opensVersion1Whole() {
        const Scene expected{
            "Y",
            "",
            {Contour::Kind::Path, "0; i c; inf + i c", "", "pi/2", 0.25},
            "0.5",
            "2+0.5i",
            "12",
            {1.5, 3, 12},
            1e-18,
            25,
            1e-10,
            {{.text = "smooth"}, {Contour::Kind::Formula, "2 u + i c tanh u", "0, inf", "1.5"}},
            {Region{-1, 4, -0.5, 2.5}, "size", true, true, true, true}};
        QCOMPARE(loadScene(fixture), expected);
        QCOMPARE(parseScene(sceneText(expected)), expected);
        const Scene own = typed("e^(−t²) cos νt", "u", "0, inf");
        QCOMPARE(parseScene(sceneText(own)), own);
    }

    void opensTheSameInEveryEncoding() {
        const QString text = QString::fromUtf8(readFile(asQString(fixture)))
                                 .replace("\n", "\r\n")
                                 .replace("\"nu\"", "\"NU\"")
                                 .replace("2 u", "2·u");
        Scene expected = loadScene(fixture);
        expected.pins.back().text = "2·u + i c tanh u";
        for (const auto encoding :
             {QStringConverter::Utf8, QStringConverter::Utf16LE, QStringConverter::Utf16BE}) {
            for (const auto mark : {QStringConverter::Flag::Default, QStringConverter::Flag::WriteBom})
                QCOMPARE(parseScene(QByteArray(QStringEncoder(encoding, mark)(text)).toStdString()),
                         expected);
        }
    }

    void aGapInALessonMayHoldANoBreakSpace() { QCOMPARE(figuresIn("{error\u00A04}").size(), 1U); }

    void namesWhatIsWrong() {
        const std::string head = R"({"format": "trapeze-scene", "version": 1, )";
        const std::vector<std::pair<std::string, QString>> cases = {
            {"", "not valid JSON"},
            {head + "\n\"integral\": K}", "line 2"},
            {"[1]", "JSON object"},
            {R"({"format": "trapeze-scene", "version": 2, "new": 1})", "version 2, from a newer Trapeze"},
            {R"({"format": "trapeze-lesson", "version": 1})", "not a Trapeze scene"},
            {head + R"("integral": "K", "contuor": "real"})", "“contuor” is not a known field"},
            {head + R"("integral": "K", "z": "1", "z": "2"})", "“z” is given twice"},
            {head + R"("integral": "K", "z": "1+"})", "in “z”"},
            {head + R"("integral": "K", "contour": "kinked"})", "no contour named"},
            {head + R"("integral": "K", "pins": ["nowhere"]})", "no contour named"},
            {head + R"("integral": "K", "pins": [{"formula": "u +"}]})", "in “pins”"},
            {head + R"("integral": "K", "pins": [{"c": []}]})", "pins[0].c"},
            {head + R"("integral": "K", "digits": 1e30})", "digits"},
            {head + R"("nu": 1})", "“integral” or “integrand”"},
            {std::string(100000, '['), "nested"},
            {std::string(2000000, ' '), "larger than the limit"}};
        for (const auto& [text, reason] : cases) {
            try {
                parseScene(text);
                QFAIL(qPrintable(reason));
            } catch (const InputError& error) {
                VERIFY_CONTAINS(std::string(error.what()), reason);
            }
        }
    }
};

QTEST_GUILESS_MAIN(SceneFileTest)
#include "scene_file_test.moc"
