package memwheel.fit;

import java.util.ArrayList;
import java.util.List;
import memwheel.trials.QuadTrial;
import memwheel.trials.ReportTrial;
import memwheel.trials.Trial;

/** An order of trials by their content. Sums and resamples taken in it do not depend on the order of a table's rows. */
public final class TrialOrder {
    private TrialOrder() {}

    public static List<Trial> sorted(List<Trial> trials) {
        List<Trial> sorted = new ArrayList<>(trials);
        sorted.sort(TrialOrder::compare);
        return sorted;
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
        QuadTrial first = (QuadTrial) a;
        QuadTrial second = (QuadTrial) b;
        int order = compare(first.a(), second.a());
        order = order != 0 ? order : compare(first.b(), second.b());
        return order != 0 ? order : Boolean.compare(first.aLessSimilar(), second.aLessSimilar());
    }

    private static int compare(QuadTrial.Pair a, QuadTrial.Pair b) {
        int order = Double.compare(a.first(), b.first());
        return order != 0 ? order : Double.compare(a.second(), b.second());
    }
}
