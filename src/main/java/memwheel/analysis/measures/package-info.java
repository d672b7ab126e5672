/** Model-free measures of one participant's errors, real or simulated. */
@Internal
package memwheel.analysis.measures;

import memwheel.files.Internal;
