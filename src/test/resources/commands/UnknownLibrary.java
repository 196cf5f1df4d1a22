/** Does not compile, for want of a library. */
public class UnknownLibrary {
    org.absent.Missing field;
}
