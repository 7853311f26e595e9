#include <algorithm>

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <nlohmann/json.hpp>

#include "engine/annotations/json_document.h"
#include "engine/audio/audio_format.h"
#include "engine/core/files.h"
#include "engine/project/project.h"
#include "engine/text/strings.h"

namespace refrain {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kFormat = "refrain-project";
constexpr std::array<std::string_view, 3> kDecimalNames = {"either", "point", "comma"};
constexpr std::array<std::pair<const char*, bool ViewOptions::*>, 11> kViewSwitches = {
    {{"snap_to_peak", &ViewOptions::snapToPeak},
     {"show_novelty", &ViewOptions::showNovelty},
     {"click_plays_moments", &ViewOptions::clickPlaysMoments},
     {"colour_by_part", &ViewOptions::colourByPart},
     {"mark_sections", &ViewOptions::markSections},
     {"show_chroma", &ViewOptions::showChroma},
     {"shade_disagreement", &ViewOptions::shadeDisagreement},
     {"follow_playhead", &ViewOptions::followPlayhead},
     {"tall_waveform", &ViewOptions::tallWaveform},
     {"show_spectrogram", &ViewOptions::showSpectrogram},
     {"click_at_boundaries", &ViewOptions::clickAtBoundaries}}};
constexpr std::array<std::string_view, 4> kSnapNames = {"nothing", "beats", "onsets", "lanes"};
constexpr std::array<std::pair<const char*, bool LaneTraits::*>, 4> kLaneSwitches = {
    {{"nested", &LaneTraits::nested},
     {"sparse", &LaneTraits::sparse},
     {"locked", &LaneTraits::locked},
     {"hidden", &LaneTraits::hidden}}};

/// Links are followed, as ".." leads out of the folder that they point to.
fs::path resolved(const fs::path& path) {
    std::error_code code;
    const fs::path whole = fs::absolute(path, code);
    const fs::path real = fs::weakly_canonical(whole, code);
    return code ? whole.lexically_normal() : real;
}

// Writing.

/// Null members are left out.
Json objectOf(std::initializer_list<std::pair<const char*, Json>> members) {
    Json object = Json::object();
    for (const auto& [key, value] : members) {
        if (!value.is_null()) {
            object[key] = value;
        }
    }
    return object;
}

template <class Value>
Json orNull(const std::optional<Value>& value) {
    return value ? Json(*value) : Json();
}

Json orNull(const std::string& text) { return text.empty() ? Json() : Json(text); }

Json orNull(const std::optional<TimeSpan>& span) {
    return span ? objectOf({{"start", span->start.count()}, {"end", span->end.count()}}) : Json();
}

Json pathJson(const fs::path& path, const fs::path& folder) {
    if (path.empty()) {
        return {};
    }
    std::error_code ignored;
    const fs::path whole = resolved(fs::absolute(path, ignored).parent_path()) / path.filename();
    return utf8Of(whole.lexically_proximate(folder).generic_u8string());
}

Json sectionsJson(const std::vector<Section>& sections) {
    Json list = Json::array();
    for (const auto& [span, label, role, comment] : sections) {
        Json item = span.start == span.end ? objectOf({{"time", span.start.count()}}) : orNull(span);
        item.update(objectOf({{"label", label}, {"role", orNull(role)}, {"comment", orNull(comment)}}));
        list.push_back(std::move(item));
    }
    return list;
}

Json laneJson(const StoredLane& lane, const fs::path& folder) {
    const auto& [layer, traits] = lane;
    Json json = objectOf({{"name", layer.name},
                          {"source", pathJson(traits.source, folder)},
                          {"colour", orNull(traits.colour)}});
    for (const auto& [key, member] : kLaneSwitches) {
        json[key] = traits.*member;
    }
    json[traits.markers ? "markers" : "sections"] = sectionsJson(layer.sections);
    return json;
}

Json inputJson(const Project& project, const fs::path& folder) {
    const auto& [file, excerpt, rate, text] = project.state.input;
    return objectOf({{"path", pathJson(file, folder)},
                     {"bytes", project.fingerprint.bytes},
                     {"xxh128", project.fingerprint.hash},
                     {"range", orNull(excerpt.range)},
                     {"channel", orNull(excerpt.channel)},
                     {"matrix_rate", orNull(rate)},
                     {"encoding", orNull(text.encoding)},
                     {"decimal", kDecimalNames.at(static_cast<std::size_t>(text.decimal))}});
}

Json requestJson(const Request& request) {
    Json parameters = Json::object();
    for (const Parameter* parameter : allParameters()) {
        if (request.settings.has(*parameter)) {
            parameters[std::string(parameter->name)] =
                std::visit([](const auto& value) { return Json(value); }, request.settings.value(*parameter));
        }
    }
    return objectOf({{"method", orNull(request.method)},
                     {"preset", orNull(request.preset)},
                     {"parameters", parameters},
                     {"segment", orNull(request.passage)}});
}

Json viewJson(const WorkspaceState& state) {
    const Zoom& zoom = state.zoom;
    const ViewOptions& options = state.options;
    Json view = objectOf({{"visible", orNull(zoom.visible)},
                          {"row_offset", zoom.rowOffset.count()},
                          {"length_share", zoom.lengthShare},
                          {"measure", kMeasureNames.at(static_cast<std::size_t>(options.measure))},
                          {"matrix", kMatrixViewNames.at(static_cast<std::size_t>(options.matrix))},
                          {"picture", orNull(options.picture)},
                          {"timeline", orNull(zoom.timeline)},
                          {"snap", kSnapNames.at(static_cast<std::size_t>(options.snap))},
                          {"hidden_results", state.hiddenResults}});
    for (const auto& [key, member] : kViewSwitches) {
        view[key] = options.*member;
    }
    return view;
}

// Reading.

/// A value with its place in the file, which refuses to be read as what it is not. It may be absent.
class Field {
public:
    Field(const Json& value, std::string place, const TextFile& source)
        : value_(value), place_(std::move(place)), source_(source) {}

