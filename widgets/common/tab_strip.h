#pragma once

#include <QTabBar>

namespace railway {

/// Tabs drawn as plain words, the current one underlined.
class TabStrip : public QTabBar {
public:
    explicit TabStrip(const QString& accessibleName);

protected:
    QSize tabSizeHint(int index) const override;
    QSize minimumTabSizeHint(int index) const override { return tabSizeHint(index); }
    void paintEvent(QPaintEvent* event) override;
};

} // namespace railway
