package memwheel.analysis;

import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import memwheel.analysis.measures.Cell;
import memwheel.analysis.measures.ErrorRuns;
import memwheel.analysis.measures.FactorLevels;
import memwheel.analysis.measures.MeasureDetail;
import memwheel.analysis.measures.MeasureSet;
import memwheel.analysis.measures.Measures;
import memwheel.circular.Seeds;
import memwheel.fit.Workers;
import memwheel.model.catalog.StandardAnalysis;
import memwheel.study.FitRequest;
import memwheel.study.FitUnit;
import memwheel.study.StudyResult;
import memwheel.trials.Items;
import memwheel.trials.ReportTrial;
import memwheel.trials.Task;
import memwheel.trials.Trial;
import org.apache.commons.rng.UniformRandomProvider;

/** What each fitted model predicts in each cell: its simulations of the same trials, put through the same analysis. */
public final class Predictions {
    /** How many times a model answers each trial, unless that gives too few or too many answers. */
    private static final int USUAL_RUNS = 40;

    /** So that a short session still gets smooth curves. */
    private static final int FEWEST_ANSWERS = 8000;

    /** So that a large study does not wait for them. */
    private static final int MOST_ANSWERS = 200_000;

    private static final int FEWEST_RUNS = 4;

    /** A fit or a posterior. */
    private record Source(String model, String name, RunSimulator simulator) {}

    /** Answers the same trials several times over, one run after another. */
    private interface RunSimulator {
        List<Trial> simulate(int runs, UniformRandomProvider rng);
    }

    /** Where a trial lies among the cells. */
    private record Seat(int cell, int display) {}

    private final int runs;
    private final IdentityHashMap<Cell, Map<String, MeasureSet>> profiles = new IdentityHashMap<>();
    private final Map<FactorLevels, String> featured = new HashMap<>();

    /** Simulates every model. Each gets its errors analysed, and the leading one of a condition gets every measure. */
    public Predictions(Analysis analysis, StudyResult study, FitRequest request) {
        List<Cell> cells = analysis.cells();
        // A simulated trial keeps the items of the real one, and no two trials share theirs.
        IdentityHashMap<Items, Seat> seats = new IdentityHashMap<>();
        for (int cell = 0; cell < cells.size(); cell++) {
            List<ReportTrial> trials = cells.get(cell).trials();
            for (int display = 0; display < trials.size(); display++) {
                seats.put(trials.get(display).items(), new Seat(cell, display));
            }
            profiles.put(cells.get(cell), new LinkedHashMap<>());
        }
        int total = Math.max(1, seats.size());
        runs = Math.max(FEWEST_RUNS, Math.max(FEWEST_ANSWERS / total, Math.min(USUAL_RUNS, MOST_ANSWERS / total)));
        Map<String, List<Source>> byModel =
                sources(study).collect(Collectors.groupingBy(Source::model, LinkedHashMap::new, Collectors.toList()));
        cells.forEach(
                cell -> featured.computeIfAbsent(cell.condition(), condition -> leader(condition, analysis, study)));
        try (Workers workers = new Workers(request.threads())) {
            int done = 0;
            for (Map.Entry<String, List<Source>> model : byModel.entrySet()) {
                request.progress().update("Simulating " + model.getKey(), done++, byModel.size());
                List<Source> sources = model.getValue();
                List<ErrorRuns> simulated = cells.stream()
                        .map(cell -> new ErrorRuns(cell.trials(), runs))
                        .toList();
                workers.map(sources.size(), i -> simulate(sources.get(i), seats, simulated, request.seed()));
                workers.map(cells.size(), i -> measure(model.getKey(), cells.get(i), simulated.get(i)));
            }
        }
    }

    /** How many times each trial was simulated. */
    public int runs() {
        return runs;
    }

    /** By model, in the order in which they were fitted. */
    public Map<String, MeasureSet> of(Cell cell) {
        return Objects.requireNonNull(profiles.get(cell));
    }

    /** The model whose predictions of every measure are known in this condition; empty if none was fitted. */
    public String featured(FactorLevels condition) {
        return featured.getOrDefault(condition, "");
    }

    private static Stream<Source> sources(StudyResult study) {
        return Stream.concat(
                study.fits().stream()
                        .filter(fit -> fit.trials().get(0).task() != Task.QUAD)
                        .map(fit -> new Source(fit.model().name(), name(fit.unit()), fit::simulate)),
                study.posteriors().stream()
                        .map(p -> new Source(
                                p.model().name(),
                                name(p.unit()),
                                (count, rng) -> Stream.generate(() -> p.simulate(rng))
                                        .limit(count)
                                        .flatMap(List::stream)
                                        .toList())));
    }

    private static String name(FitUnit unit) {
        return unit.id() + FactorLevels.of(unit).levels().values();
    }

    /** The best binding account, or else the best model of the widest comparison, or else any model of these trials. */
    private static String leader(FactorLevels condition, Analysis analysis, StudyResult study) {
        if (condition.isPerception()) {
            return StandardAnalysis.OF_PERCEPTION;
        }
        return analysis.contests().stream()
                .filter(contest -> !contest.isOfChoices() && condition.isWithin(contest.condition()))
                .max(Comparator.comparingInt(contest -> contest.models().size()))
                .map(contest ->
                        contest.bindingAccounts().orElse(contest).models().get(0))
                .or(() -> sources(study)
                        .map(Source::model)
                        .filter(model -> !model.equals(StandardAnalysis.OF_PERCEPTION))
                        .reduce((a, b) -> b))
                .orElse("");
    }

    private Source simulate(Source source, IdentityHashMap<Items, Seat> seats, List<ErrorRuns> simulated, long seed) {
        List<Trial> trials =
                source.simulator().simulate(runs, Seeds.stream(seed, "prediction", source.model(), source.name()));
        int perRun = trials.size() / runs;
        for (int first = 0; first < perRun; first++) {
            Seat seat = Objects.requireNonNull(seats.get(((ReportTrial) trials.get(first)).items()));
            for (int run = 0; run < runs; run++) {
                simulated.get(seat.cell()).record(run, seat.display(), (ReportTrial) trials.get(run * perRun + first));
            }
        }
        return source;
    }

    private MeasureSet measure(String model, Cell cell, ErrorRuns simulated) {
        MeasureSet profile = model.equals(featured(cell.condition()))
                ? Measures.all(simulated, cell.leastCueDistance(), MeasureDetail.WITH_HISTOGRAMS)
                : Measures.ofErrors(simulated);
        if (!profile.keys().isEmpty()) {
            of(cell).put(model, profile);
        }
        return profile;
    }
}
