package memwheel.io.formats;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import memwheel.files.TextFile;
import memwheel.files.table.BinaryFile;
import memwheel.files.table.DelimitedText;
import memwheel.files.table.RawColumn;
import memwheel.files.table.RawTable;
import memwheel.files.table.Workbook;
import memwheel.io.matlab.Mat5File;
import memwheel.io.matlab.Mat73File;
import memwheel.io.matlab.MatTrialFinder;
import memwheel.io.matlab.MatValue;
import memwheel.io.table.ColumnNames;
import memwheel.io.table.ReadingLog;
import memwheel.io.table.ReadingOptions;
import memwheel.io.table.ShapedTable;
import memwheel.io.table.Stacking;

/** A file's format, told from its first bytes whatever its name. */
public enum FileFormat {
    /** A table with separators, or JSON. */
    TEXT,
    XLSX,
    MATLAB_5,
    MATLAB_7_3;

    private static final int HEAD_BYTES = 520;
    private static final Pattern JSON_START = Pattern.compile("\\s*+(\\[\\s*+)*+\\{\\s*+[\"}]|\\s*+\\[\\s*+[\\[\\]]");
    static final String ZIP = "PK\3\4";
    static final String HDF5 = "\211HDF";

    /** The file's table, with the sources that have placeholders stacked. */
    public ShapedTable read(Path file, ReadingOptions options, ReadingLog log) {
        if (this == TEXT || this == XLSX) {
            return Stacking.ofColumns(numbered(cells(file, options, log), options), options, log);
        }
        Map<String, MatValue> variables = variables(file);
        String format = this == MATLAB_5 ? "MATLAB v5" : "MATLAB v7.3";
        Function<ReadingOptions, RawTable> layer = filled -> {
            ReadingLog own = new ReadingLog();
            RawTable table = new MatTrialFinder(file.toString(), filled, own).of(variables, format);
            log.absorb(own);
            return numbered(table, options);
        };
        return Stacking.ofVariables(MatTrialFinder.names(variables), layer, options, log)
                .orElseGet(() -> Stacking.ofColumns(
                        numbered(new MatTrialFinder(file.toString(), options, log).of(variables, format), options),
                        options,
                        log));
    }

    /** The table that most likely holds the trials, when it is not known which of its columns are the answers. */
    public RawTable survey(Path file, ReadingOptions options) {
        ReadingLog unheard = new ReadingLog();
        return this == TEXT || this == XLSX
                ? cells(file, options, unheard)
                : new MatTrialFinder(file.toString(), options, unheard).likeliest(variables(file));
    }

    private RawTable cells(Path file, ReadingOptions options, ReadingLog log) {
        if (this == XLSX) {
            return NestedCells.expanded(Workbook.read(file, options.hints(), log));
        }
        TextFile content = DelimitedText.load(file);
        if (content.encodingGuessed()) {
            log.warn(
                    "the text is not Unicode and was read as Windows-1252; if accented letters look wrong, save it as UTF-8");
        }
        return isJson(content.text()) || file.toString().matches("(?i).*\\.jsonl?")
                ? new JsonTable(file.toString(), options, log).read(content.text())
                : NestedCells.expanded(DelimitedText.parse(file.toString(), content.text(), options.hints(), log));
    }

    /** It is asked of every text file, and so is kept from {@link JsonTable}, whose parser is slow to load. */
    static boolean isJson(String text) {
        return JSON_START.matcher(text).lookingAt();
    }

    private static RawTable numbered(RawTable table, ReadingOptions options) {
        return options.sources().containsValue(ColumnNames.ROW)
                ? table.with(List.of(new RawColumn(ColumnNames.ROW, table.size(), row -> Integer.toString(row + 1))
                        .as(RawColumn.Origin.DERIVED)))
                : table;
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
        return BinaryFile.parse(
                file,
                "this MATLAB file is damaged or cut off",
                () -> this == MATLAB_5 ? Mat5File.read(file) : Mat73File.read(file));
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
