package memwheel.running.experiment.trial;

import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import memwheel.running.experiment.forms.Readings;
import memwheel.running.experiment.items.Attribute;
import memwheel.running.experiment.items.Item;
import memwheel.running.experiment.items.ItemRef;
import memwheel.running.experiment.items.ItemValue;
import memwheel.running.experiment.phases.Phase;
import memwheel.running.experiment.phases.PhaseDuration;
import memwheel.running.experiment.phases.PhaseEnd;
import memwheel.running.experiment.phases.Reward;
import memwheel.running.experiment.responses.Prompt;
import memwheel.running.experiment.responses.Question;
import memwheel.running.experiment.variables.SessionNames;
import memwheel.running.grammar.Calculation;
import memwheel.running.rig.Screen;
import memwheel.trials.Feature;
import org.jspecify.annotations.Nullable;

/**
 * The responses of one trial as they are given, and what follows from them: what was right, the points, which phases are
 * shown, and the values that stimuli follow. Nothing that a running trial calls here allocates.
 */
public final class Scoresheet implements Readings {
    public static final int NO_POINTS = -1;

    private static final double USUAL_WAIT_SECONDS = 1;

    private final PlannedTrial plan;
    private final List<RowPlan> rows;
    private final @Nullable ScoreEntry[] entries;
    private final Correctness[] rowVerdicts;
    private final int[] rowPoints;
    private final boolean[] picked;
    private final SheetFacts facts;
    private int chosen = -1;
    private int loop;
    private boolean loopIsShown;
    private int lastPicked = -1;
    private @Nullable ScoreEntry last;
    private Correctness lastVerdict = Correctness.NONE;
    private Feature lastFeature = Feature.UNNAMED;
    private int points;
    private int earlierPoints;
    private int errorDegrees;
    private double rating;
    private double seconds;

    public Scoresheet(PlannedTrial plan) {
        this.plan = plan;
        rows = plan.condition().rows();
        entries = IntStream.range(0, plan.jitter().size())
                .mapToObj(phase -> plan.phase(phase)
                        .prompt()
                        .map(prompt -> new ScoreEntry(plan, phase, prompt))
                        .orElse(null))
                .toArray(ScoreEntry[]::new);
        for (int row = 0; row < rows.size(); row++) {
            for (int phase : rows.get(row).phases()) {
                entry(phase).row = row;
            }
            entry(rows.get(row).last()).row = row;
        }
        rowVerdicts = Collections.nCopies(rows.size(), Correctness.NONE).toArray(Correctness[]::new);
        rowPoints = new int[rows.size()];
        picked = new boolean[plan.drawn().count()];
        facts = new SheetFacts(this, entries);
    }

    /** The whole trial, as someone would answer it. */
    public static Scoresheet filled(PlannedTrial plan, Respondent respondent) {
        boolean timed = plan.condition().factors().vocabulary().used().contains(SessionNames.DURATION);
        return filled(plan, respondent, (sheet, phase) -> timed ? sheet.roughSeconds(phase) : 0);
    }

    /** The same with a function that is asked how long each phase took, once it has been shown and answered. */
    public static Scoresheet filled(
            PlannedTrial plan, Respondent respondent, ToDoubleBiFunction<Scoresheet, Integer> seconds) {
        Scoresheet sheet = new Scoresheet(plan);
        double total = 0;
        for (int phase = 0; phase < plan.jitter().size(); phase++) {
            if (sheet.shows(phase)) {
                sheet.ask(phase, respondent);
                total += seconds.applyAsDouble(sheet, phase);
            }
        }
        sheet.facts.finish(total);
        return sheet;
    }

    /** How long a phase would have taken, with no frames run. */
    private double roughSeconds(int phase) {
        PhaseEnd ending = plan.phase(phase).ending();
        if (ending instanceof PhaseEnd.After || (ending instanceof PhaseEnd.Answer answer && answer.lasts())) {
            return plan.span(phase, PhaseDuration.FINE).orElseThrow().seconds(facts);
        }
        return Double.isNaN(rtSeconds(phase)) ? USUAL_WAIT_SECONDS : rtSeconds(phase);
    }

