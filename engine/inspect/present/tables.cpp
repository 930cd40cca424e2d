#include "engine/inspect/present/tables.h"

#include "engine/inspect/geometry/recount.h"
#include "engine/model/bonds.h"

#include <algorithm>
#include <numeric>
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

SphereTable::Row probeRow(const Analysis& analysis, std::string name, const Position& centre, double diameter) {
    const ProbeCount& probe = *analysis.probe;
    const Space& space = analysis.configuration.space;
    const double distance = space.distance(probe.centre, centre);
    return {.cells = {std::move(name), describeNumber(distance - probe.innerWall(diameter), 4),
                      describeNumber(probe.outerWall(diameter) - distance, 4),
                      space.acrossWall(probe.centre, centre) ? "periodic" : ""}};
}

SphereTable probeTable(std::string title, const Analysis& analysis, const std::vector<std::size_t>& spheres) {
    const Configuration& all = analysis.configuration;
    const bool shell = analysis.probe->kind == Probe::shell;
    std::vector<std::string> columns{"Sphere", inUnit(shell ? "From inner wall" : "From centre", all),
                                     inUnit("From outer wall", all), "Image"};
    return tabulate(std::move(title), std::move(columns), spheres, [&](std::size_t index) {
        SphereTable::Row row =
            probeRow(analysis, all.nameOf(index), all.spheres[index].centre, all.spheres[index].diameter);
        row.sphere = index;
        return row;
    });
}

void markRemoved(SphereTable& table, const Proposal& trial) {
    for (SphereTable::Row& row : table.rows) {
        if (trial.removed && (row.sphere == trial.removed || row.partner == trial.removed)) {
            row.cells[row.sphere == trial.removed ? 0 : 1] += trial.added ? ", to move" : ", to delete";
            row.current = true;
        }
    }
}

/// Marks the rows of the sphere that a trial takes away, and adds those that it has at its new place.
SphereTable withTrial(SphereTable table, const Analysis& analysis, const std::optional<Scrub>& scrub) {
    if (!analysis.proposal || (scrub && scrub->frame > 0)) {
        return table;
    }
    const Proposal& trial = *analysis.proposal;
    const Configuration& all = analysis.configuration;
    markRemoved(table, trial);
    if (!trial.added) {
        return table;
    }
    const std::string name =
        trial.removed ? all.nameOf(*trial.removed) + ", moved" : std::to_string(analysis.freeId()) + ", to add";
    if (analysis.reflection) {
        const auto nameOf = [&](std::size_t sphere) { return sphere < all.spheres.size() ? all.nameOf(sphere) : name; };
        for (const Overlap& pair :
             trial.counted ? *trial.counted : secondaryOverlapsOf(all, *analysis.reflection, trial)) {
            table.rows.insert(table.rows.begin(),
                              {.sphere = std::min(pair.first, pair.second),
                               .cells = {nameOf(pair.first), nameOf(pair.second), describeNumber(pair.depth, 4)},
                               .current = true});
        }
    } else {
        const double small = all.smallestDiameter();
        const double distance = all.space.distance(analysis.probe->centre, *trial.added);
        if (trial.counted
                ? !trial.counted->empty()
                : distance >= analysis.probe->innerWall(small) && distance < analysis.probe->outerWall(small)) {
            table.rows.insert(table.rows.begin(), probeRow(analysis, name, *trial.added, small))->current = true;
        }
    }
    return table;
}

SphereTable clusterTable(const Configuration& all, const Cluster& cluster, const std::optional<Scrub>& scrub) {
    std::vector<std::size_t> joined(cluster.members.size());
    std::iota(joined.begin(), joined.end(), 0);
    std::erase_if(joined,
                  [&](std::size_t i) { return scrub && membershipOf(cluster, i, *scrub) == Membership::outside; });
    SphereTable table =
        tabulate("Cluster", {"Sphere", "Generation", "Pulled in by", "From", "To"}, joined, [&](std::size_t i) {
            const Cluster::Member& member = cluster.members[i];
            SphereTable::Row row{member.sphere,
                                 {all.nameOf(member.sphere), std::to_string(member.generation),
                                  member.parent ? all.nameOf(cluster.members[*member.parent].sphere) : "",
                                  describe(all.space.wrapped(all.spheres[member.sphere].centre)), describe(member.to)}};
            if (scrub) {
                constexpr std::array words{"", "waiting", "current", "reflected"};
                const Membership membership = membershipOf(cluster, i, *scrub);
                row.cells.insert(row.cells.begin() + 1, words.at(static_cast<std::size_t>(membership)));
                row.current = membership == Membership::current;
                std::swap(row.cells[2], row.cells[3]);
            }
            return row;
        });
    if (scrub) {
        table.columns = {"Sphere", "State", "Pulled in by", "Generation", "From", "To"};
    }
    return table;
}

