package memwheel.observer;

import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
import memwheel.files.InputException;
import memwheel.fitting.fit.Fit;
import memwheel.fitting.fit.FitRunner;
import memwheel.fitting.inference.Estimate;
import memwheel.fitting.inference.FitCriteria;
import memwheel.fitting.model.Values;
import memwheel.fitting.model.catalog.Responder;
import memwheel.fitting.plan.FitPlanner;
import memwheel.fitting.plan.FitRequest;
import memwheel.running.experiment.Experiment;
import memwheel.trials.Labels;
import memwheel.trials.Task;
import memwheel.trials.Trial;
import memwheel.trials.TrialTable;

/**
 * The simulated participants of a recovery study, who are numbered from 0. Each trial count extends the same
 * participants' data, so the counts differ by trials alone.
 */
public final class RecoverySimulation {
    private final Experiment experiment;
    private final RecoveryPlan plan;
    private final List<ObserverModel> observers;

    /** Each of the specs is {@code MODEL[:name=value,...]}. */
    public RecoverySimulation(
            Experiment experiment, List<String> specs, List<Integer> trialCounts, int repeats, long seed) {
        this.experiment = experiment;
        plan = new RecoveryPlan(
                experiment.name(),
                specs.stream()
                        .map(spec ->
                                new RecoveryPlan.Source(Responder.parse(spec).modelName(), spec))
                        .toList(),
                trialCounts.stream().distinct().sorted().toList(),
                repeats,
                seed);
        if (Set.copyOf(plan.models()).size() < specs.size()) {
            throw new InputException("--model", "a model is named twice", "run each set of its values in turn");
        }
        observers =
                specs.stream().map(spec -> ObserverModel.of(spec, experiment)).toList();
    }

    public RecoveryPlan plan() {
        return plan;
    }

    public int people() {
        return plan.repeats() * plan.trialCounts().size() * observers.size();
    }

    public RecoveredPerson person(int number) {
        RecoveryPlan.Source source = plan.sources().get(number % observers.size());
        int count = plan.trialCounts()
                .get(number / observers.size() % plan.trialCounts().size());
        String id =
                Integer.toString(number / observers.size() / plan.trialCounts().size() + 1);
        List<Trial> trials = Simulation.participant(
                        experiment,
                        observers.get(number % observers.size()),
                        id,
                        plan.seed(),
                        OptionalInt.of(count),
                        Labels.NONE)
                .stream()
                .filter(trial -> trial.task() != Task.CHOICE)
                .toList();
        if (trials.isEmpty()) {
            throw new InputException(
                    experiment.name(),
                    "none of " + count + " trials has an answer that a model describes",
                    "give more --trials, or another experiment");
        }
        Responder responder = Responder.parse(source.spec());
        List<Fit> own = fit(source.name(), trials, FitRequest.builder().fix(responder.unfitted(trials.subList(0, 1))));
        List<FitCriteria> criteria = plan.models().stream()
                .map(model -> FitCriteria.summed(
                        (model.equals(source.name())
                                        ? own
                                        : fit(
                                                model,
                                                trials,
                                                FitRequest.builder().intervals(false)))
                                .stream()
                                        .map(fit -> fit.criteria().orElseThrow())
                                        .toList(),
                        trials.size()))
                .toList();
        return new RecoveredPerson(
                count,
                source.name(),
                criteria.stream().map(FitCriteria::aic).toList(),
                criteria.stream().map(FitCriteria::bic).toList(),
                own.stream().flatMap(fit -> quantities(fit, responder)).toList());
    }

    /** A model may have a fit for each set size or feature. */
    private List<Fit> fit(String model, List<Trial> trials, FitRequest.Builder request) {
        List<Fit> fits = FitRunner.SERIAL
                .fits(new FitPlanner(
                                TrialTable.of(trials),
                                request.models(List.of(model)).seed(plan.seed()).build())
                        .requiringSwaps())
                .stream()
                .filter(fit -> fit.model().name().equals(model))
                .toList();
        if (fits.isEmpty()
                || fits.stream()
                        .anyMatch(fit -> fit.id().isEmpty() || fit.criteria().isEmpty())) {
            throw new InputException(
                    "--model " + model,
                    "it is not fitted to each participant by maximum likelihood",
                    "choose another, such as the same model without its hierarchy");
        } else if (responses(fits.stream().flatMap(fit -> fit.trials().stream())) != responses(trials.stream())) {
            throw new InputException(
                    "--model " + model,
                    "with " + trials.size()
                            + " trials it cannot be fitted to all the responses, so it cannot be compared",
                    "give more --trials, or leave it out");
        }
        return fits;
    }

    private static long responses(Stream<Trial> trials) {
        return trials.mapToLong(trial -> trial.features().size()).sum();
    }

    private static Stream<RecoveredPerson.Quantity> quantities(Fit fit, Responder responder) {
        Values free = responder.truth(fit.trials());
        Values truth = responder.model().derived(free, fit.job().batch().design()).stream()
                .reduce(free, (values, derived) -> values.with(derived.name(), derived.value()), Values::or);
        OptionalInt setSize = fit.unit().setSize();
        String part = fit.unit().featureLabel() + (setSize.isPresent() ? ", set size " + setSize.getAsInt() : "");
        return fit.estimates().stream()
                .filter(estimate -> estimate.role() != Estimate.Role.FIXED
                        && Double.isFinite(truth.get(estimate.name(), Double.NaN)))
                .map(estimate -> new RecoveredPerson.Quantity(part, truth.get(estimate.name()), estimate));
    }
}
