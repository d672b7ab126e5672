package memwheel.report;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import memwheel.files.Bundled;
import memwheel.observer.Recovery;
import memwheel.report.document.Axis;
import memwheel.report.document.Block;
import memwheel.report.document.Chart;
import memwheel.report.document.Document;
import memwheel.report.document.Document.Section;
import memwheel.report.document.Phrases;
import memwheel.report.document.Table;
import memwheel.report.document.Trace;
import memwheel.report.document.Trace.Point;

/** The report of a recovery study: how many trials tell the models apart, and how well their parameters come back. */
public record RecoveryReport(Recovery study) {

    /** The answer, in one sentence. */
    public String answer() {
        int most = study.trialCounts().get(study.trialCounts().size() - 1);
        if (study.sources().size() == 1) {
            return "With one model there is nothing to tell apart; the tables show how well its parameters come back.";
        }
        return study.trialsNeeded()
                .map(trials -> trials
                        + " trials are enough to tell these models apart: each was the best by AIC for at least "
                        + percent(study.worstShare(trials)) + " of the simulated participants who followed it.")
                .orElse(most
                        + " trials are too few to tell these models apart in one participant: one was the best by AIC for only "
                        + percent(study.worstShare(most)) + " of those who followed it, where we ask for "
                        + percent(Recovery.RELIABLE) + ".");
    }

    /** The confusion matrix of each trial count. */
    public List<Table> confusion() {
        List<String> header = Stream.concat(
                        Stream.of("Simulated from"), study.sources().stream().map(Recovery.Source::name))
                .toList();
        return study.trialCounts().stream()
                .map(trials -> new Table(
                        "Best model with " + trials + " trials",
                        header,
                        1,
                        study.sources().stream()
                                .map(source -> confusionRow(trials, source.name()))
                                .toList(),
                        "The share of " + study.repeats() + " participants, by AIC and, in brackets, by BIC."))
                .toList();
    }

    private Table.Row confusionRow(int trials, String generating) {
        Stream<String> shares = study.choices().stream()
                .filter(choice ->
                        choice.trials() == trials && choice.generating().equals(generating))
                .map(choice -> percent(choice.byAic()) + " (" + percent(choice.byBic()) + ")");
        return new Table.Row(Stream.concat(Stream.of(generating), shares).toList(), false);
    }

    public void write(Path file, String command) throws IOException {
        List<Section> sections = new ArrayList<>();
        sections.add(new Section(
                "Answer",
                List.of(
                        Block.headline(answer()),
                        Block.note("A share of " + study.repeats() + " participants is uncertain by up to "
                                + percent(0.5 / Math.sqrt(study.repeats()))
                                + " (one standard error), and holds for the parameter values below."))));
        if (study.sources().size() > 1) {
            sections.add(new Section(
                    "Telling the models apart",
                    Stream.<Block>concat(Stream.of(curves()), confusion().stream())
                            .toList()));
        }
        sections.add(new Section(
                "Parameters",
                study.sources().stream().<Block>map(this::parameters).toList()));
        sections.add(new Section(
                "Method",
                List.of(
                        Block.paragraph(
                                "For each model, " + study.repeats() + " participants were simulated on the trials of "
                                        + study.experiment().name()
                                        + ", with the same parameter values in every condition, and each model was fitted to all of a participant's trials by"
                                        + " maximum likelihood. If conditions will be fitted apart, read the counts as trials for each condition."
                                        + " Intervals are 95% profile likelihood intervals."),
                        Block.code(command),
                        Block.note("memwheel " + Bundled.version() + ", seed " + study.seed()))));
        new Document(
                        "Recovery: " + study.experiment().name(),
                        List.of("Simulated data"),
                        List.of(new Document.Page("Recovery", sections)))
                .write(file);
    }

    private Chart curves() {
        List<Trace> traces = new ArrayList<>(
                List.of(Trace.level("Reliable", -0.5, study.trialCounts().size() - 0.5, Recovery.RELIABLE)));
        for (int i = 0; i < study.sources().size(); i++) {
            String name = study.sources().get(i).name();
            List<Point> points = study.choices().stream()
                    .filter(choice ->
                            choice.generating().equals(name) && choice.fitted().equals(name))
                    .map(choice -> new Point(study.trialCounts().indexOf(choice.trials()), choice.byAic()))
                    .toList();
            traces.add(new Trace("", Trace.Style.LINE, i, points));
            traces.add(new Trace(name, Trace.Style.POINTS, i, points));
        }
        return new Chart(
                "How often the true model wins",
                "For the participants simulated from each model, the share for whom that model has the lowest AIC.",
                List.of(new Chart.Panel(
                        "",
                        Axis.categories(
                                "Trials per participant",
                                study.trialCounts().stream()
                                        .map(String::valueOf)
                                        .toList()),
                        Axis.between("Share of participants", 0, 1, 0.25),
                        traces)));
    }

    private Table parameters(Recovery.Source source) {
        List<Recovery.Estimates> own = study.estimates().stream()
                .filter(e -> e.model().equals(source.name()))
                .toList();
        List<List<String>> order = own.stream()
                .map(e -> List.of(e.part(), e.parameter()))
                .distinct()
                .toList();
        List<Table.Row> rows = own.stream()
                .sorted(Comparator.comparingInt(e -> order.indexOf(List.of(e.part(), e.parameter()))))
                .map(e -> Table.Row.of(
                        e.part(),
                        e.parameter(),
                        Integer.toString(e.trials()),
                        Phrases.number(e.truth()),
                        Phrases.number(e.median()),
                        Phrases.number(e.bias()),
                        Phrases.number(e.sd()),
                        Double.isNaN(e.coverage()) ? "" : percent(e.coverage()),
                        e.atBound() > 0 ? percent(e.atBound()) : ""))
                .toList();
        return new Table(
                        source.spec(),
                        List.of("Fit", "Parameter", "Trials", "True", "Median", "Bias", "SD", "Coverage", "On a bound"),
                        2,
                        rows,
                        "Bias is the mean estimate less the true value. Coverage is the share of 95% intervals that held the true value.")
                .withoutEmptyColumns();
    }

    /** To a whole number, since a share of a few dozen participants is no finer than that. */
    private static String percent(double share) {
        return Math.round(100 * share) + "%";
    }
}
