#include "widgets/specs/specs_panel.h"

#include <QAction>
#include <QBoxLayout>
#include <QSplitter>
#include <QToolButton>

#include "widgets/specs/pattern_dialog.h"
#include "widgets/specs/reading.h"
#include "widgets/specs/spec_editor.h"

namespace headway::ui {

SpecsPanel::SpecsPanel(Document& document, QWidget* parent)
    : QWidget(parent),
      document_(document),
      editor_(new SpecEditor(document, this)),
      insertPattern_(new QAction(icon("spec-pattern"), tr("Insert &pattern…"), this)),
      nextError_(new QAction(tr("Next error in the specs"), this)),
      stepZero_(new QAction(icon("spec-step-zero"), tr("Comparison in terms of step 0"), this)) {
    auto* reading = new Reading(document, *editor_, this);
    insertPattern_->setIconText(tr("Pattern"));
    insertPattern_->setShortcut(Qt::CTRL | Qt::Key_J);
    insertPattern_->setToolTip(tr("Insert pattern: write a common spec from chosen events (Ctrl+J)"));
    nextError_->setShortcut(Qt::Key_F8);
    stepZero_->setCheckable(true);
    stepZero_->setIconText(tr("Step 0"));
    stepZero_->setToolTip(tr("Show the comparison under the cursor in terms of step 0 (get_initial)"));
    auto* comment = new QAction(tr("Comment out or back"), this);
    comment->setShortcut(Qt::CTRL | Qt::Key_Slash);
    comment->setShortcutContext(Qt::WidgetShortcut);
    editor_->addActions({insertPattern_, comment, nextError_, stepZero_});
    setFocusProxy(editor_);
    arrange(reading);

    connect(insertPattern_, &QAction::triggered, this, &SpecsPanel::insertPattern);
    connect(comment, &QAction::triggered, editor_, &SpecEditor::toggleComment);
    connect(nextError_, &QAction::triggered, this, [this] {
        emit wanted();
        editor_->setFocus();
        editor_->selectNextError();
    });
    connect(stepZero_, &QAction::toggled, this, [this, reading](bool on) {
        emit wanted();
        reading->setShowsStepZero(on);
    });
}

void SpecsPanel::arrange(QWidget* reading) {
    auto* strip = new QWidget(this);
    auto* row = new QHBoxLayout(strip);
    row->setContentsMargins(4, 0, 4, 0);
    row->setSpacing(2);
    row->addWidget(reading, 1);
    auto* column = new QVBoxLayout;
    column->setSpacing(0);
    row->addLayout(column);
    for (QAction* action : {insertPattern_, stepZero_}) {
        auto* button = new QToolButton(strip);
        button->setDefaultAction(action);
        button->setAutoRaise(true);
        button->setAccessibleName(action->text().remove('&'));
        button->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
        column->addWidget(button);
    }
    column->addStretch();

    auto* splitter = new QSplitter(Qt::Vertical, this);
    splitter->addWidget(editor_);
    splitter->addWidget(strip);
    splitter->setChildrenCollapsible(false);
    splitter->setStretchFactor(0, 1);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(splitter);
}

void SpecsPanel::insertPattern() {
    if (document_.model().events.empty())
        return emit document_.notice(tr("A pattern needs events: add some first."));
    auto* dialog = new PatternDialog(document_, this);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    connect(dialog, &QDialog::accepted, this, [this, dialog] {
        emit wanted();
        editor_->append(dialog->statement(), tr("Insert pattern"));
        editor_->setFocus();
    });
    dialog->open();
}

} // namespace headway::ui
