package memwheel.quality;

import java.io.IOException;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import memwheel.files.InputException;
import memwheel.running.experiment.Experiment;
import memwheel.running.experiment.phases.Phase;
import memwheel.running.journal.SessionHeader;
import memwheel.running.journal.StoredSession;
import memwheel.running.rig.Screen;
import memwheel.running.session.records.Attempt;

/**
 * What a session's log of gaze shows.
 *
 * @param lostShare of the samples during attempts, practice apart
 * @param fixations one for each completed trial in which gaze was gated
 * @param radiusDva how far it was allowed to stray
 */
public record GazeSummary(double lostShare, List<Fixation> fixations, double radiusDva) {
    /** An hour at 1000 Hz is 3.6 million samples, and neighbours say the same. */
    private static final int EVERY = 10;

    /** Drift is the median position over this many trials in a row. */
    private static final int WINDOW = 20;

    /** The mean position of gaze during a trial's gated phases, from the centre and with y upward. */
    public record Fixation(int trial, double xDva, double yDva) {}

    /** The samples of one attempt, as they are read. */
    private static final class Sums {
        final Attempt attempt;
        int samples;
        int lost;
        final DoubleSummaryStatistics xPx = new DoubleSummaryStatistics();
        final DoubleSummaryStatistics yPx = new DoubleSummaryStatistics();

        Sums(Attempt attempt) {
            this.attempt = attempt;
        }

        void add(StoredSession.GazeRow row, Set<String> gated) {
            String phase = null;
            for (Attempt.Shown shown : attempt.phases()) {
                phase = shown.onsetNanos() <= row.seconds() * 1e9 ? shown.name() : phase;
            }
            if (phase == null || row.seconds() * 1e9 > attempt.endNanos()) {
                return;
            }
            samples++;
            if (Double.isNaN(row.xPx())) {
                lost++;
            } else if (gated.contains(phase)) {
                xPx.accept(row.xPx());
                yPx.accept(row.yPx());
            }
        }
    }

    /** Absent if there are no samples, or they cannot be read: the trials are good without them. */
    static Optional<GazeSummary> of(StoredSession session, Experiment experiment) {
        Set<String> gated = experiment.variants().stream()
                .flatMap(condition -> condition.phases().stream())
                .filter(Phase::gated)
                .map(Phase::name)
                .collect(Collectors.toSet());
        Map<Integer, Sums> sums = new TreeMap<>();
        session.attempts().stream()
                .filter(attempt -> !attempt.practice())
                .forEach(attempt -> sums.put(attempt.attempt(), new Sums(attempt)));
        try {
            session.forEachGaze(
                    EVERY, row -> Optional.ofNullable(sums.get(row.attempt())).ifPresent(own -> own.add(row, gated)));
        } catch (IOException | InputException unreadable) {
            return Optional.empty();
        }
        double samples = sums.values().stream().mapToInt(own -> own.samples).sum();
        if (samples == 0) {
            return Optional.empty();
        }
        List<SessionHeader.Run> runs = session.header().runs();
        List<Fixation> fixations = new ArrayList<>();
        for (Sums own : sums.values()) {
            if (own.attempt.counts() && own.xPx.getCount() > 0) {
                double perDegree = runs.get(Math.min(own.attempt.run(), runs.size()) - 1)
                        .screen()
                        .pixelsPerDegree();
                fixations.add(new Fixation(
                        own.attempt.trial(), own.xPx.getAverage() / perDegree, own.yPx.getAverage() / perDegree));
            }
        }
        Screen screen = runs.get(0).screen();
        return Optional.of(new GazeSummary(
                sums.values().stream().mapToInt(own -> own.lost).sum() / samples,
                fixations,
                screen.radiusPx(experiment.fixation().radius()) / screen.pixelsPerDegree()));
    }

    /** The farthest that the median of some trials in a row is from the centre; absent if none was gated. */
    OptionalDouble driftDva() {
        int window = Math.min(WINDOW, fixations.size());
        return IntStream.rangeClosed(0, window == 0 ? -1 : fixations.size() - window)
                .mapToObj(from -> fixations.subList(from, from + window))
                .mapToDouble(some -> Math.hypot(median(some, Fixation::xDva), median(some, Fixation::yDva)))
                .max();
    }

    private static double median(List<Fixation> some, ToDoubleFunction<Fixation> part) {
        double[] sorted = some.stream().mapToDouble(part).sorted().toArray();
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }
}
