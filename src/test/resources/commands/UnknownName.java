/** Does not compile. */
public class UnknownName {
    static int run() {
        return x;
    }
}
