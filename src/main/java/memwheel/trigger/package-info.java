/** Event codes on a serial port. */
package memwheel.trigger;
