#include "widgets/rail/import_dialog.h"

#include <QBoxLayout>
#include <QDialogButtonBox>
#include <QFileDialog>
#include <QLabel>
#include <QLineEdit>
#include <QPlainTextEdit>
#include <QProgressBar>
#include <QPushButton>

#include "core/io/link_table.h"
#include "core/io/network_file.h"
#include "core/model/system.h"
#include "widgets/rail/line_chooser.h"
#include "widgets/rail/map_preview.h"
#include "widgets/rail/service_fields.h"
#include "widgets/style/banner.h"
#include "widgets/style/text.h"

namespace headway::ui {

struct RailImportDialog::Built {
    Model model;
    QString summary;
    QStringList warnings;

    static Built from(const Network& network, const ServiceTimes& times, const Task& task) {
        Built built{modelOf(network, times, task)};
        const System system(built.model, task);
        built.summary = tr("%1. The cycle time is %2.")
                            .arg(qt(sizeOfRailway(built.model)),
                                 timeText(system.spectrum().eigenvalue, built.model.unit));
        if (!system.spectrum().irreducible())
            built.summary += tr(" Some events cannot be reached from others.");
        for (Diagnostic warning : network.warnings) {
            warning.place.file = QFileInfo(qt(warning.place.file)).fileName().toStdString();
            built.warnings << qt(warning.toString());
        }
        return built;
    }
};

RailImportDialog::RailImportDialog(QWidget* parent)
    : QDialog(parent),
      path_(new QLineEdit),
      again_(new QPushButton(tr("Read &again"))),
      lines_(new LineChooser),
      preview_(new MapPreview),
      summary_(plainLabel()),
      progress_(new QProgressBar),
      warnings_(new QPlainTextEdit),
      problem_(new Banner),
      times_(new ServiceFields("s")),
      stations_(new QPushButton(tr("Station coordinates…"))),
      reading_(jobs_, tr("Importing")),
      building_(jobs_, tr("Building the model")) {
    setWindowTitle(tr("Import a railway"));
    summary_->setObjectName("summary");
    progress_->setTextVisible(false);
    progress_->setFixedSize(120, 8);
    progress_->hide();
    warnings_->setAccessibleName(tr("Warnings"));
    warnings_->setReadOnly(true);
    warnings_->setTabChangesFocus(true);
    warnings_->setFixedHeight(4 * fontMetrics().lineSpacing() + 12);

    auto* status = new QHBoxLayout;
    status->addWidget(summary_, 1);
    status->addWidget(progress_);
    auto* right = new QVBoxLayout;
    right->addWidget(preview_, 1);
    right->addLayout(status);
    right->addWidget(warnings_);
    auto* middle = new QHBoxLayout;
    middle->addWidget(lines_, 1);
    middle->addLayout(right, 2);
    auto* layout = new QVBoxLayout(this);
    layout->addLayout(makeSourceRow());
    layout->addWidget(problem_);
    layout->addLayout(middle, 1);
    layout->addLayout(makeBottomRow());
    import_->setDefault(true);
    resize(960, 560);

    connect(lines_, &LineChooser::chosenChanged, this, &RailImportDialog::build);
    connect(times_, &ServiceFields::edited, this, &RailImportDialog::build);
    connect(this, &QDialog::rejected, &jobs_, &Jobs::stopAll);
    connect(&jobs_, &Jobs::busyChanged, progress_, &QWidget::setVisible);
    connect(&jobs_, &Jobs::progressed, this, [this](const QString& text, double fraction) {
        if (!model_) summary_->setText(text);
        progress_->setRange(0, fraction < 0 ? 0 : 100);
        progress_->setValue(static_cast<int>(100 * fraction));
    });
    load({});
}

QLayout* RailImportDialog::makeSourceRow() {
    path_->setAccessibleName(tr("Source"));
    path_->setPlaceholderText(tr("A link table, or a GTFS feed as a zip archive or a folder"));
    auto* label = new QLabel(tr("&Source"));
    label->setBuddy(path_);
    auto* file = new QPushButton(tr("Choose a &file…"));
    auto* folder = new QPushButton(tr("Choose a f&older…"));
    auto* row = new QHBoxLayout;
    row->addWidget(label);
    row->addWidget(path_, 1);
    for (QPushButton* button : {file, folder, again_}) {
        button->setAutoDefault(false);
        row->addWidget(button);
    }

    const auto loadChosen = [this](const QString& path) {
        if (!path.isEmpty()) load(path);
    };
    connect(path_, &QLineEdit::editingFinished, this, [this] {
        if (path_->isModified()) load(path_->text().trimmed());
    });
    connect(again_, &QPushButton::clicked, this, [this] { load(path_->text().trimmed()); });
    connect(file, &QPushButton::clicked, this, [this, loadChosen] {
        loadChosen(QFileDialog::getOpenFileName(
            this, windowTitle(), path_->text(),
            tr("Link tables and GTFS feeds (*.csv *.tsv *.txt *.zip);;All files (*)")));
    });
    connect(folder, &QPushButton::clicked, this, [this, loadChosen] {
        loadChosen(QFileDialog::getExistingDirectory(this, windowTitle(), path_->text()));
    });
    return row;
}

QLayout* RailImportDialog::makeBottomRow() {
    stations_->setAutoDefault(false);
    stations_->setToolTip(
        tr("Draw the stations where a table with the columns station, lat and lon puts them"));
    connect(stations_, &QPushButton::clicked, this, [this] {
        const QString path =
            QFileDialog::getOpenFileName(this, tr("Station coordinates"), QFileInfo(path_->text()).path(),
                                         tr("Tables (*.csv *.tsv *.txt);;All files (*)"));
        if (!path.isEmpty()) loadStations(path);
    });
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    import_ = buttons->addButton(tr("Import"), QDialogButtonBox::AcceptRole);
    buttons->button(QDialogButtonBox::Cancel)->setAutoDefault(false);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    auto* row = new QHBoxLayout;
    row->addWidget(times_);
    row->addWidget(stations_);
    row->addStretch();
    row->addWidget(buttons);
    return row;
}

void RailImportDialog::withhold(const QString& reason, const QString& problem) {
    building_.cancel();
    model_.reset();
    import_->setEnabled(false);
    stations_->setEnabled(network_ != nullptr);
    preview_->showMessage(reason);
    problem_->setText(problem);
    summary_->clear();
    warnings_->hide();
}

void RailImportDialog::load(const QString& path) {
    path_->setText(path);
    again_->setEnabled(!path.isEmpty());
    reading_.cancel();
    network_.reset();
    lines_->setLines({});
    if (path.isEmpty())
        return withhold(tr(
            "Choose a GTFS feed, or a link table with the columns\nline, direction, from, to and seconds."));
    withhold(tr("Reading…"));
    reading_.start(
        [file = path.toStdString()](const Task& task) {
            return std::make_shared<const Network>(readNetwork(file, task));
        },
        [this](std::shared_ptr<const Network> network) {
            network_ = std::move(network);
            lines_->setLines(network_->lines);
            build();
        },
        [this](const QString& reason) {
            withhold(tr("Nothing was read. Put the file right and read it again, or choose another."),
                     reason);
        });
}

void RailImportDialog::loadStations(const QString& path) {
    if (!network_) return;
    reading_.start(
        [old = network_, file = path.toStdString()](const Task& task) {
            const auto network = std::make_shared<Network>(*old);
            readStationTable(*network, file, task);
            return network;
        },
        [this](std::shared_ptr<const Network> network) {
            network_ = std::move(network);
            build();
        },
        [this](const QString& reason) { problem_->setText(reason); });
}

void RailImportDialog::build() {
    if (!network_) return;
    const std::vector<LineId> chosen = lines_->chosen();
    if (chosen.empty()) return withhold(tr("Tick the lines to import."));
    ServiceTimes times;
    try {
        times = times_->times();
    } catch (const InputError& error) {
        return withhold(sentence(qt(error.what())));
    }
    model_.reset();
    import_->setEnabled(false);
    building_.start([network = network_, chosen,
                     times](const Task& task) { return Built::from(network->only(chosen), times, task); },
                    [this](Built built) { present(std::move(built)); },
                    [this](const QString& reason) { withhold(sentence(reason)); });
}

void RailImportDialog::present(Built built) {
    model_ = std::move(built.model);
    preview_->showModel(*model_);
    problem_->setText({});
    summary_->setText(built.summary);
    warnings_->setPlainText(built.warnings.join('\n'));
    warnings_->setVisible(!built.warnings.isEmpty());
    stations_->setEnabled(true);
    import_->setEnabled(true);
}

} // namespace headway::ui
