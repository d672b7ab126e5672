package memwheel.workflow.running;

import java.util.stream.Stream;
import memwheel.display.StencilImage;
import memwheel.display.Typeface;
import memwheel.experiment.Experiment;
import memwheel.experiment.stimuli.ShapeSpace;
import memwheel.experiment.stimuli.StimulusForm;
import memwheel.model.catalog.ModelRegistry;
import memwheel.yaml.YamlTrees;

/** The checks of an experiment that need more than its own package: its models, its font and its images. */
final class Preflight {
    private Preflight() {}

    static void checkFitPlan(Experiment experiment) {
        experiment.source().find("fit").stream()
                .flatMap(fit -> fit.list("models").stream())
                .filter(model -> !model.text().startsWith("$"))
                .forEach(model -> model.oneOf(ModelRegistry.standard().names()));
    }

    /** Returns the font, once it is known to have every character that will be shown. */
    static Typeface checkFontAndImages(Experiment experiment) {
        Typeface typeface = Typeface.of(experiment.screens().font());
        Stream<String> stimulusTexts = experiment.conditions().stream()
                .flatMap(condition -> condition.phases().stream())
                .flatMap(phase -> phase.stimuli().stream())
                .flatMap(stimulus ->
                        stimulus.form() instanceof StimulusForm.Text text ? Stream.of(text.text()) : Stream.empty());
        Stream.concat(experiment.screens().allText().stream(), stimulusTexts)
                .distinct()
                .forEach(text -> typeface.firstMissing(text).ifPresent(character -> {
                    throw YamlTrees.firstWith(experiment.source(), character)
                            .error(
                                    "the font has no '" + character + "'",
                                    "name one that does, as 'font' under 'screens'");
                }));
        experiment.conditions().stream()
                .map(condition -> condition.spaces().shapes())
                .distinct()
                .flatMap(space -> space instanceof ShapeSpace.Images images ? images.files().stream() : Stream.empty())
                .forEach(StencilImage::check);
        return typeface;
    }
}
