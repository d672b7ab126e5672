package memwheel.running.experiment.schedule;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import memwheel.circular.Seeds;
import memwheel.running.experiment.Blocks;
import memwheel.running.experiment.Experiment;
import memwheel.running.experiment.SessionRule;
import memwheel.running.experiment.TrialReader;
import memwheel.running.experiment.items.TrialHistory;
import memwheel.running.experiment.trial.Condition;
import memwheel.running.experiment.trial.PlannedTrial;
import memwheel.running.experiment.trial.Scoresheet;
import memwheel.running.experiment.variables.SessionNames;
import memwheel.running.experiment.variables.Setting;
import memwheel.running.experiment.variables.Staircase;
import memwheel.running.experiment.variables.Standing;
import memwheel.running.grammar.Calculation;
import memwheel.running.grammar.Fact;
import memwheel.running.grammar.Facts;
import memwheel.running.grammar.KnownFacts;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ListSampler;
import org.jspecify.annotations.Nullable;

/**
 * Which trial comes next. It depends on the seed and on how earlier attempts ended, and on nothing else, so telling a
 * new schedule the journal's outcomes brings it to where a session stopped, with its staircases where they were.
 */
public final class Schedule {
    /** How often what chance decides is drawn again, while it breaks a constraint on the order. */
    private static final int REDRAWS = 200;

    private final Blocks blocks;
    private final TrialReader trials;
    private final long seed;
    private final int trialLimit;
    private final List<Blocks.Type> order;
    private final List<Condition> waiting = new ArrayList<>();
    /** What a type's last block left of its deck. */
    private final IdentityHashMap<Blocks.Type, List<Condition>> undealt = new IdentityHashMap<>();

    private final Map<List<String>, Staircase.Track> tracks = new HashMap<>();
    private TrialHistory history;
    private RuleCounts rules;
    /** The last attempt, with those before it; then the same since the practice, and within the block. */
    private Facts latest = KnownFacts.NONE;

    private @Nullable Facts past;
    private @Nullable Facts pastInBlock;
    private int repeatedInBlock;
    private @Nullable PlannedTrial next;
    private int block;
    private int practiceRound = 1;
    private boolean practiceFailed;
    private int attempts;
    private int attemptsInBlock;
    private int completedInBlock;
    private int correctInBlock;
    private double lastShareCorrect;
    private int completed;

    /** A schedule that stops early after {@code trialLimit} completed trials, if that is given. */
    public Schedule(Experiment experiment, long seed, OptionalInt trialLimit) {
        this.blocks = experiment.blocks();
        this.trials = experiment.trials();
        this.seed = seed;
        this.trialLimit = Math.min(trialLimit.orElse(Integer.MAX_VALUE), blocks.mostTrials());
        this.order = BlockOrder.of(experiment, Seeds.stream(seed, "blocks"));
        this.history = TrialHistory.start(seed);
        this.rules = RuleCounts.start(blocks.rules());
        this.block = blocks.practiceTrials() > 0 ? 0 : 1;
        deal();
    }

    private Schedule(Schedule other) {
        blocks = other.blocks;
        trials = other.trials;
        seed = other.seed;
        trialLimit = other.trialLimit;
        order = other.order;
        waiting.addAll(other.waiting);
        other.undealt.forEach((type, left) -> undealt.put(type, new ArrayList<>(left)));
        other.tracks.forEach((key, track) -> tracks.put(key, track.copy()));
        history = other.history;
        rules = other.rules;
        latest = other.latest;
        past = other.past;
        pastInBlock = other.pastInBlock;
        repeatedInBlock = other.repeatedInBlock;
        next = other.next;
        block = other.block;
        practiceRound = other.practiceRound;
        practiceFailed = other.practiceFailed;
        attempts = other.attempts;
        attemptsInBlock = other.attemptsInBlock;
        completedInBlock = other.completedInBlock;
        correctInBlock = other.correctInBlock;
        lastShareCorrect = other.lastShareCorrect;
        completed = other.completed;
    }

    /** One that goes its own way from here, so that what would follow an outcome can be known before it. */
    public Schedule copy() {
        return new Schedule(this);
    }

