package memwheel.experiment.schedule;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import memwheel.circular.Seeds;
import memwheel.experiment.Blocks;
import memwheel.experiment.Condition;
import memwheel.experiment.Experiment;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ListSampler;

/**
 * Which trial comes next. It depends on the seed and on how earlier attempts ended, and on nothing else, so telling a
 * new schedule the journal's outcomes brings it to where a session stopped.
 */
public final class Schedule {
    private final Blocks blocks;
    private final long seed;
    private final int trialLimit;
    private final List<Blocks.Type> order;
    private final List<Condition> waiting = new ArrayList<>();

    private int block;
    private int attempts;
    private int attemptsInBlock;
    private int countedInBlock;
    private int completed;

    /** A schedule that stops early after {@code trialLimit} completed trials, if that is given. */
    public Schedule(Experiment experiment, long seed, OptionalInt trialLimit) {
        this.blocks = experiment.blocks();
        this.seed = seed;
        this.trialLimit = Math.min(trialLimit.orElse(Integer.MAX_VALUE), blocks.mostTrials());
        this.order = blockOrder(blocks, Seeds.stream(seed, "blocks"));
        this.block = blocks.practiceTrials() > 0 ? 0 : 1;
        deal();
    }

    public boolean isFinished() {
        return block >= order.size() || completed >= trialLimit;
    }

    /** The next attempt. It stays the same until {@link #complete} or {@link #repeatLater} is called. */
    public PlannedTrial next() {
        return PlannedTrial.draw(
                attempts + 1,
                block,
                (block == 0 ? countedInBlock : completed) + 1,
                waiting.get(0),
                Seeds.stream(seed, "array", attempts));
    }

    public void complete(boolean rewarded) {
        if (block > 0) {
            completed++;
        }
        pass(rewarded);
    }

    /** Leaves the attempt's trial out, so that the block has one fewer. */
    public void skip() {
        pass(false);
    }

    private void pass(boolean rewarded) {
        advance();
        if (rewarded || !type().countsCorrect()) {
            countedInBlock++;
        }
        if (countedInBlock == type().length()) {
            block++;
            attemptsInBlock = 0;
            countedInBlock = 0;
            waiting.clear();
        }
        if (waiting.isEmpty() && !isFinished()) {
            deal();
        }
    }

    /** Puts the attempt's condition back at a random place in the block, where it will get a new array. */
    public void repeatLater() {
        Condition condition = advance();
        waiting.add(Seeds.stream(seed, "repeat", attempts).nextInt(waiting.size() + 1), condition);
    }

    public boolean atStartOfBlock() {
        return attemptsInBlock == 0;
    }

    /** Completed trials, practice apart. */
    public int completed() {
        return completed;
    }

    /** The most trials that the session will complete. */
    public int length() {
        return trialLimit;
    }

    private Condition advance() {
        attempts++;
        attemptsInBlock++;
        return waiting.remove(0);
    }

    private Blocks.Type type() {
        return order.get(block);
    }

    /** Shuffles enough whole decks for the block. Where its length is open, it is dealt a deck at a time. */
    private void deal() {
        List<Condition> deck = type().deck();
        int length = type().countsCorrect() ? deck.size() : type().length();
        UniformRandomProvider random = Seeds.stream(seed, "order", attempts);
        while (waiting.size() < length) {
            List<Condition> shuffled = new ArrayList<>(deck);
            ListSampler.shuffle(random, shuffled);
            waiting.addAll(shuffled.subList(0, Math.min(deck.size(), length - waiting.size())));
        }
        ListSampler.shuffle(random, waiting);
    }

    /** The type of each block, with the practice as block 0. */
    private static List<Blocks.Type> blockOrder(Blocks blocks, UniformRandomProvider random) {
        List<Blocks.Type> order = new ArrayList<>();
        order.add(new Blocks.Type(blocks.conditions(), blocks.practiceTrials(), false));
        List<Integer> round = new ArrayList<>(
                IntStream.range(0, blocks.types().size()).boxed().toList());
        int last = -1;
        while (order.size() <= blocks.count()) {
            if (blocks.shuffled() && round.size() > 1) {
                do {
                    ListSampler.shuffle(random, round);
                } while (round.get(0) == last);
            }
            round.forEach(type -> order.add(blocks.types().get(type)));
            last = round.get(round.size() - 1);
        }
        return order.subList(0, blocks.count() + 1);
    }
}
