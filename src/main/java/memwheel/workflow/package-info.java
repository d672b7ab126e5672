/** What every workflow shares. A workflow makes all the decisions between a request and its files; the fronts make none. */
@Internal
package memwheel.workflow;

import memwheel.files.Internal;
