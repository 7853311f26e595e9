#include "engine/evaluation/assignment.h"

#include <limits>

namespace refrain {

std::vector<int> bestAssignment(const Grid<double>& gain) {
    constexpr int kFree = -1;
    constexpr double kInfinity = std::numeric_limits<double>::infinity();
    const int size = gain.rows();
    const int root = size;  // A column that stands for the row being added.
    std::vector<int> rowOf(size + 1, kFree);
    std::vector<double> rowPrice(size);
    std::vector<double> columnPrice(size + 1);
    for (int added = 0; added < size; ++added) {
        // Grow a tree of alternating paths by least slack, until it reaches a free column.
        std::vector<double> slack(size, kInfinity);
        std::vector<int> parent(size, root);
        std::vector<bool> reached(size + 1);
        rowOf[root] = added;
        int tip = root;
        while (rowOf[tip] != kFree) {
            reached[tip] = true;
            const int row = rowOf[tip];
            int nearest = kFree;
            for (int column = 0; column < size; ++column) {
                if (reached[column]) {
                    continue;
                }
                if (const double cost = -gain(row, column) - rowPrice[row] - columnPrice[column];
                    cost < slack[column]) {
                    slack[column] = cost;
                    parent[column] = tip;
                }
                nearest = nearest == kFree || slack[column] < slack[nearest] ? column : nearest;
            }
            const double step = slack[nearest];
            for (int column = 0; column <= size; ++column) {
                if (reached[column]) {
                    rowPrice[rowOf[column]] += step;
                    columnPrice[column] -= step;
                } else {
                    slack[column] -= step;
                }
            }
            tip = nearest;
        }
        for (; tip != root; tip = parent[tip]) {
            rowOf[tip] = rowOf[parent[tip]];
        }
    }
    std::vector<int> columnOf(size);
    for (int column = 0; column < size; ++column) {
        columnOf[rowOf[column]] = column;
    }
    return columnOf;
}

}  // namespace refrain
