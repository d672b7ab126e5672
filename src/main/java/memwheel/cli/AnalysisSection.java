package memwheel.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import memwheel.files.InputException;
import memwheel.fitting.fit.Progress;
import memwheel.fitting.model.catalog.ModelRegistry;
import memwheel.running.yaml.YamlNode;
import memwheel.workflow.fitting.AnalysisRequest;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;

/** A study file's {@code analysis}, whose keys are the options of {@code fit}, so that the two cannot drift apart. */
final class AnalysisSection {
    /** The study decides these itself. */
    private static final Set<String> TAKEN = Set.of("--out", "--no-report", "--experiment", "--exclude");

    private AnalysisSection() {}

    static AnalysisRequest request(List<YamlNode> settings, Progress progress) {
        List<String> words = new ArrayList<>();
        for (YamlNode setting : settings) {
            words.addAll(flags(setting));
            try {
                parsed(words, progress).fits().asked().models().ifPresent(ModelRegistry.standard()::getAll);
            } catch (ParameterException | InputException e) {
                throw setting.error(String.valueOf(e.getMessage()), "see 'memwheel fit --help'");
            }
        }
        return parsed(words, progress);
    }

    private static AnalysisRequest parsed(List<String> flags, Progress progress) {
        FitCommand fit = new FitCommand();
        new CommandLine(fit)
                .setExpandAtFiles(false)
                .parseArgs(Stream.concat(flags.stream(), Stream.of("--", "sessions"))
                        .toArray(String[]::new));
        return fit.request(progress);
    }

    private static List<String> flags(YamlNode setting) {
        CommandSpec fit = new CommandLine(new FitCommand()).getCommandSpec();
        Map<String, OptionSpec> options = new TreeMap<>();
        fit.options().stream()
                .filter(option -> !TAKEN.contains(option.longestName()))
                .filter(option -> fit.mixins().values().stream()
                        .noneMatch(reading -> reading.options().contains(option)))
                .forEach(option -> options.put(option.longestName().substring(2).replace('-', '_'), option));
        // As an experiment file has it.
        options.put("models", options.get("model"));
        OptionSpec option = Objects.requireNonNull(
                options.get(setting.withText(setting.key()).oneOf(options.keySet())));
        if (option.arity().max() == 0) {
            return setting.flag() ? List.of(option.longestName()) : List.of();
        }
        return setting.list().stream()
                .map(value -> option.longestName() + "="
                        + value.list().stream().map(YamlNode::text).collect(Collectors.joining(",")))
                .toList();
    }
}
