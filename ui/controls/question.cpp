#include "ui/controls/question.h"

#include <QMessageBox>
#include <QPushButton>

namespace trapeze::ui {

void ask(QWidget* parent, const QString& news, const QString& details, const std::vector<Reply>& replies) {
    auto* box = new QMessageBox(QMessageBox::NoIcon, "Trapeze", news + "\n\n" + details,
                                QMessageBox::NoButton, parent);
    box->setAttribute(Qt::WA_DeleteOnClose);
    box->setTextFormat(Qt::PlainText);
    for (const Reply& reply : replies) {
        QPushButton* button = box->addButton(reply.text, QMessageBox::ActionRole);
        box->setDefaultButton(button);
        box->setEscapeButton(button);
        if (reply.act) // queued, since it may open another dialog
            QObject::connect(button, &QPushButton::clicked, parent, reply.act, Qt::QueuedConnection);
    }
    box->open();
}

} // namespace trapeze::ui
