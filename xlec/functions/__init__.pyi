# Generated from the catalogue by `python -m tests.regenerate`.

from typing import Any

from pandas import DataFrame

__all__ = [
    "aggregate_ec",
    "allocate_ec",
    "annuity_bel",
    "annuity_cash_flows",
    "annuity_longevity_scr",
    "annuity_ra",
    "annuity_runoff",
    "asset_cash_table",
    "asset_doubts",
    "asset_duration_gap",
    "asset_ladder",
    "asset_mortgage_lgd",
    "asset_sf_scr",
    "asset_sf_table",
    "asset_table",
    "bond_cash_flows",
    "bond_duration",
    "bond_pv01",
    "bond_spread",
    "bond_yield",
    "bootstrap_spot",
    "capital_tree",
    "carrier_ra",
    "carrier_value",
    "claim_count_checks",
    "claim_size_checks",
    "claim_total_checks",
    "coc_ra",
    "correlation_repair",
    "counterparty_scr",
    "counterparty_table",
    "counterparty_tail_loss",
    "counterparty_tail_table",
    "credit_allocation",
    "credit_ec",
    "credit_quantiles",
    "credit_table",
    "data_quality",
    "discount_value",
    "dist_cdf",
    "dist_mean",
    "dist_quantile",
    "dist_row",
    "dist_text",
    "fit_frequency",
    "fit_frequency_table",
    "fit_severity",
    "fit_severity_table",
    "fit_tail",
    "forward_bel",
    "global_rating",
    "index_backtest",
    "index_correlation",
    "index_shock",
    "index_table",
    "interest_backtest",
    "interest_deficits",
    "interest_ec",
    "interest_joint_ec",
    "interest_joint_table",
    "interest_losses",
    "life_bel",
    "life_capital_at_risk",
    "life_carrier_ranking",
    "life_carriers",
    "life_cash_flows",
    "life_flows_scr",
    "life_groups",
    "life_policy_table",
    "life_products",
    "life_risk_margin",
    "life_runoff",
    "life_scr",
    "life_scr_table",
    "listing_bootstrap",
    "listing_checks",
    "listing_families",
    "listing_fit",
    "listing_mean_excess",
    "listing_policies",
    "listing_qq_points",
    "listing_scr",
    "listing_years",
    "market_correlation",
    "market_correlation_table",
    "market_losses",
    "market_rate_table",
    "market_risk_table",
    "mean_excess",
    "nearest_correlation",
    "orsa_carriers",
    "orsa_projection",
    "orsa_stresses",
    "pca_loadings",
    "pca_percentile",
    "pca_scenarios",
    "pca_shock",
    "pca_variance",
    "premium_bootstrap",
    "premium_distribution",
    "premium_lines_distribution",
    "premium_lines_scr",
    "premium_lines_table",
    "premium_net_distribution",
    "premium_programme",
    "premium_reinsurance",
    "premium_scr",
    "premium_split",
    "premium_summary",
    "premium_treaties",
    "qq_points",
    "ra_confidence",
    "rate_correlation",
    "rate_history",
    "rate_threshold",
    "rate_threshold_fit",
    "rate_volatility",
    "reserve_backtest",
    "reserve_bel",
    "reserve_bf",
    "reserve_calendar",
    "reserve_carriers",
    "reserve_cash_flows",
    "reserve_coc_ra",
    "reserve_diagnostics",
    "reserve_factors",
    "reserve_lines_distribution",
    "reserve_quantile_ra",
    "reserve_residuals",
    "reserve_risk_margin",
    "reserve_runoff",
    "reserve_scr",
    "reserve_se",
    "reserve_table",
    "runoff_balance_sheet",
    "runoff_path",
    "runoff_points",
    "runoff_ranking",
    "runoff_rebalancing",
    "runoff_scenarios",
    "runoff_study",
    "runoff_worst",
    "sf_accident_concentration_scr",
    "sf_adjustment_dt",
    "sf_adjustment_tp",
    "sf_adverse_development_factor",
    "sf_bscr",
    "sf_concentration_scr",
    "sf_concentration_table",
    "sf_correlation",
    "sf_credit_derivative_shock",
    "sf_currency_scr",
    "sf_currency_table",
    "sf_curve_shock",
    "sf_default_lgd",
    "sf_default_pd",
    "sf_default_scr",
    "sf_default_table",
    "sf_default_type1",
    "sf_default_type2",
    "sf_derivative_lgd",
    "sf_eligible_funds",
    "sf_eligible_funds_table",
    "sf_equity_scr",
    "sf_equity_table",
    "sf_extrapolate",
    "sf_health_premium_reserve",
    "sf_health_premium_reserve_table",
    "sf_insurer_pd",
    "sf_interest_scr",
    "sf_interest_table",
    "sf_lapse_rates",
    "sf_life_stresses",
    "sf_llfr",
    "sf_man_made_scr",
    "sf_man_made_table",
    "sf_market_scr",
    "sf_market_table",
    "sf_mass_accident_scr",
    "sf_mcr",
    "sf_mcr_table",
    "sf_mortgage_lgd",
    "sf_motor_loss",
    "sf_natural_scr",
    "sf_natural_table",
    "sf_non_life_lapse_scr",
    "sf_notional_mcr_table",
    "sf_np_property_scr",
    "sf_operational",
    "sf_operational_table",
    "sf_other_catastrophe_scr",
    "sf_pandemic_scr",
    "sf_premium_reserve",
    "sf_premium_reserve_table",
    "sf_premium_volume",
    "sf_property_scr",
    "sf_rate_shock",
    "sf_risk_margin",
    "sf_scr",
    "sf_scr_table",
    "sf_segment_table",
    "sf_simple_catastrophe",
    "sf_simple_disability",
    "sf_simple_expense",
    "sf_simple_lapse",
    "sf_simple_longevity",
    "sf_simple_medical",
    "sf_simple_mortality",
    "sf_spread_scr",
    "sf_spread_stress",
    "sf_spread_table",
    "sf_symmetric_adjustment",
    "sf_usp_adjustment",
    "sf_usp_adjustment_table",
    "sf_usp_revision",
    "sf_usp_revision_table",
    "sf_usp_sigma",
    "sf_usp_sigma_table",
    "sf_usp_triangle",
    "sf_usp_triangle_table",
    "sim_aggregate_ec",
    "sim_aggregate_levels",
    "sim_aggregate_summary",
    "sim_aggregate_table",
    "sim_counterparty_scr",
    "sim_counterparty_table",
    "sim_premium_scr",
    "sim_premium_summary",
    "sim_reserve_distribution",
    "sim_reserve_scr",
    "sim_reserve_table",
    "smith_wilson",
    "smith_wilson_alpha",
    "spot_rate",
    "tenor_years",
    "transform_rate",
    "untransform_rate",
    "xlec_fingerprint",
    "xlec_pad",
    "xlec_rows",
    "xlec_version",
    "xlec_why",
]

def transform_rate(
    rate: object,
    threshold: object,
    shift: object = None,
) -> Any:
    """A rate on the scale where its moves are normal: logarithmic below the threshold, unchanged
    above it.

    Parameters
    ----------
    rate : number or range
        One or more decimal rates.
    threshold : number
        The rate below which moves are proportional, and above which absolute.
    shift : number, optional
        Lets rates fall to minus this amount, for zero and negative rates. 0 by default.

    Returns
    -------
    θ'·ln(min(θ', r + s)/θ') + max(r, θ), with θ' = θ + s, in the shape of rate.

    Notes
    -----
    Source: Parsons and Lo, Measuring Economic Risk Using Principal Component Analysis
    """

def untransform_rate(
    value: object,
    threshold: object,
    shift: object = None,
) -> Any:
    """The rate that has this transformed value: the inverse of transform_rate.

    Parameters
    ----------
    value : number or range
        One or more transformed rates.
    threshold : number
        The rate below which moves are proportional, and above which absolute.
    shift : number, optional
        Lets rates fall to minus this amount, for zero and negative rates. 0 by default.

    Returns
    -------
    Rates, in the shape of value.

    Notes
    -----
    Source: Parsons and Lo, Measuring Economic Risk Using Principal Component Analysis
    """

def pca_shock(
    history: object,
    threshold: object,
    component: object,
    direction: object,
    confidence: object = None,
    frequency: object = None,
    shift: object = None,
    base_curve: object = None,
) -> Any:
    """The curve after a one-year shock to one principal component of a rate history.

    Parameters
    ----------
    history : rate history
        Decimal rates, a row per date and a column per tenor. A header of tenors and a first
        column of dates are optional. Undated rows are oldest first, one per period.
    threshold : number
        The rate below which moves are proportional, and above which absolute.
    component : whole number
        1 for level, 2 for slope, 3 for curvature.
    direction : "up" or "down"
        "up" or "down".
    confidence : number, optional
        The confidence level. 99.5% by default.
    frequency : "daily" or "weekly" or "monthly" or "quarterly" or "annual", optional
        The period of a change: "daily", "weekly", "monthly" (the default), "quarterly" or
        "annual". Dated rows are thinned to the last of each period.
    shift : number, optional
        Lets rates fall to minus this amount, for zero and negative rates. 0 by default.
    base_curve : row or column of numbers, optional
        The curve to shock, a rate per tenor of the history. Its latest row by default.

    Returns
    -------
    A column of rates, in the history's order of tenors.

    Notes
    -----
    Up raises the curve for component 1, steepens it for 2 and raises its middle for 3.

    Source: Parsons and Lo, Measuring Economic Risk Using Principal Component Analysis, Figures
    7 and 11
    """

def pca_scenarios(
    history: object,
    threshold: object,
    confidence: object = None,
    frequency: object = None,
    shift: object = None,
    base_curve: object = None,
    components: object = None,
) -> DataFrame:
    """The base curve and its one-year shocks, up and down, for the main principal components of a
    rate history.

    Parameters
    ----------
    history : rate history
        Decimal rates, a row per date and a column per tenor. A header of tenors and a first
        column of dates are optional. Undated rows are oldest first, one per period.
    threshold : number
        The rate below which moves are proportional, and above which absolute.
    confidence : number, optional
        The confidence level. 99.5% by default.
    frequency : "daily" or "weekly" or "monthly" or "quarterly" or "annual", optional
        The period of a change: "daily", "weekly", "monthly" (the default), "quarterly" or
        "annual". Dated rows are thinned to the last of each period.
    shift : number, optional
        Lets rates fall to minus this amount, for zero and negative rates. 0 by default.
    base_curve : row or column of numbers, optional
        The curve to shock, a rate per tenor of the history. Its latest row by default.
    components : whole number, optional
        How many components. 3 by default, or one per tenor if there are fewer.

    Returns
    -------
    A table: tenor, base, PC1+, PC2+, PC3+, PC1-, PC2-, PC3-.

    Notes
    -----
    A change across a missing period is left out. A missing rate is refused: rate_history leaves
    out incomplete dates. interest_ec needs the header of tenors.

    Source: Parsons and Lo, Measuring Economic Risk Using Principal Component Analysis, Figures
    7 and 11
    """

def pca_percentile(
    base: object,
    stressed: object,
    pc1_shocked: object,
    threshold: object,
    confidence: object = None,
    shift: object = None,
) -> Any:
    """The confidence level at which the first principal component moves a rate as far as a given
    stress does.

    Parameters
    ----------
    base : row or column of numbers
        The rates before the stress.
    stressed : row or column of numbers
        The rates after it, such as sf_rate_shock gives.
    pc1_shocked : row or column of numbers
        The PC1 curve on the same side as the stress.
    threshold : number
        The rate below which moves are proportional, and above which absolute.
    confidence : number, optional
        The level of pc1_shocked. 0.995 by default.
    shift : number, optional
        Lets rates fall to minus this amount, for zero and negative rates. 0 by default.

    Returns
    -------
    A probability for each rate, without the paper's cap of 99.99%.

    Notes
    -----
    Source: Parsons and Lo, Measuring Economic Risk Using Principal Component Analysis, Figures
    16 and 17
    """

def discount_value(
    cash_flows: object,
    times: object = None,
    rates: object = ...,
    tenors: object = None,
    compounding: object = None,
) -> float:
    """The present value of cash flows, at one rate, at a rate each, or on a spot curve.

    Parameters
    ----------
    cash_flows : row or column of numbers
        The amounts.
    times : row or column of years or tenors
        When each cash flow falls, in years from the valuation date. A Series' index can give
        them.
    rates : row or column of numbers
        One rate, one per cash flow, or a spot rate per tenor.
    tenors : row or column of years or tenors, optional
        Makes rates a spot curve, linear between these tenors and flat outside them. A Series'
        index can give them.
    compounding : "annual" or "semiannual" or "quarterly" or "monthly" or "continuous", optional
        "annual" (the default), "semiannual", "quarterly", "monthly" or "continuous".

    Returns
    -------
    One amount.
    """

def spot_rate(
    times: object,
    rates: object,
    tenors: object = None,
) -> Any:
    """A curve's rate at any time: linear between its tenors and flat outside them.

    Parameters
    ----------
    times : row or column of years or tenors
        One or more times, in years.
    rates : row or column of numbers
        The curve's spot rates.
    tenors : row or column of years or tenors
        The tenor of each rate: years, or labels such as 3M or 26X1. A Series' index can give
        them.

    Returns
    -------
    A rate for each time.
    """

def tenor_years(
    tenors: object,
) -> Any:
    """The years that tenor labels stand for, as every xlec function reads them.

    Parameters
    ----------
    tenors : row or column of tenors
        Labels such as 3M, 10 Yr, 28D or 26X1.

    Returns
    -------
    Years, for each label.
    """

def bootstrap_spot(
    par_rates: object,
    tenors: object = None,
    coupons: object = None,
) -> Any:
    """Annually compounded spot rates from par swap rates or par yields.

    Parameters
    ----------
    par_rates : row or column of numbers
        The quoted par rates, as decimals.
    tenors : row or column of years or tenors
        The tenor of each rate: years, or labels such as 3M or 26X1. A Series' index can give
        them.
    coupons : "annual" or "semiannual" or "quarterly" or "monthly" or "28-day" or "182-day", optional
        "annual" (the default), "semiannual" (US Treasury), "quarterly", "monthly", "28-day"
        (TIIE swaps) or "182-day". The last two accrue actual/360.

    Returns
    -------
    A column of spot rates, linear between the tenors, that price each quote at par.

    Notes
    -----
    A tenor under one coupon period earns simple interest. The 182-day coupon of UDI swaps is
    not checked against a source.
    """

def interest_ec(
    cash_flows: object,
    times: object = None,
    scenarios: object = ...,
) -> float:
    """Interest-rate capital: the root sum of squares of each component's worse loss.

    Parameters
    ----------
    cash_flows : row or column of numbers
        Net cash flows: assets positive, liabilities negative.
    times : row or column of years or tenors
        When each cash flow falls, in years from the valuation date. A Series' index can give
        them.
    scenarios : table of shocked curves
        A pca_scenarios table, with its header row.

    Returns
    -------
    One amount, 0 or more.

    Notes
    -----
    The curves are annual spot rates, linear between the tenors and flat outside them.

    Source: Parsons and Lo, Measuring Economic Risk Using Principal Component Analysis, Figure
    19
    """

def interest_deficits(
    cash_flows: object,
    times: object = None,
    scenarios: object = ...,
) -> DataFrame:
    """The change in net value under each component's shocks, and the deficit it leaves.

    Parameters
    ----------
    cash_flows : row or column of numbers
        Net cash flows: assets positive, liabilities negative.
    times : row or column of years or tenors
        When each cash flow falls, in years from the valuation date. A Series' index can give
        them.
    scenarios : table of shocked curves
        A pca_scenarios table, with its header row.

    Returns
    -------
    A table: component, up, down, deficit.

    Notes
    -----
    Source: Parsons and Lo, Measuring Economic Risk Using Principal Component Analysis, Figure
    19
    """

def interest_losses(
    cash_flows: object,
    times: object = None,
    history: object = ...,
    threshold: object = ...,
    frequency: object = None,
    shift: object = None,
    base_curve: object = None,
) -> DataFrame:
    """What each past one-year move in rates would cost these cash flows today.

    Parameters
    ----------
    cash_flows : row or column of numbers
        Net cash flows: assets positive, liabilities negative.
    times : row or column of years or tenors
        When each cash flow falls, in years from the valuation date. A Series' index can give
        them.
    history : rate history
        Decimal rates, a row per date and a column per tenor. A header of tenors and a first
        column of dates are optional. Undated rows are oldest first, one per period.
    threshold : number
        The rate below which moves are proportional, and above which absolute.
    frequency : "daily" or "weekly" or "monthly" or "quarterly" or "annual", optional
        The period of a change: "daily", "weekly", "monthly" (the default), "quarterly" or
        "annual". Dated rows are thinned to the last of each period.
    shift : number, optional
        Lets rates fall to minus this amount, for zero and negative rates. 0 by default.
    base_curve : row or column of numbers, optional
        The curve to shock, a rate per tenor of the history. Its latest row by default.

    Returns
    -------
    A table: the date (or row) at which the move ends, and the loss. A gain is negative.

    Notes
    -----
    Each move is measured in transformed rates and applied to the base curve.
    """

def interest_backtest(
    cash_flows: object,
    times: object = None,
    history: object = ...,
    threshold: object = ...,
    confidence: object = None,
    frequency: object = None,
    shift: object = None,
    base_curve: object = None,
    components: object = None,
) -> DataFrame:
    """How often past one-year moves lose more than the capital, beside the count that the
    confidence level implies.

    Parameters
    ----------
    cash_flows : row or column of numbers
        Net cash flows: assets positive, liabilities negative.
    times : row or column of years or tenors
        When each cash flow falls, in years from the valuation date. A Series' index can give
        them.
    history : rate history
        Decimal rates, a row per date and a column per tenor. A header of tenors and a first
        column of dates are optional. Undated rows are oldest first, one per period.
    threshold : number
        The rate below which moves are proportional, and above which absolute.
    confidence : number, optional
        The confidence level. 99.5% by default.
    frequency : "daily" or "weekly" or "monthly" or "quarterly" or "annual", optional
        The period of a change: "daily", "weekly", "monthly" (the default), "quarterly" or
        "annual". Dated rows are thinned to the last of each period.
    shift : number, optional
        Lets rates fall to minus this amount, for zero and negative rates. 0 by default.
    base_curve : row or column of numbers, optional
        The curve to shock, a rate per tenor of the history. Its latest row by default.
    components : whole number, optional
        How many components. 3 by default, or one per tenor if there are fewer.

    Returns
    -------
    A table of one row: capital, moves, exceedances, expected, episodes, worst_loss.

    Notes
    -----
    Moves overlap, so one bad year gives several exceedances; those less than a year apart make
    one episode. The capital is calibrated on the same history.
    """

def rate_history(
    history: object,
    tenors: object = None,
    start: object = None,
    end: object = None,
    frequency: object = None,
    quotes: object = None,
) -> DataFrame:
    """The part of a dated history to calibrate on: chosen tenors and period, without the dates
    that lack one of those tenors, as annual spot rates.

    Parameters
    ----------
    history : rate history
        Rates with a header of tenors and a column of dates.
    tenors : tenors, in cells or as one text, optional
        The tenors to keep, in cells or as text such as "3M, 1Y, 10Y". All by default.
    start : date, optional
        The first date. The earliest by default.
    end : date, optional
        The last date. The latest by default.
    frequency : "daily" or "weekly" or "monthly" or "quarterly" or "annual", optional
        Keeps only the last date of each period, such as "monthly". All dates by default.
    quotes : "spot" or "continuous" or "par annual" or "par semiannual" or "par quarterly" or "par monthly" or "par 28-day" or "par 182-day", optional
        What the rates are: "spot" (annual, the default), "continuous" (spot), or "par" and a
        coupon of bootstrap_spot, such as "par semiannual" or "par 28-day".

    Returns
    -------
    A history, oldest first, that the other functions accept.
    """

def rate_threshold(
    history: object,
    shift: object = None,
) -> float:
    """The rate at which volatility stops rising with the level, by maximum likelihood.

    Parameters
    ----------
    history : rate history
        Decimal rates, a row per date and a column per tenor. A header of tenors and a first
        column of dates are optional. Undated rows are oldest first, one per period.
    shift : number, optional
        Lets rates fall to minus this amount, for zero and negative rates. 0 by default.

    Returns
    -------
    A rate, or #NUM! with the reason if the history shows no bend within its range.

    Notes
    -----
    Uses every row: daily changes for a daily history.

    Source: Parsons and Lo, Measuring Economic Risk Using Principal Component Analysis, Figures
    5 and 6
    """

def rate_threshold_fit(
    history: object,
    shift: object = None,
    coverage: object = None,
) -> DataFrame:
    """The estimated threshold with its interval, and whether the bend lies within the observed
    rates.

    Parameters
    ----------
    history : rate history
        Decimal rates, a row per date and a column per tenor. A header of tenors and a first
        column of dates are optional. Undated rows are oldest first, one per period.
    shift : number, optional
        Lets rates fall to minus this amount, for zero and negative rates. 0 by default.
    coverage : number, optional
        The interval's level. 0.95 by default.

    Returns
    -------
    A table of one row: threshold, lower, upper, bend, lowest_rate, highest_rate, changes. bend
    is "inside", or "below", "above" or "unknown" if the interval reaches the lowest rate, the
    highest or both. It then has no limit on that side, which is blank.

    Notes
    -----
    An approximate profile-likelihood interval, widened for dependence between tenors and dates.
    A few hundred changes seldom locate the bend.
    """

def rate_volatility(
    history: object,
    threshold: object = None,
    shift: object = None,
    bands: object = None,
) -> DataFrame:
    """The volatility of a history's changes by the level of the rate, observed and as the
    threshold model has it.

    Parameters
    ----------
    history : rate history
        Decimal rates, a row per date and a column per tenor. A header of tenors and a first
        column of dates are optional. Undated rows are oldest first, one per period.
    threshold : number, optional
        The model's threshold. Estimated by default.
    shift : number, optional
        Lets rates fall to minus this amount, for zero and negative rates. 0 by default.
    bands : whole number, optional
        Bands of equal count. 12 by default.

    Returns
    -------
    A table: level, observed, fitted, changes. Volatility is the root mean square of the change
    from one row to the next, over all tenors.

    Notes
    -----
    Source: Parsons and Lo, Measuring Economic Risk Using Principal Component Analysis, Figures
    5 and 6
    """

def pca_loadings(
    history: object,
    threshold: object,
    frequency: object = None,
    shift: object = None,
    components: object = None,
) -> DataFrame:
    """The shape of each principal component of a history's transformed changes.

    Parameters
    ----------
    history : rate history
        Decimal rates, a row per date and a column per tenor. A header of tenors and a first
        column of dates are optional. Undated rows are oldest first, one per period.
    threshold : number
        The rate below which moves are proportional, and above which absolute.
    frequency : "daily" or "weekly" or "monthly" or "quarterly" or "annual", optional
        The period of a change: "daily", "weekly", "monthly" (the default), "quarterly" or
        "annual". Dated rows are thinned to the last of each period.
    shift : number, optional
        Lets rates fall to minus this amount, for zero and negative rates. 0 by default.
    components : whole number, optional
        How many components. 3 by default, or one per tenor if there are fewer.

    Returns
    -------
    A table: tenor, PC1, PC2, PC3. Each column's squares add up to 1.

    Notes
    -----
    Source: Parsons and Lo, Measuring Economic Risk Using Principal Component Analysis
    """

def pca_variance(
    history: object,
    threshold: object,
    frequency: object = None,
    shift: object = None,
    components: object = None,
) -> DataFrame:
    """Each principal component's one-year volatility and share of the variance.

    Parameters
    ----------
    history : rate history
        Decimal rates, a row per date and a column per tenor. A header of tenors and a first
        column of dates are optional. Undated rows are oldest first, one per period.
    threshold : number
        The rate below which moves are proportional, and above which absolute.
    frequency : "daily" or "weekly" or "monthly" or "quarterly" or "annual", optional
        The period of a change: "daily", "weekly", "monthly" (the default), "quarterly" or
        "annual". Dated rows are thinned to the last of each period.
    shift : number, optional
        Lets rates fall to minus this amount, for zero and negative rates. 0 by default.
    components : whole number, optional
        How many components. 3 by default, or one per tenor if there are fewer.

    Returns
    -------
    A table: component, volatility, share, cumulative_share, changes (the number that the
    estimate rests on).

    Notes
    -----
    Source: Parsons and Lo, Measuring Economic Risk Using Principal Component Analysis
    """

def rate_correlation(
    history: object,
    other_history: object,
    frequency: object = None,
    tenor: object = None,
) -> float:
    """The correlation between two histories' changes, such as nominal and real rates.

    Parameters
    ----------
    history : rate history
        Decimal rates, a row per date and a column per tenor. A header of tenors and a first
        column of dates are optional. Undated rows are oldest first, one per period.
    other_history : rate history
        The second history. Both have dates, or neither has and their rows match.
    frequency : "daily" or "weekly" or "monthly" or "quarterly" or "annual", optional
        The period of a change: "daily", "weekly", "monthly" (the default), "quarterly" or
        "annual". Dated rows are thinned to the last of each period.
    tenor : tenor, optional
        The tenor to compare. By default, the mean of the tenors that both have, or of each
        one's own if they share none.

    Returns
    -------
    A number from -1 to 1, over the periods that both cover.

    Notes
    -----
    Source: Parsons and Lo, Measuring Economic Risk Using Principal Component Analysis, Figure
    15
    """

def interest_joint_ec(
    losses: object,
    other_losses: object,
    capital: object,
    other_capital: object,
    confidence: object = None,
    frequency: object = None,
) -> float:
    """Capital for positions on two curves together, such as nominal and real: their capitals
    aggregated at the correlation of their past losses, and at least the quantile of those
    losses added.

    Parameters
    ----------
    losses : table: date, row, loss
        One position's interest_losses table, with its header row.
    other_losses : table: date, row, loss
        The same for the position on the other curve.
    capital : number
        The first position's capital alone, as interest_ec gives it.
    other_capital : number
        The other position's capital alone.
    confidence : number, optional
        The confidence level. 99.5% by default.
    frequency : "daily" or "weekly" or "monthly" or "quarterly" or "annual", optional
        The frequency given to interest_losses, "monthly" by default. Two losses are added if
        their moves end in the same period.

    Returns
    -------
    One amount, 0 or more.

    Notes
    -----
    Only the periods that both tables cover count: a year's worth at least, and never fewer than
    6. A short history may hold no bad year, so this does not replace the paper's figure.
    """

def interest_joint_table(
    losses: object,
    other_losses: object,
    capital: object,
    other_capital: object,
    confidence: object = None,
    frequency: object = None,
) -> DataFrame:
    """The parts of interest_joint_ec, and its back-test.

    Parameters
    ----------
    losses : table: date, row, loss
        One position's interest_losses table, with its header row.
    other_losses : table: date, row, loss
        The same for the position on the other curve.
    capital : number
        The first position's capital alone, as interest_ec gives it.
    other_capital : number
        The other position's capital alone.
    confidence : number, optional
        The confidence level. 99.5% by default.
    frequency : "daily" or "weekly" or "monthly" or "quarterly" or "annual", optional
        The frequency given to interest_losses, "monthly" by default. Two losses are added if
        their moves end in the same period.

    Returns
    -------
    A table of one row: capital, aggregated, historical, correlation, moves, exceedances (of the
    aggregated figure), expected, worst_loss.

    Notes
    -----
    Only the periods that both tables cover count: a year's worth at least, and never fewer than
    6. A short history may hold no bad year, so this does not replace the paper's figure. The
    correlation is blank if one position's loss never varies.
    """

def smith_wilson(
    rates: object,
    tenors: object = None,
    targets: object = ...,
    ufr: object = ...,
    alpha: object = None,
) -> Any:
    """Interpolates and extrapolates zero rates by Smith-Wilson, EIOPA's method until the 2027
    review applies.

    Parameters
    ----------
    rates : row or column of numbers
        Annually compounded zero rates at the liquid tenors, after the credit risk adjustment.
    tenors : row or column of tenors
        The liquid maturities, in years or as labels such as 10Y. A Series' index can give them.
    targets : row or column of tenors
        The maturities at which rates are wanted.
    ufr : number
        The ultimate forward rate, annually compounded and unshocked.
    alpha : number, optional
        The speed of convergence. By default, that of smith_wilson_alpha.

    Returns
    -------
    A column of annually compounded zero rates.

    Notes
    -----
    Source: EIOPA, technical documentation of the risk-free interest rate term structures
    """

def smith_wilson_alpha(
    rates: object,
    tenors: object = None,
    ufr: object = ...,
    convergence_point: object = None,
) -> float:
    """The least Smith-Wilson alpha, from 0.05, that brings the forward rate within one basis point
    of the UFR at the convergence point.

    Parameters
    ----------
    rates : row or column of numbers
        Annually compounded zero rates at the liquid tenors, after the credit risk adjustment.
    tenors : row or column of tenors
        The liquid maturities, in years or as labels such as 10Y. A Series' index can give them.
    ufr : number
        The ultimate forward rate, annually compounded and unshocked.
    convergence_point : tenor, optional
        By default 40 years past the last tenor, and at least 60 years.

    Returns
    -------
    Alpha, to six decimals.

    Notes
    -----
    Source: EIOPA, technical documentation of the risk-free interest rate term structures
    """

def sf_rate_shock(
    rates: object,
    tenors: object = None,
    direction: object = ...,
    regime: object = ...,
) -> Any:
    """A spot curve under the standard formula's interest-rate stress. For 2027 it is an
    approximation past the first smoothing point: see sf_curve_shock. The QIS4 factors and some
    of QIS5's are not checked against a source.

    Parameters
    ----------
    rates : row or column of numbers
        Annually compounded spot rates, without volatility adjustment.
    tenors : row or column of tenors
        Each rate's maturity, in years or as a label such as 3M. A Series' index can give them.
    direction : "up" or "down"
        "up" or "down".
    regime : text
        "QIS4", "QIS5", "2015" (Regulation 2015/35) or "2027" (as amended by 2026/269, from 30
        January 2027). QIS4 and QIS5 take no negative rates.

    Returns
    -------
    A column of shocked rates.

    Notes
    -----
    QIS5 is checked against Parsons and Lo's Figures 16 and 17, at 1 to 8, 10, 12, 15, 20 and 30
    years. Its other maturities, its floor at 0 and all of QIS4 are not checked against a
    source. The 2027 tables are checked against EIOPA's demonstration workbook and a
    transcription, not the Official Journal; below 1 year they are held flat.

    Source: Delegated Regulation (EU) 2015/35, Art. 166 and 167
    """

def sf_curve_shock(
    rates: object,
    tenors: object = None,
    targets: object = ...,
    direction: object = ...,
    ufr: object = ...,
    fsp: object = ...,
    llfr_weights: object = None,
    alpha: object = None,
) -> Any:
    """The 2027 interest-rate stress in full: shocks the liquid rates and the UFR, extrapolates
    again, then applies the floor. Checked against EIOPA's demonstration workbook, not the legal
    text.

    Parameters
    ----------
    rates : row or column of numbers
        Annually compounded zero rates at the liquid tenors, after the credit risk adjustment.
    tenors : row or column of tenors
        The liquid maturities, in years or as labels such as 10Y. A Series' index can give them.
    targets : row or column of tenors
        The maturities at which rates are wanted.
    direction : "up" or "down"
        "up" or "down".
    ufr : number
        The ultimate forward rate, annually compounded and unshocked.
    fsp : tenor
        The first smoothing point, one of tenors. For the euro, 20 years.
    llfr_weights : row or column of numbers, optional
        EIOPA's weights for the last liquid forward rate: one for each tenor from fsp on, or one
        for every tenor. They sum to 1. Needed if any tenor lies past fsp.
    alpha : number, optional
        The speed of convergence. 11% by default; 40% for the Swedish krona. Give your own while
        phasing in.

    Returns
    -------
    A column of shocked, annually compounded rates, without volatility adjustment.

    Notes
    -----
    The legal wording on the shocked last liquid forward rate allows other readings. The floor
    below 1 year is taken as −1.25%.

    Source: EIOPA, RFR extrapolation and VA calculation (19 May 2026)
    """

def sf_extrapolate(
    rates: object,
    tenors: object = None,
    targets: object = ...,
    ufr: object = ...,
    fsp: object = ...,
    llfr_weights: object = None,
    alpha: object = None,
) -> Any:
    """The risk-free curve by the method that applies from 30 January 2027: flat forwards between
    liquid maturities, then convergence from the last liquid forward rate to the UFR.

    Parameters
    ----------
    rates : row or column of numbers
        Annually compounded zero rates at the liquid tenors, after the credit risk adjustment.
    tenors : row or column of tenors
        The liquid maturities, in years or as labels such as 10Y. A Series' index can give them.
    targets : row or column of tenors
        The maturities at which rates are wanted.
    ufr : number
        The ultimate forward rate, annually compounded and unshocked.
    fsp : tenor
        The first smoothing point, one of tenors. For the euro, 20 years.
    llfr_weights : row or column of numbers, optional
        EIOPA's weights for the last liquid forward rate: one for each tenor from fsp on, or one
        for every tenor. They sum to 1. Needed if any tenor lies past fsp.
    alpha : number, optional
        The speed of convergence. 11% by default; 40% for the Swedish krona. Give your own while
        phasing in.

    Returns
    -------
    A column of annually compounded zero rates.

    Notes
    -----
    Source: EIOPA, RFR extrapolation and VA calculation (19 May 2026)
    """

def sf_llfr(
    rates: object,
    tenors: object = None,
    fsp: object = ...,
    llfr_weights: object = None,
    direction: object = None,
) -> float:
    """The last liquid forward rate of the 2027 extrapolation, before or after a shock.

    Parameters
    ----------
    rates : row or column of numbers
        Annually compounded zero rates at the liquid tenors, after the credit risk adjustment.
    tenors : row or column of tenors
        The liquid maturities, in years or as labels such as 10Y. A Series' index can give them.
    fsp : tenor
        The first smoothing point, one of tenors. For the euro, 20 years.
    llfr_weights : row or column of numbers, optional
        EIOPA's weights for the last liquid forward rate: one for each tenor from fsp on, or one
        for every tenor. They sum to 1. Needed if any tenor lies past fsp.
    direction : "up" or "down", optional
        "up" or "down". No shock by default.

    Returns
    -------
    One rate, continuously compounded.

    Notes
    -----
    Source: EIOPA, RFR extrapolation and VA calculation (19 May 2026)
    """

def asset_table(
    assets: object,
    valuation_date: object,
    curves: object,
    local_currency: object,
    currencies: object = None,
) -> DataFrame:
    """Each asset's yield, spread, duration and PV01, calibrated to its market value.

    Parameters
    ----------
    assets : table of assets
        A table with class and value, and any of name, issuer, currency, nominal, coupon,
        maturity, frequency, rating and duration. Amounts are in the reporting currency.
    valuation_date : date
        The day of the market values.
    curves : table of curves
        A table of annual spot rates: tenors, then a column for each currency, headed by its
        code. A blank rate is interpolated.
    local_currency : text
        The reporting currency's code, such as EUR.
    currencies : table: currency, exchange_rate, inflation, ufr, fsp, optional
        A table: currency, exchange_rate (the worth of one unit in the reporting currency,
        needed for foreign liabilities), inflation (for linked payments; 0 by default), and for
        the 2027 rate shock ufr and fsp.

    Returns
    -------
    A table: item, name, class, currency, value, step, yield, spread, duration, pv01 and the
    number of payments.

    Notes
    -----
    The classes are corporate, covered, exempt_government, sovereign, unlisted_regional,
    infrastructure, infrastructure_corporate, unrated_insurer, unrated_bank, insurer_below_mcr,
    sts_senior, sts_non_senior, non_sts_senior, non_sts_non_senior, resecuritisation, mortgage,
    equity_type1, equity_type2, equity_infrastructure, equity_infrastructure_corporate,
    property, fund, other, cash, derivative, fund_typed, unit_linked. coupon_type is fixed,
    floating or inflation_linked. A floating note's duration is that of its expected payments,
    for spread risk; its PV01 allows for resets.
    """

def asset_doubts(
    assets: object,
    valuation_date: object,
    curves: object,
    local_currency: object,
    currencies: object = None,
) -> DataFrame:
    """The assets whose charges rest on an assumption, or that no market charge reaches.

    Parameters
    ----------
    assets : table of assets
        A table with class and value, and any of name, issuer, currency, nominal, coupon,
        maturity, frequency, rating and duration. Amounts are in the reporting currency.
    valuation_date : date
        The day of the market values.
    curves : table of curves
        A table of annual spot rates: tenors, then a column for each currency, headed by its
        code. A blank rate is interpolated.
    local_currency : text
        The reporting currency's code, such as EUR.
    currencies : table: currency, exchange_rate, inflation, ufr, fsp, optional
        A table: currency, exchange_rate (the worth of one unit in the reporting currency,
        needed for foreign liabilities), inflation (for linked payments; 0 by default), and for
        the 2027 rate shock ufr and fsp.

    Returns
    -------
    A table: each doubt, how many assets it concerns, their value and the first one.
    """

def asset_duration_gap(
    assets: object,
    valuation_date: object,
    curves: object,
    local_currency: object,
    liabilities: object = None,
    currencies: object = None,
) -> DataFrame:
    """The values, PV01s and durations of assets and liabilities, currency by currency.

    Parameters
    ----------
    assets : table of assets
        A table with class and value, and any of name, issuer, currency, nominal, coupon,
        maturity, frequency, rating and duration. Amounts are in the reporting currency.
    valuation_date : date
        The day of the market values.
    curves : table of curves
        A table of annual spot rates: tenors, then a column for each currency, headed by its
        code. A blank rate is interpolated.
    local_currency : text
        The reporting currency's code, such as EUR.
    liabilities : table: time, date, currency, amount, real, optional
        A table of payments, as positive amounts in their own currencies: time or date, amount,
        and perhaps currency and real (linked to inflation, at today's prices). None by default.
    currencies : table: currency, exchange_rate, inflation, ufr, fsp, optional
        A table: currency, exchange_rate (the worth of one unit in the reporting currency,
        needed for foreign liabilities), inflation (for linked payments; 0 by default), and for
        the 2027 rate shock ufr and fsp.

    Returns
    -------
    A table with a row for each currency, and a total.

    Notes
    -----
    The gap is the assets' duration less the liabilities' times liabilities over assets. Where
    it is positive, own funds fall as rates rise.
    """

