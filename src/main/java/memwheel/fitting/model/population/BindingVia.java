package memwheel.fitting.model.population;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import memwheel.fitting.model.Attribution;
import memwheel.fitting.model.Citations;
import memwheel.fitting.model.DerivedQuantity;
import memwheel.fitting.model.Design;
import memwheel.fitting.model.DualReportModel;
import memwheel.fitting.model.Likelihood;
import memwheel.fitting.model.ModelDescription;
import memwheel.fitting.model.Parameter;
import memwheel.fitting.model.Recall;
import memwheel.fitting.model.ResponseSources;
import memwheel.fitting.model.TradeOff;
import memwheel.fitting.model.Trait;
import memwheel.fitting.model.Values;
import memwheel.fitting.model.kernel.Decoding;
import memwheel.fitting.model.population.ConjunctiveCode.Purpose;
import memwheel.trials.Feature;
import memwheel.trials.Response;
import memwheel.trials.Trial;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Brown's equations 7 to 12: every conjunction includes one feature, the hub. If the hub is the cue, both reports are
 * retrieved by the cue. Otherwise the hub is retrieved by the cue, and the response given for it retrieves the other.
 */
public record BindingVia(Feature hub) implements DualReportModel {
    @Override
    public ModelDescription about() {
        return new ModelDescription(
                "binding-via-" + hub.label(),
                "Binding via " + hub.label(),
                "Features are bound to each other only through their item's " + hub.label() + ".",
                Citations.DUAL_REPORT);
    }

    @Override
    public Set<Trait> traits() {
        return Set.of(Trait.NON_TARGETS, Trait.CUE_FEATURES, Trait.BINDING_ACCOUNT);
    }

    @Override
    public Optional<String> obstacle(Design design) {
        return design.reported().contains(hub) || design.cues().equals(List.of(hub))
                ? Optional.empty()
                : Optional.of(hub.label() + " is neither the cue nor reported");
    }

    @Override
    public List<Parameter> parameters(Design design) {
        List<Parameter> parameters = new ArrayList<>(List.of(PopulationParameters.GAMMA));
        parameters.addAll(PopulationParameters.kappas(design.features()));
        return parameters;
    }

    /** How one report of a trial is retrieved, given the other. */
    private Retrieval retrieval(Recall recall, Recall other) {
        return other.feature() == hub ? new Retrieval(recall, hub, other.response()) : Retrieval.byTrialCue(recall);
    }

    @Override
    public JointDensity density(Values p) {
        ConjunctiveCode code = code(p);
        return (first, second) -> {
            ResponseSources ofFirst = code.sources(retrieval(first, second));
            ResponseSources ofSecond = code.sources(retrieval(second, first));
            return new JointSources(ofFirst.times(ofSecond.total()), ofSecond.times(ofFirst.total()));
        };
    }

    @Override
    public JointSimulator simulator(Values p) {
        ConjunctiveCode code = new ConjunctiveCode(Decoding.APPROXIMATE, p, Purpose.SIMULATION);
        return (first, second, rng) -> {
            if (second.feature() == hub) {
                Response forHub = byCue(code, second, rng);
                return List.of(byHub(code, first, forHub, rng), forHub);
            }
            Response forFirst = byCue(code, first, rng);
            return List.of(
                    forFirst, first.feature() == hub ? byHub(code, second, forFirst, rng) : byCue(code, second, rng));
        };
    }

    private static Response byCue(ConjunctiveCode code, Recall recall, UniformRandomProvider rng) {
        return recall.answered(
                code.simulate(recall, recall.cue(), recall.trial().items().target(recall.cue()), rng));
    }

    private Response byHub(ConjunctiveCode code, Recall recall, Response forHub, UniformRandomProvider rng) {
        return recall.answered(code.simulate(recall, hub, forHub.radians(), rng));
    }

    @Override
    public Likelihood likelihood(List<Trial> trials) {
        return new BindingLikelihood(Decoding.APPROXIMATE, retrievals(trials));
    }

    @Override
    public List<Attribution> attributions(List<Trial> trials, Values p) {
        return ConjunctiveCode.attributions(Decoding.APPROXIMATE, p, retrievals(trials));
    }

    private List<Retrieval> retrievals(List<Trial> trials) {
        List<Recall> recalls = Recall.all(trials);
        List<Retrieval> retrievals = new ArrayList<>();
        for (int i = 0; i < recalls.size(); i += 2) {
            retrievals.add(retrieval(recalls.get(i), recalls.get(i + 1)));
            retrievals.add(retrieval(recalls.get(i + 1), recalls.get(i)));
        }
        return retrievals;
    }

    @Override
    public List<DerivedQuantity> derived(Values p, Design design) {
        return PopulationParameters.decodingSds(p.get("gamma"), code(p), design);
    }

    @Override
    public List<Values> starts(Design design) {
        return PopulationParameters.starts(parameters(design), design);
    }

    private static ConjunctiveCode code(Values p) {
        return new ConjunctiveCode(Decoding.APPROXIMATE, p, Purpose.DENSITY);
    }

    @Override
    public Optional<TradeOff> tradeOff(Design design) {
        return PopulationParameters.tradeOff(this, design);
    }
}
