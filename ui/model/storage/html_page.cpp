#include "ui/model/storage/html_page.h"

#include <QCryptographicHash>

namespace refrain::ui {
namespace {

constexpr auto kPageStyle = R"(
body { font: 15px/1.45 system-ui, sans-serif; color: #1c2028; background: #fff; max-width: 62rem;
       margin: 2rem auto; padding: 0 1rem; overflow-wrap: break-word; }
h1 { margin-bottom: .2rem; } h2 { margin-top: 2.2rem; } h3 { margin: 1.4rem 0 .2rem; } p { margin: .4rem 0; }
figure { margin: 1.2rem 0; } img { width: 100%; } figcaption, th, footer { color: #5b6372; }
.table { overflow-x: auto; } table { border-collapse: collapse; font-variant-numeric: tabular-nums; }
th, td { text-align: left; padding: .25rem 1.2rem .25rem 0; border-bottom: 1px solid #e1e4ea; }
th { font-weight: 500; } td:first-child { white-space: nowrap; }
audio { display: block; height: 2rem; } footer { margin-top: 2.5rem; }
@media print { audio { display: none; } figure, tr { break-inside: avoid; } }
)";

/// One passage sounds at a time.
constexpr auto kPageScript = R"(
document.addEventListener("play", event => {
    for (const other of document.querySelectorAll("audio")) if (other !== event.target) other.pause();
}, true);
)";

}  // namespace

Html::Html(const QString& text) : markup_(text.toHtmlEscaped().toUtf8()) {}

Html Html::ofMarkup(QByteArray markup) {
    Html html;
    html.markup_ = std::move(markup);
    return html;
}

Html& Html::operator+=(const Html& more) {
    markup_ += more.markup_;
    return *this;
}

Html Html::element(const char* name, const Html& content) {
    return ofMarkup('<' + QByteArray(name) + '>' + content.markup_ + "</" + name + ">\n");
}

Html Html::table(const QStringList& header, const std::vector<std::vector<Html>>& rows) {
    Html titles;
    for (const QString& title : header) {
        titles += element("th", title);
    }
    Html all = element("tr", titles);
    for (const std::vector<Html>& row : rows) {
        Html cells;
        for (const Html& cell : row) {
            cells += element("td", cell);
        }
        all += element("tr", cells);
    }
    return ofMarkup("<div class=\"table\">" + element("table", all).markup_ + "</div>\n");
}

Html Html::figure(const QByteArray& png, const QString& caption) {
    Html content = ofMarkup("<img alt=\"" + Html(caption).markup_ + "\" src=\"data:image/png;base64," +
                            png.toBase64() + "\">");
    return element("figure", content += element("figcaption", caption));
}

Html Html::player(const QByteArray& mp3, const QString& name) {
    return ofMarkup("<audio controls preload=\"metadata\" aria-label=\"" + Html(name).markup_ +
                    "\" src=\"data:audio/mpeg;base64," + mp3.toBase64() + "\"></audio>");
}

std::string Html::page(const QString& title) const {
    const QByteArray digest = QCryptographicHash::hash(kPageScript, QCryptographicHash::Sha256).toBase64();
    const QByteArray head =
        "<!DOCTYPE html>\n<html><head><meta charset=\"utf-8\">\n"
        "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
        "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; img-src data:; "
        "media-src data:; style-src 'unsafe-inline'; script-src 'sha256-" +
        digest + "'\">\n" + element("title", title).markup_ + "<style>" + kPageStyle + "</style>\n<script>" +
        kPageScript + "</script>\n</head><body>\n";
    return head.toStdString().append(markup_.constData(), markup_.size()).append("</body></html>\n");
}

}  // namespace refrain::ui
