package memwheel.fitting.model.addons;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import memwheel.circular.Angles;
import memwheel.circular.VonMises;
import memwheel.files.Wording;
import memwheel.fitting.model.AddOn;
import memwheel.fitting.model.DerivedQuantity;
import memwheel.fitting.model.Design;
import memwheel.fitting.model.ModelDescription;
import memwheel.fitting.model.Parameter;
import memwheel.fitting.model.Pointwise;
import memwheel.fitting.model.Recall;
import memwheel.fitting.model.ReportModel;
import memwheel.fitting.model.SourcedModel;
import memwheel.fitting.model.TradeOff;
import memwheel.fitting.model.Trait;
import memwheel.fitting.model.Values;
import memwheel.fitting.model.kernel.SpikeCounts;
import memwheel.fitting.model.mixture.ResponseMix;
import memwheel.trials.Items;
import memwheel.trials.Labels;
import memwheel.trials.ReportTrial;
import memwheel.trials.Response;
import memwheel.trials.Task;

/** A model of one report with add-ons, none of which has an {@link AddOn#obstacle}. */
public record Composite(ReportModel base, List<AddOn> addOns) implements WrappedModel {
    private static final String FACTORIAL = "van den Berg, Awh & Ma (2014), Psychological Review 121, 124–149";

    public Composite {
        addOns = addOns.stream().distinct().sorted().toList();
    }

    /** The model itself, if there are no add-ons. */
    public static ReportModel of(ReportModel base, List<AddOn> addOns) {
        return addOns.isEmpty() ? base : new Composite(base, addOns);
    }

    @Override
    public ModelDescription about() {
        ModelDescription its = base.about();
        String added = Wording.list(addOns.stream().map(AddOn::words).toList());
        boolean factorial = addOns.contains(AddOn.NOISE) || addOns.contains(AddOn.LIMIT);
        return new ModelDescription(
                its.name() + addOns.stream().map(addOn -> "+" + addOn.label()).collect(Collectors.joining()),
                its.title() + " with " + added,
                its.summary() + " It also has " + added + ".",
                its.citation() + (factorial ? "; " + FACTORIAL : ""));
    }

    @Override
    public Set<Trait> traits() {
        Set<Trait> traits = new HashSet<>(base.traits());
        if (addOns.contains(AddOn.SWAP)) {
            traits.add(Trait.NON_TARGETS);
        }
        return traits;
    }

    @Override
    public Optional<String> obstacle(Design design) {
        return base.obstacle(design);
    }

    @Override
    public List<Parameter> parameters(Design design) {
        return Stream.concat(
                        base.parameters(design).stream(),
                        addOns.stream().flatMap(addOn -> addOn.parameter(design).stream()))
                .toList();
    }

    @Override
    public Density density(Values p) {
        if (addOns.equals(List.of(AddOn.BIAS)) && base.density(p) instanceof SourcedDensity sourced) {
            return (SourcedDensity) recall -> sourced.sources(AddedDensity.shifted(recall, p.get("bias")));
        } else if (AddedDensity.swapsExactly(base, addOns)) {
            return AddedDensity.swappedSources(((SourcedModel) base).density(p), p.get("p_nt", 0));
        }
        Pointwise<Recall> density = AddedDensity.of(base, addOns).apply(p);
        double[] unused = new double[p.names().size()];
        return recall -> Math.log(Math.max(density.at(recall, unused), Double.MIN_NORMAL));
    }

    @Override
    public Optional<Function<Values, Pointwise<Recall>>> densityWithGradient() {
        return base.densityWithGradient().map(any -> AddedDensity.of(base, addOns));
    }

    @Override
    public Simulator simulator(Values p) {
        Simulator simulator = base.simulator(p);
        for (AddOn addOn : addOns) {
            simulator = added(addOn, simulator, p.get(addOn.parameterName(), 0));
        }
        return simulator;
    }

    private static Simulator added(AddOn addOn, Simulator before, double value) {
        return switch (addOn) {
            case NOISE -> {
                VonMises noise = VonMises.of(value);
                yield (recall, rng) -> before.error(recall, rng) + noise.sample(rng);
            }
            case LIMIT ->
                (recall, rng) -> {
                    int stored = Math.min(value > 0 ? SpikeCounts.draw(value, rng) : 0, recall.setSize());
                    return rng.nextInt(recall.setSize()) < stored
                            ? before.error(among(stored, recall), rng)
                            : Angles.random(rng);
                };
            case SWAP ->
                (recall, rng) -> new ResponseMix(value * (recall.setSize() - 1), 0).centre(recall, rng)
                        + before.error(recall, rng);
            case GUESS -> (recall, rng) -> rng.nextDouble() < value ? Angles.random(rng) : before.error(recall, rng);
            case BIAS -> (recall, rng) -> before.error(recall, rng) + value;
        };
    }

    /** The target among fewer items. */
    private static Recall among(int setSize, Recall recall) {
        Items items = Items.ofSize(setSize).with(recall.feature(), 0);
        return Recall.of(
                new ReportTrial(
                        "",
                        0,
                        Task.MEMORY,
                        items,
                        Optional.empty(),
                        List.of(new Response(recall.feature(), 0)),
                        Labels.NONE),
                recall.feature());
    }

    /**
     * One start has the add-ons all but switched off, so that the fit is no worse than that of the model alone. With noise
     * there can be another peak, at which the noise makes most of the error and memory is nearly all or none, with or without a limit.
     */
    @Override
    public List<Values> starts(Design design) {
        List<Values> starts = new ArrayList<>(base.starts(design));
        if (!addOns.equals(List.of(AddOn.BIAS))) {
            Values faint = starts.get(0);
            for (AddOn addOn : addOns) {
                faint = faint.with(addOn.parameterName(), addOn.faint());
            }
            starts.add(faint);
            if (addOns.contains(AddOn.NOISE)) {
                Values noisy = Values.of(AddOn.NOISE.parameterName(), 6).or(starts.get(starts.size() - 2));
                starts.add(noisy.or(faint));
                if (addOns.contains(AddOn.LIMIT)) {
                    starts.add(noisy);
                }
            }
        }
        return starts;
    }

    /** Under a limit, the spread of errors is no longer that of the set size. */
    @Override
    public List<DerivedQuantity> derived(Values p, Design design) {
        return base.derived(p, design).stream()
                .filter(derived ->
                        !(addOns.contains(AddOn.LIMIT) && derived.name().startsWith("decoding_sd")))
                .toList();
    }

    @Override
    public Optional<TradeOff> tradeOff(Design design) {
        return base.tradeOff(design).filter(any -> !addOns.contains(AddOn.LIMIT));
    }
}
