package dev.lodestar.jvm.models.host;

import dev.lodestar.jvm.models.Vm;
import java.text.DecimalFormatSymbols;
import java.util.Locale;

/** Those of English, which the JDK would load from its resource bundles. The fields are the JDK's. */
@SuppressWarnings({"NullAway.Init", "UnusedVariable"})
final class DecimalFormatSymbolsModel {
    private Locale locale;
    private char zeroDigit;
    private char digit;
    private char decimalSeparator;
    private char monetarySeparator;
    private char groupingSeparator;
    private char monetaryGroupingSeparator;
    private char patternSeparator;
    private char percent;
    private char perMill;
    private char minusSign;
    private char exponential;
    private String percentText;
    private String perMillText;
    private String minusSignText;
    private String exponentialSeparator;
    private String infinity;
    private String NaN;

    static DecimalFormatSymbols getInstance(Locale locale) {
        return new DecimalFormatSymbols(locale);
    }

    void initialize(Locale wanted) {
        if (!wanted.equals(Locale.ROOT) && !wanted.equals(Locale.US) && !wanted.equals(Locale.ENGLISH)) {
            throw Vm.unsupported("formatting numbers for this locale is not modelled");
        }
        locale = wanted;
        zeroDigit = '0';
        digit = '#';
        decimalSeparator = '.';
        monetarySeparator = '.';
        groupingSeparator = ',';
        monetaryGroupingSeparator = ',';
        patternSeparator = ';';
        percent = '%';
        percentText = "%";
        perMill = '‰';
        perMillText = "‰";
        minusSign = '-';
        minusSignText = "-";
        exponential = 'E';
        exponentialSeparator = "E";
        infinity = "∞";
        NaN = "NaN";
    }
}
