package memwheel.fitting.model;

/**
 * What a model is called and where it comes from.
 *
 * @param name its name in {@code --model} and in the result files
 * @param title its name in prose
 * @param summary one sentence on what it assumes
 * @param citation the work to cite for it
 */
public record ModelDescription(String name, String title, String summary, String citation) {}
