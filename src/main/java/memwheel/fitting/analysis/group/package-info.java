/** Tests, correlations and rankings of models across participants. */
@Internal
package memwheel.fitting.analysis.group;

import memwheel.files.Internal;