    public boolean isFinished() {
        return block >= order.size() || completed >= trialLimit;
    }

    /** The next attempt. It stays the same until {@link #complete} or {@link #repeatLater} is called. */
    public PlannedTrial next() {
        if (next == null) {
            UniformRandomProvider chance = Seeds.stream(seed, "random", attempts);
            Setting setting;
            int draws = 0;
            do {
                setting = trials.factors().complete(cell().setting(), standing(past), chance, this::track);
            } while (++draws < REDRAWS && broken(setting).isPresent());
            next = PlannedTrial.draw(
                    attempts + 1, standing(past), trials.read(setting), history, Seeds.stream(seed, "array", attempts));
        }
        return next;
    }

    private Standing standing(@Nullable Facts before) {
        return new Standing(block, (block == 0 ? completedInBlock : completed) + 1, completedInBlock + 1, before);
    }

    /** The constraint on the order that the next trial breaks, since no order was found that keeps it. */
    public Optional<Calculation> brokenConstraint() {
        return broken(next().condition().setting());
    }

    private Optional<Calculation> broken(Setting setting) {
        return blocks.never().stream()
                .filter(constraint -> constraint.holds(trials.factors().facts(setting, standing(pastInBlock))))
                .findFirst();
    }

    private Staircase.Track track(Staircase staircase, Setting setting) {
        return tracks.computeIfAbsent(staircase.trackOf(setting), key -> staircase.new Track());
    }

    /** For a trial of whose answers no more is known. */
    public void complete(boolean correct) {
        complete(correct, Map.of());
    }

    public void complete(Scoresheet answered) {
        complete(answered.isCorrect(), answered.facts().answers());
    }

    /** The answers are those that the experiment's expressions use. */
    public void complete(boolean correct, Map<String, String> answers) {
        Condition condition = next().condition();
        Map<String, Fact> outcome = outcome(true, answers);
        if (condition.isAlwaysJudged()) {
            outcome.put(SessionNames.CORRECT, Fact.of(correct));
            outcome.put(SessionNames.WRONG, Fact.of(!correct));
        }
        for (Staircase staircase : trials.factors().staircases()) {
            Staircase.Track track = track(staircase, condition.setting());
            if (staircase.follows(condition.setting())) {
                track.record(correct);
            }
            outcome.put(staircase.name() + SessionNames.REVERSALS, Fact.of(track.reversals()));
        }
        note(next().facts().with(outcome));
        Condition cell = advance(true);
        completed += block > 0 ? 1 : 0;
        completedInBlock++;
        correctInBlock += correct ? 1 : 0;
        if (rules.calledFor(SessionRule.Action.REPEAT)) {
            repeatedInBlock += type().countsCorrect() ? 0 : 1;
            putBack(cell);
        }
        moveOn();
    }

    private static Map<String, Fact> outcome(boolean completed, Map<String, String> answers) {
        Map<String, Fact> facts = new HashMap<>(
                Map.of(SessionNames.COMPLETED, Fact.of(completed), SessionNames.ABORTED, Fact.of(!completed)));
        answers.forEach((key, text) -> facts.put(key, Fact.of(text)));
        return facts;
    }

    private void note(KnownFacts attempt) {
        latest = attempt;
        past = attempt;
        pastInBlock = attempt.after(pastInBlock);
        rules = rules.after(attempt, block == 0);
    }

    /** Leaves the attempt's trial out, so that the block has one fewer. */
    public void skip() {
        rules = rules.withNothingDue();
        advance(false);
        completedInBlock++;
        moveOn();
    }

    private void moveOn() {
        if (rules.calledFor(SessionRule.Action.END_SESSION)) {
            endBlock();
            block = order.size();
        } else if (rules.calledFor(SessionRule.Action.END_BLOCK)
                || (type().countsCorrect() ? correctInBlock : completedInBlock) == type().length() + repeatedInBlock) {
            endBlock();
        }
        if (waiting.isEmpty() && !isFinished()) {
            deal();
        }
    }

