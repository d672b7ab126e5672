/**
 * Other formats to and from the trial table. Each format is a thin source of one {@code RawTable} of text; columns,
 * units and trials are then read from it in one way, and an {@link memwheel.io.table.InputSummary} says how.
 */
@Internal
package memwheel.io;

import memwheel.files.Internal;
