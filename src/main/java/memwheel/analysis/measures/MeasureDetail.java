package memwheel.analysis.measures;

/** How much of the model-free analysis is wanted. */
public enum MeasureDetail {
    /** Without the costly histograms that no test uses. */
    FOR_TESTS,
    WITH_HISTOGRAMS
}
