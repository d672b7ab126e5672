package memwheel.fitting.inference.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import memwheel.circular.Vectors;
import memwheel.fitting.formula.Coefficients;
import memwheel.fitting.formula.DesignMatrix;
import memwheel.fitting.formula.FormulaModel;
import memwheel.fitting.formula.LinearPredictor;
import memwheel.fitting.formula.Links;
import memwheel.fitting.inference.sampling.Draws;
import memwheel.fitting.inference.sampling.PosteriorSummary;
import memwheel.fitting.model.DerivedQuantity;
import memwheel.fitting.model.Parameter;
import memwheel.fitting.model.Values;
import memwheel.trials.Labels;
import org.apache.commons.math3.stat.StatUtils;

/** The draws of a hierarchical fit, and what they say of the population and of each member. */
public final class MultilevelPosterior implements FormulaEstimates {
    /** How many draws describe one member's cells and coefficients, of which there may be thousands. */
    private static final int DRAWS_OF_A_MEMBER = 500;

    /** A quantity of the population, with its value at every draw. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Sampled(String parameter, String term, String coefficient, double[] draws) {
        /** As in {@code b_kappa_cue.valid} or {@code sd_kappa_Intercept}. Other programs would take brackets for an index. */
        public String name() {
            return (isSpread() ? term.replaceFirst("\\(.*", "") : "b") + "_" + parameter + "_"
                    + coefficient.replaceAll("[\\[=]|, ", ".").replace("]", "");
        }

