/** A trial as it runs, frame by frame. */
@Internal
package memwheel.running.session.steps;

import memwheel.files.Internal;
