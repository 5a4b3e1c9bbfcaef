#pragma once

#include <QWidget>

class QLabel;

namespace headway::ui {

/// A tinted strip with a warning in plain text. It is hidden while it has nothing to say.
class Banner : public QWidget {
    Q_OBJECT

public:
    enum class Dismissal { None, ByButton };

    explicit Banner(Dismissal dismissal = Dismissal::None, QWidget* parent = nullptr);

    QString text() const;
    void setText(const QString& text);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    QLabel* label_;
};

} // namespace headway::ui
