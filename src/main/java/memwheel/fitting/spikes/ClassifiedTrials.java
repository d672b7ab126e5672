package memwheel.fitting.spikes;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import memwheel.files.InputException;
import memwheel.fitting.fit.Fit;
import memwheel.fitting.fit.FitRunner;
import memwheel.fitting.inference.Progress;
import memwheel.fitting.inference.Workers;
import memwheel.fitting.model.Attribution;
import memwheel.fitting.model.ResponseSources;
import memwheel.fitting.model.catalog.StandardAnalysis;
import memwheel.fitting.plan.FitPlanner;
import memwheel.fitting.plan.FitRequest;
import memwheel.fitting.spikes.CuedTrial.Timing;
import memwheel.trials.Labels;
import memwheel.trials.ReportTrial;
import memwheel.trials.Task;
import memwheel.trials.Trial;
import memwheel.trials.TrialTable;

/** The trials of one recording, classified by the hierarchical behavioural model of section M4. */
public record ClassifiedTrials(List<CuedTrial> trials, List<String> warnings) {
    private static final String TIMING = "cue_timing";
    private static final String POSITION = "target_position";

    /** What a recording calls each of these trials. It refuses a table that is not one participant's retro-pro trials. */
    public static List<String> names(TrialTable table) {
        if (table.ids().size() > 1) {
            throw new InputException(
                    "the trials",
                    "they are of " + table.ids().size() + " participants, and a recording is of one",
                    "choose one, as in --where id=" + table.ids().get(0));
        }
        Set<String> names = new LinkedHashSet<>();
        for (Trial trial : table.trials()) {
            String name = trial.value("trial").isEmpty() ? Integer.toString(trial.row()) : trial.value("trial");
            if (!(trial instanceof ReportTrial report
                    && report.responses().size() == 1
                    && report.setSize() <= 2
                    && report.items().hasAll(report.reported().get(0)))) {
                throw new InputException(
                        "trial " + name,
                        "it is not one report from one or two known items",
                        "give trials of retro-pro");
            } else if (!names.add(name)) {
                throw new InputException(
                        "trial " + name,
                        "the number comes twice, and a recording is of one session",
                        "choose one, as in --where session=1");
            }
            isFirst(trial, name, TIMING, "retro", "pro");
            isFirst(trial, name, POSITION, "upper", "lower");
        }
        return List.copyOf(names);
    }

    public static ClassifiedTrials fit(TrialTable table, long seed, Progress progress) {
        List<String> names = names(table);
        // Each trial carries its place, by which it is known again among the fits.
        List<Trial> numbered = IntStream.range(0, table.size())
                .<Trial>mapToObj(i -> {
                    ReportTrial t = (ReportTrial) table.trials().get(i);
                    Labels labels = Labels.NONE
                            .with(TIMING, t.value(TIMING).toLowerCase(Locale.ROOT))
                            .with("session", t.value("session").isEmpty() ? "1" : t.value("session"));
                    return new ReportTrial(t.id(), i, Task.MEMORY, t.items(), t.cue(), t.responses(), labels);
                })
                .toList();
        FitRequest request = FitRequest.builder()
                .models(List.of(StandardAnalysis.POOLED_CLASSIFIER))
                .by(List.of(TIMING))
                .pool("session")
                .seed(seed)
                .build();
        List<Fit> posteriors;
        try (Workers workers = new Workers(request.threads())) {
            posteriors = new FitRunner(workers, progress).fits(new FitPlanner(new TrialTable(numbered), request));
        }
        Map<Integer, ResponseSources> byPlace = posteriors.stream()
                .flatMap(posterior -> posterior.attributions().stream())
                .collect(Collectors.toMap(attribution -> attribution.trial().row(), Attribution::sources));
        List<CuedTrial> trials = new ArrayList<>();
        for (int i = 0; i < names.size(); i++) {
            ReportTrial trial = (ReportTrial) table.trials().get(i);
            ResponseSources sources = byPlace.get(i);
            if (sources == null) {
                throw new InputException(
                        "trial " + names.get(i),
                        "too few trials are of its kind to fit the behavioural model",
                        "leave them out with --where");
            }
            Timing timing = isFirst(trial, names.get(i), TIMING, "retro", "pro") ? Timing.RETRO : Timing.PRO;
            boolean upperCued = isFirst(trial, names.get(i), POSITION, "upper", "lower");
            trials.add(new CuedTrial(trial, names.get(i), timing, upperCued, sources));
        }
        List<String> warnings = posteriors.stream()
                .filter(posterior ->
                        posterior.solution().posterior().orElseThrow().highestRhat() > 1.05)
                .map(posterior -> "the behavioural model did not settle for "
                        + posterior.unit().describe())
                .toList();
        return new ClassifiedTrials(List.copyOf(trials), warnings);
    }

    private static boolean isFirst(Trial trial, String name, String column, String first, String second) {
        String value = trial.value(column).toLowerCase(Locale.ROOT);
        if (!value.equals(first) && !value.equals(second)) {
            throw new InputException(
                    "trial " + name + ", " + column,
                    "it is '" + value + "'",
                    "give this column as " + first + " or " + second);
        }
        return value.equals(first);
    }
}
