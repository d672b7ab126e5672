/** How a running visit and a console, which are separate processes, hear of each other through a folder. */
@Internal
package memwheel.workflow.live;

import memwheel.files.Internal;
