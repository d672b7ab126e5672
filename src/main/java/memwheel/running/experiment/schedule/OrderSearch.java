package memwheel.running.experiment.schedule;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import memwheel.running.experiment.trial.Condition;
import memwheel.running.experiment.variables.SessionNames;
import memwheel.running.experiment.variables.Standing;
import memwheel.running.grammar.Calculation;
import memwheel.running.grammar.Facts;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * Reorders shuffled trials until they break no constraint, by the min-conflicts heuristic. A trial that breaks one is moved to any
 * place at random, so no part of the block is favoured, and the move is kept unless it makes things worse.
 */
final class OrderSearch {
    /** The trials that it may look at, which takes about half a second. */
    private static final long MOST_STEPS = 30_000_000;

    /** The moves without a gain, for each trial, after which it gives up. */
    private static final int PATIENCE = 30;

    private record Card(Condition condition, Facts facts, int looksBack) {}

    private final List<Calculation> never;
    private final Standing first;
    private final List<Card> cards = new ArrayList<>();
    private final Function<Condition, Facts> facts;
    private final ToIntFunction<Condition> looksBack;
    private List<Place> places = List.of();
    private long steps;

    /**
     * A search from one point of a block on.
     *
     * @param first where the first of the trials will stand, with the block's trials so far
     * @param facts what is known of a cell there
     * @param looksBack how many trials a cell needs before it
     */
    OrderSearch(
            List<Calculation> never,
            Standing first,
            Function<Condition, Facts> facts,
            ToIntFunction<Condition> looksBack) {
        this.never = never;
        this.first = first;
        this.facts = facts;
        this.looksBack = looksBack;
    }

    /** Leaves the best order that it finds. */
    void arrange(List<Condition> cells, UniformRandomProvider random) {
        if (never.isEmpty()) {
            return;
        }
        IdentityHashMap<Condition, Card> known = new IdentityHashMap<>();
        cards.clear();
        cells.forEach(cell -> cards.add(
                known.computeIfAbsent(cell, each -> new Card(cell, facts.apply(cell), looksBack.applyAsInt(cell)))));
        places = IntStream.range(0, cards.size()).mapToObj(Place::new).toList();
        steps = 0;
        improve(random);
        Collections.copy(cells, cards.stream().map(Card::condition).toList());
    }

    private void improve(UniformRandomProvider random) {
        List<Integer> broken = broken(Integer.MAX_VALUE);
        for (int idle = 0; !broken.isEmpty() && idle < PATIENCE * (cards.size() + 10) && steps < MOST_STEPS; idle++) {
            // Now and then the trial that is in the way is another one.
            int from =
                    random.nextInt(4) == 0 ? random.nextInt(cards.size()) : broken.get(random.nextInt(broken.size()));
            int to = random.nextInt(cards.size());
            cards.add(to, cards.remove(from));
            List<Integer> after = broken(broken.size());
            if (after.size() > broken.size()) {
                cards.add(from, cards.remove(to));
            } else {
                idle = after.size() < broken.size() ? 0 : idle;
                broken = after;
            }
        }
    }

    /** The places that break a constraint, or that repeat a trial which the block has not had. It stops at one more than the most. */
    private List<Integer> broken(int most) {
        List<Integer> broken = new ArrayList<>();
        for (int i = 0; i < cards.size() && broken.size() <= most && steps < 2 * MOST_STEPS; i++) {
            boolean breaks = cards.get(i).looksBack >= first.inBlock() + i;
            for (Calculation constraint : never) {
                breaks |= constraint.holds(places.get(i));
            }
            steps++;
            if (breaks) {
                broken.add(i);
            }
        }
        return broken;
    }

    /** Whichever trial stands at a place. */
    private final class Place implements Facts {
        private final int index;

        Place(int index) {
            this.index = index;
        }

        @Override
        public double number(String key) {
            return cards.get(index).facts.number(key)
                    + (key.equals(SessionNames.TRIAL) || key.equals(SessionNames.TRIAL_IN_BLOCK) ? index : 0);
        }

        @Override
        public String word(String key) {
            return cards.get(index).facts.word(key);
        }

        @Override
        public @Nullable Facts before() {
            steps++;
            return index == 0 ? first.past() : places.get(index - 1);
        }
    }
}
