#include "widgets/files/import_dialog.h"

#include <QCheckBox>
#include <QDialogButtonBox>
#include <QFileInfo>
#include <QFontDatabase>
#include <QGridLayout>
#include <QLabel>
#include <QPlainTextEdit>
#include <QPushButton>
#include <QTextBlock>

#include "core/io/export.h"
#include "core/io/text.h"
#include "widgets/files/model_preview.h"
#include "widgets/style/banner.h"
#include "widgets/style/text.h"
#include "widgets/style/theme.h"

namespace headway::ui {

namespace {

constexpr std::size_t longestShown = 50'000;
constexpr int mostRemarks = 4;
constexpr int typingPause = 200;

/// Enough of it to tell whether all can be shown.
std::string startOf(const ByteSource& bytes) {
    std::string text;
    try {
        for (TextDecoder decoder(bytes, {}); text.size() <= longestShown && decoder.readInto(text);) {
        }
    } catch (const InputError&) {
        return {}; // The reader says what is wrong with it.
    }
    return text;
}

QString remark(const Diagnostic& diagnostic) {
    const QString cause = qt(diagnostic.cause);
    if (diagnostic.place.line == 0) return sentence(cause);
    const QString column = diagnostic.place.column == 0
                               ? QString()
                               : ImportDialog::tr(", column %1").arg(diagnostic.place.column);
    return sentence(ImportDialog::tr("Line %1%2: ").arg(diagnostic.place.line).arg(column) + cause);
}

QString remarks(const std::vector<Diagnostic>& warnings) {
    QStringList lines;
    for (const Diagnostic& warning : warnings) {
        if (lines.size() == mostRemarks) {
            lines << ImportDialog::tr("… and %1 more.").arg(warnings.size() - mostRemarks);
            break;
        }
        lines << remark(warning);
    }
    return lines.join('\n');
}

} // namespace

struct ImportDialog::Reading {
    /// Nothing if the text came from the dialog itself.
    std::optional<std::string> start;
    std::optional<LoadedModel> loaded;
    Diagnostic fault;

