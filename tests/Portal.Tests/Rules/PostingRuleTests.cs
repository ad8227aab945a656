using Portal.Market.Postings;

namespace Portal.Tests.Rules;

public class PostingRuleTests : RuleCases
{
    [Theory]
    [InlineData(Profile.Proposed, 12.25151, null)]
    [InlineData(Profile.Proposed, -0.00001, "obligation.negative")]
    [InlineData(Profile.Adopted, 0, null)]
    [InlineData(Profile.Adopted, 1, "obligation.drrs-not-in-force")]
    public void An_obligation_is_a_share_of_a_service_that_exists(Profile profile, double mw, string? error)
    {
        Rulebook = new(profile);
        Expect(error, Sent(Obligations.Product, ItemKey.None, (Obligations.Advisory[Service.Drrs], D(mw))));
    }

    [Theory]
    [InlineData(ResourceType.WIND, 0, null)]
    [InlineData(ResourceType.PVGR, -0.1, "forecast.negative")]
    [InlineData(ResourceType.NUC, 10, "forecast.resource-kind")]
    public void A_forecast_is_an_output_of_wind_or_solar(ResourceType type, double mw, string? error)
    {
        Unit = Turbine with { Type = type };
        Expect(error, Sent(ResourceForecast.Product, "UNIT", (ResourceForecast.Mw, D(mw))));
    }

    [Theory]
    [InlineData(0.0001, null)]
    [InlineData(0, Severity.Warning)]
    public void A_fuel_index_that_is_not_positive_is_a_warning(double gas, Severity? severity) =>
        ExpectNote("fuel.not-positive", severity, Sent(FuelPrices.Product, ItemKey.None, (FuelPrices.Gas, D(gas)), (FuelPrices.Oil, 15)));
}
