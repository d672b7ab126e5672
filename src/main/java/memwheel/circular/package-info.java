/** Angles, circular distributions and circular statistics. Every angle is in radians unless its name says otherwise. */
package memwheel.circular;