    [[nodiscard]] bool present() const { return !value_.is_null(); }
    [[nodiscard]] const Json& json() const { return value_; }

    [[nodiscard]] const Json& members() const {
        require(!present() || value_.is_object(), "an object");
        return value_;
    }
    [[nodiscard]] Field operator[](std::string_view key) const {
        return {memberOf(members(), key), fmt::format("{}{}{}", place_, place_.empty() ? "" : ".", key),
                source_};
    }
    template <class Read>
    [[nodiscard]] auto list(std::size_t most, const Read& read) const {
        require(!present() || value_.is_array(), "a list");
        source_.requireAtMost(value_.size(), most, place_);
        std::vector<std::invoke_result_t<Read, Field>> items;
        items.reserve(value_.size());
        for (const Json& item : value_) {
            items.push_back(read(Field(item, fmt::format("{}[{}]", place_, items.size()), source_)));
        }
        return items;
    }

    [[nodiscard]] std::string text() const {
        require(!present() || value_.is_string(), "a text");
        return textIn(value_);
    }
    [[nodiscard]] bool flag(bool fallback) const {
        require(!present() || value_.is_boolean(), "true or false");
        return present() ? value_.get<bool>() : fallback;
    }
    template <class Number>
    [[nodiscard]] std::optional<Number> number(Number least, Number most) const {
        if (!present()) {
            return {};
        }
        constexpr bool kWhole = std::is_integral_v<Number>;
        const bool fits = (kWhole ? value_.is_number_integer() : value_.is_number()) &&
                          value_.get<double>() >= least && value_.get<double>() <= most;
        if (!fits) {
            refuse(fmt::format("a {}number from {} to {}", kWhole ? "whole " : "", least, most));
        }
        return value_.get<Number>();
    }
    [[nodiscard]] std::optional<TimeSpan> span() const {
        if (!present()) {
            return {};
        }
        const std::optional start = (*this)["start"].number(0.0, kLatestTime.count());
        const std::optional end = (*this)["end"].number(0.0, 2 * kLatestTime.count());
        require(start && end && *start < *end, "a start with a later end");
        return TimeSpan{Seconds(*start), Seconds(*end)};
    }
    template <class Enum>
    [[nodiscard]] Enum choice(std::span<const std::string_view> names, Enum fallback) const {
        const auto found = std::ranges::find(names, text());
        require(!present() || found != names.end(), fmt::format("one of {}", fmt::join(names, ", ")));
        return present() ? static_cast<Enum>(found - names.begin()) : fallback;
    }

