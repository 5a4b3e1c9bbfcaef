#pragma once

#include <QTextEdit>

#include "widgets/document/jobs.h"
#include "widgets/style/theme.h"

namespace headway::ui {

class Document;
class SpecEditor;

/// Says what stands under the editor's cursor: its error, or what it means.
class Reading : public QTextEdit {
    Q_OBJECT

public:
    Reading(Document& document, SpecEditor& editor, QWidget* parent = nullptr);

    /// Whether it shows the comparison under the cursor in terms of step 0, in place of the English.
    void setShowsStepZero(bool on);
    QSize sizeHint() const override;
    QSize minimumSizeHint() const override;

protected:
    void showEvent(QShowEvent* event) override;
    void changeEvent(QEvent* event) override;

private:
    void refresh();
    void showEnglish();
    void showStepZero();
    void say(const QString& text, std::optional<Ink> ink = {});
    int heightOf(int lines) const;

    Document& document_;
    SpecEditor& editor_;
    Job job_;
    bool stepZero_ = false;
};

} // namespace headway::ui
