package memwheel.io.formats;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import memwheel.files.InputException;
import memwheel.io.matlab.Mat5File;
import memwheel.io.matlab.Mat73File;
import memwheel.io.matlab.MatTable;
import memwheel.io.matlab.MatValue;
import memwheel.io.table.RawTable;
import memwheel.io.table.ReadingLog;
import memwheel.io.table.ReadingOptions;

/** Tells a file's format from its first bytes, whatever its name, so that no other format's library is loaded. */
public final class FileFormats {
    private static final int HEAD_BYTES = 520;
    private static final String ZIP = "PK\3\4";
    private static final String HDF5 = "\211HDF";
    private static final String OLD_OFFICE = "\320\317\21\340";

    public enum Kind {
        TEXT,
        XLSX,
        MATLAB_5,
        MATLAB_7_3
    }

    /** A call into the library of a binary format. */
    @FunctionalInterface
    private interface Parser<T> {
        T parse() throws IOException;
    }

    private FileFormats() {}

    public static RawTable read(Path file, ReadingOptions options, ReadingLog ledger) {
        Kind kind = kindOf(file);
        return switch (kind) {
            case TEXT -> DelimitedText.read(file, options, ledger);
            case XLSX ->
                parse(
                        file,
                        "this is not an xlsx workbook, or it is damaged",
                        () -> Workbook.read(file, options, ledger));
            case MATLAB_5, MATLAB_7_3 ->
                new MatTable(file.toString(), options, ledger)
                        .of(variables(file, kind), kind == Kind.MATLAB_5 ? "MATLAB v5" : "MATLAB v7.3");
        };
    }

    /** Refuses, by name, the formats that are known and cannot be read. */
    public static Kind kindOf(Path file) {
        String head = head(file);
        if (head.startsWith(OLD_OFFICE)) {
            throw new InputException(
                    file.toString(), "this is an old or password-protected Excel file", "save it as CSV");
        } else if (head.startsWith("# Created by Octave") || head.startsWith("Octave-1-")) {
            throw new InputException(file.toString(), "this is Octave's own format", "save it with save -v7");
        } else if (head.startsWith(HDF5)) {
            throw new InputException(
                    file.toString(),
                    "this is an HDF5 file that MATLAB did not save",
                    "save it as CSV, or with save -v7");
        } else if (head.startsWith(HDF5, 512)) {
            return Kind.MATLAB_7_3;
        } else if (head.startsWith("\0\1IM", 124) || head.startsWith("\1\0MI", 124)) {
            return Kind.MATLAB_5;
        }
        return head.startsWith(ZIP) ? Kind.XLSX : Kind.TEXT;
    }

    /** The variables of a file of one of the MATLAB kinds. */
    public static Map<String, MatValue> variables(Path file, Kind kind) {
        return parse(
                file,
                "this MATLAB file is damaged or cut off",
                () -> kind == Kind.MATLAB_5 ? Mat5File.read(file) : Mat73File.read(file));
    }

    private static <T> T parse(Path file, String ifDamaged, Parser<T> parser) {
        try {
            if (Files.size(file) > RawTable.MAX_BYTES) {
                throw new InputException(
                        file.toString(),
                        "the file is larger than the limit of " + (RawTable.MAX_BYTES >> 20) + " MB",
                        "save what is to be read in a file of its own");
            }
            return parser.parse();
        } catch (InputException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            // The libraries answer a damaged file with whatever exception its bytes happen to cause.
            throw new InputException(file.toString(), ifDamaged, "save it again, or as CSV", e);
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