def asset_ladder(
    assets: object,
    valuation_date: object,
    curves: object,
    local_currency: object,
    liabilities: object = None,
    currencies: object = None,
    years: object = None,
    currency: object = None,
) -> DataFrame:
    """What the bonds and cash bring in, and the liabilities pay out, by band of years.

    Parameters
    ----------
    assets : table of assets
        A table with class and value, and any of name, issuer, currency, nominal, coupon,
        maturity, frequency, rating and duration. Amounts are in the reporting currency.
    valuation_date : date
        The day of the market values.
    curves : table of curves
        A table of annual spot rates: tenors, then a column for each currency, headed by its
        code. A blank rate is interpolated.
    local_currency : text
        The reporting currency's code, such as EUR.
    liabilities : table: time, date, currency, amount, real, optional
        A table of payments, as positive amounts in their own currencies: time or date, amount,
        and perhaps currency and real (linked to inflation, at today's prices). None by default.
    currencies : table: currency, exchange_rate, inflation, ufr, fsp, optional
        A table: currency, exchange_rate (the worth of one unit in the reporting currency,
        needed for foreign liabilities), inflation (for linked payments; 0 by default), and for
        the 2027 rate shock ufr and fsp.
    years : row or column of tenors, optional
        The bands' ends. 1, 2, 3, 4, 5, 7, 10, 15, 20 and 30 by default.
    currency : text, optional
        The one currency to show. All by default.

    Returns
    -------
    A table: after, up_to, assets, liabilities, net and cumulative, undiscounted.
    """

def bond_cash_flows(
    valuation_date: object,
    maturities: object,
    coupons: object,
    nominals: object,
    frequencies: object = None,
) -> DataFrame:
    """The coupons and redemptions of a list of bonds, added up by date.

    Parameters
    ----------
    valuation_date : date
        The day of the market values.
    maturities : row or column of dates
        Each bond's maturity date. Give a callable bond its last.
    coupons : number, or row or column of numbers
        Each one's yearly coupon rate, or one for all. 0 for none.
    nominals : row or column of numbers
        The nominal amount held of each.
    frequencies : number, or row or column of numbers, optional
        Each one's coupons a year, or one number for all: 1 (the default), 2, 3, 4, 6 or 12.

    Returns
    -------
    A table: date, time in years and amount, with a row for each date, oldest first.

    Notes
    -----
    Coupon dates step back from maturity by whole months, and stay at month ends if the maturity
    is at one. A payment on the valuation date is already made. Time is days over 365.
    asset_table takes floating and inflation-linked bonds too. A zero-coupon bond keeps its
    coupon dates, with amounts of 0.
    """

def bond_spread(
    valuation_date: object,
    maturities: object,
    coupons: object,
    nominals: object,
    market_values: object,
    spot_rates: object,
    tenors: object = None,
    frequencies: object = None,
) -> Any:
    """The spread over a curve at which each bond is worth its market value.

    Parameters
    ----------
    valuation_date : date
        The day of the market values.
    maturities : row or column of dates
        Each bond's maturity date. Give a callable bond its last.
    coupons : number, or row or column of numbers
        Each one's yearly coupon rate, or one for all. 0 for none.
    nominals : row or column of numbers
        The nominal amount held of each.
    market_values : row or column of numbers
        The value of each whole holding, with accrued interest.
    spot_rates : row or column of numbers
        Annually compounded spot rates: one per tenor, or without tenors for 1, 2, … years. The
        last serves all longer terms.
    tenors : row or column of tenors, optional
        The tenors of spot_rates, which are linear between them. A Series' index can give them.
    frequencies : number, or row or column of numbers, optional
        Each one's coupons a year, or one number for all: 1 (the default), 2, 3, 4, 6 or 12.

    Returns
    -------
    A column of spreads, each to be added to the annually compounded spot rates.

    Notes
    -----
    Coupon dates step back from maturity by whole months, and stay at month ends if the maturity
    is at one. A payment on the valuation date is already made. Time is days over 365.
    asset_table takes floating and inflation-linked bonds too.
    """

def bond_yield(
    valuation_date: object,
    maturities: object,
    coupons: object,
    nominals: object,
    market_values: object,
    frequencies: object = None,
) -> Any:
    """Each bond's yield to maturity, compounded annually.

    Parameters
    ----------
    valuation_date : date
        The day of the market values.
    maturities : row or column of dates
        Each bond's maturity date. Give a callable bond its last.
    coupons : number, or row or column of numbers
        Each one's yearly coupon rate, or one for all. 0 for none.
    nominals : row or column of numbers
        The nominal amount held of each.
    market_values : row or column of numbers
        The value of each whole holding, with accrued interest.
    frequencies : number, or row or column of numbers, optional
        Each one's coupons a year, or one number for all: 1 (the default), 2, 3, 4, 6 or 12.

    Returns
    -------
    A column of yields.

    Notes
    -----
    Coupon dates step back from maturity by whole months, and stay at month ends if the maturity
    is at one. A payment on the valuation date is already made. Time is days over 365.
    asset_table takes floating and inflation-linked bonds too.
    """

def bond_duration(
    valuation_date: object,
    maturities: object,
    coupons: object,
    nominals: object,
    market_values: object,
    frequencies: object = None,
) -> Any:
    """Each bond's modified duration, at its annually compounded yield.

    Parameters
    ----------
    valuation_date : date
        The day of the market values.
    maturities : row or column of dates
        Each bond's maturity date. Give a callable bond its last.
    coupons : number, or row or column of numbers
        Each one's yearly coupon rate, or one for all. 0 for none.
    nominals : row or column of numbers
        The nominal amount held of each.
    market_values : row or column of numbers
        The value of each whole holding, with accrued interest.
    frequencies : number, or row or column of numbers, optional
        Each one's coupons a year, or one number for all: 1 (the default), 2, 3, 4, 6 or 12.

    Returns
    -------
    A column of durations, in years.

    Notes
    -----
    Coupon dates step back from maturity by whole months, and stay at month ends if the maturity
    is at one. A payment on the valuation date is already made. Time is days over 365.
    asset_table takes floating and inflation-linked bonds too.
    """

def bond_pv01(
    valuation_date: object,
    maturities: object,
    coupons: object,
    nominals: object,
    market_values: object,
    frequencies: object = None,
) -> Any:
    """The fall in each bond's value for each basis point by which its yield rises.

    Parameters
    ----------
    valuation_date : date
        The day of the market values.
    maturities : row or column of dates
        Each bond's maturity date. Give a callable bond its last.
    coupons : number, or row or column of numbers
        Each one's yearly coupon rate, or one for all. 0 for none.
    nominals : row or column of numbers
        The nominal amount held of each.
    market_values : row or column of numbers
        The value of each whole holding, with accrued interest.
    frequencies : number, or row or column of numbers, optional
        Each one's coupons a year, or one number for all: 1 (the default), 2, 3, 4, 6 or 12.

    Returns
    -------
    A column of amounts.

    Notes
    -----
    Coupon dates step back from maturity by whole months, and stay at month ends if the maturity
    is at one. A payment on the valuation date is already made. Time is days over 365.
    asset_table takes floating and inflation-linked bonds too.
    """

def asset_cash_table(
    assets: object,
) -> DataFrame:
    """The cash in a list of assets, by bank, for the type 1 default charge.

    Parameters
    ----------
    assets : table of assets
        A table with class and value, and any of name, issuer, currency, nominal, coupon,
        maturity, frequency, rating and duration. Amounts are in the reporting currency.

    Returns
    -------
    A table: name, step (the worst among the bank's rows) and cash, largest first.

    Notes
    -----
    An overdraft offsets nothing.

    Source: Delegated Regulation (EU) 2015/35, Art. 189
    """

def asset_mortgage_lgd(
    assets: object,
    regime: object = None,
) -> float:
    """The loss given default of the mortgages among the assets, for the type 2 charge.

    Parameters
    ----------
    assets : table of assets
        A table with class and value, and any of name, issuer, currency, nominal, coupon,
        maturity, frequency, rating and duration. Amounts are in the reporting currency.
    regime : text, optional
        "2015" (the default) or "2027".

    Returns
    -------
    The loans less 80% of their collateral, which is the property's value less 25%.

    Notes
    -----
    Source: Delegated Regulation (EU) 2015/35, Art. 192 and 198
    """

def market_risk_table(
    assets: object,
    valuation_date: object,
    curves: object,
    local_currency: object,
    shocks: object,
    spreads: object,
    index_histories: object = None,
    rate_histories: object = None,
    unrated: object = None,
    confidence: object = None,
    liabilities: object = None,
    currencies: object = None,
) -> DataFrame:
    """Economic capital for each market risk alone: interest rates by currency, equity, its
    volatility, property, each currency and spreads, with the back-test of each history.

    Parameters
    ----------
    assets : table of assets
        A table with class and value, and any of name, issuer, currency, nominal, coupon,
        maturity, frequency, rating and duration. Amounts are in the reporting currency.
    valuation_date : date
        The day of the market values.
    curves : table of curves
        A table of annual spot rates: tenors, then a column for each currency, headed by its
        code. A blank rate is interpolated.
    local_currency : text
        The reporting currency's code, such as EUR.
    shocks : table: risk, currency, down, up, method, exposure, threshold, shift
        A table: risk (interest, equity, volatility, property, currency, spread), down and up,
        and perhaps currency, method, exposure, threshold and shift. Shocks are relative, but
        those of interest are added to rates.
    spreads : row or column of numbers
        Today's usual spread over the curve for each of AAA, AA, A, BBB, BB, B, CCC.
    index_histories : table: date, then a level for each risk or currency, optional
        Dates, then levels headed equity, volatility, property, spread or a currency's code (the
        worth of one unit in the reporting currency). A history replaces the typed shock.
    rate_histories : table: date, currency, then a rate for each tenor, optional
        A table: date, currency, then a spot rate for each tenor. A currency with a history is
        shocked by its principal components.
    unrated : text, optional
        The rating that unrated debt takes, such as BB. Without it, unrated debt is refused.
    confidence : number, optional
        The confidence level. 99.5% by default.
    liabilities : table: time, date, currency, amount, real, optional
        A table of payments, as positive amounts in their own currencies: time or date, amount,
        and perhaps currency and real (linked to inflation, at today's prices). None by default.
    currencies : table: currency, exchange_rate, inflation, ufr, fsp, optional
        A table: currency, exchange_rate (the worth of one unit in the reporting currency,
        needed for foreign liabilities), inflation (for linked payments; 0 by default), and for
        the 2027 rate shock ufr and fsp.

    Returns
    -------
    A table: risk, currency, exposure, source, down, up, loss_down, loss_up, capital, years,
    moves, exceedances, expected, episodes, worst_loss.

    Notes
    -----
    A risk with a history takes the worse of index_shock's two methods, and with under ten years
    at least its typed shock. For volatility, give as its exposure the vega times the volatility
    in points. A spread shock scales each bond's own spread, or its rating's where that is
    wider. Funds count as equity.
    """

def market_rate_table(
    assets: object,
    valuation_date: object,
    curves: object,
    local_currency: object,
    shocks: object,
    spreads: object,
    index_histories: object = None,
    rate_histories: object = None,
    unrated: object = None,
    confidence: object = None,
    liabilities: object = None,
    currencies: object = None,
) -> DataFrame:
    """The change in net value under each principal component, for each currency that has a history
    of rates.

    Parameters
    ----------
    assets : table of assets
        A table with class and value, and any of name, issuer, currency, nominal, coupon,
        maturity, frequency, rating and duration. Amounts are in the reporting currency.
    valuation_date : date
        The day of the market values.
    curves : table of curves
        A table of annual spot rates: tenors, then a column for each currency, headed by its
        code. A blank rate is interpolated.
    local_currency : text
        The reporting currency's code, such as EUR.
    shocks : table: risk, currency, down, up, method, exposure, threshold, shift
        A table: risk (interest, equity, volatility, property, currency, spread), down and up,
        and perhaps currency, method, exposure, threshold and shift. Shocks are relative, but
        those of interest are added to rates.
    spreads : row or column of numbers
        Today's usual spread over the curve for each of AAA, AA, A, BBB, BB, B, CCC.
    index_histories : table: date, then a level for each risk or currency, optional
        Dates, then levels headed equity, volatility, property, spread or a currency's code (the
        worth of one unit in the reporting currency). A history replaces the typed shock.
    rate_histories : table: date, currency, then a rate for each tenor, optional
        A table: date, currency, then a spot rate for each tenor. A currency with a history is
        shocked by its principal components.
    unrated : text, optional
        The rating that unrated debt takes, such as BB. Without it, unrated debt is refused.
    confidence : number, optional
        The confidence level. 99.5% by default.
    liabilities : table: time, date, currency, amount, real, optional
        A table of payments, as positive amounts in their own currencies: time or date, amount,
        and perhaps currency and real (linked to inflation, at today's prices). None by default.
    currencies : table: currency, exchange_rate, inflation, ufr, fsp, optional
        A table: currency, exchange_rate (the worth of one unit in the reporting currency,
        needed for foreign liabilities), inflation (for linked payments; 0 by default), and for
        the 2027 rate shock ufr and fsp.

    Returns
    -------
    A table: currency, component, up, down, deficit, threshold, shift, longest_tenor.

    Notes
    -----
    The history's moves are applied to today's curve, and are flat past its longest tenor. A
    threshold or a shift that shocks leaves blank is estimated.
    """

def market_losses(
    assets: object,
    valuation_date: object,
    curves: object,
    local_currency: object,
    shocks: object,
    spreads: object,
    index_histories: object = None,
    rate_histories: object = None,
    unrated: object = None,
    confidence: object = None,
    liabilities: object = None,
    currencies: object = None,
) -> DataFrame:
    """What each past one-year move would cost today's balance sheet, risk by risk.

    Parameters
    ----------
    assets : table of assets
        A table with class and value, and any of name, issuer, currency, nominal, coupon,
        maturity, frequency, rating and duration. Amounts are in the reporting currency.
    valuation_date : date
        The day of the market values.
    curves : table of curves
        A table of annual spot rates: tenors, then a column for each currency, headed by its
        code. A blank rate is interpolated.
    local_currency : text
        The reporting currency's code, such as EUR.
    shocks : table: risk, currency, down, up, method, exposure, threshold, shift
        A table: risk (interest, equity, volatility, property, currency, spread), down and up,
        and perhaps currency, method, exposure, threshold and shift. Shocks are relative, but
        those of interest are added to rates.
    spreads : row or column of numbers
        Today's usual spread over the curve for each of AAA, AA, A, BBB, BB, B, CCC.
    index_histories : table: date, then a level for each risk or currency, optional
        Dates, then levels headed equity, volatility, property, spread or a currency's code (the
        worth of one unit in the reporting currency). A history replaces the typed shock.
    rate_histories : table: date, currency, then a rate for each tenor, optional
        A table: date, currency, then a spot rate for each tenor. A currency with a history is
        shocked by its principal components.
    unrated : text, optional
        The rating that unrated debt takes, such as BB. Without it, unrated debt is refused.
    confidence : number, optional
        The confidence level. 99.5% by default.
    liabilities : table: time, date, currency, amount, real, optional
        A table of payments, as positive amounts in their own currencies: time or date, amount,
        and perhaps currency and real (linked to inflation, at today's prices). None by default.
    currencies : table: currency, exchange_rate, inflation, ufr, fsp, optional
        A table: currency, exchange_rate (the worth of one unit in the reporting currency,
        needed for foreign liabilities), inflation (for linked payments; 0 by default), and for
        the 2027 rate shock ufr and fsp.

    Returns
    -------
    A table: the date at which the move ends, interest, equity, volatility, property, currency,
    spread, total. A gain is negative.

    Notes
    -----
    A risk is blank where it has no history. One with several currencies needs histories for
    those that make up 80% of its capital.
    """

def market_correlation(
    losses: object,
    correlation: object,
    use: object = None,
) -> DataFrame:
    """The correlation matrix of the market risks: estimated from their past losses where two share
    ten years, and otherwise as typed.

    Parameters
    ----------
    losses : table: date, then a loss for each risk
        A market_losses table, with its header row.
    correlation : square matrix, with or without labels
        The typed matrix, with the risks as labels.
    use : "estimate" or "prudent" or "typed", optional
        "prudent" (the default) counts a negative estimate as 0, "estimate" keeps it, and
        "typed" uses none.

    Returns
    -------
    The nearest valid matrix to those figures, with labels, for aggregate_ec.

    Notes
    -----
    Losses carry the sign of the position, so a short currency or a long liability needs no
    care. market_correlation_table has the estimates as they are.
    """

def market_correlation_table(
    losses: object,
) -> DataFrame:
    """The correlation of each two risks' past losses, and the years that it rests on.

    Parameters
    ----------
    losses : table: date, then a loss for each risk
        A market_losses table, with its header row.

    Returns
    -------
    A table: risk, other, years, estimate. The estimate is blank under ten years.
    """

def credit_ec(
    assets: object,
    valuation_date: object,
    curves: object,
    local_currency: object,
    spreads: object,
    transitions: object = None,
    recovery: object = None,
    asset_correlation: object = None,
    unrated: object = None,
    confidence: object = None,
    currencies: object = None,
) -> float:
    """Economic capital for the rating migration and default of bonds and loans.

    Parameters
    ----------
    assets : table of assets
        A table with class and value, and any of name, issuer, currency, nominal, coupon,
        maturity, frequency, rating and duration. Amounts are in the reporting currency.
    valuation_date : date
        The day of the market values.
    curves : table of curves
        A table of annual spot rates: tenors, then a column for each currency, headed by its
        code. A blank rate is interpolated.
    local_currency : text
        The reporting currency's code, such as EUR.
    spreads : row or column of numbers
        Today's usual spread over the curve for each of AAA, AA, A, BBB, BB, B, CCC.
    transitions : matrix, with ratings as labels, optional
        The one-year migration matrix, from AAA to CCC and default. Ogrodzki's by default.
    recovery : number, optional
        What a bond keeps on default, as a share of the lower of its nominal and its value. 40%
        by default.
    asset_correlation : number, optional
        The correlation between any two issuers' fortunes, from 0 to 0.9. 24% by default.
    unrated : text, optional
        The rating that unrated debt takes, such as BB. Without it, unrated debt is refused.
    confidence : number, optional
        The confidence level. 99.5% by default.
    currencies : table: currency, exchange_rate, inflation, ufr, fsp, optional
        A table: currency, exchange_rate (the worth of one unit in the reporting currency,
        needed for foreign liabilities), inflation (for linked payments; 0 by default), and for
        the 2027 rate shock ufr and fsp.

    Returns
    -------
    The quantile of the year's loss, less its mean.

    Notes
    -----
    One normal factor moves every issuer's rating, and the bonds of one issuer move together.
    Nothing is simulated. An exempt government is risk-free unless it is rated A or worse. A
    general widening of spreads is another risk: see market_risk_table.
    """

def credit_table(
    assets: object,
    valuation_date: object,
    curves: object,
    local_currency: object,
    spreads: object,
    transitions: object = None,
    recovery: object = None,
    asset_correlation: object = None,
    unrated: object = None,
    confidence: object = None,
    currencies: object = None,
) -> DataFrame:
    """The parts of credit_ec, and its numerical error.

    Parameters
    ----------
    assets : table of assets
        A table with class and value, and any of name, issuer, currency, nominal, coupon,
        maturity, frequency, rating and duration. Amounts are in the reporting currency.
    valuation_date : date
        The day of the market values.
    curves : table of curves
        A table of annual spot rates: tenors, then a column for each currency, headed by its
        code. A blank rate is interpolated.
    local_currency : text
        The reporting currency's code, such as EUR.
    spreads : row or column of numbers
        Today's usual spread over the curve for each of AAA, AA, A, BBB, BB, B, CCC.
    transitions : matrix, with ratings as labels, optional
        The one-year migration matrix, from AAA to CCC and default. Ogrodzki's by default.
    recovery : number, optional
        What a bond keeps on default, as a share of the lower of its nominal and its value. 40%
        by default.
    asset_correlation : number, optional
        The correlation between any two issuers' fortunes, from 0 to 0.9. 24% by default.
    unrated : text, optional
        The rating that unrated debt takes, such as BB. Without it, unrated debt is refused.
    confidence : number, optional
        The confidence level. 99.5% by default.
    currencies : table: currency, exchange_rate, inflation, ufr, fsp, optional
        A table: currency, exchange_rate (the worth of one unit in the reporting currency,
        needed for foreign liabilities), inflation (for linked payments; 0 by default), and for
        the 2027 rate shock ufr and fsp.

    Returns
    -------
    A table with the rows capital, quantile, expected_loss, error, unrated_value and issuers.

    Notes
    -----
    One normal factor moves every issuer's rating, and the bonds of one issuer move together.
    Nothing is simulated. An exempt government is risk-free unless it is rated A or worse. A
    general widening of spreads is another risk: see market_risk_table.
    """

def credit_quantiles(
    assets: object,
    valuation_date: object,
    curves: object,
    local_currency: object,
    spreads: object,
    transitions: object = None,
    recovery: object = None,
    asset_correlation: object = None,
    unrated: object = None,
    currencies: object = None,
) -> DataFrame:
    """The distribution of the year's loss from rating migration and default.

    Parameters
    ----------
    assets : table of assets
        A table with class and value, and any of name, issuer, currency, nominal, coupon,
        maturity, frequency, rating and duration. Amounts are in the reporting currency.
    valuation_date : date
        The day of the market values.
    curves : table of curves
        A table of annual spot rates: tenors, then a column for each currency, headed by its
        code. A blank rate is interpolated.
    local_currency : text
        The reporting currency's code, such as EUR.
    spreads : row or column of numbers
        Today's usual spread over the curve for each of AAA, AA, A, BBB, BB, B, CCC.
    transitions : matrix, with ratings as labels, optional
        The one-year migration matrix, from AAA to CCC and default. Ogrodzki's by default.
    recovery : number, optional
        What a bond keeps on default, as a share of the lower of its nominal and its value. 40%
        by default.
    asset_correlation : number, optional
        The correlation between any two issuers' fortunes, from 0 to 0.9. 24% by default.
    unrated : text, optional
        The rating that unrated debt takes, such as BB. Without it, unrated debt is refused.
    currencies : table: currency, exchange_rate, inflation, ufr, fsp, optional
        A table: currency, exchange_rate (the worth of one unit in the reporting currency,
        needed for foreign liabilities), inflation (for linked payments; 0 by default), and for
        the 2027 rate shock ufr and fsp.

    Returns
    -------
    A table: loss, cumulative. Its 400 levels run from 0.05% to 99.999%.

    Notes
    -----
    For sim_aggregate_ec. A gain is negative. It is rougher than credit_ec.
    """

def credit_allocation(
    assets: object,
    valuation_date: object,
    curves: object,
    local_currency: object,
    spreads: object,
    transitions: object = None,
    recovery: object = None,
    asset_correlation: object = None,
    unrated: object = None,
    confidence: object = None,
    currencies: object = None,
    rows: object = None,
) -> DataFrame:
    """Each issuer's share of credit_ec, the largest first.

    Parameters
    ----------
    assets : table of assets
        A table with class and value, and any of name, issuer, currency, nominal, coupon,
        maturity, frequency, rating and duration. Amounts are in the reporting currency.
    valuation_date : date
        The day of the market values.
    curves : table of curves
        A table of annual spot rates: tenors, then a column for each currency, headed by its
        code. A blank rate is interpolated.
    local_currency : text
        The reporting currency's code, such as EUR.
    spreads : row or column of numbers
        Today's usual spread over the curve for each of AAA, AA, A, BBB, BB, B, CCC.
    transitions : matrix, with ratings as labels, optional
        The one-year migration matrix, from AAA to CCC and default. Ogrodzki's by default.
    recovery : number, optional
        What a bond keeps on default, as a share of the lower of its nominal and its value. 40%
        by default.
    asset_correlation : number, optional
        The correlation between any two issuers' fortunes, from 0 to 0.9. 24% by default.
    unrated : text, optional
        The rating that unrated debt takes, such as BB. Without it, unrated debt is refused.
    confidence : number, optional
        The confidence level. 99.5% by default.
    currencies : table: currency, exchange_rate, inflation, ufr, fsp, optional
        A table: currency, exchange_rate (the worth of one unit in the reporting currency,
        needed for foreign liabilities), inflation (for linked payments; 0 by default), and for
        the 2027 rate shock ufr and fsp.
    rows : whole number, optional
        How many issuers to list before the rest are added. All by default.

    Returns
    -------
    A table: issuer, rating, value, loss_on_default, expected_loss, capital.

    Notes
    -----
    The shares add up to the capital. Each is in proportion to the issuer's mean loss in the
    years beyond the quantile, less its expected loss.
    """

def index_shock(
    history: object,
    direction: object,
    method: object,
    confidence: object = None,
) -> float:
    """The one-year shock to shares, volatility, property, a currency or a spread, from its
    history.

    Parameters
    ----------
    history : rows of date and level
        Rows of date and level, daily to yearly. The last level of a month counts.
    direction : "down" or "up"
        "down" or "up".
    method : "lognormal" or "empirical" or "worse"
        "lognormal" (from the volatility of monthly changes, with no drift), "empirical" (the
        quantile of one-year changes) or "worse" (the larger move of the two).
    confidence : number, optional
        The confidence level. 99.5% by default.

    Returns
    -------
    The relative change: negative for a fall.

    Notes
    -----
    A smoothed series, such as house prices, defeats the lognormal method, and the empirical one
    rests on few separate years: compare them in index_table. A change across a missing month is
    left out.
    """

def index_table(
    histories: object,
    confidence: object = None,
) -> DataFrame:
    """Each series' shocks by both methods and in both directions, each back-tested.

    Parameters
    ----------
    histories : table: date, then a level for each series
        A header row, a column of dates, and a column of levels for each series.
    confidence : number, optional
        The confidence level. 99.5% by default.

    Returns
    -------
    A table: series, direction, method, shock, years, moves, exceedances, expected, episodes,
    worst.

    Notes
    -----
    One-year moves overlap, so one bad year gives several exceedances; those less than a year
    apart make one episode. The empirical shock passes its own test by construction.
    """

def index_backtest(
    history: object,
    shock: object,
    confidence: object = None,
) -> DataFrame:
    """How often an index has moved further in one year than a shock, beside the count that the
    confidence level implies.

    Parameters
    ----------
    history : rows of date and level
        Rows of date and level, daily to yearly. The last level of a month counts.
    shock : number
        The relative change to test: negative for a fall.
    confidence : number, optional
        The confidence level. 99.5% by default.

    Returns
    -------
    A table of one row: moves, exceedances, expected, episodes, worst.

    Notes
    -----
    One-year moves overlap, so one bad year gives several exceedances; those less than a year
    apart make one episode.
    """

def index_correlation(
    histories: object,
) -> DataFrame:
    """The correlation matrix of several indices' one-year changes.

    Parameters
    ----------
    histories : table: date, then a level for each series
        A header row, a column of dates, and a column of levels for each series.

    Returns
    -------
    The matrix, with labels above and to the left.

    Notes
    -----
    Only the dates that all the series share count. These are changes, not losses: before
    aggregating capitals, reverse the sign for a risk that loses when its index rises, or use
    market_correlation.
    """

def asset_sf_scr(
    assets: object,
    valuation_date: object,
    curves: object,
    local_currency: object,
    liabilities: object = None,
    currencies: object = None,
    symmetric_adjustment: object = None,
    losses: object = None,
    regime: object = None,
) -> float:
    """The standard formula's market risk module, from a list of assets and liabilities.

    Parameters
    ----------
    assets : table of assets
        A table with class and value, and any of name, issuer, currency, nominal, coupon,
        maturity, frequency, rating and duration. Amounts are in the reporting currency.
    valuation_date : date
        The day of the market values.
    curves : table of curves
        A table of annual spot rates: tenors, then a column for each currency, headed by its
        code. A blank rate is interpolated.
    local_currency : text
        The reporting currency's code, such as EUR.
    liabilities : table: time, date, currency, amount, real, optional
        A table of payments, as positive amounts in their own currencies: time or date, amount,
        and perhaps currency and real (linked to inflation, at today's prices). None by default.
    currencies : table: currency, exchange_rate, inflation, ufr, fsp, optional
        A table: currency, exchange_rate (the worth of one unit in the reporting currency,
        needed for foreign liabilities), inflation (for linked payments; 0 by default), and for
        the 2027 rate shock ufr and fsp.
    symmetric_adjustment : number, optional
        The equity adjustment that EIOPA publishes each month. Needed if any asset is charged as
        equity.
    losses : table: scenario, currency, loss, optional
        What derivatives and funds of the class fund_typed lose: a table of scenario, currency
        and loss. A gain is negative.
    regime : text, optional
        "2015" (the default) or "2027".

    Returns
    -------
    The charge.

    Notes
    -----
    The classes are corporate, covered, exempt_government, sovereign, unlisted_regional,
    infrastructure, infrastructure_corporate, unrated_insurer, unrated_bank, insurer_below_mcr,
    sts_senior, sts_non_senior, non_sts_senior, non_sts_non_senior, resecuritisation, mortgage,
    equity_type1, equity_type2, equity_infrastructure, equity_infrastructure_corporate,
    property, fund, other, cash, derivative, fund_typed, unit_linked. Each bond keeps its spread
    as rates move. A blank rating is unrated, and a fund that is not looked through is type 2
    equity. The scenarios of losses are interest_up, interest_down, equity_type1, equity_type2,
    property, spread, currency_up, currency_down. Under 2027 the rate shock past the first
    smoothing point is approximate unless currencies gives ufr and fsp, and the tables for
    securitisations rest on one source, as does unlisted_regional.

    Source: Delegated Regulation (EU) 2015/35, Art. 164 to 188
    """

def asset_sf_table(
    assets: object,
    valuation_date: object,
    curves: object,
    local_currency: object,
    liabilities: object = None,
    currencies: object = None,
    symmetric_adjustment: object = None,
    losses: object = None,
    regime: object = None,
    by: object = None,
    rows: object = None,
) -> DataFrame:
    """The parts of asset_sf_scr: by risk, currency, class, issuer or asset.

    Parameters
    ----------
    assets : table of assets
        A table with class and value, and any of name, issuer, currency, nominal, coupon,
        maturity, frequency, rating and duration. Amounts are in the reporting currency.
    valuation_date : date
        The day of the market values.
    curves : table of curves
        A table of annual spot rates: tenors, then a column for each currency, headed by its
        code. A blank rate is interpolated.
    local_currency : text
        The reporting currency's code, such as EUR.
    liabilities : table: time, date, currency, amount, real, optional
        A table of payments, as positive amounts in their own currencies: time or date, amount,
        and perhaps currency and real (linked to inflation, at today's prices). None by default.
    currencies : table: currency, exchange_rate, inflation, ufr, fsp, optional
        A table: currency, exchange_rate (the worth of one unit in the reporting currency,
        needed for foreign liabilities), inflation (for linked payments; 0 by default), and for
        the 2027 rate shock ufr and fsp.
    symmetric_adjustment : number, optional
        The equity adjustment that EIOPA publishes each month. Needed if any asset is charged as
        equity.
    losses : table: scenario, currency, loss, optional
        What derivatives and funds of the class fund_typed lose: a table of scenario, currency
        and loss. A gain is negative.
    regime : text, optional
        "2015" (the default) or "2027".
    by : "risk" or "currency" or "class" or "issuer" or "concentration" or "asset", optional
        What the rows are. "risk" by default.
    rows : whole number, optional
        How many classes or names to show. All by default.

    Returns
    -------
    A table. The column allocated is each row's Euler share of the total.

    Notes
    -----
    Each bond keeps its spread as rates move. A blank rating is unrated, and a fund that is not
    looked through is type 2 equity. The scenarios of losses are interest_up, interest_down,
    equity_type1, equity_type2, property, spread, currency_up, currency_down. Under 2027 the
    rate shock past the first smoothing point is approximate unless currencies gives ufr and
    fsp, and the tables for securitisations rest on one source, as does unlisted_regional.

    Source: Delegated Regulation (EU) 2015/35, Art. 164 to 188
    """

def sf_interest_scr(
    up_losses: object,
    down_losses: object,
    net_up: object = None,
    net_down: object = None,
) -> float:
    """The interest-rate charge across currencies.

    Parameters
    ----------
    up_losses : row or column of numbers
        Each currency's fall in own funds when its rates rise. A gain is negative.
    down_losses : row or column of numbers
        The same when its rates fall.
    net_up : row or column of numbers, optional
        up_losses after future discretionary benefits have moved. The net losses choose the
        direction.
    net_down : row or column of numbers, optional
        down_losses likewise.

    Returns
    -------
    The sum of the currencies' losses in the direction that binds.

    Notes
    -----
    A currency that gains counts as 0, and offsets no other. From 2027 an insurer whose own
    currency is pegged to the euro may give the two as one.

    Source: Delegated Regulation (EU) 2015/35, Art. 83(5) and 165
    """

def sf_interest_table(
    up_losses: object,
    down_losses: object,
    net_up: object = None,
    net_down: object = None,
) -> DataFrame:
    """The interest-rate charge in each direction, and the direction that binds.

    Parameters
    ----------
    up_losses : row or column of numbers
        Each currency's fall in own funds when its rates rise. A gain is negative.
    down_losses : row or column of numbers
        The same when its rates fall.
    net_up : row or column of numbers, optional
        up_losses after future discretionary benefits have moved. The net losses choose the
        direction.
    net_down : row or column of numbers, optional
        down_losses likewise.

    Returns
    -------
    A table of one row: up, down, direction, scr.

    Notes
    -----
    A currency that gains counts as 0, and offsets no other. From 2027 an insurer whose own
    currency is pegged to the euro may give the two as one.

    Source: Delegated Regulation (EU) 2015/35, Art. 83(5) and 165
    """

def sf_symmetric_adjustment(
    current: object,
    average: object,
    regime: object = None,
) -> float:
    """The symmetric adjustment of the equity stress.

    Parameters
    ----------
    current : number
        The level of EIOPA's equity index today.
    average : number
        Its daily average over the last 36 months.
    regime : text, optional
        "2015" (the default) or "2027", which widens the symmetric adjustment from ±10% to ±13%.

    Returns
    -------
    Half of the index's excess over its average, less 4%, within the regime's limits.

    Notes
    -----
    Source: Delegated Regulation (EU) 2015/35, Art. 172
    """

def sf_equity_scr(
    values: object,
    types: object,
    symmetric_adjustment: object,
    treatments: object = None,
    regime: object = None,
    falls: object = None,
) -> float:
    """The equity charge.

    Parameters
    ----------
    values : row or column of numbers
        Each holding's market value.
    types : row or column of labels, with blanks
        Each holding's "type1" (listed in the EEA or OECD), "type2", "infrastructure" or
        "infrastructure_corporate". One alone serves all.
    symmetric_adjustment : number
        EIOPA's figure for the valuation date.
    treatments : row or column of labels, with blanks, optional
        "strategic", "long_term" or "duration_based" for a fall of 22%. Blank or "standard" for
        the type's own fall.
    regime : text, optional
        "2015" (the default) or "2027", which widens the symmetric adjustment from ±10% to ±13%.
    falls : row or column of numbers, with blanks, optional
        Under "2027", the approved fall of a holding in a public programme. Blank for others.

    Returns
    -------
    The loss on type 1 and the losses on all other types, aggregated at 0.75.

    Notes
    -----
    A fund that is not looked through is type 2. No liability moves with the holdings.

    Source: Delegated Regulation (EU) 2015/35, Art. 168 to 173
    """

def sf_equity_table(
    values: object,
    types: object,
    symmetric_adjustment: object,
    treatments: object = None,
    regime: object = None,
    falls: object = None,
) -> DataFrame:
    """The equity charge's loss on each type.

    Parameters
    ----------
    values : row or column of numbers
        Each holding's market value.
    types : row or column of labels, with blanks
        Each holding's "type1" (listed in the EEA or OECD), "type2", "infrastructure" or
        "infrastructure_corporate". One alone serves all.
    symmetric_adjustment : number
        EIOPA's figure for the valuation date.
    treatments : row or column of labels, with blanks, optional
        "strategic", "long_term" or "duration_based" for a fall of 22%. Blank or "standard" for
        the type's own fall.
    regime : text, optional
        "2015" (the default) or "2027", which widens the symmetric adjustment from ±10% to ±13%.
    falls : row or column of numbers, with blanks, optional
        Under "2027", the approved fall of a holding in a public programme. Blank for others.

    Returns
    -------
    A table with the rows type1, type2, infrastructure, infrastructure_corporate and scr.

    Notes
    -----
    Source: Delegated Regulation (EU) 2015/35, Art. 168 to 173
    """

def sf_property_scr(
    values: object,
) -> float:
    """The property charge, which 2027 keeps.

    Parameters
    ----------
    values : row or column of numbers
        Each holding's market value.

    Returns
    -------
    25% of the values.

    Notes
    -----
    Source: Delegated Regulation (EU) 2015/35, Art. 174
    """

def sf_spread_stress(
    steps: object,
    durations: object,
    classes: object = None,
    solvency_ratios: object = None,
    cover: object = None,
    regime: object = None,
) -> Any:
    """The share of its value that each bond, loan or securitisation loses under the spread stress.

    Parameters
    ----------
    steps : row or column of labels, with blanks
        Each holding's credit quality step from 0 to 6, its global rating, or "unrated". Blank
        where its class needs none.
    durations : row or column of numbers
        Each holding's modified duration in years. Below 1 counts as 1.
    classes : row or column of labels, with blanks, optional
        corporate (or blank), covered, exempt_government, sovereign, unlisted_regional (one
        source), unrated_insurer, unrated_bank, insurer_below_mcr, infrastructure[_corporate],
        [non_]sts_[non_]senior, resecuritisation.
    solvency_ratios : row or column of numbers, with blanks, optional
        Own funds over SCR, for class "unrated_insurer". Blank for the others.
    cover : row or column of numbers, with blanks, optional
        Any collateral over the holding's value. It counts on unrated bonds and loans.
    regime : text, optional
        "2015" (the default) or "2027", which lowers the tables for securitisations. Those rest
        on one source.

    Returns
    -------
    A column of decimals from 0 to 1.

    Notes
    -----
    The classes are corporate, covered, sovereign, infrastructure, infrastructure_corporate,
    sts_senior, sts_non_senior, non_sts_senior, non_sts_non_senior, resecuritisation,
    exempt_government, unlisted_regional, unrated_insurer, unrated_bank, insurer_below_mcr; one
    class alone serves every holding. These rest on one source, not on the legal text:
    unlisted_regional, the 2027 tables for securitisations, and that 2027 keeps the others. Add
    the loss on credit derivatives. Matching-adjustment portfolios are out of scope.

    Source: Delegated Regulation (EU) 2015/35, Art. 176 to 180
    """

