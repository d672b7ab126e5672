package memwheel.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import memwheel.files.Decimals;
import memwheel.files.Wording;
import memwheel.fitting.model.AddOn;
import memwheel.fitting.model.DataRequirements;
import memwheel.fitting.model.Design;
import memwheel.fitting.model.DualReportModel;
import memwheel.fitting.model.LikelihoodModel;
import memwheel.fitting.model.Model;
import memwheel.fitting.model.Parameter;
import memwheel.fitting.model.Trait;
import memwheel.fitting.model.catalog.ModelRegistry;
import memwheel.trials.Feature;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "models",
        description = "List the models: what each assumes and needs, and its parameters.",
        footer = {"", "Example:", "  memwheel models binding mixture3"})
final class ModelsCommand extends Subcommand {

    @Parameters(paramLabel = "MODEL", description = "Show only these.")
    private List<String> names = new ArrayList<>();

    @Override
    void run(Terminal terminal) {
        ModelRegistry registry = ModelRegistry.standard();
        List<Model> named = registry.getAll(names);
        for (Model model : named.isEmpty() ? registry.models() : named) {
            terminal.result(model.name() + ": " + model.about().title());
            terminal.result("  " + model.about().summary());
            terminal.result("  Needs " + needs(model) + ".");
            for (Parameter parameter : parameters(model)) {
                terminal.result(line(parameter));
                terminal.result("      " + parameter.meaning() + linkAndPrior(model, parameter));
            }
            terminal.result("  " + model.about().citation());
            terminal.result("");
        }
        terminal.result("A model of one report can take add-ons, as in neural+noise+guess: "
                + Wording.list(Stream.of(AddOn.values())
                        .map(addOn -> "+" + addOn.label() + " (" + addOn.parameterName() + ")")
                        .toList())
                + ".");
        terminal.result("It can also be fitted to choices; change detection adds the parameter criterion.");
        terminal.result(
                "Parameters are shown for an example design; names that end in a feature, set size or level follow the data.");
        terminal.result("The typical values are those of a bare --observer MODEL.");
        terminal.result("A default prior is on the scale of the link. Fits by maximum likelihood do not use it.");
    }

    private static String needs(Model model) {
        return DataRequirements.kindOfTrial(model)
                + (model.has(Trait.NON_TARGETS) ? ", non-targets" : "")
                + (model.has(Trait.CUE_FEATURES) ? ", cue features" : "")
                + parameters(model).stream()
                        .flatMap(parameter -> parameter.origin().stream())
                        .filter(origin -> origin.published().isEmpty())
                        .map(origin -> ", " + origin.wanted())
                        .collect(Collectors.joining())
                + (model.has(Trait.ONE_SET_SIZE) ? "; each set size is fitted by itself" : "");
    }

    private static List<Parameter> parameters(Model model) {
        if (!(model instanceof LikelihoodModel fitted)) {
            return List.of();
        }
        if (!(model instanceof DualReportModel)) {
            return fitted.parameters(example(Feature.COLOR));
        }
        Design usual = example(Feature.COLOR, Feature.ORIENTATION);
        return fitted.parameters(model.obstacle(usual).isEmpty() ? usual : example(Feature.COLOR, Feature.SHAPE));
    }

    private static Design example(Feature... reported) {
        return new Design(List.of(reported), List.of(Feature.LOCATION), List.of(3, 6), 4);
    }

    /** A parameter that is never free has no use for them, and a hierarchical model brings its own. */
    private static String linkAndPrior(Model model, Parameter parameter) {
        return parameter.origin().isPresent() || model.hierarchy().isPresent()
                ? ""
                : "; link " + parameter.link() + ", prior " + parameter.prior().description();
    }

    private static String line(Parameter parameter) {
        String range = parameter
                .origin()
                .map(origin -> "from the " + origin.model() + " fit")
                .orElse(parameter.bounds().toString());
        String typical = Decimals.significant(parameter.typical(), 3);
        return String.format(Locale.ROOT, "    %-18s %-24s typically %s", parameter.name(), range, typical);
    }
}
