/** Maximum likelihood, with intervals from the profile likelihood or the bootstrap. */
@Internal
package memwheel.fit.optimising;

import memwheel.files.Internal;
