package memwheel.report.fits;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.files.Bundled;
import memwheel.files.Wording;
import memwheel.fitting.analysis.Analysis;
import memwheel.fitting.analysis.group.Correlation;
import memwheel.fitting.analysis.group.FormulaEffects;
import memwheel.fitting.analysis.measures.ChanceTest;
import memwheel.fitting.analysis.measures.FactorLevels;
import memwheel.fitting.analysis.measures.Measure;
import memwheel.fitting.fit.Fit;
import memwheel.fitting.fit.FitRequest;
import memwheel.fitting.fit.Outcome;
import memwheel.fitting.fit.Posterior;
import memwheel.fitting.fit.StudyResult;
import memwheel.fitting.formula.FormulaModel;
import memwheel.fitting.model.Citations;
import memwheel.fitting.model.Estimator;
import memwheel.fitting.model.HierarchicalModel;
import memwheel.fitting.model.Model;
import memwheel.fitting.model.Priors;
import memwheel.fitting.statistics.TestResult;
import memwheel.report.document.Block;
import memwheel.report.document.Document.Page;
import memwheel.report.document.Document.Section;
import memwheel.report.document.Phrases;
import memwheel.trials.Partition;

/** What was really run, as paragraphs for a paper, with their references. */
final class MethodsPage {
    private static final String FISHER = "Fisher (1995), Statistical Analysis of Circular Data";
    private static final String LUGTMEIJER =
            "Lugtmeijer et al. (2021), Neurobiology of Learning and Memory 179, 107387";
    private static final String SONE = "Sone, Kang, Li, Tsubomi & Fukuda (2021), Cognition 209, 104579";
    private static final String ROUDER_T =
            "Rouder, Speckman, Sun, Morey & Iverson (2009), Psychonomic Bulletin & Review 16, 225–237";
    private static final String ROUDER_ANOVA =
            "Rouder, Morey, Speckman & Province (2012), Journal of Mathematical Psychology 56, 356–374";
    private static final String LY = "Ly, Verhagen & Wagenmakers (2016), Journal of Mathematical Psychology 72, 19–32";

    private static final String HOFFMAN = "Hoffman & Gelman (2014), Journal of Machine Learning Research 15, 1593–1623";
    private static final String SELECTION =
            "Stephan, Penny, Daunizeau, Moran & Friston (2009), NeuroImage 46, 1004–1017; "
                    + "Rigoux, Stephan, Friston & Daunizeau (2014), NeuroImage 84, 971–985";

    private final Findings findings;
    private final List<String> references = new ArrayList<>();

    private MethodsPage(Findings findings) {
        this.findings = findings;
    }

    static Page of(Findings findings, int simulatedRuns) throws IOException {
        MethodsPage page = new MethodsPage(findings);
        List<Block> methods = Stream.of(page.data(), page.models(), page.measures(simulatedRuns), page.statistics())
                .map(sentences ->
                        sentences.stream().filter(one -> !one.isEmpty()).collect(Collectors.joining(" ")))
                .map(Block::paragraph)
                .toList();
        List<Block> references = IntStream.range(0, page.references.size())
                .mapToObj(i -> Block.note("[" + (i + 1) + "] " + page.references.get(i) + "."))
                .toList();
        return new Page(
                "Methods",
                List.of(
                        new Section("Methods", methods),
                        new Section("References", references),
                        new Section("Running it again", ProvenanceSections.repeating(findings)),
                        new Section("How the data were read", ProvenanceSections.reading(findings))));
    }

    private List<String> data() {
        List<String> sentences = new ArrayList<>(List.of("We analysed "
                + Wording.count(findings.table().size(), "trial") + " from "
                + Wording.count(findings.ids().size(), "participant") + " with memwheel " + Bundled.version() + "."));
        findings.marks().forEach(mark -> sentences.add("They are or include " + mark.toLowerCase(Locale.ROOT) + "."));
        Partition.of(findings.reading().sessions(), session -> session.header().experimentName())
                .forEach((experiment, its) -> sentences.add("The experiment " + experiment + " gave "
                        + Wording.count(its.size(), "session") + "; practice and aborted attempts were left out."));
        sentences.add(QualitySection.droppedRows(findings.reading()).strip());
        findings.notices().forEach(notice -> sentences.add(QualitySection.sentence(notice)));
        sentences.add("Angles are in radians on the full circle, with any orientation doubled.");
        return sentences;
    }

