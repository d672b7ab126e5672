package memwheel.fitting.model.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import memwheel.circular.Angles;
import memwheel.fitting.model.LogProduct;
import memwheel.trials.Feature;

/**
 * Lugtmeijer's equation 11 for many reports at once. They share a cue feature and a set size, and have no more layouts
 * among them than there are {@link Lanes}.
 */
public final class RetrievalBatch {
    /** A report, as the kernel sees it. */
    public interface Report {
        Feature feature();

        CueLayout layout();

        /** The cosine of the response's deviation from the item at a place in the layout. */
        double cosine(int place);
    }

    private final List<CueLayout> layouts;
    private final List<Reports> groups = new ArrayList<>();

    private RetrievalBatch(List<List<Report>> byLayout) {
        layouts = byLayout.stream().map(same -> same.get(0).layout()).toList();
        Map<Feature, List<Report>> byFeature = byLayout.stream()
                .flatMap(List::stream)
                .collect(Collectors.groupingBy(Report::feature, TreeMap::new, Collectors.toList()));
        CueLayouts lanes = new CueLayouts();
        layouts.forEach(lanes::number);
        for (List<Report> reports : byFeature.values()) {
            Lanes.batches(reports).forEach(group -> groups.add(new Reports(group, lanes)));
        }
    }

    /** As few batches as will hold these reports, of one cue feature and set size. */
    public static List<RetrievalBatch> of(List<? extends Report> reports) {
        Map<CueLayout, List<Report>> byLayout = reports.stream()
                .map(Report.class::cast)
                .collect(Collectors.groupingBy(Report::layout, LinkedHashMap::new, Collectors.toList()));
        return Lanes.batches(List.copyOf(byLayout.values())).stream()
                .map(RetrievalBatch::new)
                .toList();
    }

    /**
     * The sum of the reports' log densities.
     *
     * @param densities is handed each report's feature and density with its derivatives, if the selection has them
     */
    public double logLikelihood(
            CueSelection selection, Function<Feature, SpikeDecoder> decoders, BiConsumer<Feature, SpikeSum> densities) {
        Lanes lanes = Lanes.of(layouts.size());
        WeightRows[] selected = selection.probabilities(layouts, lanes);
        LogProduct product = new LogProduct();
        for (Reports group : groups) {
            lanes.briefly(group.layoutLanes.length, () -> {
                double[][] sums = group.densities(selected, decoders.apply(group.feature), lanes);
                for (int lane = 0; lane < group.layoutLanes.length; lane++) {
                    product.timesDensity(sums[WeightRows.VALUE][lane]);
                    if (sums.length > 1) {
                        densities.accept(group.feature, inLane(sums, lane));
                    }
                }
            });
        }
        return product.log();
    }

    private static SpikeSum inLane(double[][] sums, int lane) {
        int byReport = sums.length - 1;
        return new SpikeSum(
                sums[WeightRows.VALUE][lane],
                sums[WeightRows.BY_RATE][lane],
                sums[WeightRows.BY_CUE][lane],
                byReport > WeightRows.BY_INDEX ? sums[WeightRows.BY_INDEX][lane] : 0,
                sums[byReport][lane]);
    }

    /** Reports of one feature, one in each lane. */
    private static final class Reports {
        private final Feature feature;

        /** The lane of each report's layout, and whether that is always its own. */
        private final int[] layoutLanes;

        private final boolean inStep;

        /** By place. */
        private final double[][] cosines;

        Reports(List<Report> reports, CueLayouts layouts) {
            feature = reports.get(0).feature();
            layoutLanes = reports.stream()
                    .map(Report::layout)
                    .mapToInt(layouts::number)
                    .toArray();
            inStep = IntStream.range(0, layoutLanes.length).allMatch(lane -> layoutLanes[lane] == lane);
            cosines = new double[reports.get(0).layout().size()][];
            Arrays.setAll(
                    cosines,
                    place -> reports.stream()
                            .mapToDouble(report -> report.cosine(place))
                            .toArray());
        }

        /** The rows are the components of the selection, and then any derivative in the κ of the report. */
        double[][] densities(WeightRows[] selected, SpikeDecoder decoder, Lanes lanes) {
            int components = selected[0].components.length;
            double[][] sums = lanes.rows(components > 1 ? components + 1 : 1);
            double[][] ofItem = lanes.rows(sums.length);
            double[] spare = lanes.row();
            clear(sums);
            for (int place = 0; place < selected.length; place++) {
                double[][][] weights = selected[place].components;
                for (int component = 0; component < components; component++) {
                    lanes.add(
                            sums[component], Angles.UNIFORM, own(weights[component][0], lanes, spare), sums[component]);
                }
                decode(weights, decoder.read(weights[0].length, lanes, cosines[place]), lanes, ofItem);
                // Far into a tail, a series for the weights can undershoot 0.
                for (int lane = 0; lane < layoutLanes.length; lane++) {
                    spare[lane] = ofItem[WeightRows.VALUE][lane] < 0 ? 0 : 1;
                }
                for (int component = 0; component < sums.length; component++) {
                    lanes.addProduct(sums[component], spare, ofItem[component], sums[component]);
                }
            }
            return sums;
        }

        /** One item's share of each density, from one spike or more. */
        private void decode(double[][][] weights, SpikeDecoder.Readings errors, Lanes lanes, double[][] into) {
            clear(into);
            lanes.briefly(() -> {
                double[] densities = lanes.row();
                double[] spare = lanes.row();
                for (int n = 1; n < weights[0].length; n++) {
                    errors.densities(n, densities);
                    for (int component = weights.length - 1; component > WeightRows.VALUE; component--) {
                        lanes.addProduct(
                                into[component], own(weights[component][n], lanes, spare), densities, into[component]);
                    }
                    double[] terms =
                            lanes.multiply(own(weights[WeightRows.VALUE][n], lanes, spare), densities, densities);
                    lanes.add(into[WeightRows.VALUE], 1, terms, into[WeightRows.VALUE]);
                    if (into.length > 1) {
                        errors.scores(n, spare);
                        lanes.addProduct(into[weights.length], terms, spare, into[weights.length]);
                    }
                }
            });
        }

        /** Gathers a row with one lane for each report from a row with one for each layout. */
        private double[] own(double[] row, Lanes lanes, double[] spare) {
            return inStep ? row : lanes.gather(row, layoutLanes, spare);
        }

        private void clear(double[][] rows) {
            for (double[] row : rows) {
                Arrays.fill(row, 0, layoutLanes.length, 0);
            }
        }
    }
}
