package memwheel.fitting.findings;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import memwheel.fitting.analysis.Analysis;
import memwheel.fitting.analysis.effects.EffectTable;

/** The findings of an analysis, in the order in which they are told. The first is the headline, which says whether the errors
 * themselves differ wherever that can be tested. */
public record Answer(Analysis analysis, List<Finding> findings) {
    public static Answer of(Analysis analysis) {
        Function<Predicate<EffectTable>, List<Finding>> effects = wanted -> {
            List<EffectTable> tables =
                    analysis.effects().stream().filter(wanted).toList();
            return Stream.concat(
                            EffectFindings.of(tables, analysis.result().tested()).stream(),
                            ContrastFindings.of(tables, analysis).stream())
                    .toList();
        };
        Predicate<EffectTable> leads = table -> table.isModelFree()
                && !table.isSecondary()
                && table.effects().stream().anyMatch(effect -> effect.test().isPresent());
        Summaries summaries = new Summaries(analysis);
        List<Finding> ofModels = new ArrayList<>(new ModelFindings(analysis).verdicts());
        summaries.swapRates().ifPresent(ofModels::add);
        SwapFindings swaps = new SwapFindings(analysis);
        ofModels.addAll(swaps.ofMenus());
        if (ofModels.isEmpty()
                && analysis.result().tested().isEmpty()
                && !(analysis.fits().isEmpty() && !analysis.choices().isEmpty())) {
            ofModels.add(summaries.withoutRivals());
        }
        ofModels.addAll(swaps.untold());
        ChoiceSummaries choices = new ChoiceSummaries(analysis);
        ofModels.addAll(analysis.cells().isEmpty() ? 0 : ofModels.size(), choices.tasks());

        List<Finding> findings = new ArrayList<>(effects.apply(leads));
        findings.addAll(ofModels);
        findings.addAll(effects.apply(leads.or(EffectTable::isSecondary).negate()));
        findings.addAll(choices.sideTasks());
        findings.addAll(effects.apply(EffectTable::isSecondary));
        new TestCount(analysis).finding().ifPresent(findings::add);
        if (findings.isEmpty()) {
            findings.add(summaries.withoutRivals());
        }
        findings.addAll(new ModelFindings(analysis).asides());
        findings.addAll(ErrorDependence.of(analysis.cells()));
        findings.addAll(summaries.perceptualNoise());
        findings.addAll(summaries.correlations());
        findings.addAll(OmittedEffects.of(analysis));
        return new Answer(analysis, List.copyOf(findings));
    }

    /** What one participant's own trials say. */
    public Answer participant(String id) {
        return of(analysis.participant(id));
    }

    public String headline() {
        return findings.get(0).claim();
    }

    /** A paragraph each, without those on what the models leave out. */
    public List<String> details() {
        return Stream.concat(
                        Stream.of(findings.get(0).detail()),
                        findings.stream()
                                .filter(finding -> !OmittedEffects.includes(finding))
                                .map(Finding::sentence)
                                .distinct()
                                .skip(1))
                .filter(text -> !text.isEmpty())
                .toList();
    }

    /** The patterns that the models leave out, each with its remedy. */
    public List<String> omissions() {
        return findings.stream()
                .filter(OmittedEffects::includes)
                .map(Finding::sentence)
                .toList();
    }
}
