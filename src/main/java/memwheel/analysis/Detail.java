package memwheel.analysis;

/** How much of the model-free analysis is wanted. */
public enum Detail {
    /** Without the costly histograms that no test uses. */
    FOR_TESTS,
    WITH_HISTOGRAMS
}
