package memwheel.fitting.model;

/** A model that says where each response came from. With {@code +swap} alone, it still does. */
public interface SourcedModel extends ReportModel {
    @Override
    SourcedDensity density(Values p);
}
