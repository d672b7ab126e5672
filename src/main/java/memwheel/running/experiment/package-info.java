/** From an experiment file to a validated design and a schedule of trials. A paradigm is a file, never a class. */
@Internal
package memwheel.running.experiment;

import memwheel.files.Internal;
