#include "widgets/engines/settings_dialog.h"

#include <QComboBox>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLabel>
#include <QPushButton>
#include <QSpinBox>
#include <algorithm>

#include "widgets/document/document.h"
#include "widgets/engines/engine_words.h"
#include "widgets/style/text.h"

namespace headway::ui {
namespace {

constexpr int largestBound = 1'000'000'000;

/// A field with a line of help under it.
QLabel* addField(QFormLayout& form, const QString& label, QWidget* field, const QString& help) {
    field->setAccessibleName(QString(label).remove('&'));
    form.addRow(label, field);
    QLabel* note = mutedLabel(help);
    note->setWordWrap(false);
    note->setContentsMargins(0, 0, 0, 8);
    form.addRow(QString(), note);
    return note;
}

template <class EngineKind, std::size_t Count>
QComboBox* addEngines(QFormLayout& form, const QString& label, const std::array<EngineKind, Count>& engines,
                      EngineKind& chosen) {
    auto* box = new QComboBox;
    QLabel* note = addField(form, label, box, methodOf(chosen));
    for (const EngineKind engine : engines) {
        box->addItem(qt(nameOf(engine)));
        if (engine == chosen) box->setCurrentIndex(box->count() - 1);
        note->setMinimumWidth(
            std::max(note->minimumWidth(), note->fontMetrics().horizontalAdvance(methodOf(engine))));
    }
    QObject::connect(box, &QComboBox::currentIndexChanged, note, [&engines, &chosen, note](int index) {
        chosen = engines[index];
        note->setText(methodOf(chosen));
    });
    return box;
}

} // namespace

CheckSettingsDialog::CheckSettingsDialog(Document& document, QWidget* parent)
    : QDialog(parent), chosen_(document.model().settings) {
    setWindowTitle(tr("Check settings"));
    auto* form = new QFormLayout(this);
    form->setVerticalSpacing(3);
    form->setSizeConstraint(QLayout::SetFixedSize);
    QComboBox* engine = addEngines(*form, tr("&Engine for specs"), checkEngines, chosen_.engine);
    QComboBox* transient =
        addEngines(*form, tr("Engine for the t&ransient"), transientEngines, chosen_.transientEngine);

    auto* timeout = new QDoubleSpinBox;
    timeout->setDecimals(1);
    timeout->setRange(0.1, 1e6);
    timeout->setSuffix(tr(" s"));
    timeout->setValue(chosen_.timeout.count());
    connect(timeout, &QDoubleSpinBox::valueChanged, this,
            [this](double value) { chosen_.timeout = Seconds(value); });
    addField(*form, tr("&Timeout"), timeout, tr("For each spec. After it, the verdict is unknown."));

    auto* bound = new QSpinBox;
    bound->setRange(1, largestBound);
    bound->setStepType(QAbstractSpinBox::AdaptiveDecimalStepType);
    bound->setSuffix(tr(" steps"));
    bound->setValue(static_cast<int>(std::min<Step>(chosen_.maxBound, largestBound)));
    connect(bound, &QSpinBox::valueChanged, this, [this](int value) { chosen_.maxBound = value; });
    addField(*form, tr("&Bound"), bound, tr("The longest lasso to unroll: transient plus cyclicity."));

    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    connect(buttons->addButton(tr("Restore &defaults"), QDialogButtonBox::ResetRole), &QPushButton::clicked,
            this, [engine, transient, timeout, bound] {
                const CheckSettings defaults;
                engine->setCurrentText(qt(nameOf(defaults.engine)));
                transient->setCurrentText(qt(nameOf(defaults.transientEngine)));
                timeout->setValue(defaults.timeout.count());
                bound->setValue(static_cast<int>(defaults.maxBound));
            });
    form->addRow(buttons);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(this, &QDialog::accepted, &document, [this, &document] {
        document.edit(tr("Change check settings"), [&](Model& model) { model.settings = chosen_; });
    });
}

} // namespace headway::ui
