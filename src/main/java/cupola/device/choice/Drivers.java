package cupola.device.choice;

import cupola.device.Backend;
import cupola.device.driver.Driver;
import cupola.report.BadInputException;
import cupola.report.Faults;

/** Gives the driver of each back end. Tests put cards of their own behind it. */
interface Drivers {
    /** Some work with a driver. */
    interface Use<T> {
        T with(Driver driver) throws BadInputException;
    }

    Driver of(Backend backend) throws BadInputException;

    /** Does some work with a back end's driver. A driver that breaks is reported, and counts as unusable. */
    default <T> T use(Backend backend, Use<T> work) throws BadInputException {
        try {
            return work.with(of(backend));
        } catch (RuntimeException | LinkageError fault) {
            Faults.report("Using " + backend.title(), fault);
            throw new BadInputException(backend.title(), "it cannot be used: " + fault);
        }
    }
}
