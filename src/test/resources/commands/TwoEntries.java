/** Either method could be the entry. */
public class TwoEntries {
    static void run() {}

    static void run(int n) {}
}
