/** Tests and correlations across participants. */
@Internal
package memwheel.analysis.group;

import memwheel.files.Internal;
