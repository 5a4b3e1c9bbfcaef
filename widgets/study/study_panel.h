#pragma once

#include <QTimer>
#include <QWidget>
#include <functional>
#include <memory>

class QHBoxLayout;
class QLabel;
class QStackedWidget;

namespace headway {
class System;
}

namespace headway::ui {

class Document;

/// A row of controls over either some content, or a sentence on why there is none. It works only while it is
/// shown, and takes its highlight with it when it is hidden.
class StudyPanel : public QWidget {
    Q_OBJECT

public:
    /// The sentence that stands in place of the content; empty if that is shown.
    QString message() const;

protected:
    StudyPanel(Document& document, QWidget* parent);

    /// Called soon after invalidate(), once the panel is shown and the model has a system.
    virtual void refresh(const std::shared_ptr<const System>& system) = 0;
    /// The content is outdated, or hidden before it was ready: running jobs are of no more use.
    virtual void cancelJobs() {}
    void invalidate();

    QHBoxLayout& controls() { return *controls_; }
    /// Buttons that move the step cursor, and a label that says where it is.
    QWidget* makeStepButtons();
    void setContent(QWidget* content);
    void showContent();
    void say(const QString& text);
    /// For a Job that fails.
    std::function<void(const QString&)> sayWhyNot();
    /// Whether the ids of `system` still mean the document's events and arcs.
    bool isCurrent(const System* system) const;

    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;
    void changeEvent(QEvent* event) override;

    Document& document_;

private:
    void catchUp();

    QHBoxLayout* controls_;
    QStackedWidget* pages_;
    QLabel* message_;
    QTimer soon_;
};

} // namespace headway::ui