    private List<String> models() {
        List<String> sentences = new ArrayList<>();
        FitRequest request = findings.request();
        StudyResult study = findings.study();
        List<String> fitted = described(
                model -> study.fits().stream().anyMatch(fit -> fit.model().equals(model)));
        FormulaEffects.of(study.outcomes()).stream()
                .map(this::formulas)
                .distinct()
                .forEach(sentences::add);
        if (!fitted.isEmpty()) {
            boolean free = study.fits().stream().anyMatch(Fit::isFree);
            boolean steadied = study.fits().stream().anyMatch(MethodsPage::hasPriors);
            sentences.add((free
                            ? "We fitted by maximum likelihood" + (steadied ? ", or with priors where stated: " : ": ")
                            : "We evaluated the likelihood at given parameters for: ")
                    + String.join("; ", fitted) + ".");
            if (free && request.intervals()) {
                sentences.add("The 95% intervals are "
                        + (request.bootstrap() > 0
                                ? "percentiles of " + request.bootstrap() + " bootstrap resamples."
                                : "from the profile likelihood."));
            }
        }
        described(Estimator.class::isInstance).forEach(model -> sentences.add("We computed " + model + "."));
        described(HierarchicalModel.class::isInstance)
                .forEach(model -> sentences.add("We sampled the " + model + " by NUTS, with 4 chains of "
                        + study.posteriors()
                                .get(0)
                                .found()
                                .draws()
                                .chains()
                                .get(0)
                                .positions()
                                .size() + " draws after warm-up."));
        Map<String, List<Outcome>> byExperiment = Partition.sorted(
                study.outcomes(),
                outcome -> request.plans().apply(outcome.trials().get(0)).experiment());
        byExperiment.forEach((experiment, outcomes) -> sentences.addAll(plan(
                outcomes,
                byExperiment.size() == 1
                        ? ""
                        : " in " + (experiment.isEmpty() ? "the trials of no known experiment" : experiment))));
        study.dropped().forEach(drop -> sentences.add("The model " + drop.describe() + "."));
        if (!request.fix().names().isEmpty()) {
            sentences.add("These values were fixed: " + request.fix().toString().replace(",", ", ") + ".");
        }
        study.notes()
                .forEach(note -> sentences.add(
                        (note.split(" ", 2)[0].matches("[a-z]{4,}") ? Wording.capitalised(note) : note) + "."));
        if (findings.analysis().variables().stream()
                        .anyMatch(one -> !one.doubts().isEmpty())
                && findings.ids().size() > 1) {
            sentences.add("Doubtful estimates were marked, and kept in the means and tests.");
        }
        if (!findings.analysis().rankings().isEmpty()) {
            sentences.add(
                    "Models were compared on the same trials and responses by log-likelihood, AIC and BIC. One was said to fit best if it led the next by at least "
                            + Phrases.fixed(Verdict.CLEAR_AIC, 0) + " AIC units in all"
                            + (findings.ids().size() >= Verdict.FEWEST_FOR_A_TEST
                                    ? ", with a Bayes factor of at least " + Phrases.fixed(Verdict.CLEAR_BF, 0)
                                            + " across participants."
                                    : findings.ids().size() > 1 ? ", and for every participant." : "."));
        }
        return sentences;
    }

