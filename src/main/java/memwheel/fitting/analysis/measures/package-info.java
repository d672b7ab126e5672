/** Model-free measures of one participant's errors, real or simulated. */
@Internal
package memwheel.fitting.analysis.measures;

import memwheel.files.Internal;
