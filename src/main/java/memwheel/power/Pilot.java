package memwheel.power;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.files.InputException;
import memwheel.files.TextRow;
import memwheel.fitting.formula.Regressor;
import memwheel.fitting.formula.Term;
import memwheel.fitting.inference.regression.MultilevelPosterior;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/** The posterior of a pilot's hierarchical fit, read from its results. Each draw is one population that it might be. */
final class Pilot {
    static final List<String> FILES = List.of("effects.csv", "draws.csv");

    /** A row of effects.csv, with its column of draws.csv. */
    private record Quantity(
            String parameter, String term, String coefficient, String name, String column, List<Double> draws) {
        boolean isMean() {
            return !term.matches("(sd|cor)\\(.*");
        }

        List<String> labels() {
            return term.equals(Term.INTERCEPT.label()) ? List.of() : List.of(term.split(":"));
        }
    }

    private record Coded(Quantity mean, List<Contrast> contrasts) {}

    private final String where;
    private final List<Quantity> quantities = new ArrayList<>();
    private final List<Coded> coded = new ArrayList<>();

    /** Terms whose factors the planned study lacks are averaged over, with a note. */
    Pilot(Path folder, String model, Sample sample, Consumer<String> notes) {
        where = "--like " + folder;
        PilotTable draws = table(folder.resolve(FILES.get(1)));
        PilotTable effects = table(folder.resolve(FILES.get(0)));
        for (TextRow row : effects.rows()) {
            if (effects.cell(row, "id").isEmpty() && effects.cell(row, "model").equals(model)) {
                quantities.add(quantity(effects, row, model, draws));
            }
        }
        if (quantities.isEmpty()) {
            throw notHierarchical("there is no hierarchical fit of " + model + " here");
        }
        requireEveryRow(effects, draws);
        for (Quantity mean : quantities.stream().filter(Quantity::isMean).toList()) {
            List<String> levels = levelsIn(mean);
            if (mean.labels().stream()
                    .allMatch(label -> sample.levels(factor(label)).size() > 1)) {
                coded.add(new Coded(
                        mean,
                        IntStream.range(0, levels.size())
                                .mapToObj(i -> contrast(mean.labels().get(i), levels.get(i), sample))
                                .toList()));
            } else {
                notes.accept("the planned study lacks a factor of the pilot's term " + mean.term
                        + ", so its people are the pilot's average over it");
            }
        }
    }

    private PilotTable table(Path file) {
        if (!Files.isRegularFile(file)) {
            throw notHierarchical("there is no " + file.getFileName() + " here");
        }
        return new PilotTable(file);
    }

    private Quantity quantity(PilotTable effects, TextRow row, String model, PilotTable draws) {
        String parameter = effects.cell(row, "parameter");
        String term = effects.cell(row, "term");
        String coefficient = effects.cell(row, "coefficient");
        String name = new MultilevelPosterior.Sampled(parameter, term, coefficient, new double[0]).name();
        List<String> prefixed = draws.header().stream()
                .filter(column -> column.startsWith(model + "_") && column.endsWith("_" + name))
                .toList();
        if (prefixed.size() > 1) {
            throw new InputException(
                    where, "it has several fits of " + model, "fit the pilot again without --by, and to one feature");
        }
        String column = prefixed.isEmpty() ? name : prefixed.get(0);
        return new Quantity(parameter, term, coefficient, name, column, draws.numbers(column));
    }

    /** A row that was deleted would otherwise stand for an effect or an SD of 0. */
    private void requireEveryRow(PilotTable effects, PilotTable draws) {
        Quantity first = quantities.get(0);
        String prefix = first.column.substring(0, first.column.length() - first.name.length());
        for (String column : draws.header()) {
            if (column.matches(Pattern.quote(prefix) + "(b|sd|cor)_.*")
                    && quantities.stream().noneMatch(one -> one.column.equalsIgnoreCase(column))) {
                throw effects.damaged("", "it has no row for " + column + ", which is in draws.csv");
            }
        }
    }

    /** The level that each of a coefficient's contrasts is named after, as in {@code group[old]:cue[valid]}. */
    private List<String> levelsIn(Quantity mean) {
        Matcher named = Pattern.compile(mean.labels().stream()
                        .map(label -> Pattern.quote(label) + "\\[(.*)]")
                        .collect(Collectors.joining(":")))
                .matcher(mean.coefficient);
        if (!mean.labels().isEmpty() && (!named.matches() || mean.term.startsWith("harmonics("))) {
            throw new InputException(
                    where,
                    "its coefficient " + mean.coefficient + " is not a contrast of factors",
                    "fit the pilot with an intercept and factors alone");
        }
        return IntStream.range(0, mean.labels().size())
                .mapToObj(i -> named.group(i + 1))
                .toList();
    }

    private static String factor(String label) {
        return label.replaceFirst("^factor\\((.*)\\)$", "$1");
    }

    /** The pilot's coefficients name all of a factor's levels but its first, which must be the planned study's other one. */
    private Contrast contrast(String label, String level, Sample sample) {
        List<String> later = quantities.stream()
                .filter(one -> one.isMean() && one.labels().contains(label))
                .map(one -> levelsIn(one).get(one.labels().indexOf(label)))
                .distinct()
                .toList();
        List<String> planned = sample.levels(factor(label));
        if (!planned.containsAll(later) || planned.size() != later.size() + 1) {
            throw new InputException(
                    where,
                    "its levels of " + factor(label) + " are not the planned study's (" + String.join(", ", planned)
                            + ")",
                    "give the levels the same names, or fit the pilot without that factor");
        }
        List<String> order = Stream.concat(planned.stream().filter(one -> !later.contains(one)), later.stream())
                .toList();
        Regressor coding = new Regressor.Factor(factor(label), order, false);
        return new Contrast(
                factor(label),
                planned,
                planned.stream()
                        .map(one -> coding.values(one)[later.indexOf(level)])
                        .toList());
    }

    /** The parameters that the pilot fitted, in the order in which its shares break the stick. */
    List<String> parameters() {
        return quantities.stream().map(Quantity::parameter).distinct().toList();
    }

    int draws() {
        return quantities.get(0).draws.size();
    }

    Population population(int draw) {
        RealMatrix correlations = MatrixUtils.createRealIdentityMatrix(coded.size());
        List<Population.Part> parts = new ArrayList<>();
        for (int i = 0; i < coded.size(); i++) {
            Quantity mean = coded.get(i).mean;
            parts.add(new Population.Part(
                    mean.parameter,
                    coded.get(i).contrasts,
                    mean.draws.get(draw),
                    value(mean.parameter, "sd(", mean.coefficient, draw)));
            for (int j = 0; j < coded.size(); j++) {
                Quantity other = coded.get(j).mean;
                double r = other.parameter.equals(mean.parameter)
                        ? value(mean.parameter, "cor(", mean.coefficient + "__" + other.coefficient, draw)
                        : 0;
                correlations.addToEntry(i, j, r);
                correlations.addToEntry(j, i, r);
            }
        }
        return new Population(parts, correlations);
    }

    /** An SD or a correlation, which is 0 where the pilot's formula has none. */
    private double value(String parameter, String kind, String coefficient, int draw) {
        return quantities.stream()
                .filter(one -> one.parameter.equals(parameter)
                        && one.term.startsWith(kind)
                        && one.coefficient.equals(coefficient))
                .mapToDouble(one -> one.draws.get(draw))
                .sum();
    }

    private InputException notHierarchical(String what) {
        return new InputException(
                where, what, "give the results of a fit with a formula such as \"kappa ~ delay + (delay | id)\"");
    }
}
