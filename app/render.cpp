#include "app/commands.h"
#include "app/qt_application.h"
#include "core/text.h"
#include "ui/document/files.h"
#include "ui/export/export_job.h"
#include "ui/export/figure.h"
#include "ui/style/theme.h"

#include <QFileInfo>
#include <QRegularExpression>

namespace trapeze::app {
namespace {

QSize readSize(const std::string& text) {
    constexpr int smallest = 100;
    const QRegularExpressionMatch match =
        QRegularExpression(R"(^\s*(\d+)\s*[xX×]\s*(\d+)\s*$)").match(ui::qt(text));
    const QSize size(match.captured(1).toInt(), match.captured(2).toInt());
    if (std::min(size.width(), size.height()) < smallest ||
        std::max(size.width(), size.height()) > limits::imageSide)
        throw InputError(inQuotes(text) + " is not a size such as 1440x900, with sides from " +
                             std::to_string(smallest) + " to " + std::to_string(limits::imageSide),
                         {}, "size");
    return size;
}

SweepPlan readSweep(const std::string& text) {
    const std::vector<TextPart> parts = split(text, {"=", ":"});
    if (parts.size() != 4)
        throw InputError(inQuotes(text) + " is not a sweep such as z=0.1:10:50");
    return {parts[0].text, parts[1].text, parts[2].text, ui::qt(parts[3].text).toInt()};
}

int writeFrames(const ui::ExportJob::Order& order) {
    const auto exporter = inField("sweep", [&order] { return std::make_unique<ui::ExportJob>(order); });
    QString failure;
    QObject::connect(exporter.get(), &ui::ExportJob::finished, [&failure](const QString& error) {
        failure = error;
        QCoreApplication::exit();
    });
    QCoreApplication::exec();
    if (!failure.isEmpty())
        throw std::runtime_error(failure.toStdString());
    return 0;
}

} // namespace

int runRender(const SceneFlags& flags, const RenderFlags& render) {
    const Scene scene = readScene(flags.scene()).typed;
    const QSize size = readSize(render.size);
    const QString format = QFileInfo(ui::qt(render.out)).suffix().toLower();
    if (!QStringList{"png", "pdf", "svg"}.contains(format))
        throw InputError(inQuotes(render.out) + " must end in .png, .pdf or .svg", {}, "out");

    const QtApplication qt(QtApplication::Display::None);
    ui::applyTheme(ui::Theme::make(render.theme == "dark", false));
    ui::Document document(scene);
    ui::Dashboard dashboard(document);
    const QString view = ui::qt(lowerCase(render.view));
    if (view != ui::wholeSet && dashboard.part(view) == nullptr)
        throw InputError(inQuotes(render.view) + " is not one of all, " +
                             dashboard.viewNames().join(", ").toStdString(),
                         {}, "view");
    if (!render.sweep.empty())
        return writeFrames({{scene}, view, size, ui::qt(render.out), inField("sweep", [&] {
                                return readSweep(render.sweep);
                            })});
    document.settle();
    ui::writeAtomically(ui::qt(render.out), ui::figureFile(dashboard, view, size, format));
    return 0;
}

} // namespace trapeze::app