def sf_spread_scr(
    values: object,
    steps: object,
    durations: object,
    classes: object = None,
    solvency_ratios: object = None,
    collateral: object = None,
    regime: object = None,
) -> float:
    """The spread charge on bonds, loans and securitisations.

    Parameters
    ----------
    values : row or column of numbers
        Each holding's market value.
    steps : row or column of labels, with blanks
        Each holding's credit quality step from 0 to 6, its global rating, or "unrated". Blank
        where its class needs none.
    durations : row or column of numbers
        Each holding's modified duration in years. Below 1 counts as 1.
    classes : row or column of labels, with blanks, optional
        corporate (or blank), covered, exempt_government, sovereign, unlisted_regional (one
        source), unrated_insurer, unrated_bank, insurer_below_mcr, infrastructure[_corporate],
        [non_]sts_[non_]senior, resecuritisation.
    solvency_ratios : row or column of numbers, with blanks, optional
        Own funds over SCR, for class "unrated_insurer". Blank for the others.
    collateral : row or column of numbers, with blanks, optional
        The risk-adjusted value of any collateral. It counts on unrated bonds and loans only.
    regime : text, optional
        "2015" (the default) or "2027", which lowers the tables for securitisations. Those rest
        on one source.

    Returns
    -------
    The sum of each value times its stress.

    Notes
    -----
    The classes are corporate, covered, sovereign, infrastructure, infrastructure_corporate,
    sts_senior, sts_non_senior, non_sts_senior, non_sts_non_senior, resecuritisation,
    exempt_government, unlisted_regional, unrated_insurer, unrated_bank, insurer_below_mcr; one
    class alone serves every holding. These rest on one source, not on the legal text:
    unlisted_regional, the 2027 tables for securitisations, and that 2027 keeps the others. Add
    the loss on credit derivatives. Matching-adjustment portfolios are out of scope.

    Source: Delegated Regulation (EU) 2015/35, Art. 176 to 180
    """

def sf_spread_table(
    values: object,
    steps: object,
    durations: object,
    classes: object = None,
    solvency_ratios: object = None,
    collateral: object = None,
    regime: object = None,
) -> DataFrame:
    """Each holding's spread stress and loss, and whether it rests on one source.

    Parameters
    ----------
    values : row or column of numbers
        Each holding's market value.
    steps : row or column of labels, with blanks
        Each holding's credit quality step from 0 to 6, its global rating, or "unrated". Blank
        where its class needs none.
    durations : row or column of numbers
        Each holding's modified duration in years. Below 1 counts as 1.
    classes : row or column of labels, with blanks, optional
        corporate (or blank), covered, exempt_government, sovereign, unlisted_regional (one
        source), unrated_insurer, unrated_bank, insurer_below_mcr, infrastructure[_corporate],
        [non_]sts_[non_]senior, resecuritisation.
    solvency_ratios : row or column of numbers, with blanks, optional
        Own funds over SCR, for class "unrated_insurer". Blank for the others.
    collateral : row or column of numbers, with blanks, optional
        The risk-adjusted value of any collateral. It counts on unrated bonds and loans only.
    regime : text, optional
        "2015" (the default) or "2027", which lowers the tables for securitisations. Those rest
        on one source.

    Returns
    -------
    A table: item, stress, loss, one_source. The last row is the total.

    Notes
    -----
    The classes are corporate, covered, sovereign, infrastructure, infrastructure_corporate,
    sts_senior, sts_non_senior, non_sts_senior, non_sts_non_senior, resecuritisation,
    exempt_government, unlisted_regional, unrated_insurer, unrated_bank, insurer_below_mcr; one
    class alone serves every holding. These rest on one source, not on the legal text:
    unlisted_regional, the 2027 tables for securitisations, and that 2027 keeps the others. Add
    the loss on credit derivatives. Matching-adjustment portfolios are out of scope.

    Source: Delegated Regulation (EU) 2015/35, Art. 176 to 180
    """

def sf_credit_derivative_shock(
    steps: object,
    spreads: object,
    direction: object,
) -> Any:
    """The spreads at which credit derivatives that are not hedges are revalued.

    Parameters
    ----------
    steps : row or column of labels
        Each underlying's step, its rating, or "unrated".
    spreads : row or column of numbers
        Its spread today.
    direction : "up" or "down"
        "up" or "down".

    Returns
    -------
    A column of spreads: up by 1.3 to 16.2 points, or down by 75%.

    Notes
    -----
    Add the larger of the two directions' total losses to the spread charge.

    Source: Delegated Regulation (EU) 2015/35, Art. 179
    """

def sf_concentration_scr(
    names: object,
    values: object,
    steps: object,
    total_assets: object,
    classes: object = None,
    solvency_ratios: object = None,
    regime: object = None,
) -> float:
    """The charge for large exposures to single names.

    Parameters
    ----------
    names : row or column of labels
        Each holding's corporate group, or its building.
    values : row or column of numbers
        Each holding's market value.
    steps : row or column of labels, with blanks
        Each holding's credit quality step from 0 to 6, its global rating, or "unrated". Blank
        where its class needs none.
    total_assets : number
        All assets, with exempt government bonds, but without unit-linked assets, cash at bank
        and other exposures to default risk, deferred tax and intangibles.
    classes : row or column of labels, with blanks, optional
        The classes of sf_spread_scr, "equity", "property" or "guaranteed_deposit". Blank is
        "corporate". The treatment of unrated_bank, insurer_below_mcr and unlisted_regional
        rests on one source.
    solvency_ratios : row or column of numbers, with blanks, optional
        Own funds over SCR, for class "unrated_insurer". Blank for the others.
    regime : text, optional
        "2015" (the default) or "2027", which gives the same: its change for sovereigns is
        unsettled, and is not applied.

    Returns
    -------
    The root sum of squares of each name's excess over its threshold, times its factor.

    Notes
    -----
    Names are one if they differ only in case, accents, punctuation or a legal form such as S.A.
    A name's step is its holdings' mean by value, rounded up, with unrated as 5. Its covered
    bonds of step 0 or 1 are a name of their own.

    Source: Delegated Regulation (EU) 2015/35, Art. 182 to 187
    """

def sf_concentration_table(
    names: object,
    values: object,
    steps: object,
    total_assets: object,
    classes: object = None,
    solvency_ratios: object = None,
    regime: object = None,
) -> DataFrame:
    """Each single name's part in the concentration charge, the largest first.

    Parameters
    ----------
    names : row or column of labels
        Each holding's corporate group, or its building.
    values : row or column of numbers
        Each holding's market value.
    steps : row or column of labels, with blanks
        Each holding's credit quality step from 0 to 6, its global rating, or "unrated". Blank
        where its class needs none.
    total_assets : number
        All assets, with exempt government bonds, but without unit-linked assets, cash at bank
        and other exposures to default risk, deferred tax and intangibles.
    classes : row or column of labels, with blanks, optional
        The classes of sf_spread_scr, "equity", "property" or "guaranteed_deposit". Blank is
        "corporate". The treatment of unrated_bank, insurer_below_mcr and unlisted_regional
        rests on one source.
    solvency_ratios : row or column of numbers, with blanks, optional
        Own funds over SCR, for class "unrated_insurer". Blank for the others.
    regime : text, optional
        "2015" (the default) or "2027", which gives the same: its change for sovereigns is
        unsettled, and is not applied.

    Returns
    -------
    A table: name, kind, exposure, step, threshold, excess, factor, charge.

    Notes
    -----
    Names are one if they differ only in case, accents, punctuation or a legal form such as S.A.
    A name's step is its holdings' mean by value, rounded up, with unrated as 5. Its covered
    bonds of step 0 or 1 are a name of their own.

    Source: Delegated Regulation (EU) 2015/35, Art. 182 to 187
    """

def sf_currency_scr(
    currencies: object,
    assets: object,
    liabilities: object,
    local_currency: object,
) -> float:
    """The currency charge.

    Parameters
    ----------
    currencies : row or column of labels
        Each row's currency, by its ISO code. A currency may repeat.
    assets : row or column of numbers
        The assets in that currency, valued in the local currency.
    liabilities : row or column of numbers
        The liabilities likewise, as positive amounts.
    local_currency : text
        The currency of the accounts.

    Returns
    -------
    25% of each foreign currency's net position, long or short, added.

    Notes
    -----
    For positions that move one for one with their currency, so not options. The pairs among
    EUR, DKK, BGN, XOF, XAF and KMF have lower factors, which no source confirms for 2027.

    Source: Delegated Regulation (EU) 2015/35, Art. 188; Implementing Regulation (EU) 2015/2017
    """

def sf_currency_table(
    currencies: object,
    assets: object,
    liabilities: object,
    local_currency: object,
) -> DataFrame:
    """Each currency's part in the currency charge.

    Parameters
    ----------
    currencies : row or column of labels
        Each row's currency, by its ISO code. A currency may repeat.
    assets : row or column of numbers
        The assets in that currency, valued in the local currency.
    liabilities : row or column of numbers
        The liabilities likewise, as positive amounts.
    local_currency : text
        The currency of the accounts.

    Returns
    -------
    A table: currency, net, factor, charge.

    Notes
    -----
    For positions that move one for one with their currency, so not options. The pairs among
    EUR, DKK, BGN, XOF, XAF and KMF have lower factors, which no source confirms for 2027.

    Source: Delegated Regulation (EU) 2015/35, Art. 188; Implementing Regulation (EU) 2015/2017
    """

def sf_market_scr(
    interest_up: object,
    interest_down: object,
    equity: object,
    property: object,
    spread: object,
    concentration: object,
    currency: object,
    regime: object = None,
) -> float:
    """The market module, from its charges.

    Parameters
    ----------
    interest_up : number
        The charge for a rise in rates, over all currencies.
    interest_down : number
        The same for a fall. The larger binds; where net losses chose the direction, give 0 for
        the other.
    equity : number
        The equity charge.
    property : number
        The property charge.
    spread : number
        The spread charge.
    concentration : number
        The concentration charge.
    currency : number
        The currency charge.
    regime : text, optional
        "2015" (the default) or "2027", which halves the correlation of spread risk with falling
        rates.

    Returns
    -------
    The charges, aggregated by the matrix of the binding interest-rate direction.

    Notes
    -----
    Source: Delegated Regulation (EU) 2015/35, Art. 164
    """

def sf_market_table(
    interest_up: object,
    interest_down: object,
    equity: object,
    property: object,
    spread: object,
    concentration: object,
    currency: object,
    regime: object = None,
) -> DataFrame:
    """The market module's charges, its diversification, and each risk's share of it.

    Parameters
    ----------
    interest_up : number
        The charge for a rise in rates, over all currencies.
    interest_down : number
        The same for a fall. The larger binds; where net losses chose the direction, give 0 for
        the other.
    equity : number
        The equity charge.
    property : number
        The property charge.
    spread : number
        The spread charge.
    concentration : number
        The concentration charge.
    currency : number
        The currency charge.
    regime : text, optional
        "2015" (the default) or "2027", which halves the correlation of spread risk with falling
        rates.

    Returns
    -------
    A table: risk, charge, allocated. The last rows are diversification and scr.

    Notes
    -----
    Source: Delegated Regulation (EU) 2015/35, Art. 164
    """

def premium_scr(
    risk_premium: object,
    frequency: object,
    moderate: object,
    severe: object = None,
    severe_share: object = None,
    severe_frequency: object = None,
    confidence: object = None,
    retention: object = None,
    limit: object = None,
    policies: object = None,
) -> float:
    """Premium SCR without sampling error: the quantile of a year's claims, by FFT, less the risk
    premium.

    Parameters
    ----------
    risk_premium : amount, or "mean"
        The premium for the claims that are kept, or "mean" for their expected amount.
    frequency : claim-count distribution, or a Poisson mean
        Claims a year: a Poisson mean, poisson(mean), binomial(n, p) or negbin(size, prob), as
        text or a row of cells. With severe_frequency, it counts moderate claims only.
    moderate : claim-size distribution
        The size of a moderate claim, or of every claim: text such as "lognormal(8, 1.2)", or a
        row of cells such as fit_severity gives.
    severe : claim-size distribution, optional
        The size of a severe claim. It needs severe_share or severe_frequency.
    severe_share : number, optional
        Claim-type method: the probability that a claim is severe.
    severe_frequency : claim-count distribution, or a Poisson mean, optional
        QIS1 method: severe claims a year, independent of the others.
    confidence : number, optional
        The confidence level. 99.5% by default.
    retention : number, optional
        Excess of loss: the amount kept of each claim. No cover by default.
    limit : number, optional
        The most that the cover pays on one claim. Unlimited by default.
    policies : table: share, deductible, limit, franchise, line, optional
        Policy terms that apply to each loss before any cover: rows of share, deductible and
        limit. None by default.

    Returns
    -------
    One amount. It is negative where the premium exceeds the quantile.

    Notes
    -----
    It chooses its own grid, and refuses if it cannot reach 1e-4 of the SCR.

    Source: AMIS, improvements to the Mexican QIS1 methods for premium and counterparty risk
    """

def premium_summary(
    risk_premium: object,
    frequency: object,
    moderate: object,
    severe: object = None,
    severe_share: object = None,
    severe_frequency: object = None,
    confidence: object = None,
    retention: object = None,
    limit: object = None,
    policies: object = None,
) -> DataFrame:
    """premium_scr with the mean, standard deviation, quantile, TVaR and error estimate.

    Parameters
    ----------
    risk_premium : amount, or "mean"
        The premium for the claims that are kept, or "mean" for their expected amount.
    frequency : claim-count distribution, or a Poisson mean
        Claims a year: a Poisson mean, poisson(mean), binomial(n, p) or negbin(size, prob), as
        text or a row of cells. With severe_frequency, it counts moderate claims only.
    moderate : claim-size distribution
        The size of a moderate claim, or of every claim: text such as "lognormal(8, 1.2)", or a
        row of cells such as fit_severity gives.
    severe : claim-size distribution, optional
        The size of a severe claim. It needs severe_share or severe_frequency.
    severe_share : number, optional
        Claim-type method: the probability that a claim is severe.
    severe_frequency : claim-count distribution, or a Poisson mean, optional
        QIS1 method: severe claims a year, independent of the others.
    confidence : number, optional
        The confidence level. 99.5% by default.
    retention : number, optional
        Excess of loss: the amount kept of each claim. No cover by default.
    limit : number, optional
        The most that the cover pays on one claim. Unlimited by default.
    policies : table: share, deductible, limit, franchise, line, optional
        Policy terms that apply to each loss before any cover: rows of share, deductible and
        limit. None by default.

    Returns
    -------
    A table of measure and value: scr, risk_premium, mean, standard_deviation, quantile, tvar,
    error, grid_points. A moment that does not exist reads "infinite".
    """

def premium_distribution(
    frequency: object,
    moderate: object,
    severe: object = None,
    severe_share: object = None,
    severe_frequency: object = None,
    confidence: object = None,
    retention: object = None,
    limit: object = None,
    points: object = None,
    policies: object = None,
) -> DataFrame:
    """The distribution of a year's claims, to just past the quantile, for a chart.

    Parameters
    ----------
    frequency : claim-count distribution, or a Poisson mean
        Claims a year: a Poisson mean, poisson(mean), binomial(n, p) or negbin(size, prob), as
        text or a row of cells. With severe_frequency, it counts moderate claims only.
    moderate : claim-size distribution
        The size of a moderate claim, or of every claim: text such as "lognormal(8, 1.2)", or a
        row of cells such as fit_severity gives.
    severe : claim-size distribution, optional
        The size of a severe claim. It needs severe_share or severe_frequency.
    severe_share : number, optional
        Claim-type method: the probability that a claim is severe.
    severe_frequency : claim-count distribution, or a Poisson mean, optional
        QIS1 method: severe claims a year, independent of the others.
    confidence : number, optional
        The confidence level. 99.5% by default.
    retention : number, optional
        Excess of loss: the amount kept of each claim. No cover by default.
    limit : number, optional
        The most that the cover pays on one claim. Unlimited by default.
    points : whole number, optional
        The number of amounts; 100 by default.
    policies : table: share, deductible, limit, franchise, line, optional
        Policy terms that apply to each loss before any cover: rows of share, deductible and
        limit. None by default.

    Returns
    -------
    A table: loss, probability (of the band from the loss before), cumulative.
    """

def sim_premium_scr(
    risk_premium: object,
    frequency: object,
    moderate: object,
    severe: object = None,
    severe_share: object = None,
    severe_frequency: object = None,
    confidence: object = None,
    retention: object = None,
    limit: object = None,
    runs: object = None,
    seed: object = None,
    tolerance: object = None,
    policies: object = None,
) -> float:
    """Premium SCR by simulating every claim: the quantile of the simulated years less the risk
    premium.

    Parameters
    ----------
    risk_premium : amount, or "mean"
        The premium for the claims that are kept, or "mean" for their expected amount.
    frequency : claim-count distribution, or a Poisson mean
        Claims a year: a Poisson mean, poisson(mean), binomial(n, p) or negbin(size, prob), as
        text or a row of cells. With severe_frequency, it counts moderate claims only.
    moderate : claim-size distribution
        The size of a moderate claim, or of every claim: text such as "lognormal(8, 1.2)", or a
        row of cells such as fit_severity gives.
    severe : claim-size distribution, optional
        The size of a severe claim. It needs severe_share or severe_frequency.
    severe_share : number, optional
        Claim-type method: the probability that a claim is severe.
    severe_frequency : claim-count distribution, or a Poisson mean, optional
        QIS1 method: severe claims a year, independent of the others.
    confidence : number, optional
        The confidence level. 99.5% by default.
    retention : number, optional
        Excess of loss: the amount kept of each claim. No cover by default.
    limit : number, optional
        The most that the cover pays on one claim. Unlimited by default.
    runs : whole number, optional
        The number of simulated years. 15,000 by default.
    seed : whole number, optional
        Chooses the random numbers: one seed gives one result. 1 by default.
    tolerance : number, optional
        Add runs until the standard error is under this part of the SCR, such as 0.01.
    policies : table: share, deductible, limit, franchise, line, optional
        Policy terms that apply to each loss before any cover: rows of share, deductible and
        limit. None by default.

    Returns
    -------
    One amount, with sampling error.

    Notes
    -----
    A job of more than 5,000,000,000 claims is refused. One seed gives one result on any number
    of threads.

    Source: AMIS, improvements to the Mexican QIS1 methods for premium and counterparty risk
    """

def sim_premium_summary(
    risk_premium: object,
    frequency: object,
    moderate: object,
    severe: object = None,
    severe_share: object = None,
    severe_frequency: object = None,
    confidence: object = None,
    retention: object = None,
    limit: object = None,
    runs: object = None,
    seed: object = None,
    tolerance: object = None,
    policies: object = None,
) -> DataFrame:
    """sim_premium_scr with its standard error and 95% interval.

    Parameters
    ----------
    risk_premium : amount, or "mean"
        The premium for the claims that are kept, or "mean" for their expected amount.
    frequency : claim-count distribution, or a Poisson mean
        Claims a year: a Poisson mean, poisson(mean), binomial(n, p) or negbin(size, prob), as
        text or a row of cells. With severe_frequency, it counts moderate claims only.
    moderate : claim-size distribution
        The size of a moderate claim, or of every claim: text such as "lognormal(8, 1.2)", or a
        row of cells such as fit_severity gives.
    severe : claim-size distribution, optional
        The size of a severe claim. It needs severe_share or severe_frequency.
    severe_share : number, optional
        Claim-type method: the probability that a claim is severe.
    severe_frequency : claim-count distribution, or a Poisson mean, optional
        QIS1 method: severe claims a year, independent of the others.
    confidence : number, optional
        The confidence level. 99.5% by default.
    retention : number, optional
        Excess of loss: the amount kept of each claim. No cover by default.
    limit : number, optional
        The most that the cover pays on one claim. Unlimited by default.
    runs : whole number, optional
        The number of simulated years. 15,000 by default.
    seed : whole number, optional
        Chooses the random numbers: one seed gives one result. 1 by default.
    tolerance : number, optional
        Add runs until the standard error is under this part of the SCR, such as 0.01.
    policies : table: share, deductible, limit, franchise, line, optional
        Policy terms that apply to each loss before any cover: rows of share, deductible and
        limit. None by default.

    Returns
    -------
    A table of measure and value: scr, standard_error, low, high, quantile, risk_premium, runs,
    seed. With too few runs to bound the SCR, high reads "infinite".

    Notes
    -----
    A job of more than 5,000,000,000 claims is refused. One seed gives one result on any number
    of threads.
    """

def premium_split(
    risk_premium: object,
    frequency: object,
    moderate: object,
    severe: object,
    severe_share: object,
    moderate_frequency: object,
    severe_frequency: object,
    confidence: object = None,
    retention: object = None,
    limit: object = None,
    runs: object = None,
    seed: object = None,
    policies: object = None,
) -> DataFrame:
    """The claim-type SCR less the QIS1 SCR, split into the parts due to claim counts, to the
    method and to simulation noise.

    Parameters
    ----------
    risk_premium : amount, or "mean"
        The premium for the claims that are kept, or "mean" for their expected amount.
    frequency : claim-count distribution, or a Poisson mean
        Claim-type method: claims a year, of both types.
    moderate : claim-size distribution
        The size of a moderate claim, or of every claim: text such as "lognormal(8, 1.2)", or a
        row of cells such as fit_severity gives.
    severe : claim-size distribution
        The size of a severe claim.
    severe_share : number
        Claim-type method: the probability that a claim is severe.
    moderate_frequency : claim-count distribution, or a Poisson mean
        QIS1 method: moderate claims a year.
    severe_frequency : claim-count distribution, or a Poisson mean
        QIS1 method: severe claims a year, independent of the others.
    confidence : number, optional
        The confidence level. 99.5% by default.
    retention : number, optional
        Excess of loss: the amount kept of each claim. No cover by default.
    limit : number, optional
        The most that the cover pays on one claim. Unlimited by default.
    runs : whole number, optional
        The number of simulated years. 15,000 by default.
    seed : whole number, optional
        Chooses the random numbers: one seed gives one result. 1 by default.
    policies : table: share, deductible, limit, franchise, line, optional
        Policy terms that apply to each loss before any cover: rows of share, deductible and
        limit. None by default.

    Returns
    -------
    A table of measure and value: qis1_exact, claim_type_exact, qis1_simulated,
    claim_type_simulated, difference, claim_counts, method, noise, noise_standard_error.

    Notes
    -----
    claim_counts, method and noise add up to difference, which is between the two simulated
    figures. With Poisson counts the method's part is 0.

    Source: AMIS, improvements to the Mexican QIS1 methods for premium and counterparty risk
    """

def premium_reinsurance(
    risk_premium: object,
    frequency: object,
    moderate: object,
    severe: object = None,
    severe_share: object = None,
    severe_frequency: object = None,
    confidence: object = None,
    retention: object = None,
    limit: object = None,
    net_risk_premium: object = None,
    policies: object = None,
) -> DataFrame:
    """The exact premium SCR gross and net of a per-claim excess-of-loss cover.

    Parameters
    ----------
    risk_premium : amount, or "mean"
        The gross risk premium, or "mean" for the expected claims.
    frequency : claim-count distribution, or a Poisson mean
        Claims a year: a Poisson mean, poisson(mean), binomial(n, p) or negbin(size, prob), as
        text or a row of cells. With severe_frequency, it counts moderate claims only.
    moderate : claim-size distribution
        The size of a moderate claim, or of every claim: text such as "lognormal(8, 1.2)", or a
        row of cells such as fit_severity gives.
    severe : claim-size distribution, optional
        The size of a severe claim. It needs severe_share or severe_frequency.
    severe_share : number, optional
        Claim-type method: the probability that a claim is severe.
    severe_frequency : claim-count distribution, or a Poisson mean, optional
        QIS1 method: severe claims a year, independent of the others.
    confidence : number, optional
        The confidence level. 99.5% by default.
    retention : number, optional
        Excess of loss: the amount kept of each claim. No cover by default.
    limit : number, optional
        The most that the cover pays on one claim. Unlimited by default.
    net_risk_premium : amount, or "mean", optional
        The risk premium left after paying for the cover. By default, risk_premium less the
        expected claims ceded.
    policies : table: share, deductible, limit, franchise, line, optional
        Policy terms that apply to each loss before any cover: rows of share, deductible and
        limit. None by default.

    Returns
    -------
    A table of measure, gross, net and change: scr, risk_premium, mean, standard_deviation,
    quantile, tvar.
    """

def fit_severity(
    claims: object,
    family: object = None,
    lower: object = None,
    upper: object = None,
) -> Any:
    """Fits a claim-size distribution by maximum likelihood, conditioned on an interval.

    Parameters
    ----------
    claims : row or column of numbers
        The amount of each claim, in a row or a column.
    family : family name, optional
        exponential, lognormal, gamma, weibull, pareto1, lomax, burr. By default, the best by
        AIC that is safe.
    lower : number, optional
        Use only claims above this amount, and condition the distribution on it. 0 by default;
        "0" in quotes also leaves out claims of 0.
    upper : number, optional
        Use only claims up to this amount, and condition the distribution on it.

    Returns
    -------
    A row that the other functions accept: the name, the parameters, then any bounds.

    Notes
    -----
    A family whose likelihood has no maximum is refused, naming what it tends to. Without a
    family, pareto1 needs a bound, an infinite variance needs clear evidence, and claims that
    are capped or heavily tied are refused.
    """

def fit_tail(
    claims: object,
    threshold: object,
    family: object = None,
    lower: object = None,
) -> Any:
    """Fits the size of a claim above a threshold, with the help of the smaller claims.

    Parameters
    ----------
    claims : row or column of numbers
        The amount of each claim, in a row or a column.
    threshold : number
        Claims above it are severe.
    family : family name, optional
        A family to fit to the severe claims alone.
    lower : number, optional
        Use only claims above this amount; "0" in quotes leaves out nil claims.

    Returns
    -------
    A row that the other functions accept: the name, the parameters, then the bound.

    Notes
    -----
    It continues the fit to all the claims, unless the severe ones clearly differ from that.
    fit_severity with a lower bound sees the severe claims alone.
    """

def fit_severity_table(
    claims: object,
    lower: object = None,
    upper: object = None,
) -> DataFrame:
    """Compares the maximum-likelihood fits of all seven claim-size families.

    Parameters
    ----------
    claims : row or column of numbers
        The amount of each claim, in a row or a column.
    lower : number, optional
        Use only claims above this amount, and condition the distribution on it. 0 by default;
        "0" in quotes also leaves out claims of 0.
    upper : number, optional
        Use only claims up to this amount, and condition the distribution on it.

    Returns
    -------
    A table: family, status, parameter1 to parameter3, count, log_likelihood, aic, ks,
    anderson_darling, note.

    Notes
    -----
    The status is "fitted", "no maximum" or "failed", and the note says why. The note also marks
    each family that fit_severity uses only when it is named.
    """

def fit_frequency(
    counts: object,
    exposures: object = None,
    family: object = None,
    next_exposure: object = None,
) -> Any:
    """Fits next year's number of claims to past counts and exposures.

    Parameters
    ----------
    counts : row or column of numbers
        The number of claims in each year. 0 is a count like any other.
    exposures : row or column of numbers, optional
        Each year's exposure, such as policies. Equal by default.
    family : family name, optional
        poisson, binomial, negbin. By default poisson, or from three years on negbin if its AIC
        is lower.
    next_exposure : number, optional
        Next year's exposure; the last one by default.

    Returns
    -------
    A row that the other functions accept: the name, then the parameters.
    """

def fit_frequency_table(
    counts: object,
    exposures: object = None,
    next_exposure: object = None,
) -> DataFrame:
    """Compares the Poisson, binomial and negative binomial fits to claim counts.

    Parameters
    ----------
    counts : row or column of numbers
        The number of claims in each year. 0 is a count like any other.
    exposures : row or column of numbers, optional
        Each year's exposure, such as policies. Equal by default.
    next_exposure : number, optional
        Next year's exposure; the last one by default.

    Returns
    -------
    A table: family, status, parameter1, parameter2, count (of years), log_likelihood, aic,
    note.
    """

def dist_mean(
    distribution: object,
) -> float:
    """The mean of a claim-size or claim-count distribution.

    Parameters
    ----------
    distribution : distribution
        A claim size or count: text such as "gamma(2, 500)", or a row of cells, name then
        parameters.

    Returns
    -------
    One number. An infinite mean is refused.
    """

def dist_cdf(
    distribution: object,
    amount: object,
) -> Any:
    """The probability that a claim size or count is at most an amount.

    Parameters
    ----------
    distribution : distribution
        A claim size or count: text such as "gamma(2, 500)", or a row of cells, name then
        parameters.
    amount : number or range
        One amount, or a range of them.

    Returns
    -------
    Probabilities, in the shape of amount.
    """

def dist_quantile(
    distribution: object,
    probability: object,
) -> Any:
    """The least claim size or count whose distribution function reaches a probability.

    Parameters
    ----------
    distribution : distribution
        A claim size or count: text such as "gamma(2, 500)", or a row of cells, name then
        parameters.
    probability : number or range
        One probability, or a range of them.

    Returns
    -------
    Amounts, in the shape of probability.
    """

def dist_text(
    distribution: object,
    digits: object = None,
) -> str:
    """A distribution as one cell of text, which the other functions accept too.

    Parameters
    ----------
    distribution : distribution
        A claim size or count: text such as "gamma(2, 500)", or a row of cells, name then
        parameters.
    digits : whole number, optional
        Significant digits; 17 loses none. 6 by default.

    Returns
    -------
    Text.
    """

def dist_row(
    distribution: object,
) -> Any:
    """A distribution as a row of cells: its name, its parameters, then any bounds.

    Parameters
    ----------
    distribution : distribution
        A claim size or count: text such as "gamma(2, 500)", or a row of cells, name then
        parameters.

    Returns
    -------
    A row that the other functions accept.
    """

def qq_points(
    claims: object,
    distribution: object,
    points: object = None,
) -> DataFrame:
    """The points of a Q-Q chart: the claims against a distribution's quantiles.

    Parameters
    ----------
    claims : row or column of numbers
        The amount of each claim, in a row or a column.
    distribution : claim-size distribution
        The distribution. Claims outside its bounds are left out.
    points : whole number, optional
        The most points to return; 100 by default.

    Returns
    -------
    A table: probability, fitted, observed. Points are closest at the largest claims.
    """

def mean_excess(
    claims: object,
    points: object = None,
) -> DataFrame:
    """The points of a mean-excess chart, which helps to choose the severe threshold.

    Parameters
    ----------
    claims : row or column of numbers
        The amount of each claim, in a row or a column.
    points : whole number, optional
        The most points to return; 100 by default.

    Returns
    -------
    A table: threshold, mean_excess, count (of claims above the threshold).
    """

def premium_bootstrap(
    risk_premium: object,
    claims: object,
    counts: object,
    exposures: object = None,
    threshold: object = None,
    severe_counts: object = None,
    moderate_family: object = None,
    severe_family: object = None,
    frequency_family: object = None,
    next_exposure: object = None,
    lower: object = None,
    confidence: object = None,
    retention: object = None,
    limit: object = None,
    samples: object = None,
    seed: object = None,
    level: object = None,
    severe_share: object = None,
    severe_fit: object = None,
) -> DataFrame:
    """An interval for the premium SCR that shows the uncertainty of the fitted parameters, by
    bootstrap.

    Parameters
    ----------
    risk_premium : amount, or "mean"
        The premium for the claims that are kept, or "mean" for their expected amount.
    claims : row or column of numbers
        The amount of each claim, in a row or a column.
    counts : row or column of numbers
        Claims in each year. With severe_counts, moderate ones only.
    exposures : row or column of numbers, optional
        Each year's exposure, such as policies. Equal by default.
    threshold : number, optional
        Claims above it are severe. By default none is.
    severe_counts : row or column of numbers, optional
        Severe claims in each year, for the QIS1 method.
    moderate_family : family name, optional
        exponential, lognormal, gamma, weibull, pareto1, lomax, burr. By default, the best by
        AIC that is safe.
    severe_family : family name, optional
        exponential, lognormal, gamma, weibull, pareto1, lomax, burr. By default, the best by
        AIC that is safe.
    frequency_family : family name, optional
        poisson, binomial, negbin. By default poisson, or from three years on negbin if its AIC
        is lower.
    next_exposure : number, optional
        Next year's exposure; the last one by default.
    lower : number, optional
        Use only claims above this amount, and condition the distribution on it. 0 by default;
        "0" in quotes also leaves out claims of 0.
    confidence : number, optional
        The confidence level. 99.5% by default.
    retention : number, optional
        Excess of loss: the amount kept of each claim. No cover by default.
    limit : number, optional
        The most that the cover pays on one claim. Unlimited by default.
    samples : whole number, optional
        The number of resamples; 200 by default.
    seed : whole number, optional
        Chooses the random numbers: one seed gives one result. 1 by default.
    level : number, optional
        The interval's coverage; 0.9 by default.
    severe_share : number, optional
        The share of the counted claims that is severe, where claims lists only some. By
        default, the share of claims above the threshold.
    severe_fit : "severity" or "tail", optional
        Fit the severe claims as fit_severity does ("severity", the default), or as fit_tail
        does ("tail").

    Returns
    -------
    A table of measure and value: scr, low, median, high, level, samples, failed, seed, note. If
    too many samples fail, the interval reads "unknown".
    """

def claim_size_checks(
    claims: object,
    years: object = None,
    lower: object = None,
) -> DataFrame:
    """Warns of too few claims, ties, a cap, or a trend in the claims' sizes.

    Parameters
    ----------
    claims : row or column of numbers
        The amount of each claim, in a row or a column.
    years : row or column of numbers, optional
        The year of each claim. Without it no trend is sought.
    lower : number, optional
        Use only claims above this amount. Claims of 0 never count.

    Returns
    -------
    A table: check, figure, limit, warning (TRUE or FALSE), detail. Its rows are few_claims,
    ties, cap and size_trend.

    Notes
    -----
    The detail of ties and cap is the amount at which the claims pile up.
    """

def claim_count_checks(
    counts: object,
    exposures: object = None,
    years: object = None,
) -> DataFrame:
    """Warns of too few years, incomplete years, or a trend in the claim counts.

    Parameters
    ----------
    counts : row or column of numbers
        The number of claims in each year. 0 is a count like any other.
    exposures : row or column of numbers, optional
        Each year's exposure, such as policies. Equal by default.
    years : row or column of numbers, optional
        The year of each count. By default 1, 2, 3 and so on.

    Returns
    -------
    A table: check, figure, limit, warning (TRUE or FALSE), detail. Its rows are few_years,
    first_year, last_years, odd_year and count_trend.

    Notes
    -----
    The detail is the year in doubt, or the first of them.
    """

def claim_total_checks(
    totals: object,
    mean: object,
    standard_deviation: object,
    exposures: object = None,
    next_exposure: object = None,
) -> DataFrame:
    """Warns where the fitted yearly total of claims disagrees with past years' totals.

    Parameters
    ----------
    totals : row or column of numbers
        The total cost of each past year's claims.
    mean : amount, or "infinite"
        Next year's fitted mean, as premium_summary gives it.
    standard_deviation : amount, or "infinite"
        Next year's fitted standard deviation.
    exposures : row or column of numbers, optional
        Each year's exposure, such as policies. Equal by default.
    next_exposure : number, optional
        Next year's exposure; the last one by default.

    Returns
    -------
    A table: check, figure, limit, warning (TRUE or FALSE), detail. Its rows are total_mean,
    too_wide and too_narrow.

    Notes
    -----
    The detail is the observed mean or standard deviation, at next year's exposure.
    """

def premium_programme(
    risk_premium: object,
    programme: object,
    frequency: object,
    moderate: object,
    severe: object = None,
    severe_share: object = None,
    severe_frequency: object = None,
    policies: object = None,
    confidence: object = None,
    runs: object = None,
    seed: object = None,
) -> DataFrame:
    """One line's premium SCR, gross and net of a quota share and layers with annual deductibles,
    annual limits and reinstatements.

    Parameters
    ----------
    risk_premium : amount, or "mean"
        The gross risk premium, or "mean". Prices come off it.
    programme : table: line, quota_share, retention, limit, annual_deductible, annual_limit, reinstatements, reinstatement_rate, placed, price
        A row for each treaty, in order: quota_share, or retention and any of limit,
        annual_deductible, annual_limit, reinstatements, reinstatement_rate, placed; price;
        line.
    frequency : claim-count distribution, or a Poisson mean
        Claims a year: a Poisson mean, poisson(mean), binomial(n, p) or negbin(size, prob), as
        text or a row of cells. With severe_frequency, it counts moderate claims only.
    moderate : claim-size distribution
        The size of a moderate claim, or of every claim: text such as "lognormal(8, 1.2)", or a
        row of cells such as fit_severity gives.
    severe : claim-size distribution, optional
        The size of a severe claim. It needs severe_share or severe_frequency.
    severe_share : number, optional
        Claim-type method: the probability that a claim is severe.
    severe_frequency : claim-count distribution, or a Poisson mean, optional
        QIS1 method: severe claims a year, independent of the others.
    policies : table: share, deductible, limit, franchise, line, optional
        Policy terms that apply to each loss before any cover: rows of share, deductible and
        limit. None by default.
    confidence : number, optional
        The confidence level. 99.5% by default.
    runs : whole number, optional
        Years to simulate, only for layers with annual terms: by default 200,000, or down to
        20,000 if many claims reach them.
    seed : whole number, optional
        Chooses the random numbers: one seed gives one result. 1 by default.

    Returns
    -------
    A table of measure, gross, net and change: scr, risk_premium, mean, standard_deviation,
    quantile, tvar, error, runs (0 if exact).

    Notes
    -----
    The net figure is exact unless a layer has annual terms. Then the claims that reach such a
    layer are simulated, and error is the standard error.
    """

