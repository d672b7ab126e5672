package memwheel.fitting.fit;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import memwheel.fitting.formula.LevelOrder;
import memwheel.trials.Feature;
import memwheel.trials.Labels;

/**
 * The part of a table that one fit describes.
 *
 * @param id the participant; empty for a fit pooled over participants
 * @param groups the columns that were asked for with {@code --by}, apart from the set size, and their values
 * @param setSize present if the trials were split by set size
 * @param features the reported or compared features
 * @param order that of the groups' levels
 */
public record FitUnit(String id, Labels groups, OptionalInt setSize, List<Feature> features, LevelOrder order)
        implements Comparable<FitUnit> {
    private static final Pattern NUMBER = Pattern.compile("-?\\d{1,30}(\\.\\d{1,30})?");

    /** Empty for an unnamed feature, and like {@code color+location} for several. */
    public String featureLabel() {
        return Feature.label(features);
    }

    /** In words, such as {@code id 3, delay short, set size 6, color}. */
    public String describe() {
        List<String> parts = new ArrayList<>(List.of(id.isEmpty() ? "all participants" : "id " + id));
        for (String column : groups.names()) {
            if (!groups.get(column).isEmpty()) {
                parts.add(column + " " + groups.get(column));
            }
        }
        setSize.ifPresent(size -> parts.add("set size " + size));
        if (!featureLabel().isEmpty()) {
            parts.add(featureLabel());
        }
        return String.join(", ", parts);
    }

    /** By participant, groups, set size and features. */
    @Override
    public int compareTo(FitUnit other) {
        int sign = compareLabels(id, other.id);
        for (int i = 0; sign == 0 && i < groups.names().size(); i++) {
            String column = groups.names().get(i);
            sign = Integer.compare(
                    order.rank(column, groups.get(column)), order.rank(column, other.groups.get(column)));
        }
        sign = sign != 0 ? sign : Integer.compare(setSize.orElse(0), other.setSize.orElse(0));
        return sign != 0 ? sign : featureLabel().compareTo(other.featureLabel());
    }

    /** The empty label, then numbers by value, then other text with shorter first, so that P2 comes before P10. */
    static int compareLabels(String a, String b) {
        if (a.equals(b)) {
            return 0;
        }
        int order = Integer.compare(kind(a), kind(b));
        if (order == 0) {
            order = kind(a) == 1
                    ? new BigDecimal(a).compareTo(new BigDecimal(b))
                    : Integer.compare(a.length(), b.length());
        }
        return order != 0 ? order : a.compareTo(b);
    }

    private static int kind(String label) {
        return label.isEmpty() ? 0 : NUMBER.matcher(label).matches() ? 1 : 2;
    }
}
