/**
 * One class per model: its parameters, its density and its simulator. {@link memwheel.fitting.model.catalog.ModelRegistry} lists them. The
 * numerical work that the densities share is in {@link memwheel.fitting.model.kernel}.
 */
@Internal
package memwheel.fitting.model;

import memwheel.files.Internal;