def premium_lines_scr(
    lines: object,
    correlation: object = None,
    policies: object = None,
    programme: object = None,
    confidence: object = None,
    runs: object = None,
    seed: object = None,
    method: object = None,
) -> float:
    """The premium SCR of several lines together, net of any programme.

    Parameters
    ----------
    lines : table: line, risk_premium, net_risk_premium, frequency, moderate, severe, severe_share, moderate_frequency, severe_frequency, policies
        A row for each line, as listing_fit gives: line, risk_premium, frequency, moderate, and
        any severe and severe_share.
    correlation : number, matrix, "sum" or "independent", optional
        Between the lines: one number for all pairs, or a matrix. One line needs none.
    policies : table: share, deductible, limit, franchise, line, optional
        Deductibles and limits by line, as listing_policies gives.
    programme : table: line, quota_share, retention, limit, annual_deductible, annual_limit, reinstatements, reinstatement_rate, placed, price, optional
        A row for each treaty, in order: quota_share, or retention and any of limit,
        annual_deductible, annual_limit, reinstatements, reinstatement_rate, placed; price;
        line.
    confidence : number, optional
        The confidence level. 99.5% by default.
    runs : whole number, optional
        Years to simulate, only for layers with annual terms: by default 200,000, or down to
        20,000 if many claims reach them.
    seed : whole number, optional
        Chooses the random numbers: one seed gives one result. 1 by default.
    method : "claim_type" or "qis1", optional
        How claims are counted; "claim_type" by default.

    Returns
    -------
    One amount: the square-root sum of the lines' SCRs, each at least 0.

    Notes
    -----
    The net figure is exact unless a layer has annual terms. Then the claims that reach such a
    layer are simulated, and error is the standard error.
    """

def premium_lines_table(
    lines: object,
    correlation: object = None,
    policies: object = None,
    programme: object = None,
    confidence: object = None,
    runs: object = None,
    seed: object = None,
    method: object = None,
) -> DataFrame:
    """Each line's premium SCR, gross and net, and its share of the diversified total.

    Parameters
    ----------
    lines : table: line, risk_premium, net_risk_premium, frequency, moderate, severe, severe_share, moderate_frequency, severe_frequency, policies
        A row for each line, as listing_fit gives: line, risk_premium, frequency, moderate, and
        any severe and severe_share.
    correlation : number, matrix, "sum" or "independent", optional
        Between the lines: one number for all pairs, or a matrix. One line needs none.
    policies : table: share, deductible, limit, franchise, line, optional
        Deductibles and limits by line, as listing_policies gives.
    programme : table: line, quota_share, retention, limit, annual_deductible, annual_limit, reinstatements, reinstatement_rate, placed, price, optional
        A row for each treaty, in order: quota_share, or retention and any of limit,
        annual_deductible, annual_limit, reinstatements, reinstatement_rate, placed; price;
        line.
    confidence : number, optional
        The confidence level. 99.5% by default.
    runs : whole number, optional
        Years to simulate, only for layers with annual terms: by default 200,000, or down to
        20,000 if many claims reach them.
    seed : whole number, optional
        Chooses the random numbers: one seed gives one result. 1 by default.
    method : "claim_type" or "qis1", optional
        How claims are counted; "claim_type" by default.

    Returns
    -------
    A table with a row for each line, then Total: line; gross_ and net_ scr, allocated,
    risk_premium, mean, standard_deviation, quantile and tvar; error; runs.

    Notes
    -----
    The net figure is exact unless a layer has annual terms. Then the claims that reach such a
    layer are simulated, and error is the standard error.
    """

def premium_lines_distribution(
    lines: object,
    correlation: object = None,
    policies: object = None,
    programme: object = None,
    confidence: object = None,
    runs: object = None,
    seed: object = None,
    points: object = None,
) -> DataFrame:
    """The distribution of all the lines' net cost less their net premium, for joint scenarios with
    other risks.

    Parameters
    ----------
    lines : table: line, risk_premium, net_risk_premium, frequency, moderate, severe, severe_share, moderate_frequency, severe_frequency, policies
        A row for each line, as listing_fit gives: line, risk_premium, frequency, moderate, and
        any severe and severe_share.
    correlation : number, matrix, "sum" or "independent", optional
        Between the lines: one number for all pairs, or a matrix. One line needs none.
    policies : table: share, deductible, limit, franchise, line, optional
        Deductibles and limits by line, as listing_policies gives.
    programme : table: line, quota_share, retention, limit, annual_deductible, annual_limit, reinstatements, reinstatement_rate, placed, price, optional
        A row for each treaty, in order: quota_share, or retention and any of limit,
        annual_deductible, annual_limit, reinstatements, reinstatement_rate, placed; price;
        line.
    confidence : number, optional
        The confidence level. 99.5% by default.
    runs : whole number, optional
        Years to simulate, only for layers with annual terms: by default 200,000, or down to
        20,000 if many claims reach them.
    seed : whole number, optional
        Chooses the random numbers: one seed gives one result. 1 by default.
    points : whole number, optional
        The number of rows; 400 by default.

    Returns
    -------
    A table: loss, cumulative (from 0.0002 to 0.99997).

    Notes
    -----
    Several lines are joined by a Gaussian copula in a million simulated years, so the quantile
    differs a little from the square-root sum of premium_lines_scr.
    """

def premium_treaties(
    lines: object,
    programme: object,
    policies: object = None,
    confidence: object = None,
    runs: object = None,
    seed: object = None,
) -> DataFrame:
    """What each treaty is expected to pay in a year, and what it costs, exactly.

    Parameters
    ----------
    lines : table: line, risk_premium, net_risk_premium, frequency, moderate, severe, severe_share, moderate_frequency, severe_frequency, policies
        A row for each line, as listing_fit gives: line, risk_premium, frequency, moderate, and
        any severe and severe_share.
    programme : table: line, quota_share, retention, limit, annual_deductible, annual_limit, reinstatements, reinstatement_rate, placed, price
        A row for each treaty, in order: quota_share, or retention and any of limit,
        annual_deductible, annual_limit, reinstatements, reinstatement_rate, placed; price;
        line.
    policies : table: share, deductible, limit, franchise, line, optional
        Deductibles and limits by line, as listing_policies gives.
    confidence : number, optional
        The confidence level. 99.5% by default.
    runs : whole number, optional
        Years to simulate, only for layers with annual terms: by default 200,000, or down to
        20,000 if many claims reach them.
    seed : whole number, optional
        Chooses the random numbers: one seed gives one result. 1 by default.

    Returns
    -------
    A table: line, row, cover, recoveries, reinstatement_premiums, price.

    Notes
    -----
    A layer with no price is given the one at which its premiums equal its recoveries, on
    average. A quota share with none takes its share of the premium.
    """

def premium_net_distribution(
    lines: object,
    line: object,
    policies: object = None,
    programme: object = None,
    confidence: object = None,
    runs: object = None,
    seed: object = None,
    points: object = None,
) -> DataFrame:
    """The distribution of one line's yearly cost net of its programme, for a chart.

    Parameters
    ----------
    lines : table: line, risk_premium, net_risk_premium, frequency, moderate, severe, severe_share, moderate_frequency, severe_frequency, policies
        A row for each line, as listing_fit gives: line, risk_premium, frequency, moderate, and
        any severe and severe_share.
    line : text
        The name of the line.
    policies : table: share, deductible, limit, franchise, line, optional
        Deductibles and limits by line, as listing_policies gives.
    programme : table: line, quota_share, retention, limit, annual_deductible, annual_limit, reinstatements, reinstatement_rate, placed, price, optional
        A row for each treaty, in order: quota_share, or retention and any of limit,
        annual_deductible, annual_limit, reinstatements, reinstatement_rate, placed; price;
        line.
    confidence : number, optional
        The confidence level. 99.5% by default.
    runs : whole number, optional
        Years to simulate, only for layers with annual terms: by default 200,000, or down to
        20,000 if many claims reach them.
    seed : whole number, optional
        Chooses the random numbers: one seed gives one result. 1 by default.
    points : whole number, optional
        The number of amounts; 100 by default.

    Returns
    -------
    A table: loss, probability (of the band from the loss before), cumulative.
    """

def listing_scr(
    claims: object,
    lines: object = None,
    years: object = None,
    correlation: object = None,
    programme: object = None,
    confidence: object = None,
    runs: object = None,
    seed: object = None,
) -> float:
    """The premium SCR of a listing of claims: each line trended, developed, fitted under its
    deductibles and limits, taken net of any programme, and aggregated.

    Parameters
    ----------
    claims : table: year, amount, line, date, reported, deductible, limit
        A row for each claim: amount, and any of year or date, line, reported, deductible,
        limit.
    lines : table: line, risk_premium, net_risk_premium, next_exposure, threshold, trend, count_trend, deductible, limit, next_deductible, next_limit, amounts, limit_on, terms_from, floor, develop, moderate_family, severe_family, frequency_family, period, exposure, next_year, listed_on, optional
        Settings by line, such as risk_premium, threshold, trend and next_exposure. A row with
        no line is for them all. A blank is inferred.
    years : table: year, exposure, part, count, severe, index, line, optional
        A row for each past year: year, and any of exposure, part, count, severe, index, line.
        By default the claims' years, with equal exposures.
    correlation : number, matrix, "sum" or "independent", optional
        Between the lines: one number for all pairs, or a matrix. One line needs none.
    programme : table: line, quota_share, retention, limit, annual_deductible, annual_limit, reinstatements, reinstatement_rate, placed, price, optional
        A row for each treaty, in order: quota_share, or retention and any of limit,
        annual_deductible, annual_limit, reinstatements, reinstatement_rate, placed; price;
        line.
    confidence : number, optional
        The confidence level. 99.5% by default.
    runs : whole number, optional
        Years to simulate, only for layers with annual terms: by default 200,000, or down to
        20,000 if many claims reach them.
    seed : whole number, optional
        Chooses the random numbers: one seed gives one result. 1 by default.

    Returns
    -------
    One amount. listing_fit shows what was inferred, and listing_checks any doubt.

    Notes
    -----
    It refuses first or last years that clearly lack claims, which would inflate it.
    """

def listing_fit(
    claims: object,
    lines: object = None,
    years: object = None,
    line: object = None,
) -> DataFrame:
    """Fits next year's losses for each line of a listing, allowing for inflation, claims not yet
    reported, deductibles and limits.

    Parameters
    ----------
    claims : table: year, amount, line, date, reported, deductible, limit
        A row for each claim: amount, and any of year or date, line, reported, deductible,
        limit.
    lines : table: line, risk_premium, net_risk_premium, next_exposure, threshold, trend, count_trend, deductible, limit, next_deductible, next_limit, amounts, limit_on, terms_from, floor, develop, moderate_family, severe_family, frequency_family, period, exposure, next_year, listed_on, optional
        Settings by line, such as risk_premium, threshold, trend and next_exposure. A row with
        no line is for them all. A blank is inferred.
    years : table: year, exposure, part, count, severe, index, line, optional
        A row for each past year: year, and any of exposure, part, count, severe, index, line.
        By default the claims' years, with equal exposures.
    line : text, optional
        One line's name; by default every line.

    Returns
    -------
    A table with a row for each line, which premium_lines_table takes: its distributions, each
    setting as it was used, and the checks that raise a doubt.

    Notes
    -----
    The distributions are those of losses before any deductible or limit: listing_policies gives
    those terms.
    """

def listing_policies(
    claims: object,
    lines: object = None,
    years: object = None,
    line: object = None,
) -> DataFrame:
    """The deductibles and limits on which next year's losses are expected to fall.

    Parameters
    ----------
    claims : table: year, amount, line, date, reported, deductible, limit
        A row for each claim: amount, and any of year or date, line, reported, deductible,
        limit.
    lines : table: line, risk_premium, net_risk_premium, next_exposure, threshold, trend, count_trend, deductible, limit, next_deductible, next_limit, amounts, limit_on, terms_from, floor, develop, moderate_family, severe_family, frequency_family, period, exposure, next_year, listed_on, optional
        Settings by line, such as risk_premium, threshold, trend and next_exposure. A row with
        no line is for them all. A blank is inferred.
    years : table: year, exposure, part, count, severe, index, line, optional
        A row for each past year: year, and any of exposure, part, count, severe, index, line.
        By default the claims' years, with equal exposures.
    line : text, optional
        One line's name; by default every line.

    Returns
    -------
    A table: share (of the line's losses), deductible, limit (the most paid), franchise, line.
    """

def listing_years(
    claims: object,
    lines: object = None,
    years: object = None,
    line: object = None,
) -> DataFrame:
    """Each past year's claims, and the exposure that it counts for once they are developed.

    Parameters
    ----------
    claims : table: year, amount, line, date, reported, deductible, limit
        A row for each claim: amount, and any of year or date, line, reported, deductible,
        limit.
    lines : table: line, risk_premium, net_risk_premium, next_exposure, threshold, trend, count_trend, deductible, limit, next_deductible, next_limit, amounts, limit_on, terms_from, floor, develop, moderate_family, severe_family, frequency_family, period, exposure, next_year, listed_on, optional
        Settings by line, such as risk_premium, threshold, trend and next_exposure. A row with
        no line is for them all. A blank is inferred.
    years : table: year, exposure, part, count, severe, index, line, optional
        A row for each past year: year, and any of exposure, part, count, severe, index, line.
        By default the claims' years, with equal exposures.
    line : text, optional
        One line's name; by default every line.

    Returns
    -------
    A table: year, exposure, listed, count, severe, listed_severe, cost, reported, seen, growth,
    price_factor, cost_exposure, line.
    """

def listing_checks(
    claims: object,
    lines: object = None,
    years: object = None,
    line: object = None,
) -> DataFrame:
    """Warns of what could make a listing's fit mislead, and that no treatment has removed.

    Parameters
    ----------
    claims : table: year, amount, line, date, reported, deductible, limit
        A row for each claim: amount, and any of year or date, line, reported, deductible,
        limit.
    lines : table: line, risk_premium, net_risk_premium, next_exposure, threshold, trend, count_trend, deductible, limit, next_deductible, next_limit, amounts, limit_on, terms_from, floor, develop, moderate_family, severe_family, frequency_family, period, exposure, next_year, listed_on, optional
        Settings by line, such as risk_premium, threshold, trend and next_exposure. A row with
        no line is for them all. A blank is inferred.
    years : table: year, exposure, part, count, severe, index, line, optional
        A row for each past year: year, and any of exposure, part, count, severe, index, line.
        By default the claims' years, with equal exposures.
    line : text, optional
        One line's name; by default every line.

    Returns
    -------
    A table: check, figure, limit, warning (TRUE or FALSE), detail, line (the first that raises
    it), others (how many more do). Its rows are fixed.
    """

def listing_families(
    claims: object,
    lines: object = None,
    years: object = None,
    line: object = None,
    type: object = None,
) -> DataFrame:
    """Compares all seven claim-size families on one line's moderate or severe losses.

    Parameters
    ----------
    claims : table: year, amount, line, date, reported, deductible, limit
        A row for each claim: amount, and any of year or date, line, reported, deductible,
        limit.
    lines : table: line, risk_premium, net_risk_premium, next_exposure, threshold, trend, count_trend, deductible, limit, next_deductible, next_limit, amounts, limit_on, terms_from, floor, develop, moderate_family, severe_family, frequency_family, period, exposure, next_year, listed_on, optional
        Settings by line, such as risk_premium, threshold, trend and next_exposure. A row with
        no line is for them all. A blank is inferred.
    years : table: year, exposure, part, count, severe, index, line, optional
        A row for each past year: year, and any of exposure, part, count, severe, index, line.
        By default the claims' years, with equal exposures.
    line : text, optional
        The line's name, if there are several.
    type : "moderate" or "severe", optional
        Which claims; "severe" by default.

    Returns
    -------
    A table like that of fit_severity_table.
    """

def listing_qq_points(
    claims: object,
    lines: object = None,
    years: object = None,
    line: object = None,
    type: object = None,
    points: object = None,
) -> DataFrame:
    """The points of a Q-Q chart of one line's moderate or severe losses against their fit.

    Parameters
    ----------
    claims : table: year, amount, line, date, reported, deductible, limit
        A row for each claim: amount, and any of year or date, line, reported, deductible,
        limit.
    lines : table: line, risk_premium, net_risk_premium, next_exposure, threshold, trend, count_trend, deductible, limit, next_deductible, next_limit, amounts, limit_on, terms_from, floor, develop, moderate_family, severe_family, frequency_family, period, exposure, next_year, listed_on, optional
        Settings by line, such as risk_premium, threshold, trend and next_exposure. A row with
        no line is for them all. A blank is inferred.
    years : table: year, exposure, part, count, severe, index, line, optional
        A row for each past year: year, and any of exposure, part, count, severe, index, line.
        By default the claims' years, with equal exposures.
    line : text, optional
        The line's name, if there are several.
    type : "moderate" or "severe", optional
        Which claims; "severe" by default.
    points : whole number, optional
        The most points to return; 100 by default.

    Returns
    -------
    A table: probability, fitted, observed. Claims at their limits are left out.
    """

def listing_mean_excess(
    claims: object,
    lines: object = None,
    years: object = None,
    line: object = None,
    points: object = None,
) -> DataFrame:
    """The points of a mean-excess chart of one line's losses at next year's prices.

    Parameters
    ----------
    claims : table: year, amount, line, date, reported, deductible, limit
        A row for each claim: amount, and any of year or date, line, reported, deductible,
        limit.
    lines : table: line, risk_premium, net_risk_premium, next_exposure, threshold, trend, count_trend, deductible, limit, next_deductible, next_limit, amounts, limit_on, terms_from, floor, develop, moderate_family, severe_family, frequency_family, period, exposure, next_year, listed_on, optional
        Settings by line, such as risk_premium, threshold, trend and next_exposure. A row with
        no line is for them all. A blank is inferred.
    years : table: year, exposure, part, count, severe, index, line, optional
        A row for each past year: year, and any of exposure, part, count, severe, index, line.
        By default the claims' years, with equal exposures.
    line : text, optional
        The line's name, if there are several.
    points : whole number, optional
        The most points to return; 100 by default.

    Returns
    -------
    A table: threshold, mean_excess, count (of losses above the threshold).
    """

def listing_bootstrap(
    claims: object,
    lines: object = None,
    years: object = None,
    line: object = None,
    confidence: object = None,
    samples: object = None,
    seed: object = None,
    level: object = None,
) -> DataFrame:
    """An interval for one line's gross premium SCR that shows the uncertainty of its fitted
    parameters and trend.

    Parameters
    ----------
    claims : table: year, amount, line, date, reported, deductible, limit
        A row for each claim: amount, and any of year or date, line, reported, deductible,
        limit.
    lines : table: line, risk_premium, net_risk_premium, next_exposure, threshold, trend, count_trend, deductible, limit, next_deductible, next_limit, amounts, limit_on, terms_from, floor, develop, moderate_family, severe_family, frequency_family, period, exposure, next_year, listed_on, optional
        Settings by line, such as risk_premium, threshold, trend and next_exposure. A row with
        no line is for them all. A blank is inferred.
    years : table: year, exposure, part, count, severe, index, line, optional
        A row for each past year: year, and any of exposure, part, count, severe, index, line.
        By default the claims' years, with equal exposures.
    line : text, optional
        The line's name, if there are several.
    confidence : number, optional
        The confidence level. 99.5% by default.
    samples : whole number, optional
        The number of resamples; 200 by default.
    seed : whole number, optional
        Chooses the random numbers: one seed gives one result. 1 by default.
    level : number, optional
        The interval's coverage; 0.9 by default.

    Returns
    -------
    A table like that of premium_bootstrap.
    """

def reserve_bel(
    triangle: object,
    spot_rates: object = None,
    tenors: object = None,
    tail: object = None,
    excluded: object = None,
    priors: object = None,
) -> float:
    """The chain-ladder reserve of a triangle, discounted if a curve is given.

    Parameters
    ----------
    triangle : triangle
        Cumulative payments, with a row for each origin, oldest first, and the future blank.
        Labels are optional: origins are years unless they, or ages in months, say otherwise.
    spot_rates : row or column of numbers, optional
        Annually compounded spot rates: one per tenor, or without tenors for 1, 2, … years. The
        last serves all longer terms. No discounting by default.
    tenors : row or column of tenors, optional
        The tenors of spot_rates, which are linear between them. A Series' index can give them.
    tail : number, optional
        The factor from the last age to ultimate, such as 1.05, paid one period after that age.
        1 by default.
    excluded : table: origin, age, optional
        Link ratios to leave out: rows of origin (its label, or its row if there are none) and
        the age, counted from 1, at which the ratio starts.
    priors : table: origin, prior, optional
        Rows of origin and expected ultimate, for the origins that Bornhuetter-Ferguson is to
        reserve. A blank ultimate keeps the chain ladder.

    Returns
    -------
    One amount. Factors are weighted by volume, and payments fall at mid-period.

    Notes
    -----
    It holds only what the triangle does: add any claims-handling expenses.
    """

def reserve_bf(
    triangle: object,
    premiums: object,
    loss_ratios: object,
    spot_rates: object = None,
    tenors: object = None,
    tail: object = None,
    excluded: object = None,
) -> float:
    """The Bornhuetter-Ferguson reserve of a triangle, discounted if a curve is given.

    Parameters
    ----------
    triangle : triangle
        Cumulative payments, with a row for each origin, oldest first, and the future blank.
        Labels are optional: origins are years unless they, or ages in months, say otherwise.
    premiums : row or column of numbers
        Each origin's earned premium, oldest first.
    loss_ratios : row or column of numbers
        The expected loss ratio: one, or one for each origin.
    spot_rates : row or column of numbers, optional
        Annually compounded spot rates: one per tenor, or without tenors for 1, 2, … years. The
        last serves all longer terms. No discounting by default.
    tenors : row or column of tenors, optional
        The tenors of spot_rates, which are linear between them. A Series' index can give them.
    tail : number, optional
        The factor from the last age to ultimate, such as 1.05, paid one period after that age.
        1 by default.
    excluded : table: origin, age, optional
        Link ratios to leave out: rows of origin (its label, or its row if there are none) and
        the age, counted from 1, at which the ratio starts.

    Returns
    -------
    The sum of premium × loss ratio × the share that the chain ladder has yet to pay.

    Notes
    -----
    Source: Bornhuetter and Ferguson (1972), The Actuary and IBNR
    """

def reserve_se(
    triangle: object,
    horizon: object,
    tail: object = None,
    excluded: object = None,
) -> float:
    """The standard error of the undiscounted chain-ladder reserve: Merz and Wüthrich's over one
    year, or Mack's to ultimate.

    Parameters
    ----------
    triangle : triangle
        Cumulative payments, with a row for each origin, oldest first, and the future blank.
        Labels are optional: origins are years unless they, or ages in months, say otherwise.
    horizon : "one_year" or "ultimate"
        Next year's result, or the whole run-off.
    tail : number, optional
        The factor from the last age to ultimate, such as 1.05, paid one period after that age.
        1 by default.
    excluded : table: origin, age, optional
        Link ratios to leave out: rows of origin (its label, or its row if there are none) and
        the age, counted from 1, at which the ratio starts.

    Returns
    -------
    One amount.

    Notes
    -----
    Source: Mack (1993), Distribution-free Calculation of the Standard Error of Chain Ladder
    Estimates; Merz and Wüthrich (2008), Modelling the Claims Development Result
    """

def reserve_table(
    triangle: object,
    tail: object = None,
    excluded: object = None,
    priors: object = None,
) -> DataFrame:
    """Each origin's reserve and its standard errors.

    Parameters
    ----------
    triangle : triangle
        Cumulative payments, with a row for each origin, oldest first, and the future blank.
        Labels are optional: origins are years unless they, or ages in months, say otherwise.
    tail : number, optional
        The factor from the last age to ultimate, such as 1.05, paid one period after that age.
        1 by default.
    excluded : table: origin, age, optional
        Link ratios to leave out: rows of origin (its label, or its row if there are none) and
        the age, counted from 1, at which the ratio starts.
    priors : table: origin, prior, optional
        Rows of origin and expected ultimate, for the origins that Bornhuetter-Ferguson is to
        reserve. A blank ultimate keeps the chain ladder.

    Returns
    -------
    A table: origin, latest, ultimate, reserve, one_year_se, ultimate_se. The last row is the
    total. The errors are the chain ladder's, whatever the priors.

    Notes
    -----
    Source: Mack (1993), Distribution-free Calculation of the Standard Error of Chain Ladder
    Estimates; Merz and Wüthrich (2008), Modelling the Claims Development Result
    """

def reserve_factors(
    triangle: object,
    tail: object = None,
    excluded: object = None,
) -> DataFrame:
    """The chain ladder's development factors, and how well each is known.

    Parameters
    ----------
    triangle : triangle
        Cumulative payments, with a row for each origin, oldest first, and the future blank.
        Labels are optional: origins are years unless they, or ages in months, say otherwise.
    tail : number, optional
        The factor from the last age to ultimate, such as 1.05, paid one period after that age.
        1 by default.
    excluded : table: origin, age, optional
        Link ratios to leave out: rows of origin (its label, or its row if there are none) and
        the age, counted from 1, at which the ratio starts.

    Returns
    -------
    A table: age, factor (to the next age), to_ultimate, Mack's sigma, se of the factor, and the
    number of ratios behind it. A tail is the last row.

    Notes
    -----
    Source: Mack (1993), Distribution-free Calculation of the Standard Error of Chain Ladder
    Estimates
    """

def reserve_cash_flows(
    triangle: object,
    tail: object = None,
    excluded: object = None,
    priors: object = None,
) -> DataFrame:
    """The reserve's expected payments in each future period.

    Parameters
    ----------
    triangle : triangle
        Cumulative payments, with a row for each origin, oldest first, and the future blank.
        Labels are optional: origins are years unless they, or ages in months, say otherwise.
    tail : number, optional
        The factor from the last age to ultimate, such as 1.05, paid one period after that age.
        1 by default.
    excluded : table: origin, age, optional
        Link ratios to leave out: rows of origin (its label, or its row if there are none) and
        the age, counted from 1, at which the ratio starts.
    priors : table: origin, prior, optional
        Rows of origin and expected ultimate, for the origins that Bornhuetter-Ferguson is to
        reserve. A blank ultimate keeps the chain ladder.

    Returns
    -------
    A table: time in years, at mid-period, and amount.
    """

def reserve_runoff(
    triangle: object,
    tail: object = None,
    excluded: object = None,
) -> DataFrame:
    """The reserve and the standard error of each future year's result, seen from today.

    Parameters
    ----------
    triangle : triangle
        Cumulative payments, with a row for each origin, oldest first, and the future blank.
        Labels are optional: origins are years unless they, or ages in months, say otherwise.
    tail : number, optional
        The factor from the last age to ultimate, such as 1.05, paid one period after that age.
        1 by default.
    excluded : table: origin, age, optional
        Link ratios to leave out: rows of origin (its label, or its row if there are none) and
        the age, counted from 1, at which the ratio starts.

    Returns
    -------
    A table: year (from 1), reserve at its start, se. The squares of se add up to that of Mack's
    error.

    Notes
    -----
    Source: Merz and Wüthrich (2014), Claims Run-Off Uncertainty: The Full Picture
    """

def reserve_scr(
    triangle: object,
    method: object,
    confidence: object = None,
    tail: object = None,
    excluded: object = None,
) -> float:
    """One-year capital for reserve risk, from the chain-ladder reserve and Merz and Wüthrich's
    error. The calibration is to US paid triangles, and says little about a shock to a whole
    market.

    Parameters
    ----------
    triangle : triangle
        Cumulative payments, with a row for each origin, oldest first, and the future blank.
        Labels are optional: origins are years unless they, or ages in months, say otherwise.
    method : "lognormal" or "calibrated"
        "lognormal" is the textbook figure, which real triangles exceed too often. "calibrated"
        is about twice as large, and is set to pass a back-test.
    confidence : number, optional
        The confidence level. 99.5% by default.
    tail : number, optional
        The factor from the last age to ultimate, such as 1.05, paid one period after that age.
        1 by default.
    excluded : table: origin, age, optional
        Link ratios to leave out: rows of origin (its label, or its row if there are none) and
        the age, counted from 1, at which the ratio starts.

    Returns
    -------
    One undiscounted amount. "lognormal" is that distribution's quantile less its mean.
    "calibrated" is 1.25 × the Student quantile with 5 degrees of freedom × the error × (1 +
    error/reserve, at most 2).

    Notes
    -----
    The evidence for "calibrated" is US paid triangles of 2002 to 2008 under a mechanical chain
    ladder. It says little about a shock to a whole market.
    """

def sim_reserve_scr(
    triangle: object,
    horizon: object,
    confidence: object = None,
    runs: object = None,
    seed: object = None,
    tail: object = None,
) -> float:
    """Capital for reserve risk by the over-dispersed Poisson bootstrap, to ultimate or re-reserved
    after one year.

    Parameters
    ----------
    triangle : triangle
        Cumulative payments, with a row for each origin, oldest first, and the future blank.
        Labels are optional: origins are years unless they, or ages in months, say otherwise.
    horizon : "one_year" or "ultimate"
        Next year's result, or the whole run-off.
    confidence : number, optional
        The confidence level. 99.5% by default.
    runs : whole number, optional
        The number of bootstrap runs. 10,000 by default.
    seed : whole number, optional
        Chooses the random numbers: one seed gives one result. 1 by default.
    tail : number, optional
        The factor from the last age to ultimate, such as 1.05, paid one period after that age.
        1 by default.

    Returns
    -------
    The quantile of the undiscounted cost, less its mean.

    Notes
    -----
    It covers only the scatter within the triangle, and is not calibrated to a back-test.

    Source: England and Verrall (2002), Stochastic Claims Reserving in General Insurance
    """

def sim_reserve_table(
    triangle: object,
    confidence: object = None,
    runs: object = None,
    seed: object = None,
    tail: object = None,
) -> DataFrame:
    """The bootstrap's distribution of the cost, over one year and to ultimate.

    Parameters
    ----------
    triangle : triangle
        Cumulative payments, with a row for each origin, oldest first, and the future blank.
        Labels are optional: origins are years unless they, or ages in months, say otherwise.
    confidence : number, optional
        The confidence level. 99.5% by default.
    runs : whole number, optional
        The number of bootstrap runs. 10,000 by default.
    seed : whole number, optional
        Chooses the random numbers: one seed gives one result. 1 by default.
    tail : number, optional
        The factor from the last age to ultimate, such as 1.05, paid one period after that age.
        1 by default.

    Returns
    -------
    A table: horizon, mean, sd, quantile, scr, and the quantile's standard_error.

    Notes
    -----
    It covers only the scatter within the triangle, and is not calibrated to a back-test.

    Source: England and Verrall (2002), Stochastic Claims Reserving in General Insurance
    """

def sim_reserve_distribution(
    triangle: object,
    horizon: object,
    runs: object = None,
    seed: object = None,
    tail: object = None,
) -> DataFrame:
    """The bootstrap's distribution of the cost less its mean, in 200 rows that a simulation of
    several risks can take.

    Parameters
    ----------
    triangle : triangle
        Cumulative payments, with a row for each origin, oldest first, and the future blank.
        Labels are optional: origins are years unless they, or ages in months, say otherwise.
    horizon : "one_year" or "ultimate"
        Next year's result, or the whole run-off.
    runs : whole number, optional
        The number of bootstrap runs. 10,000 by default.
    seed : whole number, optional
        Chooses the random numbers: one seed gives one result. 1 by default.
    tail : number, optional
        The factor from the last age to ultimate, such as 1.05, paid one period after that age.
        1 by default.

    Returns
    -------
    A table: loss, and the cumulative probability of that loss, up to 99.995%.

    Notes
    -----
    It covers only the scatter within the triangle, and is not calibrated to a back-test.

    Source: England and Verrall (2002), Stochastic Claims Reserving in General Insurance
    """

def reserve_lines_distribution(
    losses: object,
    cumulative: object,
    correlation: object,
    seed: object = None,
) -> DataFrame:
    """The distribution of the sum of several lines' losses less its mean, from 200,000 runs of a
    Gaussian copula.

    Parameters
    ----------
    losses : range of numbers
        A column of quantiles for each line, as sim_reserve_distribution gives them. Beyond its
        first and last rows a loss stays level.
    cumulative : row or column of numbers
        The cumulative probability of each row of losses.
    correlation : number, matrix, "sum" or "independent"
        The copula's correlation: one, or a matrix.
    seed : whole number, optional
        Chooses the random numbers: one seed gives one result. 1 by default.

    Returns
    -------
    A table: loss, and the cumulative probability of that loss, up to 99.995%.
    """

def reserve_risk_margin(
    triangle: object,
    method: object,
    spot_rates: object,
    tenors: object = None,
    tail: object = None,
    excluded: object = None,
    regime: object = None,
) -> float:
    """The risk margin on reserve risk alone, with capital at 99.5% that runs off as each future
    year's error does.

    Parameters
    ----------
    triangle : triangle
        Cumulative payments, with a row for each origin, oldest first, and the future blank.
        Labels are optional: origins are years unless they, or ages in months, say otherwise.
    method : "lognormal" or "calibrated"
        "lognormal" is the textbook figure, which real triangles exceed too often. "calibrated"
        is about twice as large, and is set to pass a back-test.
    spot_rates : row or column of numbers
        Annually compounded spot rates: one per tenor, or without tenors for 1, 2, … years. The
        last serves all longer terms.
    tenors : row or column of tenors, optional
        The tenors of spot_rates, which are linear between them. A Series' index can give them.
    tail : number, optional
        The factor from the last age to ultimate, such as 1.05, paid one period after that age.
        1 by default.
    excluded : table: origin, age, optional
        Link ratios to leave out: rows of origin (its label, or its row if there are none) and
        the age, counted from 1, at which the ratio starts.
    regime : text, optional
        "2015" (the default), "2027" or "UK non-life".

    Returns
    -------
    The cost of each year's capital, discounted from the end of that year.

    Notes
    -----
    A whole undertaking's risk margin also covers its other risks: give their path to
    sf_risk_margin.

    Source: Delegated Regulation (EU) 2015/35, Art. 37 and 39
    """

def reserve_coc_ra(
    triangle: object,
    method: object,
    spot_rates: object,
    tenors: object = None,
    confidence: object = None,
    cost_of_capital: object = None,
    tail: object = None,
    excluded: object = None,
) -> float:
    """The IFRS 17 risk adjustment for incurred claims, by cost of capital on the exact run-off of
    reserve risk.

    Parameters
    ----------
    triangle : triangle
        Cumulative payments, with a row for each origin, oldest first, and the future blank.
        Labels are optional: origins are years unless they, or ages in months, say otherwise.
    method : "lognormal" or "calibrated"
        "lognormal" is the textbook figure, which real triangles exceed too often. "calibrated"
        is about twice as large, and is set to pass a back-test.
    spot_rates : row or column of numbers
        Annually compounded spot rates: one per tenor, or without tenors for 1, 2, … years. The
        last serves all longer terms.
    tenors : row or column of tenors, optional
        The tenors of spot_rates, which are linear between them. A Series' index can give them.
    confidence : number, optional
        The confidence level. 99.5% by default.
    cost_of_capital : number, optional
        The yearly cost of holding capital. 6% by default.
    tail : number, optional
        The factor from the last age to ultimate, such as 1.05, paid one period after that age.
        1 by default.
    excluded : table: origin, age, optional
        Link ratios to leave out: rows of origin (its label, or its row if there are none) and
        the age, counted from 1, at which the ratio starts.

    Returns
    -------
    The cost of each year's capital, discounted from the end of that year.
    """

def reserve_quantile_ra(
    triangle: object,
    confidence: object,
    spot_rates: object = None,
    tenors: object = None,
    tail: object = None,
    excluded: object = None,
) -> float:
    """The IFRS 17 risk adjustment for incurred claims, by a quantile of their cost to ultimate.

    Parameters
    ----------
    triangle : triangle
        Cumulative payments, with a row for each origin, oldest first, and the future blank.
        Labels are optional: origins are years unless they, or ages in months, say otherwise.
    confidence : number
        The level of the quantile, such as 0.75.
    spot_rates : row or column of numbers, optional
        Annually compounded spot rates: one per tenor, or without tenors for 1, 2, … years. The
        last serves all longer terms. No discounting by default.
    tenors : row or column of tenors, optional
        The tenors of spot_rates, which are linear between them. A Series' index can give them.
    tail : number, optional
        The factor from the last age to ultimate, such as 1.05, paid one period after that age.
        1 by default.
    excluded : table: origin, age, optional
        Link ratios to leave out: rows of origin (its label, or its row if there are none) and
        the age, counted from 1, at which the ratio starts.

    Returns
    -------
    The quantile less the mean of a lognormal with the reserve as its mean and Mack's error as
    its deviation, discounted as the reserve is.

    Notes
    -----
    Real triangles exceed this quantile more often than its level says.
    """

def reserve_carriers(
    triangle: object,
    method: object,
    spot_rates: object,
    tenors: object = None,
    confidence: object = None,
    cost_of_capital: object = None,
    tail: object = None,
    excluded: object = None,
) -> DataFrame:
    """The cost-of-capital risk adjustment at each year of a reserve's run-off, exactly and by each
    carrier method.

    Parameters
    ----------
    triangle : triangle
        Cumulative payments, with a row for each origin, oldest first, and the future blank.
        Labels are optional: origins are years unless they, or ages in months, say otherwise.
    method : "lognormal" or "calibrated"
        "lognormal" is the textbook figure, which real triangles exceed too often. "calibrated"
        is about twice as large, and is set to pass a back-test.
    spot_rates : row or column of numbers
        Annually compounded spot rates: one per tenor, or without tenors for 1, 2, … years. The
        last serves all longer terms.
    tenors : row or column of tenors, optional
        The tenors of spot_rates, which are linear between them. A Series' index can give them.
    confidence : number, optional
        The confidence level. 99.5% by default.
    cost_of_capital : number, optional
        The yearly cost of holding capital. 6% by default.
    tail : number, optional
        The factor from the last age to ultimate, such as 1.05, paid one period after that age.
        1 by default.
    excluded : table: origin, age, optional
        Link ratios to leave out: rows of origin (its label, or its row if there are none) and
        the age, counted from 1, at which the ratio starts.

    Returns
    -------
    A table: year (0 is now), bel, scr, exact, and a column for each method of carrier_ra but
    runoff_ratio, which is exact here.

    Notes
    -----
    Source: Ogrodzki (2019), The Use of Carrier Approximation Methods for Projected Capital
    Metrics
    """

