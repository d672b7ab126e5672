package memwheel.fitting.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import memwheel.trials.Labels;
import memwheel.trials.Partition;

/** Finds the factors that add no cell to a design, and so could only leave holes in its crossing. */
public final class Redundancy {
    private Redundancy() {}

    /** The factors, less any whose level follows from those of the others. Of two that are one-to-one, the first stays. */
    public static List<String> removed(List<String> factors, List<Labels> cells) {
        List<String> kept = new ArrayList<>(factors);
        // A factor that only some cells have does not stand for the one that it is nested in.
        List<String> everywhere = factors.stream()
                .filter(factor ->
                        cells.stream().noneMatch(cell -> cell.get(factor).isEmpty()))
                .toList();
        for (int i = factors.size() - 1; i >= 0; i--) {
            String factor = factors.get(i);
            Predicate<String> other = name -> !name.equals(factor) && kept.contains(name) && everywhere.contains(name);
            if (follows(factor, other, cells)) {
                kept.remove(factor);
            }
        }
        return kept;
    }

    /** Whether cells that agree in some other factors always agree in this one. */
    public static boolean follows(String factor, Predicate<String> others, List<Labels> cells) {
        return Partition.of(cells, cell -> cell.only(others)).values().stream()
                .allMatch(same -> Partition.of(same, cell -> cell.get(factor)).size() == 1);
    }
}
