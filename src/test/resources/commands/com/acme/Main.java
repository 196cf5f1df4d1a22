/* A comment may come before the package. */ package com.acme;

class Main {
    static int go(int n) {
        return Helper.twice(n);
    }

    static String text() {
        return "" + go(1);
    }
}
