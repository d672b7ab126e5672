/** Experiment and rig files as trees whose every value knows its file and line, so that an error can name them. */
@Internal
package memwheel.running.yaml;

import memwheel.files.Internal;
