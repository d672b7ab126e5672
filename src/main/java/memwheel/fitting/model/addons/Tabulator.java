package memwheel.fitting.model.addons;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import memwheel.fitting.model.PerSetSize;
import memwheel.fitting.model.Pointwise;
import memwheel.fitting.model.Recall;
import memwheel.fitting.model.ReportModel;
import memwheel.fitting.model.Trait;
import memwheel.fitting.model.Values;
import memwheel.fitting.model.kernel.ErrorCurve;
import memwheel.trials.Feature;
import memwheel.trials.Items;
import memwheel.trials.Labels;
import memwheel.trials.ReportTrial;
import memwheel.trials.Response;
import memwheel.trials.Task;
import org.jspecify.annotations.Nullable;

/**
 * Finds a model's {@link ItemCurves} by asking for its density, so that no model need know of them. Every model with
 * derivatives is a sum of even curves around the items. So one item's curve is the density as the response moves away from
 * that item while all the others stay opposite the response. For one thread.
 */
final class Tabulator {
    private final Function<Values, Pointwise<Recall>> densities;
    private final boolean ofAllItems;
    private final boolean byCue;

    /** Without cue features, the same few trials are put to the model at any values. */
    private final Map<Question, List<Recall>> asked = new HashMap<>();

    private record Question(Feature feature, int setSize, int item) {}

    Tabulator(ReportModel model) {
        densities = model.densityWithGradient().orElseThrow();
        ofAllItems = model.has(Trait.NON_TARGETS);
        byCue = model.has(Trait.CUE_FEATURES);
    }

    /** The model at some values, with a change made to each of its curves. */
    final class Tables {
        private final Pointwise<Recall> density;
        private final int parameters;
        private final UnaryOperator<ErrorCurve> change;
        private final Map<Feature, PerSetSize<ItemCurves>> known = new EnumMap<>(Feature.class);
        private @Nullable Items lastItems;
        private @Nullable ItemCurves last;

        Tables(Values p, UnaryOperator<ErrorCurve> change) {
            this.density = densities.apply(p);
            this.parameters = p.names().size();
            this.change = change;
        }

        @SuppressWarnings("ReferenceEquality") // One trial's items are often asked about several times running.
        ItemCurves of(Recall recall) {
            if (!byCue) {
                return of(recall.feature(), recall.setSize());
            } else if (last == null || lastItems != recall.trial().items()) {
                lastItems = recall.trial().items();
                last = curves(
                        IntStream.range(0, recall.setSize())
                                .mapToObj(item -> tabulate(recalls(
                                        recall.trial().items(), recall.trial().cue(), recall.feature(), item)))
                                .toList(),
                        recalls(recall.trial().items(), recall.trial().cue(), recall.feature(), 0));
            }
            return last;
        }

        /** For a model without cue features, to which all non-targets are alike. */
        ItemCurves of(Feature feature, int setSize) {
            PerSetSize<ItemCurves> bySize = known.get(feature);
            if (bySize == null) {
                bySize = new PerSetSize<>(size -> alike(feature, size));
                known.put(feature, bySize);
            }
            return bySize.get(setSize);
        }

        private ItemCurves alike(Feature feature, int setSize) {
            IntFunction<List<Recall>> around = item -> asked.computeIfAbsent(
                    new Question(feature, setSize, item),
                    question -> recalls(Items.ofSize(setSize), Optional.empty(), feature, item));
            List<ErrorCurve> curves = new ArrayList<>(List.of(tabulate(around.apply(0))));
            if (ofAllItems && setSize > 1) {
                curves.addAll(Collections.nCopies(setSize - 1, tabulate(around.apply(1))));
            }
            return curves(curves, around.apply(0));
        }

        private ItemCurves curves(List<ErrorCurve> around, List<Recall> ofTarget) {
            int others = around.size() - 1;
            double[] gradient = new double[others == 0 ? 0 : parameters];
            double allOpposite = others == 0 ? 0 : density.at(ofTarget.get(ErrorCurve.FAR_END), gradient);
            return new ItemCurves(
                            around,
                            others * allOpposite,
                            DoubleStream.of(gradient)
                                    .mapToObj(derivative -> others * derivative)
                                    .toList())
                    .changed(change);
        }

        private ErrorCurve tabulate(List<Recall> recalls) {
            ErrorCurve curve = new ErrorCurve(parameters);
            double[] gradient = new double[parameters];
            for (int node = 0; node < recalls.size(); node++) {
                Arrays.fill(gradient, 0);
                curve.set(node, density.at(recalls.get(node), gradient), gradient);
            }
            return curve;
        }
    }

    /** For each node, a response of 0 that is so far from one item, and opposite the others. */
    private static List<Recall> recalls(Items items, Optional<Feature> cue, Feature feature, int item) {
        List<Response> response = List.of(new Response(feature, 0));
        double[] values = new double[items.setSize()];
        Arrays.fill(values, Math.PI);
        List<Recall> recalls = new ArrayList<>();
        for (int node = 0; node < ErrorCurve.NODES; node++) {
            values[item] = ErrorCurve.error(node);
            recalls.add(Recall.of(
                    new ReportTrial("", 0, Task.MEMORY, items.with(feature, values), cue, response, Labels.NONE),
                    feature));
        }
        return recalls;
    }
}
