#pragma once

#include "engine/analysis/analysis.h"
#include "tests/support/fixtures.h"

namespace refrain::test {

[[nodiscard]] inline MethodResult resultFor(const Input& input, const Settings& settings = {},
                                            std::optional<TimeSpan> passage = {}) {
    Pipeline pipeline(input);
    return analyze(pipeline, {.method = "auto", .settings = settings, .passage = passage}, {}).result;
}

/// The label at the middle of each of the first `count` stretches of `length`.
[[nodiscard]] inline QString lettersOf(const MethodResult& result, std::size_t count,
                                       Seconds length = Seconds(16)) {
    QString letters;
    for (std::size_t index = 0; index < count; ++index) {
        const Seconds middle = (static_cast<double>(index) + 0.5) * length;
        for (const Section& section : result.sections) {
            letters += section.span.contains(middle) ? QString::fromStdString(section.label) : QString();
        }
    }
    return letters;
}

[[nodiscard]] inline bool hasRoles(const MethodResult& result) {
    return std::ranges::any_of(result.sections, [](const Section& each) { return !each.role.empty(); });
}

}  // namespace refrain::test