    private String formulas(FormulaEffects effects) {
        FormulaModel formulas = effects.formulas();
        String opening = "We fitted the " + described(formulas.model()::equals).get(0) + " model"
                + (formulas.text().isEmpty() ? " with constant parameters" : " with the formula " + formulas.text())
                + ", on the link scale ("
                + formulas.predictors().stream()
                        .map(one -> one.parameter().link() + " for " + one.name())
                        .collect(Collectors.joining(", "))
                + ") and with orthonormal sum-to-zero contrasts, ";
        return opening
                + (formulas.isHierarchical()
                        ? "hierarchically, by NUTS" + cite(HOFFMAN)
                                + ". A parameter with no formula had an intercept for each participant. Estimates are posterior means with central 95% intervals, and a term's Bayes factor is the Savage–Dickey ratio, from a normal approximation to its posterior. "
                                + new FormulaTables(effects).checks()
                        : "to each participant by maximum likelihood. Each term was tested by the likelihood ratio against the fit with all other terms"
                                + (effects.fits().size() > 1
                                        ? ", and across participants by a t test, or Hotelling's test, of the signed roots of those ratios."
                                        : ".")
                                + (findings.request().intervals()
                                        ? " The 95% intervals are Wald intervals on the link scale."
                                        : ""));
    }

    private static boolean hasPriors(Outcome outcome) {
        return outcome instanceof Fit fit && fit.priors() != Priors.NONE && fit.isFree();
    }

    /**
     * How one experiment's trials were split, pooled and given priors, as its outcomes show.
     *
     * @param where names the experiment, after a space, if there are others
     */
    private List<String> plan(List<Outcome> outcomes, String where) {
        Function<Predicate<Outcome>, String> models =
                which -> Wording.list(Findings.modelsOf(outcomes.stream().filter(which)));
        List<String> factors = new ArrayList<>(
                outcomes.stream().allMatch(one -> one.id().isEmpty()) ? List.of() : List.of("participant"));
        for (String column : findings.study().by()) {
            Set<String> levels = Partition.of(
                            outcomes, one -> one.unit().groups().get(column))
                    .keySet();
            boolean named = !where.isEmpty() && column.equals("experiment") && levels.size() == 1;
            if (!named && !levels.equals(Set.of(""))) {
                factors.add(column.replace('_', ' '));
            }
        }
        String bySetSize = models.apply(one -> one.unit().setSize().isPresent());
        String pooled = models.apply(one -> one instanceof Fit && one.id().isEmpty());
        String steadied = models.apply(MethodsPage::hasPriors);
        List<String> sentences = new ArrayList<>(List.of("Fits"
                + (where.isEmpty() ? "" : " of " + models.apply(one -> true) + where)
                + (factors.isEmpty()
                        ? " were of everyone together"
                        : " were separate for each " + Wording.list(factors))
                + (bySetSize.isEmpty() ? "" : ", and those of " + bySetSize + " were split by set size")
                + (pooled.isEmpty() ? "." : "; " + pooled + " was pooled over participants.")));
        if (!steadied.isEmpty()) {
            sentences.add("For " + steadied + where + " we maximised the likelihood times "
                    + Priors.CLINICAL.description() + cite(LUGTMEIJER) + ".");
        }
        Outcome.only(Posterior.class, outcomes).stream()
                .map(one -> "The model " + one.model().name() + where + " pooled over "
                        + (one.id().isEmpty() ? "participants." : one.pooledOver() + " within each participant."))
                .distinct()
                .forEach(sentences::add);
        return sentences;
    }

    private List<String> measures(int simulatedRuns) {
        Set<Measure> made = findings.analysis().cells().stream()
                .flatMap(cell -> cell.observed().keys().stream())
                .map(key -> key.measure())
                .collect(Collectors.toSet());
        List<String> sentences = new ArrayList<>();
        if (made.contains(Measure.CIRCULAR_SD)) {
            sentences.add("Variability was measured as the circular standard deviation"
                    + (findings.chance().stream().noneMatch(ChanceTest::ofReports)
                            ? ""
                            : ", and recall was tested against chance by the V-test")
                    + cite(FISHER) + ".");
        }
        if (findings.study().fits().stream()
                .anyMatch(fit -> !fit.design().choices().isEmpty())) {
            sentences.add(
                    "A model's choices follow from the value that it would have reported: it says “same” if that lies within a fitted criterion of the probe, and of two alternatives it picks the nearer, except that TCC compares their two channels.");
        }
        if (made.contains(Measure.NON_TARGET_MAD)) {
            sentences.add(
                    "Deviations from non-targets were compared with those expected without swaps, found by pairing every trial's error with every trial's non-targets"
                            + cite(LUGTMEIJER)
                            + (made.contains(Measure.MAD_BY_CUE_DISTANCE)
                                    ? ", overall and in eight bins of cue distance" + cite(Citations.DUAL_REPORT)
                                    : "")
                            + ".");
        }
        if (made.contains(Measure.ERROR_CORRELATION)) {
            sentences.add(
                    "The two reports were related by the Pearson correlation of their absolute errors, by classing each with a mixture fitted to it alone"
                            + cite(Citations.DUAL_REPORT) + ", and by binning one by the other's error" + cite(SONE)
                            + ".");
        }
        if (!made.isEmpty()
                && !findings.study().outcomes().equals(findings.study().estimations())) {
            sentences.add("A model's predictions come from simulating the same trials " + simulatedRuns
                    + " times and putting the pooled runs through the same analysis.");
        }
        return sentences;
    }

