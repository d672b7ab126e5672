package memwheel.quality;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import memwheel.files.Decimals;
import memwheel.files.Wording;
import memwheel.fitting.analysis.measures.ChanceTest;
import memwheel.fitting.analysis.measures.ChoiceScore;
import memwheel.fitting.analysis.measures.SideAnswer;
import memwheel.running.experiment.Experiment;
import memwheel.running.experiment.QualityCheck;
import memwheel.running.experiment.variables.Factors;
import memwheel.trials.Partition;
import memwheel.trials.QuadTrial;
import memwheel.trials.Trial;
import memwheel.trials.TrialTable;

/** The checks that need only a session's trials: chance, the cue, haste and decline. */
final class AnswerChecks {

    /** Above this p, answers are only just better than guessing. */
    private static final double CLEAR_P = 0.001;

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
            Partition.of(SideAnswer.of(table), SideAnswer::task)
                    .forEach((name, answers) -> sideTask(name, answers).ifPresent(found::add));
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

    /** A question beside the main one, such as a task in the delay. A few answers that are all right raise no doubt. */
    private static Optional<Observation> sideTask(String name, List<SideAnswer> answers) {
        ChoiceScore score = ChoiceScore.of(answers.stream()
                .filter(answer -> !name.equals(SideAnswer.WHOLE_TRIAL)
                        && !answer.choice().isEmpty()
                        && !answer.correct().isEmpty())
                .map(answer -> new ChoiceScore.Choice(
                        answer.choice(),
                        answer.correct().equals("1"),
                        answer.trial() instanceof QuadTrial
                                ? 4
                                : Integer.parseInt(answer.trial().value("set_size")),
                        0))
                .toList());
        double p = score.p();
        return Optional.of(new Observation(
                        QualityCheck.CHANCE,
                        name,
                        p,
                        againstGuessing("The answers in '" + name + "'", p, score.n()),
                        "Remind the participant that this part of the trial counts too.",
                        false))
                .filter(any -> score.right() < score.n() || p <= CLEAR_P);
    }

    private static String againstGuessing(String subject, double p, int n) {
        String standing = p >= ChanceTest.ALPHA
                ? "are no better than guessing"
                : p > CLEAR_P ? "are only just better than guessing" : "are better than guessing";
        return subject + " " + standing + " (" + Wording.count(n, "answer") + ", p "
                + (p < 0.001 ? "< 0.001" : "= " + Decimals.rounded(p, 3)) + ").";
    }
}
