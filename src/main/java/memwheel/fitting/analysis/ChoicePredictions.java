package memwheel.fitting.analysis;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import memwheel.fitting.fit.FactorLevels;
import memwheel.fitting.fit.Fit;
import memwheel.fitting.fit.FitResult;
import memwheel.fitting.formula.FormulaModel;
import memwheel.fitting.inference.Intervals;
import memwheel.fitting.inference.Workers;
import memwheel.fitting.inference.optimising.Fitter;
import memwheel.fitting.model.DataRequirements;
import memwheel.fitting.model.Design;
import memwheel.fitting.model.LikelihoodModel;
import memwheel.fitting.model.Priors;
import memwheel.fitting.model.Trait;
import memwheel.fitting.model.Values;
import memwheel.fitting.plan.Conditions;
import memwheel.fitting.statistics.Mean;
import memwheel.trials.ChoiceTrial;
import memwheel.trials.DiscreteReport;
import memwheel.trials.DiscreteReport.Outcome;
import memwheel.trials.Labels;
import memwheel.trials.Partition;
import memwheel.trials.Task;
import memwheel.trials.Trial;
import memwheel.trials.TrialTable;

/** The chance that each model gives to "same" or to the target in each choice, and to each outcome of a discrete report. */
public final class ChoicePredictions {
    /** Reports and choices may differ in these, and still be of one condition. */
    private static final Set<String> OF_THE_TASK = Set.of("task", "experiment", "session");

    private static final int DRAWS = 200;

    /**
     * A model that predicts.
     *
     * @param fromReports whether nothing but the criterion was fitted to the choices
     */
    public record Source(String model, boolean fromReports) {}

    /** How well a model's fit to reports foretells some choices: the shares that were and would be correct, and their likelihood. */
    public record Score(String model, int choices, double correct, double predicted, double logLik) {}

    private record Forecast(Source source, Map<ChoiceTrial, Double> chances) {}

    private final Map<Source, Map<ChoiceTrial, Double>> chances = new LinkedHashMap<>();

    private final Map<Trial, List<Double>> outcomes = new HashMap<>();

    public ChoicePredictions(FitResult result, Workers workers) {
        result.fits().stream()
                .filter(fit -> fit.job().batch().design().choices().contains(Task.DISCRETE))
                .forEach(this::addOutcomes);
        Map<String, List<ChoiceTrial>> byId = Partition.of(result.table().choiceTrials(), Trial::id);
        List<Fit> fits = result.fits().stream()
                .filter(fit -> byId.containsKey(fit.id())
                        && fit.model().has(Trait.CHOOSES)
                        && fit.criteria().isPresent())
                .toList();
        workers
                .map(fits.size(), i -> {
                    Fit fit = fits.get(i);
                    List<Forecast> forecasts = new ArrayList<>();
                    Partition.of(
                                    new TrialTable(fit.trials()).choiceTrials(),
                                    fit.job().formulas().orElseThrow()::point)
                            .values()
                            .forEach(
                                    trials -> forecasts.add(forecast(fit, false, fit.valuesOf(trials.get(0)), trials)));
                    if (fit.job().isPlain()) {
                        fromReports(fit, byId.getOrDefault(fit.id(), List.of()), result.conditions())
                                .ifPresent(forecasts::add);
                    }
                    return forecasts;
                })
                .stream()
                .flatMap(List::stream)
                .forEach(forecast -> chances.computeIfAbsent(forecast.source, source -> new HashMap<>())
                        .putAll(forecast.chances));
    }

    private void addOutcomes(Fit fit) {
        FormulaModel formulas = fit.job().formulas().orElseThrow();
        Partition.of(new TrialTable(fit.trials()).choiceTrials(), formulas::place)
                .forEach((point, trials) -> {
                    // The probabilities are linear in the shares, so the mean shares give their mean over a posterior.
                    List<Values> draws = fit.solution().parameters().at(point, DRAWS);
                    ToDoubleFunction<Trial> log = formulas.model()
                            .logDensity(Values.of(
                                    fit.parameters(),
                                    one -> Mean.of(draws, draw -> draw.get(one.name(), 0))
                                            .value()));
                    for (ChoiceTrial trial : trials) {
                        DiscreteReport menu = DiscreteReport.of(trial).orElseThrow();
                        ToDoubleFunction<Integer> ofOption =
                                i -> Math.exp(log.applyAsDouble(trial.answered(menu.option(i), Optional.empty())));
                        double target = ofOption.applyAsDouble(0);
                        double notShown = menu.count(Outcome.NOT_SHOWN) * ofOption.applyAsDouble(menu.options() - 1);
                        outcomes.put(trial, List.of(target, 1 - target - notShown, notShown));
                    }
                });
    }

