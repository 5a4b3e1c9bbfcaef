#include "widgets/engines/comparison_view.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QEvent>
#include <QHeaderView>
#include <QLabel>
#include <QPushButton>
#include <QStyledItemDelegate>
#include <QTreeWidget>
#include <algorithm>

#include "core/spec/sheet.h"
#include "widgets/document/analysis.h"
#include "widgets/document/document.h"
#include "widgets/document/same_meaning.h"
#include "widgets/document/selection.h"
#include "widgets/engines/engine_words.h"
#include "widgets/style/text.h"

namespace headway::ui {
namespace {

enum Column { EngineColumn, AnswerColumn, TimeColumn, NoteColumn };

/// A tree asks for a row's height without saying how wide its cells are, and so would cut a reason short.
class WrappingDelegate : public QStyledItemDelegate {
public:
    explicit WrappingDelegate(QTreeView* view) : QStyledItemDelegate(view), view_(view) {
        connect(view->header(), &QHeaderView::sectionResized, this, [this] { emit sizeHintChanged({}); });
    }

    QSize sizeHint(const QStyleOptionViewItem& option, const QModelIndex& index) const override {
        QStyleOptionViewItem wrapping = option;
        wrapping.rect = QRect(0, 0, view_->columnWidth(index.column()), 1);
        return QStyledItemDelegate::sizeHint(wrapping, index) + QSize(0, 6);
    }

private:
    QTreeView* view_;
};

QString iconName(Ink ink) {
    return ink == Ink::Holds ? "result-holds" : ink == Ink::Fails ? "result-fails" : "result-unknown";
}

void fill(QTreeWidgetItem& row, const Race::Entry& entry, bool running, const QPalette& palette) {
    const auto& outcome = entry.outcome;
    const Ink ink = outcome ? outcome->ink : Ink::Muted;
    const bool hasNote = outcome && !outcome->note.isEmpty();
    row.setText(EngineColumn, entry.engine);
    row.setIcon(EngineColumn, icon(outcome   ? iconName(ink)
                                   : running ? "result-checking"
                                             : "result-pending",
                                   ink));
    row.setText(AnswerColumn, outcome   ? outcome->answer
                              : running ? ComparisonView::tr("running")
                                        : ComparisonView::tr("not run"));
    row.setForeground(AnswerColumn, colourOf(ink, palette));
    row.setText(TimeColumn, outcome ? preciseDuration(outcome->seconds) : QString());
    row.setTextAlignment(TimeColumn, Qt::AlignRight | Qt::AlignVCenter);
    row.setText(NoteColumn, hasNote ? sentence(outcome->note) : entry.method);
    row.setForeground(NoteColumn, hasNote ? palette.text() : colourOf(Ink::Muted, palette));
}

} // namespace

ComparisonView::ComparisonView(Document& document, QWidget* parent)
    : QWidget(parent),
      document_(document),
      race_(document.jobs()),
      subject_(new QComboBox),
      button_(new QPushButton),
      summary_(plainLabel()),
      table_(new QTreeWidget) {
    auto* label = new QLabel(tr("Question:"));
    label->setBuddy(subject_);
    subject_->setAccessibleName(tr("What to compare the engines on"));
    subject_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    subject_->setMinimumContentsLength(18);
    button_->setObjectName("compare");
    summary_->setObjectName("summary");
    auto* settings = new QPushButton(tr("Check settings…"));
    table_->setAccessibleName(tr("Answers and times of the engines"));
    table_->setHeaderLabels({tr("Engine"), tr("Answer"), tr("Time"), tr("Notes")});
    table_->headerItem()->setTextAlignment(TimeColumn, Qt::AlignRight | Qt::AlignVCenter);
    table_->header()->setSectionsMovable(false);
    table_->setRootIsDecorated(false);
    table_->setAllColumnsShowFocus(true);
    table_->setIconSize({16, 16});
    table_->setWordWrap(true);
    table_->setItemDelegateForColumn(NoteColumn, new WrappingDelegate(table_));

    auto* controls = new QHBoxLayout;
    for (QWidget* widget : std::initializer_list<QWidget*>{label, subject_, button_})
        controls->addWidget(widget);
    controls->addStretch();
    controls->addWidget(settings);
    auto* layout = new QVBoxLayout(this);
    layout->addLayout(controls);
    layout->addWidget(summary_);
    layout->addWidget(table_, 1);

    connect(settings, &QPushButton::clicked, this, &ComparisonView::settingsWanted);
    connect(button_, &QPushButton::clicked, this, [this] { race_.running() ? race_.stop() : compare(); });
    connect(subject_, &QComboBox::activated, this, [this] {
        chosen_ = subject_->currentData().toString();
        refresh();
    });
    connect(&race_, &Race::changed, this, &ComparisonView::showRace);
    connect(&race_, &Race::logged, this, &ComparisonView::logged);
    for (const auto signal : {&Analysis::sheetChanged, &Analysis::problemChanged, &Analysis::obstacleChanged})
        connect(&document.analysis(), signal, this, &ComparisonView::refresh);
    connect(&document.selection(), &Selection::specChanged, this, [this] {
        // A look at another spec does not throw away a comparison.
        if (race_.hasBegun()) return;
        chosen_.reset();
        refresh();
    });
}

void ComparisonView::compareSelectedSpec() {
    chosen_.reset();
    compare();
}

void ComparisonView::compare() {
    startWhenReady_ = true;
    document_.analysis().resume();
    refresh();
}

std::shared_ptr<const Formula> ComparisonView::listSubjects(const std::shared_ptr<const Sheet>& sheet) {
    const QString wanted = chosen_.value_or(document_.selection().spec());
    const Spec* subject = nullptr;
    int index = 0;
    subject_->clear();
    for (const Spec& spec : sheet->specs) {
        if (!spec.formula) continue;
        if (!subject || qt(spec.name) == wanted)
            std::tie(subject, index) = std::pair(&spec, subject_->count());
        subject_->addItem(tr("Spec %1").arg(qt(spec.name)), qt(spec.name));
    }
    subject_->addItem(tr("Transient and cyclicity"));
    const bool ofTransient = !subject || (chosen_ && chosen_->isEmpty());
    subject_->setCurrentIndex(ofTransient ? subject_->count() - 1 : index);
    return ofTransient ? nullptr : std::shared_ptr<const Formula>(sheet, &*subject->formula);
}

void ComparisonView::refresh() {
    if (!isVisible() && !race_.running() && !startWhenReady_) return;
    const Analysis& analysis = document_.analysis();
    const auto formula = analysis.sheet() ? listSubjects(analysis.sheet()) : formula_;
    const bool sameFormula = formula && formula_ ? sameMeaning(*formula, *formula_) : formula == formula_;
    const bool starts = startWhenReady_ && analysis.sheet() && analysis.problem();
    if (analysis.sheet()) startWhenReady_ = false;
    if (starts || !sameFormula || analysis.problem() != problem_ || race_.entries().empty()) {
        problem_ = analysis.problem();
        formula_ = formula;
        race_.prepare(problem_, formula_, document_.model().settings);
    }
    if (starts) {
        chosen_ = subject_->currentData().toString();
        race_.start();
    }
    showRace();
}

void ComparisonView::showRace() {
    const auto& entries = race_.entries();
    while (table_->topLevelItemCount() > std::ssize(entries)) delete table_->topLevelItem(0);
    while (table_->topLevelItemCount() < std::ssize(entries)) new QTreeWidgetItem(table_);
    for (int i = 0; i < std::ssize(entries); ++i)
        fill(*table_->topLevelItem(i), entries[i], race_.running() == i, palette());
    // Room for the usual words from the start, so that columns do not jump as answers come in.
    const QStringList usual{"initialised-incremental", formula_ ? "unknown" : "transient 88, cyclicity 8",
                            "8888 ms"};
    for (int column = 0; column < NoteColumn; ++column) {
        table_->resizeColumnToContents(column);
        const int least = fontMetrics().horizontalAdvance(usual[column]) + (column == EngineColumn ? 44 : 16);
        table_->setColumnWidth(column, std::max(table_->columnWidth(column), least));
    }

    table_->doItemsLayout();

    button_->setText(race_.running() ? tr("Stop comparing") : tr("Compare engines"));
    button_->setEnabled(problem_ != nullptr);
    QString summary = problem_ ? race_.summary() : document_.analysis().obstacle();
    if (summary.isEmpty()) summary = tr("Each engine gets the same question in turn, and the whole timeout.");
    summary_->setText(summary);
}

void ComparisonView::showEvent(QShowEvent* event) {
    QWidget::showEvent(event);
    refresh();
}

void ComparisonView::changeEvent(QEvent* event) {
    QWidget::changeEvent(event);
    if (event->type() == QEvent::PaletteChange) showRace();
}

} // namespace headway::ui
