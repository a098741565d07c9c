package org.vigente.formats.read.spelling;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.observation.Cell;
import org.vigente.formats.read.cells.CellText;

/** The words for sexes, totals, unknowns, months and years. */
public final class Labels {
    public static final String TOTAL = "total";
    public static final String BOTH = "both";
    public static final String FEMALE = "female";
    public static final String MALE = "male";
    /** The letter M, which is male beside F and female (mujer, mulher) beside H. */
    public static final String LETTER_M = "m";

    private static final Pattern MARKS = Pattern.compile("\\p{M}+");
    private static final Pattern FOOTNOTE = Pattern.compile("[⁽⁾⁰¹²³⁴-⁹]+");
    private static final Pattern LIST_NUMBER = Pattern.compile("^\\d{1,2} ?[.)]-? ?(?=\\p{L}|\\d+ ?[-–+\\p{L}])");
    private static final Pattern OF_WHICH = Pattern.compile(
            "(of (which|whom)|thereof|de (l[oa]s )?(cuales|ell[oa]s)|del cual|de la cual|d[oa]s? qua(l|is)|dont|davon|darunter)\\b.*");
    private static final Pattern ALL_OF = Pattern.compile(
            "(all|tod[oa]s (l?[oa]s)|tod[oa] (el|la|o|a)|total|totales) (?!.*\\b(other|others|demas|otr[oa]s|outr[oa]s|rest)\\b).*|.* totale?s?");
    private static final Pattern NOT_WORD = Pattern.compile("[^\\p{L}\\p{N}%]+");
    private static final String FEMALE_WORDS =
            "females?|wom[ae]n|girls?|mujer(es)?|fem[ei]nin[oa]s?|mulher(es)?|hembras?|femmes?|kvinnor|kvinner|frauen|weiblich";
    private static final String MALE_WORDS =
            "males?|m[ae]n|boys?|hombres?|masculin[oa]s?|varon(es)?|home(m|ns)|hommes?|menn|manner|mannlich";
    private static final String BOTH_WORDS = "both( sexes)?|ambos( os)?( sexos)?|total";
    private static final Pattern FEMALES = Pattern.compile(FEMALE_WORDS + "|f|fem|w");
    private static final Pattern MALES = Pattern.compile(MALE_WORDS + "|h|masc|v");
    private static final Pattern BOTH_SEXES = Pattern.compile(BOTH_WORDS + "|t");
    private static final Pattern OTHER_SEX = Pattern.compile(
            "indetermina(d[oa]|te)|undetermined|intersex(ual)?|otros?|outros?|other|ign|i|u|na|nd|sd|ni");
    private static final Pattern FEMALES_WITHIN = Pattern.compile("\\b(" + FEMALE_WORDS + ")\\b");
    private static final Pattern MALES_WITHIN = Pattern.compile("\\b(" + MALE_WORDS + ")\\b");
    private static final Pattern BOTH_WITHIN = Pattern.compile("\\b(" + BOTH_WORDS + ")\\b");
    private static final Pattern TOTALS = Pattern.compile(
            "(sub ?|grand |gran )?tota(l|les|ls|is|lt)( .{1,25})?|all( ages| categories( .{1,25})?)?"
                    + "|todas las edades|todas as idades|tod[oa]s|todo el pais|tod[oa]s l?[oa]s (departamentos|municipios|provincias|regiones|regioes|estados|meses|anos)|all (regions|states|provinces|areas|months|years|persons|sexes)|nacional|suma?|soma");
    private static final Pattern UNKNOWNS = Pattern.compile("((edad|idade|age|sexo?) )?(unknown|unk|missing|unspecified"
            + "|not (stated|specified|known|reported|available)|ignorad[oa]s?|se ignora|descon[oh]+e?cid[oa]s?"
            + "|(no|nao) (indicad|declarad|especificad|informad|determinad|registrad)[oa]s?|no (consta|sabe)"
            + "|(sin|sem) (datos?|dados?|informacion|informacao|especificar|declaracao)|em branco)");
    private static final Pattern NO_VALUE = Pattern.compile(
            "|na|n a|nan|null|none|nd|n d|sd|s d|s i|x|c|suppressed|confidential|confidencial|secreto( estadistico)?|suprimido|no disponible|not applicable|unreliable");
    private static final Pattern ABROAD =
            Pattern.compile("abroad|overseas|((en )?el |no )?(exterior|extranjero|estrangeiro)|otros? pais(es)?");
    private static final Pattern YEAR = Pattern.compile(
            "(?:(?:a|x|y|ano|anio|year|mid) ?)?([12]) ?([05-9]\\d\\d|[1-4]\\d\\d)(?: 0+| ?[a-z]| \\d| prov\\w*| prel\\w*)?");
    private static final List<Pattern> MONTHS = List.of(
                    "jan(uary|eiro)?|ene(ro)?",
                    "feb(ruary|rero)?|fev(ereiro)?",
                    "mar(ch|zo|co)?",
                    "apr(il)?|abr(il)?",
                    "mayo?|maio?",
                    "jun(e|io|ho)?",
                    "jul(y|io|ho)?",
                    "aug(ust)?|ago(sto)?",
                    "sep(tember)?|sep?t(iembre|embro)?",
                    "oct(ober|ubre)?|out(ubro)?",
                    "nov(ember|iembre|embro)?",
                    "dec(ember)?|dic(iembre)?|dez(embro)?")
            .stream()
            .map(Pattern::compile)
            .toList();

