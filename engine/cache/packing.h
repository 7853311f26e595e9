#pragma once

#include <chrono>
#include <cmath>
#include <cstring>
#include <optional>
#include <span>
#include <string>
#include <tuple>
#include <vector>

#include "engine/core/large_grid.h"

/// Values as bytes in this machine's order, and back. It takes numbers, strings, grids, and optionals,
/// vectors and tuples of what it takes; a struct needs a fieldsOf() in its namespace that ties its members.
/// Unlike the libraries for this job, it allocates no more than the bytes at hand can fill.
namespace refrain {

/// For a fieldsOf() that serves both directions.
template <class T, class Type>
concept MaybeConst = std::same_as<std::remove_const_t<T>, Type>;

template <class T>
concept Scalar = std::is_arithmetic_v<T> || std::is_enum_v<T>;

template <class T>
concept TupleLike = requires { std::tuple_size<std::remove_cvref_t<T>>::value; };

class Packer {
public:
    explicit Packer(const Task& task) : task_(task) {}

    [[nodiscard]] std::string take() { return std::move(bytes_); }

    template <class T>
    void put(const T& value) {
        if constexpr (Scalar<T>) {
            bytes_.append(reinterpret_cast<const char*>(&value), sizeof value);
        } else if constexpr (TupleLike<T>) {
            std::apply([this](const auto&... field) { (put(field), ...); }, value);
        } else {
            put(fieldsOf(value));
        }
    }
    void put(std::chrono::duration<double> time) { put(time.count()); }
    void put(const std::string& text) {
        put(text.size());
        bytes_ += text;
    }
    template <class T>
    void put(const std::optional<T>& value) {
        put(value.has_value());
        if (value) {
            put(*value);
        }
    }
    template <class T>
    void put(const std::vector<T>& values) {
        put(values.size());
        for (const T& value : values) {
            put(value);
        }
    }
    template <class T>
    void put(const Grid<T>& grid) {
        put(std::pair(grid.rows(), grid.columns()));
        compress(std::as_bytes(grid.cells()));
    }

private:
    void compress(std::span<const std::byte> cells);

    const Task& task_;
    std::string bytes_;
};

/// What an Unpacker throws at bytes that no Packer wrote, and at a number that is not finite outside a grid.
struct Damaged : std::exception {};

class Unpacker {
public:
    Unpacker(std::string_view bytes, const Task& task) : task_(task), rest_(bytes) {}

    [[nodiscard]] bool done() const { return rest_.empty(); }

    template <class T>
    void get(T& value) {
        if constexpr (Scalar<T>) {
            std::memcpy(&value, take(sizeof value).data(), sizeof value);
            if constexpr (std::is_floating_point_v<T>) {
                require(std::isfinite(value));
            }
        } else if constexpr (TupleLike<T>) {
            std::apply([this](auto&... field) { (get(field), ...); }, value);
        } else {
            auto fields = fieldsOf(value);
            get(fields);
        }
    }
    void get(bool& value) { value = next<char>() != 0; }
    void get(std::chrono::duration<double>& time) { time = std::chrono::duration<double>(next<double>()); }
    void get(std::string& text) { text = take(next<std::size_t>()); }
    template <class T>
    void get(std::optional<T>& value) {
        value = next<bool>() ? std::optional(next<T>()) : std::nullopt;
    }
    template <class T>
    void get(std::vector<T>& values) {
        for (auto count = next<std::size_t>(); count > 0; --count) {
            values.push_back(next<T>());
        }
    }
    template <class T>
    void get(Grid<T>& grid) {
        const auto [rows, columns] = next<std::pair<int, int>>();
        if (rows != 0 && columns != 0) {
            require(rows > 0 && columns > 0 && canFill(static_cast<double>(rows) * columns * sizeof(T)));
            grid = largeGrid(rows, columns, T{}, task_);
            expand(std::as_writable_bytes(grid.cells()));
        }
    }

    template <class T>
    [[nodiscard]] T next() {
        T value{};
        get(value);
        return value;
    }

private:
    static void require(bool holds);
    [[nodiscard]] std::string_view take(std::size_t count);
    [[nodiscard]] bool canFill(double bytes) const;
    void expand(std::span<std::byte> cells);

    const Task& task_;
    std::string_view rest_;
};

}  // namespace refrain
