package memwheel.observer;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import memwheel.circular.Angles;
import memwheel.fitting.model.catalog.Responder;
import memwheel.running.experiment.items.Item;
import memwheel.running.experiment.items.ItemRef;
import memwheel.running.experiment.items.ItemValue;
import memwheel.running.experiment.responses.AnswerOption;
import memwheel.running.experiment.responses.Prompt;
import memwheel.running.experiment.responses.Question;
import memwheel.running.experiment.trial.DiscreteOffer;
import memwheel.running.experiment.trial.PlannedTrial;
import memwheel.running.experiment.trial.Respondent;
import memwheel.running.experiment.trial.RowWriter;
import memwheel.running.experiment.trial.Scoresheet;
import memwheel.running.experiment.trial.TrialRow;
import memwheel.trials.ChoiceTrial;
import memwheel.trials.Feature;
import memwheel.trials.Items;
import memwheel.trials.Labels;
import memwheel.trials.QuadTrial;
import memwheel.trials.ReportTrial;
import memwheel.trials.Response;
import memwheel.trials.Task;
import memwheel.trials.Trial;
import org.apache.commons.rng.UniformRandomProvider;

/** Answers one trial as a model would. What no model describes, it gets right nine times in ten, or does at random. */
final class ModelRespondent implements Respondent {
    private static final double SHARE_RIGHT = 0.9;

    /** Of several ways to confirm a report, it takes the last after an error larger than this, and else the first. */
    private static final double UNSURE_RADIANS = 1;

    private final Responder model;
    private final UniformRandomProvider random;
    private List<Response> row = List.of();

    ModelRespondent(Responder model, UniformRandomProvider random) {
        this.model = model;
        this.random = random;
    }

    static Respondent guessing(UniformRandomProvider random) {
        return (sheet, phase) -> {
            Prompt prompt = sheet.prompt(phase);
            if (prompt.question() instanceof Question.Report) {
                return new Reply(
                        random.nextDouble(-Math.PI, Math.PI), prompt.confirm().size() - 1);
            }
            return prompt.asksForValue()
                    ? new Reply(random.nextDouble(0.15, 1), 0)
                    : new Reply(
                            0,
                            sheet.openOptions(phase)
                                    .get(random.nextInt(sheet.openOptions(phase).size())));
        };
    }

    @Override
    public Reply reply(Scoresheet sheet, int phase) {
        Prompt prompt = sheet.prompt(phase);
        if (prompt.question() instanceof Question.Report report) {
            return report(sheet, phase, report);
        } else if (prompt.question() instanceof Question.Discrete report) {
            return fromMenu(sheet, phase, report);
        }
        Optional<String> choice = sheet.makesRow(phase) ? modelled(sheet.plan()) : Optional.empty();
        if (choice.isPresent()) {
            return new Reply(
                    0,
                    prompt.options().stream().map(AnswerOption::name).toList().indexOf(choice.get()));
        }
        // A guess is right too, now and then.
        Optional<Integer> right = prompt.asksForValue() ? Optional.empty() : sheet.rightOption(phase);
        double knows = right.map(option -> 1
                        - (1 - SHARE_RIGHT)
                                / (1 - 1.0 / sheet.openOptions(phase).size()))
                .orElse(0.0);
        return right.isPresent() && random.nextDouble() < knows
                ? new Reply(0, right.get())
                : guessing(random).reply(sheet, phase);
    }

    /** Where it may take any item, it takes one at random. */
    private Reply fromMenu(Scoresheet sheet, int phase, Question.Discrete report) {
        PlannedTrial plan = sheet.plan();
        List<Integer> open = sheet.openOptions(phase);
        int item = open.get(random.nextInt(open.size())) / report.offered();
        List<Item> items = plan.drawn().around(plan.drawn().get(report.of()).get(item));
        DiscreteOffer offer = new DiscreteOffer(report, plan.menu(phase), items);
        Trial asked = new ChoiceTrial(
                "",
                plan.number(),
                Task.DISCRETE,
                Items.ofSize(items.size()),
                Optional.empty(),
                Optional.empty(),
                offer.itemValues().get(0),
                Optional.of(true),
                Double.NaN,
                Labels.of(offer.columns()));
        String answer = ((ChoiceTrial) model.answer(asked, random)).choice();
        List<String> names = offer.names();
        List<Integer> fitting = IntStream.range(0, names.size())
                .filter(i -> offer.itemValues().contains(answer)
                        ? names.get(i).equals(answer)
                        : !offer.itemValues().contains(names.get(i)))
                .boxed()
                .toList();
        return new Reply(
                0, item * names.size() + (fitting.isEmpty() ? 0 : fitting.get(random.nextInt(fitting.size()))));
    }

