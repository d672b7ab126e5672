package memwheel.fitting.model;

/** The works that more than one model comes from. */
public final class Citations {
    public static final String ZHANG_LUCK = "Zhang & Luck (2008), Nature 453, 233–235";
    public static final String DUAL_REPORT = "Brown, Kasem, Bays & Schneegans (2021), Journal of Vision 21(12):7";
    public static final String JOINT = "Bays, Wu & Husain (2011), Neuropsychologia 49, 1622–1631; " + DUAL_REPORT;
    public static final String NEURAL_RESOURCE = "Bays (2014), Journal of Neuroscience 34, 3632–3645; "
            + "Schneegans, Taylor & Bays (2020), PNAS 117, 20959–20968";
    public static final String TOMIC_BAYS =
            "Tomić & Bays (2024), Journal of Experimental Psychology: Learning, Memory, and Cognition 50, 535–549";
    public static final String SCALING = "Maloney & Yang (2003), Journal of Vision 3(8):5";

    private Citations() {}
}
