/** Models in which each response is as likely as it is activated. */
@Internal
package memwheel.model.activation;

import memwheel.files.Internal;
