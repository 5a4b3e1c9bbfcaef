#pragma once

#include <QObject>
#include <QString>
#include <functional>
#include <memory>

#include "core/model/model.h"
#include "widgets/document/change.h"

class QUndoStack;

namespace headway::ui {

class Analysis;
class Highlights;
class Jobs;
class Playback;
class Selection;
class Verdicts;

/// Edits that follow each other with the same gesture are one undo step, like the moves of a drag.
enum class Gesture : int { None = 0 };

/// The open model with its undo history, and all that views share. Views meet only here.
class Document : public QObject {
    Q_OBJECT

public:
    explicit Document(QObject* parent = nullptr);
    /// Stops its jobs and waits for them.
    ~Document() override;

    /// Valid until the next change.
    const Model& model() const;
    /// The model as it is now, for a job. It never changes.
    std::shared_ptr<const Model> snapshot() const;

    /// Applies `change` as one undo step called `label`. Does nothing if the model stays the same, and leaves
    /// it unharmed if `change` throws.
    void edit(const QString& label, const std::function<void(Model&)>& change,
              Gesture gesture = Gesture::None);
    Gesture beginGesture();
    /// Opens another model, with no history. Without a path, Save asks for one.
    void reset(Model model, const QString& path = {});

    QString path() const;
    /// Notes that the model as it is now stands in the file at `path`.
    void markSaved(const QString& path);
    /// Notes that the model is in no file, as after an import or a recovery.
    void markUnsaved();
    bool isModified() const;
    QUndoStack& undoStack();

    Selection& selection();
    Playback& playback();
    Highlights& highlights();
    Analysis& analysis();
    Verdicts& verdicts();
    Jobs& jobs();

signals:
    /// Sent once the selection, analysis, verdicts and playback have been brought in line with the model.
    /// Their own signals follow it, so a view hears of new ids before it is asked to show them.
    void changed(headway::ui::Changes changes);
    /// The path or isModified() has changed.
    void fileStateChanged();
    /// Any view may send a line of plain text for the status bar.
    void notice(const QString& text);

private:
    struct Parts;
    std::unique_ptr<Parts> parts_;
};

} // namespace headway::ui
