#pragma once

#include <QTimer>
#include <QWidget>

class QLabel;
class QLayout;

namespace headway::ui {

class Banner;
class Document;

/// The live summary: what the model does in the long run, in plain words.
class SummaryView : public QWidget {
    Q_OBJECT

public:
    explicit SummaryView(Document& document, QWidget* parent = nullptr);

protected:
    void changeEvent(QEvent* event) override;
    void showEvent(QShowEvent* event) override;

private:
    QLayout* makeFigures();
    QLayout* makeFacts();
    void refresh();
    void showSystem();
    void showTransient();
    void greyOutdated();
    void selectBottleneck();

    Document& document_;
    Banner* warning_;
    QLabel* empty_;
    QWidget* results_;
    QLabel* cycleTime_ = nullptr;
    QLabel* transient_ = nullptr;
    QLabel* cyclicity_ = nullptr;
    QLabel* bottleneck_ = nullptr;
    QLabel* behaviour_ = nullptr;
    QLabel* structure_ = nullptr;
    QLabel* remark_;
    QLabel* notes_;
    /// New figures are nearly always there within a frame or two, and greying the old would only flicker.
    QTimer grace_;
};

} // namespace headway::ui
