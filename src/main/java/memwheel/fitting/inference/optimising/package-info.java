/** Maximum likelihood for one value of each parameter, and profile likelihood for any function. */
@Internal
package memwheel.fitting.inference.optimising;

import memwheel.files.Internal;