    /** Has someone answer a phase, if it asks anything. */
    public void ask(int phase, Respondent respondent) {
        if (entries[phase] != null) {
            begin(phase);
            Respondent.Reply reply = respondent.reply(this, phase);
            record(phase, reply.value(), reply.option(), respondent.rtSeconds(this, phase));
        }
    }

    public PlannedTrial plan() {
        return plan;
    }

    public SheetFacts facts() {
        return facts;
    }

    /** Whether a phase's {@code if} holds, and that of its loop did when this was first asked of the loop, and anything is left to choose. */
    public boolean shows(int phase) {
        Phase.Turn turn = plan.phase(phase).turn().orElse(null);
        if (turn != null && turn.loop() != loop) {
            loop = turn.loop();
            loopIsShown = holds(turn.onlyIf());
        }
        return (turn == null || loopIsShown)
                && holds(plan.phase(phase).onlyIf())
                && (entries[phase] == null || firstOpen(phase) >= 0);
    }

    /** -1 if there is none. */
    private int firstOpen(int phase) {
        for (int option = 0; option < entry(phase).options(); option++) {
            if (canChoose(phase, option)) {
                return option;
            }
        }
        return -1;
    }

    private boolean holds(Optional<Calculation> test) {
        return test.isEmpty() || test.get().holds(facts);
    }

    public void begin(int phase) {
        ScoreEntry entry = entries[phase];
        if (entry == null) {
            return;
        }
        if (entry.prompt.picks()) {
            chosen = -1;
            for (int i = 0; i < entry.named.size(); i++) {
                Item item = entry.named.get(i);
                entry.right[i] = entry.rightPicks == ItemRef.Picks.CHOSEN
                        ? item.id() == lastPicked
                        : includes(entry.rightPicks, item);
            }
        } else if (entry.prompt.question() instanceof Question.Report report) {
            lastFeature = report.feature();
            for (int i = 0; i < entry.items.size(); i++) {
                entry.subject = entry.items.get(i).id() == chosen ? i : entry.subject;
            }
        }
        entry.chosen = chosen;
        adjust(phase, entry.start);
    }

    /** Moves a value that has not been given yet. */
    public void adjust(int phase, double value) {
        ScoreEntry entry = entry(phase);
        entry.value = value;
        if (entry.prompt.question() instanceof Question.Wager) {
            rating = value * lastFeature.circleDegrees() / 360;
        } else if (entry.prompt.question() instanceof Question.Rating) {
            rating = value;
        }
    }

    /** Takes a response, and returns the points that it earns; {@link #NO_POINTS} unless it settles a reward. */
    public int record(int phase, double value, int option, double rtSeconds) {
        ScoreEntry entry = entry(phase);
        if (entry.prompt.question() instanceof Question.Discrete report && option == report.blankOption()) {
            entry.blank = true;
            return record(phase, value, firstOpen(phase), rtSeconds);
        }
        adjust(phase, value);
        entry.option = option;
        entry.rtSeconds = option == entry.prompt.withheld() ? Double.NaN : rtSeconds;
        if (entry.prompt.question() instanceof Question.Discrete) {
            entry.subject = entry.itemOf(option);
        }
        if (entry.prompt.picks() && !(entry.late && entry.prompt.question() instanceof Question.Pick)) {
            chosen = entry.items.get(entry.itemOf(option)).id();
            picked[chosen] = true;
            lastPicked = chosen;
        }
        return close(phase, entry);
    }

    /** Goes on without a response. A value counts as it stands, and a choice as wrong unless doing nothing is an option. */
    public int recordLate(int phase) {
        int withheld = prompt(phase).withheld();
        entry(phase).late = withheld < 0;
        return record(phase, value(phase), withheld < 0 ? Math.max(0, firstOpen(phase)) : withheld, Double.NaN);
    }

