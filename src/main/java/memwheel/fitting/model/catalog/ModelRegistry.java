package memwheel.fitting.model.catalog;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import memwheel.files.InputException;
import memwheel.files.Spelling;
import memwheel.fitting.model.AddOn;
import memwheel.fitting.model.Citations;
import memwheel.fitting.model.Model;
import memwheel.fitting.model.ModelDescription;
import memwheel.fitting.model.ReportModel;
import memwheel.fitting.model.activation.Imm;
import memwheel.fitting.model.activation.Sdm;
import memwheel.fitting.model.addons.Chooser;
import memwheel.fitting.model.addons.Composite;
import memwheel.fitting.model.addons.Preset;
import memwheel.fitting.model.kernel.Decoding;
import memwheel.fitting.model.mixture.Discrete;
import memwheel.fitting.model.mixture.HierarchicalMixture;
import memwheel.fitting.model.mixture.JointMixture;
import memwheel.fitting.model.mixture.Mixture;
import memwheel.fitting.model.mixture.Nonparametric;
import memwheel.fitting.model.population.Binding;
import memwheel.fitting.model.population.BindingVia;
import memwheel.fitting.model.population.Neural;
import memwheel.fitting.model.population.VariablePrecision;
import memwheel.fitting.model.similarity.Mlds;
import memwheel.fitting.model.similarity.MldsScale;
import memwheel.fitting.model.similarity.Perceptual;
import memwheel.fitting.model.similarity.Tcc;
import memwheel.fitting.model.slots.Slots;
import memwheel.trials.Feature;

/** The models that can be named. Being listed here gives a model fitting, intervals, an observer and its tests. */
public record ModelRegistry(List<Model> models) {
    private static final ModelRegistry STANDARD = new ModelRegistry(List.of(
            new Mixture(false),
            new Mixture(true),
            new Discrete(),
            new JointMixture(false),
            new JointMixture(true),
            new Neural(Decoding.APPROXIMATE),
            new Neural(Decoding.EXACT),
            neuralSwap(Decoding.APPROXIMATE),
            neuralSwap(Decoding.EXACT),
            Binding.APPROXIMATE,
            Binding.SEPARATE,
            Binding.EXACT,
            Binding.WITH_INDEX,
            new BindingVia(Feature.LOCATION),
            new BindingVia(Feature.COLOR),
            new BindingVia(Feature.ORIENTATION),
            new BindingVia(Feature.SHAPE),
            new Perceptual(),
            new Mlds(),
            new MldsScale(),
            Tcc.EMPIRICAL,
            Tcc.SYNTHETIC,
            Tcc.VON_MISES,
            new Slots(false),
            new Slots(true),
            new VariablePrecision(),
            new Sdm(),
            new Imm(),
            new Nonparametric(),
            new HierarchicalMixture()));

    public ModelRegistry {
        models = List.copyOf(models);
        Set<String> names = new HashSet<>();
        for (Model model : models) {
            if (!names.add(model.name())) {
                throw new IllegalArgumentException("two models are named " + model.name());
            }
        }
    }

    private static Model neuralSwap(Decoding decoding) {
        return new Preset(
                new ModelDescription(
                        "neural-swap" + decoding.suffix(),
                        "Neural resource with swaps" + (decoding == Decoding.EXACT ? ", exact decoding" : ""),
                        "The neural resource model, with a fixed chance of reporting each non-target.",
                        Citations.NEURAL_RESOURCE),
                new Composite(new Neural(decoding), List.of(AddOn.SWAP)));
    }

    /** The models that come with memwheel. */
    public static ModelRegistry standard() {
        return STANDARD;
    }

    /** This registry with one more model. */
    public ModelRegistry with(Model model) {
        List<Model> more = new ArrayList<>(models);
        more.add(model);
        return new ModelRegistry(more);
    }

    public List<String> names() {
        return models.stream().map(Model::name).toList();
    }

    /** The model of this name, in any letter case and with any add-ons. An unknown name is bad input. */
    public Model get(String name) {
        return listed(name).orElseGet(() -> composed(name));
    }

    /** The models of some names, of which any may stand for a {@link ModelName#family}. */
    public List<Model> getAll(List<String> names) {
        return names.stream()
                .flatMap(name -> ModelName.family(name).stream())
                .map(this::get)
                .distinct()
                .toList();
    }

    /** The model with its rules for choices, if it is of a kind that can make them. */
    public static Model withChoices(Model model) {
        return model.hierarchy().isPresent() ? model : Chooser.of(model);
    }

    private Optional<Model> listed(String name) {
        return models.stream()
                .filter(model -> model.name().equalsIgnoreCase(name.strip()))
                .findFirst();
    }

    private Model composed(String name) {
        String where = "model '" + name + "'";
        ModelName parts = ModelName.parse(name);
        Model base = listed(parts.base())
                .orElseThrow(() ->
                        new InputException(where, "there is no such model", Spelling.suggest(parts.base(), names())));
        if (!(base instanceof ReportModel report) || base.hierarchy().isPresent()) {
            throw new InputException(
                    where,
                    "add-ons are for models of one report that are fitted by likelihood",
                    "give " + base.name() + " alone");
        }
        for (AddOn addOn : parts.addOns()) {
            addOn.obstacle(report).ifPresent(reason -> {
                throw new InputException(
                        where, base.name() + " cannot take +" + addOn.label() + ", since " + reason, "leave that out");
            });
        }
        return parts.listedAs().flatMap(this::listed).orElseGet(() -> new Composite(report, parts.addOns()));
    }
}
