#pragma once

#include <QWidget>

class QLabel;

namespace headway::ui {

class Banner;
class Document;
class Field;

/// The fields of the selected event, or of the selected arcs together.
class Inspector : public QWidget {
    Q_OBJECT

public:
    explicit Inspector(Document& document, QWidget* parent = nullptr);

protected:
    void showEvent(QShowEvent* event) override;
    void paintEvent(QPaintEvent* event) override;

private:
    enum class Typing { Keep, Discard };

    void refresh(Typing typing);
    QString heading() const;
    void rename(const QString& text);
    void schedule(const QString& text);
    void setTime(const QString& text);
    void setTrains(const QString& text);

    Document& document_;
    QLabel* heading_;
    Field* name_;
    Field* scheduled_;
    Field* time_;
    Field* trains_;
    QWidget* eventFields_;
    QWidget* arcFields_;
    Banner* objection_;
};

} // namespace headway::ui
