#include "widgets/summary/summary_view.h"

#include <QEvent>
#include <QFormLayout>
#include <QLabel>

#include "core/dynamics/transient.h"
#include "core/model/system.h"
#include "widgets/document/analysis.h"
#include "widgets/document/document.h"
#include "widgets/document/selection.h"
#include "widgets/style/banner.h"
#include "widgets/style/elided_label.h"
#include "widgets/style/text.h"
#include "widgets/summary/wording.h"

namespace headway::ui {

namespace {

QLabel* named(QLabel* label, const char* id) {
    label->setObjectName(id);
    // A long word is cut off rather than allowed to widen the panel.
    label->setMinimumWidth(1);
    return label;
}

QLabel* caption(const QString& text, const QString& meaning, QLabel& value) {
    QLabel* label = mutedLabel(text);
    label->setWordWrap(false);
    label->setAlignment(Qt::AlignTop);
    label->setToolTip(plainToolTip(meaning));
    value.setToolTip(label->toolTip());
    value.setAccessibleName(text);
    return label;
}

} // namespace

SummaryView::SummaryView(Document& document, QWidget* parent)
    : QWidget(parent),
      document_(document),
      warning_(new Banner),
      empty_(named(placeholder(), "summaryHint")),
      results_(new QWidget),
      remark_(named(mutedLabel(), "remark")),
      notes_(named(mutedLabel(), "notes")) {
    warning_->setObjectName("warning");
    for (QLabel* label : {remark_, notes_}) label->setTextInteractionFlags(Qt::TextSelectableByMouse);
    auto* results = new QVBoxLayout(results_);
    results->setContentsMargins({});
    results->setSpacing(10);
    results->addLayout(makeFigures());
    results->addLayout(makeFacts());
    results->addWidget(remark_);

    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(12, 10, 12, 10);
    column->setSpacing(10);
    for (QWidget* part : std::initializer_list<QWidget*>{warning_, empty_, results_, notes_})
        column->addWidget(part);
    column->addStretch();

    grace_.setSingleShot(true);
    grace_.setInterval(80);
    connect(&grace_, &QTimer::timeout, this, &SummaryView::greyOutdated);
    for (const auto signal :
         {&Analysis::systemChanged, &Analysis::transientChanged, &Analysis::obstacleChanged})
        connect(&document.analysis(), signal, this, &SummaryView::refresh);
    connect(&document, &Document::changed, this, [this](Changes changes) {
        if (changes & Change::Replaced)
            for (QLabel* label : {cycleTime_, transient_, cyclicity_, bottleneck_, behaviour_, structure_})
                label->setText(QString(u'…'));
        if (changes & Change::Details) refresh();
    });
}

QLayout* SummaryView::makeFigures() {
    auto* grid = new QGridLayout;
    grid->setVerticalSpacing(0);
    grid->setHorizontalSpacing(12);
    int column = 0;
    const auto add = [&](const char* id, const QString& title, const QString& meaning) {
        QLabel* value = named(new ElidedLabel(QString(u'…')), id);
        value->setFont(scaled(font(), 1.3, QFont::DemiBold));
        QLabel* label = caption(title, meaning, *value);
        label->setFont(scaled(font(), 0.92));
        grid->addWidget(label, 0, column);
        grid->addWidget(value, 1, column++);
        return value;
    };
    cycleTime_ = add("cycleTime", tr("Cycle time λ"),
                     tr("The eigenvalue λ: how long a step takes in the long run, on the slowest circuit. No "
                        "timetable can repeat faster."));
    transient_ =
        add("settlesAfter", tr("Settles after"),
            tr("The transient: the most steps that any start in the initial set takes to become periodic."));
    cyclicity_ =
        add("repeatsEvery", tr("Repeats every"),
            tr("The cyclicity: once settled, the times repeat after this many steps, all shifted alike."));
    return grid;
}

QLayout* SummaryView::makeFacts() {
    auto* form = new QFormLayout;
    form->setVerticalSpacing(5);
    form->setHorizontalSpacing(10);
    const auto add = [&](const char* id, const QString& title, const QString& meaning) {
        QLabel* value = named(plainLabel(), id);
        value->setAlignment(Qt::AlignTop);
        form->addRow(caption(title, meaning, *value), value);
        return value;
    };
    bottleneck_ =
        add("bottleneck", tr("Bottleneck"),
            tr("A critical circuit: its mean time is the cycle time, so the network gets no faster until "
               "this circuit does. Click it to select its arcs."));
    bottleneck_->setTextFormat(Qt::RichText);
    bottleneck_->setTextInteractionFlags(Qt::LinksAccessibleByMouse | Qt::LinksAccessibleByKeyboard);
    connect(bottleneck_, &QLabel::linkActivated, this, &SummaryView::selectBottleneck);
    behaviour_ =
        add("behaviour", tr("Long run"),
            tr("The periodicity class, over all starts: boundedly periodic, unboundedly periodic, or "
               "never periodic."));
    structure_ =
        add("structure", tr("Structure"),
            tr("The strongly connected components. Within one, a delay of any event can reach every other."));
    return form;
}

void SummaryView::showEvent(QShowEvent* event) {
    QWidget::showEvent(event);
    refresh();
}

void SummaryView::changeEvent(QEvent* event) {
    QWidget::changeEvent(event);
    // A link keeps the colour that it was written in.
    if (event->type() == QEvent::PaletteChange) refresh();
}

void SummaryView::refresh() {
    if (!isVisible()) return;
    const Analysis& analysis = document_.analysis();
    const auto system = analysis.system();
    const QString obstacle = analysis.obstacle();
    const bool blank = document_.model().events.empty();

    empty_->setText(obstacle);
    empty_->setVisible(blank);
    results_->setVisible(system || obstacle.isEmpty());
    if (system || !obstacle.isEmpty())
        warning_->setText(blank ? QString()
                                : (obstacle + '\n' + (system ? warningText(*system) : QString())).trimmed());
    notes_->setText(qt(document_.model().notes).trimmed());
    notes_->setVisible(!notes_->text().isEmpty());
    showSystem();
    showTransient();
    if (!grace_.isActive()) grace_.start();
}

void SummaryView::showSystem() {
    const auto system = document_.analysis().system();
    if (!system) return;
    const Time& eigenvalue = system->spectrum().eigenvalue;
    cycleTime_->setText(eigenvalue.isFinite() ? timeText(eigenvalue, system->model().unit) : tr("none"));
    const QString circuit = bottleneckText(*system).toHtmlEscaped();
    const QString link = QStringLiteral("<a href='select' style='text-decoration:none; color:%1'>%2</a>");
    bottleneck_->setText(eigenvalue.isFinite() ? link.arg(palette().color(QPalette::Link).name(), circuit)
                                               : circuit);
    behaviour_->setText(behaviourText(*system));
    structure_->setText(structureText(*system));
    for (QLabel* label : {cycleTime_, bottleneck_, behaviour_, structure_}) label->setEnabled(true);
}

void SummaryView::showTransient() {
    const Analysis& analysis = document_.analysis();
    const auto transient = analysis.transient();
    if (!transient && analysis.isBusy()) return;
    const SettlingText text =
        transient ? settlingText(*transient) : SettlingText{QString(u'–'), QString(u'–'), {}};
    transient_->setText(text.after);
    cyclicity_->setText(text.every);
    QStringList remarks;
    // A figure that its column may cut short is given again in full.
    constexpr int longestFigure = 12;
    for (const QLabel* figure : {cycleTime_, transient_, cyclicity_})
        if (figure->text().size() > longestFigure)
            remarks.append(figure->accessibleName() + ": " + figure->text());
    if (!text.remark.isEmpty()) remarks.append(text.remark);
    remark_->setText(remarks.join('\n'));
    remark_->setVisible(!remarks.isEmpty());
    for (QLabel* label : {transient_, cyclicity_, remark_}) label->setEnabled(true);
}

void SummaryView::greyOutdated() {
    const Analysis& analysis = document_.analysis();
    for (QLabel* label : {cycleTime_, bottleneck_, behaviour_, structure_})
        label->setEnabled(analysis.system() != nullptr);
    for (QLabel* label : {transient_, cyclicity_, remark_})
        label->setEnabled(analysis.transient() != nullptr);
}

void SummaryView::selectBottleneck() {
    if (const auto system = document_.analysis().system())
        document_.selection().select({}, system->spectrum().criticalCircuit);
}

} // namespace headway::ui
