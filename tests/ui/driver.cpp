#include "tests/ui/driver.h"

#include <QApplication>
#include <QLabel>
#include <QMimeData>
#include <QTest>

#include "ui/model/core/strings.h"

namespace refrain::test {

Driver::Driver(ui::Sound sound) : workspace(sound) {
    window.show();
    activate();
}

void Driver::activate() {
    // Without a window manager, nothing gives the focus back after a dialog.
    window.activateWindow();
    QVERIFY(eventually([this] {
        return QGuiApplication::focusWindow() == window.windowHandle() && window.isActiveWindow();
    }));
}

bool Driver::open(const std::filesystem::path& file) {
    window.open({file});
    return settle() && workspace.document.input().file == file;
}

bool Driver::openForm(std::string_view form, bool annotated) {
    const std::string name(form);
    if (annotated) {
        scratch.write(name + ".lab", labOf(form));
    }
    return open(scratch.write(name + ".csv", chromaTableOf(form)));
}

void Driver::drop(const std::vector<std::filesystem::path>& files) {
    QList<QUrl> urls;
    for (const std::filesystem::path& file : files) {
        urls << QUrl::fromLocalFile(ui::pathText(file));
    }
    QMimeData mime;
    mime.setUrls(urls);
    const QPoint place = window.rect().center();
    QDragEnterEvent enter(place, Qt::CopyAction, &mime, Qt::LeftButton, {});
    QApplication::sendEvent(window.windowHandle(), &enter);
    QDropEvent dropped(place, Qt::CopyAction, &mime, Qt::LeftButton, {});
    QApplication::sendEvent(window.windowHandle(), &dropped);
    QApplication::processEvents();
}

QPoint Driver::inWindow(const QWidget& widget, QPointF place) const {
    return widget.mapTo(&window, place).toPoint();
}

void Driver::hover(const QWidget& widget, QPointF place) {
    QTest::mouseMove(window.windowHandle(), inWindow(widget, place));
}

void Driver::click(const QWidget& widget, QPointF place, Qt::KeyboardModifiers modifiers) {
    QTest::mouseClick(window.windowHandle(), Qt::LeftButton, modifiers, inWindow(widget, place));
}

void Driver::doubleClick(const QWidget& widget, QPointF place) {
    QTest::mouseDClick(window.windowHandle(), Qt::LeftButton, {}, inWindow(widget, place));
}

void Driver::drag(const QWidget& widget, QPointF from, QPointF to, Qt::MouseButton button) {
    QTest::mousePress(window.windowHandle(), button, {}, inWindow(widget, from));
    hover(widget, (from + to) / 2);
    hover(widget, to);
    QTest::mouseRelease(window.windowHandle(), button, {}, inWindow(widget, to));
}

void Driver::wheel(QWidget& widget, QPointF place, int notches) {
    QWheelEvent event(place, widget.mapToGlobal(place), {}, {0, 120 * notches}, {}, {}, Qt::NoScrollPhase,
                      false);
    QApplication::sendEvent(&widget, &event);
}

void Driver::press(const QString& keys) {
    activate();
    const QKeyCombination combination = QKeySequence(keys)[0];
    QTest::keyClick(window.windowHandle(), combination.key(), combination.keyboardModifiers());
}

void Driver::type(const QString& text) {
    activate();
    for (const QChar letter : text) {
        QTest::keyClick(window.windowHandle(), letter.toLatin1(),
                        letter.isUpper() ? Qt::ShiftModifier : Qt::NoModifier);
    }
}

void Driver::trigger(const QString& command) { window.commands().action(command)->trigger(); }

void Driver::answerNextDialog(const std::function<void(QDialog&)>& answer) {
    auto* watch = new QTimer(&window);
    QObject::connect(watch, &QTimer::timeout, watch, [watch, answer] {
        if (auto* dialog = qobject_cast<QDialog*>(QApplication::activeModalWidget())) {
            watch->stop();
            answer(*dialog);
            if (dialog->isVisible()) {
                dialog->reject();
                QFAIL("The answer left the dialog open.");
            }
        }
    });
    watch->start(5);
}

QPointF Driver::onSound(Seconds time) const {
    return {timeline().area().xOf(time), timeline().area().rect.top() + 8};
}

QPointF Driver::onLane(int lane, Seconds time) const {
    return {timeline().area().xOf(time), timeline().rows().lane(lane).center().y()};
}

QString labelsIn(const QWidget& root) {
    QStringList texts;
    for (const QLabel* label : root.findChildren<QLabel*>()) {
        if (label->isVisibleTo(&root)) {
            texts << label->text();
        }
    }
    return texts.join('\n');
}

int pixelsOf(QWidget& widget, const QColor& colour) {
    const QImage image = widget.grab().toImage().convertToFormat(QImage::Format_RGB32);
    const std::span pixels(reinterpret_cast<const QRgb*>(image.constBits()), image.width() * image.height());
    return static_cast<int>(std::ranges::count(pixels, colour.rgb()));
}

}  // namespace refrain::test
