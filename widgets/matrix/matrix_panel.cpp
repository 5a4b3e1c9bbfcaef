#include "widgets/matrix/matrix_panel.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QEvent>
#include <QHeaderView>
#include <QLabel>
#include <QMenu>
#include <QStackedWidget>
#include <QToolButton>
#include <set>

#include "core/base/limits.h"
#include "core/model/system.h"
#include "widgets/document/analysis.h"
#include "widgets/document/document.h"
#include "widgets/document/highlights.h"
#include "widgets/document/playback.h"
#include "widgets/document/selection.h"
#include "widgets/matrix/cell_delegate.h"
#include "widgets/matrix/matrix_editor.h"
#include "widgets/matrix/matrix_model.h"
#include "widgets/matrix/matrix_table.h"
#include "widgets/style/panel_tool_bar.h"
#include "widgets/style/text.h"
#include "widgets/style/theme.h"

namespace headway::ui {

MatrixPanel::MatrixPanel(Document& document, QWidget* parent)
    : QWidget(parent),
      document_(document),
      model_(new MatrixModel(document, this)),
      table_(new MatrixTable(document, *model_)),
      editor_(new MatrixEditor(document, *model_, *table_)),
      pages_(new QStackedWidget),
      layers_(new QComboBox),
      status_(plainLabel()),
      key_(new QLabel) {
    QLabel* empty = placeholder(
        tr("Add an event to begin, or paste a matrix from a spreadsheet, MATLAB, NumPy or LaTeX."));
    empty->setFocusPolicy(Qt::StrongFocus);
    empty->setBackgroundRole(QPalette::Base);
    empty->setAutoFillBackground(true);
    pages_->addWidget(empty);
    pages_->addWidget(table_);

    auto* bar = new PanelToolBar(tr("Matrix tools"));
    addCommands(*bar);
    bar->addSeparator();
    layers_->setObjectName("matrixLayer");
    layers_->setAccessibleName(tr("Layer"));
    layers_->setToolTip(tr("There is one matrix for each number of trains on an arc"));
    layers_->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    bar->addWidget(layers_);

    status_->setObjectName("matrixStatus");
    status_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    key_->setObjectName("matrixKey");
    key_->setTextFormat(Qt::RichText);
    key_->setMinimumWidth(1);
    auto* foot = new QHBoxLayout;
    foot->setContentsMargins(8, 3, 8, 3);
    foot->setSpacing(12);
    foot->addWidget(status_, 1);
    foot->addWidget(key_);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(bar);
    column->addWidget(pages_, 1);
    column->addLayout(foot);

    connect(layers_, &QComboBox::activated, this,
            [this] { model_->setLayer(layers_->currentData().toInt()); });
    connect(model_, &MatrixModel::rebuilt, this, &MatrixPanel::onRebuilt);
    connect(model_, &MatrixModel::marksChanged, this, &MatrixPanel::explainMarks);
    connect(model_, &MatrixModel::objected, this, [this](const QString& text) { say(text, true); });
    connect(model_, &MatrixModel::remarked, this, [this](const QString& text) {
        if (text.isEmpty()) return describeCell();
        say(text, false);
        // The line here gives way to the next cell, but this must not be missed.
        emit document_.notice(text);
    });
    connect(table_, &MatrixTable::currentCellChanged, this, &MatrixPanel::describeCell);
}

void MatrixPanel::addCommands(QToolBar& bar) {
    auto* menu = new QMenu(this);
    const auto command = [&](const QString& name, const QString& text, const QList<QKeySequence>& keys,
                             auto run) {
        QAction* action = menu->addAction(text, this, run);
        action->setObjectName(name);
        action->setShortcuts(keys);
        action->setShortcutContext(Qt::WidgetShortcut);
        table_->addAction(action);
        pages_->widget(0)->addAction(action);
        return action;
    };
    const auto copyAs = [this](MatrixStyle style) { return [this, style] { editor_->copy(style); }; };
    QAction* cut = command("cutCells", tr("Cu&t"), QKeySequence::keyBindings(QKeySequence::Cut), [this] {
        if (editor_->copy(MatrixStyle::Text)) editor_->clear();
    });
    const QList copies{command("copyCells", tr("&Copy as text"),
                               QKeySequence::keyBindings(QKeySequence::Copy), copyAs(MatrixStyle::Text)),
                       command("copyMatlab", tr("Copy as &MATLAB"), {}, copyAs(MatrixStyle::Matlab)),
                       command("copyLatex", tr("Copy as &LaTeX"), {}, copyAs(MatrixStyle::Latex))};
    QAction* paste = command("pasteCells", tr("&Paste"), QKeySequence::keyBindings(QKeySequence::Paste),
                             [this] { editor_->paste(); });
    QAction* clear = command("clearCells", tr("Clear to &ε"), {Qt::Key_Delete, Qt::Key_Backspace},
                             [this] { editor_->clear(); });
    menu->addSeparator();
    QAction* add =
        command("appendEvent", tr("&Add event"), {Qt::Key_Insert}, [this] { editor_->addEvent(); });
    QAction* rename = command("renameEvent", tr("Re&name event"), {QKeySequence("Shift+F2")},
                              [this] { editor_->renameEvent(); });
    QAction* remove = command("removeEvent", tr("&Remove event"), {QKeySequence("Ctrl+Del")},
                              [this] { editor_->removeEvents(); });
    onEvents_ = copies + QList{cut, clear, rename, remove};

    add->setIcon(icon("graph-event"));
    rename->setIcon(icon("matrix-rename"));
    rename->setIconText(tr("Rename"));
    rename->setToolTip(tr("Rename the selected event, or that of the current row (Shift+F2)"));
    remove->setIcon(icon("matrix-remove"));
    remove->setIconText(tr("Remove"));
    remove->setToolTip(tr("Remove the selected events, or that of the current row (Ctrl+Del)"));
    paste->setIcon(icon("matrix-paste"));
    bar.addActions({add, rename, remove});
    bar.addSeparator();
    auto* copy = new QToolButton;
    copy->setText(tr("Copy"));
    copy->setIcon(icon("matrix-copy"));
    copy->setToolTip(tr("Copy as text, MATLAB or LaTeX"));
    copy->setToolButtonStyle(bar.toolButtonStyle());
    connect(&bar, &QToolBar::toolButtonStyleChanged, copy, &QToolButton::setToolButtonStyle);
    copy->setPopupMode(QToolButton::InstantPopup);
    copy->addActions(copies);
    bar.addWidget(copy);
    bar.addAction(paste);

    for (QAbstractItemView* part : std::initializer_list<QAbstractItemView*>{
             table_, table_->horizontalHeader(), table_->verticalHeader()}) {
        part->setContextMenuPolicy(Qt::CustomContextMenu);
        connect(part, &QWidget::customContextMenuRequested, this, [this, part, menu](QPoint point) {
            if (const auto* header = qobject_cast<QHeaderView*>(part))
                if (const int event = header->logicalIndexAt(point); event >= 0 && !model_->isSelected(event))
                    document_.selection().select({event});
            menu->popup(part->viewport()->mapToGlobal(point));
        });
    }
}

void MatrixPanel::onRebuilt() {
    const bool hasEvents = model_->rowCount() > 0;
    pages_->setCurrentIndex(hasEvents ? 1 : 0);
    setFocusProxy(pages_->currentWidget());
    for (QAction* action : onEvents_) action->setEnabled(hasEvents);
    listLayers();
    describeCell();
}

void MatrixPanel::listLayers() {
    const std::map<int, int>& used = model_->layers();
    std::set<int> offered{0, 1, 2, model_->layer(), std::min(model_->layer() + 1, limits::tokens)};
    for (const auto& [tokens, arcs] : used) offered.insert(tokens);
    layers_->clear();
    for (const int tokens : offered) {
        const int arcs = used.contains(tokens) ? used.at(tokens) : 0;
        layers_->addItem(tr("With %1: %2").arg(countText(tokens, "train"), countText(arcs, "arc")), tokens);
    }
    layers_->setCurrentIndex(layers_->findData(model_->layer()));
}

void MatrixPanel::say(const QString& text, bool isObjection) {
    QPalette colours;
    if (isObjection) colours.setColor(QPalette::WindowText, colourOf(Ink::Fails, palette()));
    status_->setPalette(colours);
    status_->setText(text.left(300));
    hasMessage_ = true;
}

void MatrixPanel::describeCell() {
    const QModelIndex current = table_->currentIndex();
    say(current.isValid() ? model_->describe(current) : QString(), false);
    hasMessage_ = false;
}

void MatrixPanel::explainMarks() {
    QStringList entries;
    const QColor muted = colourOf(Ink::Muted, palette());
    // The key gives way to the line beside it.
    int room = width() - 340;
    const auto explain = [&](const QString& sign, const QColor& colour, const QString& text) {
        const int needed = fontMetrics().horizontalAdvance(sign + text) + 16;
        if (needed > room) return;
        room -= needed;
        entries << QStringLiteral("<span style='color:%1'>%2</span> <span style='color:%3'>%4</span>")
                       .arg(colour.name(), sign, muted.name(), text.toHtmlEscaped());
    };
    if (const QString& caption = document_.highlights().current().caption; !caption.isEmpty())
        explain("▢", pointerColour(document_, palette()),
                fontMetrics().elidedText(caption, Qt::ElideRight, 280));
    if (const Step step = document_.playback().step(); step > 0)
        explain("▁", palette().color(QPalette::Text), tr("Decides step %1").arg(step));
    if (model_->layers().size() > 1) explain("○", muted, tr("In another layer"));
    if (const auto system = document_.analysis().system(); system && !system->spectrum().criticalArcs.empty())
        explain("◤", colourOf(Ink::Accent, palette()), tr("Bottleneck"));
    key_->setText(entries.join("&nbsp;&nbsp;&nbsp;"));
    if (!hasMessage_) describeCell();
}

void MatrixPanel::showEvent(QShowEvent* /*event*/) {
    model_->setAwake(true);
    table_->followSelection();
}

void MatrixPanel::hideEvent(QHideEvent* /*event*/) {
    model_->setAwake(false);
}

void MatrixPanel::resizeEvent(QResizeEvent* /*event*/) {
    if (model_->isCurrent()) explainMarks();
}

void MatrixPanel::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange && isVisible()) explainMarks();
}

} // namespace headway::ui