def reserve_backtest(
    triangle: object,
    confidence: object = None,
) -> DataFrame:
    """Removes a triangle's diagonals year by year, and sets the capital of each earlier year end
    against the rise in the ultimate that followed.

    Parameters
    ----------
    triangle : triangle
        Cumulative payments, with a row for each origin, oldest first, and the future blank.
        Labels are optional: origins are years unless they, or ages in months, say otherwise.
    confidence : number, optional
        The confidence level. 99.5% by default.

    Returns
    -------
    A table, latest year first: years_ago, reserve, se, rise, each method's capital and whether
    it was exceeded, and a note where there was no estimate.

    Notes
    -----
    A few years can show that capital is too low, but never that it holds at 99.5%.
    """

def reserve_diagnostics(
    triangle: object,
    excluded: object = None,
) -> DataFrame:
    """Tests the chain ladder's assumptions: calendar effects, correlation between successive link
    ratios, a calendar trend in the residuals, and an unusual latest year.

    Parameters
    ----------
    triangle : triangle
        Cumulative payments, with a row for each origin, oldest first, and the future blank.
        Labels are optional: origins are years unless they, or ages in months, say otherwise.
    excluded : table: origin, age, optional
        Link ratios to leave out: rows of origin (its label, or its row if there are none) and
        the age, counted from 1, at which the ratio starts.

    Returns
    -------
    A table: measure, statistic, expected, deviation, p_value. A small p_value speaks against
    the chain ladder.

    Notes
    -----
    Source: Mack (1994), Measuring the Variability of Chain Ladder Reserve Estimates
    """

def reserve_residuals(
    triangle: object,
    excluded: object = None,
) -> DataFrame:
    """Each link ratio, and its distance from the chain ladder's factor in standard deviations.

    Parameters
    ----------
    triangle : triangle
        Cumulative payments, with a row for each origin, oldest first, and the future blank.
        Labels are optional: origins are years unless they, or ages in months, say otherwise.
    excluded : table: origin, age, optional
        Link ratios to leave out: rows of origin (its label, or its row if there are none) and
        the age, counted from 1, at which the ratio starts.

    Returns
    -------
    A table: origin, age (where the ratio starts), diagonal (where it ends, from 1), ratio,
    residual. A ratio that has no others to differ from has no residual.
    """

def reserve_calendar(
    triangle: object,
    excluded: object = None,
) -> DataFrame:
    """Each calendar period's payments on earlier origins, beside what the chain ladder's factors
    expect. Inflation or a change in claims handling shows as a run of z.

    Parameters
    ----------
    triangle : triangle
        Cumulative payments, with a row for each origin, oldest first, and the future blank.
        Labels are optional: origins are years unless they, or ages in months, say otherwise.
    excluded : table: origin, age, optional
        Link ratios to leave out: rows of origin (its label, or its row if there are none) and
        the age, counted from 1, at which the ratio starts.

    Returns
    -------
    A table: diagonal (from 2), actual, expected, and z, the sum of its residuals in standard
    deviations.
    """

def sf_premium_volume(
    next_year: object,
    last_year: object,
    existing: object = None,
    future: object = None,
    future_multi_year: object = None,
) -> Any:
    """The premium volume of each non-life segment. The 30% weight on future multi-year contracts
    is checked against another implementation only.

    Parameters
    ----------
    next_year : row or column of numbers
        Net premium to be earned in the next 12 months.
    last_year : row or column of numbers
        Net premium earned in the last 12 months.
    existing : row or column of numbers, optional
        The present value of premium that existing contracts earn after the next 12 months. 0 by
        default.
    future : row or column of numbers, optional
        The present value of premium that contracts of up to a year, starting in the next 12
        months, earn after their own first 12 months. 0 by default.
    future_multi_year : row or column of numbers, optional
        The present value of premium that longer contracts, starting in the next 12 months, earn
        after those 12 months. It counts at 30%. 0 by default.

    Returns
    -------
    A column: the larger of the two years, plus the later premium.

    Notes
    -----
    Source: Delegated Regulation (EU) 2015/35, Art. 116
    """

def sf_premium_reserve(
    segments: object,
    premiums: object,
    reserves: object,
    regions: object = None,
    non_proportional: object = None,
    reserve_factors: object = None,
    regime: object = None,
    own_parameters: object = None,
) -> float:
    """The charge for non-life premium and reserve risk.

    Parameters
    ----------
    segments : row or column of labels
        Each row's segment, 1 to 12 or by name: motor_liability, other_motor, marine, fire,
        general_liability, credit, legal_expenses, assistance, miscellaneous, np_casualty,
        np_marine, np_property.
    premiums : row or column of numbers
        Each row's premium volume, as from sf_premium_volume.
    reserves : row or column of numbers
        Each row's net best estimate of outstanding claims, 0 or more.
    regions : row or column of labels, optional
        Each row's region of Annex III: its number or name, a country in it, or a label of your
        own. France and Germany are one region. By default no geographical diversification.
    non_proportional : row or column of labels, optional
        The segments that have non-proportional reinsurance. Under 2027 only these get the 80%
        adjustment. None by default.
    reserve_factors : row or column of numbers, optional
        Under 2027, each row's sf_adverse_development_factor, or 1 for a segment with no such
        cover. 1 by default.
    regime : text, optional
        "2015" (the default) or "2027", whose changes are checked against another implementation
        and secondary sources only.
    own_parameters : table: segment, premium_sigma, gross_premium_sigma, adjustment, reserve_sigma, optional
        Approved undertaking-specific parameters: columns segment, reserve_sigma, and one of
        premium_sigma, gross_premium_sigma and adjustment. A blank keeps the standard.

    Returns
    -------
    3·σ·V. Rows of the same segment are added up.

    Notes
    -----
    The sigmas are those in force since 2020. The 80% adjustment for non-proportional
    reinsurance is for segments 1, 4 and 5, and under 2015 they always get it. Under 2027
    segment 12 diversifies by region too.

    Source: Delegated Regulation (EU) 2015/35, Art. 115 to 117
    """

def sf_premium_reserve_table(
    segments: object,
    premiums: object,
    reserves: object,
    regions: object = None,
    non_proportional: object = None,
    reserve_factors: object = None,
    regime: object = None,
    own_parameters: object = None,
) -> DataFrame:
    """Non-life premium and reserve risk, segment by segment.

    Parameters
    ----------
    segments : row or column of labels
        Each row's segment, 1 to 12 or by name: motor_liability, other_motor, marine, fire,
        general_liability, credit, legal_expenses, assistance, miscellaneous, np_casualty,
        np_marine, np_property.
    premiums : row or column of numbers
        Each row's premium volume, as from sf_premium_volume.
    reserves : row or column of numbers
        Each row's net best estimate of outstanding claims, 0 or more.
    regions : row or column of labels, optional
        Each row's region of Annex III: its number or name, a country in it, or a label of your
        own. France and Germany are one region. By default no geographical diversification.
    non_proportional : row or column of labels, optional
        The segments that have non-proportional reinsurance. Under 2027 only these get the 80%
        adjustment. None by default.
    reserve_factors : row or column of numbers, optional
        Under 2027, each row's sf_adverse_development_factor, or 1 for a segment with no such
        cover. 1 by default.
    regime : text, optional
        "2015" (the default) or "2027", whose changes are checked against another implementation
        and secondary sources only.
    own_parameters : table: segment, premium_sigma, gross_premium_sigma, adjustment, reserve_sigma, optional
        Approved undertaking-specific parameters: columns segment, reserve_sigma, and one of
        premium_sigma, gross_premium_sigma and adjustment. A blank keeps the standard.

    Returns
    -------
    A table: segment, premium, reserve, diversification, volume, sigma, scr. Its last row is the
    diversified Total.

    Notes
    -----
    The sigmas are those in force since 2020. The 80% adjustment for non-proportional
    reinsurance is for segments 1, 4 and 5, and under 2015 they always get it. Under 2027
    segment 12 diversifies by region too.

    Source: Delegated Regulation (EU) 2015/35, Art. 115 to 117
    """

def sf_health_premium_reserve(
    segments: object,
    premiums: object,
    reserves: object,
    regions: object = None,
    reserve_factors: object = None,
    regime: object = None,
    own_parameters: object = None,
) -> float:
    """The charge for premium and reserve risk in health that is not run like life.

    Parameters
    ----------
    segments : row or column of labels
        Each row's segment, 1 to 4 or by name: medical_expense, income_protection,
        workers_compensation, np_health.
    premiums : row or column of numbers
        Each row's premium volume, as from sf_premium_volume.
    reserves : row or column of numbers
        Each row's net best estimate of outstanding claims, 0 or more.
    regions : row or column of labels, optional
        Each row's region of Annex III: its number or name, a country in it, or a label of your
        own. France and Germany are one region. By default no geographical diversification.
    reserve_factors : row or column of numbers, optional
        Under 2027, each row's sf_adverse_development_factor, or 1 for a segment with no such
        cover. 1 by default.
    regime : text, optional
        "2015" (the default) or "2027", whose changes are checked against another implementation
        and secondary sources only.
    own_parameters : table: segment, premium_sigma, gross_premium_sigma, adjustment, reserve_sigma, optional
        Approved undertaking-specific parameters: columns segment, reserve_sigma, and one of
        premium_sigma, gross_premium_sigma and adjustment. A blank keeps the standard.

    Returns
    -------
    3·σ·V. Rows of the same segment are added up.

    Notes
    -----
    Source: Delegated Regulation (EU) 2015/35, Art. 146 to 148
    """

def sf_health_premium_reserve_table(
    segments: object,
    premiums: object,
    reserves: object,
    regions: object = None,
    reserve_factors: object = None,
    regime: object = None,
    own_parameters: object = None,
) -> DataFrame:
    """Premium and reserve risk in health that is not run like life, by segment.

    Parameters
    ----------
    segments : row or column of labels
        Each row's segment, 1 to 4 or by name: medical_expense, income_protection,
        workers_compensation, np_health.
    premiums : row or column of numbers
        Each row's premium volume, as from sf_premium_volume.
    reserves : row or column of numbers
        Each row's net best estimate of outstanding claims, 0 or more.
    regions : row or column of labels, optional
        Each row's region of Annex III: its number or name, a country in it, or a label of your
        own. France and Germany are one region. By default no geographical diversification.
    reserve_factors : row or column of numbers, optional
        Under 2027, each row's sf_adverse_development_factor, or 1 for a segment with no such
        cover. 1 by default.
    regime : text, optional
        "2015" (the default) or "2027", whose changes are checked against another implementation
        and secondary sources only.
    own_parameters : table: segment, premium_sigma, gross_premium_sigma, adjustment, reserve_sigma, optional
        Approved undertaking-specific parameters: columns segment, reserve_sigma, and one of
        premium_sigma, gross_premium_sigma and adjustment. A blank keeps the standard.

    Returns
    -------
    A table: segment, premium, reserve, diversification, volume, sigma, scr. Its last row is the
    diversified Total.

    Notes
    -----
    Source: Delegated Regulation (EU) 2015/35, Art. 146 to 148
    """

def sf_non_life_lapse_scr(
    losses: object,
) -> float:
    """The lapse charge for non-life, or for health that is not run like life.

    Parameters
    ----------
    losses : row or column of numbers
        For each policy or like group, the rise in provisions if it ended now: usually its
        expected future profit. Negative for a policy that makes a loss.

    Returns
    -------
    40% of the positive amounts.

    Notes
    -----
    Source: Delegated Regulation (EU) 2015/35, Art. 118 and 150
    """

def sf_segment_table(
    segments: object = None,
    reserves: object = None,
    own_parameters: object = None,
    regime: object = None,
) -> DataFrame:
    """A whole non-life and health book by segment: its premium, reserve and lapse charges, and the
    volumes that the MCR and operational risk need.

    Parameters
    ----------
    segments : table: segment, region, last_year, next_year, later, written, gross_earned, reserve, premium_provision, ceded, profit, non_proportional, reserve_factor, optional
        Columns segment (by name) and any of region; net premiums last_year, next_year, later,
        written; gross_earned; net reserve and premium_provision; ceded; profit;
        non_proportional (yes or no); reserve_factor.
    reserves : table: segment, region, reserve, ceded, optional
        Further reserves, as from triangles: segment, region, net reserve, ceded.
    own_parameters : table: segment, premium_sigma, gross_premium_sigma, adjustment, reserve_sigma, optional
        Approved undertaking-specific parameters: columns segment, reserve_sigma, and one of
        premium_sigma, gross_premium_sigma and adjustment. A blank keeps the standard.
    regime : text, optional
        "2015" (the default) or "2027", whose changes are checked against another implementation
        and secondary sources only.

    Returns
    -------
    A table with a row for each of the 16 segments, then non_life and health: premium, reserve,
    volume, scr, gross_scr, lapse, provisions, ceded, written, gross_earned, and premium_scr and
    reserve_scr for each risk alone.

    Notes
    -----
    A segment with any blank region does not diversify. gross_scr scales premiums by
    gross_earned over last_year, and adds ceded to the reserve.

    Source: Delegated Regulation (EU) 2015/35, Art. 115 to 118 and 146 to 150
    """

def sf_adverse_development_factor(
    segment: object,
    nominal_reserve: object,
    attachment: object,
    size: object,
    share: object = None,
    additional_premium: object = None,
) -> float:
    """The factor on a segment's reserve sigma for an adverse development cover, from 2027. Checked
    against another implementation and secondary sources only.

    Parameters
    ----------
    segment : text
        The segment, 1 to 12 or by name. A health one by name.
    nominal_reserve : number
        The segment's undiscounted net reserve.
    attachment : number
        The claims at which the cover starts to pay: at most the reserve times 1 + sigma.
    size : number
        The width of the cover above its attachment.
    share : number, optional
        The part of the cover ceded. 100% by default.
    additional_premium : number, optional
        The premium that falls due when the cover pays. 0 by default.

    Returns
    -------
    A factor for the reserve_factors of sf_premium_reserve.

    Notes
    -----
    Source: Delegated Regulation (EU) 2015/35, Art. 117, as amended by (EU) 2026/269
    """

def sf_usp_sigma(
    volumes: object,
    losses: object,
    segment: object,
    parameter: object,
    standard: object = None,
    regime: object = None,
) -> float:
    """A segment's own premium or reserve sigma, from five years or more of its losses.

    Parameters
    ----------
    volumes : row or column of numbers
        Each year's earned premium, or its opening reserve.
    losses : row or column of numbers
        Each year's losses as first estimated, or the closing reserve plus the payments on the
        claims in its opening reserve.
    segment : text
        A non-life segment, 1 to 12 or by name, or a health segment by name.
    parameter : "premium" or "gross_premium" or "reserve"
        "premium" for data net of reinsurance, "gross_premium" or "reserve".
    standard : number, optional
        The standard parameter to blend with. By default the regulation's for the segment.
    regime : text, optional
        "2015" (the default) or "2027", when the standard for "premium" has no 80% adjustment:
        give it as standard if the segment has non-proportional cover.

    Returns
    -------
    The estimate, blended with the standard by the credibility of the years of data.

    Notes
    -----
    Its use needs the supervisor's approval. The formula is checked against one other
    implementation only.

    Source: Delegated Regulation (EU) 2015/35, Art. 218 to 220 and Annex XVII
    """

def sf_usp_sigma_table(
    volumes: object,
    losses: object,
    segment: object,
    parameter: object,
    standard: object = None,
    regime: object = None,
) -> DataFrame:
    """The parts of sf_usp_sigma.

    Parameters
    ----------
    volumes : row or column of numbers
        Each year's earned premium, or its opening reserve.
    losses : row or column of numbers
        Each year's losses as first estimated, or the closing reserve plus the payments on the
        claims in its opening reserve.
    segment : text
        A non-life segment, 1 to 12 or by name, or a health segment by name.
    parameter : "premium" or "gross_premium" or "reserve"
        "premium" for data net of reinsurance, "gross_premium" or "reserve".
    standard : number, optional
        The standard parameter to blend with. By default the regulation's for the segment.
    regime : text, optional
        "2015" (the default) or "2027", when the standard for "premium" has no 80% adjustment:
        give it as standard if the segment has non-proportional cover.

    Returns
    -------
    A table with the rows years, fitted, credibility, standard and parameter.

    Notes
    -----
    Its use needs the supervisor's approval. The formula is checked against one other
    implementation only.

    Source: Delegated Regulation (EU) 2015/35, Art. 218 to 220 and Annex XVII
    """

def sf_usp_triangle(
    triangle: object,
    segment: object,
    standard: object = None,
) -> float:
    """A segment's own reserve sigma, from Merz and Wüthrich's error on five years or more.

    Parameters
    ----------
    triangle : triangle
        Cumulative payments by accident year, oldest first.
    segment : text
        A non-life segment, 1 to 12 or by name, or a health segment by name.
    standard : number, optional
        The standard parameter to blend with. By default the regulation's for the segment.

    Returns
    -------
    The estimate, blended with the standard by the credibility of the years of data.

    Notes
    -----
    Its use needs the supervisor's approval. The formula is checked against one other
    implementation only.

    Source: Delegated Regulation (EU) 2015/35, Art. 218 to 220 and Annex XVII
    """

def sf_usp_triangle_table(
    triangle: object,
    segment: object,
    standard: object = None,
) -> DataFrame:
    """The parts of sf_usp_triangle.

    Parameters
    ----------
    triangle : triangle
        Cumulative payments by accident year, oldest first.
    segment : text
        A non-life segment, 1 to 12 or by name, or a health segment by name.
    standard : number, optional
        The standard parameter to blend with. By default the regulation's for the segment.

    Returns
    -------
    A table with the rows years, fitted, credibility, standard and parameter.

    Notes
    -----
    Its use needs the supervisor's approval. The formula is checked against one other
    implementation only.

    Source: Delegated Regulation (EU) 2015/35, Art. 218 to 220 and Annex XVII
    """

def sf_usp_adjustment(
    claims: object,
    years: object,
    segment: object,
    retention: object,
    top: object = None,
    standard: object = None,
) -> float:
    """A segment's own adjustment for an excess of loss, from five years or more of its claims.

    Parameters
    ----------
    claims : row or column of numbers
        The ultimate cost of each claim, before the cover.
    years : whole number
        The number of years in which they were reported.
    segment : text
        A non-life segment, 1 to 12 or by name, or a health segment by name.
    retention : number
        What the insurer keeps of each claim.
    top : number, optional
        The retention plus the width of the layer. Unlimited by default.
    standard : number, optional
        The standard parameter to blend with. By default the regulation's for the segment.

    Returns
    -------
    The estimate, blended with the standard by the credibility of the years of data.

    Notes
    -----
    Its use needs the supervisor's approval. The formula is checked against one other
    implementation only.

    Source: Delegated Regulation (EU) 2015/35, Art. 218 to 220 and Annex XVII
    """

def sf_usp_adjustment_table(
    claims: object,
    years: object,
    segment: object,
    retention: object,
    top: object = None,
    standard: object = None,
) -> DataFrame:
    """The parts of sf_usp_adjustment.

    Parameters
    ----------
    claims : row or column of numbers
        The ultimate cost of each claim, before the cover.
    years : whole number
        The number of years in which they were reported.
    segment : text
        A non-life segment, 1 to 12 or by name, or a health segment by name.
    retention : number
        What the insurer keeps of each claim.
    top : number, optional
        The retention plus the width of the layer. Unlimited by default.
    standard : number, optional
        The standard parameter to blend with. By default the regulation's for the segment.

    Returns
    -------
    A table with the rows years, fitted, credibility, standard and parameter.

    Notes
    -----
    Its use needs the supervisor's approval. The formula is checked against one other
    implementation only.

    Source: Delegated Regulation (EU) 2015/35, Art. 218 to 220 and Annex XVII
    """

def sf_usp_revision(
    increases: object,
    counts: object,
    module: object,
) -> float:
    """An own stress for revision risk, from five years or more of rises in annuities.

    Parameters
    ----------
    increases : row or column of numbers
        Each rise in a yearly benefit.
    counts : row or column of numbers
        Each year's number of rises.
    module : "life" or "health"
        "life" or "health".

    Returns
    -------
    The estimate, blended with the standard by the credibility of the years of data.

    Notes
    -----
    Its use needs the supervisor's approval. The formula is checked against one other
    implementation only.

    Source: Delegated Regulation (EU) 2015/35, Art. 218 to 220 and Annex XVII
    """

def sf_usp_revision_table(
    increases: object,
    counts: object,
    module: object,
) -> DataFrame:
    """The parts of sf_usp_revision.

    Parameters
    ----------
    increases : row or column of numbers
        Each rise in a yearly benefit.
    counts : row or column of numbers
        Each year's number of rises.
    module : "life" or "health"
        "life" or "health".

    Returns
    -------
    A table with the rows years, fitted, credibility, standard and parameter.

    Notes
    -----
    Its use needs the supervisor's approval. The formula is checked against one other
    implementation only.

    Source: Delegated Regulation (EU) 2015/35, Art. 218 to 220 and Annex XVII
    """

def sf_natural_scr(
    exposures: object,
    regime: object = None,
) -> float:
    """The charge for natural catastrophes, by region. From sums insured it is an upper bound.

    Parameters
    ----------
    exposures : table: peril, region, sum_insured, motor, diversified_sum, premium, recovery, recovery_b
        Columns peril and region, then sum_insured and motor, or diversified_sum; premium for
        places outside Annex XIII; recovery, and recovery_b for scenario B. Perils: windstorm,
        earthquake, flood, hail, subsidence.
    regime : text, optional
        "2015" (the default) or "2027", whose tables are checked against one other
        implementation only.

    Returns
    -------
    The five perils' charges after reinsurance, aggregated as independent.

    Notes
    -----
    A sum_insured is all put in the region's worst zone (Art. 90b), which is an upper bound and
    often several times the charge by zone. A diversified_sum has the zones' weights and
    correlations applied. The flood factor on premiums is checked against one other
    implementation only.

    Source: Delegated Regulation (EU) 2015/35, Art. 90b and 120 to 126
    """

def sf_natural_table(
    exposures: object,
    regime: object = None,
) -> DataFrame:
    """Natural catastrophe losses by peril and region, with the events that reinsurance must be
    applied to.

    Parameters
    ----------
    exposures : table: peril, region, sum_insured, motor, diversified_sum, premium, recovery, recovery_b
        Columns peril and region, then sum_insured and motor, or diversified_sum; premium for
        places outside Annex XIII; recovery, and recovery_b for scenario B. Perils: windstorm,
        earthquake, flood, hail, subsidence.
    regime : text, optional
        "2015" (the default) or "2027", whose tables are checked against one other
        implementation only.

    Returns
    -------
    A table: risk, item, gross, net, basis. Each risk has a Total, and so has the whole.

    Notes
    -----
    A sum_insured is all put in the region's worst zone (Art. 90b), which is an upper bound and
    often several times the charge by zone. A diversified_sum has the zones' weights and
    correlations applied. The flood factor on premiums is checked against one other
    implementation only.

    Source: Delegated Regulation (EU) 2015/35, Art. 90b and 120 to 126
    """

def sf_np_property_scr(
    premiums: object,
    regions: object = None,
    recovery: object = None,
) -> float:
    """The catastrophe charge for non-proportional property reinsurance.

    Parameters
    ----------
    premiums : row or column of numbers
        Next year's gross earned premium, without credit.
    regions : row or column of labels, optional
        Each premium's region of Annex III, or a country in it. By default no geographical
        diversification.
    recovery : number, optional
        What reinsurers pay of the loss, less reinstatement premiums. 0 by default.

    Returns
    -------
    2.5·(0.5·DIV + 0.5)·premium, less the recovery.

    Notes
    -----
    Source: Delegated Regulation (EU) 2015/35, Art. 127
    """

def sf_motor_loss(
    above_limit: object,
    other: object,
    euros_per_unit: object,
    regime: object = None,
) -> float:
    """The gross loss of the motor liability catastrophe, for sf_man_made_scr.

    Parameters
    ----------
    above_limit : number
        The vehicles with a policy limit above €24 million.
    other : number
        The other vehicles insured for liability.
    euros_per_unit : number
        The euros in one unit of your amounts: 1 for euros, 1,000 for thousands of euros, 1,100
        for thousands of a currency worth €1.10.
    regime : text, optional
        "2015" (the default). "2027" is refused, since xlec has no source for its euro amounts:
        type that loss.

    Returns
    -------
    At least €6 million, in your unit, or 0 with no vehicles.

    Notes
    -----
    Source: Delegated Regulation (EU) 2015/35, Art. 129
    """

def sf_man_made_scr(
    exposures: object,
) -> float:
    """The charge for man-made catastrophes: motor, marine, aviation, fire, liability and credit.

    Parameters
    ----------
    exposures : table: scenario, amount, recovery, name, largest_limit
        Columns scenario, amount, and any of recovery, name and largest_limit. Scenarios: motor,
        vessel, platform, aircraft, fire, credit_exposure, credit_premium, and professional,
        employers, directors, other or np with _liability.

    Returns
    -------
    The six charges after reinsurance, aggregated as independent.

    Notes
    -----
    The amount is sf_motor_loss for motor, next year's gross premium for liability and
    credit_premium, and otherwise a sum insured. Of several vessels, platforms, aircraft or fire
    concentrations the largest after reinsurance counts, and of credit exposures the two
    largest. List only vessels worth €250,000 or more, or €337,500 from 2027.

    Source: Delegated Regulation (EU) 2015/35, Art. 128 to 134
    """

def sf_man_made_table(
    exposures: object,
) -> DataFrame:
    """Man-made catastrophe losses by scenario, with the exposures that count and the liability
    claims that reinsurance must be applied to.

    Parameters
    ----------
    exposures : table: scenario, amount, recovery, name, largest_limit
        Columns scenario, amount, and any of recovery, name and largest_limit. Scenarios: motor,
        vessel, platform, aircraft, fire, credit_exposure, credit_premium, and professional,
        employers, directors, other or np with _liability.

    Returns
    -------
    A table: risk, item, gross, net, basis. Each risk has a Total, and so has the whole.

    Notes
    -----
    The amount is sf_motor_loss for motor, next year's gross premium for liability and
    credit_premium, and otherwise a sum insured. Of several vessels, platforms, aircraft or fire
    concentrations the largest after reinsurance counts, and of credit exposures the two
    largest. List only vessels worth €250,000 or more, or €337,500 from 2027.

    Source: Delegated Regulation (EU) 2015/35, Art. 128 to 134
    """

def sf_other_catastrophe_scr(
    premiums: object,
    recovery: object = None,
) -> float:
    """The charge for other non-life catastrophes.

    Parameters
    ----------
    premiums : row or column of numbers
        Next year's gross premium of five groups: transport other than marine and aviation; its
        non-proportional reinsurance; miscellaneous loss; non-proportional casualty other than
        general liability; non-proportional credit.
    recovery : number, optional
        What reinsurers pay of the loss, less reinstatement premiums. 0 by default.

    Returns
    -------
    The groups' losses aggregated, less the recovery.

    Notes
    -----
    Source: Delegated Regulation (EU) 2015/35, Art. 135 and Annex XII
    """

def sf_mass_accident_scr(
    benefits: object,
) -> float:
    """The health charge for a mass accident. Leave out workers' compensation.

    Parameters
    ----------
    benefits : table: country, death, permanent_disability, twelve_month_disability, medical_treatment, recovery
        Columns country, the total benefits for death, permanent_disability,
        twelve_month_disability and medical_treatment, and any recovery.

    Returns
    -------
    The countries' losses after reinsurance, aggregated as independent.

    Notes
    -----
    Source: Delegated Regulation (EU) 2015/35, Art. 161 and Annex XVI
    """

def sf_accident_concentration_scr(
    buildings: object,
) -> float:
    """The health charge for an accident in one building, for workers' compensation and group
    income protection.

    Parameters
    ----------
    buildings : table: country, persons, death, permanent_disability, twelve_month_disability, medical_treatment, recovery
        Columns country, persons (the most insured in one building), the mean benefit for death,
        permanent_disability, twelve_month_disability and medical_treatment, and any recovery.

    Returns
    -------
    The countries' losses after reinsurance, aggregated as independent.

    Notes
    -----
    Source: Delegated Regulation (EU) 2015/35, Art. 162 and Annex XVI
    """

def sf_pandemic_scr(
    income_benefits: object,
    medical: object = None,
    recovery: object = None,
) -> float:
    """The health charge for a pandemic. Leave out workers' compensation.

    Parameters
    ----------
    income_benefits : number
        The income protection benefits due if every insured were permanently disabled.
    medical : table: country, persons, hospital, consultation, no_formal_care, optional
        Columns country, persons insured for medical expense, and one person's cost for
        hospital, consultation and no_formal_care. None by default.
    recovery : number, optional
        What reinsurers pay of the loss, less reinstatement premiums. 0 by default.

    Returns
    -------
    0.0075% of the benefits plus the care of 40% of persons, less the recovery.

    Notes
    -----
    Source: Delegated Regulation (EU) 2015/35, Art. 163 and Annex XVI
    """

def life_bel(
    policies: object,
    mortality: object,
    spot_rates: object,
    tenors: object = None,
    lapse: object = None,
    inflation: object = None,
    improvement: object = None,
    stresses: object = None,
    stressed_flows: object = None,
    module: object = None,
) -> float:
    """The best estimate of term, endowment, whole-life and annuity business.

    Parameters
    ----------
    policies : table: age, sex, count, term, premium, death_benefit, maturity_benefit, annuity, surrender_value, expense, premium_term, years_in_force, deferral, escalation, index_linked, final_death_benefit, final_surrender_value, lapse, mortality_factor, group_pension, product, group, policy
        Model points under a header: age, sex and any of count, term (years left; blank for
        life), premium, death_benefit, maturity_benefit, annuity, surrender_value, expense,
        product, group and more. Amounts are per policy and year.
    mortality : table: age, male, female
        Rows of age and today's yearly probabilities of death for men and for women, closing
        with 1. A single column of probabilities serves both sexes.
    spot_rates : row or column of numbers
        Annually compounded spot rates: one per tenor, or without tenors for 1, 2, … years. The
        last serves all longer terms.
    tenors : row or column of tenors, optional
        The tenors of spot_rates, which are linear between them. A Series' index can give them.
    lapse : row or column of numbers, optional
        The yearly lapse rate, or one for each policy year from the first; the last goes on. A
        row starts after its years_in_force. 0 by default.
    inflation : row or column of numbers, optional
        The yearly inflation of expenses and of index-linked annuities, or one rate for each
        future year; the last goes on. 0 by default.
    improvement : number, or table: age, male, female, optional
        The yearly fall in the rates of death from the valuation date: one rate, or rows of age
        and the rates for men and for women. 0 by default.
    stresses : table: stress, size, optional
        Your own sizes for the model points' stresses, as rows of stress and size.
        sf_life_stresses lists them, and any left out keeps its standard size.
    stressed_flows : table: time, base, mortality, longevity, disability, expense, revision, lapse_up, lapse_down, lapse_mass, catastrophe, medical_up, medical_down, product, group, policy, module, basis, carrier, capital_at_risk, scenario, amount, optional
        Another system's net outgo under a header: product, time (years), base, and the whole
        cash flows after each stress that applies, such as mortality or lapse_mass. With it,
        policies and mortality may be blank.
    module : text, optional
        "life" (the default), or "health_slt" for the stressed cash flows whose column module
        says health.

    Returns
    -------
    The present value of benefits and expenses less premiums, which may be negative.

    Notes
    -----
    Premiums and expenses fall at the start of each year; deaths, annuities, maturities and
    lapses at its end. An annuity in payment never lapses.
    """

def life_scr(
    risk: object,
    policies: object,
    mortality: object,
    spot_rates: object,
    tenors: object = None,
    lapse: object = None,
    inflation: object = None,
    improvement: object = None,
    stresses: object = None,
    stressed_flows: object = None,
    module: object = None,
) -> float:
    """One life underwriting charge, or the module's total, at the standard formula's stresses or
    your own.

    Parameters
    ----------
    risk : "mortality" or "longevity" or "disability" or "expense" or "revision" or "lapse" or "catastrophe" or "lapse_up" or "lapse_down" or "lapse_mass" or "total"
        "mortality", "longevity", "disability", "expense", "revision", "lapse_up", "lapse_down",
        "lapse_mass", "lapse" (the worst of those three), "catastrophe" or "total".
    policies : table: age, sex, count, term, premium, death_benefit, maturity_benefit, annuity, surrender_value, expense, premium_term, years_in_force, deferral, escalation, index_linked, final_death_benefit, final_surrender_value, lapse, mortality_factor, group_pension, product, group, policy
        Model points under a header: age, sex and any of count, term (years left; blank for
        life), premium, death_benefit, maturity_benefit, annuity, surrender_value, expense,
        product, group and more. Amounts are per policy and year.
    mortality : table: age, male, female
        Rows of age and today's yearly probabilities of death for men and for women, closing
        with 1. A single column of probabilities serves both sexes.
    spot_rates : row or column of numbers
        Annually compounded spot rates: one per tenor, or without tenors for 1, 2, … years. The
        last serves all longer terms.
    tenors : row or column of tenors, optional
        The tenors of spot_rates, which are linear between them. A Series' index can give them.
    lapse : row or column of numbers, optional
        The yearly lapse rate, or one for each policy year from the first; the last goes on. A
        row starts after its years_in_force. 0 by default.
    inflation : row or column of numbers, optional
        The yearly inflation of expenses and of index-linked annuities, or one rate for each
        future year; the last goes on. 0 by default.
    improvement : number, or table: age, male, female, optional
        The yearly fall in the rates of death from the valuation date: one rate, or rows of age
        and the rates for men and for women. 0 by default.
    stresses : table: stress, size, optional
        Your own sizes for the model points' stresses, as rows of stress and size.
        sf_life_stresses lists them, and any left out keeps its standard size.
    stressed_flows : table: time, base, mortality, longevity, disability, expense, revision, lapse_up, lapse_down, lapse_mass, catastrophe, medical_up, medical_down, product, group, policy, module, basis, carrier, capital_at_risk, scenario, amount, optional
        Another system's net outgo under a header: product, time (years), base, and the whole
        cash flows after each stress that applies, such as mortality or lapse_mass. With it,
        policies and mortality may be blank.
    module : text, optional
        "life" (the default), or "health_slt" for the stressed cash flows whose column module
        says health.

    Returns
    -------
    The rise in the best estimate, 0 or more.

    Notes
    -----
    Each stress counts only on the rows that it makes dearer, except expense and disability.
    Disability and revision come from stressed_flows alone.

    Source: Delegated Regulation (EU) 2015/35, Art. 136 to 143 and 151 to 159
    """

def life_flows_scr(
    risk: object,
    stressed_flows: object,
    spot_rates: object,
    tenors: object = None,
    module: object = None,
) -> float:
    """One life or SLT health charge, or the module's total, from the base and stressed cash flows
    of another projection system.

    Parameters
    ----------
    risk : "mortality" or "longevity" or "disability" or "expense" or "revision" or "lapse" or "catastrophe" or "lapse_up" or "lapse_down" or "lapse_mass" or "total"
        "mortality", "longevity", "disability", "expense", "revision", "lapse_up", "lapse_down",
        "lapse_mass", "lapse" (the worst of those three), "catastrophe" or "total".
    stressed_flows : table: time, base, mortality, longevity, disability, expense, revision, lapse_up, lapse_down, lapse_mass, catastrophe, medical_up, medical_down, product, group, policy, module, basis, carrier, capital_at_risk, scenario, amount
        Another system's net outgo under a header: product, time (years), base, and the whole
        cash flows after each stress that applies, such as mortality or lapse_mass.
    spot_rates : row or column of numbers
        Annually compounded spot rates: one per tenor, or without tenors for 1, 2, … years. The
        last serves all longer terms.
    tenors : row or column of tenors, optional
        The tenors of spot_rates, which are linear between them. A Series' index can give them.
    module : text, optional
        "life" (the default), or "health_slt" for the stressed cash flows whose column module
        says health.

    Returns
    -------
    The rise in the best estimate, 0 or more.

    Notes
    -----
    A stress counts on each product that it makes dearer, or on each policy if a column policy
    names them. Expense and disability count on the whole book.

    Source: Delegated Regulation (EU) 2015/35, Art. 136 to 143 and 151 to 159
    """

def life_scr_table(
    policies: object,
    mortality: object,
    spot_rates: object,
    tenors: object = None,
    lapse: object = None,
    inflation: object = None,
    improvement: object = None,
    stresses: object = None,
    stressed_flows: object = None,
    module: object = None,
) -> DataFrame:
    """Every charge of the life or SLT health module, with its share of the total.

    Parameters
    ----------
    policies : table: age, sex, count, term, premium, death_benefit, maturity_benefit, annuity, surrender_value, expense, premium_term, years_in_force, deferral, escalation, index_linked, final_death_benefit, final_surrender_value, lapse, mortality_factor, group_pension, product, group, policy
        Model points under a header: age, sex and any of count, term (years left; blank for
        life), premium, death_benefit, maturity_benefit, annuity, surrender_value, expense,
        product, group and more. Amounts are per policy and year.
    mortality : table: age, male, female
        Rows of age and today's yearly probabilities of death for men and for women, closing
        with 1. A single column of probabilities serves both sexes.
    spot_rates : row or column of numbers
        Annually compounded spot rates: one per tenor, or without tenors for 1, 2, … years. The
        last serves all longer terms.
    tenors : row or column of tenors, optional
        The tenors of spot_rates, which are linear between them. A Series' index can give them.
    lapse : row or column of numbers, optional
        The yearly lapse rate, or one for each policy year from the first; the last goes on. A
        row starts after its years_in_force. 0 by default.
    inflation : row or column of numbers, optional
        The yearly inflation of expenses and of index-linked annuities, or one rate for each
        future year; the last goes on. 0 by default.
    improvement : number, or table: age, male, female, optional
        The yearly fall in the rates of death from the valuation date: one rate, or rows of age
        and the rates for men and for women. 0 by default.
    stresses : table: stress, size, optional
        Your own sizes for the model points' stresses, as rows of stress and size.
        sf_life_stresses lists them, and any left out keeps its standard size.
    stressed_flows : table: time, base, mortality, longevity, disability, expense, revision, lapse_up, lapse_down, lapse_mass, catastrophe, medical_up, medical_down, product, group, policy, module, basis, carrier, capital_at_risk, scenario, amount, optional
        Another system's net outgo under a header: product, time (years), base, and the whole
        cash flows after each stress that applies, such as mortality or lapse_mass. With it,
        policies and mortality may be blank.
    module : text, optional
        "life" (the default), or "health_slt" for the stressed cash flows whose column module
        says health.

    Returns
    -------
    A table: risk, charge, net_charge, allocated. Its rows are the seven risks, the three lapse
    stresses and the total. net_charge allows for cuts in future discretionary benefits, and
    chooses the lapse stress.

    Notes
    -----
    Each stress counts only on the rows that it makes dearer, except expense and disability.
    Disability and revision come from stressed_flows alone.

    Source: Delegated Regulation (EU) 2015/35, Art. 136 to 143 and 151 to 159
    """

