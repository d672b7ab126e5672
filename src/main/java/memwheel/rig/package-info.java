/** A physical set-up and its units: degrees to pixels, and CIELAB to device RGB. */
package memwheel.rig;
