#pragma once

#include <string>

#include "engine/annotations/reading.h"

/// Tests whose rows are the bytes of a file and what they should give.
namespace refrain::test {

inline const std::string kClean = "0-12.5 Intro|12.5-61.25 Verse 1|61.25-80 Chorus|";

/// Sections between bars, layers between slashes.
[[nodiscard]] std::string textOf(const Annotation& annotation);

[[nodiscard]] Annotation parse(const std::string& bytes, const AnnotationOptions& options = {});

/// "bytes" and "expected".
void addColumns();
void row(const char* name, const std::string& bytes, const std::string& expected = kClean);

[[nodiscard]] std::string repeated(const char* text, std::size_t count);

}  // namespace refrain::test
