package memwheel.fitting.findings;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import memwheel.fitting.analysis.Analysis;

/** The findings of an analysis, in the order in which they are told. The first is the headline. */
public record Answer(Analysis analysis, List<Finding> findings) {
    public static Answer of(Analysis analysis) {
        List<Finding> findings = new ArrayList<>(new ModelFindings(analysis).verdicts());
        findings.addAll(EffectFindings.of(analysis.effects(), analysis.result().tested()));
        Summaries summaries = new Summaries(analysis);
        summaries.swapRates().ifPresent(findings::add);
        if (findings.isEmpty()
                && !(analysis.fits().isEmpty() && !analysis.choices().isEmpty())) {
            findings.add(summaries.withoutRivals());
        }
        summaries
                .choices()
                .ifPresent(choices -> findings.add(analysis.cells().isEmpty() ? 0 : findings.size(), choices));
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
