#include "widgets/page/growth.h"

#include "widgets/common/canvas.h"

#include <QEvent>
#include <QWidget>

namespace railway {
namespace {

/// A page on a screen of 1366×768, in drawing units.
constexpr QSizeF smallPage(1020, 630);

class Growth : public QObject {
public:
    Growth(QWidget& page, QList<QWidget*> parts)
        : QObject(&page), page_(page), parts_(std::move(parts)) {
        page.installEventFilter(this);
    }

protected:
    bool eventFilter(QObject*, QEvent* event) override {
        if (event->type() != QEvent::Resize && event->type() != QEvent::FontChange)
            return false;
        const QSizeF size = QSizeF(page_.size()) / magnification(page_);
        const double factor =
            std::min(size.width() / smallPage.width(), size.height() / smallPage.height());
        const int usual = page_.fontInfo().pixelSize();
        const int wanted = static_cast<int>(usual * factor);
        for (QWidget* part : std::as_const(parts_)) {
            QFont font;
            if (wanted > usual)
                font.setPixelSize(wanted);
            part->setFont(font);
        }
        return false;
    }

private:
    QWidget& page_;
    QList<QWidget*> parts_;
};

} // namespace

void growWith(QWidget& page, const QList<QWidget*>& parts) {
    new Growth(page, parts);
}

} // namespace railway
