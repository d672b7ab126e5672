package memwheel.fitting.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import memwheel.circular.Angles;
import memwheel.circular.Vectors;
import memwheel.circular.VonMises;
import memwheel.files.Decimals;
import memwheel.trials.Feature;
import memwheel.trials.Items;
import memwheel.trials.Labels;
import memwheel.trials.Partition;
import memwheel.trials.ReportTrial;
import memwheel.trials.Trial;
import memwheel.trials.TrialTable;

/**
 * Reports of one feature whose non-targets lie so near the target that a swap looks like an ordinary error.
 *
 * @param offsetRadians the root mean square of the non-targets' distances from the target
 * @param errorRadians the SD of a report around the item that it is of
 */
public record CloseItems(Feature feature, double offsetRadians, double errorRadians, Set<Trial.Key> trials) {
    /** Why a model with swaps is skipped. */
    public static final String REASON = "swaps cannot be told, since the items are too close together";

    /** Two bell curves make one bump until they are 2 SDs apart. Below this, even its width and skew say little. */
    private static final double LEAST_SDS = 1.5;

    /** Items that are spread this far are never close, however poor the reports. Random ones are 104° apart. */
    private static final double SPREAD_OUT = Math.toRadians(60);

    /** Random items may lie close on a few trials, but not by so small a chance. */
    private static final double BY_CHANCE = 1e-6;

    /** Those of each condition and feature of a part. */
    static List<CloseItems> in(TablePart part, TrialTable whole) {
        Function<Trial, Labels> cell = part.cells(whole);
        boolean bySetSize = !part.request().ignores("set_size");
        List<CloseItems> found = new ArrayList<>();
        for (List<ReportTrial> trials : Partition.of(
                        part.table().reportTrials(),
                        trial -> List.of(cell.apply(trial), bySetSize ? trial.setSize() : 0))
                .values()) {
            Stream.of(Feature.values())
                    .flatMap(feature -> among(trials, feature).stream())
                    .forEach(found::add);
        }
        return found;
    }

    /** Judged against the precision of these reports, pooled over the participants whose items are bunched. */
    public static Optional<CloseItems> among(List<ReportTrial> all, Feature feature) {
        List<ReportTrial> bunched = Partition.of(
                        all.stream()
                                .filter(trial -> trial.setSize() > 1
                                        && trial.items().hasAll(feature)
                                        && trial.response(feature).isPresent())
                                .toList(),
                        Trial::id)
                .values()
                .stream()
                .filter(own -> areBunched(offsets(own.stream().map(ReportTrial::items), feature)))
                .flatMap(List::stream)
                .toList();
        return Optional.of(bunched)
                .filter(any -> !bunched.isEmpty())
                .flatMap(trials -> MixtureFit.of(trials, feature, true))
                .map(fit -> new CloseItems(
                        feature,
                        rootMeanSquare(offsets(bunched.stream().map(ReportTrial::items), feature)),
                        VonMises.of(fit.solution().values().get("kappa")).sd(),
                        bunched.stream().map(Trial::key).collect(Collectors.toSet())))
                .filter(CloseItems::hideSwaps);
    }

    /** Judged against a given precision, for displays that nobody has answered. */
    public static Optional<CloseItems> among(List<Items> displays, Feature feature, double errorRadians) {
        return Optional.of(offsets(displays.stream(), feature))
                .filter(CloseItems::areBunched)
                .map(offsets -> new CloseItems(feature, rootMeanSquare(offsets), errorRadians, Set.of()))
                .filter(CloseItems::hideSwaps);
    }

    private boolean hideSwaps() {
        return offsetRadians < LEAST_SDS * errorRadians;
    }

    /** By the volume of a ball, n uniform offsets have so small a root mean square r with a chance under (r √(e/2π))ⁿ. */
    private static boolean areBunched(double[] offsets) {
        double r = rootMeanSquare(offsets);
        return r < SPREAD_OUT && Math.pow(r * Math.sqrt(Math.E / Angles.TWO_PI), offsets.length) < BY_CHANCE;
    }

    private static double[] offsets(Stream<Items> displays, Feature feature) {
        return displays.flatMapToDouble(items -> Arrays.stream(items.values(feature))
                        .skip(1)
                        .map(value -> Angles.difference(value, items.target(feature))))
                .toArray();
    }

    private static double rootMeanSquare(double[] offsets) {
        return Math.sqrt(Vectors.dot(offsets, offsets) / offsets.length);
    }

    boolean covers(TrialBatch batch) {
        return batch.trials().stream()
                .anyMatch(trial -> trial.features().contains(feature) && trials.contains(trial.key()));
    }

    /** Why swaps cannot be told, as a clause. */
    public String why() {
        return "the other items lie about " + degrees(offsetRadians) + " from the target"
                + (feature == Feature.UNNAMED ? " on the full circle" : " in " + feature.label())
                + ", which is too close for reports that scatter by " + degrees(Math.min(Math.PI, errorRadians));
    }

    private String degrees(double radians) {
        return Decimals.significant(feature.degrees(radians), 2) + "°";
    }
}