    private Labels() {}

    /** Lower-case words with no accents or punctuation, one space apart. */
    public static String fold(String cell) {
        String bare = MARKS.matcher(Normalizer.normalize(withoutFootnote(cell), Normalizer.Form.NFKD))
                .replaceAll("");
        return NOT_WORD.matcher(bare.toLowerCase(Locale.ROOT)).replaceAll(" ").strip();
    }

    /** The cell as shown, without the raised digits that refer to a footnote. */
    public static String withoutFootnote(String cell) {
        return FOOTNOTE.matcher(CellText.shown(cell)).replaceAll("").strip();
    }

    /** A label without the number that keeps it in order, as in "2.15 a 19". */
    public static String unnumbered(String cell) {
        return LIST_NUMBER.matcher(cell).replaceFirst("");
    }

    /** Whether a label says that its row is part of the one before. */
    public static boolean saysOfWhich(String cell) {
        return OF_WHICH.matcher(fold(cell)).matches();
    }

    /** Whether a label reads as a total of anything, as "All causes" does. Its figures must bear that out. */
    public static boolean mayBeTotal(String cell) {
        return isTotal(cell) || ALL_OF.matcher(fold(cell)).matches();
    }

    public static boolean isTotal(String cell) {
        return !cell.isEmpty()
                && "tTaAsSgGnN_*".indexOf(cell.charAt(0)) >= 0
                && (cell.equals("_T") || TOTALS.matcher(fold(cell)).matches());
    }

    /** Whether the cell says "not stated" in words. */
    public static boolean saysUnknown(String cell) {
        return cell.equals("_U") || UNKNOWNS.matcher(fold(unnumbered(cell))).matches();
    }

    /** Whether a number or a date is missing: in words, or by a sign such as n/a or two dots. */
    public static boolean isMissing(String cell) {
        return !cell.startsWith("#")
                && (saysUnknown(cell)
                        || cell.matches(": ?[a-z]{1,3}")
                        || NO_VALUE.matcher(fold(cell)).matches());
    }

    /** {@link #FEMALE}, {@link #MALE}, {@link #BOTH}, unknown or {@link #LETTER_M}; null if it names no sex. */
    public static @Nullable String sex(String cell) {
        String words = fold(unnumbered(cell));
        if (FEMALES.matcher(words).matches()) {
            return FEMALE;
        }
        if (MALES.matcher(words).matches()) {
            return MALE;
        }
        if (BOTH_SEXES.matcher(words).matches() || isTotal(cell)) {
            return BOTH;
        }
        if (words.equals(LETTER_M)) {
            return LETTER_M;
        }
        return saysUnknown(cell) || OTHER_SEX.matcher(words).matches() ? Cell.UNKNOWN_TEXT : null;
    }

    /** The sex that a block's title speaks of, such as "POPULAÇÃO HOMENS - GRUPOS ETÁRIOS". */
    public static @Nullable String sexInTitle(String title) {
        String words = fold(title);
        boolean females = FEMALES_WITHIN.matcher(words).find();
        boolean males = MALES_WITHIN.matcher(words).find();
        if (females != males) {
            return females ? FEMALE : MALE;
        }
        if (females || BOTH_WITHIN.matcher(words).find()) {
            return BOTH;
        }
        return words.length() > 2 && Cell.UNKNOWN_TEXT.equals(sex(title)) ? Cell.UNKNOWN_TEXT : null;
    }

    /** A region as written, but for the words that mean unknown, abroad and total. */
    public static String region(String cell) {
        if (saysUnknown(cell)) {
            return Cell.UNKNOWN_TEXT;
        }
        if (ABROAD.matcher(fold(cell)).matches()) {
            return Cell.ABROAD;
        }
        return isTotal(cell)
                ? TOTAL
                : withoutFootnote(cell)
                        .replaceFirst("^\\.{2,} ?(?=.*\\p{L})", "")
                        .replaceFirst("^(\\d+)[.,]0+$", "$1");
    }

    /** A year from 1500 to 2499, perhaps written as a2002, 2.002 or with a footnote's mark; otherwise 0. */
    public static int year(String cell) {
        Matcher parts = YEAR.matcher(fold(cell));
        int year = parts.matches() && !cell.matches(".*(\\d[.,-][1-9]|[-+])")
                ? Integer.parseInt(parts.group(1) + parts.group(2))
                : 0;
        return year >= 1500 && year < 2500 ? year : 0;
    }

    /** The number of a month's name, or 0. */
    public static int month(String cell) {
        String word = fold(cell);
        for (int i = 0; i < MONTHS.size(); i++) {
            if (MONTHS.get(i).matcher(word).matches()) {
                return i + 1;
            }
        }
        return 0;
    }
}