    /** NaN if the report was not fitted. */
    public double chanceOf(Outcome outcome, ChoiceTrial trial) {
        return Optional.ofNullable(outcomes.get(trial))
                .map(each -> each.get(List.of(Outcome.values()).indexOf(outcome)))
                .orElse(Double.NaN);
    }

    public List<Source> sources() {
        return List.copyOf(chances.keySet());
    }

    /** NaN if this source says nothing of the trial. */
    public double chanceOfFirst(Source source, ChoiceTrial trial) {
        return Objects.requireNonNull(chances.get(source)).getOrDefault(trial, Double.NaN);
    }

    /** For each model that predicts any of these choices from reports. */
    public List<Score> scores(List<ChoiceTrial> trials) {
        List<Score> scores = new ArrayList<>();
        chances.forEach((source, ofFirst) -> {
            List<ChoiceTrial> covered =
                    trials.stream().filter(ofFirst::containsKey).toList();
            ToDoubleFunction<ChoiceTrial> ofAnswer =
                    trial -> trial.choseFirst() ? chanceOfFirst(source, trial) : 1 - chanceOfFirst(source, trial);
            if (source.fromReports && !covered.isEmpty()) {
                scores.add(new Score(
                        source.model,
                        covered.size(),
                        shareCorrect(covered, trial -> 1),
                        shareCorrect(covered, ofAnswer),
                        covered.stream().mapToDouble(ofAnswer).map(Math::log).sum()));
            }
        });
        return scores;
    }

    private static double shareCorrect(List<ChoiceTrial> trials, ToDoubleFunction<ChoiceTrial> ofAnswer) {
        return Mean.of(
                        trials,
                        trial -> trial.correct()
                                .map(right -> right ? ofAnswer.applyAsDouble(trial) : 1 - ofAnswer.applyAsDouble(trial))
                                .orElse(Double.NaN))
                .value();
    }

    private static Forecast forecast(Fit fit, boolean fromReports, Values values, List<ChoiceTrial> trials) {
        ToDoubleFunction<Trial> log = fit.job().formulas().orElseThrow().model().logDensity(values);
        return new Forecast(
                new Source(fit.model().name(), fromReports),
                trials.stream()
                        .distinct()
                        .collect(Collectors.toMap(
                                trial -> trial, trial -> Math.exp(log.applyAsDouble(trial.answered(true))))));
    }

    /** Of the participant's choices that are like a fit's reports in feature, set size and condition. */
    private static Optional<Forecast> fromReports(Fit fit, List<ChoiceTrial> candidates, Conditions conditions) {
        LikelihoodModel model = fit.job().formulas().orElseThrow().model();
        List<Trial> reports = List.copyOf(TrialTable.of(fit.trials()).reportTrials());
        Design design = Design.of(reports);
        Labels groups = fit.unit().groups().only(column -> !OF_THE_TASK.contains(column));
        List<ChoiceTrial> choices = candidates.stream()
                .filter(trial -> design.reported().equals(trial.features())
                        && design.setSizes().contains(trial.items().setSize()))
                .filter(trial -> DataRequirements.suits(model, trial)
                        && DataRequirements.lack(model.traits(), trial).isEmpty())
                .filter(trial -> FactorLevels.agree(groups, conditions.of().apply(trial)))
                .toList();
        Design both = new Design(
                design.reported(),
                design.cues(),
                design.setSizes(),
                0,
                Design.of(choices).choices(),
                List.of());
        if (choices.isEmpty() || model.obstacle(both).isPresent()) {
            return Optional.empty();
        }
        Values fixed = Objects.requireNonNull(fit.job().fixed().get(fit.id()));
        Values ofReports = reports.size() == fit.trials().size()
                ? fit.values()
                : new Fitter(model, reports, design, fixed, fit.job().priors())
                        .fit(Intervals.NONE)
                        .values();
        Values values = new Fitter(model, List.copyOf(choices), both, ofReports.or(fixed), Priors.NONE)
                .fit(Intervals.NONE)
                .values();
        return Optional.of(forecast(fit, true, values, choices));
    }
}
