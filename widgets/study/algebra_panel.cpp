#include "widgets/study/algebra_panel.h"

#include <QApplication>
#include <QBoxLayout>
#include <QClipboard>
#include <QComboBox>
#include <QHeaderView>
#include <QLabel>
#include <QPushButton>
#include <QSlider>
#include <QSpinBox>
#include <QTableView>

#include "core/model/system.h"
#include "core/study/powers.h"
#include "widgets/document/document.h"
#include "widgets/study/algebra_sheets.h"
#include "widgets/style/text.h"

namespace headway::ui {
namespace {

constexpr int highestPower = 100'000;

/// One deadline for all, late enough that no event has to start before 0.
Deadlines firstDeadlines(const System& system) {
    Rational latest;
    for (const auto& start : latestStart(system, Deadlines(system.events(), 0)).start)
        if (start) latest = std::max(latest, -*start);
    return Deadlines(system.events(), latest);
}

} // namespace

AlgebraPanel::AlgebraPanel(Document& document, QWidget* parent)
    : StudyPanel(document, parent),
      topic_(new QComboBox),
      powerControls_(new QWidget),
      slider_(new QSlider(Qt::Horizontal)),
      power_(new QSpinBox),
      copy_(new QPushButton(tr("Copy as LaTeX"))),
      table_(new QTableView),
      caption_(mutedLabel()),
      reason_(plainLabel()),
      model_(new WorksheetModel(this)),
      sheetJob_(document.jobs(), tr("Working out the algebra")),
      settlingJob_(document.jobs(), tr("Finding where the powers become periodic")),
      reasonJob_(document.jobs(), tr("Finding the path")) {
    makeControls();
    makeTable();
    connect(&document, &Document::changed, this, [this](Changes changes) {
        if (!(changes & Change::Replaced)) return;
        deadlines_.clear();
        model_->setSheet({});
        power_->setValue(1);
    });
}

void AlgebraPanel::makeControls() {
    topic_->setAccessibleName(tr("Topic"));
    topic_->addItems({tr("Powers of A"), tr("Normalised matrix"), tr("Kleene star"), tr("Eigenvectors"),
                      tr("Latest start"), tr("Components")});
    slider_->setAccessibleName(tr("Power slider"));
    slider_->setRange(0, 12);
    slider_->setValue(1);
    slider_->setPageStep(1);
    power_->setAccessibleName(tr("Power"));
    power_->setPrefix(tr("k = "));
    power_->setRange(0, highestPower);
    power_->setValue(1);
    auto* row = new QHBoxLayout(powerControls_);
    row->setContentsMargins({});
    row->addWidget(slider_, 1);
    row->addWidget(power_);
    controls().addWidget(topic_);
    controls().addWidget(powerControls_, 3);
    controls().addStretch(1);
    controls().addWidget(copy_);

    connect(topic_, &QComboBox::currentIndexChanged, this, [this] {
        powerControls_->setVisible(topic() == Topic::Powers);
        invalidate();
    });
    connect(slider_, &QSlider::valueChanged, power_, &QSpinBox::setValue);
    connect(power_, &QSpinBox::valueChanged, this, [this](int k) {
        slider_->setMaximum(std::max(slider_->maximum(), k));
        slider_->setValue(k);
        invalidate();
    });
    connect(copy_, &QPushButton::clicked, this, &AlgebraPanel::copyLatex);
}

void AlgebraPanel::makeTable() {
    table_->setAccessibleName(tr("Entries"));
    table_->setModel(model_);
    table_->setSelectionMode(QAbstractItemView::SingleSelection);
    table_->setTabKeyNavigation(false);
    table_->setCornerButtonEnabled(false);
    table_->setFrameShape(QFrame::NoFrame);
    table_->setWordWrap(false);
    table_->setHorizontalScrollMode(QAbstractItemView::ScrollPerPixel);
    table_->verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 8);
    table_->verticalHeader()->setDefaultAlignment(Qt::AlignCenter);
    for (QHeaderView* header : {table_->horizontalHeader(), table_->verticalHeader()})
        header->setHighlightSections(false);
    caption_->setContentsMargins(6, 4, 6, 0);
    reason_->setObjectName("reason");
    reason_->setContentsMargins(6, 2, 6, 4);
    reason_->setTextInteractionFlags(Qt::TextSelectableByMouse);

    auto* content = new QWidget;
    auto* layout = new QVBoxLayout(content);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(table_, 1);
    layout->addWidget(caption_);
    layout->addWidget(reason_);
    setContent(content);
    connect(table_->selectionModel(), &QItemSelectionModel::selectionChanged, this,
            &AlgebraPanel::explainSelection);
    connect(model_, &WorksheetModel::typed, this, &AlgebraPanel::setDeadline);
}

AlgebraPanel::Topic AlgebraPanel::topic() const {
    return static_cast<Topic>(topic_->currentIndex());
}

