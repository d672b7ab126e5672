package memwheel.fitting.inference;

import java.util.Comparator;
import java.util.List;
import memwheel.trials.ChoiceTrial;
import memwheel.trials.DiscreteReport;
import memwheel.trials.QuadTrial;
import memwheel.trials.ReportTrial;
import memwheel.trials.Trial;

/** An order of trials by their content. Sums and resamples taken in it do not depend on the order of a table's rows. */
public final class TrialOrder {
    private static final Comparator<QuadTrial.Pair> PAIRS =
            Comparator.comparingDouble(QuadTrial.Pair::first).thenComparingDouble(QuadTrial.Pair::second);
    private static final Comparator<QuadTrial> QUADS = Comparator.comparing(QuadTrial::a, PAIRS)
            .thenComparing(QuadTrial::b, PAIRS)
            .thenComparing(QuadTrial::aLessSimilar);

    private static final Comparator<ChoiceTrial> CHOICES = Comparator.comparing(ChoiceTrial::task)
            .thenComparing(ChoiceTrial::choice)
            .thenComparing(trial -> trial.value(DiscreteReport.ITEM_VALUES))
            .thenComparing(trial -> trial.correct().orElse(false))
            .thenComparingInt(trial -> trial.items().hashCode())
            .thenComparingDouble(trial ->
                    trial.comparison().map(ChoiceTrial.Comparison::radians).orElse(0.0));

    private TrialOrder() {}

    public static List<Trial> sorted(List<Trial> trials) {
        return trials.stream().sorted(TrialOrder::compare).toList();
    }

    private static int compare(Trial a, Trial b) {
        if (a instanceof ReportTrial first && b instanceof ReportTrial second) {
            int order = Integer.compare(first.setSize(), second.setSize());
            for (int i = 0; order == 0 && i < first.responses().size(); i++) {
                order = Double.compare(
                        first.responses().get(i).radians(),
                        second.responses().get(i).radians());
            }
            return order != 0
                    ? order
                    : Integer.compare(first.items().hashCode(), second.items().hashCode());
        }
        if (a instanceof ChoiceTrial first && b instanceof ChoiceTrial second) {
            return CHOICES.compare(first, second);
        }
        return a instanceof QuadTrial first && b instanceof QuadTrial second
                ? QUADS.compare(first, second)
                : a.task().compareTo(b.task());
    }
}
