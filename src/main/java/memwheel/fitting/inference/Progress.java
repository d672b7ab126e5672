package memwheel.fitting.inference;

/** Hears how far some work has come. It is called from several threads, but by one at a time. */
@FunctionalInterface
public interface Progress {
    Progress SILENT = (stage, done, total) -> {};

    /** Reports on a stage of the work, such as "Fitting". Each stage has a count of its own. */
    void update(String stage, int done, int total);
}
