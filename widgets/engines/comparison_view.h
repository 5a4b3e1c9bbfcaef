#pragma once

#include <QWidget>
#include <memory>

#include "widgets/engines/race.h"

class QComboBox;
class QLabel;
class QPushButton;
class QTreeWidget;

namespace headway {
struct Sheet;
}

namespace headway::ui {

class Document;

/// Runs every engine on one spec, or on the transient, and lists their answers and times.
class ComparisonView : public QWidget {
    Q_OBJECT

public:
    explicit ComparisonView(Document& document, QWidget* parent = nullptr);

    /// Begins as soon as the analysis is ready. Without a spec it compares on the transient.
    void compareSelectedSpec();

signals:
    void logged(const QString& line);
    void settingsWanted();

protected:
    void showEvent(QShowEvent* event) override;
    void changeEvent(QEvent* event) override;

private:
    void compare();
    /// Returns the formula of the one that is current; null for the transient.
    std::shared_ptr<const Formula> listSubjects(const std::shared_ptr<const Sheet>& sheet);
    void refresh();
    void showRace();

    Document& document_;
    Race race_;
    QComboBox* subject_;
    QPushButton* button_;
    QLabel* summary_;
    QTreeWidget* table_;
    /// What the race is about.
    std::shared_ptr<const Problem> problem_;
    std::shared_ptr<const Formula> formula_;
    /// The name of a spec, or empty for the transient. Nothing while it follows the selection.
    std::optional<QString> chosen_;
    bool startWhenReady_ = false;
};

} // namespace headway::ui
