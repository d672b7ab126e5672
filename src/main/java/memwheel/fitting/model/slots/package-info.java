/** Models with a fixed number of slots. */
@Internal
package memwheel.fitting.model.slots;

import memwheel.files.Internal;
