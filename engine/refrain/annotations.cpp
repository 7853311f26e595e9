#include <fmt/format.h>

#include "engine/options/comparison.h"
#include "engine/refrain/call.h"

namespace refrain {
namespace {

Report::Level levelOf(const Layer& layer) {
    Report::Level level{layer.name};
    for (const Section& section : layer.sections) {
        level.sections.push_back(
            {section.span.start.count(), section.span.end.count(), section.label, section.role});
    }
    return level;
}

Layer checkedLayer(const Report::Level& level, const std::string& name) {
    if (level.sections.empty() || level.sections.size() > kMaxSections) {
        throw InputError(name, fmt::format("a layer has {} sections, and must have 1 to {}",
                                           level.sections.size(), kMaxSections));
    }
    Layer layer{level.name};
    for (const auto& [start, end, label, role] : level.sections) {
        const bool fits = start >= 0 && start < end && Seconds(end) <= kLatestTime;
        if (!fits) {
            throw InputError(name, fmt::format("section {} (counted from 0) runs from {} to {}; it must "
                                               "start before it ends, from 0 to {} s",
                                               layer.sections.size(), start, end, kLatestTime.count()));
        }
        layer.sections.push_back({{Seconds(start), Seconds(end)}, label, role});
    }
    std::ranges::stable_sort(layer.sections, {}, [](const Section& section) { return section.span.start; });
    return layer;
}

Annotation checkedAnnotation(const Layers& given, const std::string& name) {
    if (given.layers.empty() || given.layers.size() > kMaxLayers) {
        throw InputError(
            name, fmt::format("it has {} layers, and must have 1 to {}", given.layers.size(), kMaxLayers));
    }
    Annotation annotation{.hierarchies = given.hierarchies};
    for (const Report::Level& level : given.layers) {
        annotation.layers.push_back(checkedLayer(level, name));
    }
    for (const std::vector<std::size_t>& levels : given.hierarchies) {
        if (levels.empty() || std::ranges::max(levels) >= given.layers.size()) {
            throw InputError(name, "a hierarchy is empty, or names a layer that it lacks");
        }
    }
    return annotation;
}

/// Messages call it `name` unless it is a file. Its flags begin with `prefix`.
AnnotationSource sourceOf(const Compared& compared, const std::string& name, const std::string& prefix,
                          const Arguments& arguments) {
    if (const auto* file = std::get_if<std::filesystem::path>(&compared)) {
        return annotationFile(*file);
    }
    for (const std::string& flag : {prefix + "columns", prefix + "time-unit"}) {
        if (arguments.has(flag)) {
            throw UsageError(fmt::format("{} goes with a file only, and the {} is none.", flag, name));
        }
    }
    return {name, [&compared, name](const AnnotationOptions& options) {
                const auto* report = std::get_if<Report>(&compared);
                return report != nullptr
                           ? parseAnnotation(toJson(*report), name, {.duration = options.duration})
                           : checkedAnnotation(std::get<Layers>(compared), name);
            }};
}

}  // namespace

Layers readAnnotation(const std::filesystem::path& file, const Options& options) {
    Layers read;
    library::run(library::Function::ReadAnnotation, options, [&](const library::Call& call) {
        const Annotation annotation = readAnnotation(file, annotationOptionsOf(call.arguments));
        call.warn(about(file, annotation.warnings));
        if (const std::optional<int> number = layerOf(call.arguments)) {
            read.layers = {levelOf(layerNumbered(annotation, *number, file))};
        } else {
            std::ranges::transform(annotation.layers, std::back_inserter(read.layers), levelOf);
            read.hierarchies = annotation.hierarchies;
        }
    });
    return read;
}

std::map<std::string, double> compare(const Compared& reference, const Compared& estimate,
                                      const Options& options) {
    std::map<std::string, double> scores;
    library::run(library::Function::Compare, options, [&](const library::Call& call) {
        for (const auto [name, value] : compareAnnotations(
                 sourceOf(reference, "reference", "--", call.arguments),
                 sourceOf(estimate, "estimate", "--estimate-", call.arguments), call.arguments, call.warn)) {
            scores.emplace(name, value);
        }
    });
    return scores;
}

}  // namespace refrain
