#include "widgets/plots/envelope_view.h"

#include <QAbstractItemView>
#include <QBoxLayout>
#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QStackedWidget>

#include "core/check/problem.h"
#include "core/dynamics/orbit.h"
#include "core/model/system.h"
#include "core/spec/printing.h"
#include "widgets/chart/chart.h"
#include "widgets/document/analysis.h"
#include "widgets/document/playback.h"
#include "widgets/plots/caption.h"
#include "widgets/plots/current_spec.h"
#include "widgets/plots/envelope.h"
#include "widgets/plots/lasso_slider.h"
#include "widgets/style/text.h"

namespace headway::ui {
namespace {

std::string unusedName(const std::string& specs) {
    std::string name = "envelope";
    for (int i = 2; specs.find(name) != std::string::npos; ++i) name = "envelope" + std::to_string(i);
    return name;
}

} // namespace

EnvelopeView::EnvelopeView(Document& document, QWidget* parent)
    : PlotPanel(document, parent),
      difference_(new QComboBox),
      chart_(makeChart(tr("Envelope"))),
      job_(document.jobs(), tr("Finding bounds")) {
    pages().addWidget(chart_);
    difference_->setAccessibleName(tr("Difference"));
    difference_->setEditable(true);
    difference_->setCompleter(nullptr);
    difference_->setInsertPolicy(QComboBox::NoInsert);
    difference_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    difference_->setMinimumContentsLength(12);
    difference_->lineEdit()->setPlaceholderText("a[1] - b");
    difference_->setToolTip(tr("One event minus another. a[1] is a, one step later."));
    controls().addWidget(new QLabel(tr("Difference")));
    controls().addWidget(difference_, 1);
    makeSpec_ = addButton(tr("Make it a spec"), {}, [this] { makeSpec(); });
    addExtremeMenu();
    addExportMenu();

    const auto take = [this] {
        chosen_ = true;
        invalidate();
    };
    connect(difference_->lineEdit(), &QLineEdit::textEdited, this, take);
    connect(difference_, &QComboBox::activated, this, take);
    connect(&document, &Document::changed, this, [this](Changes changes) {
        if (changes & Change::Replaced) chosen_ = false;
    });
    for (const auto signal : {&Analysis::problemChanged, &Analysis::sheetChanged})
        connect(&document.analysis(), signal, this, &EnvelopeView::invalidate);
    for (const auto signal : {&Selection::changed, &Selection::specChanged})
        connect(&document.selection(), signal, this, &EnvelopeView::invalidate);
    connect(&document.verdicts(), &Verdicts::changed, this, &EnvelopeView::invalidate);
    connect(&document.playback(), &Playback::orbitChanged, this, &EnvelopeView::invalidate);
}

void EnvelopeView::addExtremeMenu() {
    QMenu* menu = addMenuButton(tr("Extremes"), tr("Follow a start that reaches a bound"));
    const auto add = [&](const QString& text, std::optional<Extreme> Bounds::*side) {
        QAction* action = menu->addAction(text, this, [this, side] {
            if (!envelope_ || !(envelope_->bounds.*side)) return;
            const Extreme extreme = *(envelope_->bounds.*side);
            document().playback().startFrom(extreme.start);
            document().playback().setStep(extreme.step);
        });
        connect(menu, &QMenu::aboutToShow, action,
                [this, action, side] { action->setEnabled(envelope_ && envelope_->bounds.*side); });
    };
    add(tr("Follow the highest"), &Bounds::highest);
    add(tr("Follow the lowest"), &Bounds::lowest);
}

/// Of the selected events, then of the current spec, then of the other specs, then the bottleneck's headway.
QStringList EnvelopeView::suggestions() const {
    const System& system = *document().analysis().system();
    QStringList texts;
    const auto offer = [&](Term left, Term right) {
        const QString text = qt(differenceText(left, right, system.model()));
        if (!texts.contains(text) && !texts.contains(qt(differenceText(right, left, system.model()))))
            texts << text;
    };
    const std::vector<EventId>& selected = document().selection().events();
    if (selected.size() == 2) offer({selected[0]}, {selected[1]});
    if (selected.size() == 1) offer({selected[0], 1}, {selected[0]});

    std::vector<const Spec*> specs;
    const auto sheet = document().analysis().sheet();
    for (const Spec& spec : sheet->specs)
        if (spec.formula) specs.push_back(&spec);
    if (const SpecStatus* current = currentSpec(document()))
        std::ranges::stable_partition(specs,
                                      [&](const Spec* spec) { return qt(spec->name) == current->name; });
    for (const Spec* spec : specs) {
        const std::vector<Atom>& atoms = spec->formula->atoms;
        for (std::size_t i = 0; i < std::min<std::size_t>(atoms.size(), 6) && texts.size() < 16; ++i)
            offer(atoms[i].left, atoms[i].right);
    }
    const std::vector<ArcId>& circuit = system.spectrum().criticalCircuit;
    const EventId critical = circuit.empty() ? 0 : system.arc(circuit.front()).from;
    offer({critical, 1}, {critical});
    return texts;
}

void EnvelopeView::suggest() {
    const QStringList texts = suggestions();
    QStringList listed;
    for (int i = 0; i < difference_->count(); ++i) listed << difference_->itemText(i);
    const QString text = chosen_ ? difference_->currentText() : texts.front();
    if (difference_->view()->isVisible() || (texts == listed && text == difference_->currentText())) return;
    const int cursorAt = chosen_ ? difference_->lineEdit()->cursorPosition() : 0;
    difference_->clear();
    difference_->addItems(texts);
    difference_->setEditText(text);
    difference_->lineEdit()->setCursorPosition(cursorAt);
}

void EnvelopeView::refresh() {
    const Analysis& analysis = document().analysis();
    if (!analysis.problem() || !analysis.sheet()) {
        if (!analysis.problem()) {
            job_.cancel();
            problem_.reset();
        }
        return showObstacle();
    }
    suggest();
    if (analysis.problem() != problem_ || difference_->currentText() != text_) return workOut();
    if (envelope_) draw();
}

void EnvelopeView::workOut() {
    problem_ = document().analysis().problem();
    text_ = difference_->currentText();
    envelope_.reset();
    if (text_.trimmed().isEmpty()) {
        job_.cancel();
        return showMessage(
            tr("Type a difference, such as a - b or a[1] - a, to see its range over all starts."));
    }
    showWaiting(tr("Finding the bounds…"));
    job_.start(
        [problem = problem_, text = text_.toStdString(), model = document().snapshot()](const Task& task) {
            Difference difference;
            try {
                difference = parseDifference(text, model->names(), problem->system().spectrum().eigenvalue,
                                             model->specs, task);
            } catch (const InputError& error) {
                // Its place would be "line 1" of a field that has no other.
                throw InputError(error.diagnostic().cause);
            }
            return std::make_shared<const Envelope>(problem, difference,
                                                    task.within(model->settings.timeout));
        },
        [this](std::shared_ptr<const Envelope> envelope) {
            envelope_ = std::move(envelope);
            chart_->resetView();
            draw();
        },
        [this](const QString& reason) { showWaiting(tr("No bounds: %1.").arg(reason)); });
}

void EnvelopeView::draw() {
    auto orbit = document().playback().orbit();
    if (orbit && &orbit->system() != &envelope_->problem->system()) orbit.reset();
    caption().setText({envelope_->summary(), envelope_->details()});
    slider().setOrbit(orbit);
    chart_->setFigure(envelopeFigure(envelope_, orbit, document().playback().step()), Chart::View::Keep);
    showPlot();
    const std::string invariant = envelope_->invariant();
    makeSpec_->setEnabled(!invariant.empty());
    makeSpec_->setToolTip(plainToolTip(invariant.empty()
                                           ? tr("No bound holds at every step from some step on")
                                           : tr("Add the spec %1").arg(qt(invariant))));
}

void EnvelopeView::showStep(Step step) {
    const auto at = static_cast<double>(step);
    chart_->setStepCursor(at);
    const Series& band = chart_->figure().series.front();
    if (envelope_ && envelope_->knows(step) && (at < band.xAt(0) || at > band.xAt(band.size() - 1)))
        invalidate();
}

void EnvelopeView::makeSpec() {
    const std::string name = unusedName(document().model().specs);
    const std::string statement = "spec " + name + ": " + envelope_->invariant() + '\n';
    chosen_ = true;
    document().edit(tr("Add a spec from the envelope"), [&](Model& model) {
        if (!model.specs.empty() && !model.specs.ends_with('\n')) model.specs += '\n';
        model.specs += statement;
    });
    const int end = static_cast<int>(document().model().specs.size());
    emit document().selection().textWanted({end - static_cast<int>(statement.size()), end - 1});
    document().selection().selectSpec(qt(name));
}

} // namespace headway::ui
