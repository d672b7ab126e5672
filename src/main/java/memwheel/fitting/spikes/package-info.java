/**
 * Where swap errors arise in a recorded population, after Alleman et al. (2023), sections M6 to M9 and the supplement.
 * It has been validated by simulation alone.
 */
@Internal
package memwheel.fitting.spikes;

import memwheel.files.Internal;