    /** Notes where a saccade came to rest or a click was, and when the saccade set off. */
    public void land(int phase, double xPx, double yPx, double latencySeconds, Screen screen) {
        ScoreEntry entry = entry(phase);
        entry.xDva[entry.landings] = screen.eccentricityDva(xPx);
        entry.yDva[entry.landings] = screen.eccentricityDva(yPx);
        entry.latencySeconds[entry.landings++] = latencySeconds;
        entry.landedDva = screen.eccentricityDva(Math.hypot(xPx, yPx));
    }

    /** Notes how far a point that was given lay from the item's own place. */
    public void miss(int phase, double dva) {
        entry(phase).missedDva = dva;
    }

    /** Notes when a key or a dial first moved the probe. */
    public void press(int phase, double seconds) {
        entry(phase).pressSeconds = seconds;
    }

    private int close(int phase, ScoreEntry entry) {
        entry.over = true;
        entry.verdict = entry.judge();
        last = entry;
        if (entry.prompt.question() instanceof Question.Report) {
            errorDegrees = (int) Math.round(entry.errorDegrees());
        }
        if (entry.row < 0) {
            lastVerdict = entry.verdict == Correctness.NONE ? lastVerdict : entry.verdict;
            return NO_POINTS;
        }
        rowVerdicts[entry.row] = rowVerdicts[entry.row].and(entry.verdict);
        // The reward may ask whether the row is correct.
        lastVerdict = rowVerdicts[entry.row];
        int earned =
                phase == rows.get(entry.row).last() && plan.condition().reward().isPresent()
                        ? reward(entry.row, plan.condition().reward().get())
                        : NO_POINTS;
        lastVerdict = rowVerdicts[entry.row];
        return earned;
    }

    /** A row is rewarded by its largest error. Where nothing else says what is correct, earning points is. */
    private int reward(int row, Reward reward) {
        RowPlan planned = rows.get(row);
        double worstError = 0;
        for (int i = 0; i < planned.phases().size(); i++) {
            worstError = Math.max(worstError, entry(planned.phases().get(i)).errorRadians());
        }
        earlierPoints += points;
        points = 0;
        points = reward.points(
                worstError,
                planned.wager().isPresent() ? value(planned.wager().getAsInt()) : 0,
                rowVerdicts[row] == Correctness.RIGHT,
                facts);
        rowPoints[row] = points;
        rowVerdicts[row] = rowVerdicts[row] == Correctness.NONE ? Correctness.of(points > 0) : rowVerdicts[row];
        return points;
    }

    /** Whether an item is among those that some name stands for just now. */
    public boolean includes(ItemRef.Picks picks, Item item) {
        return switch (picks) {
            case ANY -> true;
            case CHOSEN -> item.id() == chosen;
            case DONE -> picked[item.id()] && item.id() != chosen;
            case REMAINING -> !picked[item.id()];
        };
    }

    /** The id of the item that had been picked last when a response began, or -1. */
    public int chosen(int phase) {
        return entry(phase).chosen;
    }

    public boolean canChoose(int phase, int option) {
        ScoreEntry entry = entry(phase);
        if (entry.prompt.question() instanceof Question.Discrete report) {
            if (option == report.blankOption()) {
                return true;
            }
            int id = entry.items.get(entry.itemOf(option)).id();
            return report.takesAny() ? !picked[id] : report.of().picks() == ItemRef.Picks.ANY || id == chosen;
        }
        return !(entry.prompt.question() instanceof Question.Pick pick)
                || pick.again()
                || !picked[entry.items.get(option).id()];
    }

    /** Whether the latest report of an attribute from a menu gave this value. With an item, only the reports of that one count. */
    public boolean gave(Attribute attribute, ItemValue value, @Nullable Item item) {
        for (int phase = entries.length - 1; phase >= 0; phase--) {
            ScoreEntry entry = entries[phase];
            if (entry != null
                    && entry.over
                    && entry.prompt.question() instanceof Question.Discrete report
                    && report.attribute() == attribute
                    && (item == null || subject(phase).id() == item.id())) {
                return entry.isGiven()
                        && entry.menu.get(entry.option % entry.menu.size()).equals(value);
            }
        }
        return false;
    }

    private IntStream options(int phase) {
        return IntStream.range(0, entry(phase).options());
    }

