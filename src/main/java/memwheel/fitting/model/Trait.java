package memwheel.fitting.model;

/** What a model is, what it needs of the data, and how the data are divided among its fits. */
public enum Trait {
    /** It describes one set size, so each set size gets a fit of its own. */
    ONE_SET_SIZE,
    /** It can span set sizes but has no account of their effect, so it is split by them wherever a rival is. */
    SPLIT_WITH_RIVALS,
    /** It needs the reported features of the non-targets. */
    NON_TARGETS,
    /** It needs the cue feature of every item. */
    CUE_FEATURES,
    /** One fit takes single reports of different features. */
    SPANS_FEATURES,
    /** One fit takes the trials of all participants. */
    POOLS_PARTICIPANTS,
    /** It describes perception trials, not memory trials. */
    PERCEPTION,
    /** It is one of the rival accounts of what binds features together, which are ranked among themselves. */
    BINDING_ACCOUNT,
    /** Its parameters are the places on a scale of ordered levels, from the second on. */
    ORDERED_SCALE,
    /** It describes change detection and choices between two alternatives, as well as reports. */
    CHOOSES
}
