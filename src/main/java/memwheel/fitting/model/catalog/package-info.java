/** The models that can be named, the ones that data get by default, and what users say about them. */
@Internal
package memwheel.fitting.model.catalog;

import memwheel.files.Internal;
