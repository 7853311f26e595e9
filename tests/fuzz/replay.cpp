// Stands in for libFuzzer: it gives a fuzz target each file of its arguments once.

#include <cstdint>
#include <fstream>
#include <iostream>
#include <iterator>
#include <span>
#include <vector>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size);

int main(int count, char** arguments) {
    for (const char* name : std::span(arguments + 1, count - 1)) {
        std::cerr << name << '\n';
        std::ifstream file(name, std::ios::binary);
        if (!file) {
            return 1;
        }
        const std::vector<std::uint8_t> bytes(std::istreambuf_iterator<char>(file), {});
        LLVMFuzzerTestOneInput(bytes.data(), bytes.size());
    }
    return count > 1 ? 0 : 2;
}
