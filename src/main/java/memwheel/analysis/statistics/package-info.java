/** Means, tests of significance and Bayes factors, on plain numbers. */
@Internal
package memwheel.analysis.statistics;

import memwheel.files.Internal;
