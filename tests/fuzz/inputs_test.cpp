#include "tests/fuzz/readers.h"
#include "tests/support/checks.h"
#include "tests/support/program.h"

#include <QDir>

using namespace trapeze;
using namespace trapeze::test;

namespace {

QStringList inputsOf(const Reader& reader) {
    QStringList paths;
    for (const QFileInfo& file : QDir(sourcePath("tests/fuzz/inputs/" + asQString(reader.name)))
                                     .entryInfoList(QDir::Files, QDir::Name))
        paths << file.filePath();
    return paths;
}

/// Empty if the bytes are read, or refused with a reason.
QString faultOn(const Reader& reader, const std::string& bytes) {
    try {
        reader.read(bytes);
    } catch (const InputError& error) {
        return *error.what() == 0 ? "refused without a reason" : "";
    } catch (const std::exception& error) {
        return error.what() +
               (" on " + QByteArray::fromStdString(bytes).toPercentEncoding(" +-*/^(),;:\"{}"));
    }
    return {};
}

std::string mutated(std::string bytes, Random& random) {
    const std::size_t at = random.below(bytes.size() + 1);
    const std::size_t length = 1 + random.below(6);
    switch (random.below(3)) {
    case 0:
        return bytes.erase(at, length);
    case 1:
        return bytes.insert(at, bytes.substr(random.below(bytes.size() + 1), length));
    default:
        return bytes.replace(at, 1, 1, static_cast<char>(random.below(256)));
    }
}

} // namespace

/// The fuzzer's seeds and finds, and a short seeded run on mutations of them.
class InputsTest : public QObject {
    Q_OBJECT

private slots:
    void eachInputIsReadOrRefused() {
        for (const Reader& reader : readers()) {
            QVERIFY(!inputsOf(reader).isEmpty());
            for (const QString& path : inputsOf(reader))
                QCOMPARE(faultOn(reader, readFile(path).toStdString()), "");
        }
    }

    void soAreTheirMutations() {
        Random random(9);
        for (const Reader& reader : readers()) {
            const QStringList paths = inputsOf(reader);
            for (qsizetype round = 0; round < (reader.name == "fields" ? 300 : 3000); ++round)
                QCOMPARE(
                    faultOn(reader, mutated(readFile(paths[round % paths.size()]).toStdString(), random)),
                    "");
        }
    }
};

QTEST_GUILESS_MAIN(InputsTest)
#include "inputs_test.moc"
