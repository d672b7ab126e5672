package memwheel.fitting.findings;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import memwheel.fitting.analysis.Analysis;
import memwheel.fitting.analysis.effects.Verdict;
import memwheel.fitting.fit.FactorLevels;
import memwheel.fitting.fit.Fit;
import memwheel.fitting.inference.CellEstimates;
import memwheel.fitting.inference.Estimate;
import memwheel.fitting.plan.CloseItems;
import memwheel.fitting.plan.Conditions;
import memwheel.fitting.plan.FitJob;
import memwheel.fitting.statistics.Mean;
import memwheel.trials.Labels;
import memwheel.trials.Partition;
import memwheel.trials.ReportTrial;
import memwheel.trials.Task;
import memwheel.trials.Trial;

/** What the fits of discrete reports say of swaps and guesses, and where any design leaves swaps untold. */
record SwapFindings(Analysis analysis) {
    private static final String SWAP = "p_swap";

    /** The mean over participants and conditions, for each feature. Where some conditions have swaps, it is of those. */
    List<Finding> ofMenus() {
        List<Finding> findings = new ArrayList<>();
        Partition.of(
                        discreteFits()
                                .filter(fit -> fit.trials().size() >= FitJob.FEW_TRIALS && !fit.isAllFixed())
                                .toList(),
                        fit -> fit.unit().groups().only(Conditions.NEVER_CROSSED::contains))
                .forEach((which, fits) -> {
                    Map<Boolean, List<CellEstimates>> cells = Partition.of(
                            fits.stream()
                                    .flatMap(fit -> fit.solution().cells().stream()
                                            .filter(cell -> cell.group().names().isEmpty()))
                                    .toList(),
                            cell -> Estimate.find(cell.estimates(), SWAP)
                                    .filter(one -> one.role() != Estimate.Role.DERIVED)
                                    .isPresent());
                    if (cells.containsKey(true)) {
                        findings.add(shares(
                                which,
                                fits.get(0).model().name(),
                                cells.getOrDefault(true, List.of()),
                                cells.size() > 1));
                    }
                });
        return findings;
    }

    private Finding shares(Labels which, String model, List<CellEstimates> cells, boolean inPart) {
        ToDoubleFunction<String> mean = share -> Mean.of(
                        cells,
                        cell -> Estimate.find(cell.estimates(), share)
                                .orElseThrow()
                                .value())
                .value();
        return Finding.stating(
                        Finding.Kind.MODEL,
                        which,
                        model,
                        Verdict.YES,
                        analysis.ids().size(),
                        "By the " + model + " model" + Phrases.aside(which) + ", "
                                + Phrases.percent(mean.applyAsDouble("p_target"))
                                + " of the reports came from memory of the target, "
                                + Phrases.percent(mean.applyAsDouble(SWAP)) + " were swaps and "
                                + Phrases.percent(mean.applyAsDouble("p_guess")) + " were guesses.",
                        cells.size() > 1 || inPart
                                ? "These are means of the estimates" + (inPart ? " that have a share of swaps." : ".")
                                : "")
                .of(SWAP, "", mean.applyAsDouble(SWAP), Optional.empty());
    }

    private Stream<Fit> discreteFits() {
        return analysis.fits().stream()
                .filter(fit -> fit.job().batch().design().choices().contains(Task.DISCRETE));
    }

    /** One for each feature whose items are too close, and one for menus that have no other values than the items'. */
    List<Finding> untold() {
        List<Finding> findings = new ArrayList<>();
        Partition.of(analysis.result().omissions().closeItems(), CloseItems::feature)
                .forEach((feature, all) -> {
                    Set<Trial.Key> keys = all.stream()
                            .flatMap(close -> close.trials().stream())
                            .collect(Collectors.toSet());
                    List<ReportTrial> reports = analysis.result().table().reportTrials().stream()
                            .filter(trial -> trial.setSize() > 1
                                    && trial.response(feature).isPresent())
                            .toList();
                    long count = reports.stream()
                            .filter(trial -> keys.contains(trial.key()))
                            .count();
                    if (count > 0) {
                        findings.add(untold(
                                FactorLevels.of(Labels.NONE, feature),
                                "Swaps cannot be told from ordinary errors"
                                        + (count < reports.size()
                                                ? " in " + count + " of the " + reports.size() + " trials"
                                                : "")
                                        + ": "
                                        + Collections.max(all, Comparator.comparingDouble(CloseItems::offsetRadians))
                                                .why()
                                        + ".",
                                "No model with swaps was fitted to those reports."));
                    }
                });
        List<Fit> confounded = discreteFits()
                .filter(fit -> !fit.job().batch().design().confounded().isEmpty())
                .toList();
        if (!confounded.isEmpty()) {
            boolean everywhere =
                    discreteFits().noneMatch(fit -> fit.job().batch().design().hasSwaps());
            findings.add(untold(
                    Labels.NONE,
                    "Swaps cannot be told from guesses" + (everywhere ? "" : " in some conditions") + ": no menu "
                            + (everywhere ? "" : "there ")
                            + "offered both another item's value and a value that was not shown.",
                    "So p_guess takes in any swaps" + (everywhere ? "" : " there")
                            + ", and p_target is the least that memory accounts for."));
        }
        return findings;
    }

    private Finding untold(Labels condition, String claim, String detail) {
        return Finding.stating(
                        Finding.Kind.PATTERN,
                        condition,
                        "",
                        Verdict.UNTESTABLE,
                        analysis.ids().size(),
                        claim,
                        detail)
                .of(SWAP, "", Double.NaN, Optional.empty());
    }
}
