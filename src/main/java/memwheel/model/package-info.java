/**
 * One class per model: its parameters, its density and its simulator. {@link memwheel.model.catalog.ModelRegistry} lists them. The
 * numerical work that the densities share is in {@link memwheel.model.kernel}.
 */
@Internal
package memwheel.model;

import memwheel.files.Internal;
