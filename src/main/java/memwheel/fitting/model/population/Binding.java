package memwheel.fitting.model.population;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import memwheel.fitting.model.Attribution;
import memwheel.fitting.model.CurveMixture;
import memwheel.fitting.model.DerivedQuantity;
import memwheel.fitting.model.Design;
import memwheel.fitting.model.Likelihood;
import memwheel.fitting.model.ModelDescription;
import memwheel.fitting.model.Parameter;
import memwheel.fitting.model.Pointwise;
import memwheel.fitting.model.Priors;
import memwheel.fitting.model.Recall;
import memwheel.fitting.model.SourcedModel;
import memwheel.fitting.model.TradeOff;
import memwheel.fitting.model.Trait;
import memwheel.fitting.model.Values;
import memwheel.fitting.model.kernel.CueLayout;
import memwheel.fitting.model.kernel.Decoding;
import memwheel.fitting.model.kernel.SpikeSum;
import memwheel.fitting.model.kernel.SpikeWeights;
import memwheel.fitting.model.population.ConjunctiveCode.Purpose;
import memwheel.trials.Feature;
import memwheel.trials.Trial;

/**
 * The neural binding model of one report: a retrieval by the trial's cue from a {@link ConjunctiveCode}.
 *
 * @param shared one fit takes the reports of different features
 */
