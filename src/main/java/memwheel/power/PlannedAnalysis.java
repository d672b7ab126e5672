package memwheel.power;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import memwheel.files.InputException;
import memwheel.files.Wording;
import memwheel.fitting.analysis.effects.EffectTable;
import memwheel.fitting.analysis.effects.Verdict;
import memwheel.fitting.findings.EffectFindings;
import memwheel.fitting.findings.Finding;
import memwheel.fitting.fit.Fit;
import memwheel.fitting.fit.FitRunner;
import memwheel.fitting.formula.Formula;
import memwheel.fitting.formula.FormulaSet;
import memwheel.fitting.model.Design;
import memwheel.fitting.model.Parameter;
import memwheel.fitting.model.Priors;
import memwheel.fitting.model.TradeOff;
import memwheel.fitting.model.Trait;
import memwheel.fitting.model.catalog.Responder;
import memwheel.fitting.plan.FitPlanner;
import memwheel.fitting.plan.FitRequest;
import memwheel.fitting.statistics.TestResult;
import memwheel.trials.Trial;
import memwheel.trials.TrialTable;

/** Puts a simulated study through the analysis of {@code fit}, and looks its effects up among the findings. */
final class PlannedAnalysis {
    private final FitRequest request;
    private final List<Integer> participants;
    private final List<EffectName> effects;
    private final List<Parameter> parameters;
    private final Optional<TradeOff> tradeOff;

    /** @param usual what {@code fit} would be asked of these trials. Unless it has formulas, it is split by the effects' factors too */
    PlannedAnalysis(FitRequest usual, PowerRequest asked, Responder model, List<EffectName> effects, Sample sample) {
        this.participants = asked.participants();
        this.effects = effects;
        List<Trial> trials = sample.people().get(0);
        parameters = model.parameters(trials);
        tradeOff = model.model().tradeOff(Design.of(trials));
        FitRequest.Builder builder = usual.estimatesOnly().toBuilder()
                .models(List.of(model.modelName()))
                .levels(sample.order())
                .fix(model.unfitted(trials));
        if (usual.formulas().isPlain()) {
            builder.by(Stream.concat(usual.columns().stream(), effects.stream().flatMap(one -> one.factors().stream()))
                    .toList());
        } else {
            effects.forEach(effect -> requireTerm(usual.formulas().completed(), effect));
        }
        request = builder.build();
        if (model.model().hierarchy().isPresent() || model.model().has(Trait.POOLS_PARTICIPANTS)) {
            throw new InputException(
                    "--model " + model.modelName(),
                    "it is not fitted to each participant by maximum likelihood",
                    "choose a model that is, and for a hierarchical analysis add a --formula with (1 | id)");
        }
    }

    private void requireTerm(FormulaSet formulas, EffectName needed) {
        String name = formulas.named().stream()
                .filter(one -> isSame(one, needed.parameter()))
                .findFirst()
                .orElse(Formula.REST);
        if (formulas.formulas().stream()
                .filter(formula -> formula.parameters().contains(name))
                .flatMap(formula -> formula.fixed().terms().stream())
                .noneMatch(term -> term.columns().containsAll(needed.factors()))) {
            throw new InputException(
                    "--formula",
                    "it has no term for the effect " + needed,
                    "add one, as in " + needed.parameter() + " ~ " + String.join(" * ", needed.factors()));
        }
    }

    private boolean isSame(String name, String other) {
        return parameters.stream().anyMatch(one -> FormulaSet.names(name, one) && FormulaSet.names(other, one));
    }

    /** For each number of participants, which takes the first so many of these people. */
    List<Detection> detections(List<List<Trial>> people, long seed) {
        boolean hierarchical = request.formulas().isHierarchical();
        List<Fit> alone = hierarchical ? List.of() : fits(people, seed);
        List<Detection> detections = new ArrayList<>();
        for (int count : participants) {
            Set<String> ids =
                    people.stream().limit(count).map(own -> own.get(0).id()).collect(Collectors.toSet());
            List<Fit> fits = hierarchical
                    ? fits(people.subList(0, count), seed)
                    : alone.stream().filter(fit -> ids.contains(fit.id())).toList();
            boolean unsettled = hierarchical
                    && fits.stream().anyMatch(fit -> !fit.solution().converged());
            for (Finding finding : EffectFindings.of(EffectTable.of(fits, false), fits)) {
                effects.stream()
                        .filter(effect ->
                                (isSame(finding.quantity(), effect.parameter()) || isTestedAs(effect, finding))
                                        && effect.isOf(List.of(finding.term().split(":"))))
                        .forEach(effect -> detections.add(new Detection(
                                count,
                                new Power.Target(
                                        isTestedAs(effect, finding)
                                                ? effect
                                                : new EffectName(finding.quantity(), effect.factors()),
                                        finding.feature(),
                                        finding.otherLevels()),
                                finding.verdict() == Verdict.YES,
                                unsettled || finding.verdict() == Verdict.UNTESTABLE || finding.n() < count)));
            }
        }
        return detections;
    }

    /** Whether a finding is of several parameters together, that of this effect among them. */
    private boolean isTestedAs(EffectName effect, Finding finding) {
        return tradeOff.filter(its -> its.quantity().equals(finding.quantity())
                        && its.parameters().stream().anyMatch(one -> isSame(one, effect.parameter())))
                .isPresent();
    }

    private List<Fit> fits(List<List<Trial>> people, long seed) {
        TrialTable table = new TrialTable(people.stream().flatMap(List::stream).toList());
        return FitRunner.SERIAL.tested(
                new FitPlanner(table, request.toBuilder().seed(seed).build()).requiringSwaps(),
                name -> tradeOff.isPresent() || effects.stream().anyMatch(effect -> isSame(name, effect.parameter())));
    }

    /** As a preregistration would state it. */
    String description() {
        FormulaSet formulas = request.formulas();
        String steadied = request.priors()
                .filter(priors -> priors != Priors.NONE)
                .map(priors -> ", with " + priors.description() + " where it has them,")
                .orElse("");
        if (formulas.isHierarchical()) {
            return "The model was fitted hierarchically" + steadied + " with the formula " + formulas.text()
                    + (formulas.priors().isEmpty()
                            ? " and the default priors"
                            : " and the priors "
                                    + formulas.priors().stream()
                                            .map(String::valueOf)
                                            .collect(Collectors.joining("; ")))
                    + ". " + EffectFindings.method(TestResult.Kind.SAVAGE_DICKEY) + ".";
        }
        return "The model was fitted to each participant by maximum likelihood" + steadied
                + (formulas.isPlain()
                        ? " at each level of " + Wording.list(request.columns())
                        : " with the formula " + formulas.text())
                + ". " + EffectFindings.method(TestResult.Kind.SIGNED_ROOTS) + ". "
                + EffectFindings.method(TestResult.Kind.RANKS) + ". Tests were two-sided, at α = .05.";
    }
}
