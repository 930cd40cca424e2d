#!/usr/bin/env bash
# Shows that the tests can fail: puts each corrected formula back as the paper prints it, or as it is easily misread,
# in a scratch copy of the source, and expects the test that guards it to fail. Needs what packaging/test.sh installs.
# Usage: tests/printed_formulas.sh [--dry | PATTERN]
# --dry only checks that the source and the built tests still have what each fault names. PATTERN picks faults by name.
set -euo pipefail
source "$(dirname "${BASH_SOURCE[0]}")/../packaging/common.sh"

wanted=${1:-.}
missed=0 tried=0
cd "$root"
if [[ $wanted != --dry ]]; then
    copy=$(mktemp -d)
    trap 'rm -rf "$copy"' EXIT
    cp -r CMakeLists.txt CMakePresets.json app engine packaging resources tests "$copy"
    cd "$copy"
    cmake --preset release -DDEPLETION_TESTS=ON -DDEPLETION_WINDOW=OFF >/dev/null
fi

# fault NAME FILE RIGHT WRONG PROGRAM TEST
fault() {
    local name=$1 file=engine/$2 right=$3 wrong=$4 program=$5 test=$6 source output
    source=$(<"$file")
    if [[ $source != *"$right"* ]]; then
        echo "$file no longer holds: $right" >&2
        exit 1
    fi
    if [[ $wanted == --dry ]]; then
        output=$("build/release/tests/bin/$program" -datatags)
        grep -qF " ${test/:/ }" <<<"$output" || { echo "$program no longer has: $test" >&2 && exit 1; }
        return
    fi
    [[ $name =~ $wanted ]] || return 0
    tried=1
    printf '%s\n' "${source/"$right"/"$wrong"}" >"$file"
    cmake --build build/release --target engine_tests >&2
    # Without a failed assertion, a crash or a mistyped name would pass for a catch.
    output=$(timeout 600 "build/release/tests/bin/$program" "$test" 2>&1) || true
    if grep -q "^FAIL! .*::${test%%:*}(" <<<"$output" && ! grep -q 'Received signal' <<<"$output"; then
        echo "caught: $name"
    else
        echo "MISSED: $name"
        missed=1
    fi
    printf '%s\n' "$source" >"$file"
}

ideal="q=0.25 eta=0.3 r=1,1.125,1.3"

fault "I, unfolding with exp(+w)" methods/expanded/expanded.cpp \
    "levels.back() -" "levels.back() +" \
    physics_test "idealDepletant:method=I $ideal error=0.025"
fault "II, Zwanzig's ratio upside down" stats/multistate.cpp \
    "(otherLogCoupling - state.logCoupling)" "(state.logCoupling - otherLogCoupling)" \
    stages_test zwanzigIsRightForwardAndBiasedInReverse
fault "II, the mean of Zwanzig's two directions as the result" methods/histograms/histograms.cpp \
    "    point.diagnostics.push_back({\"ln_p_forward\"" \
    "point.logInsertionProbability.value = (forward + reverse) / 2; point.diagnostics.push_back({\"ln_p_forward\"" \
    physics_test "idealDepletant:method=II $ideal error=0.025"
fault "III, unfolding with exp(+w)" sampling/pooled_walks.cpp \
    "        return;" \
    "const auto& w = replicas[0]->walk(); distribution.values[0] += 2 * (w.weight(0) - w.weight(top)); return;" \
    physics_test "idealDepletant:$ideal probe=shell error=0.025"
fault "III, a bare acceptance of 0 or 1" sampling/weighted_walk.cpp \
    "std::min(1.0, ratio)" "1.0" \
    stats_test walkCountsBareAcceptances
fault "III, the subvolume between radii of 0.7 and 1.3 σb" sampling/insertion/probe.cpp \
    "b.size() / 2 - tuning.subvolume" "b.size() - 2 * tuning.subvolume" \
    physics_test subvolumeHoldsTheShell
fault "IV, B proposed uniformly in r" methods/cluster/cluster_unit.cpp \
    "return pair.a().placeAround(pair.box(), pair.contactDistance(), furthest, random());" \
    "const double d = pair.contactDistance(), r = d + random().uniform() * (furthest - d - 0.01);
     return pair.a().placeAround(pair.box(), r, r + 0.01, random());" \
    physics_test "idealDepletant:method=IV $ideal error=0.025"
fault "IV, r not counted when A joins the cluster" methods/cluster/cluster_unit.cpp \
    "        if (counting) {" "if (counting && !cluster.includesA) {" \
    bodies_test "hardDepletant:method=IV size_a=2.5 q=0.625 eta=0.2 gap=0.25,0.75 error=0.05"
fault "IV, the middle of a first bin 0.05 σs wide taken for contact" methods/cluster/pair_distribution.cpp \
    "system_.gap(r) / gapBin" "std::max(0.025, system_.gap(r)) / gapBin" \
    cluster_test potentialIsReadAtTheSeparationItself
fault "V, unfolding with exp(+w)" methods/constrained/mirror_unit.cpp \
    "std::exp(walk().weight(walk().top()) - " "std::exp(-walk().weight(walk().top()) + " \
    constrained_test weightsAreUnfolded
fault "V, overlaps with A left out" methods/constrained/mirror.cpp \
    "return swept && pair.hitsA(reflected(sphere));" "return false;" \
    constrained_test overlapsAreKeptUpToDate
fault "V, a step of 0.05 σb" methods/constrained/planning.cpp \
    "return 0.05;" "return 0.05 / settings.system.q;" \
    constrained_test papersStepIsInSmallDiameters

[[ $wanted == --dry ]] || ((tried)) || { echo "No fault's name matches: $wanted" >&2 && exit 1; }
exit $missed
