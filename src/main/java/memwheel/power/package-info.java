/** Power analysis: a population, the studies that are simulated from it, and how often they find its effects. */
@Internal
package memwheel.power;

import memwheel.files.Internal;
