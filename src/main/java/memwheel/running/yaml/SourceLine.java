package memwheel.running.yaml;

/** A line of a file, from 1; or with the line 0, a flag. */
public record SourceLine(String file, int line) {
    @Override
    public String toString() {
        return line == 0 ? file : file + ", line " + line;
    }
}
