package org.vigente.formats.read.spelling;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.vigente.formats.read.cells.CellText;

/** The canonical columns, what each holds, and the headers that mean it. */
public final class Columns {
    /** The columns that count, and do not say what. */
    public static final List<String> PLAIN_COUNTS = List.of("count", "value", "persons");

    private static final Pattern FILLER =
            Pattern.compile("\\b(de|del|la|las|el|los|da|do|das|dos|of|the|en|em|in|s)\\b");
    private static final Pattern CAMEL = Pattern.compile("(?<=\\p{Ll})(?=\\p{Lu})");
    private static final Pattern ASIDE = Pattern.compile("\\([^)]*\\)|\\[[^]]*]");
    private static final Pattern NOT_A_PLAIN_COUNT = Pattern.compile(
            "%|\\b(miles|mil|milhares|thousands?|000s?|1000|millon\\w*|millions?|tasa|taxa|rate|per|por)\\b");
    private static final Pattern IDENTITY = Pattern.compile(
            "(.*_)?(code|codes|codigo|cod|id|iso|name|nombre|nome|parent|alias|aliases|spellings?)(_.*)?");

    private static final Pattern RATES =
            Pattern.compile(".*\\b(rates?|tasas?|taxas?|percent\\w*|porcent\\w*|indices?)\\b.*");
    private static final String YEAR = "(year|ano|anio|anho)";
    private static final String MONTH = "(month|mes)";
    private static final String DATE = "(date|fecha|data|dt)";
    private static final String EVENT = "(event|evento|occurrence|ocurrencia|ocorrencia|hecho|death|defuncion|def"
            + "|fallecimiento|muerte|obito|parto|movimiento|viaje)";
    private static final String REGISTRATION = "(registration|registro|inscripcion|cadastro)";
    private static final String BIRTH = "(birth|nacimiento|nascimento|nac)";
    private static final String AGE = "((grupos?|tramos?|rangos?) )?(age|ages|edad|edades|idade|etarios?|etareos?)"
            + "( (groups?|grp|simples?|quinquenal(es)?|anos|years|cumplid[oa]s?))*|faixas? etarias?";
    private static final String PLACE =
            "(region|regiao|departamento|department|depto|provincia|province|estado|state|uf"
                    + "|unidade federacao|entidad( federativa)?|municipio|municipality|comuna|canton|county|district|distrito)";
    private static final String NUMBER_OF = "((numero|number|cantidad|total|no|n) )?";

    private static final Map<String, KnownColumn> KNOWN = new LinkedHashMap<>();

    /** What a column holds. Counts add up over rows; rates do not. */
    public enum Content {
        DATE,
        YEAR,
        MONTH,
        WHOLE,
        SEX,
        AGE,
        PLACE,
        DIRECTION,
        TEXT,
        COUNT,
        RATE,
        OTHER;

        public boolean isMeasure() {
            return this == COUNT || this == RATE;
        }
    }

    private record KnownColumn(Content type, Pattern headers) {}

    static {
        add("event_date", Content.DATE, DATE + "|occurred|event month|" + either(DATE, EVENT));
        add("year", Content.YEAR, YEAR + "|periodo|time period|" + either(YEAR, EVENT));
        add("month", Content.MONTH, MONTH + "|" + either(MONTH, EVENT));
        add("year_to_june", Content.YEAR, "year ended june");
        add("census_year", Content.YEAR, YEAR + " (censo|censal)");
        add("registration_date", Content.DATE, "registered|" + either(DATE, REGISTRATION));
        add("registration_year", Content.YEAR, either(YEAR, REGISTRATION));
        add("registration_month", Content.MONTH, either(MONTH, REGISTRATION));
        add("birth_date", Content.DATE, "born|" + either(DATE, BIRTH));
        add("birth_year", Content.YEAR, "cohort|cohorte|" + either(YEAR, BIRTH));
        add("mother_birth_year", Content.YEAR, "");
        add("sex", Content.SEX, "(sex|sexo|gender|genero)( (nino|child|fallecido|recien nacido|nacido))?|child sex");
        add("age", Content.AGE, "(" + AGE + ")( (fallecido|at death|al fallecer))?");
        add("mother_age", Content.AGE, either("(" + AGE + ")", "(mothers?|madre|mae|matern[ao]l?)"));
        add("age_span", Content.WHOLE, "");
        add("triangle", Content.TEXT, "triangulo|lexis triangle");
        add("mother_triangle", Content.TEXT, "");
        add("region", Content.PLACE, PLACE + "( (residencia|residence)( habitual)?( (madre|mae))?)?|ref area");
        add("region_code", Content.PLACE, "(codigo|cod) " + PLACE);
        add("origin", Content.PLACE, "(" + PLACE + " )?(origen|origem|origin)");
        add("destination", Content.PLACE, "(" + PLACE + " )?(destino|destination)");
        add("direction", Content.DIRECTION, "sentido|(tipo )?movimiento");
        add("citizen", Content.TEXT, "");
        add("post", Content.TEXT, "puesto|paso fronterizo|border post");
        add(
                "population",
                Content.COUNT,
                "(total )?(population|poblacion|populacao|poboacion|poblacio|pop|pob|habitantes|bevolkerung|bevolking|befolkning|folkmangd|popolazione)( (total|residente))*");
        add("births", Content.COUNT, NUMBER_OF + "((live )?births|nacimientos|nascimentos|(nacidos|nascidos) vivos)");
        add(
                "deaths",
                Content.COUNT,
                NUMBER_OF + "(deaths|defunciones|muertes|fallecidos|fallecimientos|obitos|mortes)");
        add("arrivals", Content.COUNT, "entradas|llegadas|ingresos|chegadas|entries");
        add("departures", Content.COUNT, "salidas|egresos|saidas|partidas|exits");
        add("net_entries", Content.COUNT, "saldo pasajeros");
        add("immigrants", Content.COUNT, "inmigrantes|imigrantes|immigration|inmigracion");
        add("emigrants", Content.COUNT, "emigrantes|emigration|emigracion");
        add("net_migrants", Content.COUNT, "net migration|saldo migratorio|migracion neta|migracao liquida");
        add("migrants", Content.COUNT, "migrantes");
        add("persons", Content.COUNT, "personas|pessoas|people");
        add("internal_in", Content.COUNT, "");
        add("internal_out", Content.COUNT, "");
        add("count", Content.COUNT, "n|cantidad|casos|conteo|recuento|frecuencia|frequencia|freq|quantidade|qtd|cases");
        add("value", Content.COUNT, "valor|obs value");
        add("asfr", Content.RATE, "tasas? especificas? fecundidad|taxas? especificas? fecundidade|tef");
        add("tfr", Content.RATE, "total fertility rate|tasa global fecundidad|taxa fecundidade total|tgf|tft");
        add("mx", Content.RATE, "nmx|death rates?|tasas? centrale?s? mortalidad");
        add("e0", Content.RATE, "life expectancy( at birth)?|esperan[zc]a vida( (al nacer|ao nascer))?");
        add("imr", Content.RATE, "infant mortality( rate)?|((tasa|taxa) )?mortalidade? infantil|tmi");
        for (String rate : List.of(
                "e0_female",
                "e0_male",
                "infant_deaths_per_1000_births",
                "survival_ratio",
                "ax",
                "sex_ratio_at_birth")) {
            add(rate, Content.RATE, "");
        }
    }

