/** The trial table, the one type that all analysis reads. Values are radians in [−π, π), orientation doubled. */
@Internal
package memwheel.trials;

import memwheel.files.Internal;
