package memwheel.fitting.model.population;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import memwheel.circular.Bessel;
import memwheel.circular.CircularStatistics;
import memwheel.fitting.model.DerivedQuantity;
import memwheel.fitting.model.Design;
import memwheel.fitting.model.LikelihoodModel;
import memwheel.fitting.model.Parameter;
import memwheel.fitting.model.TradeOff;
import memwheel.fitting.model.Values;
import memwheel.fitting.model.kernel.SpikeDecoder;
import memwheel.trials.Feature;

/** The parameters and derived measures that the population coding models share. */
final class PopulationParameters {
    static final Parameter GAMMA = Parameter.positive("gamma", 0.1, 500, 16)
            .meaning("the mean number of spikes for all items together")
            .definedFrom(0, 2000);

    private PopulationParameters() {}

    /** The concentration of the tuning curves for a feature. */
    static Parameter kappa(String name, Feature feature) {
        double typical =
                switch (feature) {
                    case LOCATION -> 10;
                    case ORIENTATION -> 2;
                    case COLOR, SHAPE, DIRECTION, UNNAMED -> 2.5;
                };
        return Parameter.concentration(name, 0.01, 500, typical).meaning("how sharply the neurons are tuned");
    }

    /** One concentration for each feature, named after it. */
    static List<Parameter> kappas(List<Feature> features) {
        return features.stream()
                .map(f -> kappa(f.column("kappa"), f).meaning("how sharply the neurons are tuned to " + f.label()))
                .toList();
    }

    /** The circular SD of decoding errors, with the design's set sizes weighted equally. */
    static DerivedQuantity decodingSd(String name, double gamma, SpikeDecoder decoder, List<Integer> setSizes) {
        double resultant = 0;
        for (int setSize : setSizes) {
            resultant += decoder.resultant(gamma / setSize) / setSizes.size();
        }
        return DerivedQuantity.of(name, CircularStatistics.sdOfResultant(Math.max(0, Math.min(1, resultant))));
    }

    /** {@code decoding_sd}, followed by that of each set size if there are several. */
    static List<DerivedQuantity> decodingSds(double gamma, SpikeDecoder decoder, List<Integer> setSizes) {
        List<DerivedQuantity> derived = new ArrayList<>(List.of(decodingSd("decoding_sd", gamma, decoder, setSizes)));
        for (int setSize : setSizes.size() > 1 ? setSizes : List.<Integer>of()) {
            derived.add(decodingSd("decoding_sd_" + setSize, gamma, decoder, List.of(setSize)));
        }
        return derived;
    }

    /** More spikes make up for broader tuning, and only the spread of decoding errors is well determined. */
    static Optional<TradeOff> tradeOff(LikelihoodModel model, Design design) {
        List<Parameter> parameters = model.parameters(design);
        return Optional.of(new TradeOff(
                parameters.stream()
                        .map(Parameter::name)
                        .filter(name -> name.equals(GAMMA.name()) || name.startsWith("kappa"))
                        .toList(),
                "decoding_sd",
                model.derived(Values.of(parameters, Parameter::typical), design).stream()
                        .map(DerivedQuantity::name)
                        .filter(name -> name.matches("decoding_sd(_[a-z]+)?"))
                        .toList()));
    }

    /** {@code decoding_sd_F} for each feature of the design. */
    static List<DerivedQuantity> decodingSds(double gamma, ConjunctiveCode code, Design design) {
        return design.features().stream()
                .map(f -> decodingSd(f.column("decoding_sd"), gamma, code.reportDecoder(f), design.setSizes()))
                .toList();
    }

    /**
     * Errors far from the target can be put down to items with no spikes, or to a cue feature so vague that it often
     * selects the wrong item. The likelihood can have a peak for each account.
     */
    static List<Values> starts(List<Parameter> parameters, Design design) {
        Values fewSpikes = Values.of("gamma", 5);
        Values vagueCue = Values.of("gamma", 10);
        for (Parameter parameter : parameters) {
            if (parameter.name().startsWith("kappa")) {
                boolean ofCue =
                        design.cues().stream().anyMatch(cue -> parameter.alias().equals(cue.column("kappa")));
                fewSpikes = fewSpikes.with(parameter.name(), ofCue ? 30 : 2 * parameter.typical());
                vagueCue = vagueCue.with(parameter.name(), ofCue ? 1 : parameter.typical());
            }
        }
        return List.of(fewSpikes, vagueCue);
    }

    /** The peak rate of a tuning curve, and its full width at half of that, which a flat curve lacks. */
    static List<DerivedQuantity> tuning(double gamma, double kappa) {
        return List.of(
                DerivedQuantity.of("r_max", gamma / Bessel.scaledI0(kappa)),
                DerivedQuantity.from("kappa", "width", 2 * Math.acos(1 + Math.log(0.5) / kappa)));
    }
}
