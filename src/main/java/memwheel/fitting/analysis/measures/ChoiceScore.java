package memwheel.fitting.analysis.measures;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import memwheel.circular.Angles;
import memwheel.trials.ChoiceTrial;
import memwheel.trials.DiscreteReport;
import memwheel.trials.QuadTrial;
import memwheel.trials.Trial;
import org.apache.commons.math3.distribution.HypergeometricDistribution;

/**
 * Whether some choices were right more often than a guesser's would be, whatever option the guesser favours.
 *
 * @param u the excess of right answers, which is standard normal for a guesser
 * @param p the exact chance that a guesser gets at least as many right
 * @param chance the share that a guesser gets right; NaN unless the trials say how many options there were
 */
public record ChoiceScore(int n, int right, double u, double p, double chance) {
    /**
     * One answer.
     *
     * @param name that of what was chosen
     * @param options how many were offered; 0 if the choices themselves must show that
     */
    public record Choice(String name, boolean right, int setSize, int options) {
        /** Absent if it is no choice, has no right answer or was not made. In a quad, the wider pair is right. */
        public static Optional<Choice> of(Trial trial) {
            if (trial instanceof QuadTrial quad) {
                double excess = width(quad, quad.a()) - width(quad, quad.b());
                return Optional.of(new Choice(quad.aLessSimilar() ? "a" : "b", quad.aLessSimilar() == excess > 0, 4, 0))
                        .filter(choice -> Math.abs(excess) > 1e-6);
            }
            return trial instanceof ChoiceTrial made && !made.choice().isEmpty()
                    ? made.correct()
                            .map(right -> new Choice(
                                    made.choice(),
                                    right,
                                    made.items().setSize(),
                                    DiscreteReport.of(made)
                                            .map(DiscreteReport::options)
                                            .orElseGet(() -> setOptions(made))))
                    : Optional.empty();
        }

        /** The size of the one set that lists an item which was made to be picked, as in change localisation; else 0. */
        private static int setOptions(ChoiceTrial trial) {
            String right = trial.value("right_choice");
            if (right.isEmpty() || right.startsWith("non_target")) {
                return 0;
            }
            List<List<String>> sets = trial.labels().names().stream()
                    .filter(name -> name.endsWith("_item"))
                    .map(name -> List.of(trial.value(name).split(" ")))
                    .filter(set -> set.size() > 1 && set.contains(right) && set.contains(trial.choice()))
                    .toList();
            return sets.size() == 1 ? sets.get(0).size() : 0;
        }

        private static double width(QuadTrial quad, QuadTrial.Pair pair) {
            return quad.scale() == QuadTrial.Scale.LEVELS
                    ? Math.abs(pair.first() - pair.second())
                    : Angles.distance(pair.first(), pair.second());
        }
    }

    public static ChoiceScore of(List<Choice> choices) {
        List<String> names = choices.stream().map(Choice::name).distinct().toList();
        int n = choices.size();
        int right = (int) choices.stream().filter(Choice::right).count();
        boolean picks = names.stream().anyMatch(name -> name.startsWith("non_target"))
                && names.stream().allMatch(name -> name.matches("target|non_target_\\d+"));
        Predicate<Choice> first = choice -> choice.name().equals(names.get(0));
        double chosen = choices.stream().filter(first).count();
        double due = choices.stream()
                .filter(choice -> first.test(choice) == choice.right())
                .count();
        double expected = 0;
        double variance = 0;
        double p;
        if (names.size() <= 2
                && !picks
                && choices.stream().allMatch(choice -> choice.options() == 0)
                && due > 0
                && due < n) {
            // Either of two options can be right: the moments of the hypergeometric, as if the answers were shuffled.
            expected = (chosen * due + (n - chosen) * (n - due)) / n;
            variance = 4 * chosen * (n - chosen) * due * (n - due) / ((double) n * n * (n - 1));
            p = new HypergeometricDistribution(null, n, (int) due, (int) chosen)
                    .upperCumulativeProbability((int) (right + chosen + due - n) / 2);
        } else {
            // The Poisson binomial, one answer at a time: atLeast[k] is the chance of k or more right so far.
            double[] atLeast = new double[right + 1];
            atLeast[0] = 1;
            for (Choice choice : choices) {
                double luck = 1.0
                        / (choice.options() > 0
                                ? choice.options()
                                : Math.max(2, picks ? choice.setSize() : names.size()));
                expected += luck;
                variance += luck * (1 - luck);
                for (int k = right; k > 0; k--) {
                    atLeast[k] += luck * (atLeast[k - 1] - atLeast[k]);
                }
            }
            p = atLeast[right];
        }
        boolean known = picks || choices.stream().allMatch(choice -> choice.options() > 0);
        return new ChoiceScore(
                n,
                right,
                variance > 0 ? (right - expected) / Math.sqrt(variance) : 0,
                Math.min(1, p),
                known ? expected / n : Double.NaN);
    }
}
