package memwheel.workflow.fitting;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import memwheel.files.Decimals;
import memwheel.files.InputException;
import memwheel.fitting.fit.FitRequest;
import memwheel.fitting.fit.ModelPlan;
import memwheel.fitting.fit.Progress;
import memwheel.fitting.model.Values;
import memwheel.fitting.model.catalog.ModelRegistry;
import memwheel.quality.ExclusionRules;
import memwheel.workflow.CommandText;
import memwheel.workflow.Inputs;

/**
 * All that a user can ask of a fit.
 *
 * @param asGiven the trials are fitted just as they are: no pilot is left out, and no experiment's analysis applies
 * @param experiments paths or names of experiments, whose analyses apply to the trials that name them
 * @param correlate lists of names, each x, y and any variables to partial out
 * @param reliability how many resamples correct the correlations for attenuation; 0 for none
 */
public record AnalysisRequest(
        FitRequest fits,
        boolean asGiven,
        List<String> experiments,
        boolean excludeChance,
        ExclusionRules exclusions,
        List<List<String>> correlate,
        int reliability) {

    public AnalysisRequest {
        experiments = List.copyOf(experiments);
        correlate = correlate.stream()
                .map(names -> names.stream().map(String::strip).distinct().toList())
                .toList();
        for (List<String> names : correlate) {
            if (names.size() < 2 || names.size() > 8) {
                throw new InputException(
                        "--correlate " + String.join(",", names),
                        "two to eight different names are needed",
                        "write it as in --correlate MODEL:PARAMETER,age");
            }
        }
        if (reliability != 0) {
            InputException.requireWithin("--reliability", reliability, 2, 1000);
        }
    }

    /** What {@code fit} does with no flags. */
    public static AnalysisRequest standard(Progress progress) {
        return new AnalysisRequest(
                FitRequest.builder().progress(progress).build(),
                false,
                List.of(),
                false,
                ExclusionRules.NONE,
                List.of(),
                0);
    }

    /** The same, leaving out the sessions that fail these checks. */
    public AnalysisRequest excluding(ExclusionRules rules) {
        return new AnalysisRequest(fits, asGiven, experiments, excludeChance, rules, correlate, reliability);
    }

    /** The command that makes this request of these inputs. It leaves out what changes no result, such as the folder. */
    Optional<String> command(Inputs inputs) {
        if (asGiven || !fits.registry().equals(ModelRegistry.standard())) {
            return Optional.empty();
        }
        return inputs.arguments()
                .map(arguments -> CommandText.of(Stream.of(List.of("fit"), arguments, flags())
                        .flatMap(List::stream)
                        .toList()));
    }

    private List<String> flags() {
        FitRequest usual = FitRequest.builder().build();
        ModelPlan asked = fits.asked();
        List<String> words = new ArrayList<>();
        BiConsumer<String, Object> add = (flag, value) -> words.addAll(List.of(flag, value.toString()));
        asked.models().ifPresent(models -> add.accept("--model", String.join(",", models)));
        asked.by().ifPresent(columns -> add.accept("--by", String.join(",", columns)));
        asked.priors().ifPresent(priors -> add.accept("--priors", priors.label()));
        asked.pool().ifPresent(column -> add.accept("--pool", column));
        experiments.forEach(experiment -> add.accept("--experiment", experiment));
        Values fix = fits.fix();
        fix.names().forEach(name -> add.accept("--fix", name + "=" + Decimals.exact(fix.get(name))));
        correlate.forEach(names -> add.accept("--correlate", String.join(",", names)));
        asked.formulas().formulas().forEach(formula -> add.accept("--formula", formula.text()));
        asked.formulas().priors().forEach(prior -> add.accept("--prior", prior));
        asked.formulas()
                .levels()
                .declared()
                .forEach((column, levels) -> add.accept("--levels", column + "=" + String.join(",", levels)));
        fits.draws().ifPresent(draws -> add.accept("--draws", draws));
        words.addAll(unless(0, "--cross-validate", fits.folds()));
        words.addAll(unless(usual.bootstrap(), "--bootstrap", fits.bootstrap()));
        words.addAll(unless(0, "--reliability", reliability));
        words.addAll(unless(usual.seed(), "--seed", fits.seed()));
        words.addAll(fits.intervals() ? List.of() : List.of("--no-intervals"));
        words.addAll(excludeChance ? List.of("--exclude-chance") : List.of());
        words.addAll(exclusions.isEmpty() ? List.of() : List.of("--exclude", String.join(",", exclusions.words())));
        return words;
    }

    private static List<String> unless(long usual, String flag, long value) {
        return value == usual ? List.of() : List.of(flag, Long.toString(value));
    }
}
