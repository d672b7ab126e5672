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
        /** A check that was passed. */
        PASSED,
        /** One that was failed. */
        FAILED,
        /** A command or a checksum. */
        CODE
    }

    /** Whether it has nothing to show, and so is left out of its section. */
    boolean isEmpty();

    record Text(Tone tone, String text) implements Block {
        @Override
        public boolean isEmpty() {
            return text.isEmpty();
        }
    }

    record Bullets(List<String> items) implements Block {
        @Override
        public boolean isEmpty() {
            return items.isEmpty();
        }
    }

    /** A block that stays closed until its summary is clicked. */
    record Folded(String summary, Block block) implements Block {
        @Override
        public boolean isEmpty() {
            return block.isEmpty();
        }
    }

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
