package memwheel.workflow.running;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import memwheel.files.InputException;
import memwheel.fitting.formula.FormulaSet;
import memwheel.fitting.formula.LevelOrder;
import memwheel.fitting.model.Model;
import memwheel.fitting.model.catalog.ModelRegistry;
import memwheel.running.display.Typeface;
import memwheel.running.experiment.Experiment;
import memwheel.running.experiment.FitSection;
import memwheel.running.experiment.Page;
import memwheel.running.experiment.forms.Text;
import memwheel.running.experiment.items.ItemValue;
import memwheel.running.experiment.items.ValuePool;
import memwheel.running.yaml.YamlNode;
import memwheel.running.yaml.YamlTrees;

/** The checks of an experiment that need more than its own package: its models and its font. */
final class Preflight {
    private Preflight() {}

    static void checkFitPlan(Experiment experiment) {
        experiment.source().find("fit").stream()
                .flatMap(fit -> fit.list("models").stream())
                .filter(model -> !model.text().startsWith("$"))
                .forEach(Preflight::checkModel);
        checkFormulas(experiment);
    }

    private static void checkModel(YamlNode model) {
        if (!model.text().contains("+")) {
            model.oneOf(ModelRegistry.standard().names());
        }
        try {
            ModelRegistry.standard().getAll(List.of(model.text()));
        } catch (InputException e) {
            throw model.error(String.valueOf(e.getMessage()), "see 'memwheel models'");
        }
    }

    private static void checkFormulas(Experiment experiment) {
        FitSection plan = experiment.fit();
        try {
            FormulaSet formulas = FormulaSet.parse(plan.formulas(), plan.formulaPriors(), LevelOrder.NONE);
            if (!formulas.named().isEmpty()) {
                ModelRegistry registry = ModelRegistry.standard();
                List<Model> models = experiment.fit().models().isEmpty()
                        ? registry.models()
                        : registry.getAll(experiment.fit().models());
                formulas.checkAgainst(models.stream()
                        .flatMap(model -> FormulaSet.possibleParameters(ModelRegistry.withChoices(model)).stream())
                        .toList());
            }
        } catch (InputException e) {
            throw e.within(experiment.source().get("fit").place().toString());
        }
    }

    /** Returns the font, once it is known to have every character that will be shown. */
    static Typeface checkFont(Experiment experiment) {
        Typeface typeface = Typeface.of(experiment.screens().font());
        Stream<String> stimulusTexts = experiment
                .stimuli()
                .flatMap(stimulus -> stimulus.form() instanceof Text text ? Stream.of(text.text()) : Stream.empty());
        Stream<String> symbols = experiment
                .spaces()
                .flatMap(space -> space instanceof ValuePool pool ? pool.values().stream() : Stream.empty())
                .filter(ItemValue.Symbol.class::isInstance)
                .map(ItemValue::text);
        Stream<String> form = experiment.form().stream()
                .flatMap(field -> Stream.concat(Stream.of(field.question()), field.options().stream()));
        Stream.of(experiment.pages().map(Page::text), stimulusTexts, symbols, form)
                .flatMap(Function.identity())
                .distinct()
                .forEach(text -> typeface.firstMissing(text).ifPresent(character -> {
                    throw YamlTrees.firstWith(experiment.source(), character)
                            .error(
                                    "the font has no '" + character + "'",
                                    "name one that does, as 'font' under 'screens'");
                }));
        return typeface;
    }
}
