/**
 * From a whole trial table to its fits: which models, which trials for each, in what order, and the result files. Begin
 * at {@link memwheel.study.StudyFitter}.
 */
@Internal
package memwheel.study;

import memwheel.files.Internal;
