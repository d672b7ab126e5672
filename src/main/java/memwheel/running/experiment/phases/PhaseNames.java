package memwheel.running.experiment.phases;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import memwheel.running.experiment.responses.AnswerOption;
import memwheel.running.experiment.responses.Prompt;
import memwheel.running.experiment.variables.SessionNames;
import memwheel.running.grammar.Calculation;
import memwheel.running.grammar.Expression;
import memwheel.running.grammar.Meaning;
import memwheel.running.grammar.Vocabulary;
import memwheel.running.yaml.YamlNode;

/**
 * What names mean in the {@code if} of a phase: those of the session, and the options of the response before.
 *
 * @param before the phases so far
 */
public record PhaseNames(SessionNames session, List<Phase> before) implements Vocabulary {
    /** What the key starts with that says whether an option was chosen. */
    public static final String OPTION = "?";

    private static final List<String> OUTCOMES = List.of(SessionNames.CORRECT, SessionNames.WRONG, SessionNames.LATE);

    Calculation condition(YamlNode node) {
        // An option can have any name, even a number.
        Calculation test = options().contains(node.word())
                ? Calculation.of(node.word(), new Expression.Name(node.word(), false), this, node::error)
                : node.condition(this);
        if (last().isEmpty() && !test.presentKeys().stream().allMatch(session::isKnownBefore)) {
            throw node.error(
                    "there has been no response by this phase", "put it after one, or use 'when' for a condition");
        }
        return test;
    }

    private Optional<Prompt> last() {
        for (int i = before.size() - 1; i >= 0; i--) {
            if (before.get(i).prompt().isPresent()) {
                return before.get(i).prompt();
            }
        }
        return Optional.empty();
    }

    private List<String> options() {
        return last().stream()
                .flatMap(prompt -> prompt.options().stream())
                .map(AnswerOption::name)
                .filter(name -> !name.isEmpty() && !OUTCOMES.contains(name))
                .toList();
    }

    @Override
    public Optional<Entry> find(String name) {
        return options().contains(name) ? Optional.of(new Entry(OPTION + name, Meaning.TRUTH)) : session.find(name);
    }

    @Override
    public Collection<String> names() {
        return Stream.of(OUTCOMES, options(), session.names())
                .flatMap(Collection::stream)
                .distinct()
                .toList();
    }
}
