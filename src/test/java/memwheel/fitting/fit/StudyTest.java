package memwheel.fitting.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import memwheel.circular.Seeds;
import memwheel.files.InputException;
import memwheel.fitting.inference.Estimate;
import memwheel.fitting.inference.Workers;
import memwheel.fitting.model.Priors;
import memwheel.fitting.model.RandomTrials;
import memwheel.fitting.model.Values;
import memwheel.fitting.plan.DroppedTrials;
import memwheel.fitting.plan.FitPlanner;
import memwheel.fitting.plan.FitRequest;
import memwheel.fitting.plan.FitUnit;
import memwheel.fitting.plan.SkippedModel;
import memwheel.testing.Fitted;
import memwheel.trials.Feature;
import memwheel.trials.Items;
import memwheel.trials.QuadTrial;
import memwheel.trials.ReportTrial;
import memwheel.trials.Response;
import memwheel.trials.Trial;
import memwheel.trials.TrialTable;
import org.junit.jupiter.api.Test;

class StudyTest {
    private final RandomTrials random = new RandomTrials("1", 1);

    @Test
    void oneReportGetsItsStandardModelsAndMixturesAreAddedUpForComparison() {
        FitResult result = fit(request(), RandomTrials.observer("1", "binding:kappa_cue=2", 200, 2, 4));
        assertThat(names(result))
                .containsExactly("neural", "binding", "tcc-synthetic", "mixture2", "mixture3", "mixture2", "mixture3");
        assertThat(result.omissions().notes())
                .containsExactly(
                        "perceptual_sd for color is 0.103, the published value, since there are no perception trials");
        assertThat(ModelRanking.overConditions(result.rankings()))
                .singleElement()
                .satisfies(ranking -> {
                    assertThat(ranking.all()).hasSize(5).startsWith("binding");
                    assertThat(ranking.trials()).isEqualTo(400);
                    assertThat(List.of("mixture3", "binding"))
                            .extracting(ranking::parameters)
                            .containsExactly(6.0, 3.0);
                });
    }

    @Test
    void twoReportsGetTheirStandardModels() {
        List<Trial> asked = random.reports(100, 4, Feature.ORIENTATION, Feature.COLOR, Feature.LOCATION);
        FitResult result = fit(request(), random.answered("binding-via-location", asked));
        assertThat(names(result))
                .containsExactlyInAnyOrder(
                        "mixture3",
                        "mixture3",
                        "joint2",
                        "joint3",
                        "binding-via-color",
                        "binding-via-orientation",
                        "binding-via-location");
        ModelRanking ranking = result.rankings().get(0);
        assertThat(ranking.condition().featureLabel()).isEqualTo("color+location");
        assertThat(ranking.all()).hasSize(6).startsWith("binding-via-location");
        assertThat(Fit.modelsOf(result.leading())).containsExactly("binding-via-location");
    }

    @Test
    void whatTheDataCannotSupportIsSkippedOrIfNamedRefused() {
        List<Trial> bare = RandomTrials.observer("1", "neural", 30, 1, 3).stream()
                .map(StudyTest::bare)
                .toList();
        FitResult result = fit(request(), bare);
        assertThat(names(result)).containsOnly("mixture2", "neural");
        assertThat(result.omissions().skipped())
                .extracting(skip -> skip.model().name(), SkippedModel::reason)
                .contains(
                        tuple("mixture3", "no non-targets"),
                        tuple(
                                "tcc-synthetic",
                                "perceptual_sd is not known; say what was shown, as in --feature color, for the published value, or add perception trials, or give it with --fix perceptual_sd=VALUE"));
        assertThatThrownBy(() -> fit(request("neural", "mixture3"), bare))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("--model mixture3: these data cannot support it (no non-targets)");
        Map<String, FitRequest> ofExperiment =
                Map.of("", request("neural", "joint2").build());
        assertThat(FitRunner.SERIAL.fits(
                        new FitPlanner(TrialTable.of(bare), request().build(), ofExperiment)))
                .extracting(fit -> fit.model().name())
                .containsExactly("neural");
    }

    @Test
    void trialsThatAModelCannotUseAreCounted() {
        List<Trial> quads = new ArrayList<>(random.answered("mlds", random.quads(50, Feature.COLOR, 0)));
        QuadTrial q = (QuadTrial) quads.get(0);
        quads.set(0, new QuadTrial("1", 1, q.feature(), q.scale(), q.a(), q.b(), true, 0.19, q.labels()));
        List<Trial> reports = new ArrayList<>(RandomTrials.observer("1", "binding", 40, 3));
        ReportTrial r = (ReportTrial) reports.get(0);
        reports.set(0, new ReportTrial("1", 1, r.task(), r.items(), Optional.empty(), r.responses(), r.labels()));
        FitResult result = fit(request("mlds", "binding"), join(quads, reports, random.perception(3, Feature.SHAPE)));
        assertThat(result.omissions().dropped())
                .extracting(drop -> drop.model().name(), DroppedTrials::reason, DroppedTrials::count)
                .containsExactly(tuple("mlds", "response under 200 ms", 1), tuple("binding", "no cue features", 1));
        assertThat(result.fits())
                .extracting(fit -> fit.criteria().orElseThrow().n())
                .contains(49, 39);
    }

