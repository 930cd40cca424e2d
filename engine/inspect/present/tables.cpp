#include "engine/inspect/present/tables.h"

#include <algorithm>
#include <span>

namespace depletion {
namespace {

template <class Items, class RowOf>
SphereTable tabulate(std::string title, std::vector<std::string> columns, const Items& items, RowOf rowOf) {
    SphereTable table{std::move(title), std::move(columns), items.size()};
    for (std::size_t i = 0; i < std::min(items.size(), SphereTable::mostRows); ++i) {
        table.rows.push_back(rowOf(items[i]));
    }
    return table;
}

std::string inUnit(const std::string& quantity, const Configuration& all) {
    return all.unit.empty() ? quantity : quantity + " / " + all.unit;
}

SphereTable pairTable(std::string title, const Configuration& all, std::span<const Overlap> pairs) {
    return tabulate(std::move(title), {"Sphere", "With", inUnit("Depth", all)}, pairs, [&](const Overlap& pair) {
        return SphereTable::Row{
            pair.first, {all.nameOf(pair.first), all.nameOf(pair.second), describeNumber(pair.depth, 4)}, pair.second};
    });
}

SphereTable probeTable(std::string title, const Analysis& analysis, const std::vector<std::size_t>& spheres) {
    const Configuration& all = analysis.configuration;
    const ProbeCount& probe = *analysis.probe;
    const bool shell = probe.kind == Probe::shell;
    std::vector<std::string> columns{"Sphere", inUnit(shell ? "From inner wall" : "From centre", all),
                                     inUnit("From outer wall", all), "Image"};
    return tabulate(std::move(title), std::move(columns), spheres, [&](std::size_t index) {
        const Configuration::Sphere& sphere = all.spheres[index];
        const double distance = all.space.distance(probe.centre, sphere.centre);
        return SphereTable::Row{index,
                                {all.nameOf(index), describeNumber(distance - probe.innerWall(sphere.diameter), 4),
                                 describeNumber(probe.outerWall(sphere.diameter) - distance, 4),
                                 all.space.acrossWall(probe.centre, sphere.centre) ? "periodic" : ""}};
    });
}

SphereTable clusterTable(const Configuration& all, const Cluster& cluster) {
    return tabulate("Cluster", {"Sphere", "Generation", "Pulled in by", "From", "To"}, cluster.members,
                    [&](const Cluster::Member& member) {
                        return SphereTable::Row{
                            member.sphere,
                            {all.nameOf(member.sphere), std::to_string(member.generation),
                             member.parent ? all.nameOf(cluster.members[*member.parent].sphere) : "",
                             describe(all.space.wrapped(all.spheres[member.sphere].centre)), describe(member.to)}};
                    });
}

SphereTable chainTable(const Configuration& all, const Chain& chain) {
    constexpr std::array endings{"ends the chain", "hands over to ", "turns at the fixed sphere ",
                                 "turns at the ball's edge", "hits "};
    return tabulate("Flights", {"Sphere", inUnit("Flies", all), "Then"}, chain.flights,
                    [&](const Chain::Flight& flight) {
                        return SphereTable::Row{flight.sphere,
                                                {all.nameOf(flight.sphere), describeNumber(flight.step.length(), 3),
                                                 endings.at(static_cast<std::size_t>(flight.end)) +
                                                     (flight.met ? all.nameOf(*flight.met) : "")}};
                    });
}

} // namespace

std::vector<SphereTable> tablesOf(const Analysis& analysis) {
    const Configuration& all = analysis.configuration;
    std::vector<SphereTable> tables;
    const auto addIfAny = [&tables](SphereTable table) {
        if (table.total > 0) {
            tables.push_back(std::move(table));
        }
    };
    addIfAny(tabulate("Faults", {"Sphere", "Fault"}, analysis.faults, [&](const Fault& fault) {
        return SphereTable::Row{fault.sphere, {all.nameOf(fault.sphere), fault.what}};
    }));
    if (analysis.cluster) {
        tables.push_back(clusterTable(all, *analysis.cluster));
    }
    if (analysis.chain) {
        tables.push_back(chainTable(all, *analysis.chain));
    }
    if (analysis.reflection) {
        tables.push_back(pairTable("Secondary overlaps", all, analysis.reflection->secondary));
        tables.push_back(
            tabulate("Reflected", {"Sphere", "From", "To"}, analysis.reflection->moved, [&](const auto& move) {
                const auto& [sphere, to] = move;
                return SphereTable::Row{
                    sphere,
                    {all.nameOf(sphere), describe(all.space.wrapped(all.spheres[sphere].centre)), describe(to)}};
            }));
    }
    if (analysis.probe) {
        tables.push_back(probeTable("Overlaps with the probe", analysis, analysis.probe->spheres));
        addIfAny(probeTable("With the probe, within the tolerance", analysis, analysis.probe->borderline));
    }
    const std::span<const Overlap> pairs = analysis.overlaps;
    addIfAny(pairTable("Overlapping pairs", all, pairs.first(analysis.deepOverlaps())));
    addIfAny(pairTable("Pairs within the tolerance", all, pairs.subspan(analysis.deepOverlaps())));
    return tables;
}

} // namespace depletion
