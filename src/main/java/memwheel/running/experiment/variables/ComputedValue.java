package memwheel.running.experiment.variables;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import memwheel.running.grammar.Calculation;
import memwheel.running.grammar.Chance;
import memwheel.running.grammar.Facts;
import memwheel.running.grammar.Meaning;
import memwheel.running.grammar.Unit;
import memwheel.running.yaml.YamlNode;

/** A variable that an expression gives afresh on each trial, by chance or from the session so far. */
record ComputedValue(YamlNode source, Calculation calculation) {
    private static final int DIGITS = 6;

    /**
     * Reads one, and makes its name known.
     *
     * @param later the names that have no value yet when it is worked out
     */
    static ComputedValue read(YamlNode node, SessionNames names, Set<String> later) {
        Factor.checkFree(node);
        Calculation calculation = node.calculation(names);
        calculation.presentKeys().stream()
                .filter(key -> !names.isKnownBefore(key)
                        || (SessionNames.isSetting(key) && later.contains(SessionNames.nameOf(key))))
                .map(SessionNames::nameOf)
                .sorted()
                .findFirst()
                .ifPresent(name -> {
                    throw node.error(
                            "'" + name + "' has no value yet when this is worked out",
                            "write previous(" + name + ") for that of the trial before"
                                    + (later.contains(name) ? ", or put it above this" : ""));
                });
        names.declareColumn(node.key(), calculation.meaning());
        return new ComputedValue(node, calculation);
    }

    Level at(Facts facts, Chance chance) {
        String cell = calculation.cell(facts, chance, DIGITS);
        // A condition with no value does not hold.
        return level(cell.isEmpty() && words().contains("false") ? "false" : cell);
    }

    private Level level(String cell) {
        return Level.of(source.key(), cell, calculation.meaning().unit().orElse(Unit.NONE), source);
    }

    /** The words that it can be; none if it is a number. */
    List<String> words() {
        Meaning meaning = calculation.meaning();
        return meaning.unit().isEmpty()
                ? List.copyOf(meaning.words().orElse(Set.of()))
                : meaning.unit().get() == Unit.TRUTH ? List.of("false", "true") : List.of();
    }

    /** Whether it follows from the trial's other variables alone. */
    boolean isFixed() {
        return !calculation.draws()
                && !calculation.looksBack()
                && calculation.keys().stream().allMatch(SessionNames::isSetting);
    }

    /** The levels at which its trial is checked before a session: each word that it may come to be, or the ends of its draws. */
    List<Function<Facts, Level>> samples() {
        if (!isFixed() && !words().isEmpty()) {
            return words().stream()
                    .<Function<Facts, Level>>map(word -> facts -> level(word))
                    .toList();
        }
        return Stream.of(Chance.LOWEST, Chance.HIGHEST)
                .limit(calculation.draws() ? 2 : 1)
                .<Function<Facts, Level>>map(end -> facts -> at(facts, end))
                .toList();
    }
}
