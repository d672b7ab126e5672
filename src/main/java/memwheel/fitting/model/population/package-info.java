/** Models in which a report is decoded from a noisy population, binding among them. */
@Internal
package memwheel.fitting.model.population;

import memwheel.files.Internal;
