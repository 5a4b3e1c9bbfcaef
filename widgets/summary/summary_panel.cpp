#include "widgets/summary/summary_panel.h"

#include <QScrollArea>
#include <QVBoxLayout>

#include "widgets/summary/inspector.h"
#include "widgets/summary/summary_view.h"

namespace headway::ui {

SummaryPanel::SummaryPanel(Document& document, QWidget* parent) : QWidget(parent) {
    auto* scroller = new QScrollArea;
    scroller->setAccessibleName(tr("Summary"));
    scroller->setFrameShape(QFrame::NoFrame);
    scroller->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    scroller->setWidgetResizable(true);
    scroller->setMinimumHeight(40);
    scroller->setBackgroundRole(QPalette::Base);
    scroller->setWidget(new SummaryView(document));

    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(scroller, 1);
    column->addWidget(new Inspector(document));
}

} // namespace headway::ui
