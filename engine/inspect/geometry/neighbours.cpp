#include "engine/inspect/geometry/neighbours.h"

#include <algorithm>
#include <map>
#include <numeric>

namespace depletion {

Neighbours::Neighbours(const Configuration& configuration) : configuration_(configuration) {
    std::map<int, Grid> bySize;
    for (std::size_t i = configuration.hasWall() ? 1 : 0; i < configuration.spheres.size(); ++i) {
        const double diameter = configuration.spheres[i].diameter;
        Grid& grid = bySize[std::ilogb(diameter)];
        grid.largestDiameter = std::max(grid.largestDiameter, diameter);
        grid.spheres.push_back(i);
    }
    for (auto& [size, grid] : bySize) {
        sortIntoCells(grids_.emplace_back(std::move(grid)));
    }
}

Space Neighbours::extentOf(const Grid& grid) const {
    Space extent = configuration_.space;
    std::vector<double> along;
    for (std::size_t axis = 0; axis < 3; ++axis) {
        if (!extent.periodic[axis]) {
            along.clear();
            for (const std::size_t sphere : grid.spheres) {
                along.push_back(configuration_.spheres[sphere].centre[axis]);
            }
            const auto ranked = [&along](std::ptrdiff_t rank) {
                std::ranges::nth_element(along, along.begin() + rank);
                return along[rank];
            };
            const std::ptrdiff_t few = std::ssize(along) / 200;
            extent.low[axis] = ranked(few);
            extent.sides[axis] = std::max(ranked(std::ssize(along) - 1 - few) - extent.low[axis], grid.largestDiameter);
        }
    }
    return extent;
}

void Neighbours::sortIntoCells(Grid& grid) const {
    const Space& space = grid.extent = extentOf(grid);
    const auto layersAlong = [&space](std::size_t axis, double side) {
        return std::clamp(std::floor(space.sides[axis] / side), 1.0, 1e7);
    };
    double side = grid.largestDiameter;
    while (layersAlong(0, side) * layersAlong(1, side) * layersAlong(2, side) >
           4 * static_cast<double>(grid.spheres.size())) {
        side *= 1.25;
    }
    for (std::size_t axis = 0; axis < 3; ++axis) {
        grid.layers[axis] = static_cast<std::int64_t>(layersAlong(axis, side));
    }

    const auto cell = [&](std::size_t sphere) {
        const Position p = configuration_.space.wrapped(configuration_.spheres[sphere].centre);
        return cellOf(grid, {layerAt(grid, 0, p[0]), layerAt(grid, 1, p[1]), layerAt(grid, 2, p[2])});
    };
    grid.starts.resize(grid.layers[0] * grid.layers[1] * grid.layers[2] + 1);
    const std::vector<std::size_t> unsorted = grid.spheres;
    std::vector<std::size_t> cells(unsorted.size());
    std::ranges::transform(unsorted, cells.begin(), cell);
    for (const std::size_t one : cells) {
        ++grid.starts[one];
    }
    std::partial_sum(grid.starts.begin(), grid.starts.end(), grid.starts.begin());
    grid.balls.resize(unsorted.size());
    for (std::size_t i = 0; i < unsorted.size(); ++i) {
        const std::size_t slot = --grid.starts[cells[i]];
        const Configuration::Sphere& sphere = configuration_.spheres[unsorted[i]];
        grid.spheres[slot] = unsorted[i];
        grid.balls[slot] = {sphere.centre, sphere.diameter};
    }
}

std::vector<std::size_t> Neighbours::inCellOrder() const {
    std::vector<std::size_t> order;
    for (const Grid& grid : grids_) {
        order.insert(order.end(), grid.spheres.begin(), grid.spheres.end());
    }
    return order;
}

std::int64_t Neighbours::layerAt(const Grid& grid, std::size_t axis, double coordinate) {
    const Space& space = grid.extent;
    const auto layers = static_cast<double>(grid.layers[axis]);
    const double layer = std::floor((coordinate - space.low[axis]) / space.sides[axis] * layers);
    return static_cast<std::int64_t>(space.periodic[axis] ? std::clamp(layer, -layers, 2 * layers)
                                                          : std::clamp(layer, 0.0, layers - 1));
}

std::size_t Neighbours::cellOf(const Grid& grid, const std::array<std::int64_t, 3>& layers) {
    std::int64_t cell = 0;
    for (std::size_t axis = 0; axis < 3; ++axis) {
        cell = cell * grid.layers[axis] + (layers[axis] + grid.layers[axis]) % grid.layers[axis];
    }
    return cell;
}

void Neighbours::search(const Grid& grid, const Position& centre, double diameter, std::vector<Contact>& found) const {
    const double reach = (diameter + grid.largestDiameter) / 2;
    std::array<std::int64_t, 3> first{};
    std::array<std::int64_t, 3> last{};
    for (std::size_t axis = 0; axis < 3; ++axis) {
        first[axis] = layerAt(grid, axis, centre[axis] - reach);
        last[axis] = std::min(layerAt(grid, axis, centre[axis] + reach), first[axis] + grid.layers[axis] - 1);
    }
    const auto searchCell = [&](std::size_t cell) {
        for (std::size_t slot = grid.starts[cell]; slot < grid.starts[cell + 1]; ++slot) {
            const Ball& other = grid.balls[slot];
            const double distance = configuration_.space.distance(centre, other.centre);
            if (const double depth = depthOf(distance, (diameter + other.diameter) / 2); depth > 0) {
                found.push_back({grid.spheres[slot], depth});
            }
        }
    };
    for (std::int64_t x = first[0]; x <= last[0]; ++x) {
        for (std::int64_t y = first[1]; y <= last[1]; ++y) {
            for (std::int64_t z = first[2]; z <= last[2]; ++z) {
                searchCell(cellOf(grid, {x, y, z}));
            }
        }
    }
}

std::vector<Neighbours::Contact> Neighbours::overlapping(const Position& centre, double diameter) const {
    std::vector<Contact> found;
    if (configuration_.hasWall()) {
        const Configuration::Sphere& wall = configuration_.spheres.front();
        const double depth = depthOf(configuration_.offsetFrom(wall, centre).length(), (diameter + wall.diameter) / 2);
        found.insert(found.end(), depth > 0 ? 1 : 0, {0, depth});
    }
    for (const Grid& grid : grids_) {
        search(grid, configuration_.space.wrapped(centre), diameter, found);
    }
    std::ranges::sort(found, {}, &Contact::sphere);
    return found;
}

} // namespace depletion