void AlgebraPanel::refresh(const std::shared_ptr<const System>& system) {
    reasonJob_.cancel();
    if (topic() == Topic::Powers) findSettling(system);
    sheetJob_.start(
        [system, topic = topic(), k = power_->value(), settling = settling_,
         deadlines = deadlines_](const Task& task) mutable {
            if (topic == Topic::LatestStart && std::ssize(deadlines) != system->events())
                deadlines = firstDeadlines(*system);
            Worksheet sheet;
            switch (topic) {
                case Topic::Powers: sheet = powerSheet(system, k, settling, task); break;
                case Topic::Normalised: sheet = normalisedSheet(system); break;
                case Topic::Star: sheet = starSheet(system, task); break;
                case Topic::Eigenvectors: sheet = eigenvectorSheet(system, task); break;
                case Topic::LatestStart: sheet = latestStartSheet(system, deadlines); break;
                case Topic::Components: sheet = componentSheet(system);
            }
            return std::pair(std::move(sheet), std::move(deadlines));
        },
        [this, system](std::pair<Worksheet, Deadlines> worked) {
            if (deadlines_.size() != worked.second.size()) deadlines_ = std::move(worked.second);
            present(system, std::move(worked.first));
        },
        [this](const QString& reason) {
            copy_->setEnabled(false);
            document_.highlights().withdraw(this);
            sayWhyNot()(reason);
        });
}

/// It takes far longer than one power, so the slider does not wait for it.
void AlgebraPanel::findSettling(const std::shared_ptr<const System>& system) {
    if (system == settlingOf_ && (settling_ || settlingJob_.isRunning())) return;
    settlingOf_ = system;
    settling_.reset();
    settlingJob_.start(
        [system](const Task& task) {
            return std::make_shared<const Settling>(settlingOfPowers(system, task));
        },
        [this](std::shared_ptr<const Settling> settling) {
            settling_ = std::move(settling);
            const Step useful = settling_->all.value_or(0) +
                                2 * std::min<Step>(settlingOf_->spectrum().period.value_or(1), 50);
            slider_->setMaximum(
                std::max(power_->value(), static_cast<int>(std::clamp<Step>(useful, 12, highestPower))));
            if (topic() == Topic::Powers) invalidate();
        });
}

void AlgebraPanel::cancelJobs() {
    settlingJob_.cancel();
    sheetJob_.cancel();
    reasonJob_.cancel();
}

void AlgebraPanel::present(const std::shared_ptr<const System>& system, Worksheet sheet) {
    shown_ = system;
    model_->setSheet(std::move(sheet));
    copy_->setEnabled(model_->rowCount() > 0);
    caption_->setText(model_->sheet().caption);
    explainSelection();
    if (model_->rowCount() == 0) return say(model_->sheet().caption);
    fitColumns();
    showContent();
}

/// From the first rows only: asking the view would format every cell.
void AlgebraPanel::fitColumns() {
    const Worksheet& sheet = model_->sheet();
    const QFontMetrics metrics = fontMetrics();
    constexpr int padding = 24;
    int names = 0;
    for (int row = 0; row < std::min(sheet.rows, denseStudyLimit); ++row)
        names = std::max(names, metrics.horizontalAdvance(
                                    model_->headerData(row, Qt::Vertical, Qt::DisplayRole).toString()));
    table_->verticalHeader()->setMinimumWidth(names + padding);
    for (int column = 0; column < sheet.columns.size(); ++column) {
        int width = std::max(
            48,
            metrics.size(0, model_->headerData(column, Qt::Horizontal, Qt::DisplayRole).toString()).width());
        for (int row = 0; row < std::min(sheet.rows, 12); ++row)
            width = std::max(width, std::min(metrics.horizontalAdvance(sheet.cell(row, column).text), 400));
        table_->setColumnWidth(column, width + padding);
    }
}

void AlgebraPanel::explainSelection() {
    reasonJob_.cancel();
    const QModelIndex index = table_->selectionModel()->selectedIndexes().value(0);
    if (!index.isValid() || !isCurrent(shown_.get())) {
        reason_->setText(tr("Select an entry to see in the graph where it comes from."));
        document_.highlights().withdraw(this);
        return;
    }
    reasonJob_.start([reason = model_->sheet().reason, row = index.row(),
                      column = index.column()](const Task& task) { return reason(row, column, task); },
                     [this](Worksheet::Reason reason) {
                         reason_->setText(reason.text);
                         if (reason.highlight.caption.isEmpty())
                             document_.highlights().withdraw(this);
                         else
                             document_.highlights().show(this, std::move(reason.highlight));
                     });
}

void AlgebraPanel::setDeadline(int event, const QString& text) {
    if (event >= std::ssize(deadlines_)) return;
    const QString typed = text.trimmed().replace(u'−', '-');
    try {
        const bool none = typed.isEmpty() || typed == u"∞" || typed == "inf";
        const std::optional<Rational> time = none ? std::nullopt : Rational::parse(typed.toStdString());
        if (!none && !time) throw InputError("type a number, or nothing for no deadline");
        deadlines_[event] = time;
        invalidate();
    } catch (const InputError& error) {
        emit document_.notice(tr("“%1” is no deadline: %2.").arg(text, qt(error.diagnostic().cause)));
    }
}

void AlgebraPanel::copyLatex() {
    if (!message().isEmpty() || model_->rowCount() == 0) return;
    QApplication::clipboard()->setText(qt(model_->sheet().latex()));
    emit document_.notice(tr("Copied as LaTeX."));
}

} // namespace headway::ui
