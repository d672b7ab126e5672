package memwheel.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import memwheel.files.InputException;

/** Damages a file in seeded ways, to show that its reader never fails other than with a clear error. */
public final class Mutations {
    private static final List<String> JUNK = List.of(
            "",
            "\n",
            " ",
            "-",
            ".",
            "0",
            "-1",
            "1e999",
            "NaN",
            "null",
            "none",
            "\"",
            "[",
            "]",
            "{",
            "}",
            ",",
            ":",
            "$x",
            "*a",
            "\t",
            "é",
            "\0",
            "99999999999");
    private static final Pattern WORD = Pattern.compile("[\\w.$-]+|\\S");

    private Mutations() {}

    /** Reads so many damaged copies, of which some must be read and some refused. */
    public static void assertOnlyClearErrors(String whole, int copies, Consumer<String> read) {
        Random random = new Random(1);
        int refused = 0;
        for (int i = 0; i < copies; i++) {
            String damaged = damage(whole, random);
            try {
                read.accept(damaged);
            } catch (InputException e) {
                assertThat(e.getMessage()).matches("(?s).+: .+; .+");
                refused++;
            } catch (RuntimeException e) {
                throw new AssertionError("no clear error for:\n" + damaged, e);
            }
        }
        assertThat(refused).isStrictlyBetween(0, copies);
    }

    private static String damage(String text, Random random) {
        List<MatchResult> words = WORD.matcher(text).results().toList();
        MatchResult word = words.get(random.nextInt(words.size()));
        String before = text.substring(0, word.start());
        String after = text.substring(word.end());
        return switch (random.nextInt(8)) {
            case 0 -> before;
            case 1 -> before + after.replaceFirst(".*", "");
            case 2, 3 -> before + words.get(random.nextInt(words.size())).group() + after;
            default -> before + JUNK.get(random.nextInt(JUNK.size())) + after;
        };
    }
}
