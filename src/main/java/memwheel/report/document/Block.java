package memwheel.report.document;

import java.util.List;

/** A piece of a section. */
public sealed interface Block permits Block.Text, Block.Bullets, Block.Folded, Table, Chart {
    enum Tone {
        /** The answer, in large type. */
        HEADLINE,
        BODY,
        /** Small print. */
        NOTE,
        /** Something that the reader must not miss. */
        WARNING,
        /** A command or a checksum. */
        CODE
    }

    record Text(Tone tone, String text) implements Block {}

    record Bullets(List<String> items) implements Block {}

    /** Blocks that stay closed until their summary is clicked. */
    record Folded(String summary, List<Block> blocks) implements Block {}

    static Block headline(String text) {
        return new Text(Tone.HEADLINE, text);
    }

    static Block paragraph(String text) {
        return new Text(Tone.BODY, text);
    }

    static Block note(String text) {
        return new Text(Tone.NOTE, text);
    }

    static Block warning(String text) {
        return new Text(Tone.WARNING, text);
    }

    static Block code(String text) {
        return new Text(Tone.CODE, text);
    }
}
