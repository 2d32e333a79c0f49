#include "ui/controls/file_chooser.h"

#include <QFileDialog>

namespace trapeze::ui {
namespace {

QFileDialog* makeDialog(QWidget* parent, const QString& title, const QString& filters,
                        const std::function<void(const QString&)>& use) {
    auto* dialog = new QFileDialog(parent, title, {}, filters);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    QObject::connect(dialog, &QFileDialog::fileSelected, parent, use);
    return dialog;
}

} // namespace

void chooseFileToOpen(QWidget* parent, const QString& title, const QString& filters,
                      const std::function<void(const QString&)>& use) {
    QFileDialog* dialog = makeDialog(parent, title, filters, use);
    dialog->setFileMode(QFileDialog::ExistingFile);
    dialog->open();
}

void chooseFileToSave(QWidget* parent, const QString& title, const QString& filters,
                      const QString& suggestion, const std::function<void(const QString&)>& use) {
    QFileDialog* dialog = makeDialog(parent, title, filters, use);
    const auto followFilter = [dialog](const QString& filter) {
        dialog->setDefaultSuffix(filter.section("*.", 1, 1).section(')', 0, 0));
    };
    QObject::connect(dialog, &QFileDialog::filterSelected, dialog, followFilter);
    followFilter(filters);
    dialog->setAcceptMode(QFileDialog::AcceptSave);
    dialog->selectFile(suggestion);
    dialog->open();
}

} // namespace trapeze::ui
