package memwheel.fitting.analysis;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import memwheel.circular.Seeds;
import memwheel.fitting.analysis.measures.Cell;
import memwheel.fitting.analysis.measures.Curve;
import memwheel.fitting.analysis.measures.ErrorRuns;
import memwheel.fitting.analysis.measures.MeasureSet;
import memwheel.fitting.fit.FactorLevels;
import memwheel.fitting.fit.Fit;
import memwheel.fitting.fit.ModelRanking;
import memwheel.fitting.inference.Estimate;
import memwheel.fitting.inference.Progress;
import memwheel.fitting.inference.Workers;
import memwheel.fitting.inference.optimising.Fitter;
import memwheel.fitting.model.Design;
import memwheel.fitting.model.LikelihoodModel;
import memwheel.fitting.model.Priors;
import memwheel.fitting.model.Values;
import memwheel.fitting.model.catalog.ModelRegistry;
import memwheel.fitting.model.catalog.StandardAnalysis;
import memwheel.fitting.plan.Conditions;
import memwheel.trials.Feature;
import memwheel.trials.Labels;
import memwheel.trials.Partition;
import memwheel.trials.ReportTrial;
import memwheel.trials.Trial;
import memwheel.trials.TrialTable;

/** What each fitted model predicts in each cell: its simulations of the same trials, put through the same analysis. */
public final class Predictions {
    /** How many times a model answers each trial, unless that gives too few or too many answers. */
    private static final int USUAL_RUNS = 40;

    /** So that a short session still gets smooth curves. */
    private static final int FEWEST_ANSWERS = 8000;

    /** So that a large study does not wait for them. */
    private static final int MOST_ANSWERS = 200_000;

    private static final int FEWEST_RUNS = 4;

    /** So many runs leave a refit a tenth of the variance that the data's own fit has. */
    private static final int REFITTED_RUNS = 10;

    /** Where a trial lies among the cells. */
    private record Place(int cell, int display) {}

    /** The estimates of a descriptive model that was fitted to what another fit simulated. */
    public record Refit(Fit source, String model, Labels levels, List<Estimate> estimates) {}

    private final List<Refit> refits = new ArrayList<>();
    private final int runs;
    private final Map<Trial.Key, Place> places = new HashMap<>();
    private final Map<String, Map<Cell.Key, MeasureSet>> predicted = new LinkedHashMap<>();
    private final Map<String, Map<Cell.Key, Map<Feature, Curve>>> densities = new HashMap<>();
    private final Map<FactorLevels, String> featured = new HashMap<>();

    /** Simulates every model. Each gets its errors analysed, and the one that the answer rests on gets every measure. */
    public Predictions(Analysis analysis, long seed, Workers workers, Progress progress) {
        List<Cell> cells = analysis.cells();
        for (int cell = 0; cell < cells.size(); cell++) {
            List<ReportTrial> trials = cells.get(cell).trials();
            for (int display = 0; display < trials.size(); display++) {
                places.put(trials.get(display).key(), new Place(cell, display));
            }
        }
        int total = Math.max(1, places.size());
        runs = Math.max(FEWEST_RUNS, Math.max(FEWEST_ANSWERS / total, Math.min(USUAL_RUNS, MOST_ANSWERS / total)));
        for (Fit fit : analysis.result().leading()) {
            new TrialTable(fit.trials())
                    .reportTrials()
                    .forEach(trial -> featured.putIfAbsent(
                            cells.get(placeOf(trial).cell).condition(),
                            fit.model().name()));
        }
        Map<String, List<Fit>> byModel = Partition.of(
                analysis.fits().stream()
                        .filter(fit -> fit.job().formulas().isPresent()
                                && fit.trials().stream().anyMatch(ReportTrial.class::isInstance))
                        .toList(),
                fit -> fit.model().name());
        List<String> described = ModelRanking.overConditions(analysis.rankings()).stream()
                .flatMap(ranking -> ranking.bindingAccounts().stream())
                .map(ModelRanking::best)
                .filter(any -> byModel.containsKey(StandardAnalysis.JOINT_DESCRIPTION))
                .toList();
        byModel.forEach((model, sources) -> {
            progress.update("Simulating " + model, predicted.size(), byModel.size());
            List<ErrorRuns> simulated = cells.stream()
                    .map(cell -> new ErrorRuns(cell.trials(), runs))
                    .toList();
            workers.map(sources.size(), i -> {
                        List<Trial> trials = simulate(sources.get(i), simulated, seed);
                        return described.contains(model) && !sources.get(i).id().isEmpty()
                                ? refit(
                                        sources.get(i),
                                        trials,
                                        analysis.result().conditions())
                                : List.<Refit>of();
                    })
                    .forEach(refits::addAll);
            List<MeasureSet> measures = workers.map(
                    cells.size(),
                    i -> model.equals(featured(cells.get(i).condition()))
                            ? cells.get(i)
                                    .observed()
                                    .ofSimulated(simulated.get(i), cells.get(i).leastCueDistance())
                            : MeasureSet.ofErrors(simulated.get(i)));
            predicted.put(
                    model,
                    IntStream.range(0, cells.size())
                            .boxed()
                            .collect(Collectors.toMap(i -> cells.get(i).key(), measures::get)));
            ErrorDensities smooth = new ErrorDensities(sources, cells.size());
            List<Map<Feature, Curve>> curves = workers.map(cells.size(), i -> smooth.of(simulated.get(i)));
            densities.put(
                    model,
                    IntStream.range(0, cells.size())
                            .boxed()
                            .collect(Collectors.toMap(i -> cells.get(i).key(), curves::get)));
        });
    }

