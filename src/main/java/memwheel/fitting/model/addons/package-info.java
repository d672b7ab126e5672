/** What can be put round any model of one report: the add-ons, and the rules by which it makes choices. */
@Internal
package memwheel.fitting.model.addons;

import memwheel.files.Internal;
