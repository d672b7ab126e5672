package memwheel.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import memwheel.files.InputException;
import memwheel.io.formats.FileFormat;
import memwheel.io.guessing.ColumnGuess;
import memwheel.io.table.NotATrialTable;
import memwheel.io.table.ParticipantIds;
import memwheel.io.table.ReadingOptions;
import memwheel.io.table.Remedy;

/** Works out the options that would most likely have read a file, by trying each remedy in turn. */
final class Proposal {
    private static final int MOST_STEPS = 5;

    /** Each step reads the file again, which a user should not have to wait for. */
    private static final long MOST_BYTES = 50 << 20;

    private Proposal() {}

    /** The fault, with those options as its {@link Remedy}. */
    static InputException offered(InputException fault, Path file, ReadingOptions options) throws IOException {
        if (!Files.isRegularFile(file) || Files.size(file) > MOST_BYTES) {
            return fault;
        }
        ReadingOptions more = ReadingOptions.NONE;
        InputException last = fault;
        for (int step = 0; step < MOST_STEPS; step++) {
            try {
                Optional<ReadingOptions> next = remedy(last, file, options.and(more));
                if (next.isPresent()) {
                    more = more.and(next.get());
                    TableReader.read(file, options.and(more), "", new ParticipantIds());
                }
                break;
            } catch (InputException further) {
                last = further;
            }
        }
        return Remedy.offer(fault, more);
    }

    private static Optional<ReadingOptions> remedy(InputException fault, Path file, ReadingOptions options) {
        Optional<ReadingOptions> own = Remedy.of(fault);
        boolean lacksColumns =
                own.map(remedy -> remedy.flags().isEmpty()).orElse(fault.getCause() instanceof NotATrialTable);
        return lacksColumns ? ColumnGuess.of(FileFormat.of(file).survey(file, options), options) : own;
    }
}
