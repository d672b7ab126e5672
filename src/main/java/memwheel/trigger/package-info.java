/** Event codes on a serial port. */
@Internal
package memwheel.trigger;

import memwheel.files.Internal;
