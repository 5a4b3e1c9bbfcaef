#pragma once

#include <QLineEdit>
#include <functional>
#include <optional>

#include "core/algebra/rational.h"

namespace headway::ui {

/// The number that was typed; nothing for no text or ε. Throws InputError for anything else.
std::optional<Rational> typedNumber(const QString& text);

/// A line of text that is applied on Enter or on leaving it, and taken back by Escape.
class Field : public QLineEdit {
    Q_OBJECT

public:
    /// Throws InputError to refuse the text.
    using Apply = std::function<void(const QString& text)>;

    Field(const QString& name, Apply apply);

    /// Shows what the model has, in place of anything half typed.
    void setValue(const QString& value);
    const QString& value() const { return value_; }

signals:
    /// Why the text was refused; empty once that no longer matters.
    void objected(const QString& reason);

protected:
    bool event(QEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    void commit();

    Apply apply_;
    QString value_;
};

} // namespace headway::ui
