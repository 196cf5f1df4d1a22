/** The test saves the helper in one encoding after another. */
public class Letters {
    public static int run() {
        return Alphabet.first().equals(Alphabet.second()) ? -1 : Alphabet.first().charAt(0);
    }
}
