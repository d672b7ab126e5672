/** A stimulus: a form, and where its colour, place and other attributes come from. */
@Internal
package memwheel.running.experiment.stimuli;

import memwheel.files.Internal;
