#include "widgets/specs/spec_editor.h"

#include <QAbstractItemView>
#include <QFontDatabase>
#include <QMenu>
#include <QScopedValueRollback>
#include <QTextBlock>
#include <QToolTip>
#include <QUndoStack>
#include <algorithm>

#include "core/spec/printing.h"
#include "core/spec/sheet.h"
#include "widgets/document/analysis.h"
#include "widgets/document/selection.h"
#include "widgets/document/verdicts.h"
#include "widgets/specs/completer.h"
#include "widgets/specs/highlighter.h"
#include "widgets/style/text.h"

namespace headway::ui {

namespace {

constexpr std::size_t mostSquiggles = 200;

/// toPlainText() would turn no-break spaces into plain ones.
QString exactText(const QTextDocument& text) {
    return text.toRawText().replace(QChar::ParagraphSeparator, u'\n');
}

} // namespace

SpecEditor::SpecEditor(Document& document, QWidget* parent)
    : QPlainTextEdit(parent),
      document_(document),
      highlighter_(new SpecHighlighter(this->document(), palette())),
      completer_(new SpecCompleter(*this)),
      gutter_(new Gutter(*this, [this] { return lineMarks(); })) {
    setAccessibleName(tr("Specs"));
    QFont code = QFontDatabase::systemFont(QFontDatabase::FixedFont);
    code.setStyleHint(QFont::Monospace);
    code.setPointSizeF(font().pointSizeF());
    setFont(code);
    setFrameShape(NoFrame);
    setUndoRedoEnabled(false);
    setTabChangesFocus(true);
    setTabStopDistance(4 * fontMetrics().horizontalAdvance(u' '));

    connect(this, &QPlainTextEdit::textChanged, this, &SpecEditor::sendEdit);
    connect(this, &QPlainTextEdit::cursorPositionChanged, this, &SpecEditor::cursorMoved);
    connect(this, &QPlainTextEdit::blockCountChanged, this, &SpecEditor::placeGutter);
    connect(&document, &Document::changed, this, &SpecEditor::followDocument);
    connect(&document.analysis(), &Analysis::sheetChanged, this, &SpecEditor::takeErrors);
    connect(&document.verdicts(), &Verdicts::changed, gutter_, &Gutter::outdateMarks);
    connect(&document.selection(), &Selection::specChanged, this, &SpecEditor::followSelection);
    connect(&document.selection(), &Selection::textWanted, this, &SpecEditor::select);
    followDocument(Change::Replaced | Change::Names);
    takeErrors();
}

void SpecEditor::followDocument(Changes changes) {
    const QScopedValueRollback guard(following_, true);
    const Model& model = document_.model();
    if (changes & Change::Replaced) {
        text_ = SpecText(model.specs);
        squiggles_.clear();
        run_ = {};
        setPlainText(text_.shown());
    } else if (model.specs != text_.bytes()) {
        const QString before = std::exchange(text_, SpecText(model.specs)).shown();
        const TextEdit edit = TextEdit::between(before, text_.shown());
        run_ = {};
        QTextCursor span(document());
        span.setPosition(edit.at);
        span.setPosition(edit.at + edit.removed, QTextCursor::KeepAnchor);
        span.insertText(edit.inserted);
        // Undo shows what it undid; a renaming elsewhere leaves the cursor alone.
        if (!(changes & Change::Names)) setTextCursor(span);
    }
    if (changes & (Change::Names | Change::Dynamics)) {
        QStringList names;
        for (const Event& event : model.events) names << qt(event.name);
        if (std::exchange(events_, names) != names) highlighter_->setEvents(model.names());
        const QString sample = model.events.empty() ? "a" : qt(quoteName(model.events.front().name));
        setPlaceholderText(tr("For example:  spec steady: G (%1[1] - %1 <= 5)").arg(sample));
    }
    if (!(changes & (Change::Specs | Change::Details | Change::Replaced))) return;
    decorate();
    emit contextChanged();
}

void SpecEditor::sendEdit() {
    if (following_) return;
    const TextEdit edit = TextEdit::between(text_.shown(), exactText(*document()), textCursor().position());
    if (edit.isEmpty()) return;
    text_ = text_.edited(edit);
    document_.edit(
        tr("Edit specs"), [this](Model& model) { model.specs = text_.bytes(); }, gestureFor(edit));
    cursorMoved();
}

Gesture SpecEditor::gestureFor(const TextEdit& edit) {
    const bool erasing = edit.inserted.isEmpty();
    const bool oneKey = (erasing ? edit.removed : edit.inserted.size()) == 1;
    const bool adjacent =
        erasing ? edit.at == run_.end || edit.at + 1 == run_.end : edit.at == run_.end && edit.removed == 0;
    const bool goesOn =
        run_.gesture != Gesture::None && run_.erasing == erasing && adjacent && edit.inserted != u'\n';
    run_ = {.gesture = !oneKey  ? Gesture::None
                       : goesOn ? run_.gesture
                                : document_.beginGesture(),
            .erasing = erasing,
            .end = edit.at + static_cast<int>(edit.inserted.size())};
    return run_.gesture;
}

void SpecEditor::append(const QString& statement, const QString& label) {
    document_.edit(label, [&](Model& model) {
        if (!model.specs.empty() && !model.specs.ends_with('\n')) model.specs += '\n';
        model.specs += statement.toStdString() + '\n';
    });
    moveCursor(QTextCursor::End);
    moveCursor(QTextCursor::PreviousCharacter);
}

void SpecEditor::toggleComment() {
    QTextCursor edit = textCursor();
    // A selection that ends at the start of a line does not take that line in.
    const int last = std::max(edit.selectionStart(), edit.selectionEnd() - 1);
    std::vector<QTextBlock> lines;
    for (QTextBlock line = document()->findBlock(edit.selectionStart());
         line.isValid() && line.position() <= last; line = line.next())
        if (!line.text().trimmed().isEmpty()) lines.push_back(line);
    const bool restore = std::ranges::all_of(
        lines, [](const QTextBlock& line) { return line.text().trimmed().startsWith(u'#'); });

    edit.beginEditBlock();
    for (const QTextBlock& line : lines) {
        const int at = restore ? static_cast<int>(line.text().indexOf(u'#')) : 0;
        const int length = !restore ? 0 : line.text().mid(at, 2) == "# " ? 2 : 1;
        edit.setPosition(line.position() + at);
        edit.setPosition(line.position() + at + length, QTextCursor::KeepAnchor);
        edit.insertText(restore ? "" : "# ");
    }
    edit.endEditBlock();
}

void SpecEditor::cursorMoved() {
    // During an edit the cursor moves before the text is announced; sendEdit() comes back here.
    if (document()->characterCount() - 1 != text_.shown().size()) return;
    if (const Outline::Entry* entry = statement();
        !following_ && entry != nullptr && entry->keyword == TokenKind::Spec && !entry->name.empty())
        document_.selection().selectSpec(qt(entry->name));
    decorate();
    emit contextChanged();
}

void SpecEditor::followSelection() {
    const std::string name = document_.selection().spec().toStdString();
    const Outline::Entry* current = statement();
    if (name.empty() || (current != nullptr && current->keyword == TokenKind::Spec && current->name == name))
        return;
    // The cursor of someone who is typing stays where it is.
    if (hasFocus()) return;
    if (const Outline::Entry* wanted = text_.outline().find(TokenKind::Spec, name))
        select({wanted->range.begin, wanted->range.begin});
}

void SpecEditor::select(TextRange range) {
    const QScopedValueRollback guard(following_, true);
    setTextCursor(spanOf(range));
}

QTextCursor SpecEditor::spanOf(TextRange range) const {
    const auto positionOf = [this](int byte) {
        return std::clamp(text_.positionOf(byte), 0, document()->characterCount() - 1);
    };
    QTextCursor span(document());
    span.setPosition(positionOf(range.begin));
    span.setPosition(positionOf(range.end), QTextCursor::KeepAnchor);
    return span;
}

void SpecEditor::takeErrors() {
    const auto sheet = document_.analysis().sheet();
    if (!sheet) return;
    squiggles_.clear();
    for (const SheetError& error : sheet->errors) {
        if (squiggles_.size() == mostSquiggles) break;
        squiggles_.push_back({spanOf(error.range), sentence(qt(error.diagnostic.cause))});
        squiggles_.back().span.setKeepPositionOnInsert(true);
    }
    decorate();
    gutter_->outdateMarks();
    emit contextChanged();
}

QString SpecEditor::errorAtCursor() const {
    const Outline::Entry* current = statement();
    for (const Squiggle& squiggle : squiggles_) {
        const int begin = squiggle.span.selectionStart();
        if (current != nullptr ? text_.outline().at(text_.byteOf(begin)) == current
                               : textCursor().block().contains(begin))
            return squiggle.message;
    }
    return {};
}

void SpecEditor::selectNextError() {
    if (squiggles_.empty()) return emit document_.notice(tr("The specs have no errors."));
    const auto next = std::ranges::find_if(squiggles_, [this](const Squiggle& squiggle) {
        return squiggle.span.selectionStart() > textCursor().selectionStart();
    });
    QTextCursor span = (next == squiggles_.end() ? squiggles_.front() : *next).span;
    span.setKeepPositionOnInsert(false);
    setTextCursor(span);
}

void SpecEditor::decorate() {
    QList<QTextEdit::ExtraSelection> decorations;
    QTextCharFormat wavy;
    wavy.setUnderlineStyle(QTextCharFormat::WaveUnderline);
    wavy.setUnderlineColor(colourOf(Ink::Fails, palette()));
    wavy.setBackground(mixed(palette().color(QPalette::Base), wavy.underlineColor(), 0.2));
    for (const Squiggle& squiggle : squiggles_) decorations.append({squiggle.span, wavy});

    if (const auto brackets =
            textCursor().hasSelection() ? std::nullopt : text_.outline().bracketsAt(cursorByte())) {
        QColor tint = brackets->far ? palette().color(QPalette::Highlight) : colourOf(Ink::Fails, palette());
        tint.setAlpha(70);
        QTextCharFormat tinted;
        tinted.setBackground(tint);
        decorations.append({spanOf(brackets->near), tinted});
        if (brackets->far) decorations.append({spanOf(*brackets->far), tinted});
    }
    setExtraSelections(decorations);
}

Gutter::Marks SpecEditor::lineMarks() const {
    Gutter::Marks marks;
    for (const Squiggle& squiggle : squiggles_)
        marks.emplace(document()->findBlock(squiggle.span.selectionStart()).blockNumber(),
                      GutterMark::error(squiggle.message));
    for (const SpecStatus& status : document_.verdicts().all())
        marks.emplace(document()->findBlock(text_.positionOf(status.range.begin)).blockNumber(),
                      GutterMark::of(status));
    return marks;
}

void SpecEditor::placeGutter() {
    const int width = gutter_->sizeHint().width();
    if (viewportMargins().left() != width) setViewportMargins(width, 0, 0, 0);
    gutter_->setGeometry(contentsRect().left(), contentsRect().top(), width, contentsRect().height());
}

bool SpecEditor::viewportEvent(QEvent* event) {
    if (event->type() != QEvent::ToolTip) return QPlainTextEdit::viewportEvent(event);
    const auto* help = static_cast<QHelpEvent*>(event);
    const int position = cursorForPosition(help->pos()).position();
    const auto found = std::ranges::find_if(squiggles_, [&](const Squiggle& squiggle) {
        return squiggle.span.selectionStart() <= position && position <= squiggle.span.selectionEnd();
    });
    QToolTip::showText(help->globalPos(),
                       found == squiggles_.end() ? QString() : plainToolTip(found->message), viewport());
    return true;
}

bool SpecEditor::focusNextPrevChild(bool next) {
    return !completer_->takes(Qt::Key_Tab) && QPlainTextEdit::focusNextPrevChild(next);
}

void SpecEditor::keyPressEvent(QKeyEvent* event) {
    if (completer_->takes(event->key())) return event->ignore();
    const bool asked = event->key() == Qt::Key_Space && event->modifiers() == Qt::ControlModifier;
    const bool wasOpen = completer_->popup()->isVisible();
    const qsizetype length = text_.shown().size();
    const int position = textCursor().position();

    if (event->matches(QKeySequence::Undo))
        document_.undoStack().undo();
    else if (event->matches(QKeySequence::Redo) ||
             (event->key() == Qt::Key_Y && event->modifiers() == Qt::ControlModifier))
        document_.undoStack().redo();
    else if (event->matches(QKeySequence::InsertLineSeparator))
        insertPlainText("\n");
    else if (!asked)
        QPlainTextEdit::keyPressEvent(event);

    const bool typed = !event->text().isEmpty() && event->text().front().isPrint() &&
                       !(event->modifiers() & Qt::ControlModifier);
    if (asked || typed || (wasOpen && event->key() == Qt::Key_Backspace))
        completer_->offer(completionsAt(text_, textCursor().position(), events_,
                                        asked ? Prompting::Asked : Prompting::Typing));
    else if (length != text_.shown().size() || position != textCursor().position())
        completer_->offer({});
}

void SpecEditor::contextMenuEvent(QContextMenuEvent* event) {
    QMenu* menu = createStandardContextMenu(event->pos());
    menu->setAttribute(Qt::WA_DeleteOnClose);
    // Qt's own two speak of the widget's history, which is not kept.
    for (QAction* action : menu->actions())
        if (action->objectName() == "edit-undo" || action->objectName() == "edit-redo")
            menu->removeAction(action);
    QUndoStack& history = document_.undoStack();
    menu->insertActions(menu->actions().value(0),
                        {history.createUndoAction(menu), history.createRedoAction(menu)});
    menu->addSeparator();
    menu->addActions(actions());
    menu->popup(event->globalPos());
}

void SpecEditor::resizeEvent(QResizeEvent* event) {
    QPlainTextEdit::resizeEvent(event);
    placeGutter();
}

void SpecEditor::changeEvent(QEvent* event) {
    QPlainTextEdit::changeEvent(event);
    if (event->type() == QEvent::FontChange) placeGutter();
    if (event->type() != QEvent::PaletteChange) return;
    const QScopedValueRollback guard(following_, true);
    highlighter_->setPalette(palette());
    decorate();
}

} // namespace headway::ui
