/** The tables that are made of trials and fits: estimates, measures and tests. Angles are radians on the full circle. */
@Internal
package memwheel.fitting.analysis;

import memwheel.files.Internal;
