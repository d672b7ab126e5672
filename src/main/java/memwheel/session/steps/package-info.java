/** A trial as it runs, frame by frame. */
@Internal
package memwheel.session.steps;

import memwheel.files.Internal;