    static Reading of(std::optional<std::string> shown, const std::function<LoadedModel()>& parse) {
        try {
            return {shown, parse(), {}};
        } catch (const InputError& error) {
            return {shown, {}, error.diagnostic()};
        }
    }
};

ImportDialog::ImportDialog(QWidget* parent)
    : QDialog(parent),
      sourceCaption_(new QLabel),
      source_(new QPlainTextEdit),
      preview_(new ModelPreview),
      summary_(plainLabel()),
      remarks_(new Banner),
      transpose_(new QCheckBox(tr("&Transpose: arcs run the other way"))),
      reading_(jobs_, tr("Reading")) {
    summary_->setObjectName("summary");
    summary_->setFont(scaled(summary_->font(), 1.1, QFont::DemiBold));
    source_->setFont(QFontDatabase::systemFont(QFontDatabase::FixedFont));
    source_->setLineWrapMode(QPlainTextEdit::NoWrap);
    source_->setTabChangesFocus(true);
    transpose_->setToolTip(
        tr("Headway reads row i, column j as the arc from j to i. Tick this if your rows "
           "are where arcs start."));
    arrange();

    typing_.setSingleShot(true);
    connect(&typing_, &QTimer::timeout, this, &ImportDialog::readEdited);
    connect(source_, &QPlainTextEdit::textChanged, this, [this] {
        reading_.cancel();
        import_->setEnabled(false);
        typing_.start(typingPause);
    });
    connect(transpose_, &QCheckBox::toggled, this, [this] {
        if (!loaded_) return;
        reverseArcs(loaded_->model);
        preview_->present(*loaded_);
    });
    connect(this, &QDialog::rejected, this, [this] { reading_.cancel(); });
}

void ImportDialog::arrange() {
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    import_ = buttons->addButton(tr("&Import"), QDialogButtonBox::AcceptRole);
    import_->setObjectName("import");
    import_->setDefault(true);
    buttons->button(QDialogButtonBox::Cancel)->setAutoDefault(false);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    auto* bottom = new QHBoxLayout;
    bottom->addWidget(transpose_, 1);
    bottom->addWidget(buttons);

    auto* previewCaption = new QLabel(tr("What was &understood"));
    previewCaption->setBuddy(preview_);
    sourceCaption_->setBuddy(source_);
    auto* grid = new QGridLayout(this);
    grid->setHorizontalSpacing(12);
    grid->addWidget(summary_, 0, 0, 1, 2);
    grid->addWidget(remarks_, 1, 0, 1, 2);
    grid->addWidget(sourceCaption_, 2, 0);
    grid->addWidget(previewCaption, 2, 1);
    grid->addWidget(source_, 3, 0);
    grid->addWidget(preview_, 3, 1);
    grid->addLayout(bottom, 4, 0, 1, 2);
    grid->setRowStretch(3, 1);
    grid->setColumnStretch(0, 4);
    grid->setColumnStretch(1, 5);
    resize(860, 460);
}

void ImportDialog::loadFile(const QString& path) {
    path_ = path;
    setWindowTitle(tr("Import %1").arg(QFileInfo(path).fileName()));
    read([file = path.toStdString()](const Task& task) {
        return Reading::of(startOf(fileSource(file)), [&] { return readModel(file, task); });
    });
}

void ImportDialog::loadText(const QString& text) {
    path_.clear();
    setWindowTitle(tr("Paste a model"));
    read([bytes = text.toStdString()](const Task& task) {
        return Reading::of(startOf(memorySource(bytes)), [&] { return parseModel(bytes, {}, task); });
    });
}

void ImportDialog::readEdited() {
    read([bytes = source_->toPlainText().toStdString(), name = path_.toStdString()](const Task& task) {
        return Reading::of({}, [&] { return parseModel(bytes, name, task); });
    });
}

void ImportDialog::read(std::function<Reading(const Task&)> work) {
    if (sourceCaption_->text().isEmpty()) {
        sourceCaption_->setText(tr("Te&xt"));
        source_->setReadOnly(true);
        withhold(tr("Reading…"));
    }
    reading_.start(
        std::move(work), [this](Reading reading) { adopt(std::move(reading)); },
        [this](const QString& reason) {
            adopt({.fault = {{}, reason.toStdString()}});
        });
}

void ImportDialog::withhold(const QString& status) {
    loaded_.reset();
    preview_->clear();
    summary_->setText(status);
    import_->setEnabled(false);
}

void ImportDialog::adopt(Reading reading) {
    if (reading.start) {
        const bool whole = reading.start->size() <= longestShown;
        const QSignalBlocker quiet(source_);
        source_->setPlainText(qt(std::string_view(*reading.start).substr(0, longestShown)));
        source_->setReadOnly(!whole);
        sourceCaption_->setText(!whole            ? tr("The start of the te&xt")
                                : path_.isEmpty() ? tr("Te&xt (you can edit it)")
                                                  : tr("Te&xt (editing it here leaves the file alone)"));
    }
    markLine(reading.fault.place.line, reading.start.has_value());
    if (!reading.loaded) {
        withhold(tr("This cannot be read as it stands."));
        if (reading.start) source_->setFocus();
        return remarks_->setText(remark(reading.fault));
    }
    loaded_ = std::move(reading.loaded);
    if (loaded_->model.title.empty())
        loaded_->model.title = QFileInfo(path_).completeBaseName().toStdString();
    if (transpose_->isChecked()) reverseArcs(loaded_->model);
    present();
    if (reading.start) import_->setFocus();
}

void ImportDialog::present() {
    const Model& found = loaded_->model;
    summary_->setText(
        tr("Read %1: %2 and %3.")
            .arg(loaded_->description.empty() ? tr("a Headway model") : qt(loaded_->description),
                 countText(found.eventCount(), tr("event")), countText(found.arcCount(), tr("arc"))));
    remarks_->setText(remarks(loaded_->warnings));
    preview_->present(*loaded_);
    import_->setEnabled(true);
}

void ImportDialog::markLine(int line, bool scroll) {
    const QTextBlock block = source_->document()->findBlockByNumber(line - 1);
    if (line == 0 || !block.isValid()) return source_->setExtraSelections({});
    QTextEdit::ExtraSelection mark{QTextCursor(block), {}};
    mark.format.setBackground(mixed(palette().color(QPalette::Base), colourOf(Ink::Fails, palette()), 0.2));
    mark.format.setProperty(QTextFormat::FullWidthSelection, true);
    source_->setExtraSelections({mark});
    if (scroll) source_->setTextCursor(mark.cursor);
}

} // namespace headway::ui
