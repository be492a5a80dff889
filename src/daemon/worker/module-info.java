/** Declared, because deriving a module from a plain jar slows the JVM's start. */
module antkit.worker {
    // A runtime may lack these, and then no build can use them either.
    requires static java.logging;
    requires static java.sql;

    // The copy of Launcher, and the classes defined below Ant's loader, call back into it.
    exports antkit.worker.hooks;
    exports antkit.worker.loading;
}
