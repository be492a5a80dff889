package antkit.probe;

import junit.framework.Test;

/** The listener copies this class under the name "selected." and a suite's name, and has Ant run the copy. */
public final class StandInSuite {

    private StandInSuite() {}

    public static Test suite() throws Throwable {
        return SelectedTests.forStandIn(StandInSuite.class);
    }
}