    private List<String> statistics() {
        Analysis analysis = findings.analysis();
        List<String> sentences = new ArrayList<>();
        if (!analysis.tests().isEmpty()
                || analysis.rankings().stream()
                        .anyMatch(ranking -> ranking.ids().size() > 2)) {
            sentences.add(
                    "Group values are means ± standard errors. t tests are paired, or Student's where the levels have different participants. They are two-sided, with Holm's correction over the pairs of levels of each quantity given beside the uncorrected p, and carry the JZS Bayes factor with a scale of √2/2"
                            + cite(ROUDER_T) + ".");
        }
        if (!analysis.anovas().isEmpty()) {
            sentences.add(
                    "Factorial analyses of variance used Type III sums of squares and the Greenhouse–Geisser correction, on the participants who had every level within.");
        }
        if (analysis.rankings().stream()
                .anyMatch(ranking -> !ranking.selection().isEmpty())) {
            sentences.add(
                    "Models were also compared by random-effects selection, with −BIC/2 as each participant's log evidence"
                            + cite(SELECTION) + ".");
        }
        if (findings.request().folds() > 0) {
            sentences.add("Each participant's trials were dealt at random into "
                    + findings.request().folds() + " folds, and each fold was predicted from a fit to the others.");
        }
        if (analysis.correlations().stream()
                .anyMatch(one -> one.levels().get(FactorLevels.FEATURE).equals(Correlation.POOLED))) {
            sentences.add("For correlations over all features, each feature's values were standardised first.");
        }
        if (analysis.tests().stream()
                .anyMatch(test ->
                        test.evidence().effectDf() > 1 && test.evidence().kind() != TestResult.Kind.HOTELLING)) {
            sentences.add(
                    "One-way analyses of variance carry Bayes factors with scales of 0.5 for the factor and 1 for participants"
                            + cite(ROUDER_ANOVA) + ", and no correction for sphericity.");
        }
        if (!analysis.correlations().isEmpty()) {
            sentences.add(
                    "Correlations were computed after repeatedly dropping participants beyond 3 SD, and carry the Bayes factor for a uniform prior"
                            + cite(LY) + ".");
        }
        if (analysis.correlations().stream().anyMatch(correlation -> !Double.isNaN(correlation.reliabilityX()))) {
            sentences.add(
                    "Reliabilities are mean correlations between refits to trials resampled with replacement, and enter Spearman's correction for attenuation.");
        }
        return sentences;
    }

    private List<String> described(Predicate<Model> kind) {
        return findings.models().stream()
                .filter(kind)
                .map(model -> {
                    String title = model.about().title();
                    String named =
                            title.equals(model.name()) ? title : Phrases.inSentence(title) + " (" + model.name() + ")";
                    return named + cite(model.about().citation());
                })
                .toList();
    }

    /** The numbers of some works, which are separated by semicolons; empty for none. */
    private String cite(String works) {
        if (works.isBlank()) {
            return "";
        }
        StringJoiner numbers = new StringJoiner(", ", " [", "]");
        for (String work : works.split("; ", -1)) {
            if (!references.contains(work)) {
                references.add(work);
            }
            numbers.add(Integer.toString(references.indexOf(work) + 1));
        }
        return numbers.toString();
    }
}