    private Place placeOf(ReportTrial trial) {
        return Objects.requireNonNull(places.get(trial.key()));
    }

    /** How many times each trial was simulated. */
    public int runs() {
        return runs;
    }

    public List<Refit> refits() {
        return Collections.unmodifiableList(refits);
    }

    /** By model, in the order in which they were fitted. */
    public Map<String, MeasureSet> of(Cell cell) {
        Map<String, MeasureSet> byModel = new LinkedHashMap<>();
        predicted.forEach((model, byCell) -> byModel.put(model, Objects.requireNonNull(byCell.get(cell.key()))));
        byModel.values().removeIf(measures -> measures.keys().isEmpty());
        return byModel;
    }

    /** A model's density of errors, per radian, finely enough to be drawn as a smooth line. Empty if it has no fit there. */
    public Optional<Curve> errorDensity(String model, Cell cell, Feature feature) {
        return Optional.ofNullable(densities.get(model))
                .map(byCell -> byCell.get(cell.key()))
                .map(byFeature -> byFeature.get(feature));
    }

    /** The model whose predictions of every measure are known in this condition; empty if none was fitted. */
    public String featured(FactorLevels condition) {
        return featured.getOrDefault(condition, "");
    }

    /** As Brown et al. do, to see whether a binding account gives the joint proportions that the data have. */
    private static List<Refit> refit(Fit source, List<Trial> simulated, Conditions conditions) {
        LikelihoodModel model = (LikelihoodModel) ModelRegistry.standard().get(StandardAnalysis.JOINT_DESCRIPTION);
        List<Trial> some = simulated.subList(
                0, Math.min(simulated.size(), REFITTED_RUNS * source.trials().size()));
        List<Refit> refits = new ArrayList<>();
        Partition.sorted(
                        some,
                        trial -> FactorLevels.of(
                                (ReportTrial) trial, conditions.of().apply(trial)),
                        FactorLevels.comparator(conditions.order()))
                .forEach((condition, trials) -> refits.add(new Refit(
                        source,
                        model.name(),
                        condition.levels(),
                        new Fitter(model, trials, Design.of(trials), Values.NONE, Priors.NONE)
                                .roughFit()
                                .cells()
                                .get(0)
                                .estimates())));
        return refits;
    }

    private List<Trial> simulate(Fit source, List<ErrorRuns> simulated, long seed) {
        String unit = source.id() + FactorLevels.of(source.unit()).levels().values();
        List<Trial> trials = source.simulate(
                runs, Seeds.stream(seed, "prediction", source.model().name(), unit));
        int perRun = trials.size() / runs;
        for (int first = 0; first < perRun; first++) {
            if (source.trials().get(first) instanceof ReportTrial report) {
                Place place = placeOf(report);
                for (int run = 0; run < runs; run++) {
                    simulated.get(place.cell()).record(run, place.display(), (ReportTrial)
                            trials.get(run * perRun + first));
                }
            }
        }
        return trials;
    }
}
