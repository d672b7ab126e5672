package memwheel.running.experiment.schedule;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import memwheel.circular.Seeds;
import memwheel.files.InputException;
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
import memwheel.running.yaml.YamlNode;
import memwheel.running.yaml.YamlTrees;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * Which trial comes next. It depends on the seed and on how earlier attempts ended, and on nothing else, so telling a
 * new schedule the journal's outcomes brings it to where a session stopped, with its staircases where they were.
 */
public final class Schedule {
    /** How often what chance decides is drawn again, while it breaks a constraint on the order. */
    private static final int REDRAWS = 200;

    /**
     * Why a trial is not as the file says. A session goes on all the same, since its participant is there.
     *
     * @param ofOrder whether it breaks a constraint, and not a limit on a computed value
     */
    public record Trouble(InputException fault, boolean ofOrder) {
        public String note() {
            return ofOrder
                    ? "this trial breaks a constraint on the order: " + fault.getMessage()
                    : "this trial keeps the computed values of the one before: " + fault.getMessage();
        }
    }

    private final YamlNode source;
    private final Blocks blocks;
    private final TrialReader trials;
    private final long seed;
    private final int trialLimit;
    private final List<Blocks.Type> order;
    private final Dealer dealer;

    private final Map<List<String>, Staircase.Track> tracks = new HashMap<>();
    private TrialHistory history;
    private SessionSoFar soFar;
    /** Where the last trial stood whose computed values could be used. */
    private Standing lastUsable = Standing.FIRST;

