package memwheel.running.experiment;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import memwheel.running.yaml.Quantity;
import memwheel.running.yaml.YamlNode;

/**
 * The section {@code quality} of an experiment file.
 *
 * @param given the limits that differ from the usual ones
 * @param hastySeconds an answer is hasty if it takes less; absent to go by how it is given
 */
public record QualityLimits(Map<QualityCheck, Limit> given, OptionalDouble hastySeconds) {
    public static final QualityLimits USUAL = new QualityLimits(Map.of(), OptionalDouble.empty());

    private static final String HASTY_UNDER = "hasty_under";

    /** A value above {@code warn} gets a warning, and one above {@code fail} fails. Either may be infinite. */
    public record Limit(double warn, double fail) {
        /** Reads {@code 30%}, which is where it fails, {@code {warn: 10%, fail: 30%}} or {@code off}. */
        public static Limit read(QualityCheck check, YamlNode node) {
            Limit usual = check.usualLimit();
            if (!node.isMapping()) {
                double fail = check.read(node);
                return new Limit(node.is("off") ? fail : Math.min(usual.warn, fail), fail);
            }
            Optional<Double> warn = node.allow("warn", "fail").find("warn").map(check::read);
            double fail = node.find("fail")
                    .map(check::read)
                    .orElse(Math.max(usual.fail, warn.filter(Double::isFinite).orElse(0.0)));
            if (warn.filter(value -> Double.isFinite(value) && value > fail).isPresent()) {
                throw node.error("it would fail before it warned", "give 'warn' the smaller value");
            }
            return new Limit(Math.min(warn.orElse(usual.warn), fail), fail);
        }
    }

    /** From the root of an experiment file. */
    static QualityLimits read(YamlNode file) {
        YamlNode section = file.section(
                "quality",
                Stream.concat(QualityCheck.labels().stream(), Stream.of(HASTY_UNDER))
                        .toArray(String[]::new));
        Map<QualityCheck, Limit> given = new EnumMap<>(QualityCheck.class);
        for (QualityCheck check : QualityCheck.values()) {
            section.find(check.label()).ifPresent(node -> given.put(check, Limit.read(check, node)));
        }
        return new QualityLimits(
                given,
                section.find(HASTY_UNDER).stream()
                        .mapToDouble(node -> Quantity.seconds(node, 60))
                        .findFirst());
    }

    public Limit of(QualityCheck check) {
        return given.getOrDefault(check, check.usualLimit());
    }

    /** These, with some limits replaced. */
    public QualityLimits with(Map<QualityCheck, Limit> others) {
        Map<QualityCheck, Limit> all = new HashMap<>(given);
        all.putAll(others);
        return new QualityLimits(all, hastySeconds);
    }
}
