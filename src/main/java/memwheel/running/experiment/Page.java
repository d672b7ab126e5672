package memwheel.running.experiment;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import memwheel.files.CellText;
import memwheel.files.Decimals;
import memwheel.running.experiment.stimuli.Stimulus;
import memwheel.running.experiment.trial.Condition;
import memwheel.running.grammar.Calculation;
import memwheel.running.grammar.Chance;
import memwheel.running.grammar.Facts;
import memwheel.running.grammar.Template;
import memwheel.running.rig.Length;

/**
 * A screen that is shown outside trials.
 *
 * @param slots the expressions in its text's braces
 * @param at where the middle of its text is, if the file says
 * @param show stimuli, which take their items from a trial of {@code example}
 */
public record Page(
        String text,
        Map<String, Calculation> slots,
        Optional<List<Length>> at,
        Optional<Path> picture,
        List<Stimulus> show,
        Optional<Condition> example) {
    public static Page of(String text) {
        return new Page(text, Map.of(), Optional.empty(), Optional.empty(), List.of(), Optional.empty());
    }

    public boolean isIllustrated() {
        return picture.isPresent() || !show.isEmpty();
    }

    /** With its braces filled in: by name where that is among these values, and otherwise from a trial's facts. */
    public Page filled(Map<String, String> values, Facts facts) {
        String filled = Template.fill(
                text,
                slot -> Optional.ofNullable(values.get(slot))
                        .or(() -> Optional.ofNullable(slots.get(slot)).map(sum -> shown(sum, facts))));
        return new Page(filled, Map.of(), at, picture, show, example);
    }

    /** A level goes by its name, and any other number has two decimals at the most. */
    private static String shown(Calculation sum, Facts facts) {
        String word = sum.word(facts);
        return word.isEmpty() || !Double.isNaN(CellText.plainNumber(word))
                ? Decimals.rounded(sum.number(facts, Chance.LOWEST), 2)
                : word;
    }
}