    void require(bool holds, std::string_view wanted) const {
        if (!holds) {
            refuse(wanted);
        }
    }

private:
    [[noreturn]] void refuse(std::string_view wanted) const {
        source_.refuse(fmt::format("{} must be {}", place_, wanted));
    }

    const Json& value_;
    std::string place_;
    const TextFile& source_;
};

fs::path pathIn(const Field& field, const fs::path& folder) {
    const std::string text = field.text();
    field.require(text.find('\0') == std::string::npos, "a path");
    return text.empty() ? fs::path() : (folder / pathOf(text)).lexically_normal();
}

TimeSpan pointIn(const Field& item) {
    const std::optional time = item["time"].number(0.0, 2 * kLatestTime.count());
    item["time"].require(time.has_value(), "a time");
    return {Seconds(*time), Seconds(*time)};
}

std::vector<Section> sectionsIn(const Field& list, bool arePoints = false) {
    std::vector<Section> sections = list.list(kMaxSections, [arePoints](const Field& item) {
        item.require(item.present(), "an object");
        return Section{arePoints ? pointIn(item) : *item.span(), printable(item["label"].text()),
                       printable(item["role"].text()), printable(item["comment"].text())};
    });
    std::ranges::stable_sort(sections, {}, [](const Section& section) { return section.span.start; });
    return sections;
}

StoredLane laneIn(const Field& lane, const fs::path& folder) {
    LaneTraits traits{.markers = lane["markers"].present(),
                      .colour = lane["colour"].number(0, LaneTraits::kColours - 1),
                      .source = pathIn(lane["source"], folder)};
    lane.require(!traits.markers || !lane["sections"].present(), "a lane of either sections or markers");
    for (const auto& [key, member] : kLaneSwitches) {
        traits.*member = lane[key].flag(false);
    }
    return {{printable(lane["name"].text()),
             sectionsIn(lane[traits.markers ? "markers" : "sections"], traits.markers)},
            traits};
}

Input inputIn(const Field& field, const fs::path& folder) {
    Input input{pathIn(field["path"], folder),
                {field["range"].span(), field["channel"].number(1, kMostChannels)},
                field["matrix_rate"].number(Input::kLowestRate, Input::kHighestRate),
                {field["encoding"].text(), field["decimal"].choice(kDecimalNames, DecimalMark::Either)}};
    field["path"].require(!input.file.empty(), "a path");
    return input;
}

/// Throws UsageError for what the command line would refuse too.
Request requestIn(const Field& field) {
    Request request{.method = field["method"].text(),
                    .preset = field["preset"].text(),
                    .passage = field["segment"].span()};
    for (const auto& [name, value] : field["parameters"].members().items()) {
        const Parameter& parameter = parameterNamed(name);
        request.settings.set(parameter, parameter.parse(value.is_boolean() ? value.dump() : textIn(value)));
    }
    static_cast<void>(planOf(request, InputKind::Recording));
    return request;
}

Zoom zoomIn(const Field& view) {
    return {view["visible"].span(),
            Seconds(view["row_offset"].number(-kLatestTime.count(), kLatestTime.count()).value_or(0)),
            view["length_share"].number(0.0, 1.0).value_or(1), view["timeline"].span()};
}

ViewOptions optionsIn(const Field& view) {
    constexpr int kMostPictures = 1000;
    ViewOptions options;
    options.measure = view["measure"].choice(kMeasureNames, options.measure);
    options.matrix = view["matrix"].choice(kMatrixViewNames, options.matrix);
    options.picture = view["picture"].number(0, kMostPictures);
    options.snap = view["snap"].choice(kSnapNames, options.snap);
    for (const auto& [key, member] : kViewSwitches) {
        options.*member = view[key].flag(options.*member);
    }
    return options;
}

void requireKnownFormat(const Field& root, const TextFile& source) {
    if (textIn(memberOf(root.json(), "format")) != kFormat) {
        source.refuse("it is not a Refrain project");
    }
    const Json& version = root["version"].json();
    root["version"].require(version.is_number() && version.get<double>() >= 1, "a number from 1");
    if (version.get<double>() > kProjectVersion) {
        source.refuse(
            fmt::format("it is from a newer Refrain (its format is version {}, and this one reads up "
                        "to {}), so it is left as it is",
                        version.dump(), kProjectVersion));
    }
}

}  // namespace

