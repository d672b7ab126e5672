package memwheel.model.catalog;

import java.util.ArrayList;
import java.util.List;
import memwheel.files.InputException;
import memwheel.files.Spelling;
import memwheel.model.Model;
import memwheel.model.activation.Imm;
import memwheel.model.activation.Sdm;
import memwheel.model.kernel.Decoding;
import memwheel.model.mixture.HierarchicalMixture;
import memwheel.model.mixture.JointMixture;
import memwheel.model.mixture.Mixture2;
import memwheel.model.mixture.Mixture3;
import memwheel.model.mixture.Nonparametric;
import memwheel.model.population.Binding;
import memwheel.model.population.BindingVia;
import memwheel.model.population.Neural;
import memwheel.model.population.NeuralSwap;
import memwheel.model.population.VariablePrecision;
import memwheel.model.similarity.Mlds;
import memwheel.model.similarity.MldsScale;
import memwheel.model.similarity.Perceptual;
import memwheel.model.similarity.Tcc;
import memwheel.model.slots.Slots;
import memwheel.model.slots.SlotsAveraging;
import memwheel.trials.Feature;

/** The models that can be named. Being listed here gives a model fitting, intervals, an observer and its tests. */
public record ModelRegistry(List<Model> models) {
    private static final ModelRegistry STANDARD = new ModelRegistry(List.of(
            new Mixture2(),
            new Mixture3(),
            JointMixture.TWO_COMPONENTS,
            JointMixture.THREE_COMPONENTS,
            new Neural(Decoding.APPROXIMATE),
            new Neural(Decoding.EXACT),
            new NeuralSwap(Decoding.APPROXIMATE),
            new NeuralSwap(Decoding.EXACT),
            Binding.APPROXIMATE,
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
            new Slots(),
            new SlotsAveraging(),
            new VariablePrecision(),
            new Sdm(),
            new Imm(),
            new Nonparametric(),
            new HierarchicalMixture()));

    public ModelRegistry {
        models = List.copyOf(models);
        List<String> names = new ArrayList<>();
        for (Model model : models) {
            if (names.contains(model.name())) {
                throw new IllegalArgumentException("two models are named " + model.name());
            }
            names.add(model.name());
        }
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

    /** The model of this name, in any letter case. An unknown name is bad input. */
    public Model get(String name) {
        for (Model model : models) {
            if (model.name().equalsIgnoreCase(name.strip())) {
                return model;
            }
        }
        throw new InputException("model '" + name + "'", "there is no such model", Spelling.suggest(name, names()));
    }
}
