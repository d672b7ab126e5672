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
import memwheel.files.Decimals;
import memwheel.files.Wording;
import memwheel.fitting.analysis.Analysis;
import memwheel.fitting.analysis.effects.Verdict;
import memwheel.fitting.analysis.group.Correlation;
import memwheel.fitting.analysis.measures.ChanceTest;
import memwheel.fitting.analysis.measures.Measure;
import memwheel.fitting.findings.ContrastFindings;
import memwheel.fitting.findings.EffectFindings;
import memwheel.fitting.findings.LooJudgement;
import memwheel.fitting.findings.ModelJudgement;
import memwheel.fitting.findings.Phrases;
import memwheel.fitting.fit.FactorLevels;
import memwheel.fitting.fit.Fit;
import memwheel.fitting.formula.FormulaModel;
import memwheel.fitting.model.Citations;
import memwheel.fitting.model.Priors;
import memwheel.fitting.model.Trait;
import memwheel.fitting.plan.FitRequest;
import memwheel.fitting.plan.Omissions;
import memwheel.fitting.statistics.TestResult;
import memwheel.report.document.Block;
import memwheel.report.document.Document.Page;
import memwheel.report.document.Document.Section;
import memwheel.trials.Partition;

/** What was really run, as paragraphs for a paper, with their references. */
final class MethodsPage {
    private static final String VEHTARI = "Vehtari, Gelman & Gabry (2017), Statistics and Computing 27, 1413–1432";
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
    private static final String BRUNNER =
            "Brunner, Dette & Munk (1997), Journal of the American Statistical Association 92, 1494–1502";
    private static final String SELECTION =
            "Stephan, Penny, Daunizeau, Moran & Friston (2009), NeuroImage 46, 1004–1017; "
                    + "Rigoux, Stephan, Friston & Daunizeau (2014), NeuroImage 84, 971–985";

    private final FitRun run;
    private final List<String> references = new ArrayList<>();

    private MethodsPage(FitRun run) {
        this.run = run;
    }

