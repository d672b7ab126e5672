/** From a request and a table of trials to jobs. Nothing here fits anything. */
@Internal
package memwheel.fitting.plan;

import memwheel.files.Internal;
