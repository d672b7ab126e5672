/** The report of a fit, a class for each section. */
@Internal
package memwheel.report.fits;

import memwheel.files.Internal;
