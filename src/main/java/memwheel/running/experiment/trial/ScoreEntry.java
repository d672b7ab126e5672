package memwheel.running.experiment.trial;

import java.util.List;
import java.util.Optional;
import memwheel.circular.Angles;
import memwheel.running.experiment.items.Attribute;
import memwheel.running.experiment.items.Item;
import memwheel.running.experiment.responses.Prompt;
import memwheel.running.experiment.responses.Question;
import org.jspecify.annotations.Nullable;

/** One response phase on a {@link Scoresheet}, with all that judging it needs looked up beforehand. */
final class ScoreEntry {
    final Prompt prompt;
    /** Those that can be picked, or that the report could be of. */
    final List<Item> items;
    /** Those that it would be right to pick. */
    final List<Item> rightItems;

    /** The name of the right option. */
    final @Nullable String rightName;

    final double[] truths;
    final double start;
    int row = -1;
    int subject;
    int chosen;
    boolean over;
    boolean late;
    double value;
    int option;
    double rtSeconds;
    double landedDva = Double.NaN;
    Correctness verdict = Correctness.NONE;

    ScoreEntry(PlannedTrial plan, int phase, Prompt prompt) {
        this.prompt = prompt;
        Optional<Question.Report> report = plan.phase(phase).asks(Question.Report.class);
        Optional<Question.Pick> pick = plan.phase(phase).asks(Question.Pick.class);
        items = report.map(Question.Report::of)
                .or(() -> pick.map(Question.Pick::among))
                .map(plan.drawn()::get)
                .orElse(List.of());
        rightItems = pick.flatMap(Question.Pick::correct).map(plan.drawn()::get).orElse(List.of());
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
    }

    double errorRadians() {
        return truths.length == 0 ? 0 : Angles.distance(value, truths[subject]);
    }

    Correctness judge() {
        Question question = prompt.question();
        if (question instanceof Question.Report report
                && report.correctRadians().isPresent()) {
            return Correctness.of(errorRadians() < report.correctRadians().getAsDouble());
        } else if (question instanceof Question.Options choice
                && choice.correct().isPresent()) {
            return Correctness.of(!late && isRight(option));
        }
        return question instanceof Question.Pick pick && pick.correct().isPresent()
                ? Correctness.of(!late && isRight(option))
                : Correctness.NONE;
    }

    boolean isRight(int choice) {
        if (prompt.question() instanceof Question.Options offered) {
            return offered.options().get(choice).name().equalsIgnoreCase(rightName);
        }
        boolean right = false;
        for (int i = 0; i < rightItems.size(); i++) {
            right |= rightItems.get(i).id() == items.get(choice).id();
        }
        return right;
    }
}
