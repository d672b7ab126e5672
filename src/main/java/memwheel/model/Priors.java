package memwheel.model;

/** Priors that can steady a fit to few trials. */
public enum Priors {
    NONE,
    /** Those of Lugtmeijer et al. (2021), supplement, section 2.4. */
    CLINICAL
}