    private void endBlock() {
        lastShareCorrect = (double) correctInBlock / Math.max(1, completedInBlock);
        if (block == 0) {
            practiceFailed = lastShareCorrect < blocks.practice().share() - 1e-9;
            past = null;
        }
        if (block == 0 && practiceFailed && practiceRound < blocks.practice().mostRounds()) {
            practiceRound++;
        } else {
            block++;
        }
        attemptsInBlock = 0;
        completedInBlock = 0;
        correctInBlock = 0;
        repeatedInBlock = 0;
        pastInBlock = null;
        rules = rules.afresh();
        waiting.clear();
    }

    /** Puts the attempt's condition back, where it will get a new array. It is not counted as aborted, since it was no fault of the participant's. */
    public void repeatLater() {
        rules = rules.withNothingDue();
        putBack(advance(false));
    }

    /** The same, for an attempt that the participant spoilt. */
    public void abort(Map<String, String> answers) {
        note(SessionNames.counts(standing(past)).with(outcome(false, answers)));
        putBack(advance(false));
        moveOn();
    }

    /** At a random place in the block, or last if that is in order. */
    private void putBack(Condition cell) {
        UniformRandomProvider random = Seeds.stream(seed, "repeat", attempts);
        waiting.add(blocks.shuffles() ? random.nextInt(waiting.size() + 1) : waiting.size(), cell);
        OrderSearch.arrange(waiting, blocks.never(), standing(pastInBlock), random);
    }

    /** The rules that the last attempt set off. */
    public List<SessionRule> due() {
        return rules.due();
    }

    /** What expressions know of the last attempt and those before it. */
    public Facts latest() {
        return latest;
    }

    public boolean atStartOfBlock() {
        return attemptsInBlock == 0;
    }

    /** Whether the last round of practice fell short of its criterion. */
    public boolean practiceFailed() {
        return practiceFailed;
    }

    /** In the last block or round of practice that has ended. */
    public double lastShareCorrect() {
        return lastShareCorrect;
    }

    /** Completed trials, practice apart. */
    public int completed() {
        return completed;
    }

    /** The most trials that the session will complete. */
    public int length() {
        return trialLimit;
    }

    /** The cell of the design that the next attempt is from. */
    public Condition cell() {
        // A block does not open with a repeat of what it has not shown yet, as long as it has other trials.
        if (blocks.shuffles() && blocks.never().isEmpty() && !canComeNext(0)) {
            int[] others =
                    IntStream.range(0, waiting.size()).filter(this::canComeNext).toArray();
            if (others.length > 0) {
                Collections.swap(
                        waiting,
                        0,
                        others[Seeds.stream(seed, "lead-in", attempts).nextInt(others.length)]);
            }
        }
        return waiting.get(0);
    }

    private boolean canComeNext(int place) {
        return waiting.get(place).items().looksBack() <= completedInBlock;
    }

    public Blocks.Type type() {
        return order.get(block);
    }

    private Condition advance(boolean completes) {
        history = history.after(next().drawn(), completes);
        next = null;
        attempts++;
        attemptsInBlock++;
        return waiting.remove(0);
    }

    /** Shuffles enough decks for the block. Where its length is open, it is dealt a deck at a time. */
    private void deal() {
        List<Condition> deck = type().deck();
        List<Condition> left = undealt.computeIfAbsent(type(), type -> new ArrayList<>());
        int length = type().countsCorrect() ? deck.size() : type().length();
        UniformRandomProvider random = Seeds.stream(seed, "order", attempts);
        while (waiting.size() < length) {
            if (left.isEmpty()) {
                left.addAll(deck);
                shuffle(left, random);
            }
            List<Condition> taken = left.subList(0, Math.min(left.size(), length - waiting.size()));
            waiting.addAll(taken);
            taken.clear();
        }
        shuffle(waiting, random);
        OrderSearch.arrange(waiting, blocks.never(), standing(pastInBlock), random);
    }

    private void shuffle(List<Condition> conditions, UniformRandomProvider random) {
        if (blocks.shuffles()) {
            ListSampler.shuffle(random, conditions);
        }
    }
}
