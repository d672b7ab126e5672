/** Trials as MATLAB files and BIDS data sets. */
@Internal
package memwheel.io.export;

import memwheel.files.Internal;
