package memwheel.running.experiment.schedule;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import memwheel.running.experiment.SessionRule;
import memwheel.running.grammar.Facts;
import memwheel.running.grammar.KnownFacts;

/**
 * What each rule has seen since its block began or it last acted.
 *
 * @param seen for each rule, the latest of those attempts
 * @param due the rules that the latest attempt set off
 */
record RuleCounts(List<SessionRule> rules, List<Optional<Facts>> seen, List<SessionRule> due) {
    static RuleCounts start(List<SessionRule> rules) {
        return new RuleCounts(rules, Collections.nCopies(rules.size(), Optional.empty()), List.of());
    }

    RuleCounts after(KnownFacts attempt, boolean practice) {
        List<Optional<Facts>> all = new ArrayList<>();
        List<SessionRule> acting = new ArrayList<>();
        for (int i = 0; i < rules.size(); i++) {
            Facts facts = attempt.after(seen.get(i).orElse(null));
            boolean acts = !(practice && rules.get(i).changesSchedule())
                    && rules.get(i).test().holds(facts);
            all.add(acts ? Optional.empty() : Optional.of(facts));
            if (acts) {
                acting.add(rules.get(i));
            }
        }
        return new RuleCounts(rules, all, List.copyOf(acting));
    }

    /** At a block's end. What was due stays so. */
    RuleCounts afresh() {
        return new RuleCounts(rules, start(rules).seen, due);
    }

    boolean calledFor(SessionRule.Action action) {
        return due.stream().anyMatch(rule -> rule.does(action));
    }

    RuleCounts withNothingDue() {
        return new RuleCounts(rules, seen, List.of());
    }
}