    private Columns() {}

    public static List<String> names() {
        return List.copyOf(KNOWN.keySet());
    }

    /** A column that is not known holds text if its name says that it identifies something. */
    public static Content typeOf(String name) {
        KnownColumn known = KNOWN.get(name);
        return known != null ? known.type() : IDENTITY.matcher(name).matches() ? Content.TEXT : Content.OTHER;
    }

    /** Whether a column gives each row's year, or its date. */
    public static boolean isTime(String name) {
        return name.matches("event_date|year.*|census_year");
    }

    public static boolean mayCountPeople(String name) {
        return name.equals("population") || PLAIN_COUNTS.contains(name);
    }

    public static boolean isKnown(String name) {
        return KNOWN.containsKey(name);
    }

    /** The canonical column that a header means, or null. */
    public static @Nullable String recognise(String header) {
        String exact = Labels.fold(header).replace(' ', '_');
        if (KNOWN.containsKey(exact)) {
            return exact;
        }
        String found = match(words(header));
        if (found == null && !NOT_A_PLAIN_COUNT.matcher(Labels.fold(header)).find()) {
            return match(words(ASIDE.matcher(header).replaceAll(" ")));
        }
        return found;
    }

    /** What a title says is counted: births, deaths, population or "rate"; null if it names none, or several. */
    public static @Nullable String measureIn(String title) {
        String words = Labels.fold(title);
        if (RATES.matcher(words).matches()) {
            return "rate";
        }
        List<String> named = new ArrayList<>();
        for (String word :
                words.replaceAll("\\b(nacidos|nascidos) vivos", "births").split(" ", -1)) {
            String column = word.length() > 4 ? recognise(word) : null;
            if (column != null
                    && List.of("births", "deaths", "population").contains(column)
                    && !named.contains(column)) {
                named.add(column);
            }
        }
        if (named.size() > 1) {
            named.remove("population");
        }
        return named.size() == 1 ? named.get(0) : null;
    }

    /** The name under which an unknown column is kept. */
    public static String ownName(String header) {
        return CellText.shown(header).toLowerCase(Locale.ROOT).replace(' ', '_');
    }

    /** A header's words, folded, even if written in camel case. */
    public static String words(String header) {
        return Labels.fold(CAMEL.matcher(header).replaceAll(" "));
    }

    private static @Nullable String match(String words) {
        if (KNOWN.containsKey(words.replace(' ', '_'))) {
            return words.replace(' ', '_');
        }
        String bare = FILLER.matcher(words).replaceAll(" ").strip().replaceAll(" +", " ");
        for (Map.Entry<String, KnownColumn> column : KNOWN.entrySet()) {
            if (!bare.isEmpty() && column.getValue().headers().matcher(bare).matches()) {
                return column.getKey();
            }
        }
        return null;
    }

    private static String either(String first, String second) {
        return first + " " + second + "|" + second + " " + first;
    }

    private static void add(String name, Content type, String headers) {
        KNOWN.put(name, new KnownColumn(type, Pattern.compile(headers)));
    }
}
