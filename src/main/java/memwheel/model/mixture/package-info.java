/** Mixtures of target reports, swaps and guesses. */
@Internal
package memwheel.model.mixture;

import memwheel.files.Internal;
