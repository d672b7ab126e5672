package memwheel.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import memwheel.files.InputException;

/** Tells a file's format from its first bytes, whatever its name, so that no other format's library is loaded. */
final class Formats {
    private static final int HEAD_BYTES = 520;
    private static final String ZIP = "PK\3\4";
    private static final String HDF5 = "\211HDF";
    private static final String OLD_OFFICE = "\320\317\21\340";

    private Formats() {}

    static RawTable read(Path file, ReadingOptions options, Ledger ledger) {
        String head = head(file);
        if (head.startsWith(OLD_OFFICE)) {
            throw new InputException(
                    file.toString(), "this is an old or password-protected Excel file", "save it as xlsx or CSV");
        }
        if (head.startsWith("# Created by Octave")) {
            throw new InputException(file.toString(), "this is Octave's own format", "save it with save -v7");
        }
        boolean hdf5 = head.startsWith(HDF5, 512);
        boolean matlab = hdf5 || head.startsWith("\0\1IM", 124) || head.startsWith("\1\0MI", 124);
        if (!matlab && !head.startsWith(ZIP)) {
            return DelimitedText.read(file, options, ledger);
        }
        try {
            if (Files.size(file) > RawTable.MAX_BYTES) {
                throw new InputException(
                        file.toString(),
                        "the file is larger than the limit of " + (RawTable.MAX_BYTES >> 20) + " MB",
                        "save the trials in a file of their own");
            }
            if (!matlab) {
                return Workbook.read(file, options, ledger);
            }
            return new MatTable(file.toString(), options, ledger)
                    .of(hdf5 ? Mat73File.read(file) : Mat5File.read(file), hdf5 ? "MATLAB v7.3" : "MATLAB v5");
        } catch (InputException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            // The libraries answer a damaged file with whatever exception its bytes happen to cause.
            throw new InputException(
                    file.toString(),
                    matlab
                            ? "this MATLAB file is damaged or cut off"
                            : "this is not an xlsx workbook, or it is damaged",
                    "save it again, or as CSV",
                    e);
        }
    }

    /** The first bytes, one character each. A file that cannot be opened is left for the text reader to explain. */
    private static String head(Path file) {
        if (!Files.isRegularFile(file)) {
            return "";
        }
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(HEAD_BYTES), StandardCharsets.ISO_8859_1);
        } catch (IOException unreadable) {
            return "";
        }
    }
}
