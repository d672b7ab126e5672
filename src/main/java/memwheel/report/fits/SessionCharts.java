package memwheel.report.fits;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import memwheel.files.Wording;
import memwheel.fitting.analysis.Analysis;
import memwheel.fitting.statistics.Mean;
import memwheel.quality.GazeSummary;
import memwheel.quality.ScoredAnswer;
import memwheel.quality.Screening;
import memwheel.quality.SessionQuality;
import memwheel.report.document.Axis;
import memwheel.report.document.Block;
import memwheel.report.document.Chart;
import memwheel.report.document.Chart.Panel;
import memwheel.report.document.Document.Section;
import memwheel.report.document.Trace;
import memwheel.report.document.Trace.Point;
import memwheel.report.document.Trace.Style;
import memwheel.trials.Feature;
import memwheel.trials.Partition;
import memwheel.trials.Task;

/** How each of a participant's sessions went: errors and times from trial to trial, and gaze while it was gated. */
final class SessionCharts {
    /** A running mean takes in an eighth of the answers, and at least this many. */
    private static final int NARROWEST_WINDOW = 9;

    private static final int LINE_POINTS = 60;

    private static final Axis TRIAL = Axis.fromZero("Trial");

    private SessionCharts() {}

    static Section of(Screening screening, Analysis analysis) {
        List<SessionQuality> sessions = analysis.isGroup()
                ? List.of()
                : screening.ofParticipant(analysis.ids().get(0)).stored();
        return new Section(
                "Over the session",
                sessions.stream().<Block>map(SessionCharts::chart).toList());
    }

    private static Chart chart(SessionQuality session) {
        List<ScoredAnswer> answers = session.trials().stream()
                .flatMap(trial -> ScoredAnswer.of(trial).stream())
                .toList();
        Map<Feature, List<ScoredAnswer>> byFeature = Partition.sorted(answers, ScoredAnswer::feature);
        List<Panel> panels = new ArrayList<>();
        byFeature.forEach((feature, its) -> {
            if (Double.isNaN(its.get(0).errorRadians())) {
                Partition.sorted(its, answer -> answer.trial().task())
                        .forEach((task, own) -> panels.add(new Panel(
                                Wording.capitalised(task.answer()) + "s",
                                TRIAL,
                                Axis.between("Correct (%)", 0, 100, 25),
                                List.of(runningMean(points(own, answer -> 50 * (Math.signum(answer.score()) + 1)))))));
            } else {
                List<Point> errors = points(its, ScoredAnswer::errorRadians);
                panels.add(new Panel(
                        Wording.capitalised((feature.label() + " error").strip()),
                        TRIAL,
                        Plots.distance("Absolute error", feature),
                        List.of(
                                dots(errors),
                                runningMean(errors),
                                Trace.level("", 1, errors.get(errors.size() - 1).x(), Math.PI / 2))));
            }
        });
        Map<Task, List<ScoredAnswer>> byTask =
                Partition.sorted(answers, answer -> answer.trial().task());
        byTask.forEach((task, own) -> {
            List<Point> times = points(own, ScoredAnswer::rtSeconds);
            panels.add(new Panel(
                    "Response time" + (byTask.size() > 1 ? " (" + task.label() + ")" : ""),
                    TRIAL,
                    Axis.fromZero("Time (s)"),
                    List.of(dots(times), runningMean(times))));
        });
        panels.removeIf(panel -> panel.traces().get(0).points().isEmpty());
        Optional<GazeSummary> gaze =
                session.gaze().filter(summary -> !summary.fixations().isEmpty());
        gaze.ifPresent(summary -> panels.add(gaze(summary)));
        return new Chart(
                "Session " + session.key().session() + ", " + session.key().experiment(),
                "A line is the mean of the answers around each trial."
                        + (byFeature.keySet().equals(Set.of(Feature.UNNAMED))
                                ? ""
                                : " Guesses have a mean error of a quarter of the circle, which is dashed.")
                        + (gaze.isPresent()
                                ? " Gaze is each trial's mean position while it had to stay on the fixation point, as during the delay; its dashed lines are the radius that was allowed."
                                : ""),
                panels);
    }

    private static Panel gaze(GazeSummary gaze) {
        List<GazeSummary.Fixation> fixations = gaze.fixations();
        double last = fixations.get(fixations.size() - 1).trial();
        double reach = Math.ceil(1.1 * gaze.radiusDva());
        return new Panel(
                "Gaze",
                TRIAL,
                Axis.between("From the fixation point (dva)", -reach, reach, Double.NaN),
                List.of(
                        new Trace(
                                "Gaze to the right",
                                Style.DOTS,
                                0,
                                fixations.stream()
                                        .map(one -> new Point(one.trial(), one.xDva()))
                                        .toList()),
                        new Trace(
                                "Gaze upward",
                                Style.DOTS,
                                1,
                                fixations.stream()
                                        .map(one -> new Point(one.trial(), one.yDva()))
                                        .toList()),
                        Trace.level("", 1, last, gaze.radiusDva()),
                        Trace.level("", 1, last, -gaze.radiusDva())));
    }

    private static List<Point> points(List<ScoredAnswer> answers, ToDoubleFunction<ScoredAnswer> value) {
        return answers.stream()
                .map(answer -> new Point(answer.trial().row(), value.applyAsDouble(answer)))
                .filter(point -> Double.isFinite(point.y()))
                .toList();
    }

    private static Trace dots(List<Point> points) {
        return new Trace("Answers", Style.DOTS, Trace.GREY, points);
    }

    private static Trace runningMean(List<Point> points) {
        int window = Math.min(points.size(), Math.max(NARROWEST_WINDOW, points.size() / 8));
        return new Trace(
                "Running mean",
                Style.LINE,
                Trace.INK,
                IntStream.iterate(
                                0,
                                from -> window > 0 && from + window <= points.size(),
                                from -> from + 1 + points.size() / LINE_POINTS)
                        .mapToObj(from -> points.subList(from, from + window))
                        .map(some -> new Point(
                                Mean.of(some, Point::x).value(),
                                Mean.of(some, Point::y).value()))
                        .toList());
    }
}
