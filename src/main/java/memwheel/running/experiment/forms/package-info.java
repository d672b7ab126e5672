/** The kinds of stimulus. Each is one class, and one line in {@link memwheel.running.experiment.forms.StimulusKind}. */
@Internal
package memwheel.running.experiment.forms;

import memwheel.files.Internal;
