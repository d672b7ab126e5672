/** What differs between Windows, macOS and Linux: the timer, priority, staying awake, and confining the pointer. */
@Internal
package memwheel.running.system;

import memwheel.files.Internal;
