#pragma once

#include "ui/document/document.h"
#include "ui/plot/figure_part.h"

#include <QLabel>
#include <QPushButton>
#include <QScrollArea>

namespace trapeze::ui {

/// The findings in words, each with its remedy. They are greyed while they belong to an earlier scene.
class DiagnosisView : public QScrollArea, public FigurePart {
    Q_OBJECT

public:
    explicit DiagnosisView(Document& document);

    QString title() const override { return tr("Diagnosis"); }
    void paintFigure(QCPPainter& painter, QSize size) override;

protected:
    void changeEvent(QEvent* event) override;

private:
    struct Paragraph {
        QString text;
        QColor colour;
        bool bold = false;
        const Finding* offers = nullptr;  ///< whose remedy and restatements follow
        const Finding* leadsTo = nullptr; ///< a click shows its place
        bool offersMoreWork = false;
    };

    std::vector<Paragraph> paragraphs() const;
    void linkToPlace(QLabel& label, const Finding& finding);
    bool eventFilter(QObject* watched, QEvent* event) override;
    QWidget* buttonsFor(const Finding& finding);
    QWidget* buttonForMoreWork();
    void refresh();

    Document& document_;
};

} // namespace trapeze::ui
