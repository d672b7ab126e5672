/** Tests, correlations and rankings of models across participants. */
@Internal
package memwheel.analysis.group;

import memwheel.files.Internal;
