package memwheel.fitting.analysis;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import memwheel.circular.Seeds;
import memwheel.fitting.analysis.measures.Cell;
import memwheel.fitting.analysis.measures.ErrorRuns;
import memwheel.fitting.analysis.measures.FactorLevels;
import memwheel.fitting.analysis.measures.MeasureSet;
import memwheel.fitting.fit.Fit;
import memwheel.fitting.fit.FitRequest;
import memwheel.fitting.fit.FitUnit;
import memwheel.fitting.fit.Outcome;
import memwheel.fitting.fit.StudyFitter;
import memwheel.fitting.fit.StudyResult;
import memwheel.fitting.inference.Workers;
import memwheel.fitting.model.Trait;
import memwheel.fitting.model.catalog.StandardAnalysis;
import memwheel.trials.Items;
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

    /** A descriptive model, fitted to what another fit simulated. */
    public record Refit(Outcome source, Fit fit) {
        /** The source's groups, at the fit's own set size. */
        public FactorLevels condition() {
            FitUnit unit = fit.unit();
            return FactorLevels.of(
                    new FitUnit(unit.id(), source.unit().groups(), unit.setSize(), unit.features(), unit.order()));
        }
    }

    private final List<Refit> refits = new ArrayList<>();
    private final int runs;
    private final IdentityHashMap<Cell, Map<String, MeasureSet>> predicted = new IdentityHashMap<>();
    private final Map<FactorLevels, String> featured = new HashMap<>();

    /** Simulates every model. Each gets its errors analysed, and the leading one of a condition gets every measure. */
    public Predictions(Analysis analysis, StudyResult study, FitRequest request) {
        List<Cell> cells = analysis.cells();
        // A simulated trial keeps the items of the real one, and no two trials share theirs.
        IdentityHashMap<Items, Place> places = new IdentityHashMap<>();
        for (int cell = 0; cell < cells.size(); cell++) {
            List<ReportTrial> trials = cells.get(cell).trials();
            for (int display = 0; display < trials.size(); display++) {
                places.put(trials.get(display).items(), new Place(cell, display));
            }
            predicted.put(cells.get(cell), new LinkedHashMap<>());
        }
        int total = Math.max(1, places.size());
        runs = Math.max(FEWEST_RUNS, Math.max(FEWEST_ANSWERS / total, Math.min(USUAL_RUNS, MOST_ANSWERS / total)));
        List<Outcome> ofReports = new ArrayList<>(study.fits());
        ofReports.addAll(study.formulaFits());
        ofReports.addAll(study.posteriors());
        ofReports.removeIf(outcome -> outcome.trials().stream().noneMatch(ReportTrial.class::isInstance));
        Map<String, List<Outcome>> byModel =
                Partition.of(ofReports, one -> one.model().name());
        cells.forEach(
                cell -> featured.computeIfAbsent(cell.condition(), its -> leader(its, analysis, byModel.keySet())));
        try (Workers workers = new Workers(request.threads())) {
            int done = 0;
            for (Map.Entry<String, List<Outcome>> model : byModel.entrySet()) {
                request.progress().update("Simulating " + model.getKey(), done++, byModel.size());
                List<Outcome> sources = model.getValue();
                List<ErrorRuns> simulated = cells.stream()
                        .map(cell -> new ErrorRuns(cell.trials(), runs))
                        .toList();
                boolean described = byModel.containsKey(StandardAnalysis.JOINT_DESCRIPTION)
                        && sources.get(0).model().has(Trait.BINDING_ACCOUNT)
                        && featured.containsValue(model.getKey());
                workers.map(sources.size(), i -> {
                            List<Trial> trials = simulate(sources.get(i), places, simulated, request.seed());
                            return described && !sources.get(i).id().isEmpty()
                                    ? refit(sources.get(i), trials)
                                    : List.<Refit>of();
                        })
                        .forEach(refits::addAll);
                workers.map(cells.size(), i -> measure(model.getKey(), cells.get(i), simulated.get(i)));
            }
        }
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
        return Objects.requireNonNull(predicted.get(cell));
    }

    /** The model whose predictions of every measure are known in this condition; empty if none was fitted. */
    public String featured(FactorLevels condition) {
        return featured.getOrDefault(condition, "");
    }

    /** The best binding account, or else the best model of the widest comparison, or else any model of these trials. */
    private static String leader(FactorLevels condition, Analysis analysis, Set<String> models) {
        if (condition.isPerception()) {
            return StandardAnalysis.OF_PERCEPTION;
        }
        return analysis.rankings().stream()
                .filter(ranking -> !ranking.isOfChoices() && condition.isWithin(ranking.condition()))
                .max(Comparator.comparingInt(ranking -> ranking.all().size()))
                .map(ranking -> ranking.bindingAccounts().orElse(ranking).best())
                .or(() -> models.stream()
                        .filter(model -> !model.equals(StandardAnalysis.OF_PERCEPTION))
                        .reduce((a, b) -> b))
                .orElse("");
    }

    /** As Brown et al. do, to see whether a binding account gives the joint proportions that the data have. */
    private static List<Refit> refit(Outcome source, List<Trial> simulated) {
        FitRequest request =
                FitRequest.builder().threads(1).build().estimatesOf(List.of(StandardAnalysis.JOINT_DESCRIPTION));
        List<Trial> some = simulated.subList(
                0, Math.min(simulated.size(), REFITTED_RUNS * source.trials().size()));
        return StudyFitter.fit(new TrialTable(some), request).fits().stream()
                .map(fit -> new Refit(source, fit))
                .toList();
    }

    private List<Trial> simulate(
            Outcome source, IdentityHashMap<Items, Place> places, List<ErrorRuns> simulated, long seed) {
        String unit = source.id() + FactorLevels.of(source.unit()).levels().values();
        List<Trial> trials = source.simulate(
                runs, Seeds.stream(seed, "prediction", source.model().name(), unit));
        int perRun = trials.size() / runs;
        for (int first = 0; first < perRun; first++) {
            if (!(trials.get(first) instanceof ReportTrial report)) {
                continue;
            }
            Place place = Objects.requireNonNull(places.get(report.items()));
            for (int run = 0; run < runs; run++) {
                simulated.get(place.cell()).record(run, place.display(), (ReportTrial)
                        trials.get(run * perRun + first));
            }
        }
        return trials;
    }

    private MeasureSet measure(String model, Cell cell, ErrorRuns simulated) {
        MeasureSet measures = model.equals(featured(cell.condition()))
                ? MeasureSet.of(simulated, cell.leastCueDistance())
                : MeasureSet.ofErrors(simulated);
        if (!measures.keys().isEmpty()) {
            of(cell).put(model, measures);
        }
        return measures;
    }
}
