/** An experiment's stimuli as scenes on one rig. */
@Internal
package memwheel.running.session.scenes;

import memwheel.files.Internal;
