package memwheel.running.grammar;

import memwheel.files.InputException;

/** Makes the error for a fault in one value of a file. */
@FunctionalInterface
public interface Complaint {
    InputException error(String what, String cure);
}
