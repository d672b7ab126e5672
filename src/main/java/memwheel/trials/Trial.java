package memwheel.trials;

import java.util.List;

/** One row of the trial table. */
public sealed interface Trial permits ReportTrial, QuadTrial, ChoiceTrial {
    /** The participant. */
    String id();

    /** The trial's place among the data rows of the table that it came from, counted from 1. */
    int row();

    Task task();

    /** The features that were reported or compared. */
    List<Feature> features();

    /** The columns that are carried along as text: session, block, conditions and the like. */
    Labels labels();

    /** The text in a column that trials can be grouped by: a label, {@code id}, {@code task}, {@code set_size}, {@code cue} or {@code feature}. */
    String value(String column);

    /** What stays the same when a trial is answered anew, or taken with only one of its reports. */
    record Key(String id, int row, Items items, Labels labels) {}

    Key key();

    Trial withLabels(Labels others);

    /** What the rows of one trial have in common. Only a row with a {@code report_order} shares it with others. */
    default List<String> wholeTrial() {
        return List.of(
                id(),
                value("experiment"),
                value("session"),
                value("block"),
                value("trial"),
                value("report_order").isEmpty() || value("trial").isEmpty() ? Integer.toString(row()) : "");
    }
}
