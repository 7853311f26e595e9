#pragma once

#include <map>
#include <span>
#include <string>
#include <string_view>
#include <variant>

namespace refrain {

/// A switch, a count, a quantity, or one of the parameter's choices (a view of that static text).
using ParameterValue = std::variant<bool, int, double, std::string_view>;

/// The one declaration of a parameter. The command line, the panel, projects and reports are made from it.
/// Declare it `inline constexpr`: it is known by its address.
struct Parameter {
    std::string_view name;   ///< The flag without its dashes, such as "min-length".
    std::string_view label;  ///< For the panel.
    std::string_view group;  ///< The heading that it stands under.
    std::string_view unit;
    ParameterValue fallback;  ///< The default, which also fixes the type.
    double least = 0;
    double most = 0;
    std::span<const std::string_view> choices;
    std::string_view help;       ///< What it means, without a full stop.
    std::string_view advice;     ///< Which way is better, and for what; likewise.
    bool zeroIsNoLimit = false;  ///< The panel then says so in place of the number. `least` must be 0.

    /// Throws UsageError, naming the flag and what it takes, unless `text` is such a value.
    [[nodiscard]] ParameterValue parse(std::string_view text) const;
    /// What it takes, such as "a number from 0 to 1" or "one of box, hann".
    [[nodiscard]] std::string domain() const;
};

/// The text that Parameter::parse reads back as `value`, in any locale.
[[nodiscard]] std::string textOf(const ParameterValue& value);

/// Values for some parameters; every other has its default.
class Settings {
public:
    Settings() = default;
    Settings(std::initializer_list<std::pair<const Parameter&, ParameterValue>> values);

    /// Throws UsageError if the value is of the wrong kind or out of range.
    void set(const Parameter& parameter, const ParameterValue& value);
    void reset(const Parameter& parameter) { values_.erase(parameter.name); }
    [[nodiscard]] bool has(const Parameter& parameter) const { return values_.contains(parameter.name); }
    /// These settings with `others` laid over them.
    [[nodiscard]] Settings with(const Settings& others) const;

    [[nodiscard]] ParameterValue value(const Parameter& parameter) const;
    [[nodiscard]] bool flag(const Parameter& parameter) const { return std::get<bool>(value(parameter)); }
    [[nodiscard]] int count(const Parameter& parameter) const { return std::get<int>(value(parameter)); }
    [[nodiscard]] double number(const Parameter& parameter) const {
        return std::get<double>(value(parameter));
    }
    /// The chosen value as an enumerator; the enumerators stand in the order of the choices.
    template <class Enum>
    [[nodiscard]] Enum choice(const Parameter& parameter) const {
        return static_cast<Enum>(choiceIndex(parameter));
    }

    friend bool operator==(const Settings&, const Settings&) = default;

private:
    [[nodiscard]] int choiceIndex(const Parameter& parameter) const;

    std::map<std::string_view, ParameterValue> values_;
};

}  // namespace refrain
