/** Simulated participants, who work the pointer and keys of a real session loop, and studies made of them. */
@Internal
package memwheel.observer;

import memwheel.files.Internal;
