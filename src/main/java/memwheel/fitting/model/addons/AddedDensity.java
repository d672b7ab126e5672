package memwheel.fitting.model.addons;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import memwheel.circular.Angles;
import memwheel.fitting.model.AddOn;
import memwheel.fitting.model.PerSetSize;
import memwheel.fitting.model.Pointwise;
import memwheel.fitting.model.Recall;
import memwheel.fitting.model.ReportModel;
import memwheel.fitting.model.ResponseSources;
import memwheel.fitting.model.SourcedModel;
import memwheel.fitting.model.Trait;
import memwheel.fitting.model.Values;
import memwheel.fitting.model.kernel.CurveBlur;
import memwheel.fitting.model.kernel.ErrorCurve;
import memwheel.trials.Feature;

/** The density of each add-on, with its derivatives. Noise, a limit and most swaps work on tables of the model's curves. */
final class AddedDensity {
    /** Of the central difference that gives the derivative in the bias, since no model has a derivative in the response. */
    private static final double STEP = 1e-5;

    private AddedDensity() {}

    /** If the model has no derivatives, only the value can be relied on. */
    static Function<Values, Pointwise<Recall>> of(ReportModel base, List<AddOn> addOns) {
        if (swapsExactly(base, addOns)) {
            Function<Values, Pointwise<Recall>> own = base.densityWithGradient().orElseThrow();
            return p -> swapping(own.apply(p), p);
        }
        Function<Values, Pointwise<Recall>> inner = addOns.get(0).compareTo(AddOn.SWAP) <= 0
                ? tabulated(base, addOns)
                : base.densityWithGradient().orElse(p -> {
                    ReportModel.Density density = base.density(p);
                    return (recall, gradient) -> density.of(recall);
                });
        return p -> {
            Pointwise<Recall> density = addOns.contains(AddOn.GUESS) ? guessing(inner.apply(p), p) : inner.apply(p);
            return addOns.contains(AddOn.BIAS) ? biased(density, p) : density;
        };
    }

    /**
     * Whether the model's own density is evaluated around each item, in place of a table. That keeps its sources. Models
     * without sources gain nothing by it, and for {@code variable-precision} it takes twice as long.
     */
    static boolean swapsExactly(ReportModel base, List<AddOn> addOns) {
        return base instanceof SourcedModel && addOns.equals(List.of(AddOn.SWAP));
    }

    /** The mixture of {@link #swapping} by source. A guess is a guess whichever item it stood for. */
    static ReportModel.SourcedDensity swappedSources(ReportModel.SourcedDensity density, double each) {
        return recall -> {
            double logKept = Math.log(Math.max(0, 1 - (recall.setSize() - 1) * each));
            return ResponseSources.ofLogs(
                    recall.setSize(),
                    item -> (item == 0 ? logKept : Math.log(each))
                            + density.sources(recall.withTarget(item)).logTarget(),
                    density.sources(recall).logGuess());
        };
    }

    private static Function<Values, Pointwise<Recall>> tabulated(ReportModel base, List<AddOn> addOns) {
        Tabulator tabulator = new Tabulator(base);
        boolean ofAllItems = base.has(Trait.NON_TARGETS);

        return p -> {
            Tabulator.Tables tables = tabulator.new Tables(p, noise(addOns, p));
            if (ofAllItems) {
                return (recall, gradient) -> tables.of(recall).density(recall, gradient);
            }
            Map<Feature, PerSetSize<ErrorCurve>> curves = new EnumMap<>(Feature.class);
            for (Feature feature : Feature.values()) {
                IntFunction<ErrorCurve> own =
                        setSize -> tables.of(feature, setSize).ofTarget();
                curves.put(
                        feature,
                        new PerSetSize<>(addOns.contains(AddOn.LIMIT) ? setSize -> limited(own, setSize, p) : own));
            }
            Pointwise<Recall> density = (recall, gradient) -> Objects.requireNonNull(curves.get(recall.feature()))
                    .get(recall.setSize())
                    .at(ErrorCurve.Place.of(recall.error()), 1, gradient);
            return addOns.contains(AddOn.SWAP) ? swapping(density, p) : density;
        };
    }

    private static UnaryOperator<ErrorCurve> noise(List<AddOn> addOns, Values p) {
        if (!addOns.contains(AddOn.NOISE)) {
            return UnaryOperator.identity();
        }
        CurveBlur blur = CurveBlur.with(p.get("kappa_response"));
        return curve -> blur.of(curve, p.indexOf("kappa_response"));
    }

