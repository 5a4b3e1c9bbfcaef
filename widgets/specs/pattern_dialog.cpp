#include "widgets/specs/pattern_dialog.h"

#include <QComboBox>
#include <QDialogButtonBox>
#include <QFontDatabase>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QListView>
#include <QListWidget>
#include <QPushButton>
#include <QSpinBox>

#include "core/base/limits.h"
#include "core/io/number_text.h"
#include "core/model/system.h"
#include "core/spec/english.h"
#include "core/spec/sheet.h"
#include "widgets/document/analysis.h"
#include "widgets/document/document.h"
#include "widgets/document/selection.h"
#include "widgets/style/text.h"

namespace headway::ui {

namespace {

std::string freshName(const Outline& outline, std::string_view base) {
    std::string name(base);
    for (int number = 2; outline.find(TokenKind::Spec, name) != nullptr; ++number)
        name = std::string(base) + std::to_string(number);
    return name;
}

Rational timeIn(const QLineEdit& field, std::string_view label) {
    const std::string text = field.text().trimmed().toStdString();
    NumberReader reader;
    reader.observe(text);
    const auto time = reader.tryRead(text);
    if (!time || !time->isFinite())
        throw InputError(std::string(label) + " must be a number, such as 90, 2.5 or 7/2");
    return time->value();
}

} // namespace

PatternDialog::PatternDialog(Document& document, QWidget* parent)
    : QDialog(parent),
      outline_(document.model().specs),
      unit_(document.model().unit),
      list_(new QListWidget(this)),
      purpose_(plainLabel({}, this)),
      form_(new QFormLayout),
      code_(plainLabel({}, this)),
      english_(mutedLabel({}, this)) {
    setWindowTitle(tr("Insert pattern"));
    list_->setAccessibleName(tr("Pattern"));
    for (const Pattern& each : patterns()) list_->addItem(qt(each.title));
    listSubjects(document);
    const auto system = document.analysis().system();
    addFields(system && system->spectrum().eigenvalue.isFinite() ? system->spectrum().eigenvalue.value() : 1);

    const std::vector<EventId>& selected = document.selection().events();
    const EventId first = selected.empty() ? 0 : selected[0];
    events_[0]->setCurrentIndex(first);
    events_[1]->setCurrentIndex(
        selected.size() > 1 ? selected[1] : (first + 1) % std::max(document.model().eventCount(), 1));
    arrange();

    connect(list_, &QListWidget::currentRowChanged, this, &PatternDialog::showFields);
    for (QComboBox* box : events_)
        connect(box, &QComboBox::currentIndexChanged, this, &PatternDialog::showFields);
    for (QLineEdit* field : times_) connect(field, &QLineEdit::textChanged, this, &PatternDialog::preview);
    for (QSpinBox* box : {steps_, firstStep_})
        connect(box, &QSpinBox::valueChanged, this, &PatternDialog::preview);
    list_->setCurrentRow(0);
    list_->setFocus();
}

void PatternDialog::listSubjects(Document& document) {
    const Model& model = document.model();
    const auto sheet = document.analysis().sheet();
    const std::vector<Step> first = sheet && sheet->initial ? firstTimedSteps(model, sheet->initial->started)
                                                            : std::vector<Step>(model.events.size());
    QStringList texts;
    Step latest = 0;
    for (EventId event = 0; event < model.eventCount(); ++event) {
        subjects_.push_back({{.name = model.events[event].name}, first[event]});
        texts << qt(model.events[event].name);
        latest = std::max(latest, first[event]);
    }
    for (const EventSet& set : sheet ? sheet->sets : std::vector<EventSet>()) {
        Offer& offer = subjects_.emplace_back(Offer{{Subject::Is::Set, set.name}});
        for (const EventId event : set.events) offer.firstStep = std::max(offer.firstStep, first[event]);
        texts << tr("Every event in %1").arg(qt(set.name));
    }
    subjects_.push_back({{.is = Subject::Is::AllEvents}, latest});
    subjectTexts_.setStringList(texts << tr("Every event"));
}

const PatternDialog::Offer& PatternDialog::chosenSubject(int blank) const {
    return subjects_[std::max(events_[blank]->currentIndex(), 0)];
}

void PatternDialog::addFields(const Rational& usualTime) {
    const auto addRow = [this](QWidget* field) {
        QLabel* label = plainLabel({}, this);
        label->setWordWrap(false);
        form_->addRow(label, field);
    };
    for (QComboBox*& box : events_) {
        box = new QComboBox(this);
        // Neither may measure every name of a large model.
        box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
        auto* names = new QListView(box);
        names->setUniformItemSizes(true);
        box->setView(names);
        box->setModel(&subjectTexts_);
        addRow(box);
    }
    times_ = {new QLineEdit(qt(usualTime.toDecimal()), this), new QLineEdit("0", this)};
    for (QLineEdit* field : times_) addRow(field);
    steps_ = new QSpinBox(this);
    steps_->setRange(1, static_cast<int>(limits::lookAhead) - 1);
    steps_->setValue(3);
    addRow(steps_);
    firstStep_ = new QSpinBox(this);
    firstStep_->setMaximum(steps_->maximum());
    firstStep_->setToolTip(
        tr("Earlier steps are not checked: events that do not start have no time at first."));
    addRow(firstStep_);
}

void PatternDialog::arrange() {
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel, this);
    insert_ = buttons->addButton(tr("Insert"), QDialogButtonBox::AcceptRole);
    insert_->setDefault(true);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);

    QFont fixed = QFontDatabase::systemFont(QFontDatabase::FixedFont);
    fixed.setPointSizeF(font().pointSizeF());
    code_->setFont(fixed);
    code_->setAccessibleName(tr("The spec"));
    code_->setAutoFillBackground(true);
    code_->setBackgroundRole(QPalette::Base);
    code_->setMargin(8);
    english_->setAccessibleName(tr("Its meaning"));
    list_->setSpacing(2);
    list_->setFixedWidth(list_->sizeHintForColumn(0) + 24);

    auto* right = new QVBoxLayout;
    right->setSpacing(10);
    right->addWidget(purpose_);
    right->addLayout(form_);
    right->addStretch();
    right->addWidget(code_);
    right->addWidget(english_);
    auto* grid = new QGridLayout(this);
    grid->setSpacing(12);
    grid->addWidget(list_, 0, 0);
    grid->addLayout(right, 0, 1);
    grid->addWidget(buttons, 1, 0, 1, 2);
    resize(660, 340);
}

