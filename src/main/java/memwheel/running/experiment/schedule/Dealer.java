package memwheel.running.experiment.schedule;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import memwheel.running.experiment.Blocks;
import memwheel.running.experiment.trial.Condition;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ListSampler;

/** The conditions that are still to come in a block, in their order. */
final class Dealer {
    private final Blocks blocks;
    private final List<Condition> waiting = new ArrayList<>();
    /** What a type's last block left of its deck. */
    private final IdentityHashMap<Blocks.Type, List<Condition>> undealt = new IdentityHashMap<>();

    Dealer(Blocks blocks) {
        this.blocks = blocks;
    }

    Dealer copy() {
        Dealer copy = new Dealer(blocks);
        copy.waiting.addAll(waiting);
        undealt.forEach((type, left) -> copy.undealt.put(type, new ArrayList<>(left)));
        return copy;
    }

    boolean isEmpty() {
        return waiting.isEmpty();
    }

    void clear() {
        waiting.clear();
    }

    /** Shuffles enough decks for the block. Where its length is open, it is dealt a deck at a time. */
    void deal(Blocks.Type type, OrderSearch order, UniformRandomProvider random) {
        List<Condition> deck = type.deck();
        List<Condition> left = undealt.computeIfAbsent(type, first -> new ArrayList<>());
        int length = type.countsCorrect() ? deck.size() : type.length();
        while (waiting.size() < length) {
            if (left.isEmpty()) {
                left.addAll(deck);
                shuffle(left, random);
                // A block that takes only a part of the deck must get trials that can be put in order.
                if (deck.size() > length - waiting.size()) {
                    order.arrange(left, random);
                }
            }
            List<Condition> taken = left.subList(0, Math.min(left.size(), length - waiting.size()));
            waiting.addAll(taken);
            taken.clear();
        }
        shuffle(waiting, random);
        order.arrange(waiting, random);
    }

    private void shuffle(List<Condition> conditions, UniformRandomProvider random) {
        if (blocks.shuffles()) {
            ListSampler.shuffle(random, conditions);
        }
    }

    /** The next one. A block does not open with a repeat of what it has not shown yet, as long as it has other trials. */
    Condition peek(Predicate<Condition> canComeNext, Supplier<UniformRandomProvider> random) {
        if (blocks.shuffles() && blocks.never().isEmpty() && !canComeNext.test(waiting.get(0))) {
            int[] others = IntStream.range(0, waiting.size())
                    .filter(i -> canComeNext.test(waiting.get(i)))
                    .toArray();
            if (others.length > 0) {
                Collections.swap(waiting, 0, others[random.get().nextInt(others.length)]);
            }
        }
        return waiting.get(0);
    }

    Condition take() {
        return waiting.remove(0);
    }

    /** At a random place in the block, or last if that is in order. */
    void putBack(Condition cell, OrderSearch order, UniformRandomProvider random) {
        waiting.add(blocks.shuffles() ? random.nextInt(waiting.size() + 1) : waiting.size(), cell);
        order.arrange(waiting, random);
    }
}
