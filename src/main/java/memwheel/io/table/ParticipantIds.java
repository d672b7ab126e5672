package memwheel.io.table;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** The ids that some inputs have used. Those that differ only in letter case, or as 1 and 1.0 do, are one person's. */
public final class ParticipantIds {
    private static final Pattern WHOLE = Pattern.compile("\\d+[.,]0+");

    private final Map<String, String> firstSpellings = new HashMap<>();

    /** The id as it was first written. */
    public String firstSpelling(String id) {
        String key = WHOLE.matcher(id).matches()
                ? id.replaceFirst("[.,]0+", "")
                : Normalizer.normalize(id, Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
        return firstSpellings.computeIfAbsent(key, unseen -> id);
    }
}
