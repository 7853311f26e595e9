#include <bit>
#include <charconv>
#include <cstring>
#include <limits>

#include <fmt/format.h>

#include "engine/core/error.h"
#include "engine/core/files.h"
#include "engine/core/large_grid.h"
#include "engine/features/matrix_file.h"

namespace refrain {
namespace {
namespace fs = std::filesystem;

constexpr std::string_view kMagic = "\x93NUMPY";
constexpr std::size_t kLongestHeader = 4096;
constexpr float kLargestCell = 1e9F;  // Sums of larger ones could overflow.

using Converter = float (*)(const char* bytes);

template <class Number>
float convert(const char* bytes) {
    Number number{};
    std::memcpy(&number, bytes, sizeof number);
    const auto value = static_cast<double>(number);
    constexpr double kMost = std::numeric_limits<float>::max();
    return static_cast<float>(std::isfinite(value) ? std::clamp(value, -kMost, kMost) : value);
}

struct NumberType {
    std::string_view code;
    int size;
    Converter convert;
};

template <class Number>
constexpr NumberType numberType(std::string_view code) {
    return {code, sizeof(Number), convert<Number>};
}

constexpr std::array kNumberTypes = {
    numberType<float>("f4"),         numberType<double>("f8"),       numberType<std::uint8_t>("b1"),
    numberType<std::int8_t>("i1"),   numberType<std::int16_t>("i2"), numberType<std::int32_t>("i4"),
    numberType<std::int64_t>("i8"),  numberType<std::uint8_t>("u1"), numberType<std::uint16_t>("u2"),
    numberType<std::uint32_t>("u4"), numberType<std::uint64_t>("u8")};

struct Header {
    std::size_t size = 0;  ///< Bytes before the first value.
    NumberType type{};
    bool swapped = false;
    bool byColumns = false;
    std::vector<std::uint64_t> shape;
};

/// What follows `key` and its colon in the header's Python dictionary; empty if the key is absent.
std::string_view valueOf(std::string_view dictionary, std::string_view key) {
    const std::size_t colon = dictionary.find(':', dictionary.find(key));
    const std::size_t start =
        colon == std::string_view::npos ? colon : dictionary.find_first_not_of(' ', colon + 1);
    return start == std::string_view::npos ? std::string_view() : dictionary.substr(start);
}

std::vector<std::uint64_t> shapeOf(std::string_view tuple) {
    tuple = tuple.substr(0, tuple.find(')'));
    std::vector<std::uint64_t> shape;
    for (std::size_t at = 0; (at = tuple.find_first_of("0123456789", at)) != std::string_view::npos;) {
        std::uint64_t& extent = shape.emplace_back(std::numeric_limits<std::uint64_t>::max());
        at = std::from_chars(tuple.data() + at, tuple.data() + tuple.size(), extent).ptr - tuple.data();
    }
    return shape;
}

Header readHeader(InputFile& input) {
    const fs::path& file = input.path();
    const std::string head = input.head(kLongestHeader);
    if (!head.starts_with(kMagic) || head.size() < 12) {
        throw InputError(file, "it is not a NumPy (.npy) file");
    }
    const std::size_t lengthBytes = head[6] == 1 ? 2 : 4;
    Header header{.size = 8 + lengthBytes};
    for (std::size_t i = 0; i < lengthBytes; ++i) {
        header.size += std::size_t{static_cast<unsigned char>(head[8 + i])} << (8 * i);
    }
    const std::string_view dictionary = std::string_view(head).substr(0, header.size).substr(8 + lengthBytes);
    const std::string_view description = valueOf(dictionary, "descr");
    const std::string_view shape = valueOf(dictionary, "shape");
    if (header.size > head.size() || description.size() < 5 || !shape.starts_with('(')) {
        throw InputError(file, "its NumPy header is damaged");
    }
    const auto type = std::ranges::find(kNumberTypes, description.substr(2, 2), &NumberType::code);
    if (type == kNumberTypes.end() || description[4] != description[0]) {
        throw InputError(file, "its values are not 32-bit or 64-bit floats, integers or booleans");
    }
    header.type = *type;
    header.swapped = description[1] == (std::endian::native == std::endian::little ? '>' : '<');
    header.byColumns = valueOf(dictionary, "fortran_order").starts_with("True");
    header.shape = shapeOf(shape);
    if (header.shape.size() != 2) {
        throw InputError(file, fmt::format("a matrix has 2 dimensions, and it has {}", header.shape.size()));
    }
    return header;
}

void requireSquare(std::uint64_t rows, std::uint64_t columns, const fs::path& name) {
    if (rows != columns) {
        throw InputError(
            name, fmt::format("a self-similarity matrix is square, and this one is {} x {}", rows, columns));
    }
}

void requireSize(std::uint64_t rows, std::uint64_t columns, std::size_t longest, const fs::path& name) {
    if (rows == 0 || columns == 0) {
        throw InputError(name, "the matrix is empty");
    }
    if (std::max(rows, columns) > longest) {
        throw InputError(
            name, fmt::format("the matrix is {} x {}, and the limit is {} frames", rows, columns, longest));
    }
}

void requireShapeOfFile(const Header& header, std::size_t longest, const InputFile& input) {
    const std::uint64_t rows = header.shape[0];
    const std::uint64_t columns = header.shape[1];
    requireSize(rows, columns, longest, input.path());
    if (const std::uint64_t claimed = header.size + rows * columns * header.type.size;
        claimed != input.size()) {
        throw InputError(input.path(), fmt::format("it {} the {} x {} values that its header names",
                                                   input.size() < claimed ? "ends before" : "goes on after",
                                                   rows, columns));
    }
}

Grid<float> readValues(InputFile& input, const Header& header, std::size_t longest) {
    requireShapeOfFile(header, longest, input);
    Grid<float> matrix =
        largeGrid(static_cast<int>(header.shape[0]), static_cast<int>(header.shape[1]), 0.0F, {});
    const int lines = header.byColumns ? matrix.columns() : matrix.rows();
    const int length = header.byColumns ? matrix.rows() : matrix.columns();
    const std::size_t size = header.type.size;
    // Columns come many at a time, since one alone would touch a line of the cache for each value.
    const int linesAtOnce = header.byColumns ? 16 : 1;
    std::vector<char> bytes;
    for (int first = 0; first < lines; first += linesAtOnce) {
        const int count = std::min(linesAtOnce, lines - first);
        bytes.resize(size * length * count);
        input.read(header.size + size * length * first, bytes);
        for (std::size_t at = 0; header.swapped && at < bytes.size(); at += size) {
            std::ranges::reverse(std::span(bytes).subspan(at, size));
        }
        for (int i = 0; i < length; ++i) {
            float* const cells = header.byColumns ? &matrix(i, first) : &matrix(first, i);
            for (int line = 0; line < count; ++line) {
                cells[line] = header.type.convert(&bytes[size * (line * length + i)]);
            }
        }
    }
    input.requireUnchanged();
    return matrix;
}

}  // namespace

std::optional<MatrixShape> matrixShapeOf(const fs::path& file) {
    InputFile input(file);
    if (input.head(kMagic.size()) != kMagic) {
        return std::nullopt;
    }
    const Header header = readHeader(input);
    return MatrixShape{header.shape[0], header.shape[1]};
}

Grid<float> readMatrix(const fs::path& file, std::size_t longest) {
    InputFile input(file);
    return readValues(input, readHeader(input), longest);
}

Grid<float> readSquareMatrix(const fs::path& file) {
    InputFile input(file);
    const Header header = readHeader(input);
    requireSquare(header.shape[0], header.shape[1], file);
    Grid<float> matrix = readValues(input, header, kLargestMatrix);
    requireSimilarityMatrix(matrix, file);
    return matrix;
}

void requireSimilarityMatrix(const Grid<float>& matrix, const fs::path& name) {
    requireSquare(matrix.rows(), matrix.columns(), name);
    requireSize(matrix.rows(), matrix.columns(), kLargestMatrix, name);
    requireValuesWithin(matrix.cells(), matrix.columns(), std::numeric_limits<float>::lowest(), kLargestCell,
                        name);
}

void requireValuesWithin(std::span<const float> cells, int columns, float least, float most,
                         const fs::path& name) {
    const auto bad =
        std::ranges::find_if_not(cells, [=](float value) { return value >= least && value <= most; });
    if (bad != cells.end()) {
        const std::ptrdiff_t index = bad - cells.begin();
        const std::string fault = std::isnan(*bad)   ? "NaN"
                                  : std::isinf(*bad) ? "infinite"
                                  : *bad > most      ? fmt::format("above the limit of {:g}", most)
                                                     : fmt::format("below the limit of {:g}", least);
        throw InputError(name, fmt::format("the value in row {}, column {} (counted from 0) is {}",
                                           index / columns, index % columns, fault));
    }
}

}  // namespace refrain
