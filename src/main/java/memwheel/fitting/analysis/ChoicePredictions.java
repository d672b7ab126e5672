package memwheel.fitting.analysis;

import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.fitting.analysis.measures.FactorLevels;
import memwheel.fitting.fit.Fit;
import memwheel.fitting.fit.FitRequest;
import memwheel.fitting.fit.StudyResult;
import memwheel.fitting.inference.Workers;
import memwheel.fitting.inference.optimising.Estimate;
import memwheel.fitting.inference.optimising.Fitter;
import memwheel.fitting.inference.optimising.Intervals;
import memwheel.fitting.model.DataRequirements;
import memwheel.fitting.model.Design;
import memwheel.fitting.model.LikelihoodModel;
import memwheel.fitting.model.Priors;
import memwheel.fitting.model.Trait;
import memwheel.fitting.model.Values;
import memwheel.trials.ChoiceTrial;
import memwheel.trials.Labels;
import memwheel.trials.Partition;
import memwheel.trials.Trial;
import memwheel.trials.TrialTable;

/** The chance that each model gives to the first option of each choice: "same", or the target. */
public final class ChoicePredictions {
    /** Reports and choices may differ in these, and still be of one condition. */
    private static final Set<String> OF_THE_TASK = Set.of("task", "experiment", "session");

    /**
     * A model that predicts.
     *
     * @param fromReports whether nothing but the criterion was fitted to the choices
     */
    public record Source(String model, boolean fromReports) {}

    private record Forecast(Source source, List<ChoiceTrial> trials, List<Double> chances) {}

    private final Map<Source, IdentityHashMap<ChoiceTrial, Double>> chances = new LinkedHashMap<>();

    public ChoicePredictions(TrialTable table, StudyResult study, FitRequest request) {
        Map<String, List<ChoiceTrial>> byId = Partition.of(table.choiceTrials(), Trial::id);
        List<Fit> fits = study.fits().stream()
                .filter(fit -> byId.containsKey(fit.id()) && fit.model().has(Trait.CHOOSES))
                .toList();
        try (Workers workers = new Workers(request.threads())) {
            List<List<Forecast>> all = workers.map(fits.size(), i -> {
                Fit fit = fits.get(i);
                Forecast own = forecast(
                        fit, false, fit.values(), TrialTable.of(fit.trials()).choiceTrials());
                return Stream.concat(
                                Stream.of(own),
                                fromReports(fit, byId.getOrDefault(fit.id(), List.of()), study, workers).stream())
                        .toList();
            });
            all.stream()
                    .flatMap(List::stream)
                    .forEach(forecast -> IntStream.range(0, forecast.trials.size())
                            .forEach(i -> chances.computeIfAbsent(forecast.source, source -> new IdentityHashMap<>())
                                    .put(forecast.trials.get(i), forecast.chances.get(i))));
        }
    }

    public List<Source> sources() {
        return List.copyOf(chances.keySet());
    }

    /** NaN if this source says nothing of the trial. */
    public double chanceOfFirst(Source source, ChoiceTrial trial) {
        return Objects.requireNonNull(chances.get(source)).getOrDefault(trial, Double.NaN);
    }

    private static Forecast forecast(Fit fit, boolean fromReports, Values values, List<ChoiceTrial> trials) {
        ToDoubleFunction<Trial> log = fit.model().logDensity(values);
        return new Forecast(
                new Source(fit.model().name(), fromReports),
                trials,
                trials.stream()
                        .map(trial -> Math.exp(log.applyAsDouble(trial.answered(true))))
                        .toList());
    }

    /** Of the participant's choices that are like a fit's reports in feature, set size and condition. */
    private static Optional<Forecast> fromReports(
            Fit fit, List<ChoiceTrial> candidates, StudyResult study, Workers workers) {
        LikelihoodModel model = fit.model();
        List<Trial> reports = List.copyOf(TrialTable.of(fit.trials()).reportTrials());
        Design design = Design.of(reports);
        Labels groups = FactorLevels.filled(
                study.by(),
                column ->
                        OF_THE_TASK.contains(column) ? "" : fit.unit().groups().get(column));
        List<ChoiceTrial> choices = candidates.stream()
                .filter(trial -> design.reported().equals(trial.features())
                        && design.setSizes().contains(trial.items().setSize()))
                .filter(trial -> DataRequirements.suits(model, trial)
                        && DataRequirements.lack(model.traits(), trial).isEmpty())
                .filter(trial -> FactorLevels.agree(groups, study.groups().apply(trial)))
                .toList();
        Design both = new Design(
                design.reported(),
                design.cues(),
                design.setSizes(),
                0,
                Design.of(choices).choices());
        if (choices.isEmpty() || model.obstacle(both).isPresent()) {
            return Optional.empty();
        }
        Values fixed = Values.NONE;
        for (Estimate estimate : fit.estimates()) {
            fixed = estimate.role() == Estimate.Role.FIXED ? fixed.with(estimate.name(), estimate.value()) : fixed;
        }
        Values ofReports = reports.size() == fit.trials().size()
                ? fit.values()
                : new Fitter(model, reports, design, fixed, fit.priors())
                        .fit(new Intervals.None(), workers)
                        .values();
        Values values = new Fitter(model, List.copyOf(choices), both, ofReports.or(fixed), Priors.NONE)
                .fit(new Intervals.None(), workers)
                .values();
        return Optional.of(forecast(fit, true, values, choices));
    }
}
