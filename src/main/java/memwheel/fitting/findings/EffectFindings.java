package memwheel.fitting.findings;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import memwheel.files.Decimals;
import memwheel.files.Wording;
import memwheel.fitting.analysis.effects.Effect;
import memwheel.fitting.analysis.effects.EffectTable;
import memwheel.fitting.analysis.effects.Verdict;
import memwheel.fitting.fit.Fit;
import memwheel.fitting.statistics.TestResult;
import memwheel.trials.Labels;
import memwheel.trials.Partition;

/** A finding for each term of each quantity: those that have an effect first, the best supported leading. */
public final class EffectFindings {
    private static final int MOST_QUOTED = 4;

    private final EffectTable table;
    private final String subject;
    private final boolean unsettled;

    private EffectFindings(EffectTable table, List<EffectTable> all, boolean unsettled) {
        this.table = table;
        this.unsettled = unsettled;
        Labels own = table.condition().levels();
        subject = table.quantity()
                + Phrases.aside(own.only(name -> all.stream()
                        .anyMatch(other -> !other.condition().levels().get(name).equals(own.get(name)))));
    }

    /** Those of some tables, given the fits that they come from. */
    public static List<Finding> of(List<EffectTable> tables, List<Fit> fits) {
        return tables.stream()
                .sorted(Comparator.comparingDouble(table -> -having(table, Verdict.YES).stream()
                        .mapToDouble(Effect::support)
                        .max()
                        .orElse(Double.NEGATIVE_INFINITY)))
                .flatMap(table -> new EffectFindings(
                                table,
                                tables,
                                fits.stream()
                                        .anyMatch(fit -> fit.model().name().equals(table.model())
                                                && !fit.solution().converged()))
                        .findings().stream())
                .toList();
    }

    private static List<Effect> having(EffectTable table, Verdict verdict) {
        return table.effects().stream()
                .filter(effect -> effect.verdict() == verdict)
                .toList();
    }

    private List<Finding> findings() {
        List<Finding> findings = new ArrayList<>();
        String caution = unsettled ? " A fit did not converge; read the warnings before relying on this." : "";
        having(table, Verdict.YES).stream()
                .sorted(Comparator.comparingDouble(effect -> -effect.support()))
                .forEach(effect -> findings.add(finding(
                        effect,
                        claim(effect),
                        describe(effect, findings.isEmpty()) + " ("
                                + Phrases.evidence(effect.test().orElseThrow()) + ")." + caution)));
        addTogether(
                Verdict.NO,
                terms -> "the data speak against an effect of " + terms + " on " + subject,
                caution,
                findings);
        addTogether(Verdict.UNCLEAR, terms -> subject + " shows no clear effect of " + terms, caution, findings);
        Partition.of(having(table, Verdict.UNTESTABLE), Effect::obstacle)
                .forEach((why, effects) -> effects.forEach(effect -> findings.add(finding(
                        effect,
                        "the effect of " + names(effects) + " on " + subject + " cannot be tested, since " + why,
                        ""))));
        return findings;
    }

    private void addTogether(Verdict verdict, UnaryOperator<String> claim, String caution, List<Finding> findings) {
        List<Effect> effects = having(table, verdict);
        String evidence = effects.size() == 1
                ? " (" + Phrases.evidence(effects.get(0).test().orElseThrow()) + ")"
                : "";
        String detail = findings.isEmpty() ? caution.strip() : "";
        effects.forEach(effect -> findings.add(finding(effect, claim.apply(names(effects)) + evidence, detail)));
    }

    private Finding finding(Effect effect, String claim, String detail) {
        return new Finding(
                Finding.Kind.EFFECT,
                table.condition().levels(),
                table.model(),
                table.quantity(),
                effect.label(),
                effect.verdict(),
                effect.size(),
                effect.test(),
                effect.n(),
                "In " + table.model() + ", " + claim + ".",
                detail);
    }

    private static String names(List<Effect> effects) {
        return Phrases.firstFew(effects.stream()
                .map(effect -> effect.term().label().replace(":", " × "))
                .toList());
    }

    private String claim(Effect effect) {
        List<String> columns = effect.term().columns();
        return columns.size() == 1
                ? subject + " depends on " + columns.get(0)
                : "the effect of " + columns.get(0) + " on " + subject + " depends on "
                        + Wording.list(columns.subList(1, columns.size()));
    }

    /** @param first it is the first that is said of this quantity */
    private String describe(Effect effect, boolean first) {
        String it = first && !table.meaning().isEmpty() ? "It is " + table.meaning() + ", and" : "It";
        List<String> factors = effect.factors();
        if (factors.isEmpty()) {
            return it
                    + effect.size()
                            .map(size ->
                                    " has a coefficient of " + Phrases.estimate(size) + " on " + names(List.of(effect)))
                            .orElse(" follows " + names(List.of(effect)));
        }
        String factor = factors.get(0);
        List<String> levels = table.levels().getOrDefault(factor, List.of());
        if (factors.size() == 1) {
            return it + " is typically "
                    + Phrases.firstFew(levels.stream()
                            .filter(level -> !Double.isNaN(table.at(Labels.NONE.with(factor, level))))
                            .map(level -> value(Labels.NONE.with(factor, level)) + " with " + factor + " " + level)
                            .toList());
        }
        List<Labels> where = table.cells().keySet().stream()
                .map(cell -> cell.only(factors.subList(1, factors.size())::contains))
                .distinct()
                .toList();
        return levels.size() > 2 || where.size() > MOST_QUOTED
                ? it + " is plotted for each cell under Effects"
                : it + " changes from " + levels.get(0) + " to " + levels.get(1) + " by "
                        + Wording.list(where.stream()
                                .map(cell -> Decimals.printed(table.at(cell.with(factor, levels.get(1)))
                                                - table.at(cell.with(factor, levels.get(0))))
                                        + " with " + Phrases.levels(cell).replace(", ", " and "))
                                .toList());
    }

    private String value(Labels levels) {
        double degrees = Phrases.degrees(
                table.quantity().replaceFirst("kappa", "sd"),
                table.spreadAt(levels),
                table.condition().featureLabel());
        return Decimals.printed(table.at(levels))
                + (Double.isNaN(degrees) ? "" : " (SD " + Decimals.printed(degrees) + "°)");
    }

    /** How effects were tested, as a methods section would say it, without the full stop. */
    public static String method(TestResult.Kind kind) {
        return switch (kind) {
            case LIKELIHOOD_RATIO ->
                "Each effect on a parameter was tested by the likelihood ratio, against the fit with all other terms";
            case SIGNED_ROOTS ->
                "For an effect within participants, each one's fit was set against that with all other terms, and the signed roots of those likelihood ratios were tested across participants by a t test or, for several degrees of freedom, an F test with the Greenhouse–Geisser correction";
            case RANKS ->
                "An effect between participants was tested on the ranks of their estimates, by the ANOVA-type statistic, which does not assume equal variances";
            case SAVAGE_DICKEY ->
                "An effect's Bayes factor is the Savage–Dickey ratio, from a normal approximation to its posterior, and it counted as found at a Bayes factor of 3";
            default -> throw new IllegalArgumentException(kind + " tests no effect");
        };
    }
}
