package memwheel.bench;

import java.util.List;
import java.util.Optional;
import memwheel.circular.Seeds;
import memwheel.fitting.analysis.measures.ChanceTest;
import memwheel.observer.ObserverModel;
import memwheel.observer.Simulation;
import memwheel.quality.CheckResult;
import memwheel.quality.ExclusionRules;
import memwheel.quality.QualityVerdict;
import memwheel.quality.SessionQuality;
import memwheel.running.experiment.BundledExperiments;
import memwheel.running.experiment.Experiment;
import memwheel.running.experiment.ExperimentFile;
import memwheel.running.experiment.QualityCheck;
import memwheel.trials.Partition;
import memwheel.trials.Trial;
import memwheel.trials.TrialTable;

/** How often simulated participants of each kind get the right verdict, in every bundled task. */
public final class VerdictRates {
    /** @param check that which should fail; absent for a participant who should pass */
    private record Kind(String name, String observer, Optional<QualityCheck> check, double leastRight) {}

    private static final List<Kind> KINDS = List.of(
            new Kind("good", "mixture3:hasty=0", Optional.empty(), 0.95),
            new Kind("weak", "mixture3:guessing=0.2,reversed=0.05,hasty=0.02", Optional.empty(), 0),
            new Kind("guessing", "mixture3:guessing=1", Optional.of(QualityCheck.CHANCE), 0.85),
            new Kind("reversed", "mixture3:reversed=1", Optional.of(QualityCheck.CUE), 0.85),
            new Kind("hasty", "mixture3:hasty=0.5", Optional.of(QualityCheck.HASTY), 0.85));

    private VerdictRates() {}

    /** The arguments are the number of seeds, and any experiments in place of the bundled ones. */
    public static void main(String[] args) {
        int seeds = Integer.parseInt(args[0]);
        System.out.printf(
                "Percent of %d simulated sessions that fail (and that fail or warn) in the check that should find them%n%-34s",
                seeds, "");
        KINDS.forEach(kind -> System.out.printf("%12s", kind.name()));
        System.out.println();
        boolean met = true;
        for (String file : args.length > 1 ? List.of(args).subList(1, args.length) : BundledExperiments.ALL) {
            Experiment experiment = ExperimentFile.load(file);
            System.out.printf("%-34s", experiment.name());
            for (Kind kind : KINDS) {
                met &= tell(experiment, kind, seeds);
            }
            System.out.println();
        }
        System.exit(met ? 0 : 1);
    }

    private static boolean tell(Experiment experiment, Kind kind, int seeds) {
        TrialTable table = Simulation.study(
                experiment, ObserverModel.of(kind.observer(), experiment), seeds, Seeds.derive(1, experiment.name()));
        List<List<CheckResult>> sessions = Partition.of(table.trials(), Trial::id).values().stream()
                .map(trials -> SessionQuality.of(trials, Optional.of(experiment), ExclusionRules.NONE).checks().stream()
                        .filter(result -> result.check() == kind.check().orElse(result.check()))
                        .toList())
                .toList();
        if (sessions.get(0).isEmpty()) {
            System.out.printf("%12s", "-");
            return true;
        }
        double failed = share(sessions, QualityVerdict.FAIL);
        double flagged = share(sessions, QualityVerdict.WARN);
        // So short a session can only get a warning.
        boolean tooShort = table.size() < seeds * ChanceTest.FEWEST_ANSWERS;
        boolean met = (kind.check().isEmpty() ? 1 - failed : tooShort ? 1 : failed) >= kind.leastRight();
        System.out.printf(
                "%12s", (met ? "" : "* ") + Math.round(100 * failed) + " (" + Math.round(100 * flagged) + ")");
        return met;
    }

    private static double share(List<List<CheckResult>> sessions, QualityVerdict least) {
        return sessions.stream()
                        .filter(checks -> checks.stream()
                                .anyMatch(check -> check.verdict().compareTo(least) >= 0))
                        .count()
                / (double) sessions.size();
    }
}
