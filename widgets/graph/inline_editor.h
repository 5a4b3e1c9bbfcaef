#pragma once

#include <QFrame>
#include <functional>
#include <optional>

class QLabel;
class QLineEdit;
class QSpinBox;

namespace headway::ui {

/// A small card over the graph, for typing a name or a time where it will stand. Enter or leaving it accepts;
/// Escape gives up.
class InlineEditor : public QFrame {
    Q_OBJECT

public:
    struct Request {
        QPointF centre;
        QString accessibleName;
        QString text;
        QString unit;
        /// Nothing for no such field.
        std::optional<int> trains;
        /// Throws InputError to object, and the card stays open with the message.
        std::function<void(const QString& text, int trains)> accept;
        std::function<void()> giveUp;
    };

    explicit InlineEditor(QWidget* parent);

    void open(Request request);
    /// Types over the text.
    void replaceText(const QString& text);
    /// Accepts what was typed if it can, and closes either way.
    void leave();
    /// Closes without a call back, for when the thing being edited has gone.
    void drop();

signals:
    /// What was typed could not be accepted when the user left.
    void discarded(const QString& objection);

protected:
    void keyPressEvent(QKeyEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    /// A click on the card is not a click on the graph behind it.
    void mousePressEvent(QMouseEvent* /*event*/) override {}
    bool focusNextPrevChild(bool next) override;

private:
    /// The objection, if there is one.
    QString tryToAccept();
    void place();

    std::optional<Request> request_;
    QLineEdit* text_;
    QLabel* unit_;
    QSpinBox* trains_;
    QLabel* objection_;
};

} // namespace headway::ui
