/** From an experiment file to a validated design and a schedule of trials. A paradigm is a file, never a class. */
package memwheel.experiment;
