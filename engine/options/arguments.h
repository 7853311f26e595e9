#pragma once

#include <algorithm>
#include <functional>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "engine/core/error.h"

/// What users ask for, in the words of the command line. Both programs and the library read it here.
namespace refrain {

/// An option ("--out") or a positional argument ("INPUT") of a command.
struct Option {
    std::string name;
    std::string value;  ///< What the help calls its value; empty for a switch.
    std::string help;
    bool required = false;
    bool repeats = false;
    std::vector<std::string> choices;  ///< Any value if empty.
    std::string group = "Options";

    /// Throws UsageError if there are choices and `given` is none of them.
    void requireChoice(const std::string& given) const;
};

/// The values that were given, by the name of their Option.
class Arguments {
public:
    using Values = std::map<std::string, std::vector<std::string>, std::less<>>;

    explicit Arguments(Values values) : values_(std::move(values)) {}

    [[nodiscard]] bool has(std::string_view name) const { return values_.contains(name); }
    [[nodiscard]] std::vector<std::string> all(std::string_view name) const;
    /// Empty if it was not given.
    [[nodiscard]] std::string text(std::string_view name) const;
    /// These throw UsageError for anything but a number from `least` to `most`.
    [[nodiscard]] std::optional<int> count(std::string_view name, int least, int most) const;
    [[nodiscard]] std::optional<double> number(std::string_view name, double least, double most) const;

    /// The enumerator that stands where the given value does among `names`, if one was given.
    template <class Enum>
    [[nodiscard]] Enum choice(std::string_view name, std::span<const std::string_view> names,
                              Enum fallback) const {
        const auto found = std::ranges::find(names, text(name));
        return found == names.end() ? fallback : static_cast<Enum>(found - names.begin());
    }

private:
    Values values_;
};

/// Tells the user at once.
using Warn = std::function<void(const Warnings& warnings)>;

[[nodiscard]] Option threadsOption();
/// For setThreadCount(); 0 without --threads.
[[nodiscard]] int threadsOf(const Arguments& arguments);

}  // namespace refrain