const Pattern& PatternDialog::pattern() const {
    return patterns()[std::max(list_->currentRow(), 0)];
}

void PatternDialog::showFields() {
    const auto offer = [this](QWidget* field, std::string_view label, const std::string& unit = {}) {
        const QString text = unit.empty() ? qt(label) : QStringLiteral("%1 (%2)").arg(qt(label), qt(unit));
        qobject_cast<QLabel*>(form_->labelForField(field))->setText(text);
        field->setAccessibleName(qt(label));
        form_->setRowVisible(field, !label.empty());
    };
    purpose_->setText(qt(pattern().purpose));
    for (const int i : {0, 1}) {
        offer(events_[i], pattern().eventLabels[i]);
        offer(times_[i], pattern().timeLabels[i], unit_);
    }
    offer(steps_, pattern().stepsLabel);
    offer(firstStep_, pattern().isInvariant() ? "From step" : "");
    const Step needed = std::max(chosenSubject(0).firstStep,
                                 pattern().eventLabels[1].empty() ? 0 : chosenSubject(1).firstStep);
    // A step that the user has chosen stays.
    const int suggested = static_cast<int>(std::min<Step>(needed, firstStep_->maximum()));
    if (firstStep_->value() == std::exchange(suggestedStep_, suggested)) firstStep_->setValue(suggested);
    preview();
}

PatternChoices PatternDialog::choices() const {
    PatternChoices chosen{.steps = steps_->value(), .firstStep = firstStep_->value()};
    for (const int i : {0, 1}) {
        chosen.subjects[i] = chosenSubject(i).subject;
        if (!pattern().timeLabels[i].empty()) chosen.times[i] = timeIn(*times_[i], pattern().timeLabels[i]);
    }
    if (!pattern().eventLabels[1].empty() && chosen.subjects[0] == chosen.subjects[1] &&
        chosen.subjects[0].is == Subject::Is::Event)
        throw InputError("choose two different events");
    return chosen;
}

void PatternDialog::preview() {
    try {
        const Outline written("spec " + freshName(outline_, pattern().name) + ": " +
                              formulaOf(pattern(), choices()));
        statement_ = qt(written.text());
        english_->setText(qt(inEnglish(written, written.entries().front(), unit_)));
    } catch (const InputError& error) {
        statement_.clear();
        english_->setText(sentence(qt(error.diagnostic().cause)));
    }
    code_->setText(statement_);
    insert_->setEnabled(!statement_.isEmpty());
}

} // namespace headway::ui
