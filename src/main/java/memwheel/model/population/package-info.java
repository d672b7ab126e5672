/** Models in which a report is decoded from a noisy population, binding among them. */
@Internal
package memwheel.model.population;

import memwheel.files.Internal;
