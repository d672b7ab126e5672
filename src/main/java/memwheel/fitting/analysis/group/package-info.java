/** Tests and correlations across participants. */
@Internal
package memwheel.fitting.analysis.group;

import memwheel.files.Internal;
