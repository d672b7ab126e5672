package memwheel.observer;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.files.InputException;
import memwheel.fit.optimising.Estimate;
import memwheel.fit.optimising.FitCriteria;
import memwheel.model.Design;
import memwheel.model.Values;
import memwheel.study.Fit;
import memwheel.study.FitRequest;
import memwheel.study.Partition;
import memwheel.study.Progress;
import memwheel.study.StudyFitter;
import memwheel.study.StudyResult;
import memwheel.trials.Trial;
import memwheel.trials.TrialTable;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/** Fits models to the participants who were simulated from one model, with one number of trials. */
final class RecoveryFits {
    private static final String PERCEPTUAL_SD = "perceptual_sd";

    private final Recovery.Source source;
    private final List<List<Trial>> people;
    private final TrialTable table;
    private final long seed;
    private final Progress progress;
    private final List<Fit> ownFits;

    RecoveryFits(Recovery.Source source, List<List<Trial>> people, long seed, Progress progress) {
        this.source = source;
        this.people = people;
        this.table = TrialTable.of(people.stream().flatMap(List::stream).toList());
        this.seed = seed;
        this.progress = progress;
        this.ownFits = fit(source.name(), true);
    }

    private List<Fit> fit(String model, boolean intervals) {
        FitRequest.Builder request = FitRequest.builder()
                .models(List.of(model))
                .intervals(intervals)
                .seed(seed)
                .progress(progress);
        Values truth = source.responder().truth(people.get(0).subList(0, 1));
        if (model.equals(source.name()) && truth.has(PERCEPTUAL_SD)) {
            // It is never fitted, so the fit is told it, as a lab would tell it from a perception task.
            request.fix(Values.of(PERCEPTUAL_SD, truth.get(PERCEPTUAL_SD)));
        }
        StudyResult result = StudyFitter.fit(table, request.build());
        List<Fit> fits = result.fits().stream()
                .filter(fit -> fit.model().name().equals(model))
                .toList();
        if (fits.isEmpty() || fits.stream().anyMatch(fit -> fit.id().isEmpty())) {
            throw new InputException(
                    "--model " + model,
                    "it is not fitted to each participant by maximum likelihood",
                    "choose another, such as the same model without its hierarchy");
        }
        return fits;
    }

    /** How often each model is the best. A model with a fit for each set size or feature counts by their sum. */
    List<Recovery.Choice> choices(List<String> models) {
        List<Map<String, List<Fit>>> byModel = models.stream()
                .map(model -> byId(model, model.equals(source.name()) ? ownFits : fit(model, false)))
                .toList();
        double[] byAic = shares(byModel, FitCriteria::aic);
        double[] byBic = shares(byModel, FitCriteria::bic);
        return IntStream.range(0, models.size())
                .mapToObj(i ->
                        new Recovery.Choice(people.get(0).size(), source.name(), models.get(i), byAic[i], byBic[i]))
                .toList();
    }

    private Map<String, List<Fit>> byId(String model, List<Fit> fits) {
        if (responses(fits.stream().flatMap(fit -> fit.trials().stream())) != responses(table.trials().stream())) {
            throw new InputException(
                    "--model " + model,
                    "with " + people.get(0).size()
                            + " trials it cannot be fitted to all the responses, so it cannot be compared",
                    "give more --trials, or leave it out");
        }
        return Partition.of(fits, Fit::id);
    }

    private static long responses(Stream<Trial> trials) {
        return trials.mapToLong(trial -> trial.features().size()).sum();
    }

    /** Models that tie share the participant. */
    private double[] shares(List<Map<String, List<Fit>>> byModel, ToDoubleFunction<FitCriteria> score) {
        double[] shares = new double[byModel.size()];
        for (String id : table.ids()) {
            double[] scores = byModel.stream()
                    .map(byId -> Fit.summed(
                            Objects.requireNonNull(byId.get(id)), people.get(0).size()))
                    .mapToDouble(score)
                    .toArray();
            double best = DoubleStream.of(scores).min().orElseThrow();
            int[] winners = IntStream.range(0, scores.length)
                    .filter(i -> scores[i] <= best + 1e-6)
                    .toArray();
            IntStream.of(winners).forEach(i -> shares[i] += 1.0 / winners.length / people.size());
        }
        return shares;
    }

    List<Recovery.Estimates> estimates() {
        List<Recovery.Estimates> all = new ArrayList<>();
        Partition.of(ownFits, RecoveryFits::part).forEach((part, fits) -> {
            Fit first = fits.get(0);
            Values truth = source.responder().truth(first.trials());
            Values withDerived = first.model().derived(truth, Design.of(first.trials())).stream()
                    .reduce(truth, (values, derived) -> values.with(derived.name(), derived.value()), Values::or);
            for (Estimate estimate : first.estimates()) {
                double value = withDerived.get(estimate.name(), Double.NaN);
                if (estimate.role() != Estimate.Role.FIXED && Double.isFinite(value)) {
                    all.add(estimates(part, estimate.name(), value, fits));
                }
            }
        });
        return all;
    }

    private Recovery.Estimates estimates(String part, String name, double truth, List<Fit> fits) {
        List<Estimate> found = fits.stream()
                .flatMap(fit -> fit.estimate(name).stream())
                .filter(e -> Double.isFinite(e.value()))
                .toList();
        DescriptiveStatistics values = new DescriptiveStatistics(
                found.stream().mapToDouble(Estimate::value).toArray());
        return new Recovery.Estimates(
                people.get(0).size(),
                source.name(),
                part,
                name,
                truth,
                values.getMean(),
                values.getPercentile(50),
                values.getStandardDeviation(),
                found.stream()
                        .filter(e -> !Double.isNaN(e.lower() + e.upper()))
                        .mapToDouble(e -> e.lower() <= truth + 1e-9 && truth - 1e-9 <= e.upper() ? 1 : 0)
                        .average()
                        .orElse(Double.NaN),
                found.stream().mapToDouble(e -> e.atBound() ? 1 : 0).average().orElse(Double.NaN));
    }

    private static String part(Fit fit) {
        OptionalInt setSize = fit.unit().setSize();
        return fit.unit().featureLabel() + (setSize.isPresent() ? ", set size " + setSize.getAsInt() : "");
    }
}
