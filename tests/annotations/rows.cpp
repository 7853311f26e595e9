#include "tests/annotations/rows.h"

#include <QTest>

#include <fmt/format.h>

namespace refrain::test {

std::string textOf(const Annotation& annotation) {
    std::string text;
    for (const Layer& layer : annotation.layers) {
        text += text.empty() ? "" : "/";
        for (const Section& s : layer.sections) {
            text += fmt::format("{:g}-{:g} {}|", s.span.start.count(), s.span.end.count(), s.label);
        }
    }
    return text;
}

Annotation parse(const std::string& bytes, const AnnotationOptions& options) {
    return parseAnnotation(bytes, "song.txt", options);
}

void addColumns() {
    QTest::addColumn<std::string>("bytes");
    QTest::addColumn<std::string>("expected");
}

void row(const char* name, const std::string& bytes, const std::string& expected) {
    QTest::newRow(name) << bytes << expected;
}

std::string repeated(const char* text, std::size_t count) {
    return QString(text).repeated(count).toStdString();
}

}  // namespace refrain::test
