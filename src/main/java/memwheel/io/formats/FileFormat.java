package memwheel.io.formats;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Function;
import memwheel.files.InputException;
import memwheel.io.matlab.Mat5File;
import memwheel.io.matlab.Mat73File;
import memwheel.io.matlab.MatTrialFinder;
import memwheel.io.matlab.MatValue;
import memwheel.io.table.RawTable;
import memwheel.io.table.ReadingLog;
import memwheel.io.table.ReadingOptions;
import memwheel.io.table.ShapedTable;
import memwheel.io.table.Stacking;

/** A file's format, told from its first bytes whatever its name. */
public enum FileFormat {
    TEXT,
    XLSX,
    MATLAB_5,
    MATLAB_7_3;

    private static final int HEAD_BYTES = 520;
    private static final String ZIP = "PK\3\4";
    static final String HDF5 = "\211HDF";

    /** A call into the library of a binary format. */
    @FunctionalInterface
    private interface Parser<T> {
        T parse() throws IOException;
    }

    /** The file's table, with the sources that have placeholders stacked. */
    public ShapedTable read(Path file, ReadingOptions options, ReadingLog log) {
        if (this == TEXT || this == XLSX) {
            return Stacking.ofColumns(cells(file, options, log), options, log);
        }
        Map<String, MatValue> variables = variables(file);
        String format = this == MATLAB_5 ? "MATLAB v5" : "MATLAB v7.3";
        Function<ReadingOptions, RawTable> layer = filled -> {
            ReadingLog own = new ReadingLog();
            RawTable table = new MatTrialFinder(file.toString(), filled, own).of(variables, format);
            log.warnAs(own);
            return table;
        };
        return Stacking.ofVariables(MatTrialFinder.names(variables), layer, options, log)
                .orElseGet(() -> Stacking.ofColumns(
                        new MatTrialFinder(file.toString(), options, log).of(variables, format), options, log));
    }

    /** The table that most likely holds the trials, when it is not known which of its columns are the answers. */
    public RawTable survey(Path file, ReadingOptions options) {
        ReadingLog unheard = new ReadingLog();
        return this == TEXT || this == XLSX
                ? cells(file, options, unheard)
                : new MatTrialFinder(file.toString(), options, unheard).likeliest(variables(file));
    }

    private RawTable cells(Path file, ReadingOptions options, ReadingLog log) {
        return this == TEXT
                ? DelimitedText.read(file, options, log)
                : parse(
                        file,
                        "this is not an xlsx workbook, or it is damaged",
                        () -> Workbook.read(file, options, log));
    }

    /** Refuses, by name, the formats that are known and cannot be read. */
    public static FileFormat of(Path file) {
        String head = head(file);
        ForeignFormats.refuse(file, head);
        if (head.startsWith(HDF5, 512)) {
            return MATLAB_7_3;
        } else if (head.startsWith("\0\1IM", 124) || head.startsWith("\1\0MI", 124)) {
            return MATLAB_5;
        }
        return head.startsWith(ZIP) ? XLSX : TEXT;
    }

    /** The variables of a file of one of the MATLAB formats. */
    public Map<String, MatValue> variables(Path file) {
        return parse(
                file,
                "this MATLAB file is damaged or cut off",
                () -> this == MATLAB_5 ? Mat5File.read(file) : Mat73File.read(file));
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