def life_products(
    policies: object,
    mortality: object,
    spot_rates: object,
    tenors: object = None,
    lapse: object = None,
    inflation: object = None,
    improvement: object = None,
    stresses: object = None,
    stressed_flows: object = None,
    module: object = None,
) -> DataFrame:
    """Each product's best estimate, capital at risk, loss in each stress and Euler share of the
    module's total.

    Parameters
    ----------
    policies : table: age, sex, count, term, premium, death_benefit, maturity_benefit, annuity, surrender_value, expense, premium_term, years_in_force, deferral, escalation, index_linked, final_death_benefit, final_surrender_value, lapse, mortality_factor, group_pension, product, group, policy
        Model points under a header: age, sex and any of count, term (years left; blank for
        life), premium, death_benefit, maturity_benefit, annuity, surrender_value, expense,
        product, group and more. Amounts are per policy and year.
    mortality : table: age, male, female
        Rows of age and today's yearly probabilities of death for men and for women, closing
        with 1. A single column of probabilities serves both sexes.
    spot_rates : row or column of numbers
        Annually compounded spot rates: one per tenor, or without tenors for 1, 2, … years. The
        last serves all longer terms.
    tenors : row or column of tenors, optional
        The tenors of spot_rates, which are linear between them. A Series' index can give them.
    lapse : row or column of numbers, optional
        The yearly lapse rate, or one for each policy year from the first; the last goes on. A
        row starts after its years_in_force. 0 by default.
    inflation : row or column of numbers, optional
        The yearly inflation of expenses and of index-linked annuities, or one rate for each
        future year; the last goes on. 0 by default.
    improvement : number, or table: age, male, female, optional
        The yearly fall in the rates of death from the valuation date: one rate, or rows of age
        and the rates for men and for women. 0 by default.
    stresses : table: stress, size, optional
        Your own sizes for the model points' stresses, as rows of stress and size.
        sf_life_stresses lists them, and any left out keeps its standard size.
    stressed_flows : table: time, base, mortality, longevity, disability, expense, revision, lapse_up, lapse_down, lapse_mass, catastrophe, medical_up, medical_down, product, group, policy, module, basis, carrier, capital_at_risk, scenario, amount, optional
        Another system's net outgo under a header: product, time (years), base, and the whole
        cash flows after each stress that applies, such as mortality or lapse_mass. With it,
        policies and mortality may be blank.
    module : text, optional
        "life" (the default), or "health_slt" for the stressed cash flows whose column module
        says health.

    Returns
    -------
    A table: product, bel, capital_at_risk, allocated and a column for each stress, with a last
    row of totals.

    Notes
    -----
    Source: Delegated Regulation (EU) 2015/35, Art. 136 to 143 and 151 to 159
    """

def life_policy_table(
    policies: object,
    mortality: object,
    spot_rates: object,
    tenors: object = None,
    lapse: object = None,
    inflation: object = None,
    improvement: object = None,
    stresses: object = None,
) -> DataFrame:
    """Each model point's best estimate, capital at risk and loss in each stress.

    Parameters
    ----------
    policies : table: age, sex, count, term, premium, death_benefit, maturity_benefit, annuity, surrender_value, expense, premium_term, years_in_force, deferral, escalation, index_linked, final_death_benefit, final_surrender_value, lapse, mortality_factor, group_pension, product, group, policy
        Model points under a header: age, sex and any of count, term (years left; blank for
        life), premium, death_benefit, maturity_benefit, annuity, surrender_value, expense,
        product, group and more. Amounts are per policy and year.
    mortality : table: age, male, female
        Rows of age and today's yearly probabilities of death for men and for women, closing
        with 1. A single column of probabilities serves both sexes.
    spot_rates : row or column of numbers
        Annually compounded spot rates: one per tenor, or without tenors for 1, 2, … years. The
        last serves all longer terms.
    tenors : row or column of tenors, optional
        The tenors of spot_rates, which are linear between them. A Series' index can give them.
    lapse : row or column of numbers, optional
        The yearly lapse rate, or one for each policy year from the first; the last goes on. A
        row starts after its years_in_force. 0 by default.
    inflation : row or column of numbers, optional
        The yearly inflation of expenses and of index-linked annuities, or one rate for each
        future year; the last goes on. 0 by default.
    improvement : number, or table: age, male, female, optional
        The yearly fall in the rates of death from the valuation date: one rate, or rows of age
        and the rates for men and for women. 0 by default.
    stresses : table: stress, size, optional
        Your own sizes for the model points' stresses, as rows of stress and size.
        sf_life_stresses lists them, and any left out keeps its standard size.

    Returns
    -------
    A table with a row for each model point, for all of its policies together.

    Notes
    -----
    Source: Delegated Regulation (EU) 2015/35, Art. 136 to 143 and 151 to 159
    """

def life_capital_at_risk(
    policies: object,
    mortality: object,
    spot_rates: object,
    tenors: object = None,
    lapse: object = None,
    inflation: object = None,
    improvement: object = None,
    stresses: object = None,
    stressed_flows: object = None,
    module: object = None,
) -> float:
    """The capital at risk, for the MCR.

    Parameters
    ----------
    policies : table: age, sex, count, term, premium, death_benefit, maturity_benefit, annuity, surrender_value, expense, premium_term, years_in_force, deferral, escalation, index_linked, final_death_benefit, final_surrender_value, lapse, mortality_factor, group_pension, product, group, policy
        Model points under a header: age, sex and any of count, term (years left; blank for
        life), premium, death_benefit, maturity_benefit, annuity, surrender_value, expense,
        product, group and more. Amounts are per policy and year.
    mortality : table: age, male, female
        Rows of age and today's yearly probabilities of death for men and for women, closing
        with 1. A single column of probabilities serves both sexes.
    spot_rates : row or column of numbers
        Annually compounded spot rates: one per tenor, or without tenors for 1, 2, … years. The
        last serves all longer terms.
    tenors : row or column of tenors, optional
        The tenors of spot_rates, which are linear between them. A Series' index can give them.
    lapse : row or column of numbers, optional
        The yearly lapse rate, or one for each policy year from the first; the last goes on. A
        row starts after its years_in_force. 0 by default.
    inflation : row or column of numbers, optional
        The yearly inflation of expenses and of index-linked annuities, or one rate for each
        future year; the last goes on. 0 by default.
    improvement : number, or table: age, male, female, optional
        The yearly fall in the rates of death from the valuation date: one rate, or rows of age
        and the rates for men and for women. 0 by default.
    stresses : table: stress, size, optional
        Your own sizes for the model points' stresses, as rows of stress and size.
        sf_life_stresses lists them, and any left out keeps its standard size.
    stressed_flows : table: time, base, mortality, longevity, disability, expense, revision, lapse_up, lapse_down, lapse_mass, catastrophe, medical_up, medical_down, product, group, policy, module, basis, carrier, capital_at_risk, scenario, amount, optional
        Another system's net outgo under a header: product, time (years), base, and the whole
        cash flows after each stress that applies, such as mortality or lapse_mass. With it,
        policies and mortality may be blank.
    module : text, optional
        "life" (the default), or "health_slt" for the stressed cash flows whose column module
        says health.

    Returns
    -------
    The death benefit less the best estimate, summed over the rows where that is above 0.

    Notes
    -----
    Source: Delegated Regulation (EU) 2015/35, Art. 251
    """

def life_cash_flows(
    policies: object,
    mortality: object,
    lapse: object = None,
    inflation: object = None,
    improvement: object = None,
) -> DataFrame:
    """The expected cash flows of a life book by kind, for interest-rate risk.

    Parameters
    ----------
    policies : table: age, sex, count, term, premium, death_benefit, maturity_benefit, annuity, surrender_value, expense, premium_term, years_in_force, deferral, escalation, index_linked, final_death_benefit, final_surrender_value, lapse, mortality_factor, group_pension, product, group, policy
        Model points under a header: age, sex and any of count, term (years left; blank for
        life), premium, death_benefit, maturity_benefit, annuity, surrender_value, expense,
        product, group and more. Amounts are per policy and year.
    mortality : table: age, male, female
        Rows of age and today's yearly probabilities of death for men and for women, closing
        with 1. A single column of probabilities serves both sexes.
    lapse : row or column of numbers, optional
        The yearly lapse rate, or one for each policy year from the first; the last goes on. A
        row starts after its years_in_force. 0 by default.
    inflation : row or column of numbers, optional
        The yearly inflation of expenses and of index-linked annuities, or one rate for each
        future year; the last goes on. 0 by default.
    improvement : number, or table: age, male, female, optional
        The yearly fall in the rates of death from the valuation date: one rate, or rows of age
        and the rates for men and for women. 0 by default.

    Returns
    -------
    A table from year 0: year, premiums, expenses, deaths, maturities, annuities,
    linked_annuities, surrenders, net_outgo. The last is worth the best estimate.

    Notes
    -----
    Premiums and expenses fall at the start of each year; deaths, annuities, maturities and
    lapses at its end. An annuity in payment never lapses.
    """

def life_runoff(
    policies: object,
    mortality: object,
    spot_rates: object,
    tenors: object = None,
    lapse: object = None,
    inflation: object = None,
    improvement: object = None,
    stresses: object = None,
    stressed_flows: object = None,
    module: object = None,
    carrier: object = None,
    group: object = None,
) -> DataFrame:
    """A life book's charges, best estimate and carriers, now and at each later year end, on the
    forward curve.

    Parameters
    ----------
    policies : table: age, sex, count, term, premium, death_benefit, maturity_benefit, annuity, surrender_value, expense, premium_term, years_in_force, deferral, escalation, index_linked, final_death_benefit, final_surrender_value, lapse, mortality_factor, group_pension, product, group, policy
        Model points under a header: age, sex and any of count, term (years left; blank for
        life), premium, death_benefit, maturity_benefit, annuity, surrender_value, expense,
        product, group and more. Amounts are per policy and year.
    mortality : table: age, male, female
        Rows of age and today's yearly probabilities of death for men and for women, closing
        with 1. A single column of probabilities serves both sexes.
    spot_rates : row or column of numbers
        Annually compounded spot rates: one per tenor, or without tenors for 1, 2, … years. The
        last serves all longer terms.
    tenors : row or column of tenors, optional
        The tenors of spot_rates, which are linear between them. A Series' index can give them.
    lapse : row or column of numbers, optional
        The yearly lapse rate, or one for each policy year from the first; the last goes on. A
        row starts after its years_in_force. 0 by default.
    inflation : row or column of numbers, optional
        The yearly inflation of expenses and of index-linked annuities, or one rate for each
        future year; the last goes on. 0 by default.
    improvement : number, or table: age, male, female, optional
        The yearly fall in the rates of death from the valuation date: one rate, or rows of age
        and the rates for men and for women. 0 by default.
    stresses : table: stress, size, optional
        Your own sizes for the model points' stresses, as rows of stress and size.
        sf_life_stresses lists them, and any left out keeps its standard size.
    stressed_flows : table: time, base, mortality, longevity, disability, expense, revision, lapse_up, lapse_down, lapse_mass, catastrophe, medical_up, medical_down, product, group, policy, module, basis, carrier, capital_at_risk, scenario, amount, optional
        Another system's net outgo under a header: product, time (years), base, and the whole
        cash flows after each stress that applies, such as mortality or lapse_mass. With it,
        policies and mortality may be blank.
    module : text, optional
        "life" (the default), or "health_slt" for the stressed cash flows whose column module
        says health.
    carrier : text, or table: group, carrier, optional
        How the model points' charges run off: "exact" (the default), or in proportion to "bel",
        "sum_at_risk", "premiums", "future_premiums" or "policies". One word, or rows of group
        and word.
    group : text, optional
        One group of contracts. The whole book by default.

    Returns
    -------
    A table from year 0: year, scr, bel, capital_at_risk, premiums, future_premiums, policies
    and the seven risks' net charges. Its scr suits sf_risk_margin, coc_ra and ra_confidence.

    Notes
    -----
    Exact means that each stress is applied afresh in each year, row by row, to the policies
    then expected to be in force.
    """

def life_risk_margin(
    policies: object,
    mortality: object,
    spot_rates: object,
    tenors: object = None,
    lapse: object = None,
    inflation: object = None,
    improvement: object = None,
    stresses: object = None,
    stressed_flows: object = None,
    module: object = None,
    carrier: object = None,
    regime: object = None,
) -> float:
    """The risk margin for a life book's underwriting risk, exact or by carriers.

    Parameters
    ----------
    policies : table: age, sex, count, term, premium, death_benefit, maturity_benefit, annuity, surrender_value, expense, premium_term, years_in_force, deferral, escalation, index_linked, final_death_benefit, final_surrender_value, lapse, mortality_factor, group_pension, product, group, policy
        Model points under a header: age, sex and any of count, term (years left; blank for
        life), premium, death_benefit, maturity_benefit, annuity, surrender_value, expense,
        product, group and more. Amounts are per policy and year.
    mortality : table: age, male, female
        Rows of age and today's yearly probabilities of death for men and for women, closing
        with 1. A single column of probabilities serves both sexes.
    spot_rates : row or column of numbers
        Annually compounded spot rates: one per tenor, or without tenors for 1, 2, … years. The
        last serves all longer terms.
    tenors : row or column of tenors, optional
        The tenors of spot_rates, which are linear between them. A Series' index can give them.
    lapse : row or column of numbers, optional
        The yearly lapse rate, or one for each policy year from the first; the last goes on. A
        row starts after its years_in_force. 0 by default.
    inflation : row or column of numbers, optional
        The yearly inflation of expenses and of index-linked annuities, or one rate for each
        future year; the last goes on. 0 by default.
    improvement : number, or table: age, male, female, optional
        The yearly fall in the rates of death from the valuation date: one rate, or rows of age
        and the rates for men and for women. 0 by default.
    stresses : table: stress, size, optional
        Your own sizes for the model points' stresses, as rows of stress and size.
        sf_life_stresses lists them, and any left out keeps its standard size.
    stressed_flows : table: time, base, mortality, longevity, disability, expense, revision, lapse_up, lapse_down, lapse_mass, catastrophe, medical_up, medical_down, product, group, policy, module, basis, carrier, capital_at_risk, scenario, amount, optional
        Another system's net outgo under a header: product, time (years), base, and the whole
        cash flows after each stress that applies, such as mortality or lapse_mass. With it,
        policies and mortality may be blank.
    module : text, optional
        "life" (the default), or "health_slt" for the stressed cash flows whose column module
        says health.
    carrier : text, or table: group, carrier, optional
        How the model points' charges run off: "exact" (the default), or in proportion to "bel",
        "sum_at_risk", "premiums", "future_premiums" or "policies". One word, or rows of group
        and word.
    regime : text, optional
        The rules of the risk margin: "2015" (6%, the default), "2027" (4.75%, tapered) or "UK
        life".

    Returns
    -------
    The discounted cost of the module's charge along the run-off.

    Notes
    -----
    The charge is the module's alone, net of cuts in future discretionary benefits. The
    regulation's margin also covers operational risk and reinsurers' default: add those to
    life_runoff's scr and use sf_risk_margin. Stressed cash flows always run off by their column
    carrier, or else by their best estimate.

    Source: Delegated Regulation (EU) 2015/35, Art. 37 to 39 and 58
    """

def life_groups(
    policies: object,
    mortality: object,
    spot_rates: object,
    tenors: object = None,
    lapse: object = None,
    inflation: object = None,
    improvement: object = None,
    stresses: object = None,
    stressed_flows: object = None,
    module: object = None,
    carrier: object = None,
    regime: object = None,
    cost_of_capital: object = None,
    confidence: object = None,
) -> DataFrame:
    """The risk margin and IFRS 17 risk adjustment of each group of contracts, at a cost of capital
    and at a confidence level.

    Parameters
    ----------
    policies : table: age, sex, count, term, premium, death_benefit, maturity_benefit, annuity, surrender_value, expense, premium_term, years_in_force, deferral, escalation, index_linked, final_death_benefit, final_surrender_value, lapse, mortality_factor, group_pension, product, group, policy
        Model points under a header: age, sex and any of count, term (years left; blank for
        life), premium, death_benefit, maturity_benefit, annuity, surrender_value, expense,
        product, group and more. Amounts are per policy and year.
    mortality : table: age, male, female
        Rows of age and today's yearly probabilities of death for men and for women, closing
        with 1. A single column of probabilities serves both sexes.
    spot_rates : row or column of numbers
        Annually compounded spot rates: one per tenor, or without tenors for 1, 2, … years. The
        last serves all longer terms.
    tenors : row or column of tenors, optional
        The tenors of spot_rates, which are linear between them. A Series' index can give them.
    lapse : row or column of numbers, optional
        The yearly lapse rate, or one for each policy year from the first; the last goes on. A
        row starts after its years_in_force. 0 by default.
    inflation : row or column of numbers, optional
        The yearly inflation of expenses and of index-linked annuities, or one rate for each
        future year; the last goes on. 0 by default.
    improvement : number, or table: age, male, female, optional
        The yearly fall in the rates of death from the valuation date: one rate, or rows of age
        and the rates for men and for women. 0 by default.
    stresses : table: stress, size, optional
        Your own sizes for the model points' stresses, as rows of stress and size.
        sf_life_stresses lists them, and any left out keeps its standard size.
    stressed_flows : table: time, base, mortality, longevity, disability, expense, revision, lapse_up, lapse_down, lapse_mass, catastrophe, medical_up, medical_down, product, group, policy, module, basis, carrier, capital_at_risk, scenario, amount, optional
        Another system's net outgo under a header: product, time (years), base, and the whole
        cash flows after each stress that applies, such as mortality or lapse_mass. With it,
        policies and mortality may be blank.
    module : text, optional
        "life" (the default), or "health_slt" for the stressed cash flows whose column module
        says health.
    carrier : text, or table: group, carrier, optional
        How the model points' charges run off: "exact" (the default), or in proportion to "bel",
        "sum_at_risk", "premiums", "future_premiums" or "policies". One word, or rows of group
        and word.
    regime : text, optional
        The rules of the risk margin: "2015" (6%, the default), "2027" (4.75%, tapered) or "UK
        life".
    cost_of_capital : number, optional
        The yearly cost of holding capital. 6% by default.
    confidence : number, optional
        The level of quantile_ra. 75% by default.

    Returns
    -------
    A table: group, bel, scr, risk_margin, risk_adjustment, stand_alone_ra, confidence,
    quantile_ra, with a last row for the book. Amounts are Euler shares, but for stand_alone_ra,
    whose equivalent level is confidence.

    Notes
    -----
    Levels are over the whole run-off, and take the years' losses as normal and independent. The
    charge is the module's alone, net of cuts in future discretionary benefits. The regulation's
    margin also covers operational risk and reinsurers' default: add those to life_runoff's scr
    and use sf_risk_margin. Stressed cash flows always run off by their column carrier, or else
    by their best estimate.

    Source: IFRS 17, paragraphs 37 and 119
    """

def life_carriers(
    policies: object,
    mortality: object,
    spot_rates: object,
    tenors: object = None,
    lapse: object = None,
    inflation: object = None,
    improvement: object = None,
    stresses: object = None,
) -> DataFrame:
    """How far each carrier misses each group's exact cost of capital today, and which comes
    closest.

    Parameters
    ----------
    policies : table: age, sex, count, term, premium, death_benefit, maturity_benefit, annuity, surrender_value, expense, premium_term, years_in_force, deferral, escalation, index_linked, final_death_benefit, final_surrender_value, lapse, mortality_factor, group_pension, product, group, policy
        Model points under a header: age, sex and any of count, term (years left; blank for
        life), premium, death_benefit, maturity_benefit, annuity, surrender_value, expense,
        product, group and more. Amounts are per policy and year.
    mortality : table: age, male, female
        Rows of age and today's yearly probabilities of death for men and for women, closing
        with 1. A single column of probabilities serves both sexes.
    spot_rates : row or column of numbers
        Annually compounded spot rates: one per tenor, or without tenors for 1, 2, … years. The
        last serves all longer terms.
    tenors : row or column of tenors, optional
        The tenors of spot_rates, which are linear between them. A Series' index can give them.
    lapse : row or column of numbers, optional
        The yearly lapse rate, or one for each policy year from the first; the last goes on. A
        row starts after its years_in_force. 0 by default.
    inflation : row or column of numbers, optional
        The yearly inflation of expenses and of index-linked annuities, or one rate for each
        future year; the last goes on. 0 by default.
    improvement : number, or table: age, male, female, optional
        The yearly fall in the rates of death from the valuation date: one rate, or rows of age
        and the rates for men and for women. 0 by default.
    stresses : table: stress, size, optional
        Your own sizes for the model points' stresses, as rows of stress and size.
        sf_life_stresses lists them, and any left out keeps its standard size.

    Returns
    -------
    A table: group, the closest carrier, and the relative errors of bel, sum_at_risk, premiums,
    future_premiums and policies. Below 0 is too little; blank cannot be used. The first two
    columns suit the argument carrier.

    Notes
    -----
    Source: Ogrodzki (2019), The Use of Carrier Approximation Methods for Projected Capital
    Metrics
    """

def life_carrier_ranking(
    policies: object,
    mortality: object,
    spot_rates: object,
    tenors: object = None,
    lapse: object = None,
    inflation: object = None,
    improvement: object = None,
    stresses: object = None,
    group: object = None,
    shift: object = None,
) -> DataFrame:
    """Ranks each carrier and each method of carrier_ra by how well it follows the book's exact
    risk adjustment along the run-off.

    Parameters
    ----------
    policies : table: age, sex, count, term, premium, death_benefit, maturity_benefit, annuity, surrender_value, expense, premium_term, years_in_force, deferral, escalation, index_linked, final_death_benefit, final_surrender_value, lapse, mortality_factor, group_pension, product, group, policy
        Model points under a header: age, sex and any of count, term (years left; blank for
        life), premium, death_benefit, maturity_benefit, annuity, surrender_value, expense,
        product, group and more. Amounts are per policy and year.
    mortality : table: age, male, female
        Rows of age and today's yearly probabilities of death for men and for women, closing
        with 1. A single column of probabilities serves both sexes.
    spot_rates : row or column of numbers
        Annually compounded spot rates: one per tenor, or without tenors for 1, 2, … years. The
        last serves all longer terms.
    tenors : row or column of tenors, optional
        The tenors of spot_rates, which are linear between them. A Series' index can give them.
    lapse : row or column of numbers, optional
        The yearly lapse rate, or one for each policy year from the first; the last goes on. A
        row starts after its years_in_force. 0 by default.
    inflation : row or column of numbers, optional
        The yearly inflation of expenses and of index-linked annuities, or one rate for each
        future year; the last goes on. 0 by default.
    improvement : number, or table: age, male, female, optional
        The yearly fall in the rates of death from the valuation date: one rate, or rows of age
        and the rates for men and for women. 0 by default.
    stresses : table: stress, size, optional
        Your own sizes for the model points' stresses, as rows of stress and size.
        sf_life_stresses lists them, and any left out keeps its standard size.
    group : text, optional
        One group of contracts. The whole book by default.
    shift : number, optional
        How far the curve moves up and down in the other two scenarios. 1% by default.

    Returns
    -------
    A table, best first: rank, carrier, method, overall, year_0, year_1, year_10, year_20.
    Errors are relative: signed at year 0, and otherwise root mean squares. A carrier that
    cannot be used has blanks.

    Notes
    -----
    With several groups, the carrier "by_group" gives each its closest, as life_carriers does.
    The methods single, single_adjusted and runoff_ratio need the exact SCR at each date.

    Source: Ogrodzki (2019), The Use of Carrier Approximation Methods for Projected Capital
    Metrics
    """

def sf_life_stresses(
) -> DataFrame:
    """The standard sizes of the life stresses that xlec projects. Copy and change them for the
    argument stresses.

    Returns
    -------
    A table of item and size. The last row is the confidence that they stand for.

    Notes
    -----
    Source: Delegated Regulation (EU) 2015/35, Art. 137 to 143
    """

def sf_lapse_rates(
    rates: object,
    direction: object,
) -> Any:
    """Lapse rates after the permanent rise or fall, for another projection system.

    Parameters
    ----------
    rates : number or range
        The best-estimate lapse rates.
    direction : "up" or "down"
        "up" or "down".

    Returns
    -------
    Half as much again, up to 100%; or half as much, but at most 20 points less.

    Notes
    -----
    Source: Delegated Regulation (EU) 2015/35, Art. 142 and 159
    """

def sf_simple_mortality(
    capital_at_risk: object,
    death_rate: object,
    spot_rates: object,
    tenors: object = None,
) -> float:
    """The simplified mortality charge, for life or SLT health.

    Parameters
    ----------
    capital_at_risk : row or column of numbers
        The total capital at risk in years 1 to n, where n is the modified duration of the
        payments on death.
    death_rate : number
        The mean rate over all future years, by sum insured.
    spot_rates : row or column of numbers
        Annually compounded spot rates: one per tenor, or without tenors for 1, 2, … years. The
        last serves all longer terms.
    tenors : row or column of tenors, optional
        The tenors of spot_rates, which are linear between them. A Series' index can give them.

    Returns
    -------
    0.15·q·Σ CAR(k)·(1 − q)^(k−1) / (1 + i(k))^(k−0.5).

    Notes
    -----
    A simplification needs the assessment of proportionality in Art. 88.

    Source: Delegated Regulation (EU) 2015/35, Art. 91 and 97, as amended in 2019
    """

def sf_simple_longevity(
    best_estimate: object,
    death_rate: object,
    duration: object,
) -> float:
    """The simplified longevity charge, for life or SLT health.

    Parameters
    ----------
    best_estimate : number
        Of the business that has longevity risk.
    death_rate : number
        The mean rate in the next year, by sum insured.
    duration : number
        The modified duration of the payments, in years.

    Returns
    -------
    0.2·q·n·1.1^((n−1)/2)·BE.

    Notes
    -----
    A simplification needs the assessment of proportionality in Art. 88.

    Source: Delegated Regulation (EU) 2015/35, Art. 92 and 98
    """

def sf_simple_disability(
    capital_at_risk: object,
    next_capital_at_risk: object,
    inception_rate: object,
    next_inception_rate: object,
    best_estimate: object,
    termination_rate: object,
    duration: object,
) -> float:
    """The simplified disability charge, for life or for SLT income protection.

    Parameters
    ----------
    capital_at_risk : number
        The total capital at risk on disability today.
    next_capital_at_risk : number
        The same in a year.
    inception_rate : number
        The mean rate in the next year, by sum insured.
    next_inception_rate : number
        The same for the year after.
    best_estimate : number
        Of the business that has disability risk.
    termination_rate : number
        The expected rate in the next year.
    duration : number
        The modified duration of the payments, in years.

    Returns
    -------
    0.35·CAR₁·d₁ + 0.25·1.1^((n−3)/2)·(n − 1)·CAR₂·d₂ + 0.2·1.1^((n−1)/2)·t·n·BE.

    Notes
    -----
    A simplification needs the assessment of proportionality in Art. 88. With a duration below
    1, the second term is 0, not negative.

    Source: Delegated Regulation (EU) 2015/35, Art. 93 and 100
    """

def sf_simple_expense(
    expenses: object,
    duration: object,
    inflation: object,
) -> float:
    """The simplified expense charge, for life or SLT health.

    Parameters
    ----------
    expenses : number
        Last year's expenses of servicing the business.
    duration : number
        The modified duration of the payments, in years.
    inflation : number
        Their yearly inflation in the best estimate.

    Returns
    -------
    EI·(0.1·n + G(i + 0.01) − G(i)), where G(x) = ((1 + x)ⁿ − 1)/x.

    Notes
    -----
    A simplification needs the assessment of proportionality in Art. 88.

    Source: Delegated Regulation (EU) 2015/35, Art. 94 and 101
    """

def sf_simple_medical(
    payments: object,
    duration: object,
    inflation: object,
) -> float:
    """The simplified medical expense charge of SLT health.

    Parameters
    ----------
    payments : number
        Last year's medical payments.
    duration : number
        The modified duration of the payments, in years.
    inflation : number
        Their yearly inflation in the best estimate.

    Returns
    -------
    MP·(0.05·n + G(i + 0.01) − G(i)), where G(x) = ((1 + x)ⁿ − 1)/x.

    Notes
    -----
    A simplification needs the assessment of proportionality in Art. 88. The formula is checked
    against a secondary source only.

    Source: Delegated Regulation (EU) 2015/35, Art. 99
    """

def sf_simple_lapse(
    direction: object,
    strains: object,
    lapse_rate: object,
    run_off: object,
    module: object = None,
) -> float:
    """The simplified charge for a permanent rise or fall in lapse rates.

    Parameters
    ----------
    direction : "up" or "down"
        "up" or "down".
    strains : row or column of numbers
        Each policy's surrender value less its best estimate. Those above 0 count for "up", and
        those below for "down".
    lapse_rate : number
        The mean lapse rate of the policies that count.
    run_off : number
        Their mean run-off period, in years.
    module : "life" or "health_slt", optional
        "life" (the default) or "health_slt".

    Returns
    -------
    0.5 × rate × years × the strains' size. The rate is at least 67% up and 40% down for life,
    and 83% up for health.

    Notes
    -----
    A simplification needs the assessment of proportionality in Art. 88.

    Source: Delegated Regulation (EU) 2015/35, Art. 95 and 102
    """

def sf_simple_catastrophe(
    capital_at_risk: object,
) -> float:
    """The simplified life catastrophe charge.

    Parameters
    ----------
    capital_at_risk : row or column of numbers
        Each policy's capital at risk.

    Returns
    -------
    0.0015 of the sum of those above 0.

    Notes
    -----
    A simplification needs the assessment of proportionality in Art. 88.

    Source: Delegated Regulation (EU) 2015/35, Art. 96
    """

def counterparty_scr(
    bel: object,
    collateral: object,
    ratings: object,
    scr_gross: object = None,
    scr_net: object = None,
    severity: object = None,
    pd_table: object = None,
) -> float:
    """The Mexican QIS1 charge for reinsurers' default: the expected loss on the exposure and on
    the capital that reinsurance saves.

    Parameters
    ----------
    bel : row or column of numbers
        The best estimate liability ceded to each counterparty.
    collateral : row or column of numbers
        The collateral held from each, with 0 where there is none.
    ratings : row or column of labels
        Each one's rating, such as AA-, Baa3, mxAAA, AA(mex) or NR. Mark all of AM Best's, as in
        AMB A+, and beside them S&P's too, as in S&P B+.
    scr_gross : number, optional
        Underwriting capital before reinsurance. Give it with scr_net, or give neither.
    scr_net : number, optional
        Underwriting capital after reinsurance.
    severity : number, optional
        The share lost on default. 50% by default.
    pd_table : table: rating, probability, optional
        Two columns: rating and one-year default probability. By default the paper's: 0.01% for
        AAA and AA, 0.24% for A and BBB, and 30.51% for lower ratings and unrated names.

    Returns
    -------
    severity·(Σ E·PD + (scr_gross − scr_net)·mean PD), with E = bel − collateral, at least 0.

    Notes
    -----
    Source: AMIS, improvements to the Mexican QIS1 methods for premium and counterparty risk
    """

def counterparty_table(
    bel: object,
    collateral: object,
    ratings: object,
    scr_gross: object = None,
    scr_net: object = None,
    severity: object = None,
    pd_table: object = None,
) -> DataFrame:
    """The QIS1 counterparty charge, name by name.

    Parameters
    ----------
    bel : row or column of numbers
        The best estimate liability ceded to each counterparty.
    collateral : row or column of numbers
        The collateral held from each, with 0 where there is none.
    ratings : row or column of labels
        Each one's rating, such as AA-, Baa3, mxAAA, AA(mex) or NR. Mark all of AM Best's, as in
        AMB A+, and beside them S&P's too, as in S&P B+.
    scr_gross : number, optional
        Underwriting capital before reinsurance. Give it with scr_net, or give neither.
    scr_net : number, optional
        Underwriting capital after reinsurance.
    severity : number, optional
        The share lost on default. 50% by default.
    pd_table : table: rating, probability, optional
        Two columns: rating and one-year default probability. By default the paper's: 0.01% for
        AAA and AA, 0.24% for A and BBB, and 30.51% for lower ratings and unrated names.

    Returns
    -------
    A table: rating, exposure, adjusted_exposure, pd, charge. Its last row is the Total, whose
    pd is the paper's "%Default".

    Notes
    -----
    Source: AMIS, improvements to the Mexican QIS1 methods for premium and counterparty risk
    """

def sim_counterparty_scr(
    bel: object,
    collateral: object,
    ratings: object,
    scr_gross: object = None,
    scr_net: object = None,
    runs: object = None,
    seed: object = None,
    percentile: object = None,
    matrix: object = None,
    pd_table: object = None,
    severity_mean: object = None,
    severity_sd: object = None,
) -> float:
    """The AMIS paper's counterparty charge, from simulated rating migration and severity. It is a
    median of expected losses, not a tail measure: see counterparty_tail_loss.

    Parameters
    ----------
    bel : row or column of numbers
        The best estimate liability ceded to each counterparty.
    collateral : row or column of numbers
        The collateral held from each, with 0 where there is none.
    ratings : row or column of labels
        Each one's rating, such as AA-, Baa3, mxAAA, AA(mex) or NR. Mark all of AM Best's, as in
        AMB A+, and beside them S&P's too, as in S&P B+.
    scr_gross : number, optional
        Underwriting capital before reinsurance. Give it with scr_net, or give neither.
    scr_net : number, optional
        Underwriting capital after reinsurance.
    runs : whole number, optional
        The number of simulated years. 20,000 by default.
    seed : whole number, optional
        Chooses the random numbers: one seed gives one result. 1 by default.
    percentile : number, optional
        The percentile taken for each counterparty, as a decimal. The median by default.
    matrix : matrix, with ratings as labels, optional
        One-year transition probabilities, from the rating on the left to the one above. By
        default the paper's, for the classes AAA, AA, A, B, C and D.
    pd_table : table: rating, probability, optional
        Two columns: rating and one-year default probability. By default the paper's: 0.01% for
        AAA and AA, 0.24% for A and BBB, and 30.51% for lower ratings and unrated names.
    severity_mean : number, optional
        The normal severity's mean. 50% by default.
    severity_sd : number, optional
        Its standard deviation, 10% by default. Draws are kept within 0 and 1.

    Returns
    -------
    The sum over counterparties of each one's percentile of exposure·PD·severity.

    Notes
    -----
    Source: AMIS, improvements to the Mexican QIS1 methods for premium and counterparty risk
    """

def sim_counterparty_table(
    bel: object,
    collateral: object,
    ratings: object,
    scr_gross: object = None,
    scr_net: object = None,
    runs: object = None,
    seed: object = None,
    percentile: object = None,
    matrix: object = None,
    pd_table: object = None,
    severity_mean: object = None,
    severity_sd: object = None,
) -> DataFrame:
    """The simulated counterparty charge, name by name, with its sampling error.

    Parameters
    ----------
    bel : row or column of numbers
        The best estimate liability ceded to each counterparty.
    collateral : row or column of numbers
        The collateral held from each, with 0 where there is none.
    ratings : row or column of labels
        Each one's rating, such as AA-, Baa3, mxAAA, AA(mex) or NR. Mark all of AM Best's, as in
        AMB A+, and beside them S&P's too, as in S&P B+.
    scr_gross : number, optional
        Underwriting capital before reinsurance. Give it with scr_net, or give neither.
    scr_net : number, optional
        Underwriting capital after reinsurance.
    runs : whole number, optional
        The number of simulated years. 20,000 by default.
    seed : whole number, optional
        Chooses the random numbers: one seed gives one result. 1 by default.
    percentile : number, optional
        The percentile taken for each counterparty, as a decimal. The median by default.
    matrix : matrix, with ratings as labels, optional
        One-year transition probabilities, from the rating on the left to the one above. By
        default the paper's, for the classes AAA, AA, A, B, C and D.
    pd_table : table: rating, probability, optional
        Two columns: rating and one-year default probability. By default the paper's: 0.01% for
        AAA and AA, 0.24% for A and BBB, and 30.51% for lower ratings and unrated names.
    severity_mean : number, optional
        The normal severity's mean. 50% by default.
    severity_sd : number, optional
        Its standard deviation, 10% by default. Draws are kept within 0 and 1.

    Returns
    -------
    A table: rating, exposure, adjusted_exposure, pd (the simulated mean), charge,
    standard_error, start_class. Its last row is the Total, whose pd is the paper's "%Default".

    Notes
    -----
    Source: AMIS, improvements to the Mexican QIS1 methods for premium and counterparty risk
    """

