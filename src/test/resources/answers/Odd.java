/** Scenarios whose text is hard to show. */
public class Odd {
    static volatile int requestsThatTheFrontEndHasAcceptedFromTheLeftSinceTheLastRestartOfTheServiceInThisRegion;
    static volatile int requestsThatTheFrontEndHasAcceptedFromTheLeftSinceTheLastRestartOfTheServiceInThatRegion;

    public static int run() {
        throw new IllegalStateException("a\uD800b\u202Ec\u001B[2Jd\uD83D\uDE00e\uDC00");
    }

    public static int names() throws InterruptedException {
        Thread other = new Thread(Odd::count);
        other.start();
        count();
        other.join();
        return 1;
    }

    private static void count() {
        for (int round = 0; round < 100; round++) {
            requestsThatTheFrontEndHasAcceptedFromTheLeftSinceTheLastRestartOfTheServiceInThisRegion++;
            requestsThatTheFrontEndHasAcceptedFromTheLeftSinceTheLastRestartOfTheServiceInThatRegion++;
        }
    }
}
