package memwheel.report.fits;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import memwheel.circular.Angles;
import memwheel.files.Wording;
import memwheel.fitting.analysis.measures.SystematicError;
import memwheel.fitting.fit.Fit;
import memwheel.fitting.fit.Outcome;
import memwheel.fitting.model.AddOn;
import memwheel.fitting.model.ReportModel;
import memwheel.fitting.model.Trait;
import memwheel.report.document.Block;
import memwheel.report.document.Document.Section;
import memwheel.report.document.Phrases;

/** What the models leave out, and the remedy for each thing. */
final class OmittedEffects {
    private OmittedEffects() {}

    static Section of(Findings findings, PageScope scope) {
        return new Section(
                "What the models leave out",
                sentences(findings, scope).stream().map(Block::warning).toList());
    }

    /** None where a bias was fitted, since that may take up any of these. */
    static List<String> sentences(Findings findings, PageScope scope) {
        List<String> models = Outcome.only(Fit.class, scope.outcomes()).stream()
                .filter(fit ->
                        fit.model() instanceof ReportModel && !fit.model().has(Trait.PERCEPTION))
                .map(fit -> fit.model().name())
                .toList();
        Optional<String> model =
                scope.models().stream().filter(models::contains).findFirst();
        String bias = "+" + AddOn.BIAS.label();
        if (model.isEmpty() || scope.models().stream().anyMatch(name -> name.endsWith(bias))) {
            return List.of();
        }
        Set<String> ids = Set.copyOf(scope.ids());
        return SystematicError.in(findings.table()
                        .where(trial -> ids.contains(trial.id()))
                        .reportTrials())
                .stream()
                .map(error -> finding(error) + " (" + Phrases.pIs(error.p())
                        + "). A model without that takes it for imprecision. To fit it, give --model " + model.get()
                        + bias + formula(error) + ".")
                .toList();
    }

    private static String finding(SystematicError error) {
        String reports = Wording.capitalised((error.feature().label() + " reports").strip());
        String size =
                Phrases.fixed(Math.abs(error.radians()) * error.feature().circleDegrees() / Angles.TWO_PI, 1) + "°";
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
