package memwheel.fitting.findings;

import java.util.List;
import java.util.Optional;
import memwheel.files.Decimals;
import memwheel.files.Wording;
import memwheel.fitting.analysis.Analysis;
import memwheel.fitting.analysis.effects.Verdict;
import memwheel.fitting.analysis.measures.ShownUnit;
import memwheel.fitting.analysis.measures.SystematicError;
import memwheel.fitting.fit.FactorLevels;
import memwheel.fitting.fit.Fit;
import memwheel.fitting.model.AddOn;
import memwheel.fitting.model.ReportModel;
import memwheel.fitting.model.Trait;
import memwheel.fitting.statistics.TestResult;
import memwheel.trials.Labels;

/** What the models leave out, and the remedy for each thing. */
final class OmittedEffects {
    private static final String BIAS = AddOn.BIAS.label();

    private OmittedEffects() {}

    static boolean includes(Finding finding) {
        return finding.kind() == Finding.Kind.PATTERN && finding.quantity().equals(BIAS);
    }

    /** None where a bias was fitted, since that may take up any of these. */
    static List<Finding> of(Analysis analysis) {
        List<String> extensible = Fit.modelsOf(analysis.fits().stream()
                .filter(fit -> fit.model() instanceof ReportModel
                        && !fit.model().has(Trait.PERCEPTION)
                        && fit.model().hierarchy().isEmpty())
                .toList());
        Optional<String> model =
                analysis.models().stream().filter(extensible::contains).findFirst();
        if (model.isEmpty() || analysis.models().stream().anyMatch(name -> name.endsWith("+" + BIAS))) {
            return List.of();
        }
        return analysis.observed().systematicErrors().stream()
                .map(error -> Finding.stating(
                                Finding.Kind.PATTERN,
                                FactorLevels.of(Labels.NONE, error.feature()),
                                model.get(),
                                Verdict.YES,
                                analysis.ids().size(),
                                finding(error) + " (" + Phrases.pIs(error.p()) + ").",
                                "A model without that takes it for imprecision. To fit it, give --model " + model.get()
                                        + "+" + BIAS + formula(error) + ".")
                        .of(
                                BIAS,
                                term(error),
                                error.radians(),
                                Optional.of(TestResult.ofScore(
                                        error.p(), analysis.ids().size()))))
                .toList();
    }

    private static String term(SystematicError error) {
        return switch (error.pattern()) {
            case MEAN -> "";
            case BY_TARGET -> "target";
            case BY_LAST_TARGET -> "previous_target";
        };
    }

    private static String finding(SystematicError error) {
        String reports = Wording.capitalised((error.feature().label() + " reports").strip());
        String size = Decimals.printed(error.feature().degrees(Math.abs(error.radians())), 1) + "°"
                + ShownUnit.degrees(error.feature()).circle();
        String own = ", in ways that differ among participants, typically by " + size;
        return reports
                + switch (error.pattern()) {
                    case MEAN ->
                        error.shared()
                                ? " lie " + size + (error.radians() > 0 ? " above" : " below")
                                        + " the target on average"
                                : " are shifted from the target" + own;
                    case BY_TARGET ->
                        " have a bias that depends on the target's value"
                                + (error.shared() ? ", whose strongest wave has a height of " + size : own);
                    case BY_LAST_TARGET ->
                        error.shared()
                                ? " are " + (error.radians() > 0 ? "pulled towards" : "pushed away from")
                                        + " the last trial's target, by up to " + size
                                : " depend on the last trial's target" + own;
                };
    }

    private static String formula(SystematicError error) {
        return switch (error.pattern()) {
            case MEAN -> "";
            case BY_TARGET -> " --formula \"bias ~ harmonics(target, 4)\"";
            case BY_LAST_TARGET -> " --formula \"bias ~ dog(previous_target)\"";
        };
    }
}