    /** The curves of a model with all its add-ons but the bias. Those of a cued model can have only noise and guesses. */
    static Function<Values, Tabulator.Tables> unbiasedTables(ReportModel model) {
        List<AddOn> addOns = model instanceof Composite added
                ? added.addOns().stream().filter(addOn -> addOn != AddOn.BIAS).toList()
                : List.of();
        ReportModel base = model instanceof Composite added ? added.base() : model;
        if (!base.has(Trait.CUE_FEATURES)) {
            Tabulator tabulator = new Tabulator(Composite.of(base, addOns));
            return p -> tabulator.new Tables(p, UnaryOperator.identity());
        }
        Tabulator tabulator = new Tabulator(base);

        return p -> {
            UnaryOperator<ErrorCurve> noise = noise(addOns, p);
            return tabulator
            .new Tables(p, addOns.contains(AddOn.GUESS) ? curve -> guessing(noise.apply(curve), p) : noise);
        };
    }

    private static ErrorCurve guessing(ErrorCurve before, Values p) {
        ErrorCurve mixed = new ErrorCurve(p.names().size());
        mixed.addMixed(before, 1, 1 - p.get("p_guess"), p.indexOf("p_guess"), -1);
        mixed.addMixed(before, 0, p.get("p_guess"), p.indexOf("p_guess"), 1);
        return mixed;
    }

    /** Σ P(K) (K/N f_K + (1 − K/N) U), with K = min(Poisson(capacity), N). */
    private static ErrorCurve limited(IntFunction<ErrorCurve> bySetSize, int setSize, Values p) {
        double capacity = p.get("capacity");
        ErrorCurve sum = new ErrorCurve(p.names().size());
        double poisson = Math.exp(-capacity);
        double ofOneFewer = 0;
        double left = 1;
        for (int stored = 0; stored <= setSize; stored++) {
            boolean all = stored == setSize;
            sum.addMixed(
                    bySetSize.apply(Math.max(1, stored)),
                    (double) stored / setSize,
                    all ? Math.max(0, left) : poisson,
                    p.indexOf("capacity"),
                    all ? ofOneFewer : ofOneFewer - poisson);
            left -= poisson;
            ofOneFewer = poisson;
            poisson *= capacity / (stored + 1);
        }
        return sum;
    }

    /** (1 − m p_nt) f(e) + p_nt Σ f(eⱼ). A design of single items has no p_nt. */
    private static Pointwise<Recall> swapping(Pointwise<Recall> before, Values p) {
        int bySwap = p.indexOf("p_nt");
        if (bySwap < 0) {
            return before;
        }
        double each = p.get("p_nt");
        double[] ofTarget = new double[p.names().size()];
        double[] ofSwaps = new double[p.names().size()];
        return (recall, gradient) -> {
            int others = recall.setSize() - 1;
            double kept = Math.max(0, 1 - others * each);
            double target = before.at(recall, ofTarget);
            double swaps = 0;
            for (int item = 1; item <= others; item++) {
                swaps += before.at(recall.withTarget(item), ofSwaps);
            }
            for (int i = 0; i < ofTarget.length; i++) {
                gradient[i] += kept * ofTarget[i] + each * ofSwaps[i];
                ofTarget[i] = 0;
                ofSwaps[i] = 0;
            }
            gradient[bySwap] += swaps - others * target;
            return kept * target + each * swaps;
        };
    }

    /** (1 − p_guess) f + p_guess U. */
    private static Pointwise<Recall> guessing(Pointwise<Recall> before, Values p) {
        double guesses = p.get("p_guess");
        int byGuess = p.indexOf("p_guess");
        double[] inner = new double[p.names().size()];
        return (recall, gradient) -> {
            Arrays.fill(inner, 0);
            double density = before.at(recall, inner);
            for (int i = 0; i < inner.length; i++) {
                gradient[i] += (1 - guesses) * inner[i];
            }
            gradient[byGuess] += Angles.UNIFORM - density;
            return (1 - guesses) * density + guesses * Angles.UNIFORM;
        };
    }

    /** f(e − bias). */
    private static Pointwise<Recall> biased(Pointwise<Recall> before, Values p) {
        double bias = p.get("bias");
        int byBias = p.indexOf("bias");
        double[] unused = new double[p.names().size()];
        return (recall, gradient) -> {
            gradient[byBias] +=
                    (before.at(shifted(recall, bias + STEP), unused) - before.at(shifted(recall, bias - STEP), unused))
                            / (2 * STEP);
            return before.at(shifted(recall, bias), gradient);
        };
    }

    /** With the bias taken off its response. */
    static Recall shifted(Recall recall, double bias) {
        return Recall.of(
                recall.trial().withResponses(List.of(recall.answered(recall.error() - bias))), recall.feature());
    }
}