SphereTable energyTable(const Analysis& analysis) {
    const Configuration& all = analysis.configuration;
    const auto number = [](double energy) { return std::isinf(energy) ? "∞" : describeNumber(energy, 4); };
    std::vector<std::string> columns{"Sphere", "With", "u / kT", "u′ / kT", "Δu / kT"};
    if (analysis.cluster) {
        columns.insert(columns.end(), {"Probability", "Bond"});
    }
    return tabulate(
        analysis.cluster ? "Bonds" : "Pair energies", columns, analysis.energies, [&](const PairEnergy& pair) {
            SphereTable::Row row{
                pair.sphere ? pair.sphere : pair.partner,
                {pair.sphere ? all.nameOf(*pair.sphere) : std::to_string(analysis.freeId()) + ", to add",
                 pair.partner ? all.nameOf(*pair.partner) : "the probe", number(pair.before), number(pair.after),
                 number(pair.after - pair.before)},
                pair.partner};
            if (analysis.cluster) {
                row.cells.insert(row.cells.end(),
                                 {number(bondProbability(pair.after - pair.before)), pair.bonded ? "forms" : "fails"});
            }
            return row;
        });
}

SphereTable chainTable(const Configuration& all, const Chain& chain, const std::optional<Scrub>& scrub) {
    constexpr std::array endings{"ends the chain", "hands over to ", "turns at the fixed sphere ",
                                 "turns at the ball's edge", "hits "};
    const auto flown = std::span(chain.flights).first(scrub ? scrub->frame : chain.flights.size());
    return tabulate("Flights", {"Sphere", inUnit("Flies", all), "Then"}, flown, [&](const Chain::Flight& flight) {
        return SphereTable::Row{
            .sphere = flight.sphere,
            .cells = {all.nameOf(flight.sphere), describeNumber(flight.step.length(), 3),
                      endings.at(static_cast<std::size_t>(flight.end)) + (flight.met ? all.nameOf(*flight.met) : "")},
            .current = &flight == &flown.back() && flown.size() < chain.flights.size()};
    });
}

} // namespace

std::vector<SphereTable> tablesOf(const Analysis& analysis, const std::optional<Scrub>& scrub) {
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
        tables.push_back(clusterTable(all, *analysis.cluster, scrub));
    }
    addIfAny(energyTable(analysis));
    if (analysis.chain) {
        tables.push_back(chainTable(all, *analysis.chain, scrub));
    }
    if (analysis.reflection) {
        tables.push_back(
            withTrial(pairTable("Secondary overlaps", all, analysis.reflection->secondary), analysis, scrub));
        tables.push_back(
            tabulate("Reflected", {"Sphere", "From", "To"}, analysis.reflection->moved, [&](const auto& move) {
                const auto& [sphere, to] = move;
                return SphereTable::Row{
                    sphere,
                    {all.nameOf(sphere), describe(all.space.wrapped(all.spheres[sphere].centre)), describe(to)}};
            }));
    }
    if (analysis.probe) {
        tables.push_back(
            withTrial(probeTable("Overlaps with the probe", analysis, analysis.probe->spheres), analysis, scrub));
        addIfAny(probeTable("With the probe, within the tolerance", analysis, analysis.probe->borderline));
    }
    const std::span<const Overlap> pairs = analysis.overlaps;
    addIfAny(pairTable("Overlapping pairs", all, pairs.first(analysis.deepOverlaps())));
    addIfAny(pairTable("Pairs within the tolerance", all, pairs.subspan(analysis.deepOverlaps())));
    return tables;
}

} // namespace depletion
