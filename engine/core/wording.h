#pragma once

#include <functional>
#include <string>
#include <string_view>

/// The engine's errors and warnings name the options that would help, and each program words those names: as
/// a flag, or as the label of a control.
namespace refrain {

/// The name of a parameter or another option, such as "time-unit", for use in a message. `value` is one that
/// the message recommends.
[[nodiscard]] std::string mention(std::string_view option, std::string_view value = {});

using Wording = std::function<std::string(std::string_view option, std::string_view value)>;

/// `message` with every mention replaced by what `wording` makes of it.
[[nodiscard]] std::string worded(std::string_view message, const Wording& wording);

/// Whether `message` has a mention of `option`.
[[nodiscard]] bool mentions(std::string_view message, std::string_view option);

/// worded() as on the command line and in reports: `--time-unit ms`.
[[nodiscard]] std::string withFlags(std::string_view message);

}  // namespace refrain
