/**
 * From a whole trial table to its fits: which models, which trials for each, in what order, and the result files. Begin
 * at {@link memwheel.fitting.fit.StudyFitter}.
 */
@Internal
package memwheel.fitting.fit;

import memwheel.files.Internal;
