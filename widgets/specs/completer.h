#pragma once

#include <QCompleter>
#include <QStringListModel>

#include "widgets/specs/completion.h"

class QPlainTextEdit;

namespace headway::ui {

/// The list of completions under an editor's cursor.
class SpecCompleter : public QCompleter {
    Q_OBJECT

public:
    explicit SpecCompleter(QPlainTextEdit& editor);

    /// Hides the list if there are none.
    void offer(const Completions& completions);
    /// Whether the list is open and answers this key, so that the editor must not.
    bool takes(int key) const;

private:
    void insert(const QString& text);

    QPlainTextEdit& editor_;
    QStringListModel texts_;
    int begin_ = 0;
};

} // namespace headway::ui
