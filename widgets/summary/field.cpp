#include "widgets/summary/field.h"

#include <QKeyEvent>

#include "core/base/diagnostic.h"
#include "widgets/document/typed_input.h"
#include "widgets/style/text.h"

namespace headway::ui {

std::optional<Rational> typedNumber(const QString& text) {
    const Time time = text.trimmed().isEmpty() ? Time() : typedTime(text);
    return time.isFinite() ? std::optional(time.value()) : std::nullopt;
}

Field::Field(const QString& name, Apply apply) : apply_(std::move(apply)) {
    setAccessibleName(name);
    setMinimumWidth(40);
    connect(this, &QLineEdit::editingFinished, this, &Field::commit);
    connect(this, &QLineEdit::textEdited, this, [this] { emit objected({}); });
}

void Field::setValue(const QString& value) {
    value_ = value;
    setText(value);
    if (!hasFocus()) setCursorPosition(0);
}

bool Field::event(QEvent* event) {
    if (event->type() == QEvent::ShortcutOverride) {
        const auto* key = static_cast<QKeyEvent*>(event);
        // With nothing half typed, Undo means the model's last edit.
        if (!isModified() && (key->matches(QKeySequence::Undo) || key->matches(QKeySequence::Redo)))
            return false;
        if (isModified() && key->key() == Qt::Key_Escape) event->accept();
    }
    return QLineEdit::event(event);
}

void Field::keyPressEvent(QKeyEvent* event) {
    if (event->key() != Qt::Key_Escape || !isModified()) {
        QLineEdit::keyPressEvent(event);
        return;
    }
    setValue(value_);
    emit objected({});
}

void Field::commit() {
    if (!isModified()) return;
    try {
        setModified(false);
        apply_(text());
        setValue(value_);
    } catch (const InputError& error) {
        setModified(true);
        // A field that has been left must not look as if the model had its text.
        if (!hasFocus()) setValue(value_);
        emit objected(sentence(qt(error.diagnostic().cause)));
    }
}

} // namespace headway::ui
