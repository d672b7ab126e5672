package memwheel.running.experiment.schedule;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import memwheel.running.experiment.SessionRule;
import memwheel.running.grammar.Fact;
import memwheel.running.grammar.Facts;
import memwheel.running.grammar.KnownFacts;
import org.jspecify.annotations.Nullable;

/**
 * The attempts so far, as expressions know them. Each of its parts is the latest of a chain.
 *
 * @param latest the last attempt, for the pages after it
 * @param past since the last round of practice began
 * @param seen for each rule, since its block began or it last acted
 * @param due the rules that the last attempt set off
 */
record SessionSoFar(
        List<SessionRule> rules,
        Facts latest,
        @Nullable Facts past,
        @Nullable Facts pastInBlock,
        List<Optional<Facts>> seen,
        List<SessionRule> due) {
    static SessionSoFar start(List<SessionRule> rules) {
        return new SessionSoFar(
                rules, KnownFacts.NONE, null, null, Collections.nCopies(rules.size(), Optional.empty()), List.of());
    }

    /** The rules also see what the attempt has just brought about. */
    SessionSoFar after(KnownFacts attempt, Map<String, Fact> broughtAbout) {
        List<Optional<Facts>> all = new ArrayList<>();
        List<SessionRule> acting = new ArrayList<>();
        for (int i = 0; i < rules.size(); i++) {
            SessionRule rule = rules.get(i);
            Facts facts = attempt.with(broughtAbout).after(seen.get(i).orElse(null));
            boolean acts = !(attempt.number(Facts.PRACTICE) == 1 && rule.changesSchedule())
                    && rule.test().holds(facts);
            all.add(acts ? Optional.empty() : Optional.of(facts));
            if (acts) {
                acting.add(rule);
            }
        }
        return new SessionSoFar(rules, attempt, attempt, attempt.after(pastInBlock), all, List.copyOf(acting));
    }

    /** After an attempt that is not to be counted at all. */
    SessionSoFar withNothingDue() {
        return new SessionSoFar(rules, latest, past, pastInBlock, seen, List.of());
    }

    /** At a block's end. What was due stays so, and a round of practice that is to come again is forgotten. */
    SessionSoFar afterBlock(boolean comesAgain) {
        return new SessionSoFar(rules, latest, comesAgain ? null : past, null, start(rules).seen, due);
    }

    boolean callsFor(SessionRule.Action action) {
        return due.stream().anyMatch(rule -> rule.does(action));
    }
}
