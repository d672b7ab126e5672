package memwheel.yaml;

/** A line of a file. */
public record SourceLine(String file, int line) {
    @Override
    public String toString() {
        return file + ", line " + line;
    }
}
