package memwheel.quality;

import memwheel.files.Wording;

/** What a check, or a whole session, comes to; from best to worst. */
public enum QualityVerdict {
    OK("usable"),
    WARN("usable, with cautions"),
    FAIL("not usable");

    private final String words;

    QualityVerdict(String words) {
        this.words = words;
    }

    /** {@code ok}, {@code warn} or {@code fail}. */
    public String label() {
        return Wording.label(this);
    }

    /** What a session with this verdict is. */
    public String words() {
        return words;
    }
}
