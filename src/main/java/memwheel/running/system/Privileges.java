package memwheel.running.system;

import java.util.function.Supplier;
import java.util.stream.Stream;

/** All that a session was granted or refused. A refusal stops nothing. */
public record Privileges(Grant timer, Grant priority, Grant awake) implements AutoCloseable {

    public static Privileges claim(OperatingSystem system) {
        return new Privileges(ask(system::refineTimer), ask(system::raisePriority), ask(system::keepAwake));
    }

    private static Grant ask(Supplier<Grant> request) {
        try {
            return request.get();
        } catch (LinkageError e) {
            return Grant.refused("the system could not be asked (" + e.getMessage() + ")");
        }
    }

    @Override
    public void close() {
        Stream.of(awake, priority, timer).forEach(grant -> grant.withdrawal().run());
    }
}
