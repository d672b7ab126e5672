/** Mixtures of target reports, swaps and guesses. */
@Internal
package memwheel.fitting.model.mixture;

import memwheel.files.Internal;
