#include "widgets/specs/reading.h"

#include <QEvent>
#include <cmath>

#include "core/check/paper/get_initial.h"
#include "core/model/system.h"
#include "core/spec/english.h"
#include "core/spec/printing.h"
#include "core/spec/sheet.h"
#include "widgets/document/analysis.h"
#include "widgets/specs/spec_editor.h"
#include "widgets/style/text.h"

namespace headway::ui {

namespace {

/// In bytes. It keeps the reading quick enough for each move of the cursor.
constexpr int longestStatement = 20'000;
constexpr std::size_t mostAtomsShown = 4;
/// A long reading may not fit, and a tooltip shows more of it than scrolling does.
constexpr int longestWithoutToolTip = 120;
constexpr int longestToolTip = 2'000;

QString atStepZero(const System& system, const std::string& comparison, const std::string& sheet,
                   const Task& task) {
    const Model& model = system.model();
    const std::vector<Atom> atoms =
        parseFormula(comparison, model.names(), system.spectrum().eigenvalue, sheet, task).atoms;
    if (atoms.empty()) return Reading::tr("This comparison is the same at every step, whatever the times.");
    QStringList lines;
    for (std::size_t i = 0; i < std::min(atoms.size(), mostAtomsShown); ++i)
        lines << Reading::tr("%1  becomes  %2")
                     .arg(qt(atomText(atoms[i], model)), qt(getInitialText(system, atoms[i], task)));
    if (atoms.size() > mostAtomsShown)
        lines << Reading::tr("… and %1 more like these.").arg(atoms.size() - mostAtomsShown);
    return lines.join('\n');
}

} // namespace

Reading::Reading(Document& document, SpecEditor& editor, QWidget* parent)
    : QTextEdit(parent),
      document_(document),
      editor_(editor),
      job_(document.jobs(), tr("Rewriting a comparison")) {
    setAccessibleName(tr("Meaning of the statement under the cursor"));
    setReadOnly(true);
    setFrameShape(NoFrame);
    setTextInteractionFlags(Qt::TextSelectableByMouse | Qt::TextSelectableByKeyboard);
    setTabChangesFocus(true);
    viewport()->setAutoFillBackground(false);
    connect(&editor, &SpecEditor::contextChanged, this, &Reading::refresh);
    connect(&document.analysis(), &Analysis::systemChanged, this, &Reading::refresh);
}

void Reading::setShowsStepZero(bool on) {
    stepZero_ = on;
    refresh();
}

int Reading::heightOf(int lines) const {
    return static_cast<int>(
        std::ceil(lines * std::ceil(QFontMetricsF(font()).lineSpacing()) + 2 * document()->documentMargin()));
}

QSize Reading::sizeHint() const {
    return {200, heightOf(3)};
}

QSize Reading::minimumSizeHint() const {
    return {60, heightOf(2)};
}

void Reading::showEvent(QShowEvent* event) {
    QTextEdit::showEvent(event);
    refresh();
}

void Reading::changeEvent(QEvent* event) {
    QTextEdit::changeEvent(event);
    if (event->type() == QEvent::PaletteChange) refresh();
}

void Reading::refresh() {
    job_.cancel();
    if (!isVisible()) return;
    const Outline::Entry* statement = editor_.statement();
    if (const QString error = editor_.errorAtCursor(); !error.isEmpty())
        say(error, Ink::Fails);
    else if (statement == nullptr && editor_.text().outline().entries().empty())
        say(tr("Type a spec, or insert a pattern. Ctrl+Space lists the names."), Ink::Muted);
    else if (statement == nullptr)
        say(tr("Put the cursor in a statement to read it in English."), Ink::Muted);
    else if (statement->range.end - statement->range.begin > longestStatement)
        say(tr("This statement is too long to read back."), Ink::Muted);
    else if (stepZero_)
        showStepZero();
    else
        showEnglish();
}

void Reading::showEnglish() {
    const std::string english =
        inEnglish(editor_.text().outline(), *editor_.statement(), document_.model().unit);
    // Nothing means an error, whose message is on its way.
    if (!english.empty()) say(qt(english));
}

void Reading::showStepZero() {
    const auto comparison = editor_.text().outline().comparisonAt(editor_.cursorByte());
    const auto system = document_.analysis().system();
    if (!comparison || editor_.statement()->keyword == TokenKind::Init)
        return say(tr("Put the cursor on a comparison in a spec to see it in terms of step 0."), Ink::Muted);
    if (!system) return say(document_.analysis().obstacle(), Ink::Muted);
    job_.start(
        [system, comparison, model = document_.snapshot()](const Task& task) {
            try {
                return atStepZero(*system, *comparison, model->specs, task.within(Seconds(10)));
            } catch (const InputError& error) {
                return sentence(qt(error.diagnostic().cause));
            }
        },
        [this](const QString& text) { say(text); },
        [this](const QString& reason) { say(sentence(reason), Ink::Muted); });
}

void Reading::say(const QString& text, std::optional<Ink> ink) {
    QTextCharFormat format;
    if (ink) format.setForeground(colourOf(*ink, palette()));
    setToolTip(text.size() > longestWithoutToolTip ? plainToolTip(text.left(longestToolTip)) : QString());
    clear();
    QTextCursor(document()).insertText(text, format);
    moveCursor(QTextCursor::Start);
}

} // namespace headway::ui
