/** Files of spike times and counts. */
@Internal
package memwheel.io.recordings;

import memwheel.files.Internal;
