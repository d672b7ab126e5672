package memwheel.running.experiment.variables;

import java.util.Collections;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * What an experiment can depend on about the person.
 *
 * @param number from 1, for counterbalancing
 * @param form the answers to the form
 */
public record Participant(int number, Map<String, String> form) {
    public static final Participant FIRST = new Participant(1, Map.of());

    public Participant {
        form = Collections.unmodifiableMap(new TreeMap<>(form));
    }

    public Participant answering(String field, String answer) {
        Map<String, String> all = new TreeMap<>(form);
        all.put(field, answer);
        return new Participant(number, all);
    }

    /** The last number in an id: 7 for {@code p07}. */
    public static OptionalInt numberIn(String id) {
        return Pattern.compile("(\\d{1,9})\\D*$")
                .matcher(id)
                .results()
                .mapToInt(found -> Integer.parseInt(found.group(1)))
                .findFirst();
    }
}