    /** Whether any option or item is right, be it still open or not. */
    public boolean offersRight(int phase) {
        return options(phase).anyMatch(entry(phase)::isRight);
    }

    /**
     * Has someone answer what the trial did not ask. A running trial may ask it after all, since that can depend on times and on
     * the trial before.
     */
    public void askTheRest(Respondent respondent, Predicate<Phase> wanted) {
        IntStream.range(0, entries.length)
                .filter(phase -> entries[phase] != null
                        && !isAnswered(phase)
                        && wanted.test(plan.phase(phase))
                        && firstOpen(phase) >= 0)
                .forEach(phase -> ask(phase, respondent));
    }

    public List<Integer> openOptions(int phase) {
        return options(phase).filter(option -> canChoose(phase, option)).boxed().toList();
    }

    public Optional<Integer> rightOption(int phase) {
        return openOptions(phase).stream()
                .filter(option -> entry(phase).isRight(option))
                .findFirst();
    }

    public boolean makesRow(int phase) {
        return entry(phase).row >= 0 && !(prompt(phase).question() instanceof Question.Wager);
    }

    public Prompt prompt(int phase) {
        return entry(phase).prompt;
    }

    /** The item that a report is of. */
    public Item subject(int report) {
        return entry(report).items.get(entry(report).subject);
    }

    /** That item's value. */
    public double truth(int report) {
        return entry(report).truths[entry(report).subject];
    }

    public double start(int phase) {
        return entry(phase).start;
    }

    public double value(int phase) {
        return entry(phase).value;
    }

    public boolean isAnswered(int phase) {
        return entries[phase] != null && entry(phase).over;
    }

    public boolean isLate(int phase) {
        return entry(phase).late;
    }

    /** Whether a response came too late, or was wrong. */
    public boolean failed(int phase) {
        return isAnswered(phase) && (entry(phase).late || entry(phase).verdict == Correctness.WRONG);
    }

    /** NaN if it is not known. */
    public double rtSeconds(int phase) {
        return phase < entries.length && isAnswered(phase) ? entry(phase).rtSeconds : Double.NaN;
    }

    public int option(int phase) {
        return entry(phase).option;
    }

    /** Whether there has been a response, and none is owed that makes a row or is asked for whatever happens. */
    public boolean isComplete() {
        for (int phase = 0; phase < entries.length; phase++) {
            if (entries[phase] != null
                    && !entry(phase).over
                    && (!plan.phase(phase).isConditional() || entry(phase).row >= 0)) {
                return false;
            }
        }
        return last != null;
    }

    /** Whether every row that has a right answer got it; absent if none has one. */
    public Optional<Boolean> correct() {
        return verdict().asFlag();
    }

    /** Whether {@link #correct} is true. It does not allocate. */
    public boolean isCorrect() {
        return verdict() == Correctness.RIGHT;
    }

    @Nullable
    ScoreEntry last() {
        return last;
    }

    /** That of the last response that could be right or wrong. */
    Correctness lastVerdict() {
        return lastVerdict;
    }

    Correctness verdict() {
        Correctness all = Correctness.NONE;
        for (Correctness row : rowVerdicts) {
            all = all.and(row);
        }
        return all;
    }

    public int totalPoints() {
        return earlierPoints + points;
    }

    public void setSeconds(double inPhase) {
        seconds = inPhase;
    }

    @Override
    public double seconds() {
        return seconds;
    }

    @Override
    public double rating() {
        return rating;
    }

    @Override
    public int count(Count count) {
        return switch (count) {
            case POINTS -> points;
            case EARLIER_POINTS -> earlierPoints;
            case CORRECT -> rowsCorrect();
            case ERROR -> errorDegrees;
        };
    }

    private int rowsCorrect() {
        int count = 0;
        for (Correctness row : rowVerdicts) {
            count += row == Correctness.RIGHT ? 1 : 0;
        }
        return count;
    }

    ScoreEntry entry(int phase) {
        return Objects.requireNonNull(entries[phase]);
    }

    Correctness verdictOf(int row) {
        return rowVerdicts[row];
    }

    int pointsOf(int row) {
        return rowPoints[row];
    }
}