def counterparty_tail_loss(
    bel: object,
    collateral: object,
    ratings: object,
    scr_gross: object = None,
    scr_net: object = None,
    severity: object = None,
    pd_table: object = None,
    confidence: object = None,
    correlation: object = None,
) -> float:
    """The panel's one-year default loss at a confidence level, computed without simulation.
    Defaults are independent, or linked by a common factor.

    Parameters
    ----------
    bel : row or column of numbers
        The best estimate liability ceded to each counterparty.
    collateral : row or column of numbers
        The collateral held from each, with 0 where there is none.
    ratings : row or column of labels
        Each one's rating, such as AA-, Baa3, mxAAA, AA(mex) or NR. Mark all of AM Best's, as in
        AMB A+, and beside them S&P's too, as in S&P B+.
    scr_gross : number, optional
        Underwriting capital before reinsurance. Give it with scr_net, or give neither.
    scr_net : number, optional
        Underwriting capital after reinsurance.
    severity : number, optional
        The share lost on default. 50% by default.
    pd_table : table: rating, probability, optional
        Two columns: rating and one-year default probability. By default the paper's: 0.01% for
        AAA and AA, 0.24% for A and BBB, and 30.51% for lower ratings and unrated names.
    confidence : number, optional
        The confidence level. 99.5% by default.
    correlation : number, optional
        The asset correlation of any two names, from 0 (the default) to 1.

    Returns
    -------
    The smallest loss that is not exceeded with that probability. The expected loss is not
    deducted.

    Notes
    -----
    A default costs severity times the name's adjusted exposure. The result moves in steps, and
    is 0 where the chance of any default is below 1 − confidence.
    """

def counterparty_tail_table(
    bel: object,
    collateral: object,
    ratings: object,
    scr_gross: object = None,
    scr_net: object = None,
    severity: object = None,
    pd_table: object = None,
    confidence: object = None,
    correlation: object = None,
) -> DataFrame:
    """The tail loss shared out among the names, by what each costs in the worst years.

    Parameters
    ----------
    bel : row or column of numbers
        The best estimate liability ceded to each counterparty.
    collateral : row or column of numbers
        The collateral held from each, with 0 where there is none.
    ratings : row or column of labels
        Each one's rating, such as AA-, Baa3, mxAAA, AA(mex) or NR. Mark all of AM Best's, as in
        AMB A+, and beside them S&P's too, as in S&P B+.
    scr_gross : number, optional
        Underwriting capital before reinsurance. Give it with scr_net, or give neither.
    scr_net : number, optional
        Underwriting capital after reinsurance.
    severity : number, optional
        The share lost on default. 50% by default.
    pd_table : table: rating, probability, optional
        Two columns: rating and one-year default probability. By default the paper's: 0.01% for
        AAA and AA, 0.24% for A and BBB, and 30.51% for lower ratings and unrated names.
    confidence : number, optional
        The confidence level. 99.5% by default.
    correlation : number, optional
        The asset correlation of any two names, from 0 (the default) to 1.

    Returns
    -------
    A table: rating, loss_on_default, shortfall (the mean loss in the worst 1 − confidence of
    years) and allocated (the tail loss, in proportion to shortfall). Its last row is the Total.
    """

def global_rating(
    ratings: object,
    national_steps: object,
    agencies: object = None,
) -> Any:
    """Ratings of any agency and scale, on S&P's global scale.

    Parameters
    ----------
    ratings : row or column of labels, with blanks
        Each name's rating as its agency writes it, or NR.
    national_steps : whole number
        The letters by which a national-scale rating falls, but not past CCC. With 3, mxAAA
        counts as BBB.
    agencies : row or column of labels, with blanks, optional
        Each rating's agency, or one for all, such as S&P, AM Best, HR Ratings or national
        scale. A rating with none is read as it stands: a bare AAA is global.

    Returns
    -------
    A column of ratings. A row with neither a rating nor an agency is left out.
    """

def sf_default_pd(
    steps: object,
) -> Any:
    """The standard formula's default probability for each credit quality step.

    Parameters
    ----------
    steps : row or column of labels
        Each name's step from 0 to 6, its global rating, or "unrated" for 4.2%. A national-scale
        rating such as mxAAA has no step.

    Returns
    -------
    A column of probabilities.

    Notes
    -----
    For an unrated insurer use sf_insurer_pd. Unrated banks that meet their capital
    requirements, and such insurers of equivalent regimes, take 0.5%.

    Source: Delegated Regulation (EU) 2015/35, Art. 199
    """

def sf_insurer_pd(
    solvency_ratios: object,
) -> Any:
    """The default probability of an unrated insurer that meets its MCR.

    Parameters
    ----------
    solvency_ratios : row or column of numbers
        Eligible own funds over the SCR, such as 150%.

    Returns
    -------
    A column of probabilities, from 4.2% at a ratio of 75% to 0.01% at 196%.

    Notes
    -----
    Source: Delegated Regulation (EU) 2015/35, Art. 199(3)
    """

def sf_default_lgd(
    recoverables: object,
    risk_mitigation: object = None,
    collateral: object = None,
    loss_rate: object = None,
    collateral_factor: object = None,
) -> Any:
    """The loss given default on reinsurance, cash or receivables.

    Parameters
    ----------
    recoverables : row or column of numbers
        The best estimate recoverable, with debtors.
    risk_mitigation : row or column of numbers, optional
        The underwriting capital that each contract saves. 0 by default.
    collateral : row or column of numbers, optional
        The risk-adjusted value of each one's collateral. 0 by default.
    loss_rate : number, or row or column of numbers, optional
        One for all, or one each: 50% (the default) for reinsurance, 90% if 60% of the
        reinsurer's assets are pledged or under Art. 112a, 100% for cash and receivables.
    collateral_factor : number, or row or column of numbers, optional
        Needed with collateral; one for all, or one each. 100% if it leaves the claim on the
        insolvent's estate whole, otherwise 50%; but at the 90% loss rate, 18% until 2027 and
        90% from then.

    Returns
    -------
    A column of max(loss_rate·(recoverables + 50%·risk_mitigation) −
    collateral_factor·collateral, 0).

    Notes
    -----
    The collateral factors at the 90% loss rate are checked against one independent
    implementation, not against the legal text.

    Source: Delegated Regulation (EU) 2015/35, Art. 192
    """

def sf_derivative_lgd(
    values: object,
    paragraphs: object,
    risk_mitigation: object = None,
    collateral: object = None,
    collateral_factor: object = None,
) -> Any:
    """The loss given default on derivatives, which are type 1 exposures.

    Parameters
    ----------
    values : row or column of numbers
        Each derivative's value, negative for a liability.
    paragraphs : label, or row or column of labels
        The paragraph of Art. 192 that applies, one for all or one each: "3" or "3a" if
        centrally cleared as in Art. 192a(1) or (2), "3b" if it meets the margining rules for
        uncleared derivatives, and otherwise "3c".
    risk_mitigation : row or column of numbers, optional
        The market-risk capital that each saves. 0 by default.
    collateral : row or column of numbers, optional
        The risk-adjusted value of each one's collateral. 0 by default.
    collateral_factor : number, or row or column of numbers, optional
        Needed with collateral; one for all, or one each. 100% if it leaves the claim on the
        insolvent's estate whole, otherwise 18% under 3, 16% under 3a, and else 90%.

    Returns
    -------
    A column of max(c·(value + w·risk_mitigation) − w·collateral_factor·collateral, 0). c is 18%
    under 3, 16% under 3a and else 90%; w is 100% under 3c and else 50%.

    Notes
    -----
    The factors are checked against one independent implementation, not against the legal text.

    Source: Delegated Regulation (EU) 2015/35, Art. 192(3) to (3c)
    """

def sf_mortgage_lgd(
    loans: object,
    property_values: object,
    guarantees: object = None,
    regime: object = None,
) -> Any:
    """The loss given default on mortgage loans that meet Art. 191, which are among the other
    exposures of sf_default_type2.

    Parameters
    ----------
    loans : row or column of numbers
        Each loan's value.
    property_values : row or column of numbers
        The risk-adjusted value of each one's property.
    guarantees : row or column of numbers, optional
        What each guarantor would pay. 0 by default.
    regime : text, optional
        "2015" (the default) or "2027".

    Returns
    -------
    A column of max(loan − 80%·property_value − guarantee, 0), and from 2027 at least 5% of the
    unguaranteed loan.

    Notes
    -----
    The formula is checked against one independent implementation, not against the legal text.

    Source: Delegated Regulation (EU) 2015/35, Art. 192(4)
    """

def sf_default_type1(
    lgd: object,
    pd: object,
    groups: object = None,
) -> float:
    """The default charge on type 1 exposures: reinsurers, derivatives and cash at bank.

    Parameters
    ----------
    lgd : row or column of numbers
        Each exposure's loss given default, as from sf_default_lgd.
    pd : row or column of numbers
        Each one's default probability, from sf_default_pd or sf_insurer_pd.
    groups : row or column of labels, optional
        Each one's corporate group, or a dash for none. A group counts as one name, with its
        LGD-weighted probability. By default every row is a name of its own.

    Returns
    -------
    3σ while σ is at most 7% of the total LGD, 5σ up to 20%, and then the total LGD.

    Notes
    -----
    The formula is the same from 2027, when repos and securities lending become type 1 too: give
    their loss given default.

    Source: Delegated Regulation (EU) 2015/35, Art. 200 and 201
    """

def sf_default_table(
    lgd: object,
    pd: object,
    groups: object = None,
) -> DataFrame:
    """The type 1 default charge, exposure by exposure.

    Parameters
    ----------
    lgd : row or column of numbers
        Each exposure's loss given default, as from sf_default_lgd.
    pd : row or column of numbers
        Each one's default probability, from sf_default_pd or sf_insurer_pd.
    groups : row or column of labels, optional
        Each one's corporate group, or a dash for none. A group counts as one name, with its
        LGD-weighted probability. By default every row is a name of its own.

    Returns
    -------
    A table: item, lgd, pd, and the Euler shares of sigma and of the charge. Its last row is the
    Total.

    Notes
    -----
    Source: Delegated Regulation (EU) 2015/35, Art. 200 and 201
    """

def sf_default_type2(
    overdue: object,
    other: object,
    defaulted_loans: object = None,
    loan_recoverables: object = None,
    regime: object = None,
) -> float:
    """The default charge on type 2 exposures: intermediaries, policyholders and others.

    Parameters
    ----------
    overdue : row or column of numbers
        What intermediaries have owed for over three months.
    other : row or column of numbers
        All other type 2 exposures.
    defaulted_loans : row or column of numbers, optional
        From 2027: the value of each defaulted or forborne loan. None by default.
    loan_recoverables : row or column of numbers, optional
        What can be recovered on each of those loans. 0 by default.
    regime : text, optional
        "2015" (the default) or "2027".

    Returns
    -------
    90% of overdue plus 15% of other, plus max(loan − recoverables, 36%·loan) for each defaulted
    loan.

    Notes
    -----
    The charge on defaulted loans is checked against one independent implementation, not against
    the legal text.

    Source: Delegated Regulation (EU) 2015/35, Art. 202
    """

def sf_default_scr(
    type1: object,
    type2: object,
) -> float:
    """The counterparty default module: the type 1 and type 2 charges aggregated.

    Parameters
    ----------
    type1 : number
        The charge from sf_default_type1.
    type2 : number
        The charge from sf_default_type2.

    Returns
    -------
    √(type1² + 1.5·type1·type2 + type2²).

    Notes
    -----
    It is the same under both regimes. The changes of 2027 are in sf_mortgage_lgd,
    sf_default_type2 and the collateral factor of sf_default_lgd.

    Source: Delegated Regulation (EU) 2015/35, Art. 189
    """

def aggregate_ec(
    capitals: object,
    correlation: object,
) -> float:
    """Aggregates stand-alone capitals into a diversified total.

    Parameters
    ----------
    capitals : row or column of amounts, with or without names
        Each risk's stand-alone capital, 0 or more, in a row or a column. Include the names
        beside them to match a labelled matrix by name. Leave out any total.
    correlation : number, matrix, "sum" or "independent"
        One number for all pairs, a matrix (full or one triangle), "sum" or "independent".
        Matched by label where both carry labels, and otherwise by position.

    Returns
    -------
    √(Σᵢ Σⱼ ρᵢⱼ·cᵢ·cⱼ). Correlations that are not positive semi-definite are refused.

    Notes
    -----
    Source: Parsons and Lo, Measuring Economic Risk Using Principal Component Analysis
    """

def allocate_ec(
    capitals: object,
    correlation: object,
) -> Any:
    """Shares the diversified total out among the risks by Euler's principle.

    Parameters
    ----------
    capitals : row or column of amounts, with or without names
        Each risk's stand-alone capital, 0 or more, in a row or a column. Include the names
        beside them to match a labelled matrix by name. Leave out any total.
    correlation : number, matrix, "sum" or "independent"
        One number for all pairs, a matrix (full or one triangle), "sum" or "independent".
        Matched by label where both carry labels, and otherwise by position.

    Returns
    -------
    A column in the order of capitals, which adds up to aggregate_ec. A risk that hedges the
    others gets a negative share.
    """

def capital_tree(
    tree: object,
    matrices: object = None,
) -> DataFrame:
    """The capital, diversification benefit and Euler allocation at every node of a tree of risks.

    Parameters
    ----------
    tree : table: risk, parent, capital, join
        A row per risk: its name, its parent (blank for the top), its capital if it is a leaf,
        and its join if it has children: "sum", "independent", one correlation, or a matrix's
        name.
    matrices : labelled matrices, one below another, optional
        Labelled matrices, one below another, each named in its top left cell. Built in:
        sf_bscr, sf_life, sf_non_life, sf_non_life_catastrophe, sf_health, sf_health_slt,
        sf_market_up and sf_market_down, the last two also with _2027.

    Returns
    -------
    A table in the order of tree: risk, parent, level, sum_of_children, capital, benefit,
    sum_of_leaves, allocated.

    Notes
    -----
    A child matches a matrix's label by its name, with or without its parent's name in front:
    "life lapse" under "life" matches "lapse". A matrix whose top left cell is blank is called
    "matrix".

    Source: Parsons and Lo, Measuring Economic Risk Using Principal Component Analysis
    """

def nearest_correlation(
    correlation: object,
) -> Any:
    """The valid correlation matrix nearest to one that is not positive semi-definite.
    correlation_repair also shows how far it moved.

    Parameters
    ----------
    correlation : square matrix, with or without labels
        A symmetric matrix with 1 on its diagonal, full or one triangle.

    Returns
    -------
    The full matrix, with its labels if it had any. A valid one comes back unchanged.

    Notes
    -----
    Source: Higham (2002), Computing the Nearest Correlation Matrix
    """

def correlation_repair(
    correlation: object,
) -> Any:
    """The nearest valid correlation matrix, and how far it lies from the one given.

    Parameters
    ----------
    correlation : square matrix, with or without labels
        A symmetric matrix with 1 on its diagonal, full or one triangle.

    Returns
    -------
    Three rows, then the matrix: distance (the root of the summed squared changes),
    largest_change, and the smallest_eigenvalue before repair.

    Notes
    -----
    Source: Higham (2002), Computing the Nearest Correlation Matrix
    """

def sim_aggregate_ec(
    capitals: object,
    correlation: object,
    shapes: object,
    copula: object = None,
    confidence: object = None,
    runs: object = None,
    seed: object = None,
    distributions: object = None,
) -> float:
    """Total capital from joint scenarios of risks that need not be normal.

    Parameters
    ----------
    capitals : row or column of amounts, with or without names
        Each risk's stand-alone capital, with or without names.
    correlation : number, matrix, "sum" or "independent"
        The copula's parameter: one number for all pairs, a matrix, "sum" or "independent".
    shapes : row or column of labels
        One for all, or one each in the order of capitals: "normal", "lognormal(sigma)",
        "t(freedom)", or "own" for a risk listed in distributions.
    copula : text, optional
        "gaussian" (the default), or "t(freedom)", under which extremes come together.
    confidence : number, optional
        The level of the capitals. 99.5% by default.
    runs : whole number, optional
        The number of joint scenarios. 1,000,000 by default.
    seed : whole number, optional
        Chooses the random numbers: one seed gives one result. 1 by default.
    distributions : table: risk, loss, cumulative, optional
        Columns risk (its name, or its number among unnamed capitals), loss and cumulative.
        Without cumulative, a risk's losses are equally likely. None by default.

    Returns
    -------
    The quantile of the sum of the risks' losses.

    Notes
    -----
    Each risk has mean 0 and its shape, scaled so that its own quantile at the confidence level
    is its capital.

    Source: The ideal method of Parsons and Lo, with a copula
    """

def sim_aggregate_summary(
    capitals: object,
    correlation: object,
    shapes: object,
    copula: object = None,
    confidence: object = None,
    runs: object = None,
    seed: object = None,
    distributions: object = None,
) -> DataFrame:
    """The simulated VaR and TVaR with their standard errors, beside the matrix's total.

    Parameters
    ----------
    capitals : row or column of amounts, with or without names
        Each risk's stand-alone capital, with or without names.
    correlation : number, matrix, "sum" or "independent"
        The copula's parameter: one number for all pairs, a matrix, "sum" or "independent".
    shapes : row or column of labels
        One for all, or one each in the order of capitals: "normal", "lognormal(sigma)",
        "t(freedom)", or "own" for a risk listed in distributions.
    copula : text, optional
        "gaussian" (the default), or "t(freedom)", under which extremes come together.
    confidence : number, optional
        The level of the capitals. 99.5% by default.
    runs : whole number, optional
        The number of joint scenarios. 1,000,000 by default.
    seed : whole number, optional
        Chooses the random numbers: one seed gives one result. 1 by default.
    distributions : table: risk, loss, cumulative, optional
        Columns risk (its name, or its number among unnamed capitals), loss and cumulative.
        Without cumulative, a risk's losses are equally likely. None by default.

    Returns
    -------
    A table with the rows confidence, var, var_error, tvar, tvar_error, by_matrix, shortfall and
    undiversified.

    Notes
    -----
    Each risk has mean 0 and its shape, scaled so that its own quantile at the confidence level
    is its capital.

    Source: The ideal method of Parsons and Lo, with a copula
    """

def sim_aggregate_levels(
    capitals: object,
    correlation: object,
    shapes: object,
    copula: object = None,
    confidence: object = None,
    runs: object = None,
    seed: object = None,
    distributions: object = None,
) -> DataFrame:
    """How far the correlation matrix falls short at 99.5%, 99.75% and 99.95%.

    Parameters
    ----------
    capitals : row or column of amounts, with or without names
        Each risk's stand-alone capital, with or without names.
    correlation : number, matrix, "sum" or "independent"
        The copula's parameter: one number for all pairs, a matrix, "sum" or "independent".
    shapes : row or column of labels
        One for all, or one each in the order of capitals: "normal", "lognormal(sigma)",
        "t(freedom)", or "own" for a risk listed in distributions.
    copula : text, optional
        "gaussian" (the default), or "t(freedom)", under which extremes come together.
    confidence : number, optional
        The level of the capitals. 99.5% by default.
    runs : whole number, optional
        The number of joint scenarios. 1,000,000 by default.
    seed : whole number, optional
        Chooses the random numbers: one seed gives one result. 1 by default.
    distributions : table: risk, loss, cumulative, optional
        Columns risk (its name, or its number among unnamed capitals), loss and cumulative.
        Without cumulative, a risk's losses are equally likely. None by default.

    Returns
    -------
    A table with a row for each level, and the measures of sim_aggregate_summary.

    Notes
    -----
    Each risk has mean 0 and its shape, scaled so that its own quantile at the confidence level
    is its capital.

    Source: The ideal method of Parsons and Lo, with a copula
    """

def sim_aggregate_table(
    capitals: object,
    correlation: object,
    shapes: object,
    copula: object = None,
    confidence: object = None,
    runs: object = None,
    seed: object = None,
    distributions: object = None,
) -> DataFrame:
    """Each risk's share of the simulated total: its loss in the typical scenario at the quantile,
    and its mean loss beyond it.

    Parameters
    ----------
    capitals : row or column of amounts, with or without names
        Each risk's stand-alone capital, with or without names.
    correlation : number, matrix, "sum" or "independent"
        The copula's parameter: one number for all pairs, a matrix, "sum" or "independent".
    shapes : row or column of labels
        One for all, or one each in the order of capitals: "normal", "lognormal(sigma)",
        "t(freedom)", or "own" for a risk listed in distributions.
    copula : text, optional
        "gaussian" (the default), or "t(freedom)", under which extremes come together.
    confidence : number, optional
        The level of the capitals. 99.5% by default.
    runs : whole number, optional
        The number of joint scenarios. 1,000,000 by default.
    seed : whole number, optional
        Chooses the random numbers: one seed gives one result. 1 by default.
    distributions : table: risk, loss, cumulative, optional
        Columns risk (its name, or its number among unnamed capitals), loss and cumulative.
        Without cumulative, a risk's losses are equally likely. None by default.

    Returns
    -------
    A table: risk, capital, allocated, percentile (of that loss, for the risk alone),
    tvar_allocated. Its last row is the Total.

    Notes
    -----
    Each risk has mean 0 and its shape, scaled so that its own quantile at the confidence level
    is its capital.

    Source: The ideal method of Parsons and Lo, with a copula
    """

def sf_correlation(
    module: object,
    interest_direction: object = None,
    regime: object = None,
) -> DataFrame:
    """One of the standard formula's correlation matrices, with its labels.

    Parameters
    ----------
    module : text
        "bscr", "market", "equity", "default", "life", "non_life", "segments",
        "non_life_catastrophe", "natural", "man_made", "liability", "health", "health_nslt",
        "health_slt", "health_segments" or "health_catastrophe".
    interest_direction : "up" or "down", optional
        Needed for "market": "up" if the rise in rates sets the interest-rate charge, and "down"
        otherwise.
    regime : text, optional
        "2015" (the default) or "2027", which halves the correlation of spread risk with falling
        rates.

    Returns
    -------
    The matrix in the regulation's order, with labels above and to the left.

    Notes
    -----
    Source: Directive 2009/138/EC, Annex IV; Delegated Regulation (EU) 2015/35, Art. 114 to 164
    and annexes
    """

def sf_operational(
    bscr: object,
    premiums: object,
    prior_premiums: object,
    provisions: object,
    unit_linked_expenses: object = None,
) -> float:
    """The charge for operational risk.

    Parameters
    ----------
    bscr : number
        The basic solvency capital requirement.
    premiums : row or column of numbers
        Gross premium earned in the last 12 months. Three amounts: all life, its unit-linked
        part, and non-life.
    prior_premiums : row or column of numbers
        The same for the 12 months before. Three amounts: all life, its unit-linked part, and
        non-life.
    provisions : row or column of numbers
        Gross technical provisions without risk margin. Three amounts: all life, its unit-linked
        part, and non-life.
    unit_linked_expenses : number, optional
        Expenses of unit-linked business in the last 12 months. 0 by default.

    Returns
    -------
    The larger of the charges on premiums and on provisions, capped at 30% of bscr, plus 25% of
    unit-linked expenses.

    Notes
    -----
    Source: Delegated Regulation (EU) 2015/35, Art. 204
    """

def sf_operational_table(
    bscr: object,
    premiums: object,
    prior_premiums: object,
    provisions: object,
    unit_linked_expenses: object = None,
) -> DataFrame:
    """The parts of the charge for operational risk.

    Parameters
    ----------
    bscr : number
        The basic solvency capital requirement.
    premiums : row or column of numbers
        Gross premium earned in the last 12 months. Three amounts: all life, its unit-linked
        part, and non-life.
    prior_premiums : row or column of numbers
        The same for the 12 months before. Three amounts: all life, its unit-linked part, and
        non-life.
    provisions : row or column of numbers
        Gross technical provisions without risk margin. Three amounts: all life, its unit-linked
        part, and non-life.
    unit_linked_expenses : number, optional
        Expenses of unit-linked business in the last 12 months. 0 by default.

    Returns
    -------
    A table with the rows on_premiums, on_provisions, cap, on_expenses and scr.

    Notes
    -----
    Source: Delegated Regulation (EU) 2015/35, Art. 204
    """

def sf_bscr(
    modules: object,
    intangible_assets: object = None,
) -> float:
    """The basic solvency capital requirement.

    Parameters
    ----------
    modules : rows of name and amount
        Rows of label and gross charge: market, default, life, health, non_life. One that is not
        listed counts as 0.
    intangible_assets : number, optional
        Their value, of which 80% is charged. 0 by default.

    Returns
    -------
    The modules aggregated, plus 80% of intangible assets.

    Notes
    -----
    Source: Delegated Regulation (EU) 2015/35, Art. 87 and 203
    """

def sf_adjustment_tp(
    modules: object,
    net_modules: object,
    discretionary_benefits: object,
) -> float:
    """The adjustment for the loss that technical provisions absorb.

    Parameters
    ----------
    modules : rows of name and amount
        Rows of label and gross charge: market, default, life, health, non_life. One that is not
        listed counts as 0.
    net_modules : rows of name and amount
        The same modules, with future discretionary benefits cut in each scenario.
    discretionary_benefits : number
        Their best estimate, the most absorbed.

    Returns
    -------
    The net BSCR less the gross one, from minus those benefits to 0.

    Notes
    -----
    Source: Delegated Regulation (EU) 2015/35, Art. 206
    """

def sf_adjustment_dt(
    loss: object,
    tax_rate: object,
    justified: object,
) -> float:
    """The adjustment for the loss that deferred taxes absorb, at one tax rate.

    Parameters
    ----------
    loss : number
        The BSCR, plus adjustment_tp, plus operational risk.
    tax_rate : number
        The rate on profits.
    justified : number
        The relief that can be shown: the net deferred tax liability, tax that a loss would
        reclaim, and the tax on probable profits after the loss. 0 for none.

    Returns
    -------
    Minus the smaller of the tax on the loss and the justified relief.

    Notes
    -----
    Source: Delegated Regulation (EU) 2015/35, Art. 207. The form with one rate is xlec's own
    """

def sf_scr(
    modules: object,
    operational: object,
    adjustment_tp: object = None,
    adjustment_dt: object = None,
    intangible_assets: object = None,
    add_on: object = None,
    regime: object = None,
) -> float:
    """The solvency capital requirement, from its modules. No tax relief is assumed.

    Parameters
    ----------
    modules : rows of name and amount
        Rows of label and gross charge: market, default, life, health, non_life. One that is not
        listed counts as 0.
    operational : number
        The charge for operational risk, as from sf_operational.
    adjustment_tp : number, optional
        The loss that technical provisions absorb, as a negative amount. 0 by default.
    adjustment_dt : number, optional
        The loss that deferred taxes absorb, as a negative amount. 0 by default.
    intangible_assets : number, optional
        Their value, of which 80% is charged. 0 by default.
    add_on : number, optional
        A capital add-on that the supervisor has set. 0 by default.
    regime : text, optional
        "2015" (the default) or "2027", which agree here.

    Returns
    -------
    The BSCR, plus operational risk, both adjustments and any add-on.

    Notes
    -----
    Source: Delegated Regulation (EU) 2015/35, Art. 87 and 203 to 207
    """

def sf_scr_table(
    modules: object,
    operational: object,
    adjustment_tp: object = None,
    adjustment_dt: object = None,
    intangible_assets: object = None,
    add_on: object = None,
    regime: object = None,
) -> DataFrame:
    """The SCR in the rows of S.25.01.

    Parameters
    ----------
    modules : rows of name and amount
        Rows of label and gross charge: market, default, life, health, non_life. One that is not
        listed counts as 0.
    operational : number
        The charge for operational risk, as from sf_operational.
    adjustment_tp : number, optional
        The loss that technical provisions absorb, as a negative amount. 0 by default.
    adjustment_dt : number, optional
        The loss that deferred taxes absorb, as a negative amount. 0 by default.
    intangible_assets : number, optional
        Their value, of which 80% is charged. 0 by default.
    add_on : number, optional
        A capital add-on that the supervisor has set. 0 by default.
    regime : text, optional
        "2015" (the default) or "2027", which agree here.

    Returns
    -------
    A table: part, amount, row_code.

    Notes
    -----
    Source: Delegated Regulation (EU) 2015/35, Art. 87 and 203 to 207
    """

def sf_mcr(
    scr: object,
    absolute_floor: object,
    non_life: object = None,
    life: object = None,
    regime: object = None,
) -> float:
    """The minimum capital requirement.

    Parameters
    ----------
    scr : number
        The SCR, with any add-on.
    absolute_floor : number
        In your unit: €2.7m for non-life; €4m for life, or with liability or credit classes;
        €3.9m for a reinsurer; €1.3m for a captive one; the sum for a composite. They are
        indexed from time to time.
    non_life : table: segment, provisions, premiums, optional
        Columns segment (its name or S.28.01 row), provisions (net best estimate) and premiums
        (net, written in the last 12 months). A negative amount counts as 0.
    life : rows of name and amount, optional
        Rows of label and net amount: guaranteed and discretionary (the benefits of with-profit
        business), unit_linked, other, capital_at_risk. No risk margin.
    regime : text, optional
        "2015" (the default) or "2027", whose factors are checked against one other
        implementation only.

    Returns
    -------
    The linear amount, held from 25% to 45% of the SCR, and at least the floor.

    Notes
    -----
    Source: Delegated Regulation (EU) 2015/35, Art. 248 to 253 and Annex XIX
    """

def sf_mcr_table(
    scr: object,
    absolute_floor: object,
    non_life: object = None,
    life: object = None,
    regime: object = None,
) -> DataFrame:
    """The MCR in the rows of S.28.01.

    Parameters
    ----------
    scr : number
        The SCR, with any add-on.
    absolute_floor : number
        In your unit: €2.7m for non-life; €4m for life, or with liability or credit classes;
        €3.9m for a reinsurer; €1.3m for a captive one; the sum for a composite. They are
        indexed from time to time.
    non_life : table: segment, provisions, premiums, optional
        Columns segment (its name or S.28.01 row), provisions (net best estimate) and premiums
        (net, written in the last 12 months). A negative amount counts as 0.
    life : rows of name and amount, optional
        Rows of label and net amount: guaranteed and discretionary (the benefits of with-profit
        business), unit_linked, other, capital_at_risk. No risk margin.
    regime : text, optional
        "2015" (the default) or "2027", whose factors are checked against one other
        implementation only.

    Returns
    -------
    A table: part, amount, row_code.

    Notes
    -----
    Source: Delegated Regulation (EU) 2015/35, Art. 248 to 253 and Annex XIX
    """

def sf_notional_mcr_table(
    scr: object,
    non_life_floor: object,
    life_floor: object,
    non_life: object,
    life: object,
    non_life_add_on: object = None,
    life_add_on: object = None,
    regime: object = None,
) -> DataFrame:
    """A composite's notional MCRs, in the rows of S.28.02. They need not add up to the MCR.

    Parameters
    ----------
    scr : number
        The SCR, with any add-on.
    non_life_floor : number
        The absolute floor for non-life, in your unit.
    life_floor : number
        The absolute floor for life.
    non_life : table: segment, provisions, premiums
        Columns segment (its name or S.28.01 row), provisions (net best estimate) and premiums
        (net, written in the last 12 months). A negative amount counts as 0.
    life : rows of name and amount
        Rows of label and net amount: guaranteed and discretionary (the benefits of with-profit
        business), unit_linked, other, capital_at_risk. No risk margin.
    non_life_add_on : number, optional
        The part of scr that is an add-on for non-life. 0 by default.
    life_add_on : number, optional
        The part that is an add-on for life. 0 by default.
    regime : text, optional
        "2015" (the default) or "2027", whose factors are checked against one other
        implementation only.

    Returns
    -------
    A table: part, non_life, life, row_code. Each side's SCR follows its linear amount.

    Notes
    -----
    Source: Delegated Regulation (EU) 2015/35, Art. 252
    """

def sf_eligible_funds(
    target: object,
    requirement: object,
    tier1: object,
    tier1_restricted: object = None,
    tier2: object = None,
    tier3: object = None,
    ancillary_tier2: object = None,
    ancillary_tier3: object = None,
) -> float:
    """The own funds that count towards the SCR or the MCR.

    Parameters
    ----------
    target : "scr" or "mcr"
        What they must cover: "scr" or "mcr".
    requirement : number
        The amount of that requirement.
    tier1 : number
        Unrestricted tier 1, after foreseeable dividends.
    tier1_restricted : number, optional
        Restricted tier 1. What passes 20% of tier 1 counts as tier 2. 0 by default.
    tier2 : number, optional
        Basic own funds of tier 2. 0 by default.
    tier3 : number, optional
        Basic own funds of tier 3, with net deferred tax assets. 0 by default.
    ancillary_tier2 : number, optional
        Approved ancillary own funds, which cover the SCR only. 0 by default.
    ancillary_tier3 : number, optional
        The same, of tier 3. 0 by default.

    Returns
    -------
    Tier 1, plus the lower tiers within their limits.

    Notes
    -----
    Source: Delegated Regulation (EU) 2015/35, Art. 82
    """

def sf_eligible_funds_table(
    target: object,
    requirement: object,
    tier1: object,
    tier1_restricted: object = None,
    tier2: object = None,
    tier3: object = None,
    ancillary_tier2: object = None,
    ancillary_tier3: object = None,
) -> DataFrame:
    """Eligible own funds by tier, and the ratio.

    Parameters
    ----------
    target : "scr" or "mcr"
        What they must cover: "scr" or "mcr".
    requirement : number
        The amount of that requirement.
    tier1 : number
        Unrestricted tier 1, after foreseeable dividends.
    tier1_restricted : number, optional
        Restricted tier 1. What passes 20% of tier 1 counts as tier 2. 0 by default.
    tier2 : number, optional
        Basic own funds of tier 2. 0 by default.
    tier3 : number, optional
        Basic own funds of tier 3, with net deferred tax assets. 0 by default.
    ancillary_tier2 : number, optional
        Approved ancillary own funds, which cover the SCR only. 0 by default.
    ancillary_tier3 : number, optional
        The same, of tier 3. 0 by default.

    Returns
    -------
    A table with the rows tier1, tier1_restricted, tier2, tier3, eligible, ineligible and ratio.

    Notes
    -----
    Source: Delegated Regulation (EU) 2015/35, Art. 82
    """

def orsa_projection(
    opening: object,
    plan: object,
    regimes: object = None,
    spot_rates: object = None,
    carriers: object = None,
    segments: object = None,
    reserves: object = None,
    own_parameters: object = None,
    growth: object = None,
    payments: object = None,
    life_runoff: object = None,
    health_runoff: object = None,
) -> DataFrame:
    """Own funds, the SCR, the MCR and their ratios at each year's end of a business plan, with the
    reasons for the change in own funds.

    Parameters
    ----------
    opening : table: figure, amount, amount_2027, estimated
        Today's figures. Columns figure, amount, amount_2027 (where it differs), and estimated
        (yes for a typed charge). One that is left out is computed, or is 0; tier1 is needed.
    plan : table: year, premiums, loss_ratio, expense_ratio, unpaid_share, life_new, life_value, bond_return, equity_return, property_return, other_costs, tax_rate, dividends, dividend_stop, new_capital
        A row a year, with premiums, ratios, returns, tax and dividends. A blank repeats the
        year above, except for new_capital. A return that is never given is the risk-free rate.
    regimes : row or column of labels, optional
        "2015" (the default) or "2027": one for all dates, or one for today and each year's end.
    spot_rates : row or column of numbers, optional
        Risk-free rates for 1, 2, … years. By default the plan's first return on bonds.
    carriers : table: charge, carrier, optional
        Rows of charge and carrier. Any other charge is computed, or takes its usual carrier.
    segments : table: segment, region, last_year, next_year, later, written, gross_earned, reserve, premium_provision, ceded, profit, non_proportional, reserve_factor, optional
        The non-life and health book, as for sf_segment_table.
    reserves : table: segment, region, reserve, ceded, optional
        Further reserves, as for sf_segment_table.
    own_parameters : table: segment, premium_sigma, gross_premium_sigma, adjustment, reserve_sigma, optional
        Approved sigmas, as for sf_segment_table.
    growth : table: segment, growth, optional
        Rows of segment and its yearly growth beyond that of the others.
    payments : row or column of numbers, optional
        How claims provisions are paid in years 1, 2, …, in any unit. By default in one year.
    life_runoff : table: year, scr, bel, capital_at_risk, premiums, future_premiums, policies, mortality, longevity, disability, expense, revision, lapse, catastrophe, optional
        The table of life_runoff for the life module.
    health_runoff : table: year, scr, bel, capital_at_risk, premiums, future_premiums, policies, mortality, longevity, disability, expense, revision, lapse, catastrophe, optional
        The same for SLT health.

    Returns
    -------
    A table with a row for today and for each year: year, regime, own_funds, scr, ratio, mcr,
    mcr_ratio, own_funds_before, scr_before, mcr_before, ratio_before, underwriting, life_value,
    investment_return, unwind, other_costs, margin_release, rules, tax, dividends, capital,
    tier_limits, stress, market, default, life, health, non_life, bscr, operational,
    adjustment_tp, adjustment_dt, premiums, investments, non_life_provisions, life_provisions,
    risk_margin, tier1.

    Notes
    -----
    The manual's page on the projection has the method. The loss ratio is for all segments
    together. The figures of opening that may differ by regime are interest_up, interest_down,
    equity, property, spread, concentration, currency, market, default, mortality, longevity,
    disability, expense, revision, life_lapse, life_catastrophe, life, nslt, slt,
    health_catastrophe, health, premium_reserve, non_life_catastrophe, non_life_lapse, non_life,
    operational, adjustment_tp, adjustment_dt, mcr, margin_non_life, margin_life, tier1. The
    others are equity_assets, property_assets, bond_assets, bond_pv01, spread_pv01,
    liability_pv01, other_non_life_provisions, other_life_provisions, recoverable_life,
    unit_linked_provisions, guaranteed_benefits, discretionary_benefits, other_capital_at_risk,
    earned_life, prior_life, earned_unit_linked, prior_unit_linked, prior_non_life,
    unit_linked_expenses, intangible_assets, add_on, absolute_floor, tax_rate,
    foreseeable_dividends, tier1_restricted, tier2, tier3, ancillary_tier2, ancillary_tier3,
    life_follows_rates.

    Source: Directive 2009/138/EC, Art. 45; Ogrodzki (2019), for carriers
    """