    /** The reports of one item are drawn together, since a model may tie them to each other. */
    private Reply report(Scoresheet sheet, int phase, Question.Report report) {
        PlannedTrial plan = sheet.plan();
        if (report.startsRow()) {
            List<Feature> features = plan.condition().rows().stream()
                    .filter(planned -> planned.phases().contains(phase))
                    .flatMap(planned -> planned.phases().stream())
                    .map(each -> plan.phase(each)
                            .asks(Question.Report.class)
                            .orElseThrow()
                            .feature())
                    .toList();
            row = recalled(plan, Item.circular(plan.drawn().around(sheet.subject(phase))), features);
        }
        double value = row.stream()
                .filter(response -> response.feature() == report.feature())
                .findFirst()
                .orElseThrow()
                .radians();
        return new Reply(
                value,
                Angles.distance(value, sheet.truth(phase)) > UNSURE_RADIANS
                        ? sheet.prompt(phase).confirm().size() - 1
                        : 0);
    }

    private List<Response> recalled(PlannedTrial plan, Items items, List<Feature> features) {
        List<Response> truths = features.stream()
                .sorted()
                .map(feature -> new Response(feature, items.target(feature)))
                .toList();
        Labels labels = features.size() > 1
                ? Labels.NONE.with("first_report", features.get(0).label())
                : Labels.NONE;
        Task task = plan.condition().task() == Task.PERCEPTION ? Task.PERCEPTION : Task.MEMORY;
        return ((ReportTrial) model.answer(
                        new ReportTrial(
                                "",
                                plan.number(),
                                task,
                                items,
                                plan.circularCue().filter(items::hasTarget),
                                truths,
                                labels),
                        random))
                .responses();
    }

    /** The option that the model chooses, in a task that it describes. */
    private Optional<String> modelled(PlannedTrial plan) {
        Task task = plan.condition().task();
        if (task == Task.QUAD) {
            TrialRow.Choice any = new TrialRow.Choice("a", Optional.empty(), Optional.empty(), Optional.empty());
            Trial asked = new TrialRow(
                            4, TrialRow.valuesOf(plan.items()), List.of(), Optional.of(any), Map.of(), List.of())
                    .toTrial("", plan.number(), task, Optional.empty(), Labels.NONE, Labels.NONE);
            return Optional.of(((QuadTrial) model.answer(asked, random)).aLessSimilar() ? "a" : "b");
        }
        return RowWriter.compared(plan.condition()).map(attribute -> {
            ItemValue own = plan.drawn().target().value(attribute);
            ItemValue other =
                    plan.drawn().get(ItemRef.of(task.comparisonColumn())).get(0).value(attribute);
            Feature feature = attribute.feature().orElse(Feature.COLOR);
            boolean circular = own.isCircular() && other.isCircular();
            // Values with no circle are set evenly round one, with anything new opposite the target.
            int count = plan.condition().setSize();
            Items items = circular
                    ? plan.items()
                    : plan.items()
                            .with(
                                    feature,
                                    IntStream.range(0, count)
                                            .mapToDouble(i -> Angles.TWO_PI * i / count)
                                            .toArray());
            ChoiceTrial.Comparison comparison =
                    new ChoiceTrial.Comparison(feature, circular ? other.radians() : own.equals(other) ? 0 : Math.PI);
            Trial asked = new ChoiceTrial(
                    "",
                    plan.number(),
                    task,
                    items,
                    plan.circularCue().filter(items::hasTarget),
                    Optional.of(comparison),
                    task.options().get(0),
                    Optional.empty(),
                    Double.NaN,
                    Labels.NONE);
            return ((ChoiceTrial) model.answer(asked, random)).choice();
        });
    }
}
