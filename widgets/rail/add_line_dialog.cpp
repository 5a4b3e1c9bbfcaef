#include "widgets/rail/add_line_dialog.h"

#include <QBoxLayout>
#include <QColorDialog>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QLabel>
#include <QLineEdit>
#include <QMessageBox>
#include <QPushButton>
#include <numeric>

#include "widgets/document/document.h"
#include "widgets/document/selection.h"
#include "widgets/rail/line_chooser.h"
#include "widgets/rail/map_preview.h"
#include "widgets/rail/service_fields.h"
#include "widgets/rail/stop_table.h"
#include "widgets/style/text.h"
#include "widgets/style/theme.h"

namespace headway::ui {
namespace {

QStringList stationsOf(const Model& model) {
    QStringList names;
    for (const Event& event : model.events)
        if (!event.station.empty()) names << qt(event.station);
    names.removeDuplicates();
    names.sort(Qt::CaseInsensitive);
    return names;
}

/// Spells each station that the model has already as it does, so that they are joined. Returns those.
QStringList adoptStations(Network& network, const QStringList& known) {
    QStringList shared;
    for (Station& station : network.stations) {
        const auto isSame = [name = qt(station.name)](const QString& other) {
            return other.compare(name, Qt::CaseInsensitive) == 0;
        };
        if (const auto found = std::ranges::find_if(known, isSame); found != known.end()) {
            station.name = found->toStdString();
            shared << *found;
        }
    }
    return shared;
}

} // namespace

AddLineDialog::AddLineDialog(Document& document, QWidget* parent)
    : QDialog(parent),
      document_(document),
      unit_(document.model().events.empty() && document.model().unit.empty() ? "s" : document.model().unit),
      knownStations_(stationsOf(document.model())),
      name_(new QLineEdit(tr("Line %1").arg(document.model().lines.size() + 1))),
      colourButton_(new QPushButton(tr("&Colour…"))),
      directions_(new QComboBox),
      stops_(new StopTable(unit_, knownStations_)),
      preview_(new MapPreview),
      summary_(plainLabel()),
      times_(new ServiceFields(unit_)),
      building_(document.jobs(), tr("Building the line")) {
    setWindowTitle(tr("Add line"));
    summary_->setObjectName("summary");
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    add_ = buttons->addButton(tr("Add line"), QDialogButtonBox::AcceptRole);
    buttons->button(QDialogButtonBox::Cancel)->setAutoDefault(false);

    auto* middle = new QGridLayout;
    middle->addWidget(stops_, 0, 0);
    middle->addWidget(preview_, 0, 1);
    middle->addWidget(mutedLabel(tr("Type, or paste from a spreadsheet. For a branch, leave a row empty and "
                                    "carry on from the junction.")),
                      1, 0, Qt::AlignTop);
    middle->addWidget(summary_, 1, 1, Qt::AlignTop);
    middle->setColumnStretch(0, 4);
    middle->setColumnStretch(1, 5);
    auto* bottom = new QHBoxLayout;
    bottom->addWidget(times_);
    bottom->addStretch();
    bottom->addWidget(buttons);
    auto* layout = new QVBoxLayout(this);
    layout->addLayout(makeTopRow());
    layout->addLayout(middle, 1);
    layout->addLayout(bottom);
    add_->setDefault(true);
    resize(880, 460);
    name_->selectAll();

    connect(buttons, &QDialogButtonBox::accepted, this, &AddLineDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(name_, &QLineEdit::textEdited, this, &AddLineDialog::build);
    connect(directions_, &QComboBox::currentIndexChanged, this, &AddLineDialog::build);
    connect(stops_, &StopTable::edited, this, &AddLineDialog::build);
    connect(times_, &ServiceFields::edited, this, &AddLineDialog::build);
    setColour(eventColour(static_cast<int>(document.model().lines.size()), palette()));
}

QLayout* AddLineDialog::makeTopRow() {
    name_->setAccessibleName(tr("Name of the line"));
    directions_->setAccessibleName(tr("Directions"));
    for (const QStringList& pair : {QStringList{"Outbound", "Inbound"},
                                    {"Eastbound", "Westbound"},
                                    {"Westbound", "Eastbound"},
                                    {"Northbound", "Southbound"},
                                    {"Southbound", "Northbound"}})
        directions_->addItem(tr("%1, then %2").arg(pair[0], pair[1].toLower()), pair);
    colourButton_->setAutoDefault(false);
    connect(colourButton_, &QPushButton::clicked, this, [this] {
        if (const QColor chosen = QColorDialog::getColor(colour_, this, tr("Colour of the line"));
            chosen.isValid())
            setColour(chosen);
    });

    auto* nameLabel = new QLabel(tr("&Name"));
    nameLabel->setBuddy(name_);
    auto* directionsLabel = new QLabel(tr("&Directions"));
    directionsLabel->setBuddy(directions_);
    auto* row = new QHBoxLayout;
    row->addWidget(nameLabel);
    row->addWidget(name_, 1);
    row->addWidget(colourButton_);
    row->addSpacing(12);
    row->addWidget(directionsLabel);
    row->addWidget(directions_);
    return row;
}

void AddLineDialog::setColour(const QColor& colour) {
    colour_ = colour;
    colourButton_->setIcon(swatch(colour));
    build();
}

void AddLineDialog::withhold(const QString& reason) {
    building_.cancel();
    summary_->setText(reason);
    preview_->showMessage(
        tr("The line appears here once each station\nbut the last has a time to the next."));
}

void AddLineDialog::build() {
    line_.reset();
    add_->setEnabled(false);
    try {
        const QStringList directions = directions_->currentData().toStringList();
        Network network = stops_->network(directions[0].toStdString(), directions[1].toStdString());
        if (network.stations.empty()) return withhold({});
        network.lines.front().name = name_->text().simplified().toStdString();
        network.lines.front().colour = colour_.rgb() & RGB_MASK;
        if (network.lines.front().name.empty()) return withhold(tr("Give the line a name."));
        const QStringList shared = adoptStations(network, knownStations_);
        building_.start(
            [network, times = times_->times()](const Task& task) { return modelOf(network, times, task); },
            [this, shared](Model line) {
                line_ = std::move(line);
                line_->unit = unit_;
                preview_->showModel(*line_);
                const QString joins =
                    shared.isEmpty() ? QString()
                                     : tr(" It joins the model at %1.")
                                           .arg(shared.size() > 3 ? countText(shared.size(), tr("station"))
                                                                  : shared.join(", "));
                summary_->setText(sentence(qt(sizeOfRailway(*line_))) + joins);
                add_->setEnabled(true);
            },
            [this](const QString& reason) { withhold(sentence(reason)); });
    } catch (const InputError& error) {
        withhold(sentence(qt(error.what())));
    }
}

void AddLineDialog::accept() {
    if (!line_) return;
    const std::string specs = document_.model().specs;
    std::vector<EventId> added(line_->events.size());
    std::iota(added.begin(), added.end(), document_.model().eventCount());
    document_.edit(tr("Add line"),
                   [&](Model& model) { addRailway(model, *line_, times_->times().transfer); });
    document_.selection().select(std::move(added));
    if (document_.model().specs == specs)
        emit document_.notice(
            tr("The line is added. Your specs are as they were, so they say nothing of its termini yet."));
    QDialog::accept();
}

void AddLineDialog::reject() {
    if (stops_->isEmpty() ||
        QMessageBox::question(this, windowTitle(), tr("Discard the stations that you have entered?"),
                              QMessageBox::Discard | QMessageBox::Cancel,
                              QMessageBox::Cancel) == QMessageBox::Discard)
        QDialog::reject();
}

} // namespace headway::ui
