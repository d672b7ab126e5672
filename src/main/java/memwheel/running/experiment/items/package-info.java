/** What is remembered: the spaces of features, the sets of items, and how their values are drawn or derived. */
@Internal
package memwheel.running.experiment.items;

import memwheel.files.Internal;