    @Test
    void twoCueDirectionsShareOneBindingFitUnlessSplit() {
        List<Trial> trials = random.answered(
                "binding-index:kappa_color=2,kappa_location=12",
                join(random.colorReports(150, 3), random.reports(150, 3, Feature.COLOR, Feature.LOCATION)));
        FitResult shared = fit(request("binding-index", "neural").priors(Priors.CLINICAL), trials);
        Fit fit = shared.fits().stream()
                .filter(f -> f.criteria().orElseThrow().n() == 300)
                .findFirst()
                .orElseThrow();
        assertThat(fit.values().names()).containsExactly("gamma", "kappa_color", "kappa_location", "b");
        assertThat(fit.values().get("kappa_location"))
                .isGreaterThan(3 * fit.values().get("kappa_color"));
        assertThat(fit.estimate("decoding_sd_location")).isPresent();
        assertThat(shared.rankings())
                .singleElement()
                .satisfies(ranking -> assertThat(ranking.all()).hasSize(2));

        assertThat(fit(request("binding").by(List.of("cue")), trials).fits())
                .hasSize(2)
                .allMatch(f -> f.values().has("kappa_cue"));
    }

    @Test
    void sessionsFindEachOtherByParticipantAndFeatureWhateverTheGroups() {
        RandomTrials other = new RandomTrials("2", 1);
        List<Trial> trials = join(
                labelled(RandomTrials.observer("1", "tcc-synthetic", 60, 3), "session", "1"),
                labelled(RandomTrials.observer("2", "tcc-synthetic", 60, 3), "session", "1"),
                random.answered("mlds:tau=2", random.quads(200, Feature.COLOR, 0)),
                other.answered("mlds:tau=2", other.quads(200, Feature.SHAPE, 0)),
                labelled(other.answered("perceptual:sd=0.2", other.perception(300, Feature.COLOR)), "session", "2"),
                labelled(other.answered("perceptual:sd=0.4", other.perception(300, Feature.COLOR)), "session", "3"));
        FitResult result = fit(request("tcc-empirical").by(List.of("Session")), trials);
        Fit tcc = only(result, "tcc-empirical", "1");
        assertThat(tcc.values().get("tau"))
                .isEqualTo(only(result, "mlds", "1").values().get("tau"));
        assertThat(tcc.values().get("perceptual_sd")).isCloseTo(0.3, within(0.03));
        assertThat(tcc.criteria().orElseThrow().k()).isEqualTo(1);
        assertThat(result.omissions().skipped()).singleElement().satisfies(skip -> {
            assertThat(skip.reason()).contains("add quad trials");
            assertThat(skip.units()).extracting(FitUnit::describe).containsExactly("id 2, session 1, color");
        });
    }

    @Test
    void mistakesInTheRequestAreRefusedWithACure() {
        List<Trial> trials = labelled(random.colorReports(20, 3), "delay", "1");
        assertThatThrownBy(() -> fit(request().by(List.of("dealy")), trials))
                .hasMessageContaining("did you mean 'delay'?");
        assertThatThrownBy(() -> fit(request("neural").fix(Values.of("gama", 1)), trials))
                .hasMessageContaining("did you mean 'gamma'?");
        assertThatThrownBy(() -> fit(request("neural-swap").fix(Values.of("p_nt", 0.6)), trials))
                .hasMessageContaining("from 0 to 0.5");
        assertThatThrownBy(() -> fit(request().by(List.of("delay")).pool("delay"), trials))
                .hasMessageContaining("cannot pool");
        assertThatThrownBy(() -> request().threads(0).build()).hasMessageStartingWith("--threads");
    }

    @Test
    void optionsThatHadNoEffectAreNoted() {
        FitRequest.Builder request = request("tcc-vonmises")
                .fix(Values.of("dprime_8", 1))
                .priors(Priors.CLINICAL)
                .pool("cue");
        assertThat(fit(request, join(random.colorReports(20, 3), random.quads(2, Feature.COLOR, 0)))
                        .omissions()
                        .notes())
                .hasSize(4)
                .contains("none of these models describes 2 trials of the table");
    }

    @Test
    void anOptionThatAModelCannotUseIsRefusedOrNamed() {
        List<Trial> trials = join(
                labelled(random.colorReports(30, 3), "delay", "short"),
                labelled(random.colorReports(30, 3), "delay", "long"));
        assertThatThrownBy(() -> fit(request("mixture3-hierarchical").formula("p_swap ~ delay"), trials))
                .hasMessageContaining("none of these models takes one");
        assertThatThrownBy(() -> fit(request("mixture2").by(List.of("delay")).ignore(List.of("delay")), trials))
                .hasMessageContaining("give only one");
        assertThat(fit(
                                request("nonparametric", "mixture2")
                                        .formula("kappa ~ delay")
                                        .folds(2)
                                        .ignore(List.of("delay")),
                                trials)
                        .omissions()
                        .notes())
                .contains(
                        "--formula does not apply to nonparametric", "--cross-validate does not apply to nonparametric")
                .anyMatch(note -> note.startsWith("--ignore delay had no effect"));
        assertThat(Fitted.posterior(fit(
                                        request("mixture3-hierarchical")
                                                .fix(Values.of("sigma", 0.3))
                                                .draws(20),
                                        trials)
                                .fits()
                                .get(0))
                        .summaries())
                .isNotEmpty()
                .noneMatch(one -> one.name().startsWith("sigma"));
    }

