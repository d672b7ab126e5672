/** Models in which each response is as likely as it is activated. */
@Internal
package memwheel.fitting.model.activation;

import memwheel.files.Internal;
