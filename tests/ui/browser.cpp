#include "tests/ui/browser.h"

#include <QJsonDocument>
#include <QUrl>

#include <unistd.h>

#include "ui/model/core/strings.h"

namespace refrain::test {

Browser::Browser(const std::filesystem::path& page) {
    // Chromium reads its commands from descriptor 3, and answers on 4.
    QStringList arguments{"-c",
                          R"(exec chromium "$@" 3<&0 4>&1 >&2)",
                          "sh",
                          "--headless",
                          "--remote-debugging-pipe",
                          "--user-data-dir=" + ui::pathText(profile_.path())};
    arguments
        << QString(
               "--disable-gpu --disable-quic --no-first-run --disable-background-networking "
               "--disable-component-update --disable-sync --disable-dev-shm-usage --disable-audio-output")
               .split(' ');
    if (geteuid() == 0) {
        arguments << "--no-sandbox";  // It does not start as root otherwise.
    }
    process_.start("sh", arguments);
    const QJsonValue target = call("Target.createTarget", {{"url", "about:blank"}})["targetId"];
    session_ =
        call("Target.attachToTarget", {{"targetId", target}, {"flatten", true}})["sessionId"].toString();
    for (const char* domain : {"Network.enable", "Log.enable", "Page.enable"}) {
        call(domain);
    }
    call("Network.emulateNetworkConditions",
         {{"offline", true}, {"latency", 0}, {"downloadThroughput", -1}, {"uploadThroughput", -1}});
    loaded_ = false;
    call("Page.navigate", {{"url", QUrl::fromLocalFile(ui::pathText(page)).toString(QUrl::FullyEncoded)}});
    while (!loaded_) {
        nextMessage();
    }
}

Browser::~Browser() {
    process_.closeWriteChannel();  // At which it ends.
    if (!process_.waitForFinished()) {
        process_.kill();
    }
}

QJsonObject Browser::nextMessage() {
    constexpr int kPatience = 120'000;
    qsizetype searched = 0;
    while (unread_.indexOf('\0', searched) < 0) {
        searched = unread_.size();
        if (process_.bytesAvailable() == 0 && !process_.waitForReadyRead(kPatience)) {
            throw std::runtime_error("Chromium does not answer: " +
                                     process_.readAllStandardError().toStdString());
        }
        unread_ += process_.readAllStandardOutput();
    }
    const qsizetype end = unread_.indexOf('\0', searched);
    QJsonObject message = QJsonDocument::fromJson(unread_.left(end)).object();
    unread_.remove(0, end + 1);
    const QJsonValue event = message.value("method");
    const QJsonValue facts = message.value("params");
    loaded_ = loaded_ || event == "Page.loadEventFired";
    if (const QString url = facts["request"]["url"].toString();
        event == "Network.requestWillBeSent" && !url.startsWith("data:")) {
        requests << url;
    } else if (event == "Log.entryAdded" || event == "Page.javascriptDialogOpening") {
        complaints << facts["entry"]["text"].toString() + facts["message"].toString();
    }
    return message;
}

QJsonObject Browser::call(const QString& method, const QJsonObject& parameters) {
    QJsonObject command{{"id", ++calls_}, {"method", method}, {"params", parameters}};
    if (!session_.isEmpty()) {
        command["sessionId"] = session_;
    }
    process_.write(QJsonDocument(command).toJson(QJsonDocument::Compact) + '\0');
    for (;;) {
        if (const QJsonObject answer = nextMessage(); answer["id"] == calls_) {
            if (answer.contains("error") || answer["result"].toObject().contains("exceptionDetails")) {
                throw std::runtime_error(QJsonDocument(answer).toJson().toStdString());
            }
            return answer["result"].toObject();
        }
    }
}

QJsonValue Browser::evaluate(const QString& script) {
    const QJsonObject answer = call(
        "Runtime.evaluate",
        {{"expression", script}, {"awaitPromise", true}, {"returnByValue", true}, {"userGesture", true}});
    return answer["result"]["value"];
}

void Browser::click(QPointF place) {
    for (const char* type : {"mousePressed", "mouseReleased"}) {
        call("Input.dispatchMouseEvent",
             {{"type", type}, {"x", place.x()}, {"y", place.y()}, {"button", "left"}, {"clickCount", 1}});
    }
}

}  // namespace refrain::test
