#pragma once

#include "ui/export/export_job.h"

#include <QComboBox>
#include <QDialog>
#include <QLabel>
#include <QLineEdit>
#include <QSpinBox>

namespace trapeze::ui {

/// Asks what to sweep, and over which values. It deletes itself when closed.
class SweepDialog : public QDialog {
    Q_OBJECT

public:
    explicit SweepDialog(Dashboard& dashboard);

    /// All but the path.
    ExportJob::Order order() const;
    void accept() override;

private:
    const Slider& slider() const {
        return scene_.sliders.at(static_cast<std::size_t>(parameter_->currentIndex()));
    }
    void suggestRange();

    ParsedScene scene_;
    View sceneView_;
    QComboBox* parameter_;
    QLineEdit* from_;
    QLineEdit* to_;
    QSpinBox* frames_;
    QComboBox* view_;
    QLabel* message_;
};

} // namespace trapeze::ui
