package memwheel.fitting.findings;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import memwheel.files.Decimals;
import memwheel.files.Wording;
import memwheel.fitting.analysis.effects.Effect;
import memwheel.fitting.analysis.effects.EffectTable;
import memwheel.trials.Labels;

/** The typical values behind an effect, in words. */
record EffectValues(EffectTable table) {
    private static final int MOST_QUOTED = 4;
    private static final int MOST_LEVELS = 6;

    /**
     * A sentence without its end.
     *
     * @param first it is the first that is said of this quantity
     */
    String describe(Effect effect, boolean first) {
        String it = first && !table.meaning().isEmpty() && !table.isModelFree()
                ? "It is " + table.meaning() + ", and"
                : "It";
        List<String> factors = effect.factors();
        String name = EffectFindings.names(List.of(effect));
        if (factors.isEmpty()) {
            return it
                    + effect.size()
                            .map(size -> " has a coefficient of " + Phrases.estimate(size) + " on " + name)
                            .orElse(" follows " + name);
        }
        String factor = factors.get(0);
        List<String> levels = table.levels().getOrDefault(factor, List.of());
        if (factors.size() == 1) {
            List<String> each = levels.stream()
                    .map(level -> Labels.NONE.with(factor, level))
                    .filter(table::has)
                    .map(cell -> value(cell) + " with " + factor + " " + cell.get(factor))
                    .toList();
            return it + " is typically "
                    + (each.size() <= MOST_LEVELS
                            ? Wording.list(each)
                            : each.get(0) + " and " + each.get(each.size() - 1) + ", the first and the last of "
                                    + each.size() + " levels")
                    + unit();
        }
        List<Labels> where = table.cells().keySet().stream()
                .map(cell -> cell.only(factors.subList(1, factors.size())::contains))
                .distinct()
                .toList();
        return levels.size() > 2
                        || where.size() > MOST_QUOTED
                        || table.spreads().size() > 1
                ? it + " is plotted for each cell under Effects"
                : it + " changes from " + levels.get(0) + " to " + levels.get(1) + " by "
                        + Wording.list(where.stream()
                                .map(cell -> number(
                                                table.quantity(),
                                                table.at(cell.with(factor, levels.get(1)))
                                                        - table.at(cell.with(factor, levels.get(0))))
                                        + " with " + Phrases.levels(cell).replace(", ", " and "))
                                .toList())
                        + (isAngle(table.quantity()) ? unit() : "");
    }

    private boolean isAngle(String quantity) {
        return !Double.isNaN(degrees(quantity, 1));
    }

    private double degrees(String quantity, double radians) {
        return Phrases.degrees(quantity, radians, table.condition().featureLabel());
    }

    private List<String> angles() {
        return table.spreads().keySet().stream()
                .filter(name -> isAngle(name)
                        && !table.spreads().getOrDefault(name, Map.of()).isEmpty())
                .toList();
    }

    private String unit() {
        return angles().stream()
                .map(name -> Phrases.circle(name, table.condition().featureLabel()))
                .filter(words -> !words.isEmpty())
                .findFirst()
                .map(words -> ", in degrees" + words)
                .orElse("");
    }

    private String number(String quantity, double value) {
        if (Double.isNaN(value)) {
            return Phrases.UNDETERMINED;
        }
        return isAngle(quantity) ? Decimals.printed(degrees(quantity, value)) + "°" : Decimals.printed(value);
    }

    /** A concentration has its spread beside it, and spreads of several features are named. */
    private String value(Labels levels) {
        List<String> angles = angles();
        String spreads = angles.stream()
                .map(name -> number(name, table.spreadAt(name, levels))
                        + (angles.size() > 1 ? " for " + name.substring(name.lastIndexOf('_') + 1) : ""))
                .collect(Collectors.joining(", "));
        if (isAngle(table.quantity())) {
            return spreads;
        }
        return number(table.quantity(), table.at(levels))
                + (angles.isEmpty() || Double.isNaN(table.at(levels)) ? "" : " (SD " + spreads + ")");
    }
}