    private Optional<Trouble> trouble = Optional.empty();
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
        this.source = experiment.source();
        this.blocks = experiment.blocks();
        this.dealer = new Dealer(blocks);
        this.trials = experiment.trials();
        this.seed = seed;
        this.trialLimit = Math.min(trialLimit.orElse(Integer.MAX_VALUE), blocks.mostTrials());
        this.order = BlockOrder.of(experiment, Seeds.stream(seed, "blocks"));
        this.history = TrialHistory.start(seed);
        this.soFar = SessionSoFar.start(blocks.rules());
        this.block = blocks.practiceTrials() > 0 ? 0 : 1;
        deal();
    }

    private Schedule(Schedule other) {
        source = other.source;
        blocks = other.blocks;
        trials = other.trials;
        seed = other.seed;
        trialLimit = other.trialLimit;
        order = other.order;
        dealer = other.dealer.copy();
        other.tracks.forEach((key, track) -> tracks.put(key, track.copy()));
        history = other.history;
        soFar = other.soFar;
        lastUsable = other.lastUsable;
        trouble = other.trouble;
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
            Standing at = standing(soFar.past());
            Condition condition;
            try {
                condition = trials.read(settle(at));
                trouble = broken(condition.setting()).map(this::outOfOrder);
                lastUsable = at;
            } catch (InputException fault) {
                condition = trials.read(settle(lastUsable));
                trouble = Optional.of(new Trouble(fault, false));
            }
            next = PlannedTrial.draw(attempts + 1, at, condition, history, Seeds.stream(seed, "array", attempts));
        }
        return next;
    }

    /** What is wrong with the next attempt. */
    public Optional<Trouble> trouble() {
        next();
        return trouble;
    }

    private Setting settle(Standing at) {
        UniformRandomProvider chance = Seeds.stream(seed, "random", attempts);
        Setting setting;
        int draws = 0;
        do {
            setting = trials.factors().complete(cell().setting(), at, chance, this::track);
        } while (++draws < REDRAWS && broken(setting).isPresent());
        return setting;
    }

    private Standing standing(@Nullable Facts before) {
        return new Standing(block, (block == 0 ? completedInBlock : completed) + 1, completedInBlock + 1, before);
    }

    private Optional<Calculation> broken(Setting setting) {
        return blocks.never().stream()
                .filter(constraint -> constraint.holds(trials.factors().facts(setting, standing(soFar.pastInBlock()))))
                .findFirst();
    }

    private Trouble outOfOrder(Calculation constraint) {
        return new Trouble(
                YamlTrees.firstWith(source.get("blocks"), constraint.text())
                        .error(
                                "no order of " + (block == 0 ? "the practice's" : "a block's")
                                        + " trials was found in which '" + constraint.text() + "' never holds",
                                "ease it, or give the block more of the other trials"),
                true);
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
        Map<String, Fact> reversals = new HashMap<>();
        for (Staircase staircase : trials.factors().staircases()) {
            Staircase.Track track = track(staircase, condition.setting());
            if (staircase.follows(condition.setting())) {
                track.record(correct);
            }
            reversals.put(staircase.reversalsKey(), Fact.of(track.reversals()));
        }
        soFar = soFar.after(next().facts().with(outcome), reversals);
        Condition cell = advance(true);
        completed += block > 0 ? 1 : 0;
        completedInBlock++;
        correctInBlock += correct ? 1 : 0;
        if (soFar.callsFor(SessionRule.Action.REPEAT)) {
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

    /** Leaves the attempt's trial out, so that the block has one fewer. */
    public void skip() {
        soFar = soFar.withNothingDue();
        advance(false);
        completedInBlock++;
        moveOn();
    }

    private void moveOn() {
        if (soFar.callsFor(SessionRule.Action.END_SESSION)) {
            endBlock();
            block = order.size();
        } else if (soFar.callsFor(SessionRule.Action.END_BLOCK)
                || (type().countsCorrect() ? correctInBlock : completedInBlock) == type().length() + repeatedInBlock) {
            endBlock();
        }
        if (dealer.isEmpty() && !isFinished()) {
            deal();
        }
    }

    private void endBlock() {
        lastShareCorrect = (double) correctInBlock / Math.max(1, completedInBlock);
        if (block == 0) {
            practiceFailed = lastShareCorrect < blocks.practice().share() - 1e-9;
        }
        boolean comesAgain = block == 0
                && practiceFailed
                && practiceRound < blocks.practice().mostRounds();
        if (comesAgain) {
            practiceRound++;
        } else {
            block++;
        }
        attemptsInBlock = 0;
        completedInBlock = 0;
        correctInBlock = 0;
        repeatedInBlock = 0;
        soFar = soFar.afterBlock(comesAgain);
        dealer.clear();
    }

    /** Puts the attempt's condition back, where it will get a new array. It is not counted as aborted, since it was no fault of the participant's. */
    public void repeatLater() {
        soFar = soFar.withNothingDue();
        putBack(advance(false));
    }

    /** The same, for an attempt that the participant spoilt. */
    public void abort(Map<String, String> answers) {
        soFar = soFar.after(SessionNames.counts(standing(soFar.past())).with(outcome(false, answers)), Map.of());
        putBack(advance(false));
        moveOn();
    }

    private void putBack(Condition cell) {
        dealer.putBack(cell, orderSearch(), Seeds.stream(seed, "repeat", attempts));
    }

    /** The rules that the last attempt set off. */
    public List<SessionRule> due() {
        return soFar.due();
    }

    /** What expressions know of the last attempt and those before it. */
    public Facts latest() {
        return soFar.latest();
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
        return dealer.peek(cell -> looksBack(cell) <= completedInBlock, () -> Seeds.stream(seed, "lead-in", attempts));
    }

    /** How far a cell looks back may be computed, as in an n-back whose n adapts. */
    private int looksBack(Condition cell) {
        int usual = cell.items().looksBack();
        if (usual == 0
                || trials.factors()
                        .calculations()
                        .allMatch(value -> value.keys().isEmpty())) {
            return usual;
        }
        try {
            Setting setting =
                    trials.factors().complete(cell.setting(), standing(soFar.past()), Seeds.stream(seed), this::track);
            return trials.read(setting).items().looksBack();
        } catch (InputException unusable) {
            return usual;
        }
    }

    public Blocks.Type type() {
        return order.get(block);
    }

    private Condition advance(boolean completes) {
        history = history.after(next().drawn(), completes);
        next = null;
        attempts++;
        attemptsInBlock++;
        return dealer.take();
    }

    private void deal() {
        dealer.deal(type(), orderSearch(), Seeds.stream(seed, "order", attempts));
    }

    private OrderSearch orderSearch() {
        Standing at = standing(soFar.past());
        return new OrderSearch(
                blocks.never(),
                standing(soFar.pastInBlock()),
                cell -> trials.factors().facts(trials.factors().asItStands(cell.setting(), at), at),
                this::looksBack);
    }
}
