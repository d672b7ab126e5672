package memwheel.fitting.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import memwheel.files.InputException;
import memwheel.files.Spelling;
import memwheel.trials.TrialTable;

/**
 * A comparison of levels that was asked for, as {@code FACTOR [: LEVEL - LEVEL] [| FACTOR, ...]}.
 *
 * @param difference as it was typed; empty for every pair of levels
 * @param given the factors at each level of which it is made
 */
public record ContrastRequest(String text, String factor, String difference, List<String> given) {
    private static final Pattern FORM = Pattern.compile("([^:|]+)(?::([^|]+-[^|]+))?(?:\\|([^|]+))?");

    public static ContrastRequest parse(String text) {
        Matcher parts = FORM.matcher(text.strip());
        if (!parts.matches()) {
            throw new InputException(
                    "--contrast " + text, "this names no comparison", "write it as in \"set_size: 6 - 3 | cue\"");
        }
        List<String> given = Stream.of(
                        Objects.requireNonNullElse(parts.group(3), "").split(",", -1))
                .map(String::strip)
                .filter(name -> !name.isEmpty())
                .distinct()
                .toList();
        ContrastRequest request = new ContrastRequest(
                text.strip(),
                parts.group(1).strip(),
                Objects.requireNonNullElse(parts.group(2), "").strip(),
                given);
        if (given.stream().anyMatch(request.factor::equalsIgnoreCase)) {
            throw request.fault("a factor cannot be compared within its own levels", "name another after the |");
        }
        return request;
    }

    ContrastRequest renamed(UnaryOperator<String> name) {
        return new ContrastRequest(
                text, name.apply(factor), difference, given.stream().map(name).toList());
    }

    /** Each is a level and the one that is taken from it. A level may itself have a minus sign. */
    public List<List<String>> pairsAmong(List<String> levels) {
        List<List<String>> pairs = new ArrayList<>();
        for (int earlier = 0; earlier < levels.size(); earlier++) {
            for (int later = 0; later < levels.size(); later++) {
                String named =
                        "(?iu)" + Pattern.quote(levels.get(later)) + "\\s*-\\s*" + Pattern.quote(levels.get(earlier));
                if (difference.isEmpty() ? later > earlier : later != earlier && difference.matches(named)) {
                    pairs.add(List.of(levels.get(later), levels.get(earlier)));
                }
            }
        }
        return pairs;
    }

    /** Refuses a misspelt column or level before anything is fitted. */
    public void check(TrialTable table) {
        List<String> columns = Stream.concat(table.labelNames().stream(), Stream.of("set_size", "cue"))
                .toList();
        for (String name : Stream.concat(Stream.of(factor), given.stream()).toList()) {
            if (columns.stream().noneMatch(name::equalsIgnoreCase)) {
                throw fault("there is no column '" + name + "'", Spelling.suggest(name, columns));
            }
        }
        List<String> levels = columns.stream()
                .filter(factor::equalsIgnoreCase)
                .flatMap(column -> table.trials().stream().map(trial -> trial.value(column)))
                .filter(level -> !level.isEmpty())
                .distinct()
                .limit(1000)
                .toList();
        if (!difference.isEmpty() && pairsAmong(levels).isEmpty()) {
            throw fault(
                    "these are not two levels of " + factor,
                    "choose from " + String.join(", ", levels.subList(0, Math.min(20, levels.size()))));
        }
    }

    public InputException fault(String what, String cure) {
        return new InputException("--contrast " + text, what, cure);
    }
}