    static Page of(FitRun run, int simulatedRuns) throws IOException {
        MethodsPage page = new MethodsPage(run);
        List<Block> methods = Stream.of(
                        page.data(), page.models(), page.effects(), page.measures(simulatedRuns), page.statistics())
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
                        new Section("Running it again", ProvenanceSections.repeating(run)),
                        new Section("How the data were read", ProvenanceSections.reading(run))));
    }

    private List<String> data() {
        List<String> sentences = new ArrayList<>(List.of("We analysed "
                + Wording.count(run.table().size(), "trial") + " from "
                + Wording.count(run.ids().size(), "participant") + " with memwheel " + Bundled.version() + "."));
        run.marks().forEach(mark -> sentences.add("They are or include " + mark.toLowerCase(Locale.ROOT) + "."));
        Partition.of(run.reading().sessions(), session -> session.header().experimentName())
                .forEach((experiment, its) -> sentences.add("The experiment " + experiment + " gave "
                        + Wording.count(its.size(), "session") + "; practice and aborted attempts were left out."));
        sentences.add(QualitySection.droppedRows(run.reading()).strip());
        run.notices().forEach(notice -> sentences.add(sentence(notice)));
        sentences.add(
                !ParameterSection.hasAngles(run.analysis())
                        ? ""
                        : "Angles were analysed on the full circle, with any orientation doubled, and are reported in "
                                + (ReportedFeature.of(run.analysis()).stream()
                                                .anyMatch(report ->
                                                        report.degrees().fullCircle())
                                        ? "degrees of that circle where the feature has no name."
                                        : "the degrees that participants saw."));
        return sentences;
    }

    private List<String> models() {
        List<String> sentences = new ArrayList<>();
        FitRequest request = run.request();
        List<Fit> fits = run.result().fits();
        List<Fit> plain = fits.stream()
                .filter(fit -> fit.job().isPlain() && fit.criteria().isPresent())
                .toList();
        if (!plain.isEmpty()) {
            sentences.add((plain.stream().allMatch(Fit::isAllFixed)
                            ? "We evaluated the likelihood at given parameters for: "
                            : "We fitted by maximum likelihood"
                                    + (plain.stream().anyMatch(MethodsPage::hasPriors)
                                            ? ", or with priors where stated: "
                                            : ": "))
                    + String.join("; ", described(plain)) + ".");
        }
        Partition.of(
                        fits.stream().filter(fit -> !fit.job().isPlain()).toList(),
                        fit -> fit.job().formulas().orElseThrow())
                .values()
                .stream()
                .map(its -> formulas(its.get(0)))
                .distinct()
                .forEach(sentences::add);
        fits.stream()
                .filter(fit -> fit.job().isHierarchical() && fit.id().isEmpty())
                .map(PosteriorSection::checks)
                .forEach(sentences::add);
        if (request.intervals() && fits.stream().anyMatch(fit -> fit.criteria().isPresent() && !fit.isAllFixed())) {
            sentences.add("The 95% intervals of maximum likelihood estimates are "
                    + (request.bootstrap() > 0
                            ? "percentiles of " + request.bootstrap() + " bootstrap resamples."
                            : "from the profile likelihood."));
        }
        described(fits.stream().filter(fit -> fit.job().formulas().isEmpty()).toList())
                .forEach(model -> sentences.add("We computed " + model + "."));
        Map<String, List<Fit>> byExperiment = Partition.sorted(
                fits, fit -> String.join("", fit.job().request().experiments()));
        byExperiment.forEach((experiment, its) -> sentences.addAll(plan(
                its,
                byExperiment.size() == 1
                        ? ""
                        : " in " + (experiment.isEmpty() ? "the trials of no known experiment" : experiment))));
        Omissions omissions = run.result().omissions();
        omissions.dropped().forEach(drop -> sentences.add("The model " + drop.describe() + "."));
        if (!request.fix().names().isEmpty()) {
            sentences.add("These values were fixed: " + request.fix().toString().replace(",", ", ") + ".");
        }
        omissions.notes().forEach(note -> sentences.add(sentence(note)));
        if (run.analysis().estimates().stream().anyMatch(one -> !one.doubts().isEmpty())
                && run.analysis().isGroup()) {
            sentences.add("Doubtful estimates were marked, and kept in the means and tests.");
        }
        if (!run.analysis().rankings().isEmpty()) {
            sentences.add(
                    "Models were compared on the same trials and responses by log-likelihood, AIC and BIC. One was said to fit best if it led the next by at least "
                            + Decimals.printed(ModelJudgement.CLEAR_AIC, 0) + " AIC units in all"
                            + (run.ids().size() >= ModelJudgement.FEWEST_FOR_A_TEST
                                    ? ", with a Bayes factor of at least " + Decimals.printed(Verdict.CLEAR_BF, 0)
                                            + " across participants."
                                    : run.ids().size() > 1 ? ", and for every participant." : "."));
        }
        LooJudgement.method(run.result().loo(), () -> cite(VEHTARI)).ifPresent(sentences::add);
        return sentences;
    }

    /** A note as a sentence that starts with a capital. A name that it starts with keeps its spelling, and is introduced. */
    private String sentence(String note) {
        String first = note.split("[ ,:']", 2)[0];
        List<Fit> fits = run.result().fits();
        String opening = "";
        if (first.startsWith("--")) {
            opening = "The option ";
        } else if (Fit.modelsOf(fits).contains(first)) {
            opening = "The model ";
        } else if (fits.stream()
                .flatMap(fit -> fit.parameters().stream())
                .anyMatch(one -> one.name().equals(first))) {
            opening = "The parameter ";
        } else if (run.ids().contains(first)) {
            opening = "Participant ";
        } else if (!first.matches("\\p{L}+")) {
            opening = "Note that ";
        }
        return Wording.capitalised(opening + note) + ".";
    }

    /** One sentence for each kind of test that the answer's effects rest on. */
    private List<String> effects() {
        Stream<String> tests = run.analysis().effects().stream()
                .flatMap(table -> table.effects().stream())
                .flatMap(effect -> effect.test().stream())
                .map(TestResult::kind)
                .distinct()
                .sorted()
                .map(kind -> EffectFindings.method(kind)
                        + cite(kind == TestResult.Kind.RANKS || kind == TestResult.Kind.MEANS ? BRUNNER : "") + ".");
        return Stream.concat(tests, ContrastFindings.methods(run.analysis()).stream())
                .toList();
    }

    private String formulas(Fit fit) {
        FormulaModel formulas = fit.job().formulas().orElseThrow();
        String opening = "We fitted the " + described(List.of(fit)).get(0) + " model";
        String how = formulas.isHierarchical()
                ? "hierarchically, by NUTS" + cite(HOFFMAN)
                        + ". Estimates are posterior means with central 95% intervals."
                : "to each participant by maximum likelihood.";
        return fit.model().hierarchy().isPresent()
                ? opening + ", pooling over " + formulas.groups().get(0).plural()
                        + (fit.id().isEmpty() ? ", " : " within each participant, ") + how
                : opening + " with the formula " + formulas.text() + ", on the link scale ("
                        + formulas.predictors().stream()
                                .map(one -> one.parameter().link() + " for " + one.name())
                                .collect(Collectors.joining(", "))
                        + ") and with orthonormal sum-to-zero contrasts, " + how;
    }

    private static boolean hasPriors(Fit fit) {
        return fit.job().priors() != Priors.NONE && !fit.isAllFixed();
    }

    /**
     * How one experiment's trials were split, pooled and given priors, as its fits show.
     *
     * @param where names the experiment, after a space, if there are others
     */
    private List<String> plan(List<Fit> fits, String where) {
        Function<Predicate<Fit>, String> models =
                which -> Wording.list(Fit.modelsOf(fits.stream().filter(which).toList()));
        List<String> factors =
                new ArrayList<>(fits.stream().allMatch(one -> one.id().isEmpty()) ? List.of() : List.of("participant"));
        for (String column : run.result().conditions().by()) {
            Set<String> levels =
                    Partition.of(fits, one -> one.unit().groups().get(column)).keySet();
            boolean named = !where.isEmpty() && column.equals("experiment") && levels.size() == 1;
            if (!named && !levels.equals(Set.of(""))) {
                factors.add(column.replace('_', ' '));
            }
        }
        String bySetSize = models.apply(one -> one.unit().setSize().isPresent());
        String pooled =
                models.apply(one -> one.criteria().isPresent() && one.id().isEmpty());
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

        return sentences;
    }

    private List<String> measures(int simulatedRuns) {
        Set<Measure> made = run.analysis().cells().stream()
                .flatMap(cell -> cell.observed().keys().stream())
                .map(key -> key.measure())
                .collect(Collectors.toSet());
        List<String> sentences = new ArrayList<>();
        if (made.contains(Measure.CIRCULAR_SD)) {
            sentences.add("Variability was measured as the circular standard deviation"
                    + (run.chance().stream().noneMatch(ChanceTest::ofReports)
                            ? ""
                            : ", and recall was tested against chance by the V-test")
                    + cite(FISHER) + ".");
        }
        if (run.result().fits().stream()
                .anyMatch(fit -> fit.model().has(Trait.CHOOSES)
                        && !fit.job().batch().design().choices().isEmpty())) {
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
                && run.result().fits().stream()
                        .anyMatch(fit -> fit.job().formulas().isPresent())) {
            sentences.add(
                    "A model's distribution of errors is its density, averaged over trials, or its smoothed simulations if it describes two reports together. Its other predictions come from simulating the same trials "
                            + simulatedRuns + " times and putting the pooled runs through the same analysis.");
        }
        return sentences;
    }

    private List<String> statistics() {
        Analysis analysis = run.analysis();
        List<String> sentences = new ArrayList<>();
        if (!analysis.group().tests().isEmpty()
                || analysis.rankings().stream()
                        .anyMatch(ranking -> ranking.ids().size() > 2)) {
            sentences.add(
                    "Group values are means ± standard errors. t tests are paired, or Student's where the levels have different participants. They are two-sided, with Holm's correction over the pairs of levels of each quantity given beside the uncorrected p, and carry the JZS Bayes factor with a scale of √2/2"
                            + cite(ROUDER_T) + ".");
        }
        if (!analysis.group().anovas().isEmpty()) {
            sentences.add(
                    "Factorial analyses of variance used Type III sums of squares and the Greenhouse–Geisser correction, on the participants who had every level within.");
        }
        if (analysis.rankings().stream()
                .anyMatch(ranking -> !ranking.selection().isEmpty())) {
            sentences.add(
                    "Models were also compared by random-effects selection, with −BIC/2 as each participant's log evidence"
                            + cite(SELECTION) + ".");
        }
        if (run.request().folds() > 0) {
            sentences.add("Each participant's trials were dealt at random into "
                    + run.request().folds() + " folds, and each fold was predicted from a fit to the others.");
        }
        if (analysis.group().correlations().stream()
                .anyMatch(one -> one.levels().get(FactorLevels.FEATURE).equals(Correlation.POOLED))) {
            sentences.add("For correlations over all features, each feature's values were standardised first.");
        }
        if (analysis.group().tests().stream()
                .anyMatch(test -> Set.of(TestResult.Kind.REPEATED_ANOVA, TestResult.Kind.BETWEEN_ANOVA)
                        .contains(test.evidence().kind()))) {
            sentences.add(
                    "One-way analyses of variance carry Bayes factors with scales of 0.5 for the factor and 1 for participants"
                            + cite(ROUDER_ANOVA) + ", and repeated measures have the Greenhouse–Geisser correction.");
        }
        if (!analysis.group().correlations().isEmpty()) {
            sentences.add(
                    "Correlations were computed after repeatedly dropping participants beyond 3 SD, and carry the Bayes factor for a uniform prior"
                            + cite(LY) + ".");
        }
        if (analysis.group().correlations().stream()
                .anyMatch(correlation -> !Double.isNaN(correlation.reliabilityX()))) {
            sentences.add(
                    "Reliabilities are mean correlations between fits to random halves of the trials, stepped up by the Spearman–Brown formula, and enter Spearman's correction for attenuation.");
        }
        return sentences;
    }

    private List<String> described(List<Fit> fits) {
        return fits.stream()
                .map(Fit::model)
                .distinct()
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
