/** Which model fits best, across participants. */
@Internal
package memwheel.analysis.comparison;

import memwheel.files.Internal;
