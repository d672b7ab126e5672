package memwheel.running.experiment.trial;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import memwheel.circular.Angles;
import memwheel.files.CellText;
import memwheel.running.experiment.items.Attribute;
import memwheel.running.experiment.items.Item;
import memwheel.running.experiment.items.ItemRef;
import memwheel.running.experiment.items.ItemValue;
import memwheel.running.experiment.responses.AnswerOption;
import memwheel.running.experiment.responses.Device;
import memwheel.running.experiment.responses.Prompt;
import memwheel.running.experiment.responses.Question;
import memwheel.running.grammar.Fact;
import org.jspecify.annotations.Nullable;

/** One response phase on a {@link Scoresheet}, with all that judging it needs looked up beforehand. */
final class ScoreEntry {
    final Prompt prompt;
    /** Those that can be picked, or that the report could be of. */
    final List<Item> items;
    /** Those that {@code correct} could stand for. */
    final List<Item> named;

    /** Which of those it does stand for, given the picks before this phase. */
    final boolean[] right;

    final ItemRef.Picks rightPicks;

    /** The name of the right option. */
    final @Nullable String rightName;

    /** The values that a menu offers, and which options give an item its own. */
    final List<ItemValue> menu;

    private final boolean[] own;
    /** That of its response, and those of its options, for expressions. */
    final String name;

    final List<Fact> answers;
    final double[] truths;
    final double start;
    int row = -1;
    int subject;
    int chosen;
    boolean over;
    boolean late;
    boolean blank;
    double value;
    int option;
    double rtSeconds;
    double pressSeconds = Double.NaN;
    /** Where each saccade landed or a click was, in degrees from the centre, and when the saccade set off. */
    final double[] xDva;

    final double[] yDva;
    final double[] latencySeconds;
    int landings;
    /** How far that was from where it should have been. */
    double missedDva = Double.NaN;

    double landedDva = Double.NaN;
    Correctness verdict = Correctness.NONE;

    ScoreEntry(PlannedTrial plan, int phase, Prompt prompt) {
        this.prompt = prompt;
        Optional<Question.Report> report = plan.phase(phase).asks(Question.Report.class);
        Optional<Question.Pick> pick = plan.phase(phase).asks(Question.Pick.class);
        Optional<Question.Discrete> discrete = plan.phase(phase).asks(Question.Discrete.class);
        items = report.map(Question.Report::of)
                .or(() -> discrete.map(Question.Discrete::of))
                .or(() -> pick.map(Question.Pick::among))
                .map(plan.drawn()::get)
                .orElse(List.of());
        Optional<ItemRef> correct = pick.flatMap(Question.Pick::correct);
        named = correct.map(plan.drawn()::get).orElse(List.of());
        rightPicks = correct.map(ItemRef::picks).orElse(ItemRef.Picks.ANY);
        right = new boolean[named.size()];
        Arrays.fill(right, true);
        rightName = plan.phase(phase)
                .asks(Question.Options.class)
                .flatMap(choice -> choice.namedBy()
                        .map(item -> plan.drawn()
                                .get(item)
                                .get(0)
                                .value(Attribute.SYMBOL)
                                .text())
                        .or(choice::correct))
                .orElse(null);
        truths = report.stream()
                .flatMapToDouble(asked -> items.stream().mapToDouble(item -> item.radians(asked.feature())))
                .toArray();
        start = report.isPresent() ? plan.start(phase) : prompt.question() instanceof Question.Rating ? 0.5 : 0;
        value = start;
        menu = discrete.isPresent() ? plan.menu(phase) : List.of();
        own = new boolean[items.size() * menu.size()];
        for (int item = 0; item < items.size() && discrete.isPresent(); item++) {
            List<ItemValue> matching =
                    items.get(item).value(discrete.get().attribute()).matchesIn(menu);
            for (int v = 0; v < menu.size(); v++) {
                own[item * menu.size() + v] = matching.contains(menu.get(v));
            }
        }
        name = plan.phase(phase).responseName();
        answers = (discrete.isPresent()
                        ? menu.stream().map(discrete.get()::nameOf)
                        : pick.isPresent()
                                ? items.stream()
                                        .map(item ->
                                                Integer.toString(plan.drawn().number(item)))
                                : prompt.options().stream().map(AnswerOption::name))
                .map(word -> new Fact(word, CellText.plainNumber(word)))
                .toList();
        int most = prompt.device() instanceof Device.Gaze gaze ? gaze.saccades() : 1;
        xDva = new double[most];
        yDva = new double[most];
        latencySeconds = new double[most];
    }

    int options() {
        return prompt.question() instanceof Question.Discrete
                ? own.length
                : prompt.question() instanceof Question.Pick
                        ? items.size()
                        : prompt.options().size();
    }

    /** The place among {@link #items} of the one that an option picks or is about. */
    int itemOf(int choice) {
        return choice / Math.max(1, menu.size());
    }

    /** Whether it has an answer, which it has not if the time ran out or it was left blank. */
    boolean isGiven() {
        return !late && !blank;
    }

    Fact answer() {
        return isGiven() ? answers.get(option % answers.size()) : Fact.NONE;
    }

    /** A rating, on its own scale. */
    double rated() {
        return prompt.question() instanceof Question.Rating scale
                ? scale.from() + value * (scale.to() - scale.from())
                : value;
    }

    /** In degrees of its feature; NaN unless it is a report on a circle. */
    double errorDegrees() {
        return prompt.question() instanceof Question.Report report
                ? report.feature().degrees(errorRadians())
                : Double.NaN;
    }

    double errorRadians() {
        return truths.length == 0 ? 0 : Angles.distance(value, truths[subject]);
    }

    Correctness judge() {
        if (!prompt.question().hasRightAnswer()) {
            return Correctness.NONE;
        }
        return Correctness.of(
                prompt.question() instanceof Question.Report report
                        ? errorRadians() < report.correctRadians().getAsDouble()
                        : isGiven() && isRight(option));
    }

    boolean isRight(int choice) {
        if (prompt.question() instanceof Question.Options offered) {
            return offered.options().get(choice).name().equalsIgnoreCase(rightName);
        } else if (prompt.question() instanceof Question.Discrete) {
            return own[choice];
        }
        boolean found = false;
        for (int i = 0; i < named.size(); i++) {
            found |= right[i] && named.get(i).id() == items.get(choice).id();
        }
        return found;
    }

    /** Those that it is right to pick. */
    List<Item> rightItems() {
        return IntStream.range(0, right.length)
                .filter(i -> right[i])
                .mapToObj(named::get)
                .toList();
    }
}
