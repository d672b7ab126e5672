package memwheel.quality;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import memwheel.circular.Normal;
import memwheel.files.Decimals;
import memwheel.files.Wording;
import memwheel.fitting.analysis.measures.ChanceTest;
import memwheel.fitting.analysis.measures.ChoiceScore;
import memwheel.running.experiment.Experiment;
import memwheel.running.experiment.QualityCheck;
import memwheel.running.experiment.variables.Factors;
import memwheel.trials.Partition;
import memwheel.trials.QuadTrial;
import memwheel.trials.Trial;
import memwheel.trials.TrialTable;

/** The checks that need only a session's trials: chance, the cue, haste and decline. */
final class AnswerChecks {

    private static final String CORRECT = "_correct";

    private AnswerChecks() {}

    /** Without the experiment, neither a hasty answer nor a decline can be told from a quick device or a harder block. */
    static List<Observation> of(List<Trial> trials, Optional<Experiment> experiment) {
        TrialTable table = TrialTable.of(trials);
        List<String> factors = experiment
                .map(design -> design.trials().factors().names().stream()
                        .filter(name -> !name.equals(Factors.TABLE_ROW))
                        .toList())
                .orElse(List.of());
        List<ChanceTest> tests = ChanceTest.of(table);
        boolean severalTasks = tests.stream().map(ChanceTest::task).distinct().count() > 1;
        List<Observation> found = new ArrayList<>();
        tests.forEach(test -> found.add(chance(test, severalTasks)));
        CueCheck.of(table, factors).ifPresent(found::add);
        experiment.ifPresent(design -> {
            table.labelNames().stream()
                    .filter(name -> name.endsWith(CORRECT) && !name.equals("trial" + CORRECT))
                    .forEach(name -> sideTask(trials, name.substring(0, name.length() - CORRECT.length()))
                            .ifPresent(found::add));
            HasteCheck.of(trials, design).ifPresent(found::add);
            Partition.sorted(trials, Trial::task).values().stream()
                    .flatMap(own -> DeclineCheck.of(own, factors).stream())
                    .max(Comparator.comparingDouble(Observation::value))
                    .ifPresent(found::add);
        });
        return found;
    }

    private static Observation chance(ChanceTest test, boolean severalTasks) {
        boolean enough = test.n() >= ChanceTest.FEWEST_ANSWERS;
        return new Observation(
                QualityCheck.CHANCE,
                severalTasks
                        ? test.feature().column(test.task().label())
                        : test.feature().label(),
                test.p(),
                againstGuessing("The " + test.subject("reports"), test.p(), test.n()),
                enough
                        ? "Ask the participant to explain the task, and check that they can see the stimuli."
                        : "There are too few to judge by.",
                enough);
    }

    /** A question beside the main one, such as a task in the delay. */
    private static Optional<Observation> sideTask(List<Trial> trials, String name) {
        // A trial with several rows repeats its side answer in each.
        ChoiceScore score = ChoiceScore.of(Partition.of(
                        trials, trial -> List.of(trial.value("trial"), trial.value(name), trial.value(name + "_rt")))
                .values()
                .stream()
                .map(rows -> rows.get(0))
                .filter(trial -> !trial.value(name).isEmpty()
                        && !trial.value(name + CORRECT).isEmpty())
                .map(trial -> new ChoiceScore.Choice(
                        trial.value(name),
                        trial.value(name + CORRECT).equals("1"),
                        trial instanceof QuadTrial ? 4 : Integer.parseInt(trial.value("set_size")),
                        0))
                .toList());
        double p = Normal.cdf(-score.u());
        return Optional.of(new Observation(
                        QualityCheck.CHANCE,
                        name,
                        p,
                        againstGuessing("The answers in '" + name + "'", p, score.n()),
                        "Remind the participant that this part of the trial counts too.",
                        false))
                .filter(any -> score.n() > 0);
    }

    private static String againstGuessing(String subject, double p, int n) {
        String standing = p >= ChanceTest.ALPHA
                ? "are no better than guessing"
                : p > 0.001 ? "are only just better than guessing" : "are better than guessing";
        return subject + " " + standing + " (" + Wording.count(n, "answer") + ", p "
                + (p < 0.001 ? "< 0.001" : "= " + Decimals.rounded(p, 3)) + ").";
    }
}
