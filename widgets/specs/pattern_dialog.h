#pragma once

#include <QDialog>
#include <QStringListModel>
#include <array>

#include "core/spec/outline.h"
#include "core/spec/patterns.h"

class QComboBox;
class QFormLayout;
class QLabel;
class QLineEdit;
class QListWidget;
class QSpinBox;

namespace headway::ui {

class Document;

/// Writes a common spec from chosen events and times. It begins with the events that are selected.
class PatternDialog : public QDialog {
    Q_OBJECT

public:
    explicit PatternDialog(Document& document, QWidget* parent = nullptr);

    /// The whole statement, with a name that no spec has yet. Empty while a field will not do.
    const QString& statement() const { return statement_; }

private:
    struct Offer {
        Subject subject;
        /// From when all of its events have a time.
        Step firstStep = 0;
    };

    void listSubjects(Document& document);
    const Offer& chosenSubject(int blank) const;
    void addFields(const Rational& usualTime);
    void arrange();
    const Pattern& pattern() const;
    void showFields();
    void preview();
    /// Throws InputError.
    PatternChoices choices() const;

    Outline outline_;
    std::string unit_;
    std::vector<Offer> subjects_;
    QStringListModel subjectTexts_;
    QListWidget* list_;
    QLabel* purpose_;
    QFormLayout* form_;
    std::array<QComboBox*, 2> events_{};
    std::array<QLineEdit*, 2> times_{};
    QSpinBox* steps_ = nullptr;
    QSpinBox* firstStep_ = nullptr;
    int suggestedStep_ = 0;
    QLabel* code_;
    QLabel* english_;
    QPushButton* insert_ = nullptr;
    QString statement_;
};

} // namespace headway::ui
