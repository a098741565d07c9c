package org.vigente.engine.stage.uncertainty;

/**
 * The multiples of the priors at which intervals hold their share of outcomes in many countries. A study's own past
 * errors set the rest. {@code src/build/benchmark coverage} fits them, and tests them on countries that it leaves out.
 *
 * @param women of the error in women's mortality
 * @param men of the same error in men's
 * @param oldAges of the error that old people's mortality has and life expectancy at birth does not
 * @param regions of a region's own migration, where the study has counts of moves or a second population to go by
 * @param blindRegions the same where it has neither
 * @param children of the migration of a region's children, beyond that of its adults
 * @param elderly the same for its people aged 65 and over
 */
public record FittedSpreads(
        double fertility,
        double women,
        double men,
        double oldAges,
        double migration,
        double regions,
        double blindRegions,
        double children,
        double elderly) {

    /**
     * Women's is above its fit of 0.75, which is too narrow for Latin America. The regions' stay at 1, since three panels fit
     * them unsteadily, and the fits did no better on the panel left out.
     */
    public static final FittedSpreads SHIPPED = new FittedSpreads(0.88, 0.9, 0.92, 1.26, 1.65, 1, 1, 1, 1);
}
