#include "ui/export/export_progress.h"

#include "ui/controls/small_widgets.h"
#include "ui/style/theme.h"

#include <QEvent>
#include <QMenuBar>

namespace trapeze::ui {

ExportProgress::ExportProgress(QMainWindow& window)
    : QWidget(&window), window_(window), label_(new QLabel), bar_(new QProgressBar), time_(new QLabel) {
    setObjectName("export progress");
    setAutoFillBackground(true);
    label_->setTextFormat(Qt::PlainText);
    bar_->setAccessibleName(tr("Progress of the export"));
    bar_->setTextVisible(false);
    QToolButton* cancel = smallButton("cancel export", tr("Cancel"), tr("Stop this export"));
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(8, 0, 4, 0);
    row->addWidget(label_);
    row->addWidget(bar_);
    row->addWidget(time_);
    row->addWidget(cancel);
    connect(cancel, &QToolButton::clicked, this, &ExportProgress::cancelled);
    window.installEventFilter(this);
    hide();
}

void ExportProgress::present(const QString& words, double share, qint64 seconds) {
    time_->setText(QString("%1:%2").arg(seconds / 60).arg(seconds % 60, 2, 10, QChar('0')));
    words_ = words;
    place();
    show();
    raise();
    bar_->setValue(qRound(100 * share));
}

void ExportProgress::place() {
    label_->setText(fontMetrics().elidedText(words_, Qt::ElideMiddle, window_.width() / 4));
    bar_->setFixedSize(theme().px(120), theme().px(10));
    layout()->activate();
    const QSize size(sizeHint().width(), std::max(window_.menuBar()->height(), fontMetrics().height()));
    setGeometry({QPoint(window_.width() - size.width(), 0), size});
}

bool ExportProgress::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (event->type() == QEvent::Resize)
        place();
    return false;
}

} // namespace trapeze::ui