void writeProject(const fs::path& file, const Project& project) {
    const fs::path folder = resolved(file).parent_path();
    const WorkspaceState& state = project.state;
    Json lanes = Json::array();
    for (const StoredLane& lane : state.annotations) {
        lanes.push_back(laneJson(lane, folder));
    }
    const Json root = objectOf({{"format", kFormat},
                                {"version", kProjectVersion},
                                {"original", pathJson(project.original, folder)},
                                {"input", inputJson(project, folder)},
                                {"analysis", requestJson(state.request)},
                                {"lanes", lanes},
                                {"reference", state.reference},
                                {"bookmarks", sectionsJson(state.bookmarks)},
                                {"selection", orNull(state.selection)},
                                {"second_selection", orNull(state.second)},
                                {"view", viewJson(state)}});
    // A name that is not UTF-8 loses those bytes, and locateInput() then goes by the fingerprint.
    const std::string text = root.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
    try {
        static_cast<void>(parseProject(text, file));
    } catch (const InputError& error) {
        throw OutputError(file, fmt::format("it could not be opened again ({})", error.what()));
    }
    writeFile(file, text);
}

Project parseProject(std::string bytes, const fs::path& file) {
    const TextFile source(std::move(bytes), file, {.text = {.encoding = "UTF-8"}});
    const Json json = parseJson(source);
    const Field root(json, {}, source);
    requireKnownFormat(root, source);

    constexpr std::uintmax_t kMostBytes = std::uintmax_t{1} << 53;
    const fs::path folder = resolved(file).parent_path();
    const Field input = root["input"];
    Project project{.fingerprint = {input["bytes"].number<std::uintmax_t>(0, kMostBytes).value_or(0),
                                    input["xxh128"].text()},
                    .original = pathIn(root["original"], folder)};
    WorkspaceState& state = project.state;
    state.input = inputIn(input, folder);
    try {
        state.request = requestIn(root["analysis"]);
    } catch (const UsageError& error) {
        source.refuse(fmt::format("its analysis is not valid ({})", oneLine(error.what())));
    }
    state.annotations =
        root["lanes"].list(kMaxLayers, [&folder](const Field& lane) { return laneIn(lane, folder); });
    state.reference =
        root["reference"].number(0, std::max<int>(1, std::ssize(state.annotations)) - 1).value_or(0);
    state.bookmarks = sectionsIn(root["bookmarks"]);
    state.selection = root["selection"].span();
    state.second = root["second_selection"].span();
    state.zoom = zoomIn(root["view"]);
    state.options = optionsIn(root["view"]);
    state.hiddenResults = root["view"]["hidden_results"].list(kMaxLayers, std::mem_fn(&Field::text));
    if (root["version"].json() == 1) {
        // Version 1 does not say which lanes came from files.
        for (StoredLane& lane : state.annotations) {
            lane.traits.locked = true;
        }
    }
    return project;
}

}  // namespace refrain
