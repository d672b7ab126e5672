/** A physical set-up and its units: degrees to pixels, and CIELAB to device RGB. */
@Internal
package memwheel.running.rig;

import memwheel.files.Internal;
