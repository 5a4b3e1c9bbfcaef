#pragma once

#include <QScrollArea>

class QVBoxLayout;

namespace headway::ui {

class Examples;

/// The first screen: ways to begin, recent files and the examples.
class WelcomeScreen : public QScrollArea {
    Q_OBJECT

public:
    explicit WelcomeScreen(Examples& examples, QWidget* parent = nullptr);

    void addStart(QAction* action);
    void setRecentFiles(const QStringList& paths);

signals:
    /// A recent file or an example.
    void fileChosen(const QString& path);

protected:
    void showEvent(QShowEvent* event) override;

private:
    void listExamples();
    void orderTabs();

    Examples& examples_;
    QVBoxLayout* starts_;
    QVBoxLayout* recent_;
    QVBoxLayout* gallery_;
};

} // namespace headway::ui
