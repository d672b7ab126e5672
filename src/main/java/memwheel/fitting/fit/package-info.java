/** Does the jobs of a plan, and ranks the models that were fitted. */
@Internal
package memwheel.fitting.fit;

import memwheel.files.Internal;
