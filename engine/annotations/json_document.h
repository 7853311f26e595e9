#pragma once

#include <string>
#include <string_view>

#include <nlohmann/json_fwd.hpp>

#include "engine/annotations/raw_annotation.h"

namespace refrain {

using Json = nlohmann::json;

/// Whether the file's text begins as JSON does, after any code fence and lines of comment.
[[nodiscard]] bool holdsJson(const TextFile& file);

/// The file's text as JSON. Refuses text that is not JSON, or is nested too deeply.
[[nodiscard]] Json parseJson(const TextFile& file);

/// The member `key`; null if `value` has none or is no object.
[[nodiscard]] const Json& memberOf(const Json& value, std::string_view key);

/// A string or a number as text; empty for anything else.
[[nodiscard]] std::string textIn(const Json& value);

/// A number of seconds, or a string that spells a time. Refuses anything else, as the `what` of `entry`.
[[nodiscard]] Seconds timeIn(const Json& value, std::string_view what, int entry, const TextFile& file);

}  // namespace refrain
