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
import memwheel.circular.Angles;
import memwheel.fitting.model.CurveMixture;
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

/**
 * Finds a model's {@link ItemCurves}. Every model with derivatives is a sum of even curves around the items. A cued model names its
 * curves, as a {@link CurveMixture}. For any other, an item's curve is the density as the response moves away from that item while all
 * the others stay opposite the response. For one thread.
 */
final class Tabulator {
    /** It is added to the curves of a mixture, which have no guesses in them, so that their logarithms level off smoothly. */
    private static final double FLOOR = 1e-10;

    private final Function<Values, Pointwise<Recall>> densities;
    private final Optional<Function<Values, CurveMixture>> mixtures;
    private final boolean ofAllItems;

    /** The same few trials are put to the model at any values. */
    private final Map<Question, List<Recall>> asked = new HashMap<>();

    private record Question(Feature feature, int setSize, int item) {}

    Tabulator(ReportModel model) {
        densities = model.densityWithGradient().orElseThrow();
        mixtures = model.curveMixture();
        ofAllItems = model.has(Trait.NON_TARGETS);
    }

    /** The model at some values, with a linear change made to each of its curves. */
    final class Tables {
        private final Pointwise<Recall> density;
        private final Optional<CurveMixture> mixture;
        private final int parameters;
        private final UnaryOperator<ErrorCurve> change;
        private final Map<Feature, PerSetSize<ItemCurves>> known = new EnumMap<>(Feature.class);
        private final Map<Feature, List<ErrorCurve>> ofMixture = new EnumMap<>(Feature.class);

        Tables(Values p, UnaryOperator<ErrorCurve> change) {
            this.density = densities.apply(p);
            this.mixture = mixtures.map(at -> at.apply(p));
            this.parameters = p.names().size();
            this.change = change;
        }

        ItemCurves of(Recall recall) {
            return mixture.isPresent() ? mixed(mixture.get(), recall) : of(recall.feature(), recall.setSize());
        }

        private ItemCurves mixed(CurveMixture own, Recall recall) {
            List<ErrorCurve> curves = ofMixture.computeIfAbsent(recall.feature(), first -> new ArrayList<>());
            List<ItemCurves.Around> around = new ArrayList<>();
            for (CurveMixture.Weights weights : own.weights(recall)) {
                while (curves.size() < weights.values().length) {
                    int next = curves.size();
                    curves.add(tabulate((node, gradient) -> next == CurveMixture.GUESSES
                            ? Angles.UNIFORM
                            : FLOOR + own.curve(recall.feature(), next, Math.cos(ErrorCurve.error(node)), gradient)));
                }
                around.add(new ItemCurves.Around(curves, weights));
            }
            return new ItemCurves(around, 0, List.of());
        }

        /** For a model without cue features, to which all non-targets are alike. */
        ItemCurves of(Feature feature, int setSize) {
            return known.computeIfAbsent(feature, first -> new PerSetSize<>(size -> alike(feature, size)))
                    .get(setSize);
        }

        private ItemCurves alike(Feature feature, int setSize) {
            IntFunction<List<Recall>> recalls =
                    item -> asked.computeIfAbsent(new Question(feature, setSize, item), Tabulator::recalls);
            IntFunction<ItemCurves.Around> around = item -> {
                List<Recall> atNodes = recalls.apply(item);
                return new ItemCurves.Around(tabulate((node, gradient) -> density.at(atNodes.get(node), gradient)));
            };
            List<ItemCurves.Around> curves = new ArrayList<>(List.of(around.apply(0)));
            int others = ofAllItems ? setSize - 1 : 0;
            if (others == 0) {
                return new ItemCurves(curves, 0, List.of());
            }
            curves.addAll(Collections.nCopies(others, around.apply(1)));
            double[] gradient = new double[parameters];
            double allOpposite = density.at(recalls.apply(0).get(ErrorCurve.FAR_END), gradient);
            return new ItemCurves(
                    curves,
                    others * allOpposite,
                    DoubleStream.of(gradient)
                            .mapToObj(derivative -> others * derivative)
                            .toList());
        }

        private ErrorCurve tabulate(Pointwise<Integer> atNode) {
            ErrorCurve curve = new ErrorCurve(parameters);
            double[] gradient = new double[parameters];
            for (int node = 0; node < ErrorCurve.NODES; node++) {
                Arrays.fill(gradient, 0);
                curve.set(node, atNode.at(node, gradient), gradient);
            }
            return change.apply(curve);
        }
    }

    /** For each node, a response of 0 that is so far from one item, and opposite the others. */
    private static List<Recall> recalls(Question question) {
        List<Response> response = List.of(new Response(question.feature, 0));
        double[] values = new double[question.setSize];
        Arrays.fill(values, Math.PI);
        List<Recall> recalls = new ArrayList<>();
        for (int node = 0; node < ErrorCurve.NODES; node++) {
            values[question.item] = ErrorCurve.error(node);
            Items items = Items.ofSize(question.setSize).with(question.feature, values);
            recalls.add(Recall.of(
                    new ReportTrial("", 0, Task.MEMORY, items, Optional.empty(), response, Labels.NONE),
                    question.feature));
        }
        return recalls;
    }
}
