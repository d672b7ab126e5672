/** Means, tests of significance and Bayes factors, on plain numbers. */
@Internal
package memwheel.fitting.statistics;

import memwheel.files.Internal;