def orsa_stresses(
    opening: object,
    plan: object,
    stresses: object,
    regimes: object = None,
    spot_rates: object = None,
    carriers: object = None,
    segments: object = None,
    reserves: object = None,
    own_parameters: object = None,
    growth: object = None,
    payments: object = None,
    life_runoff: object = None,
    health_runoff: object = None,
) -> DataFrame:
    """The solvency ratio, own funds, the SCR and the MCR's cover over a business plan, under each
    of several stresses.

    Parameters
    ----------
    opening : table: figure, amount, amount_2027, estimated
        Today's figures. Columns figure, amount, amount_2027 (where it differs), and estimated
        (yes for a typed charge). One that is left out is computed, or is 0; tier1 is needed.
    plan : table: year, premiums, loss_ratio, expense_ratio, unpaid_share, life_new, life_value, bond_return, equity_return, property_return, other_costs, tax_rate, dividends, dividend_stop, new_capital
        A row a year, with premiums, ratios, returns, tax and dividends. A blank repeats the
        year above, except for new_capital. A return that is never given is the risk-free rate.
    stresses : table: name, year, equities, property, spreads, rates, reserves, catastrophe, life, loss, premiums, loss_ratio, years
        A row for each: its name, the year at whose end it strikes (1 by default), and its
        changes. A fall is negative.
    regimes : row or column of labels, optional
        "2015" (the default) or "2027": one for all dates, or one for today and each year's end.
    spot_rates : row or column of numbers, optional
        Risk-free rates for 1, 2, … years. By default the plan's first return on bonds.
    carriers : table: charge, carrier, optional
        Rows of charge and carrier. Any other charge is computed, or takes its usual carrier.
    segments : table: segment, region, last_year, next_year, later, written, gross_earned, reserve, premium_provision, ceded, profit, non_proportional, reserve_factor, optional
        The non-life and health book, as for sf_segment_table.
    reserves : table: segment, region, reserve, ceded, optional
        Further reserves, as for sf_segment_table.
    own_parameters : table: segment, premium_sigma, gross_premium_sigma, adjustment, reserve_sigma, optional
        Approved sigmas, as for sf_segment_table.
    growth : table: segment, growth, optional
        Rows of segment and its yearly growth beyond that of the others.
    payments : row or column of numbers, optional
        How claims provisions are paid in years 1, 2, …, in any unit. By default in one year.
    life_runoff : table: year, scr, bel, capital_at_risk, premiums, future_premiums, policies, mortality, longevity, disability, expense, revision, lapse, catastrophe, optional
        The table of life_runoff for the life module.
    health_runoff : table: year, scr, bel, capital_at_risk, premiums, future_premiums, policies, mortality, longevity, disability, expense, revision, lapse, catastrophe, optional
        The same for SLT health.

    Returns
    -------
    A table with a row for each stress: its name, the ratio today and in each year, the lowest
    later ratio and cover of the MCR, then own funds and the SCR at each date.

    Notes
    -----
    A fall in equities or property is negative; wider spreads, higher claims and a loss are
    positive. Give life_follows_rates as 1 in opening, and a fall in rates raises the longevity,
    expense and revision charges. No life charge responds otherwise.

    Source: Directive 2009/138/EC, Art. 45; Ogrodzki (2019), for carriers
    """

def orsa_carriers(
    opening: object,
    plan: object,
    regimes: object = None,
    spot_rates: object = None,
    carriers: object = None,
    segments: object = None,
    reserves: object = None,
    own_parameters: object = None,
    growth: object = None,
    payments: object = None,
    life_runoff: object = None,
    health_runoff: object = None,
) -> DataFrame:
    """How far each carrier misses over a business plan, for the charges that can also be computed
    exactly, and what they do to the SCR together.

    Parameters
    ----------
    opening : table: figure, amount, amount_2027, estimated
        Today's figures. Columns figure, amount, amount_2027 (where it differs), and estimated
        (yes for a typed charge). One that is left out is computed, or is 0; tier1 is needed.
    plan : table: year, premiums, loss_ratio, expense_ratio, unpaid_share, life_new, life_value, bond_return, equity_return, property_return, other_costs, tax_rate, dividends, dividend_stop, new_capital
        A row a year, with premiums, ratios, returns, tax and dividends. A blank repeats the
        year above, except for new_capital. A return that is never given is the risk-free rate.
    regimes : row or column of labels, optional
        "2015" (the default) or "2027": one for all dates, or one for today and each year's end.
    spot_rates : row or column of numbers, optional
        Risk-free rates for 1, 2, … years. By default the plan's first return on bonds.
    carriers : table: charge, carrier, optional
        Rows of charge and carrier. Any other charge is computed, or takes its usual carrier.
    segments : table: segment, region, last_year, next_year, later, written, gross_earned, reserve, premium_provision, ceded, profit, non_proportional, reserve_factor, optional
        The non-life and health book, as for sf_segment_table.
    reserves : table: segment, region, reserve, ceded, optional
        Further reserves, as for sf_segment_table.
    own_parameters : table: segment, premium_sigma, gross_premium_sigma, adjustment, reserve_sigma, optional
        Approved sigmas, as for sf_segment_table.
    growth : table: segment, growth, optional
        Rows of segment and its yearly growth beyond that of the others.
    payments : row or column of numbers, optional
        How claims provisions are paid in years 1, 2, …, in any unit. By default in one year.
    life_runoff : table: year, scr, bel, capital_at_risk, premiums, future_premiums, policies, mortality, longevity, disability, expense, revision, lapse, catastrophe, optional
        The table of life_runoff for the life module.
    health_runoff : table: year, scr, bel, capital_at_risk, premiums, future_premiums, policies, mortality, longevity, disability, expense, revision, lapse, catastrophe, optional
        The same for SLT health.

    Returns
    -------
    A table: charge, carrier, in_use, and for each year the carried amount over the exact one,
    less 1. The last row is the SCR.

    Notes
    -----
    Source: Directive 2009/138/EC, Art. 45; Ogrodzki (2019), for carriers
    """

def annuity_cash_flows(
    model_points: object,
    mortality: object,
) -> Any:
    """The expected payments of a book of level annuities, paid yearly in arrears.

    Parameters
    ----------
    model_points : table: age, sex, amount
        Rows of whole age, sex (M or F) and the amount paid at each year end while alive.
    mortality : table: age, male, female
        Rows of age and the yearly probabilities of death for men and for women, closing with 1.
        A single column of probabilities serves both sexes.

    Returns
    -------
    A column of payments at the end of years 1, 2, …, until the last life ends.
    """

def annuity_bel(
    model_points: object,
    mortality: object,
    spot_rates: object,
    tenors: object = None,
) -> float:
    """The best estimate liability of a book of level annuities, paid yearly in arrears.

    Parameters
    ----------
    model_points : table: age, sex, amount
        Rows of whole age, sex (M or F) and the amount paid at each year end while alive.
    mortality : table: age, male, female
        Rows of age and the yearly probabilities of death for men and for women, closing with 1.
        A single column of probabilities serves both sexes.
    spot_rates : row or column of numbers
        Annually compounded spot rates: one per tenor, or without tenors for 1, 2, … years. The
        last serves all longer terms.
    tenors : row or column of tenors, optional
        The tenors of spot_rates, which are linear between them. A Series' index can give them.

    Returns
    -------
    The present value of the expected payments.
    """

def annuity_longevity_scr(
    model_points: object,
    mortality: object,
    spot_rates: object,
    tenors: object = None,
) -> float:
    """The standard formula's longevity SCR of a book of level annuities.

    Parameters
    ----------
    model_points : table: age, sex, amount
        Rows of whole age, sex (M or F) and the amount paid at each year end while alive.
    mortality : table: age, male, female
        Rows of age and the yearly probabilities of death for men and for women, closing with 1.
        A single column of probabilities serves both sexes.
    spot_rates : row or column of numbers
        Annually compounded spot rates: one per tenor, or without tenors for 1, 2, … years. The
        last serves all longer terms.
    tenors : row or column of tenors, optional
        The tenors of spot_rates, which are linear between them. A Series' index can give them.

    Returns
    -------
    The rise in BEL when every probability of death but the closing 1 falls by 20%.

    Notes
    -----
    Source: Delegated Regulation (EU) 2015/35, Art. 138
    """

def annuity_ra(
    model_points: object,
    mortality: object,
    spot_rates: object,
    tenors: object = None,
    cost_of_capital: object = None,
) -> float:
    """The exact cost-of-capital risk adjustment for the longevity risk of a book of level
    annuities.

    Parameters
    ----------
    model_points : table: age, sex, amount
        Rows of whole age, sex (M or F) and the amount paid at each year end while alive.
    mortality : table: age, male, female
        Rows of age and the yearly probabilities of death for men and for women, closing with 1.
        A single column of probabilities serves both sexes.
    spot_rates : row or column of numbers
        Annually compounded spot rates: one per tenor, or without tenors for 1, 2, … years. The
        last serves all longer terms.
    tenors : row or column of tenors, optional
        The tenors of spot_rates, which are linear between them. A Series' index can give them.
    cost_of_capital : number, optional
        The yearly cost of holding capital. 6% by default.

    Returns
    -------
    The discounted cost of the longevity SCR, revalued at every future year end.
    """

def annuity_runoff(
    model_points: object,
    mortality: object,
    spot_rates: object,
    tenors: object = None,
) -> DataFrame:
    """The BEL and longevity SCR of a book of level annuities, now and at each later year end, on
    the forward curve.

    Parameters
    ----------
    model_points : table: age, sex, amount
        Rows of whole age, sex (M or F) and the amount paid at each year end while alive.
    mortality : table: age, male, female
        Rows of age and the yearly probabilities of death for men and for women, closing with 1.
        A single column of probabilities serves both sexes.
    spot_rates : row or column of numbers
        Annually compounded spot rates: one per tenor, or without tenors for 1, 2, … years. The
        last serves all longer terms.
    tenors : row or column of tenors, optional
        The tenors of spot_rates, which are linear between them. A Series' index can give them.

    Returns
    -------
    A table from year 0: year, forward_bel, forward_longevity_scr, next_cash_flow,
    spot_rate_to_next_year. Its columns suit coc_ra, carrier_ra and ra_confidence.
    """

def carrier_value(
    opening_metric: object,
    opening_carrier: object,
    carrier: object,
) -> Any:
    """Projects a costly metric, such as the SCR, in proportion to a carrier, such as the BEL.

    Parameters
    ----------
    opening_metric : number
        The metric at the start, X(0).
    opening_carrier : number
        The carrier at the start, Y(0). Not 0.
    carrier : number or range
        The carrier at one or more later dates, Y(t).

    Returns
    -------
    X(0)·Y(t)/Y(0), in the shape of carrier.

    Notes
    -----
    Source: Ogrodzki (2019), The Use of Carrier Approximation Methods for Projected Capital
    Metrics
    """

def forward_bel(
    cash_flows: object,
    spot_rates: object,
) -> Any:
    """The best estimate liability now and at each later year end, on the forward curve.

    Parameters
    ----------
    cash_flows : row or column of numbers
        Payments at the end of years 1, 2, …
    spot_rates : row or column of numbers
        Annually compounded spot rates for terms 1, 2, … years. The last serves all longer
        terms.

    Returns
    -------
    A column as long as cash_flows, starting now. Each value leaves out the payment due on its
    own date.

    Notes
    -----
    Source: Ogrodzki (2019), The Use of Carrier Approximation Methods for Projected Capital
    Metrics
    """

def coc_ra(
    scr_path: object,
    spot_rates: object,
    cost_of_capital: object = None,
) -> float:
    """The cost-of-capital risk adjustment of a projected SCR path.

    Parameters
    ----------
    scr_path : row or column of numbers
        The non-hedgeable SCR now and at each later year end.
    spot_rates : row or column of numbers
        Annually compounded spot rates for terms 1, 2, … years. The last serves all longer
        terms.
    cost_of_capital : number, optional
        The yearly cost of holding capital. 6% by default.

    Returns
    -------
    The cost of each year's SCR, discounted from the end of that year.

    Notes
    -----
    Source: Delegated Regulation (EU) 2015/35, Art. 37
    """

def carrier_ra(
    method: object,
    forward_bel: object,
    spot_rates: object,
    scr_nh: object = None,
    opening_forward_bel: object = None,
    opening_spot_rates: object = None,
    opening_scr_nh: object = None,
    opening_ra: object = None,
    cost_of_capital: object = None,
    elapsed: object = None,
) -> float:
    """Estimates the risk adjustment at a later date by a carrier method, without projecting the
    SCR from that date.

    Parameters
    ----------
    method : "direct" or "double" or "double_adjusted" or "single" or "single_adjusted" or "runoff_ratio"
        One of the paper's five methods, direct, double, double_adjusted, single and
        single_adjusted, or xlec's own runoff_ratio.
    forward_bel : row or column of numbers
        forward_bel at the date of the estimate.
    spot_rates : row or column of numbers
        Annually compounded spot rates for terms 1, 2, … years. The last serves all longer
        terms.
    scr_nh : number, optional
        The non-hedgeable SCR at the date of the estimate. For single, single_adjusted and
        runoff_ratio.
    opening_forward_bel : row or column of numbers, optional
        forward_bel at the start. For every method but single.
    opening_spot_rates : row or column of numbers, optional
        The spot rates at the start. For the two adjusted methods.
    opening_scr_nh : row or column of numbers, optional
        The non-hedgeable SCR at the start, for double and single_adjusted, or its whole forward
        path, which runoff_ratio needs.
    opening_ra : number, optional
        The exact risk adjustment at the start. For direct and the two adjusted methods.
    cost_of_capital : number, optional
        The yearly cost of holding capital. 6% by default.
    elapsed : whole number, optional
        Years since the start. For runoff_ratio.

    Returns
    -------
    The estimated risk adjustment; 0 once the BEL is 0.

    Notes
    -----
    runoff_ratio is not in the paper. It keeps the way that the SCR's ratio to the BEL changes
    along the opening projection, and is exact while that projection comes true.

    Source: Ogrodzki (2019), The Use of Carrier Approximation Methods for Projected Capital
    Metrics
    """

def ra_confidence(
    risk_adjustment: object,
    scr: object,
    spot_rates: object = None,
    confidence: object = None,
    distribution: object = None,
    bel: object = None,
) -> float:
    """The confidence level equivalent to a risk adjustment, for IFRS 17 disclosure. Assumes that
    the liabilities' cost is normal (or lognormal) with mean BEL, and that the SCR is the
    distance from that mean to the 99.5% quantile.

    Parameters
    ----------
    risk_adjustment : number
        The risk adjustment to disclose.
    scr : row or column of numbers
        The SCR for non-financial risk. One amount gives the level over that SCR's own horizon.
        A yearly path from now gives it over the whole run-off, taking the years as independent.
    spot_rates : row or column of numbers, optional
        Spot rates for terms 1, 2, … years, which discount an SCR path.
    confidence : number, optional
        The SCR's confidence level. 99.5% by default.
    distribution : "normal" or "lognormal", optional
        The assumed distribution of the cost: normal (the default) or lognormal.
    bel : number, optional
        The best estimate, which lognormal needs.

    Returns
    -------
    A probability. If normal, it is Φ(z·RA/SCR), with z = Φ⁻¹(confidence).

    Notes
    -----
    The standard sets no distribution and no horizon: disclose both with the level.

    Source: IFRS 17, paragraph 119
    """

def runoff_balance_sheet(
    model_points: object,
    mortality: object,
    spot_rates: object,
    tenors: object = None,
    cash: object = None,
    bonds: object = None,
    spreads: object = None,
    settings: object = None,
) -> DataFrame:
    """The opening balance sheet of an annuity book backed by cash and bonds, with its SCR for
    interest, spread and longevity risk and its solvency ratio.

    Parameters
    ----------
    model_points : table: age, sex, amount
        Rows of whole age, sex (M or F) and the amount paid at each year end while alive.
    mortality : table: age, male, female
        Rows of age and the yearly probabilities of death for men and for women, closing with 1.
        A single column of probabilities serves both sexes.
    spot_rates : row or column of numbers
        Annually compounded spot rates: one per tenor, or without tenors for 1, 2, … years. The
        last serves all longer terms.
    tenors : row or column of tenors, optional
        The tenors of spot_rates, which are linear between them. A Series' index can give them.
    cash : number, optional
        Opening cash. 0 by default.
    bonds : table: nominal, coupon, maturity, rating, optional
        Rows of nominal, yearly coupon rate, whole years to maturity and rating: GOV, or AAA to
        CCC. None by default.
    spreads : seven numbers, or a table: rating, spread, optional
        Opening spreads for AAA, AA, A, BBB, BB, B and CCC. Corporate bonds need them.
    settings : table: name, value, optional
        Rows of name and value, such as regime (2015 or 2027), scenarios (100), years (40), seed
        (1), cost_of_capital (the regime's), recovery (40%), non_hedgeable (longevity or paper)
        and rebalancing (none). The run-off page of the manual lists them all.

    Returns
    -------
    A table of item and value: cash, bonds, bel, risk_adjustment, own_funds, scr, free_surplus,
    solvency_ratio, interest, spread, market, longevity, scr_nh.

    Notes
    -----
    Under regime 2027 the rate shocks' tables apply at every term. Past the first smoothing
    point that approximates the regulation, which extrapolates again.

    Source: Ogrodzki (2019), The Use of Carrier Approximation Methods for Projected Capital
    Metrics, Figure 1
    """

def runoff_path(
    scenario: object,
    model_points: object,
    mortality: object,
    spot_rates: object,
    tenors: object = None,
    cash: object = None,
    bonds: object = None,
    spreads: object = None,
    settings: object = None,
    migration: object = None,
    history: object = None,
    scenario_table: object = None,
) -> DataFrame:
    """One scenario of an annuity run-off: the exact balance sheet, SCR and risk adjustment in
    every year, with each carrier's estimate beside them.

    Parameters
    ----------
    scenario : whole number
        The scenario's number, from 1.
    model_points : table: age, sex, amount
        Rows of whole age, sex (M or F) and the amount paid at each year end while alive.
    mortality : table: age, male, female
        Rows of age and the yearly probabilities of death for men and for women, closing with 1.
        A single column of probabilities serves both sexes.
    spot_rates : row or column of numbers
        Annually compounded spot rates: one per tenor, or without tenors for 1, 2, … years. The
        last serves all longer terms.
    tenors : row or column of tenors, optional
        The tenors of spot_rates, which are linear between them. A Series' index can give them.
    cash : number, optional
        Opening cash. 0 by default.
    bonds : table: nominal, coupon, maturity, rating, optional
        Rows of nominal, yearly coupon rate, whole years to maturity and rating: GOV, or AAA to
        CCC. None by default.
    spreads : seven numbers, or a table: rating, spread, optional
        Opening spreads for AAA, AA, A, BBB, BB, B and CCC. Corporate bonds need them.
    settings : table: name, value, optional
        Rows of name and value, such as regime (2015 or 2027), scenarios (100), years (40), seed
        (1), cost_of_capital (the regime's), recovery (40%), non_hedgeable (longevity or paper)
        and rebalancing (none). The run-off page of the manual lists them all.
    migration : 7 by 8 matrix, with or without labels, optional
        The average one-year migration matrix, AAA to CCC, with a last column for default.
        Ogrodzki's by default.
    history : rate history, optional
        A history of rates, with its header of tenors, from which the generator takes its curve
        factors. Illustrative factors by default.
    scenario_table : table: scenario, year, rates, spreads, migration, optional
        Your own scenarios, laid out as runoff_scenarios shows. They replace the generator and
        its settings. The columns of spreads and of migration may be left out.

    Returns
    -------
    A table with a row for each year from 0. interest_up and interest_down are signed losses.

    Notes
    -----
    Source: Ogrodzki (2019), The Use of Carrier Approximation Methods for Projected Capital
    Metrics
    """

def runoff_study(
    horizons: object,
    model_points: object,
    mortality: object,
    spot_rates: object,
    tenors: object = None,
    cash: object = None,
    bonds: object = None,
    spreads: object = None,
    settings: object = None,
    migration: object = None,
    history: object = None,
    scenario_table: object = None,
) -> DataFrame:
    """How far each carrier is from the exact SCR, non-hedgeable SCR and risk adjustment of an
    annuity book, over all the scenarios.

    Parameters
    ----------
    horizons : row or column of years, or "all"
        The years at which to compare, or "all".
    model_points : table: age, sex, amount
        Rows of whole age, sex (M or F) and the amount paid at each year end while alive.
    mortality : table: age, male, female
        Rows of age and the yearly probabilities of death for men and for women, closing with 1.
        A single column of probabilities serves both sexes.
    spot_rates : row or column of numbers
        Annually compounded spot rates: one per tenor, or without tenors for 1, 2, … years. The
        last serves all longer terms.
    tenors : row or column of tenors, optional
        The tenors of spot_rates, which are linear between them. A Series' index can give them.
    cash : number, optional
        Opening cash. 0 by default.
    bonds : table: nominal, coupon, maturity, rating, optional
        Rows of nominal, yearly coupon rate, whole years to maturity and rating: GOV, or AAA to
        CCC. None by default.
    spreads : seven numbers, or a table: rating, spread, optional
        Opening spreads for AAA, AA, A, BBB, BB, B and CCC. Corporate bonds need them.
    settings : table: name, value, optional
        Rows of name and value, such as regime (2015 or 2027), scenarios (100), years (40), seed
        (1), cost_of_capital (the regime's), recovery (40%), non_hedgeable (longevity or paper)
        and rebalancing (none). The run-off page of the manual lists them all.
    migration : 7 by 8 matrix, with or without labels, optional
        The average one-year migration matrix, AAA to CCC, with a last column for default.
        Ogrodzki's by default.
    history : rate history, optional
        A history of rates, with its header of tenors, from which the generator takes its curve
        factors. Illustrative factors by default.
    scenario_table : table: scenario, year, rates, spreads, migration, optional
        Your own scenarios, laid out as runoff_scenarios shows. They replace the generator and
        its settings. The columns of spreads and of migration may be left out.

    Returns
    -------
    A table by estimate and horizon: the two means, then the bias, scatter, RMSE (with its
    standard error) and worst of estimate/exact − 1, and the worst scenario.

    Notes
    -----
    Cells that give the RUNOFF_ functions the same book and scenarios share one run.

    Source: Ogrodzki (2019), The Use of Carrier Approximation Methods for Projected Capital
    Metrics
    """

def runoff_ranking(
    horizons: object,
    model_points: object,
    mortality: object,
    spot_rates: object,
    tenors: object = None,
    cash: object = None,
    bonds: object = None,
    spreads: object = None,
    settings: object = None,
    migration: object = None,
    history: object = None,
    scenario_table: object = None,
) -> DataFrame:
    """Ranks the six risk-adjustment methods for an annuity book, best first.

    Parameters
    ----------
    horizons : row or column of years, or "all"
        The years at which to compare, or "all".
    model_points : table: age, sex, amount
        Rows of whole age, sex (M or F) and the amount paid at each year end while alive.
    mortality : table: age, male, female
        Rows of age and the yearly probabilities of death for men and for women, closing with 1.
        A single column of probabilities serves both sexes.
    spot_rates : row or column of numbers
        Annually compounded spot rates: one per tenor, or without tenors for 1, 2, … years. The
        last serves all longer terms.
    tenors : row or column of tenors, optional
        The tenors of spot_rates, which are linear between them. A Series' index can give them.
    cash : number, optional
        Opening cash. 0 by default.
    bonds : table: nominal, coupon, maturity, rating, optional
        Rows of nominal, yearly coupon rate, whole years to maturity and rating: GOV, or AAA to
        CCC. None by default.
    spreads : seven numbers, or a table: rating, spread, optional
        Opening spreads for AAA, AA, A, BBB, BB, B and CCC. Corporate bonds need them.
    settings : table: name, value, optional
        Rows of name and value, such as regime (2015 or 2027), scenarios (100), years (40), seed
        (1), cost_of_capital (the regime's), recovery (40%), non_hedgeable (longevity or paper)
        and rebalancing (none). The run-off page of the manual lists them all.
    migration : 7 by 8 matrix, with or without labels, optional
        The average one-year migration matrix, AAA to CCC, with a last column for default.
        Ogrodzki's by default.
    history : rate history, optional
        A history of rates, with its header of tenors, from which the generator takes its curve
        factors. Illustrative factors by default.
    scenario_table : table: scenario, year, rates, spreads, migration, optional
        Your own scenarios, laid out as runoff_scenarios shows. They replace the generator and
        its settings. The columns of spreads and of migration may be left out.

    Returns
    -------
    A table: rank, method, and the RMSE of estimate/exact − 1 over all the horizons.
    """

def runoff_points(
    horizon: object,
    model_points: object,
    mortality: object,
    spot_rates: object,
    tenors: object = None,
    cash: object = None,
    bonds: object = None,
    spreads: object = None,
    settings: object = None,
    migration: object = None,
    history: object = None,
    scenario_table: object = None,
    first: object = None,
) -> DataFrame:
    """The exact figures and every carrier's estimate in each scenario at one horizon: the points
    of a scatter chart.

    Parameters
    ----------
    horizon : whole number
        The year at which to compare.
    model_points : table: age, sex, amount
        Rows of whole age, sex (M or F) and the amount paid at each year end while alive.
    mortality : table: age, male, female
        Rows of age and the yearly probabilities of death for men and for women, closing with 1.
        A single column of probabilities serves both sexes.
    spot_rates : row or column of numbers
        Annually compounded spot rates: one per tenor, or without tenors for 1, 2, … years. The
        last serves all longer terms.
    tenors : row or column of tenors, optional
        The tenors of spot_rates, which are linear between them. A Series' index can give them.
    cash : number, optional
        Opening cash. 0 by default.
    bonds : table: nominal, coupon, maturity, rating, optional
        Rows of nominal, yearly coupon rate, whole years to maturity and rating: GOV, or AAA to
        CCC. None by default.
    spreads : seven numbers, or a table: rating, spread, optional
        Opening spreads for AAA, AA, A, BBB, BB, B and CCC. Corporate bonds need them.
    settings : table: name, value, optional
        Rows of name and value, such as regime (2015 or 2027), scenarios (100), years (40), seed
        (1), cost_of_capital (the regime's), recovery (40%), non_hedgeable (longevity or paper)
        and rebalancing (none). The run-off page of the manual lists them all.
    migration : 7 by 8 matrix, with or without labels, optional
        The average one-year migration matrix, AAA to CCC, with a last column for default.
        Ogrodzki's by default.
    history : rate history, optional
        A history of rates, with its header of tenors, from which the generator takes its curve
        factors. Illustrative factors by default.
    scenario_table : table: scenario, year, rates, spreads, migration, optional
        Your own scenarios, laid out as runoff_scenarios shows. They replace the generator and
        its settings. The columns of spreads and of migration may be left out.
    first : whole number, optional
        Show only this many scenarios. All by default.

    Returns
    -------
    A table with a row for each scenario.
    """

def runoff_worst(
    estimate: object,
    horizon: object,
    part: object,
    model_points: object,
    mortality: object,
    spot_rates: object,
    tenors: object = None,
    cash: object = None,
    bonds: object = None,
    spreads: object = None,
    settings: object = None,
    migration: object = None,
    history: object = None,
    scenario_table: object = None,
) -> DataFrame:
    """Explains the scenario in which a carrier misses most: the causes of its error, or its curve,
    spreads or migration against the average.

    Parameters
    ----------
    estimate : "scr_carrier" or "scr_nh_carrier" or "direct" or "double" or "double_adjusted" or "single" or "single_adjusted" or "runoff_ratio"
        scr_carrier, scr_nh_carrier, or one of carrier_ra's methods.
    horizon : whole number
        The year at which to compare.
    part : "causes" or "curve" or "spreads" or "migration"
        The table to show: causes, curve, spreads or migration.
    model_points : table: age, sex, amount
        Rows of whole age, sex (M or F) and the amount paid at each year end while alive.
    mortality : table: age, male, female
        Rows of age and the yearly probabilities of death for men and for women, closing with 1.
        A single column of probabilities serves both sexes.
    spot_rates : row or column of numbers
        Annually compounded spot rates: one per tenor, or without tenors for 1, 2, … years. The
        last serves all longer terms.
    tenors : row or column of tenors, optional
        The tenors of spot_rates, which are linear between them. A Series' index can give them.
    cash : number, optional
        Opening cash. 0 by default.
    bonds : table: nominal, coupon, maturity, rating, optional
        Rows of nominal, yearly coupon rate, whole years to maturity and rating: GOV, or AAA to
        CCC. None by default.
    spreads : seven numbers, or a table: rating, spread, optional
        Opening spreads for AAA, AA, A, BBB, BB, B and CCC. Corporate bonds need them.
    settings : table: name, value, optional
        Rows of name and value, such as regime (2015 or 2027), scenarios (100), years (40), seed
        (1), cost_of_capital (the regime's), recovery (40%), non_hedgeable (longevity or paper)
        and rebalancing (none). The run-off page of the manual lists them all.
    migration : 7 by 8 matrix, with or without labels, optional
        The average one-year migration matrix, AAA to CCC, with a last column for default.
        Ogrodzki's by default.
    history : rate history, optional
        A history of rates, with its header of tenors, from which the generator takes its curve
        factors. Illustrative factors by default.
    scenario_table : table: scenario, year, rates, spreads, migration, optional
        Your own scenarios, laid out as runoff_scenarios shows. They replace the generator and
        its settings. The columns of spreads and of migration may be left out.

    Returns
    -------
    A table. The causes add up to the error: run_off is the part that the average scenario has
    too. Migration is cumulative from the start to the horizon.

    Notes
    -----
    The split is xlec's own. Curves, spreads and migration get their Shapley values.

    Source: Ogrodzki (2019), The Use of Carrier Approximation Methods for Projected Capital
    Metrics
    """

def runoff_rebalancing(
    horizons: object,
    model_points: object,
    mortality: object,
    spot_rates: object,
    tenors: object = None,
    cash: object = None,
    bonds: object = None,
    spreads: object = None,
    settings: object = None,
    migration: object = None,
    history: object = None,
    scenario_table: object = None,
) -> DataFrame:
    """Measures whether rebalancing the bonds helps the SCR carrier, by running the same scenarios
    under each rule.

    Parameters
    ----------
    horizons : row or column of years, or "all"
        The years at which to compare, or "all".
    model_points : table: age, sex, amount
        Rows of whole age, sex (M or F) and the amount paid at each year end while alive.
    mortality : table: age, male, female
        Rows of age and the yearly probabilities of death for men and for women, closing with 1.
        A single column of probabilities serves both sexes.
    spot_rates : row or column of numbers
        Annually compounded spot rates: one per tenor, or without tenors for 1, 2, … years. The
        last serves all longer terms.
    tenors : row or column of tenors, optional
        The tenors of spot_rates, which are linear between them. A Series' index can give them.
    cash : number, optional
        Opening cash. 0 by default.
    bonds : table: nominal, coupon, maturity, rating, optional
        Rows of nominal, yearly coupon rate, whole years to maturity and rating: GOV, or AAA to
        CCC. None by default.
    spreads : seven numbers, or a table: rating, spread, optional
        Opening spreads for AAA, AA, A, BBB, BB, B and CCC. Corporate bonds need them.
    settings : table: name, value, optional
        Rows of name and value, such as regime (2015 or 2027), scenarios (100), years (40), seed
        (1), cost_of_capital (the regime's), recovery (40%), non_hedgeable (longevity or paper)
        and rebalancing (none). The run-off page of the manual lists them all.
    migration : 7 by 8 matrix, with or without labels, optional
        The average one-year migration matrix, AAA to CCC, with a last column for default.
        Ogrodzki's by default.
    history : rate history, optional
        A history of rates, with its header of tenors, from which the generator takes its curve
        factors. Illustrative factors by default.
    scenario_table : table: scenario, year, rates, spreads, migration, optional
        Your own scenarios, laid out as runoff_scenarios shows. They replace the generator and
        its settings. The columns of spreads and of migration may be left out.

    Returns
    -------
    A table by rule and horizon: the bias, scatter, RMSE and worst of the SCR carrier's relative
    error.
    """

def runoff_scenarios(
    model_points: object,
    mortality: object,
    spot_rates: object,
    tenors: object = None,
    cash: object = None,
    bonds: object = None,
    spreads: object = None,
    settings: object = None,
    migration: object = None,
    history: object = None,
    scenario_table: object = None,
) -> DataFrame:
    """The scenarios of a run-off study, in the layout in which you can bring your own.

    Parameters
    ----------
    model_points : table: age, sex, amount
        Rows of whole age, sex (M or F) and the amount paid at each year end while alive.
    mortality : table: age, male, female
        Rows of age and the yearly probabilities of death for men and for women, closing with 1.
        A single column of probabilities serves both sexes.
    spot_rates : row or column of numbers
        Annually compounded spot rates: one per tenor, or without tenors for 1, 2, … years. The
        last serves all longer terms.
    tenors : row or column of tenors, optional
        The tenors of spot_rates, which are linear between them. A Series' index can give them.
    cash : number, optional
        Opening cash. 0 by default.
    bonds : table: nominal, coupon, maturity, rating, optional
        Rows of nominal, yearly coupon rate, whole years to maturity and rating: GOV, or AAA to
        CCC. None by default.
    spreads : seven numbers, or a table: rating, spread, optional
        Opening spreads for AAA, AA, A, BBB, BB, B and CCC. Corporate bonds need them.
    settings : table: name, value, optional
        Rows of name and value, such as regime (2015 or 2027), scenarios (100), years (40), seed
        (1), cost_of_capital (the regime's), recovery (40%), non_hedgeable (longevity or paper)
        and rebalancing (none). The run-off page of the manual lists them all.
    migration : 7 by 8 matrix, with or without labels, optional
        The average one-year migration matrix, AAA to CCC, with a last column for default.
        Ogrodzki's by default.
    history : rate history, optional
        A history of rates, with its header of tenors, from which the generator takes its curve
        factors. Illustrative factors by default.
    scenario_table : table: scenario, year, rates, spreads, migration, optional
        Your own scenarios, laid out as runoff_scenarios shows. They replace the generator and
        its settings. The columns of spreads and of migration may be left out.

    Returns
    -------
    A table with a row for each scenario and year from 1: scenario, year, a spot rate for each
    term, spread_AAA to spread_CCC, and the year's migration, AAA>AAA to CCC>D.
    """

def sf_risk_margin(
    scr_path: object,
    spot_rates: object,
    regime: object,
) -> float:
    """The cost-of-capital risk margin of a projected SCR, under the EU's 2015 or 2027 rules or the
    UK's. The 2027 taper of 0.96 is checked against secondary sources only.

    Parameters
    ----------
    scr_path : row or column of numbers
        The run-off undertaking's SCR now and at each later year end, without interest-rate risk
        or new business.
    spot_rates : row or column of numbers
        Basic risk-free spot rates for terms 1, 2, … years. The last serves all longer terms.
    regime : text
        "2015" (6%), "2027" (4.75%, tapered by 0.96 a year to 0.5), "UK life" (4%, tapered by
        0.9 a year to 0.25) or "UK non-life" (4%).

    Returns
    -------
    The tapered cost of each year's SCR, discounted from the end of that year.

    Notes
    -----
    This is neither Mexico's risk margin nor an IFRS 17 risk adjustment.

    Source: Delegated Regulation (EU) 2015/35, Art. 37 and 39; SI 2023/1346
    """

def data_quality(
    history: object,
) -> DataFrame:
    """Lists a rate history's coverage by tenor, gaps, repeated dates, stale runs, sudden jumps and
    changes of units. It reports and never repairs.

    Parameters
    ----------
    history : rate history
        Rates as decimals, one row per date and one column per tenor, with or without a header
        row of tenors and a first column of dates.

    Returns
    -------
    A table: check, tenor, first, last, count, detail.

    Notes
    -----
    Of one kind of finding in one tenor, the ten largest are listed and one more row counts the
    rest. Without dates, first and last count the rows of rates from 1.
    """

def xlec_rows(
    table: object = None,
    column: object = None,
    codes: object = None,
) -> Any:
    """A table, or one column of it, without the rows that are wholly blank.

    Parameters
    ----------
    table : any cells, optional
        The table, which may have gaps or be empty.
    column : whole number, optional
        The column to return, from 1. All columns by default.
    codes : any cells, optional
        Rows of a code and its labels. Each cell of the column is given as its code.

    Returns
    -------
    The remaining rows. A blank cell in one of them stays blank, never 0.
    """

def xlec_why(
    name: object,
    arg1: object = None,
    arg2: object = None,
    arg3: object = None,
    arg4: object = None,
    arg5: object = None,
    arg6: object = None,
    arg7: object = None,
    arg8: object = None,
    arg9: object = None,
    arg10: object = None,
    arg11: object = None,
    arg12: object = None,
    arg13: object = None,
    arg14: object = None,
    arg15: object = None,
    arg16: object = None,
    arg17: object = None,
    arg18: object = None,
    arg19: object = None,
    arg20: object = None,
) -> str:
    """Why an xlec formula gives an error: the argument, the place in it and the fix.

    Parameters
    ----------
    name : any cells
        The cell in error, or a function's name in quotes.
    arg1 : any cells, optional
        With a name: that function's arguments, in order.

    Returns
    -------
    The reason as text, or "No error."
    """

def xlec_version(
) -> str:
    """The version of xlec that computes this workbook.

    Returns
    -------
    Text.
    """

def xlec_fingerprint(
    range1: object,
    range2: object = None,
    range3: object = None,
    range4: object = None,
    range5: object = None,
    range6: object = None,
    range7: object = None,
    range8: object = None,
    range9: object = None,
    range10: object = None,
    range11: object = None,
    range12: object = None,
    range13: object = None,
    range14: object = None,
    range15: object = None,
    range16: object = None,
    range17: object = None,
    range18: object = None,
    range19: object = None,
    range20: object = None,
) -> str:
    """A short code that changes when any of the given cells changes.

    Parameters
    ----------
    range1 : any cells
        Cells to watch.

    Returns
    -------
    Text: 64 bits of a SHA-256 digest.

    Notes
    -----
    Numbers count to 15 digits. Blank rows and columns after the data do not count.
    """

def xlec_pad(
    values: object,
    rows: object,
    columns: object,
    fill: object = None,
) -> Any:
    """An array padded to a fixed size, so that a report's layout does not move.

    Parameters
    ----------
    values : any cells
        The array to pad.
    rows : whole number
        The number of rows to return.
    columns : whole number
        The number of columns to return.
    fill : "blank" or "repeat", optional
        "blank" (the default) adds empty text. "repeat" repeats the last row, which a scatter
        chart draws as no extra points.

    Returns
    -------
    An array of that size: all errors if values is in error or does not fit.
    """
