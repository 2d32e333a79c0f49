#include "ui/help_window.h"

#include "ui/style/theme.h"

#include <QFile>
#include <QListWidget>
#include <QRegularExpression>
#include <QScreen>
#include <QShortcut>
#include <QTextBrowser>
#include <QTextTable>

namespace trapeze::ui {
namespace {

/// Qt's Markdown sets tables and headings too tightly to read.
void loosen(QTextDocument& document) {
    for (QTextFrame* frame : document.rootFrame()->childFrames()) {
        if (auto* table = qobject_cast<QTextTable*>(frame)) {
            QTextTableFormat format = table->format();
            format.setBorderCollapse(true);
            format.setBorder(1);
            format.setBorderBrush(theme().rule);
            format.setCellPadding(4);
            format.setTopMargin(6);
            format.setBottomMargin(10);
            table->setFormat(format);
        }
    }
    for (QTextBlock block = document.begin().next(); block.isValid(); block = block.next()) {
        QTextBlockFormat format = block.blockFormat();
        if (QTextCursor(block).currentTable() != nullptr ||
            format.hasProperty(QTextFormat::BlockCodeLanguage) || format.nonBreakableLines())
            continue;
        format.setTopMargin(format.headingLevel() > 0 ? 18 : 8);
        format.setBottomMargin(8);
        QTextCursor(block).setBlockFormat(format);
    }
}

} // namespace

HelpWindow::HelpWindow(QWidget* parent) : QSplitter(parent) {
    setWindowFlag(Qt::Window);
    setWindowTitle(tr("Trapeze manual"));
    auto* contents = new QListWidget(this);
    auto* page = new QTextBrowser(this);
    contents->setAccessibleName(tr("Contents"));
    page->setAccessibleName(tr("Page of the manual"));
    page->setOpenExternalLinks(true);
    page->document()->setDocumentMargin(18);

    QFile index(":/docs/README.md");
    index.open(QIODevice::ReadOnly);
    for (const QRegularExpressionMatch& link :
         QRegularExpression(R"(\[([^\]]+)\]\(([\w-]+\.md)\))").globalMatch(index.readAll()))
        (new QListWidgetItem(link.captured(1), contents))
            ->setData(Qt::UserRole, QUrl("qrc:/docs/" + link.captured(2)));
    connect(contents, &QListWidget::currentItemChanged, page,
            [page](const QListWidgetItem* item) { page->setSource(item->data(Qt::UserRole).toUrl()); });
    connect(page, &QTextBrowser::sourceChanged, contents, [page, contents](const QUrl& source) {
        loosen(*page->document());
        const QSignalBlocker blocker(contents);
        for (int row = 0; row < contents->count(); ++row) {
            if (contents->item(row)->data(Qt::UserRole).toUrl().fileName() == source.fileName())
                contents->setCurrentRow(row);
        }
    });
    connect(new QShortcut(Qt::Key_Escape, this), &QShortcut::activated, this, &QWidget::close);
    contents->setCurrentRow(0);
    resize(QSize(1040, 760).boundedTo(screen()->availableSize() * 0.9));
    const int contentsWidth = contents->sizeHintForColumn(0) + theme().px(12);
    setSizes({contentsWidth, width() - contentsWidth});
}

void HelpWindow::showFor(QWidget* parent) {
    auto* window = parent->findChild<HelpWindow*>();
    if (window == nullptr)
        window = new HelpWindow(parent);
    window->show();
    window->raise();
    window->activateWindow();
}

} // namespace trapeze::ui
