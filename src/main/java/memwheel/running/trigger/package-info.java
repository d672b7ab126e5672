/** Event codes on a serial port. */
@Internal
package memwheel.running.trigger;

import memwheel.files.Internal;
