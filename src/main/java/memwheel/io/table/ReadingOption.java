package memwheel.io.table;

import memwheel.files.Flag;

/** What a user can say about a file's layout. Each is a flag, and a key of a mapping file. */
public enum ReadingOption implements Flag {
    UNITS(
            "[FEATURE=]UNIT",
            true,
            "radians, degrees, degrees180, steps:N or levels. Inferred where there is only one reading."),
    ITEMS("[FEATURE=]FIRST:STEP:COUNT", true, "Read the items from a run of numbered columns, target first."),
    COLUMN(
            "NAME=SOURCE",
            true,
            "Read NAME from a header, a MATLAB variable or a column number counted from 1. A placeholder, as in err_{id}, stacks all that fit."),
    SET("COLUMN=VALUE", true, "Add a column that is the same on every row."),
    NAME("PATTERN", false, "Take columns from the end of each file's path, as in {id}_{session}.csv."),
    FILL_DOWN("COLUMN,...", true, "Give an empty cell the last value above it, for the same participant."),
    WHERE(
            "COLUMN=VALUE",
            true,
            "Keep only these rows; COLUMN!=VALUE leaves them out. Numbers also take <, <=, > and >=."),
    MISSING("VALUE", true, "A value that stands for no value, such as -1."),
    SHEET("NAME", false, "The sheet to read, if a workbook has trials on several."),
    FEATURE("FEATURE", false, "Name the feature that the file leaves unnamed, such as color."),
    CENTER("X,Y", false, "Read angles from screen positions such as response_x and response_y, with y down."),
    NON_TARGETS("CODING", false, "absolute, from-target, or from-response for the response minus the non-target."),
    FLIP_ERROR("", false, "The errors are the target minus the response."),
    FLIP_RESPONSE("", false, "The responses run round the circle in the opposite direction to the targets."),
    WRAP("", false, "Accept angles that have gone round more than once.");

    private final String value;
    private final boolean repeats;
    private final String description;

    ReadingOption(String value, boolean repeats, String description) {
        this.value = value;
        this.repeats = repeats;
        this.description = description;
    }

    @Override
    public String value() {
        return value;
    }

    @Override
    public boolean repeats() {
        return repeats;
    }

    @Override
    public String description() {
        return description;
    }
}
