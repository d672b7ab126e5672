package memwheel.fitting.findings;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import memwheel.files.Decimals;
import memwheel.files.Wording;
import memwheel.fitting.analysis.effects.Effect;
import memwheel.fitting.analysis.effects.EffectTable;
import memwheel.fitting.analysis.effects.Equivalence;
import memwheel.fitting.analysis.measures.ShownUnit;
import memwheel.fitting.inference.Estimate;
import memwheel.trials.Labels;

/** The typical values behind an effect, in words. */
record EffectValues(EffectTable table) {

    private static final int MOST_LEVELS = 6;

    /**
     * A sentence without its end.
     *
     * @param first it is the first that is said of this quantity
     */
    String describe(Effect effect, boolean first) {
        String it = first && !table.meaning().isEmpty() && !table.isModelFree()
                ? "It is " + table.meaning().replaceFirst(", (in radians|per radian).*", "") + ", and"
                : "It";
        List<String> factors = effect.factors();
        String name = effect.term().label().replace(":", " × ");
        if (factors.isEmpty()) {
            return it
                    + effect.size()
                            .map(size -> " has a coefficient of "
                                    + shown(
                                            size,
                                            ShownUnit.ofEffect(
                                                    table.parameters(),
                                                    table.quantity(),
                                                    table.condition().featureLabel()))
                                    + " on " + name)
                            .orElse(" follows " + name);
        }
        String factor = factors.get(0);
        if (factors.size() == 1) {
            List<String> each = table.levelsOf(factor).stream()
                    .map(level -> Labels.NONE.with(factor, level))
                    .map(cell -> value(cell) + " with " + factor + " " + cell.get(factor))
                    .toList();
            return it + " is typically "
                    + (each.size() <= MOST_LEVELS
                            ? Wording.list(each)
                            : each.get(0) + " and " + each.get(each.size() - 1) + ", the first and the last of "
                                    + each.size() + " levels")
                    + unit();
        }
        return it + " is plotted for each cell under Effects";
    }

    private boolean isAngle(String quantity) {
        return table.unitOf(quantity).isAngle();
    }

    private List<String> angles() {
        return table.spreads().keySet().stream()
                .filter(name -> isAngle(name)
                        && !name.endsWith("_cue")
                        && !table.spreads().getOrDefault(name, Map.of()).isEmpty())
                .toList();
    }

    private String unit() {
        return angles().stream()
                .map(name -> table.unitOf(name).circle())
                .filter(words -> !words.isEmpty())
                .findFirst()
                .map(words -> ", in degrees" + words)
                .orElse("");
    }

    /** A difference with its interval, in degrees if it is an angle. */
    String difference(Estimate estimate) {
        return shown(estimate, table.unitOf(estimate.name()));
    }

    private static String shown(Estimate estimate, ShownUnit unit) {
        return Phrases.estimate(estimate.times(unit.factor())).replaceFirst("^\\S+", "$0" + unit.suffix());
    }

    /** Such as {@code within ±0.05, p = .012 by two one-sided tests}. */
    String within(Equivalence shown) {
        return (shown.quantity().equals(table.quantity()) ? "" : shown.quantity() + " ") + "within ±"
                + number(shown.quantity(), shown.size())
                + (shown.posterior()
                        ? " in " + Phrases.percent(1 - shown.p()) + " of the posterior"
                        : ", " + Phrases.pIs(shown.p()) + " by two one-sided tests");
    }

    private String number(String quantity, double value) {
        if (Double.isNaN(value)) {
            return Phrases.UNDETERMINED;
        }
        ShownUnit unit = table.unitOf(quantity);
        return Decimals.printed(unit.factor() * value) + unit.suffix();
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
