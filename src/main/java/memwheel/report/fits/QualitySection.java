package memwheel.report.fits;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import memwheel.files.Decimals;
import memwheel.files.Wording;
import memwheel.fitting.analysis.Analysis;
import memwheel.fitting.analysis.measures.ChanceTest;
import memwheel.fitting.fit.Fit;
import memwheel.io.Dataset;
import memwheel.quality.QualityVerdict;
import memwheel.quality.Screening;
import memwheel.quality.SessionQuality;
import memwheel.report.document.Block;
import memwheel.report.document.Document.Section;
import memwheel.report.document.Table;
import memwheel.running.journal.SessionHeader;
import memwheel.running.journal.StoredSession;
import memwheel.running.session.devices.FrameTiming;
import memwheel.running.session.records.Attempt;
import memwheel.trials.Partition;
import memwheel.trials.Task;
import memwheel.trials.Trial;
import memwheel.trials.TrialTable;

/** What was read, what was left out, and how well the sessions ran. */
final class QualitySection {
    private static final int MOST_ROWS_UNFOLDED = 12;

    private QualitySection() {}

    static Section of(FitRun run, Analysis analysis, boolean firstPage) {
        List<Block> blocks = new ArrayList<>();
        List<StoredSession> sessions = run.reading().sessions().stream()
                .filter(session ->
                        firstPage || analysis.ids().contains(session.header().participant()))
                .toList();
        if (firstPage) {
            blocks.add(Block.paragraph(overview(run)));
            run.notices().forEach(notice -> blocks.add(Block.paragraph(sentence(notice))));
            blocks.addAll(warnings(readingWarnings(run.reading())));
        }
        blocks.addAll(warnings(timingWarnings(sessions)));
        blocks.addAll(warnings(run.performanceWarnings().entrySet().stream()
                .filter(entry -> analysis.ids().contains(entry.getKey()))
                .map(entry -> sentence(entry.getValue()))
                .toList()));
        Table table = sessionTable(
                firstPage
                        ? run.screening()
                        : run.screening().ofParticipant(analysis.ids().get(0)));
        blocks.add(sessions.size() > MOST_ROWS_UNFOLDED ? new Block.Folded("Each session", table) : table);
        if (firstPage) {
            blocks.add(new Block.Bullets(
                    run.omissions().stream().map(line -> line + ".").toList()));
        }
        List<String> cautions = Fit.warnings(analysis.fits());
        blocks.add(new Block.Folded(
                Wording.count(cautions.size(), "caution") + " about the fits", new Block.Bullets(cautions)));
        return new Section("Data quality", blocks);
    }

    static String sentence(String clause) {
        return Wording.capitalised(clause) + ".";
    }

    private static String overview(FitRun run) {
        List<String> tasks = new ArrayList<>();
        Partition.sorted(run.table().trials(), Trial::task)
                .forEach((task, trials) -> tasks.add(
                        Wording.count(Partition.of(trials, Trial::wholeTrial).size(), task.label() + " trial")));
        // Pooling can hide a session of guesses, so each must pass alone.
        boolean allAboveChance = !run.chance().isEmpty()
                && run.chance().stream().noneMatch(ChanceTest::atChance)
                && run.screening().sessions().stream()
                        .filter(session -> !run.screening().isLeftOut(session))
                        .flatMap(session -> ChanceTest.of(TrialTable.of(session.trials())).stream())
                        .noneMatch(ChanceTest::atChance);
        return "The data are " + Wording.list(tasks) + " from "
                + Wording.count(run.ids().size(), "participant") + "."
                + droppedRows(run.reading())
                + (allAboveChance
                        ? (run.chance().stream().allMatch(test -> test.task() == Task.MEMORY)
                                        ? " Recall"
                                        : " Performance")
                                + " was above chance" + (run.ids().size() > 1 ? " for everyone" : "")
                                + (run.chance().stream().allMatch(ChanceTest::ofReports) ? ", by the V-test." : ".")
                        : "");
    }

    /** After a space, a sentence on the rows that never became trials; empty if no file was read. */
    static String droppedRows(Dataset reading) {
        Map<String, Integer> dropped = new LinkedHashMap<>();
        reading.summaries()
                .forEach(input ->
                        input.dropped().forEach((reason, count) -> dropped.merge(reason, count, Integer::sum)));
        if (dropped.isEmpty()) {
            return reading.summaries().isEmpty() ? "" : " No row was dropped in reading.";
        }
        return " Rows dropped in reading: "
                + Wording.list(dropped.entrySet().stream()
                        .map(e -> e.getValue() + " " + e.getKey())
                        .toList()) + ".";
    }