    @Test
    void aHierarchyPoolsSessionsWithinAParticipantAtEachSetSize() {
        List<Trial> trials = join(
                labelled(
                        random.answered("mixture3-hierarchical:p_swap=0.05", random.colorReports(150, 1, 2)),
                        "session",
                        "2"),
                labelled(
                        random.answered("mixture3-hierarchical:p_swap=0.45", random.colorReports(150, 2)),
                        "session",
                        "10"));
        List<Integer> counts = new ArrayList<>();
        List<Fit> fits = new FitRunner(Workers.SERIAL, (stage, done, total) -> counts.add(total - done))
                .fits(new FitPlanner(
                        new TrialTable(trials),
                        request("mixture3-hierarchical").pool("session").build()));
        assertThat(counts).isSortedAccordingTo((a, b) -> b - a).endsWith(0);

        assertThat(Fitted.posterior(fits.get(0)).summaries())
                .extracting(Estimate::name)
                .containsExactly("mean_guess", "spread_guess", "p_guess[2]", "sigma[2]");
        assertThat(fits.get(0).warnings()).anyMatch(warning -> warning.contains("fewer than three"));

        Fit pairs = fits.get(1);
        assertThat(pairs.solution().cells())
                .extracting(cell -> cell.group().get("session"))
                .containsExactly("", "2", "10");
        double swaps = Estimate.find(Fitted.posterior(pairs).summaries(), "p_swap[10]")
                .orElseThrow()
                .value();
        assertThat(swaps).isCloseTo(0.45, within(0.1));
        assertThat(pairs.attributions().subList(150, 300).stream()
                                .mapToDouble(a -> a.sources().swap())
                                .sum()
                        / 150)
                .isCloseTo(swaps, within(0.03));
        List<Trial> predicted = pairs.simulate(1, Seeds.stream(1));
        assertThat(nearNonTarget(predicted.subList(150, 300)))
                .isGreaterThan(nearNonTarget(predicted.subList(0, 150)) + 20);
    }

    @Test
    void nonparametricEstimatesWarnOfFewTrialsAndAreNotMadeOfSeparatedItems() {
        List<Trial> free = RandomTrials.observer("1", "mixture3", 90, 2);
        assertThat(fit(request("nonparametric"), free).fits().get(0).warnings())
                .anyMatch(warning -> warning.contains("fewer than 100"));
        List<Trial> separated = free.stream()
                .filter(trial -> Math.cos(((ReportTrial) trial).items().value(Feature.COLOR, 1)
                                - ((ReportTrial) trial).items().target(Feature.COLOR))
                        < 0.7)
                .toList();
        assertThatThrownBy(() -> fit(request("nonparametric"), separated)).hasMessageContaining("minimum separation");
    }

    private static long nearNonTarget(List<Trial> trials) {
        return trials.stream()
                .filter(t -> Math.abs(((ReportTrial) t).deviation(Feature.COLOR, 1)) < 0.5)
                .count();
    }

    private static FitRequest.Builder request(String... models) {
        return FitRequest.builder().models(List.of(models)).intervals(false);
    }

    private static FitResult fit(FitRequest.Builder request, List<Trial> trials) {
        return Fitted.of(new TrialTable(trials), request.build());
    }

    private static List<String> names(FitResult result) {
        return result.fits().stream().map(outcome -> outcome.model().name()).toList();
    }

    private static Fit only(FitResult result, String model, String id) {
        return result.fits().stream()
                .filter(f -> f.model().name().equals(model) && f.unit().id().equals(id))
                .findFirst()
                .orElseThrow();
    }

    @SafeVarargs
    private static List<Trial> join(List<Trial>... parts) {
        return Stream.of(parts).flatMap(List::stream).toList();
    }

    static List<Trial> labelled(List<Trial> trials, String column, String value) {
        return trials.stream()
                .map(ReportTrial.class::cast)
                .<Trial>map(t -> new ReportTrial(
                        t.id(),
                        t.row(),
                        t.task(),
                        t.items(),
                        t.cue(),
                        t.responses(),
                        t.labels().with(column, value)))
                .toList();
    }

    /** The trial as a table of errors alone has it. */
    private static Trial bare(Trial trial) {
        ReportTrial t = (ReportTrial) trial;
        Items items = Items.ofSize(t.setSize()).with(Feature.UNNAMED, 0);
        return new ReportTrial(
                t.id(),
                t.row(),
                t.task(),
                items,
                Optional.empty(),
                List.of(new Response(Feature.UNNAMED, t.error(Feature.COLOR))),
                t.labels());
    }
}
