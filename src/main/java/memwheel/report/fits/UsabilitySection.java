package memwheel.report.fits;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import memwheel.files.Wording;
import memwheel.fitting.analysis.Analysis;
import memwheel.quality.CheckResult;
import memwheel.quality.QualityVerdict;
import memwheel.quality.Screening;
import memwheel.quality.SessionQuality;
import memwheel.report.document.Block;
import memwheel.report.document.Document.Section;
import memwheel.report.document.Table;
import memwheel.trials.Partition;

/** Whether the session is usable, or how many of a study's are. It comes before any result. */
public final class UsabilitySection {
    private static final int MOST_LINES = 12;

    private UsabilitySection() {}

    /** For a terminal. It is empty for trials that come from tables alone. */
    public static List<String> lines(Screening screening) {
        Optional<SessionQuality> latest = screening.latest();
        List<String> lines = new ArrayList<>(latest.map(SessionQuality::lines)
                .orElseGet(() -> headline(screening).stream().toList()));
        List<SessionQuality> others = screening.stored().stream()
                .filter(session -> session.verdict() != QualityVerdict.OK && !latest.equals(Optional.of(session)))
                .sorted(Comparator.comparing(SessionQuality::verdict).reversed())
                .toList();
        others.stream()
                .limit(MOST_LINES)
                .forEach(session ->
                        lines.add((latest.isPresent() ? "Also in this fit: " : "  ") + brief(session, screening)));
        if (others.size() > MOST_LINES) {
            lines.add("  " + (others.size() - MOST_LINES) + " more in " + Screening.FILE);
        }
        return lines;
    }

    /** The verdict on one participant's latest session, or the count of a study's verdicts. */
    public static Optional<String> headline(Screening screening) {
        List<SessionQuality> sessions = screening.stored();
        if (sessions.isEmpty() || screening.latest().isPresent()) {
            return screening.latest().map(SessionQuality::headline);
        }
        List<String> counts = new ArrayList<>();
        Partition.sorted(sessions, SessionQuality::verdict)
                .forEach((verdict, some) -> counts.add(some.size()
                        + (some.size() == 1 ? " is " : " are ")
                        + verdict.words().replace(",", "")));
        return Optional.of("Of " + Wording.count(sessions.size(), "session") + ", " + Wording.list(counts) + ".");
    }

    /** Of everyone on the first page, and else of the page's participant. */
    static Section of(Screening all, Analysis analysis, boolean firstPage) {
        Screening screening = firstPage ? all : all.ofParticipant(analysis.ids().get(0));
        Optional<SessionQuality> latest = screening
                .latest()
                .filter(session -> firstPage || screening.stored().size() == 1);
        List<Block> blocks = new ArrayList<>();
        if (latest.isPresent()) {
            blocks.addAll(verdict(latest.get(), screening));
            screening.stored().stream()
                    .filter(session -> session.verdict() == QualityVerdict.FAIL
                            && !latest.get().equals(session))
                    .forEach(session -> blocks.add(Block.warning("Also in this fit: " + brief(session, screening))));
        } else if (firstPage && !screening.stored().isEmpty()) {
            List<SessionQuality> failed = screening.stored().stream()
                    .filter(session -> session.verdict() == QualityVerdict.FAIL)
                    .toList();
            QualityVerdict worst = screening.stored().stream()
                    .map(SessionQuality::verdict)
                    .max(Comparator.naturalOrder())
                    .orElseThrow();
            blocks.add(banner(worst, headline(screening).orElseThrow()));
            Block list = new Block.Bullets(failed.stream()
                    .map(session -> Wording.capitalised(brief(session, screening)))
                    .toList());
            blocks.add(failed.size() > 4 ? new Block.Folded("Those that are not usable", list) : list);
        } else {
            screening.stored().forEach(session -> blocks.addAll(verdict(session, screening)));
        }
        return new Section(latest.isPresent() ? "Is this session usable?" : "Are the sessions usable?", blocks);
    }

    private static List<Block> verdict(SessionQuality session, Screening screening) {
        Table checks = Table.of(session.checks())
                .text("Check", CheckResult::name)
                .text("Verdict", check -> check.verdict().label())
                .text("Finding", CheckResult::finding)
                .number("Warns above", check -> limit(check, check.limits().warn()))
                .number("Fails above", check -> limit(check, check.limits().fail()))
                .marking(check -> check.verdict() != QualityVerdict.OK)
                .titled("", "The limits are set under 'quality' in the experiment file.");
        return List.of(
                banner(session.verdict(), session.headline()),
                new Block.Bullets(
                        session.concerns().stream().map(CheckResult::text).toList()),
                Block.note(fate(session, screening).strip()),
                new Block.Folded("All " + Wording.count(session.checks().size(), "check"), checks));
    }

    private static String limit(CheckResult check, double limit) {
        return Double.isFinite(limit) ? check.check().text(limit) : "never";
    }

    private static Block banner(QualityVerdict verdict, String text) {
        return new Block.Text(
                switch (verdict) {
                    case OK -> Block.Tone.PASSED;
                    case WARN -> Block.Tone.WARNING;
                    case FAIL -> Block.Tone.FAILED;
                },
                text);
    }

    private static String brief(SessionQuality session, Screening screening) {
        return session.key().describe() + " is " + session.verdict().words() + " (" + session.concernNames() + ")."
                + fate(session, screening);
    }

    /** After a space, whether a session that is excluded or not usable is among the results. */
    private static String fate(SessionQuality session, Screening screening) {
        return screening.isLeftOut(session)
                ? " It was excluded."
                : session.verdict() == QualityVerdict.FAIL ? " It is included in the results." : "";
    }
}