        private boolean isSpread() {
            return term.startsWith("sd(") || term.startsWith("cor(");
        }
    }

    private final FormulaModel model;
    private final List<Member> members;
    private final List<String> ids;
    private final Draws draws;
    private final OptionalDouble tableError;
    private final List<List<Coefficients>> coefficients;
    private final List<Sampled> population = new ArrayList<>();
    private final List<PosteriorSummary> summaries;

    MultilevelPosterior(
            FormulaModel model,
            List<Member> members,
            MultilevelDensity density,
            Draws draws,
            OptionalDouble tableError) {
        this.model = model;
        this.members = members;
        this.draws = draws;
        this.tableError = tableError;
        ids = members.stream().map(Member::id).toList();
        List<double[]> plain = draws.positions().stream().map(density::toZ).toList();
        coefficients = plain.stream().map(density::ofZ).toList();
        for (int axis = 0; axis < model.predictors().size(); axis++) {
            LinearPredictor predictor = model.predictors().get(axis);
            List<double[]> reported =
                    fixed(axis).stream().map(predictor::reported).toList();
            List<Effect.Label> labels = Effect.Label.ofFixed(predictor);
            for (int j = 0; j < labels.size(); j++) {
                population.add(new Sampled(
                        predictor.name(), labels.get(j).term(), labels.get(j).coefficient(), column(reported, j)));
            }
            density.part(axis).blocks().forEach(block -> addSpreads(predictor, block, plain));
        }
        summaries = population.stream()
                .map(one -> draws.summarise(one.name(), one.draws))
                .toList();
    }

    private void addSpreads(LinearPredictor predictor, VaryingBlock block, List<double[]> plain) {
        List<DesignMatrix.Column> columns = predictor.varying().subList(block.column(), block.column() + block.size());
        for (int k = 0; k < columns.size(); k++) {
            int later = k;
            DesignMatrix.Column its = columns.get(k);
            population.add(new Sampled(
                    predictor.name(),
                    "sd(" + its.term().label() + ")",
                    its.name(),
                    plain.stream()
                            .mapToDouble(x -> block.sd(x, later) / its.unit())
                            .toArray()));
            for (int j = 0; block.correlated() && j < k; j++) {
                int earlier = j;
                population.add(new Sampled(
                        predictor.name(),
                        "cor(" + columns.get(j).term().label() + ", "
                                + its.term().label() + ")",
                        columns.get(j).name() + "__" + its.name(),
                        plain.stream()
                                .mapToDouble(
                                        x -> Vectors.dot(block.choleskyRow(x, earlier), block.choleskyRow(x, later)))
                                .toArray()));
            }
        }
    }

    private List<double[]> fixed(int axis) {
        return coefficients.stream().map(at -> at.get(axis).fixed()).toList();
    }

    private static double[] column(List<double[]> rows, int j) {
        return rows.stream().mapToDouble(row -> row[j]).toArray();
    }

    private List<List<Coefficients>> thinned(int most) {
        int count = Math.min(most, coefficients.size());
        return IntStream.range(0, count)
                .mapToObj(d -> coefficients.get((int) ((long) d * coefficients.size() / count)))
                .toList();
    }

    @Override
    public FormulaModel model() {
        return model;
    }

    public Draws draws() {
        return draws;
    }

    /** The fixed coefficients, SDs and correlations. */
    public List<Sampled> population() {
        return Collections.unmodifiableList(population);
    }

    /** One for each quantity of the {@link #population}. */
    public List<PosteriorSummary> summaries() {
        return summaries;
    }

    /** The SD over the draws of the error in the log-likelihood, if that was read from tables. */
    public OptionalDouble tableError() {
        return tableError;
    }

    /** The population's, and then each member's own value of every coefficient that varies. */
    @Override
    public List<Effect> effects() {
        List<Effect> effects = new ArrayList<>();
        for (int i = 0; i < population.size(); i++) {
            Sampled one = population.get(i);
            PosteriorSummary its = summaries.get(i);
            effects.add(new Effect(
                    "",
                    one.parameter,
                    one.term,
                    one.coefficient,
                    new Uncertain(its.mean(), its.sd(), its.lower(), its.upper()),
                    its.rhat(),
                    its.ess()));
        }
        for (int axis = 0; axis < model.predictors().size(); axis++) {
            addOwnEffects(axis, effects);
        }
        return effects;
    }

    private void addOwnEffects(int axis, List<Effect> effects) {
        LinearPredictor predictor = model.predictors().get(axis);
        List<String> fixed =
                predictor.columns().stream().map(DesignMatrix.Column::name).toList();
        List<Coefficients> its =
                thinned(DRAWS_OF_A_MEMBER).stream().map(at -> at.get(axis)).toList();
        List<double[]> reported =
                its.stream().map(at -> predictor.reported(at.fixed())).toList();
        int stride = predictor.varying().size();
        for (int place = 0; place < stride * members.size(); place++) {
            DesignMatrix.Column column = predictor.varying().get(place % stride);
            double[] own = fixed.contains(column.name())
                    ? column(reported, fixed.indexOf(column.name()))
                    : new double[its.size()];
            for (int d = 0; d < own.length; d++) {
                own[d] += its.get(d).deviations()[place] / column.unit();
            }
            effects.add(new Effect(
                    ids.get(place / stride),
                    predictor.name(),
                    column.term().label(),
                    column.name(),
                    Uncertain.ofDraws(own),
                    Double.NaN,
                    Double.NaN));
        }
    }

    @Override
    public List<TermTest> tests() {
        List<TermTest> tests = new ArrayList<>();
        for (LinearPredictor predictor : model.predictors()) {
            predictor
                    .terms()
                    .forEach(term -> tests.add(SavageDickey.test(
                            predictor, term, fixed(model.predictors().indexOf(predictor)))));
        }
        return tests;
    }

    @Override
    public List<CellEstimate> cells() {
        List<List<Labels>> points = members.stream()
                .map(member ->
                        member.trials().stream().map(model::point).distinct().toList())
                .toList();
        List<CellEstimate> cells = new ArrayList<>();
        model.cells(points.stream().flatMap(List::stream).toList())
                .forEach(cell -> addCell("", cell, coefficients.size(), cells));
        for (int i = 0; i < members.size(); i++) {
            for (Labels cell : model.cells(points.get(i))) {
                addCell(ids.get(i), cell, DRAWS_OF_A_MEMBER, cells);
            }
        }
        return cells;
    }

    private void addCell(String id, Labels cell, int most, List<CellEstimate> cells) {
        List<Values> values = valuesAt(id, cell, most);
        for (Parameter parameter : model.parameters()) {
            double[] its = values.stream()
                    .mapToDouble(draw -> draw.get(parameter.name()))
                    .toArray();
            double[] linked = Arrays.stream(its)
                    .map(value -> Links.onLink(parameter, value))
                    .toArray();
            cells.add(new CellEstimate(
                    id,
                    cell,
                    parameter.name(),
                    Uncertain.ofDraws(its),
                    StatUtils.mean(linked),
                    Math.sqrt(StatUtils.variance(linked))));
        }
        List<List<DerivedQuantity>> derived = values.stream()
                .map(draw -> CellEstimate.derived(model, cell, draw))
                .toList();
        for (int k = 0; k < derived.get(0).size(); k++) {
            int at = k;
            double[] its =
                    derived.stream().mapToDouble(draw -> draw.get(at).value()).toArray();
            cells.add(new CellEstimate(
                    id, cell, derived.get(0).get(k).name(), Uncertain.ofDraws(its), Double.NaN, Double.NaN));
        }
    }

    @Override
    public List<Values> valuesAt(String id, Labels point, int most) {
        int member = ids.contains(id) ? ids.indexOf(id) : Coefficients.TYPICAL;
        Links links = model.links(
                member == Coefficients.TYPICAL
                        ? typicalFixed()
                        : members.get(member).fixed());
        return thinned(most).stream()
                .map(model.etaAt(point, member).andThen(links::values))
                .toList();
    }

    /** What is held at each member's own value has its median for the typical one. */
    private Values typicalFixed() {
        List<String> names = members.get(0).fixed().names();
        return Values.of(
                names,
                names.stream()
                        .mapToDouble(name -> StatUtils.percentile(
                                members.stream()
                                        .mapToDouble(member -> member.fixed().get(name))
                                        .toArray(),
                                50))
                        .toArray());
    }

    @Override
    public boolean converged() {
        return warnings().isEmpty();
    }

    @Override
    public List<String> warnings() {
        return draws.warnings(summaries);
    }
}
