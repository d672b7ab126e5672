/** Models with a fixed number of slots. */
@Internal
package memwheel.model.slots;

import memwheel.files.Internal;
