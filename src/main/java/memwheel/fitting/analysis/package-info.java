/** Model-free measures of each participant, and the statistics of the group. Angles are radians on the full circle. */
@Internal
package memwheel.fitting.analysis;

import memwheel.files.Internal;
