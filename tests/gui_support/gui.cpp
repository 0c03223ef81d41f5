#include "tests/gui_support/gui.h"

#include "widgets/common/appearance.h"

#include <QAbstractButton>
#include <QAbstractItemView>
#include <QApplication>
#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QMenuBar>
#include <QMessageBox>
#include <QMimeData>
#include <QTemporaryDir>

namespace railway::test {
namespace {

// Not a speed target: it only keeps a broken test from hanging.
constexpr int patienceMilliseconds = 120000;

QAction* actionTitled(const QWidget& menu, const QString& title) {
    for (QAction* action : menu.actions())
        if (action->text().remove('&') == title)
            return action;
    throw std::runtime_error("there is no menu entry " + title.toStdString());
}

void typeText(QWidget& field, const QString& text) {
    QTest::keyClick(&field, Qt::Key_A, Qt::ControlModifier);
    QTest::keyClick(&field, Qt::Key_Backspace);
    for (const QChar character : text)
        QTest::sendKeyEvent(QTest::Click, &field, Qt::Key_unknown, character, {});
    QTest::keyClick(&field, Qt::Key_Return);
}

void ignorePlatformNotes(QtMsgType type, const QMessageLogContext&, const QString& message) {
    if (type != QtInfoMsg && !message.startsWith("This plugin does not support"))
        std::fprintf(stderr, "%s\n", qPrintable(message));
}

} // namespace

int runWithApplication(int argc, char** argv, const std::function<int()>& run) {
    const QTemporaryDir home;
    for (const char* variable : {"XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_RUNTIME_DIR"})
        qputenv(variable, home.path().toUtf8());
    qputenv("QT_QPA_PLATFORM", qEnvironmentVariable("RAILWAY_TEST_PLATFORM", "offscreen").toUtf8());
    qInstallMessageHandler(ignorePlatformNotes);
    QApplication::setAttribute(Qt::AA_DontUseNativeDialogs);
    QApplication::setDesktopSettingsAware(false);
    const QApplication application(argc, argv);
    QApplication::setOrganizationName("railway-explorer");
    QApplication::setApplicationName("railway-explorer");
    QLocale::setDefault(QLocale(QLocale::English, QLocale::UnitedStates));
    chooseDefaultFont();
    return run();
}

void waitUntil(const std::function<bool()>& condition, const char* what) {
    if (!QTest::qWaitFor(condition, patienceMilliseconds))
        throw std::runtime_error(std::string("waited in vain for ") + what);
}

Window::Window() {
    setWindowState(Qt::WindowNoState);
    resize(1366, 768);
    show();
    activateWindow();
    waitUntil([this] { return isActiveWindow(); }, "the window to become active");
    settle();
}

Window::Window(const Scenario& scenario) : Window() {
    workspace().document().reset(scenario);
    settle();
}

void Window::settle() {
    Scheduler& scheduler = workspace().scheduler();
    waitUntil([&] { return scheduler.current() && !scheduler.busy(); }, "the solvers");
    QApplication::processEvents();
}

void Window::catchUp() {
    waitUntil([this] { return workspace().scheduler().current(); }, "current results");
}

void Window::press(const QKeySequence& keys) {
    if (!QApplication::activeModalWidget() && !isActiveWindow()) {
        activateWindow();
        waitUntil([this] { return isActiveWindow(); }, "the window to become active");
    }
    QWidget* focus = QApplication::focusWidget();
    QTest::keySequence(focus ? focus : this, keys);
}

void Window::choose(const QStringList& path) {
    QAction* action = actionTitled(*menuBar(), path.front());
    QTest::mouseClick(menuBar(), Qt::LeftButton, {}, menuBar()->actionGeometry(action).center());
    for (const QString& title : path.mid(1)) {
        QMenu* menu = action->menu();
        waitUntil([menu] { return menu->isVisible(); }, "a menu to open");
        action = actionTitled(*menu, title);
        const QPoint place = menu->actionGeometry(action).center();
        // Qt 6.8 takes a click for a slip unless the pointer has moved over the menu seven times.
        for (int step = 8; step >= 0; --step)
            moveMouse(*menu, place - QPoint(step, 0));
        QTest::mouseClick(menu, Qt::LeftButton, {}, place);
    }
}

QString Window::refusal() {
    const auto* note = findChild<QLabel*>("refusal");
    return note && note->isVisible() ? note->text() : QString();
}

void typeInto(QWidget& field, const QString& text) {
    QTest::mouseClick(&field, Qt::LeftButton);
    typeText(field, text);
}

void clickCell(QAbstractItemView& view, int row, int column) {
    const QModelIndex index = view.model()->index(row, column);
    view.scrollTo(index);
    QTest::mouseClick(view.viewport(), Qt::LeftButton, {}, view.visualRect(index).center());
}

void typeIntoCell(QAbstractItemView& view, int row, int column, const QString& text) {
    clickCell(view, row, column);
    const QModelIndex index = view.model()->index(row, column);
    QTest::mouseDClick(view.viewport(), Qt::LeftButton, {}, view.visualRect(index).center());
    QWidget* editor = view.indexWidget(index);
    if (!editor)
        throw std::runtime_error("the cell did not open an editor");
    typeText(*editor, text);
    QApplication::processEvents();
    QApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
}

void moveMouse(QWidget& widget, const QPoint& to, Qt::MouseButtons held,
               Qt::KeyboardModifiers keys) {
    QMouseEvent move(QEvent::MouseMove, to, widget.mapToGlobal(to), Qt::NoButton, held, keys);
    QApplication::sendEvent(&widget, &move);
}

void drag(QWidget& widget, const QPoint& from, const QPoint& to, Qt::KeyboardModifiers keys) {
    constexpr int steps = 10;
    QTest::mousePress(&widget, Qt::LeftButton, keys, from);
    for (int step = 1; step <= steps; ++step) {
        moveMouse(widget, from + (to - from) * step / steps, Qt::LeftButton, keys);
        QApplication::processEvents();
    }
    QTest::mouseRelease(&widget, Qt::LeftButton, keys, to);
}

void dropFile(QWidget& widget, const QString& path) {
    QMimeData data;
    data.setUrls({QUrl::fromLocalFile(path)});
    QDragEnterEvent enter(widget.rect().center(), Qt::CopyAction, &data, Qt::LeftButton, {});
    QApplication::sendEvent(&widget, &enter);
    QDropEvent drop(widget.rect().center(), Qt::CopyAction, &data, Qt::LeftButton, {});
    QApplication::sendEvent(&widget, &drop);
    QApplication::processEvents();
}

Dialogs::Dialogs(std::vector<Handler> handlers) : handlers_(std::move(handlers)) {
    QObject::connect(&timer_, &QTimer::timeout, [this] {
        QWidget* dialog = QApplication::activeModalWidget();
        if (!dialog || handlers_.empty() || dialog->property("answered").toBool())
            return;
        dialog->setProperty("answered", true);
        // Queued, as a timer cannot fire again while its own call waits inside the next dialog.
        QMetaObject::invokeMethod(
            dialog, [dialog, handler = handlers_.front()] { handler(*dialog); },
            Qt::QueuedConnection);
        handlers_.erase(handlers_.begin());
    });
    timer_.start(2);
}

void Dialogs::finish() {
    waitUntil([this] { return handlers_.empty() && !QApplication::activeModalWidget(); },
              "the dialogs");
}

Dialogs::Handler Dialogs::press(const QString& button, QString* text) {
    return [button, text](QWidget& dialog) {
        if (const auto* box = qobject_cast<QMessageBox*>(&dialog); box && text)
            *text = box->text();
        for (QAbstractButton* candidate : dialog.findChildren<QAbstractButton*>())
            if (candidate->text().remove('&') == button)
                return QTest::mouseClick(candidate, Qt::LeftButton);
        qFatal("The dialog \"%s\" has no button %s", qPrintable(dialog.windowTitle()),
               qPrintable(button));
    };
}

Dialogs::Handler Dialogs::choosePath(const QString& path) {
    return [path](QWidget& dialog) {
        auto& field = find<QLineEdit>(dialog, "fileNameEdit");
        field.setText(path);
        QTest::keyClick(&field, Qt::Key_Return);
    };
}

} // namespace railway::test
