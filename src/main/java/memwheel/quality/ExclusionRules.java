package memwheel.quality;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import memwheel.running.experiment.QualityCheck;
import memwheel.running.experiment.QualityLimits;
import memwheel.running.yaml.YamlNode;

/**
 * The checks whose failure leaves a session out of an analysis.
 *
 * @param stated each check, with its limit as it was written, or an empty text for that of the session's experiment
 * @param limits those that were written
 */
public record ExclusionRules(Map<QualityCheck, String> stated, Map<QualityCheck, QualityLimits.Limit> limits) {
    public static final ExclusionRules NONE = new ExclusionRules(Map.of(), Map.of());

    /** Reads a list such as {@code [chance, cue, {aborts: 30%}]}, or a mapping of checks to limits. */
    public static ExclusionRules read(YamlNode rules) {
        Map<QualityCheck, String> stated = new EnumMap<>(QualityCheck.class);
        Map<QualityCheck, QualityLimits.Limit> limits = new EnumMap<>(QualityCheck.class);
        for (YamlNode rule : rules.list()) {
            if (!rule.isMapping()) {
                stated.put(QualityCheck.named(rule), "");
                continue;
            }
            rule.entries().forEach((name, limit) -> {
                QualityCheck check = QualityCheck.named(limit.withText(name));
                stated.put(check, limit.text());
                limits.put(check, QualityLimits.Limit.read(check, limit));
            });
        }
        return new ExclusionRules(stated, limits);
    }

    /** Reads the words of {@code --exclude}, such as {@code chance} and {@code aborts=30%}. */
    public static ExclusionRules parse(List<String> words) {
        YamlNode flag = YamlNode.ofFlag("--exclude");
        Map<QualityCheck, String> stated = new EnumMap<>(QualityCheck.class);
        Map<QualityCheck, QualityLimits.Limit> limits = new EnumMap<>(QualityCheck.class);
        for (String word : words) {
            String[] parts = word.split("=", 2);
            QualityCheck check = QualityCheck.named(flag.withText(parts[0]));
            stated.put(check, parts.length > 1 ? parts[1].strip() : "");
            if (parts.length > 1) {
                limits.put(check, QualityLimits.Limit.read(check, flag.withText(parts[1])));
            }
        }
        return new ExclusionRules(stated, limits);
    }

    public boolean isEmpty() {
        return stated.isEmpty();
    }

    /** As {@link #parse} reads them. */
    public List<String> words() {
        return stated.entrySet().stream()
                .map(rule -> rule.getKey().label() + (rule.getValue().isEmpty() ? "" : "=" + rule.getValue()))
                .toList();
    }

    /** The failed checks for which a session is left out; none if it stays. It must have been judged with these rules. */
    public List<CheckResult> against(SessionQuality session) {
        return session.checks().stream()
                .filter(result -> result.verdict() == QualityVerdict.FAIL && stated.containsKey(result.check()))
                .toList();
    }

    public boolean excludes(SessionQuality session) {
        return !against(session).isEmpty();
    }
}