public record Binding(ModelDescription about, Decoding decoding, boolean hasIndex, boolean shared)
        implements SourcedModel {
    private static final String CITATION = "Schneegans & Bays (2017), Journal of Neuroscience 37, 3913–3925; "
            + "Lugtmeijer et al. (2021), Neurobiology of Learning and Memory 179, 107387";
    private static final String SUMMARY =
            "Cue and report features are decoded from the same spikes; swaps come from noise in the cue feature.";

    public static final Binding APPROXIMATE = new Binding(
            new ModelDescription("binding", "Neural binding", SUMMARY, CITATION), Decoding.APPROXIMATE, false, true);
    public static final Binding SEPARATE = new Binding(
            new ModelDescription(
                    "binding-separate",
                    "Neural binding, each direction apart",
                    "The binding model, with parameters of its own for each reported feature.",
                    CITATION),
            Decoding.APPROXIMATE,
            false,
            false);
    public static final Binding EXACT = new Binding(
            new ModelDescription("binding-exact", "Neural binding, exact decoding", SUMMARY, CITATION),
            Decoding.EXACT,
            false,
            true);
    public static final Binding WITH_INDEX = new Binding(
            new ModelDescription(
                    "binding-index",
                    "Neural binding with a binding index",
                    "The binding model, with spikes lost to selection (b below 0) or to the report (b above 0).",
                    CITATION),
            Decoding.APPROXIMATE,
            true,
            true);

    /** The target and two non-targets at the least separation of Lugtmeijer's task. */
    private static final CueLayout CLOSEST = new CueLayout(0, Math.toRadians(30), Math.toRadians(30));

    @Override
    public Set<Trait> traits() {
        return shared
                ? Set.of(Trait.NON_TARGETS, Trait.CUE_FEATURES, Trait.SPANS_FEATURES)
                : Set.of(Trait.NON_TARGETS, Trait.CUE_FEATURES);
    }

    @Override
    public List<Parameter> parameters(Design design) {
        List<Parameter> parameters = new ArrayList<>(List.of(PopulationParameters.GAMMA));
        if (hasOneDirection(design)) {
            parameters.add(inRole("kappa_report", design.reported().get(0))
                    .meaning("how sharply the neurons are tuned to the reported feature"));
            parameters.add(inRole("kappa_cue", design.cues().get(0))
                    .meaning("how sharply the neurons are tuned to the cue feature"));
        } else {
            parameters.addAll(PopulationParameters.kappas(design.features()));
        }
        if (hasIndex) {
            parameters.add(Parameter.between("b", -1, 1, -0.3)
                    .meaning("spikes lost to selection (below 0) or to the report (above 0)")
                    .withCorners(List.of(0.0)));
        }
        return parameters;
    }

    private static boolean hasOneDirection(Design design) {
        return design.reported().size() == 1 && design.cues().size() == 1;
    }

    private static Parameter inRole(String role, Feature feature) {
        return PopulationParameters.kappa(role, feature)
                .alsoCalled(feature == Feature.UNNAMED ? role : feature.column("kappa"));
    }

    @Override
    public SourcedDensity density(Values p) {
        ConjunctiveCode code = new ConjunctiveCode(decoding, p, Purpose.DENSITY);
        return recall -> code.sources(Retrieval.byTrialCue(recall));
    }

    @Override
    public Optional<Function<Values, Pointwise<Recall>>> densityWithGradient() {
        return Optional.of(ConjunctiveCode.densityWithGradient(decoding));
    }

    @Override
    public Optional<Function<Values, CurveMixture>> curveMixture() {
        return Optional.of(ConjunctiveCode.curveMixture(decoding));
    }

    @Override
    public Simulator simulator(Values p) {
        ConjunctiveCode code = new ConjunctiveCode(decoding, p, Purpose.SIMULATION);
        return (recall, rng) ->
                code.simulate(recall, recall.cue(), recall.trial().items().target(recall.cue()), rng);
    }

    @Override
    public Likelihood likelihood(List<Trial> trials) {
        return new BindingLikelihood(decoding, retrievals(trials));
    }

    @Override
    public List<Attribution> attributions(List<Trial> trials, Values p) {
        return ConjunctiveCode.attributions(decoding, p, retrievals(trials));
    }

    private static List<Retrieval> retrievals(List<Trial> trials) {
        return Recall.all(trials).stream().map(Retrieval::byTrialCue).toList();
    }

    /** Section 2.6: the spread of decoding errors, without the loss that b describes. */
    @Override
    public List<DerivedQuantity> derived(Values p, Design design) {
        ConjunctiveCode code = new ConjunctiveCode(decoding, p, Purpose.DENSITY);
        double gamma = p.get("gamma");
        if (!hasOneDirection(design)) {
            return PopulationParameters.decodingSds(gamma, code, design);
        }
        List<DerivedQuantity> derived = PopulationParameters.decodingSds(
                gamma, code.reportDecoder(design.reported().get(0)), design.setSizes());
        derived.add(PopulationParameters.decodingSd(
                "decoding_sd_cue", gamma, code.cueDecoder(design.cues().get(0)), design.setSizes()));
        return derived;
    }

    /** Section 2.4: Gamma(2, 8) on γ, and for each cue Beta(2, 2) on the chance of a swap among the closest items. */
    @Override
    public Optional<Likelihood> logPrior(Priors priors, Design design) {
        if (priors != Priors.CLINICAL) {
            return Optional.empty();
        }
        Likelihood logPrior = (p, gradient) -> {
            ConjunctiveCode code = new ConjunctiveCode(decoding, p, Purpose.GRADIENT);
            double gamma = p.get("gamma");
            double sum = Math.log(gamma) - gamma / 8;
            Arrays.fill(gradient, 0);
            gradient[p.indexOf("gamma")] = 1 / gamma - 1.0 / 8;
            for (Feature cue : design.cues()) {
                SpikeWeights neighbour = code.selected(cue, CLOSEST)[1];
                SpikeSum swaps = new SpikeSum();
                for (int n = 0; n < neighbour.nodes(); n++) {
                    swaps.add(neighbour, n, 2);
                }
                double swap = swaps.value();
                sum += Math.log(swap * (1 - swap));
                code.addGradient(swaps, cue, CLOSEST.size(), 1 / swap - 1 / (1 - swap), gradient);
            }
            return sum;
        };
        return Optional.of(logPrior);
    }

    @Override
    public List<Values> starts(Design design) {
        List<Values> starts = PopulationParameters.starts(parameters(design), design);
        return hasIndex ? List.of(starts.get(0), starts.get(0).with("b", 0.3), starts.get(1)) : starts;
    }

    @Override
    public Optional<TradeOff> tradeOff(Design design) {
        return PopulationParameters.tradeOff(this, design);
    }
}
