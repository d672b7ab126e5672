/** Maximum likelihood, with intervals from the profile likelihood or the bootstrap. */
@Internal
package memwheel.fitting.inference.optimising;

import memwheel.files.Internal;
