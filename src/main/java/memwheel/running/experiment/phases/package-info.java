/** The phases of a trial, and the responses that end them. */
@Internal
package memwheel.running.experiment.phases;

import memwheel.files.Internal;
