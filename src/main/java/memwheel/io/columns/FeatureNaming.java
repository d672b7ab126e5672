package memwheel.io.columns;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import memwheel.files.InputException;
import memwheel.io.table.ColumnRole;
import memwheel.io.table.ColumnRole.Kind;
import memwheel.trials.Feature;

/** Gives one feature to columns that belong together, where only some of their names have it. */
final class FeatureNaming {
    private FeatureNaming() {}

    /**
     * The roles to change, and what each becomes.
     *
     * @param given the name that the user gave to the unnamed feature
     */
    static Map<ColumnRole, ColumnRole> renames(
            Set<ColumnRole> roles, List<Feature> reported, Optional<Feature> given, String source) {
        Map<ColumnRole, ColumnRole> renames = new LinkedHashMap<>();
        if (given.isPresent() && reported.contains(Feature.UNNAMED)) {
            Feature feature = given.get();
            if (reported.contains(feature)) {
                throw new InputException(
                        source,
                        "it has a " + feature.column("response") + " beside the unnamed one",
                        "give another --feature");
            }
            roles.stream()
                    .filter(role -> role.feature() == Feature.UNNAMED
                            && (role.isItem() || role.kind() == Kind.RESPONSE || role.kind() == Kind.ERROR))
                    .forEach(role -> renames.put(role, role.of(feature)));
        } else if (reported.size() == 1) {
            strays(roles, reported.get(0)).forEach(role -> renames.put(role, role.of(reported.get(0))));
        }
        return renames;
    }

    /** Items that the one reported feature lacks, and that can belong to no other. */
    private static Stream<ColumnRole> strays(Set<ColumnRole> roles, Feature reported) {
        Predicate<Feature> hasTarget = feature -> roles.contains(ColumnRole.of(Kind.ITEM, feature));
        Function<Feature, List<ColumnRole>> nonTargets = feature -> roles.stream()
                .filter(role -> role.isItem() && role.item() != 0 && role.feature() == feature)
                .toList();
        boolean lacksNonTargets = nonTargets.apply(reported).isEmpty();
        if (reported == Feature.UNNAMED) {
            // Places with no target of their own are more often the cue than the report.
            List<Feature> named = Feature.NAMED.stream()
                    .filter(feature -> feature != Feature.LOCATION
                            && !hasTarget.test(feature)
                            && !nonTargets.apply(feature).isEmpty())
                    .toList();
            return lacksNonTargets && hasTarget.test(reported) && named.size() == 1
                    ? nonTargets.apply(named.get(0)).stream()
                    : Stream.empty();
        }
        boolean takesTarget = hasTarget.test(Feature.UNNAMED)
                && !hasTarget.test(reported)
                && roles.contains(ColumnRole.of(Kind.RESPONSE, reported));
        boolean takesNonTargets = lacksNonTargets && (takesTarget || !hasTarget.test(Feature.UNNAMED));
        return Stream.concat(
                takesTarget ? Stream.of(ColumnRole.of(Kind.ITEM)) : Stream.empty(),
                takesNonTargets ? nonTargets.apply(Feature.UNNAMED).stream() : Stream.empty());
    }
}
