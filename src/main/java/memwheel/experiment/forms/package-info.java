/** The kinds of stimulus. Each is one class, and one line in {@link memwheel.experiment.forms.StimulusKind}. */
@Internal
package memwheel.experiment.forms;

import memwheel.files.Internal;
