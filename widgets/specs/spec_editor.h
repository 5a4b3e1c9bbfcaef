#pragma once

#include <QPlainTextEdit>

#include "widgets/document/document.h"
#include "widgets/specs/gutter.h"
#include "widgets/specs/spec_text.h"

namespace headway::ui {

class SpecCompleter;
class SpecHighlighter;

/// Edits Model::specs. Each keystroke reaches the document at once, whose undo stack is the only one.
class SpecEditor : public QPlainTextEdit {
    Q_OBJECT

public:
    explicit SpecEditor(Document& document, QWidget* parent = nullptr);

    const SpecText& text() const { return text_; }
    int cursorByte() const { return text_.byteOf(textCursor().position()); }
    /// The statement under the cursor; null if there is none.
    const Outline::Entry* statement() const { return text_.outline().at(cursorByte()); }
    /// The message of an error in that statement, or else on the cursor's line; empty if there is none.
    QString errorAtCursor() const;

    /// Adds a statement on a line of its own at the end, as one undo step, and puts the cursor there.
    void append(const QString& statement, const QString& label);
    /// Comments out the lines of the selection, or brings them back if all are comments.
    void toggleComment();
    /// Selects the first error after the cursor, going round at the end.
    void selectNextError();

signals:
    /// The cursor, the text or its errors have changed.
    void contextChanged();

protected:
    bool viewportEvent(QEvent* event) override;
    bool focusNextPrevChild(bool next) override;
    void keyPressEvent(QKeyEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void changeEvent(QEvent* event) override;

private:
    /// It moves with the text, so it stays in place until the next reading of the specs.
    struct Squiggle {
        QTextCursor span;
        QString message;
    };
    /// Characters typed, or erased, one after another: one undo step.
    struct Run {
        Gesture gesture = Gesture::None;
        bool erasing = false;
        int end = 0;
    };

    void followDocument(Changes changes);
    void followSelection();
    void sendEdit();
    Gesture gestureFor(const TextEdit& edit);
    void cursorMoved();
    void select(TextRange range);
    QTextCursor spanOf(TextRange range) const;
    void takeErrors();
    void decorate();
    Gutter::Marks lineMarks() const;
    void placeGutter();

    Document& document_;
    SpecText text_;
    QStringList events_;
    SpecHighlighter* highlighter_;
    SpecCompleter* completer_;
    Gutter* gutter_;
    std::vector<Squiggle> squiggles_;
    Run run_;
    /// While the text or the cursor changes at the document's word, not the user's.
    bool following_ = false;
};

} // namespace headway::ui
