class Alphabet {
    static String first() {
        return "é";
    }

    static String second() {
        return "è";
    }
}