    private static List<String> readingWarnings(Dataset reading) {
        return Stream.concat(
                        reading.summaries().stream()
                                .flatMap(input -> input.warnings().stream()
                                        .map(w -> input.file().getFileName() + ": " + w + ".")),
                        reading.warnings().stream().map(warning -> warning + "."))
                .toList();
    }

    private static List<String> timingWarnings(List<StoredSession> sessions) {
        Map<String, Set<Path>> affected = new LinkedHashMap<>();
        for (StoredSession session : sessions) {
            for (SessionHeader.Run run : session.header().runs()) {
                Stream.concat(
                                timingWarning(run.timing()).stream(),
                                run.warnings().stream()
                                        .filter(warning -> !warning.startsWith(StoredSession.LATE_NOTE))
                                        .map(QualitySection::sentence))
                        .forEach(text -> affected.computeIfAbsent(text, key -> new HashSet<>())
                                .add(session.folder()));
            }
        }
        return affected.entrySet().stream()
                .map(entry -> (sessions.size() > 1
                                ? "In " + Wording.count(entry.getValue().size(), "session") + ": "
                                : "")
                        + entry.getKey())
                .toList();
    }

    private static Optional<String> timingWarning(FrameTiming timing) {
        return switch (timing.verdict()) {
            case UNVERIFIED ->
                Optional.of(
                        "Timing is unverified: frames were not locked to a screen's refresh, so durations may differ from those logged.");
            case WRONG_RATE ->
                Optional.of("The screen refreshed at " + Decimals.printed(timing.refreshHz(), 0)
                        + " Hz, which is not the rate in the rig file; durations followed the measured rate.");
            case VERIFIED, VIRTUAL -> Optional.empty();
        };
    }

    /** Of many warnings, all but the first are folded away. */
    static List<Block> warnings(List<String> texts) {
        return texts.size() > 4
                ? List.of(
                        Block.warning(texts.get(0)),
                        new Block.Folded(
                                (texts.size() - 1) + " more warnings",
                                new Block.Bullets(texts.subList(1, texts.size()))))
                : texts.stream().map(Block::warning).toList();
    }

    private static Table sessionTable(Screening screening) {
        Function<SessionQuality, StoredSession> stored =
                session -> session.stored().orElseThrow();
        return Table.of(screening.stored())
                .text("Participant", session -> session.key().id())
                .text(
                        "Session",
                        stored.andThen(
                                session -> session.header().session() + (session.finished() ? "" : " (ended early)")))
                .text("Experiment", session -> session.key().experiment())
                .text("Kind", session -> session.key().kind())
                .text(
                        "Verdict",
                        session -> session.verdict().label()
                                + (session.concerns().isEmpty() ? "" : ": " + session.concernNames())
                                + (screening.isLeftOut(session) ? " (excluded)" : ""))
                .text(
                        "Timing",
                        stored.andThen(session -> session.header().runs().stream()
                                .map(run -> Wording.words(run.timing().verdict()))
                                .distinct()
                                .collect(Collectors.joining(", "))))
                .text("Aborted attempts", stored.andThen(QualitySection::aborts))
                .number("Trials", stored.andThen(StoredSession::completed))
                .number("Dropped frames", stored.andThen(QualitySection::droppedFrames))
                .marking(session -> session.verdict() == QualityVerdict.FAIL)
                .titled(
                        "",
                        "Aborted attempts are not among the trials. Dropped frames are those in the timed phases of completed trials.");
    }

    private static String aborts(StoredSession session) {
        return session.aborts().isEmpty()
                ? "none"
                : session.aborts().entrySet().stream()
                        .map(entry -> entry.getValue() + " " + Wording.words(entry.getKey()))
                        .collect(Collectors.joining(", "));
    }

    private static String droppedFrames(StoredSession session) {
        IntSummaryStatistics spoilt = session.attempts().stream()
                .filter(Attempt::counts)
                .mapToInt(Attempt::droppedFrames)
                .filter(frames -> frames > 0)
                .summaryStatistics();
        return spoilt.getCount() == 0 ? "0" : spoilt.getSum() + " in " + Wording.count(spoilt.getCount(), "trial");
    }
}
