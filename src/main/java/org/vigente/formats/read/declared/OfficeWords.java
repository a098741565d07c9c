package org.vigente.formats.read.declared;

import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.vigente.formats.read.spelling.AgeGroup;
import org.vigente.formats.read.spelling.Columns;
import org.vigente.formats.read.spelling.Labels;

/** The few words that matter in the languages of the other offices that publish cubes, put into English. */
final class OfficeWords {
    private static final Pattern SEX = Pattern.compile("kon|kj[oø]nn|køn|kyn|sukupuoli|geschlecht|sexe|genre|geslacht");
    private static final Pattern AGE = Pattern.compile("alder|aldur|ika|alter|leeftijd|alders?grupp\\w*|ikaryhma"
            + "|alters(klasse|gruppe)|groupes? d age|age (class|at time of death|au moment du deces)");
    private static final Pattern MOTHER_AGE =
            Pattern.compile("(moderns|morens|mors|moders|moderens) alder|aidin ika|alter der mutter|age de la mere");
    private static final Pattern TIME = Pattern.compile("time|time ?period|tid|ar|vuosi|jahr|annee|periodo");
    private static final Pattern PLACES = Pattern.compile(
            "municipios|provincias|comunidad(es)? (y ciudades )?autonomas?|kommune?|kunta|alue|omrade|gemeinde|kanton");
    private static final Pattern BARE_TOTAL = Pattern.compile("i alt|totalt|yhteensa|insgesamt|alls|totaal");
    private static final Pattern TOTAL = Pattern.compile("(\\w+ )?(i alt|totalt|yhteensa|insgesamt|total)|totalt \\w+"
            + "|samtliga|ensemble|tous les ages|alle aldre|b[ae][dg]\\w+ (konen|kjønn|køn)|les deux sexes");
    private static final Pattern FEMALE = Pattern.compile(
            "kvinn[eo]r|kvinder|konur|naiset|frau(en)?|weiblich|femmes?|vrouwen|flickor|jenter|piger|tytot");
    private static final Pattern MALE =
            Pattern.compile("man|menn|mænd|karlar|miehet|mann(er|en)?|mannlich|hommes?|pojkar|gutter|drenge|pojat");
    private static final Pattern UNKNOWN = Pattern.compile(
            "okan[dt]|uppgift saknas|ukjent|uoppgitt|uoplyst" + "|tuntematon|unbekannt|inconnue?|non declaree?");
    private static final Pattern YEARS =
            Pattern.compile("(?iu)\\s*(?<!\\p{L})(år|ára?|ans?|jahren?|jahr|jaar)(?!\\p{L})");
    private static final Pattern AND_OVER = Pattern.compile(
            "(?iu)\\s*(-|(eller|och|og|und|oder|et|ou|of) (mer|mehr|[eä]ldre|älter|plus|derover|over|eldri|ouder))$");
    private static final Map<String, Pattern> MEASURES = Map.of(
            "deaths", Pattern.compile("(antal )?(doda|døde|dødsfall|kuolleet|todesfalle|gestorbene|deces)\\b.*"),
            "births",
                    Pattern.compile(
                            "(antal )?((levande |elavana )?(fodda|syntyneet)|(levende ?)?fødte|lebendgeb\\w+|naissances)\\b.*"),
            "population",
                    Pattern.compile(
                            "(folkmangd(en)?|folkemengde|folketal|befolkning(en)?|vaesto|(wohn)?bevolkerung|mannfjoldi)\\b.*"));

    private OfficeWords() {}

    /** The canonical column that a dimension's name means, or null. */
    static @Nullable String column(String name) {
        String words = Columns.words(name);
        if (SEX.matcher(words).matches()) {
            return "sex";
        }
        if (MOTHER_AGE.matcher(words).matches()) {
            return "mother_age";
        }
        return AGE.matcher(words).matches() ? "age" : Columns.recognise(name);
    }

    static boolean namesTime(String name) {
        return TIME.matcher(Columns.words(name)).matches();
    }

    static boolean namesPlaces(String name) {
        return PLACES.matcher(Labels.fold(name)).matches();
    }

    /** Among sexes and ages more words mean a total. Elsewhere "Births, total" may be one indicator of several. */
    static boolean isTotal(String label, boolean ofSexOrAge) {
        String words = Labels.fold(label);
        return BARE_TOTAL.matcher(words).matches()
                || (ofSexOrAge && TOTAL.matcher(words).matches());
    }

    static String sex(String label) {
        String words = Labels.fold(label);
        return FEMALE.matcher(words).matches()
                ? Labels.FEMALE
                : MALE.matcher(words).matches() ? Labels.MALE : other(label);
    }

    static String age(String label) {
        if (AgeGroup.parse(label) != null) {
            return label;
        }
        String bare = YEARS.matcher(label)
                .replaceAll("")
                .replaceFirst("(?i)^from ", "")
                .replaceFirst("(?i)^(unter|moins d['’e]) ?", "under ")
                .replace(" bis unter ", " up to ")
                .replace(" bis ", " to ");
        String english = AND_OVER.matcher(bare).replaceFirst("+");
        return AgeGroup.parse(english) == null ? other(label) : english;
    }

    static String other(String label) {
        return UNKNOWN.matcher(Labels.fold(label)).matches() ? "unknown" : label;
    }

    /** A title, followed by the English for what it counts when it begins with another language's word for that. */
    static String title(String title) {
        String words = Labels.fold(title);
        boolean ratio = words.matches(".*\\b(per|pr|pro|je|pour|andel|procent|prosent|taux|1 ?000|100 ?000)\\b.*");
        return MEASURES.entrySet().stream()
                .filter(measure -> !ratio && measure.getValue().matcher(words).matches())
                .map(measure -> title + " (" + measure.getKey() + ")")
                .findAny()
                .orElse(title);
    }
}
